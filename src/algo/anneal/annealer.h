/* One run of simulated annealing on a window.
 *
 * A move picks up a few neighbouring tasks and carries them later, dragging along whatever depends
 * on them, or earlier, with whatever they depend on. Passing one more task changes the cost by an
 * amount that takes constant time to find, so one sweep prices every place to put the load down.
 * This is the price of schedule/move.c in plain doubles; tests/algo/anneal/annealer.c holds it
 * against the evaluator. */
#ifndef CUTWALK_ALGO_ANNEAL_ANNEALER_H
#define CUTWALK_ALGO_ANNEAL_ANNEALER_H

#include "algo/window/window_arrays.h"
#include "base/random.h"

/* Annealers add up memory less carefully than the working order, which has the last word on the
 * cap. So they get a cap that is higher by this factor. */
#define ROUNDING_SLACK (1 + 0x1p-42)

struct annealer;

/* Starts from the window's own order. With a finite `max_peak` it first works the peak down to
 * that, and then the cost. The arrays must outlive it. */
struct annealer *annealer_new(const struct window_arrays *arrays, double max_peak,
                              struct random random);
void annealer_free(struct annealer *annealer);

/* Makes moves until they have looked at about `steps` tasks and edges. A move that costs as much
 * as `temperature` is taken about one time in three. Returns the total of their prices. */
double annealer_run(struct annealer *annealer, double temperature, size_t steps);

/* Goes on from another order of the window. */
void annealer_load(struct annealer *annealer, const size_t *order);
const size_t *annealer_order(const struct annealer *annealer);
/* The cost of that order, with the penalty for any memory above the cap. */
double annealer_energy(const struct annealer *annealer);

/* The best order that it has seen, by score_better. */
const size_t *annealer_best(const struct annealer *annealer);
struct score annealer_best_score(const struct annealer *annealer);

#endif
