/* Rankings of the tasks from one end of a graph to the other, which ignore the direction of its
 * dependencies. Items are springs between their users, as stiff as they are large. Hubs are left
 * out, since they would pull all parts together, and the parts that remain follow each other. */
#ifndef CUTWALK_ALGO_SWEEP_RANKINGS_H
#define CUTWALK_ALGO_SWEEP_RANKINGS_H

#include "algo/sweep/hypergraph.h"
#include "algo/sweep/spectrum.h"

/* Along the Fiedler vector, then along each aligned axis. */
#define DIRECTIONS (1 + AXES)

struct embedding {
    size_t count;
    size_t *tasks;      /* part by part, along the Fiedler vector; those of no part come last */
    size_t *part_start; /* into `tasks`, with one more entry for the end of the last part */
    size_t part_count;
    double *along[DIRECTIONS]; /* of a task */
};

/* Once the time is over, the rankings are still permutations but mean little. */
struct embedding embedding_of(const struct hypergraph *graph, struct random *random,
                              struct budget *budget);
void embedding_free(struct embedding *embedding);

/* A new array of all tasks. Unless it is `reversed`, it tends to follow the dependencies. */
size_t *ranking_along(const struct embedding *embedding, size_t direction, bool reversed);
/* The same by the longest chain of dependencies that ends at a task, or `from_end` that starts at
 * it, and then by the Fiedler vector. */
size_t *ranking_by_depth(const struct embedding *embedding, const struct hypergraph *graph,
                         bool from_end);

#endif
