#include "algo/baseline/depth_first.h"

struct descent {
    const struct graph *graph;
    size_t *order;
    size_t placed;
    size_t *waiting; /* of a task: its predecessors that have not run */
    size_t *ready;   /* a stack */
};

/* Runs a source, and every task that becomes ready through it. */
static void descend(struct descent *walk, size_t source)
{
    const struct lists successors = walk->graph->successors;
    size_t count = 0;
    walk->ready[count++] = source;
    while (count > 0) {
        const size_t task = walk->ready[--count];
        walk->order[walk->placed++] = task;
        for (size_t i = lists_count(successors, task); i-- > 0;) {
            const size_t successor = lists_at(successors, task)[i];
            if (--walk->waiting[successor] == 0)
                walk->ready[count++] = successor;
        }
    }
}

size_t *depth_first_order(const struct graph *graph)
{
    const size_t count = graph->task_count;
    struct descent walk = {graph, NEW(size_t, count), 0, NEW(size_t, count), NEW(size_t, count)};
    for (size_t task = 0; task < count; task++)
        walk.waiting[task] = lists_count(graph->predecessors, task);

    /* A search backwards from each sink meets the sources in the order in which they are needed. */
    size_t *needed = NEW(size_t, graph->edge_count + 1);
    bool *seen = NEW(bool, count);
    for (size_t sink = 0; sink < count; sink++) {
        size_t depth = 0;
        if (lists_count(graph->successors, sink) == 0)
            needed[depth++] = sink;
        while (depth > 0) {
            const size_t task = needed[--depth];
            if (seen[task])
                continue;
            seen[task] = true;
            const size_t predecessors = lists_count(graph->predecessors, task);
            if (predecessors == 0)
                descend(&walk, task);
            for (size_t i = predecessors; i-- > 0;)
                needed[depth++] = lists_at(graph->predecessors, task)[i];
        }
    }
    free(needed);
    free(seen);
    free(walk.waiting);
    free(walk.ready);
    return walk.order;
}

static bool run(const struct request *request, struct result *result, struct error *error)
{
    (void)error;
    result->order = depth_first_order(request->graph);
    return true;
}

const struct algorithm algorithm_depth_first = {
    .name = "depth-first",
    .summary = "finishes one branch before it starts the next",
    .needs = "any graph",
    .fit = fit_any,
    .run = run,
};
