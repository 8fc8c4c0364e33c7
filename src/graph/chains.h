/* The chains of a k-chain or a pumpkin. A plain chain is a k-chain with one chain. */
#ifndef CUTWALK_GRAPH_CHAINS_H
#define CUTWALK_GRAPH_CHAINS_H

#include "base/error.h"
#include "graph/graph.h"

struct chains {
    size_t root;
    size_t sink;        /* NONE unless the graph is a pumpkin */
    bool direct;        /* an edge goes straight from root to sink; it is not among the chains */
    size_t count;       /* chains that hold a task */
    struct lists tasks; /* of each chain, head first, without root and sink */
    size_t *chain_of;   /* of a task; NONE for root and sink */
    size_t *place_of;   /* of a task in its chain, 0 for the head */
};

/* Finds the chains, in the order of the root's edges, or says which task spoils the shape. O(n). */
bool chains_find(const struct graph *graph, struct chains *chains, struct error *why_not);
void chains_free(struct chains *chains);

/* The task at a place of a chain; past its end, the sink. Lane `count` is the direct edge. */
static inline size_t lane_task(const struct chains *chains, size_t lane, size_t place)
{
    const bool inside = lane < chains->count && place < lists_count(chains->tasks, lane);
    return inside ? lists_at(chains->tasks, lane)[place] : chains->sink;
}

/* The one before it; before the head, the root. */
static inline size_t lane_task_before(const struct chains *chains, size_t lane, size_t place)
{
    return place == 0 ? chains->root : lane_task(chains, lane, place - 1);
}

#endif
