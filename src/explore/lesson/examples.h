/* The pairs and joins of the best order through a cut that a lesson can dwell on. */
#ifndef CUTWALK_EXPLORE_LESSON_EXAMPLES_H
#define CUTWALK_EXPLORE_LESSON_EXAMPLES_H

#include "algo/chains/lanes.h"

#define MOST_PAIRS 9
#define MOST_EXAMPLES 24

/* Two tasks of different chains, the lower rise / time first. */
struct block_pair {
    struct block first;
    struct block second;
};

struct join_example {
    struct join join;
    struct block other; /* from another chain */
};

struct examples {
    struct block_pair pairs[MOST_PAIRS]; /* the plainest first */
    size_t pair_count;
    struct join_example joins[MOST_EXAMPLES];
    size_t join_count;
};

/* O(n). A graph with one chain has none. */
void examples_find(const struct lanes *lanes, const struct cut *cut,
                   const struct cut_order *through, struct examples *examples);

#endif
