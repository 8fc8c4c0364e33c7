/* A graph's sizes, times and costs as the commands print them. */
#ifndef CUTWALK_IO_TEXT_AMOUNTS_H
#define CUTWALK_IO_TEXT_AMOUNTS_H

#include "graph/graph.h"

static inline struct number_text size_text(const struct graph *graph, double size)
{
    return number_readable(size, graph->size_unit);
}

static inline struct number_text time_text(const struct graph *graph, double time)
{
    return number_readable(time, graph->time_unit);
}

static inline struct number_text cost_text(const struct graph *graph, double cost)
{
    return number_readable(cost, graph_cost_unit(graph));
}

#endif
