/* Safe splits. Each cuts a window into shorter ones, after rearranging it at no extra cost if need
 * be, so that some optimal order keeps every task in its window. The windows go on a list; where
 * there is no split, nothing does and the result is false. */
#ifndef CUTWALK_ALGO_WINDOW_DECOMPOSE_H
#define CUTWALK_ALGO_WINDOW_DECOMPOSE_H

#include "algo/window/window_arrays.h"

struct windows {
    struct window *entries;
    size_t count;
    size_t capacity;
};

void windows_add(struct windows *windows, struct window window);

/* A new list of the connected components of the whole graph, even if there is one. Running them in
 * turn only shortens the life of items, so this is safe for the peak too. That fails if a component
 * frees an input or leaves a result behind, and then the list holds the graph whole. O(n + m). */
struct windows decompose_components(struct working_order *working);

/* Splits wherever every task before precedes every task after, as in all orders. Linear. */
bool decompose_series(const struct window_arrays *arrays, struct window window,
                      struct windows *parts);

/* Puts first a set of tasks, closed under dependencies, whose rise falls furthest below the
 * window's average rise / time (Sidney 1975). Since memory is submodular in the set of finished
 * tasks, that holds with shared data too; it does not hold for the peak. One minimum cut, paid from
 * the budget. Unless rounding_is_absent, it may miss the optimum by decompose_sidney_error. */
bool decompose_sidney(struct working_order *working, const struct window_arrays *arrays,
                      struct window window, struct budget *budget, struct windows *parts);

/* The most that rounding in that split can add to the least cost of the window. Linear. */
double decompose_sidney_error(const struct working_order *working,
                              const struct window_arrays *arrays, struct window window);

#endif
