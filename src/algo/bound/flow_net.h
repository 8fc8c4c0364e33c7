/* A graph as the bound `spreading` sees it: places on a line of length 1, and links, each of which
 * spans all its places. A place is a task, the start or the end of the order, or a meeting
 * (meetings.h); a link is an item. Numbers are small, and neighbours lie together in memory. */
#ifndef CUTWALK_ALGO_BOUND_FLOW_NET_H
#define CUTWALK_ALGO_BOUND_FLOW_NET_H

#include "algo/core/algorithm.h"

struct short_lists {
    uint32_t *start;
    uint32_t *entry;
};

struct flow_net {
    enum goal goal;
    uint32_t task_count; /* Their places come first, then the start, the end and the meetings. */
    uint32_t place_count;
    uint32_t link_count;
    struct short_lists links;  /* of a place */
    struct short_lists places; /* of a link */
    /* Of a place; only tasks have any, and they sum to at most 1. For the cost it is the share of
     * all time. For the peak any weights give a bound: these go by the largest item, and only one
     * connected part has any. */
    double *weight;
    double heaviest;
    double *size;  /* of a link, over `size_unit`; above 0 */
    double *least; /* of a link: no order gives it a shorter span; 0 for the peak */
    double size_unit;
};

static inline uint32_t flow_net_start(const struct flow_net *net)
{
    return net->task_count;
}

static inline uint32_t flow_net_end(const struct flow_net *net)
{
    return net->task_count + 1;
}

/* For request->goal. It leaves out items that are always held, or too small to matter. O(n + m). */
struct flow_net flow_net_of(const struct request *request);
void flow_net_free(struct flow_net *net);

#endif
