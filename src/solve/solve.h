/* The one way from a graph and an aim to a result, for the commands, the explorer and the planner.
 * With the layers below it, it needs only libm and threads: it is handed its algorithm, and so
 * knows neither the registry nor the ILP. */
#ifndef CUTWALK_SOLVE_SOLVE_H
#define CUTWALK_SOLVE_SOLVE_H

#include "algo/core/algorithm.h"
#include "schedule/logged_run.h"

enum solved {
    SOLVE_FAILED,   /* the error says why, and there is nothing to free */
    SOLVE_OVER_CAP, /* there is a result, and the error says how it misses the cap */
    SOLVE_DONE,
};

/* On several workers the algorithm's order is taken as priorities (solve/priorities.h), except that
 * `auto` searches on from it (solve/run_search.h). An order over the cap stays over it. */
enum solved solve_by(const struct algorithm *algorithm, const struct request *request,
                     struct result *result, struct error *error);
/* The same for a valid order that came from elsewhere. `name` is a string constant. */
enum solved solve_from(const size_t *order, const char *name, const struct request *request,
                       struct result *result, struct error *error);

/* The same for a run as it stands, whatever the request's workers. It has bounds only if the graph
 * has the run's times. */
enum solved solve_as_run(const struct logged_run *run, const char *name,
                         const struct request *request, struct result *result, struct error *error);

/* Where sizes are unknown, what was proven holds for another graph than the user's, so this takes
 * it back. Those above do that by themselves. */
void result_withhold_proofs(const struct graph *graph, struct result *result);

/* Evaluates a result in full, for timeline_of. Release it with schedule_free. */
struct schedule result_schedule(const struct graph *graph, const struct result *result);
/* Its cost under either model. */
double result_cost_under(enum model model, const struct request *request,
                         const struct result *result);

#endif
