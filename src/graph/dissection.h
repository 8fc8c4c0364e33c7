#ifndef CUTWALK_GRAPH_DISSECTION_H
#define CUTWALK_GRAPH_DISSECTION_H

#include "base/random.h"
#include "graph/builder.h"

/* Adds to an empty builder the assembly tree of a multifrontal QR factorization, with exactly
 * `fronts` tasks, in postorder. The matrix has a column per node and four rows per cell of a plate
 * with random holes, and is ordered by nested dissection with uneven cuts. A task's time is the
 * flop of its dense front, and its size the bytes of its contribution block. O(n). */
void dissection_draw(size_t fronts, struct random *random, struct builder *builder);

#endif
