/* Seeded random graphs, and those of regular programs. A recipe gives the same graph on every
 * machine. */
#ifndef CUTWALK_GRAPH_GENERATE_H
#define CUTWALK_GRAPH_GENERATE_H

#include "base/random.h"
#include "graph/patterns.h"

/* The parameters that only some generators read. */
enum takes {
    TAKES_CHAINS = 1 << 0,
    TAKES_PARALLELISM = 1 << 1,
    TAKES_WEIGHTS = 1 << 2,
    TAKES_WIDTH = 1 << 3,
};

struct recipe {
    const struct generator *generator;
    size_t tasks;       /* in all, root and sink included */
    size_t chains;      /* of kchain and pumpkin */
    size_t parallelism; /* of sp and dag, in percent: 0 gives a chain, 100 a pumpkin */
    size_t width;       /* of a pattern; 0: the cube root of the tasks */
    size_t max_time;    /* times are whole numbers, uniform from 1 to this */
    size_t max_size;    /* sizes too: one per task under WSC, one per edge under WLA */
    enum model model;
    uint64_t seed;
};

struct generator {
    const char *name;
    const char *summary; /* at most 60 characters */
    unsigned takes;      /* a set of enum takes */
    size_t ends;         /* how many tasks lie outside the chains */
    /* Adds the tasks, each after its predecessors, and the edges. */
    void (*draw)(const struct recipe *recipe, struct random *random, struct builder *builder);
    program_fn *program; /* does the same for a pattern, which has no `draw` and needs no seed */
};

extern const struct generator generators[];
extern const size_t generator_count;

/* NULL if no generator has that name. */
const struct generator *generator_find(const char *name);

/* The base values of the paper's Table 2: 256 tasks, 5 chains, parallelism 30, weights from 1
 * to 10; and WSC, seed 1. */
struct recipe recipe_for(const struct generator *generator);
bool recipe_check(const struct recipe *recipe, struct error *error);
/* Adds the command that makes the graph again: "cutwalk generate kchain -n 256 -k 5 ...". */
void recipe_describe(const struct recipe *recipe, struct text *text);

/* The graph, or NULL if recipe_check fails or no file could hold its edges. Structure, times and
 * sizes are drawn apart, so that changing the range of one weight changes nothing else. O(n log n).
 */
struct graph *generate(const struct recipe *recipe, struct error *error);

#endif
