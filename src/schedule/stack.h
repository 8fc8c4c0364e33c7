/* The memory profile, taken apart by kind of item. */
#ifndef CUTWALK_SCHEDULE_STACK_H
#define CUTWALK_SCHEDULE_STACK_H

#include "graph/kinds.h"
#include "schedule/schedule.h"

#define MOST_LAYERS 6
/* What a layer holds, if not one kind. */
#define LAYER_SCRATCH (NONE - 1)
#define LAYER_OTHERS (NONE - 2)

/* From the bottom up: kinds that stay long, kinds that come and go, scratch, and all the others. At
 * each step the layers add up to its memory. A zeroed struct is an empty stack. */
struct stack {
    size_t count;
    size_t kind[MOST_LAYERS];
    size_t shade[MOST_LAYERS];   /* which pattern and colour; no two kinds have the same */
    double *memory[MOST_LAYERS]; /* of a step */
};

/* At most so many layers, from 2 to MOST_LAYERS. The kinds with the largest share of the cost or of
 * the peak have their own. O(n + items). */
struct stack stack_of(const struct schedule *schedule, enum model model, const struct kinds *kinds,
                      size_t most);
/* The largest kinds of a graph have the same shade in every order; the others take what is free.
 * This lets those, too, keep the shade that they had in an earlier stack. */
void stack_keep_shades(struct stack *stack, const struct stack *earlier);
void stack_free(struct stack *stack);
const char *stack_label(const struct stack *stack, const struct kinds *kinds, size_t layer);

/* A new array with the memory that one kind, or LAYER_SCRATCH, takes at each step. */
double *memory_of_kind(const struct schedule *schedule, enum model model, const struct kinds *kinds,
                       size_t kind);

#endif
