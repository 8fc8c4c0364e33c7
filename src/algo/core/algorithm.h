/* What every algorithm takes and gives. Algorithms keep no state of their own, so several can
 * run at once. */
#ifndef CUTWALK_ALGO_CORE_ALGORITHM_H
#define CUTWALK_ALGO_CORE_ALGORITHM_H

#include "algo/core/budget.h"
#include "algo/core/monitor.h"
#include "base/text.h"
#include "schedule/schedule.h"

enum goal {
    GOAL_AVERAGE,
    GOAL_PEAK,
};

#define DEFAULT_SLACK 0.05

struct request {
    const struct graph *graph;
    enum model model;
    uint64_t seed;
    enum goal goal;
    double max_peak; /* infinite: no cap */
    /* These two are for solve/; the algorithms order for one worker. */
    size_t workers;          /* 0: not asked for, which is one */
    double slack;            /* the share by which a run may be slower than the fastest */
    size_t draws;            /* of random-cut and local-search; 0: their default */
    size_t threads;          /* 0: one per core. The result does not depend on it. */
    double effort;           /* scales the number of steps that a search takes by default */
    double time_limit;       /* in seconds; above 0 it replaces the count of steps */
    double deadline;         /* on budget_clock(); request_timed sets it; 0: none */
    const size_t *start;     /* a valid order to improve on, or NULL */
    struct monitor *monitor; /* or NULL */
    bool part; /* the graph is a part of the one being watched: its orders are not offered */
};

/* What an algorithm learned on the way, for explaining its order. */
struct findings {
    size_t *block_start; /* of a step: the first step of its block; NULL without blocks */
    size_t min_cut_step; /* the last step before the min-cut, whose cut it is, or NONE */
    size_t draws;        /* that random-cut or local-search made; 0 for any other */
};

#define NO_FINDINGS ((struct findings){.min_cut_step = NONE})

struct result {
    const char *algorithm; /* the name of the method that gave the order */
    size_t *order;
    struct placing placing; /* of a run on several workers; then all below is about that run */
    double makespan_bound;  /* no such run within the cap is faster; 0 if nothing is known */
    struct totals totals;
    bool optimal;            /* the cost is proven least among all orders */
    bool optimal_within_cap; /* or among those that meet the request's cap, as this one does */
    bool least_peak;         /* the peak is proven least */
    bool stopped;            /* the monitor's stop cut the work short */
    bool has_bound;
    double lower_bound;
    double peak_bound; /* no order has a lower peak; 0 if nothing is known */
    double seconds;
    struct findings findings;
    struct text notices; /* a line each */
};

/* What an algorithm can do for a graph. */
enum fit {
    FIT_NONE,
    FIT_HEURISTIC,
    FIT_LEAST_PEAK,
    FIT_EXACT_IF_DONE, /* optimal if its search ends within its effort */
    FIT_EXACT,
};

struct algorithm {
    const char *name;
    const char *summary; /* what it does, in at most 46 characters */
    const char *needs;   /* what it applies to, such as "pumpkins under WLA" */
    /* Quick: at most O(n + m). With FIT_NONE it says why, and what to use instead. */
    enum fit (*fit)(const struct graph *graph, enum model model, struct error *why_not);
    bool fits_all; /* `fit` never refuses, so a run need not wait for it */
    /* Called only where it fits, with result->algorithm set to `name`. Sets the order, and whatever
     * it has proven or found; algorithm_run fills in the rest. Asked to stop, it returns its best
     * order so far. */
    bool (*run)(const struct request *request, struct result *result, struct error *error);
};

/* A request with every default. */
struct request request_for(const struct graph *graph, enum model model);
/* The request for a step of some larger work: no cap, no start, and no offers of its own. */
struct request request_within(const struct request *request);
/* The same request with its time limit running from now, unless it already is. */
struct request request_timed(const struct request *request);
/* The request for a stage that starts now: a share of the effort, and of the time that is left. */
struct request request_share(const struct request *request, double share);
/* The request for quick work that a time limit would spoil. It takes the steps that it would take
 * without one, and is cut short only a tenth of a second after the deadline. */
struct request request_with_grace(const struct request *request);
/* The highest peak that the request asks for: what its cap allows, or 0 if it wants the least. */
double request_peak_aim(const struct request *request);
/* What a search that starts now may spend: `steps` x the effort, or else the time that is left. */
struct budget request_budget(const struct request *request, double steps);
struct totals request_totals(const struct request *request, const size_t *order);

/* Whether the watcher has asked to stop, or the time limit has passed. */
bool request_stopped(const struct request *request);
void request_stage(const struct request *request, const char *stage, double fraction);
void request_offer(const struct request *request, const size_t *order, double cost);
void request_bound(const struct request *request, double lower_bound);

/* Runs an algorithm and scores its order with the evaluator. An order that meets its lower bound
 * is optimal, and an optimal order is its own bound. On failure there is nothing to free. */
bool algorithm_run(const struct algorithm *algorithm, const struct request *request,
                   struct result *result, struct error *error);

/* The lower bound for an order with the totals `own`, given those of an optimal order. It reaches
 * the cost of `own` only if that is optimal too, even where the two are the same double. */
double bound_from_optimum(struct totals optimum, struct totals own);

/* A result for an order that came from elsewhere; it copies the order. */
struct result result_of_order(const struct graph *graph, enum model model, const char *name,
                              const size_t *order);
struct result result_copy(const struct result *result, size_t task_count);
void result_free(struct result *result);

/* The `fit` of a heuristic that takes any graph. */
enum fit fit_any(const struct graph *graph, enum model model, struct error *why_not);

#endif
