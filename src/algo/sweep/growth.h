/* Turns a ranking of the tasks into an order. Whenever a few tasks would finish with an item and
 * take about as much memory as they free, they run at once. Only when there are none does it demand
 * the next task of the ranking, after all that this task needs. So little is left half done, even
 * where the ranking is rough. */
#ifndef CUTWALK_ALGO_SWEEP_GROWTH_H
#define CUTWALK_ALGO_SWEEP_GROWTH_H

#include "algo/sweep/hypergraph.h"

/* What to run when nothing is free. */
enum demand {
    DEMAND_ALL,      /* the next task of the ranking */
    DEMAND_FORKS,    /* the same, but a task with one successor waits until that one needs it */
    DEMAND_ENDS,     /* the same, but every task with a successor waits */
    DEMAND_OUTCOME,  /* all that comes of one input of the next task: a row of a matrix product */
    DEMAND_CHEAPEST, /* the tasks that finish with an item for the least rise; ties by rank */
    DEMAND_NEAREST,  /* the same, but ties go to the item that was looked at last */
    DEMAND_LAYERS,   /* the same, but the least deep go first, and nothing deeper runs for free */
};
#define DEMAND_COUNT 7

struct growth_rule {
    enum demand demand;
    bool backwards;   /* it builds the order from its last step, and reads the ranking that way */
    bool light_first; /* of the tasks that one needs, those with small results run first */
    double tolerance; /* tasks count as free up to a rise of this share of an item that they free */
};

/* A valid order in a new array, from any permutation of the tasks; or NULL, if it gave up since the
 * cost passed `most_cost` or the time was over. It spends a bounded number of steps for each task
 * and edge. */
size_t *growth_order(const struct hypergraph *graph, const size_t *ranking, struct growth_rule rule,
                     double most_cost, struct budget *budget);

#endif
