/* Pruning by dominance. No optimal order has a beginning that moving one task would make cheaper,
 * so a search can drop every such beginning. Where sums are exact it also drops a beginning if a
 * move that costs nothing makes it earlier in lexicographic order; one optimal order stays. */
#ifndef CUTWALK_ALGO_SETS_DOMINANCE_H
#define CUTWALK_ALGO_SETS_DOMINANCE_H

#include "schedule/lifetime.h"

/* How many of the last steps a move may cross. */
#define DOMINANCE_DEPTH 32

/* One of the last steps. Its totals cover it and the steps after it. */
struct recent_step {
    size_t task;
    double rise;
    double time;
    double magnitude; /* of the rises, for judging rounding */
    double highest;   /* the highest memory, with what is held before the step */
    bool loose;       /* no later step needs its task */
};

struct dominance {
    const struct graph *graph;
    const size_t *rank;    /* of a task, in lexicographic order */
    struct sum *most_rise; /* of a task: its rise if it frees no shared item */
    double *least_rise;    /* if it frees them all */
    struct sum *outputs;   /* of a task */
    bool plain;            /* memory is always what is held after a step */
    double max_peak;
    double tolerance; /* 0 where sums are exact */
    size_t *age;      /* of a task: its place in `recent`, or 0 */
    double memory;
    size_t count;
    struct recent_step
        recent[DOMINANCE_DEPTH + 1]; /* from the last step back, after an empty one */
};

void dominance_init(struct dominance *dominance, const struct graph *graph, enum model model,
                    const size_t *rank, double max_peak);
void dominance_free(struct dominance *dominance);

/* Describes the beginning of an order: what is held after it, then up to DOMINANCE_DEPTH steps,
 * last first. */
void dominance_begin(struct dominance *dominance, double memory);
void dominance_recall(struct dominance *dominance, size_t task, double rise);

/* Whether that beginning, followed by a task with the given rise, can be dropped. `cost` is theirs.
 */
bool dominance_rules_out(const struct dominance *dominance, size_t task, double rise, double cost);

#endif
