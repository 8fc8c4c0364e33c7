/* The least cost of a window, by divide and conquer. */
#ifndef CUTWALK_ALGO_AUTO_DIVIDE_AND_CONQUER_H
#define CUTWALK_ALGO_AUTO_DIVIDE_AND_CONQUER_H

#include "algo/anneal/quick_orders.h"
#include "algo/auto/prove_or_anneal.h"

/* Splits the window wherever that is safe (decompose.h), gives each part to a direct method if one
 * fits, and refines the rest from the best of `starts`. It pays no heed to the peak, and spends the
 * effort or the time of `share`. The whole graph gets no direct method: that is for the caller. */
struct proof solve_window(struct search *search, const struct starts *starts, struct window window,
                          const struct request *share);

#endif
