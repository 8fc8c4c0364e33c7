#include "support/oracle.h"

#include "support/test.h"

#define MOST_TASKS 20

static double cost_by_steps(const struct graph *graph, enum model model, const size_t *order)
{
    bool *started = NEW(bool, graph->task_count);
    double cost = 0;
    for (size_t step = 0; step < graph->task_count; step++) {
        started[order[step]] = true;
        cost += oracle_memory_during(graph, model, started, order[step]) * graph->time[order[step]];
    }
    free(started);
    return cost;
}

double oracle_cost(const struct graph *graph, enum model model, const size_t *order)
{
    if (!graph_is_plain(graph))
        return cost_by_steps(graph, model, order);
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

/* `running` is a task that has started and still holds what it reads, or NONE. */
static double memory_of_edges(const struct graph *graph, enum model model, const bool *started,
                              size_t running)
{
    bool *counted = NEW(bool, graph->task_count);
    double memory = 0;
    for (size_t e = 0; e < graph->edge_count; e++) {
        const struct edge edge = graph->edges[e];
        if (edge.control || !started[edge.from] || (started[edge.to] && edge.to != running))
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

static double memory_of_nodes(const struct graph *graph, enum model model, const bool *started,
                              size_t running)
{
    double memory = 0;
    for (size_t n = 0; n < graph->node_count; n++) {
        const struct data_node node = graph->nodes[n];
        if (node.producer != NONE && !started[node.producer])
            continue;
        size_t copies = lists_count(graph->readers, n) == 0;
        FOR_EACH (reader, graph->readers, n)
            copies += node.keep || !started[reader] || reader == running;
        memory += node.size * (double)(model == MODEL_WLA ? copies : copies > 0);
    }
    return memory;
}

static double memory_of(const struct graph *graph, enum model model, const bool *started,
                        size_t running)
{
    return graph->node_count > 0 ? memory_of_nodes(graph, model, started, running)
                                 : memory_of_edges(graph, model, started, running);
}

double oracle_memory(const struct graph *graph, enum model model, const bool *started)
{
    return memory_of(graph, model, started, NONE);
}

double oracle_memory_during(const struct graph *graph, enum model model, const bool *started,
                            size_t task)
{
    return memory_of(graph, model, started, graph->free_rule == FREE_AT_END ? task : NONE) +
           graph->scratch[task];
}

double oracle_peak(const struct graph *graph, enum model model, const size_t *order)
{
    bool *started = NEW(bool, graph->task_count);
    double peak = 0;
    for (size_t step = 0; step < graph->task_count; step++) {
        started[order[step]] = true;
        peak = fmax(peak, oracle_memory_during(graph, model, started, order[step]));
    }
    free(started);
    return peak;
}

struct question {
    enum model model;
    bool peak;
    const size_t *prefix;
    size_t prefix_count;
    double max_peak;
};

/* The memory of a step depends only on the set of tasks started and on which came last, so
 * trying every last task of every set covers every order. */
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
            if (memory < 0 || !graph_is_plain(graph)) {
                bool started[MOST_TASKS];
                for (size_t task = 0; task < count; task++)
                    started[task] = set >> task & 1;
                memory = oracle_memory_during(graph, question.model, started, last);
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
