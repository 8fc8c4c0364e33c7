#include "graph/chains.h"

static bool find_ends(const struct graph *graph, struct chains *chains, struct error *why_not)
{
    const size_t root = graph->topological[0];
    const size_t last = graph->topological[graph->task_count - 1];
    const bool joins = lists_count(graph->predecessors, last) > 1;
    for (size_t i = 1; i < graph->task_count; i++) {
        const size_t task = graph->topological[i];
        const char *label = graph_label(graph, task);
        const size_t in = lists_count(graph->predecessors, task);
        const size_t out = lists_count(graph->successors, task);
        if (in == 0)
            return FAIL(why_not, "%s and %s both have no predecessor", graph_label(graph, root),
                        label);
        if (in > 1 && task != last)
            return FAIL(why_not, "%s has %zu predecessors", label, in);
        if (out > 1)
            return FAIL(why_not, "%s has %zu successors, and it is not the first task", label, out);
        if (out == 0 && joins && task != last)
            return FAIL(why_not, "%s has %zu predecessors, but %s does not lead to it",
                        graph_label(graph, last), lists_count(graph->predecessors, last), label);
    }
    *chains = (struct chains){.root = root, .sink = joins ? last : NONE};
    return true;
}

bool chains_find(const struct graph *graph, struct chains *chains, struct error *why_not)
{
    *chains = (struct chains){0};
    if (!find_ends(graph, chains, why_not))
        return false;
    chains->tasks.start = NEW(size_t, lists_count(graph->successors, chains->root) + 1);
    chains->tasks.entry = NEW(size_t, graph->task_count);
    chains->chain_of = alloc_indices(graph->task_count, NONE);
    chains->place_of = NEW(size_t, graph->task_count);
    size_t placed = 0;
    FOR_EACH (head, graph->successors, chains->root) {
        if (head == chains->sink) {
            chains->direct = true;
            continue;
        }
        for (size_t task = head, place = 0; task != chains->sink; place++) {
            chains->tasks.entry[placed++] = task;
            chains->chain_of[task] = chains->count;
            chains->place_of[task] = place;
            task = lists_count(graph->successors, task) ? *lists_at(graph->successors, task) : NONE;
        }
        chains->tasks.start[++chains->count] = placed;
    }
    return true;
}

void chains_free(struct chains *chains)
{
    lists_free(&chains->tasks);
    free(chains->chain_of);
    free(chains->place_of);
    *chains = (struct chains){0};
}
