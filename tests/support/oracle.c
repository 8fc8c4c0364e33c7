#include "support/oracle.h"

#include "support/test.h"

#define MOST_TASKS 20

double oracle_cost(const struct graph *graph, enum model model, const size_t *order)
{
    double *start = NEW(double, graph->task_count);
    double *longest = NEW(double, graph->task_count);
    for (size_t step = 1; step < graph->task_count; step++)
        start[order[step]] = start[order[step - 1]] + graph->time[order[step - 1]];
    double wla = 0;
    for (size_t e = 0; e < graph->edge_count; e++) {
        const struct edge edge = graph->edges[e];
        const double span = edge.control ? 0 : start[edge.to] - start[edge.from];
        wla += edge.size * span;
        longest[edge.from] = fmax(longest[edge.from], span);
    }
    double wsc = 0;
    for (size_t task = 0; task < graph->task_count; task++)
        wsc += graph->size[task] * longest[task];
    free(start);
    free(longest);
    return model == MODEL_WSC ? wsc : wla;
}

double oracle_memory(const struct graph *graph, enum model model, const bool *started)
{
    bool *counted = NEW(bool, graph->task_count);
    double memory = 0;
    for (size_t e = 0; e < graph->edge_count; e++) {
        const struct edge edge = graph->edges[e];
        if (edge.control || !started[edge.from] || started[edge.to])
            continue;
        if (model == MODEL_WLA)
            memory += edge.size;
        else if (!counted[edge.from])
            memory += graph->size[edge.from];
        counted[edge.from] = true;
    }
    free(counted);
    return memory;
}

struct question {
    enum model model;
    bool peak;
    const size_t *prefix;
    size_t prefix_count;
    double max_peak;
};

/* The memory of a step depends only on the set of tasks started, so trying every last task of
 * every set covers every order. */
static double search(const struct graph *graph, struct question question)
{
    const size_t count = graph->task_count;
    REQUIRE(count <= MOST_TASKS);
    size_t needs[MOST_TASKS] = {0};
    for (size_t e = 0; e < graph->edge_count; e++)
        needs[graph->edges[e].to] |= (size_t)1 << graph->edges[e].from;
    const size_t all = ((size_t)1 << count) - 1;
    double *best = NEW(double, all + 1);
    for (size_t set = 1; set <= all; set++) {
        const size_t step = (size_t)__builtin_popcountll(set) - 1;
        double memory = -1;
        best[set] = INFINITY;
        for (size_t last = 0; last < count; last++) {
            const size_t before = set & ~((size_t)1 << last);
            if (before == set || (needs[last] & ~before) || isinf(best[before]) ||
                (step < question.prefix_count && question.prefix[step] != last))
                continue;
            if (memory < 0) {
                bool started[MOST_TASKS];
                for (size_t task = 0; task < count; task++)
                    started[task] = set >> task & 1;
                memory = oracle_memory(graph, question.model, started);
            }
            const double value = question.peak ? fmax(best[before], memory)
                                               : best[before] + memory * graph->time[last];
            if (memory <= question.max_peak)
                best[set] = fmin(best[set], value);
        }
    }
    const double least = best[all];
    free(best);
    return least;
}

double oracle_least_cost(const struct graph *graph, enum model model)
{
    return oracle_least_cost_given(graph, model, NULL, 0, INFINITY);
}

double oracle_least_peak(const struct graph *graph, enum model model)
{
    return search(graph, (struct question){model, true, NULL, 0, INFINITY});
}

double oracle_least_cost_given(const struct graph *graph, enum model model, const size_t *prefix,
                               size_t prefix_count, double max_peak)
{
    return search(graph, (struct question){model, false, prefix, prefix_count, max_peak});
}

bool oracle_has_edge(const struct graph *graph, size_t from, size_t to)
{
    for (size_t edge = 0; edge < graph->edge_count; edge++)
        if (graph->edges[edge].from == from && graph->edges[edge].to == to)
            return true;
    return false;
}
