#include "graph/shape.h"

#include "graph/chains.h"
#include "graph/series_parallel.h"

size_t shape_first_branch(const struct graph *graph, struct lists lists)
{
    for (size_t task = 0; task < graph->task_count; task++)
        if (lists_count(lists, task) > 1)
            return task;
    return NONE;
}

enum shape shape_recognise(const struct graph *graph)
{
    struct chains chains;
    if (chains_find(graph, &chains, NULL)) {
        const enum shape open = chains.count > 1 ? SHAPE_K_CHAIN : SHAPE_CHAIN;
        const enum shape shape = chains.sink != NONE ? SHAPE_PUMPKIN : open;
        chains_free(&chains);
        return shape;
    }
    if (shape_first_branch(graph, graph->successors) == NONE)
        return SHAPE_IN_TREE;
    if (shape_first_branch(graph, graph->predecessors) == NONE)
        return SHAPE_OUT_TREE;
    return sp_decompose(graph, NULL) ? SHAPE_SERIES_PARALLEL : SHAPE_DAG;
}

const char *shape_name(enum shape shape)
{
    static const char *const names[] = {"chain",    "k-chain",         "pumpkin", "in-tree",
                                        "out-tree", "series-parallel", "dag"};
    return names[shape];
}
