/* Which of two orders is better: the one rule for the searches, the commands and the explorer. */
#ifndef CUTWALK_ALGO_CORE_BETTER_H
#define CUTWALK_ALGO_CORE_BETTER_H

#include "algo/core/algorithm.h"

/* Of an order, or of some of its steps. */
struct score {
    double cost;
    double peak;
};

/* Whether a is better than b: nearer to a peak of at most `max_peak`, or as near and cheaper. */
bool score_better(struct score a, struct score b, double max_peak);
/* The same for a goal without a cap. */
bool totals_better(enum goal goal, struct totals a, struct totals b);

/* What the person asks for. */
struct aim {
    enum goal goal;
    double max_peak; /* infinite: no cap */
    size_t workers;  /* as in a request */
    double slack;
    double longest; /* the makespan that the slack allows, by the runs noted so far; 0: any */
};

struct aim aim_of(const struct request *request);
/* A request for that aim, and otherwise like `request`. */
struct request aim_request(struct aim aim, const struct request *request);
bool aim_equals(struct aim a, struct aim b);
/* Takes note of a run's makespan, if it is on several workers and within the cap. */
void aim_note(struct aim *aim, struct totals totals);
bool aim_allows_time(struct aim aim, double makespan);
bool aim_allows(struct aim aim, double peak);

/* What the goal asks to keep low: the cost or the peak. */
double goal_measure(enum goal goal, const struct result *result);
/* An order within the cap goes first, then a run within the slack or nearer to it, then the better
 * for the goal, then the one that is proven. */
bool result_is_better(struct aim aim, const struct result *a, const struct result *b);

#endif
