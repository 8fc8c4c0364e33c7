/* The smoothest ways to give each node of a weighted graph a number: the first eigenvectors of its
 * normalised Laplacian, of which the very first is the Fiedler vector. They are found roughly, on
 * a hierarchy of ever coarser graphs (Koren, Carmel and Harel 2002), in time close to O(n + m). */
#ifndef CUTWALK_ALGO_SWEEP_SPECTRUM_H
#define CUTWALK_ALGO_SWEEP_SPECTRUM_H

#include "algo/core/budget.h"
#include "base/random.h"

#define AXES 3

struct spring {
    uint32_t other;
    float weight; /* above 0 */
};

/* A connected graph without loops. Each spring is listed at both of its ends. */
struct springs {
    size_t count;
    size_t *start; /* the springs of node i are entry[start[i]] up to entry[start[i + 1]] */
    struct spring *entry;
};

struct coordinates {
    double at[AXES];
};

/* A new array with a point for each of at least two nodes. */
struct coordinates *spectrum_points(const struct springs *springs, struct random *random,
                                    struct budget *budget);

/* Where two eigenvalues are equal, as on a square grid, their vectors are any mixture of the two
 * that run along the sides. This turns the points so that each coordinate is spread as evenly as it
 * can be (the least fourth moment), which undoes the mixing. */
void spectrum_align(struct coordinates *points, size_t count);

#endif
