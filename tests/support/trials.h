/* Graphs and runs for the tests of the searches and the bounds. */
#ifndef CUTWALK_TESTS_TRIALS_H
#define CUTWALK_TESTS_TRIALS_H

#include "algo/core/algorithm.h"
#include "base/random.h"

/* A random graph of 1 to `most` tasks, of any shape but mostly of none. */
struct graph *whole_graph(struct random *random, size_t most);
/* The same, but one time in two with weights that make sums round: tenths, whole numbers whose
 * products pass 2^53, or 1e12 beside 1e-12. */
struct graph *rough_graph(struct random *random, size_t most);
/* Those two, from random_wide_graph. */
struct graph *whole_wide_graph(struct random *random, size_t most);
struct graph *rough_wide_graph(struct random *random, size_t most);
/* From a generator of graph/generate.h. */
struct graph *generated(const char *generator, size_t tasks, size_t parallelism, uint64_t seed);

/* The result of an algorithm that must not fail. */
struct result result_of(const struct algorithm *algorithm, const struct request *request);

#endif
