/* A flow from one place of a net to a set of others, each of which takes its weight, along short
 * paths. In every order, the sum over its links of flow x span is at least its `need`.
 *
 * For the cost, a span is a share of all time, and the set is as many of the nearest places as make
 * the given lengths fall shortest of the need. For the peak, a span is 1 if the item is held when
 * half of the weight has started, and else 0; the set is then all places that have weight. */
#ifndef CUTWALK_ALGO_BOUND_FLOW_TREE_H
#define CUTWALK_ALGO_BOUND_FLOW_TREE_H

#include "algo/bound/flow_net.h"

/* The share of a sum that comes off for rounding. None has more than ten million terms, of one sign
 * and each good to 2^-53. */
#define FLOW_SLACK 1e-8

struct branch {
    uint32_t link;
    uint32_t parent; /* the branch nearer to the source */
    double flow;
};

struct flow_tree {
    size_t first; /* its branches */
    size_t end;
    double need;
    double weight; /* of its set */
};

/* Trees that were grown one after another, in one array. */
struct grove {
    struct branch *branches;
    size_t branch_count;
    struct flow_tree *trees;
    size_t tree_count;
    struct grove_room *room;
};

/* The room to grow trees in a net, on one thread. */
struct grove grove_new(const struct flow_net *net);
void grove_clear(struct grove *grove);
void grove_free(struct grove *grove);

/* Dijkstra's method with buckets, until it has reached `most_weight`. It adds a tree to the grove
 * if the lengths fall short of some set's need. Returns its steps, which are O(n + m). */
double grove_grow(struct grove *grove, const float *length, uint32_t source, double most_weight);

#endif
