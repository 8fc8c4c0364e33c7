/* Pruning by exchange. No optimal order has a beginning that moving one task would make cheaper, so
 * a search can drop every such beginning. Where sums are exact it can also drop those that a move
 * makes earlier in lexicographic order at no cost, since one optimal order is first in that. */
#ifndef CUTWALK_ALGO_EXACT_DOMINANCE_H
#define CUTWALK_ALGO_EXACT_DOMINANCE_H

#include "base/sum.h"
#include "graph/graph.h"

/* How many of the last steps a move may cross. */
#define EXCHANGE_DEPTH 32

/* One of the last steps. Its totals cover it and the steps after it. */
struct recent_step {
    size_t task;
    double rise;
    double time;
    double magnitude; /* of the rises, for judging rounding */
    double highest;   /* the highest memory, that before the step included */
    bool loose;       /* no later step needs its task */
};

struct exchange {
    const struct graph *graph;
    const size_t *rank;    /* of a task, in lexicographic order */
    struct sum *most_rise; /* of a task: its rise if it frees no shared item */
    double *least_rise;    /* if it frees them all */
    double max_peak;
    double tolerance; /* 0 where sums are exact */
    size_t *age;      /* of a task: its place in `recent`, or 0 */
    double memory;
    size_t count;
    struct recent_step recent[EXCHANGE_DEPTH + 1]; /* from the last step back, after an empty one */
};

void exchange_init(struct exchange *exchange, const struct graph *graph, enum model model,
                   const size_t *rank, double max_peak);
void exchange_free(struct exchange *exchange);

/* Describes the beginning of an order: its memory, then up to EXCHANGE_DEPTH steps, last first. */
void exchange_begin(struct exchange *exchange, double memory);
void exchange_recall(struct exchange *exchange, size_t task, double rise);

/* Whether that beginning, followed by a task with the given rise, can be dropped. */
bool exchange_rules_out(const struct exchange *exchange, size_t task, double rise);

#endif
