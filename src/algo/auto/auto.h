#ifndef CUTWALK_ALGO_AUTO_AUTO_H
#define CUTWALK_ALGO_AUTO_AUTO_H

#include "algo/core/bound.h"

/* The default, for any graph. A shape with a direct method goes straight to it, and the
 * result is that method's own, findings included. Any other graph goes through the stages of
 * stages.c, from request->start or the file's order. The result always has a lower bound, and names
 * the method that gave the order, or "auto" if several did.
 *
 * `optimal` is not about the cap: it means the least cost among all orders. It fails only if no
 * order that it finds fits the cap. */
extern const struct algorithm algorithm_auto;

/* The bound that auto proves, so that the list of bounds is never weaker than a search. */
extern const struct bound_method bound_auto;

#endif
