#include "support/run_oracle.h"

#include "support/oracle.h"

#include <math.h>
#include <string.h>

static bool is_among(const size_t *order, size_t count, size_t task)
{
    for (size_t step = 0; step < count; step++)
        if (order[step] == task)
            return true;
    return false;
}

double oracle_run_memory(const struct graph *graph, enum model model, const size_t *order,
                         const double *start, size_t step)
{
    const struct items *items = &graph->items[model];
    bool *started = NEW(bool, graph->task_count);
    bool *running = NEW(bool, graph->task_count);
    double memory = 0;
    for (size_t before = 0; before <= step; before++) {
        const size_t task = order[before];
        started[task] = true;
        running[task] = before == step || start[task] + graph->time[task] > start[order[step]];
        memory += running[task] ? graph->scratch[task] : 0;
    }
    for (size_t item = 0; item < items->count; item++) {
        bool needed = lists_count(items->consumers, item) == 0;
        FOR_EACH (reader, items->consumers, item)
            needed |= !started[reader] || (running[reader] && graph->free_rule == FREE_AT_END);
        if (needed && (items->producer[item] == NONE || started[items->producer[item]]))
            memory += items->size[item];
    }
    free(started);
    free(running);
    return memory;
}

struct run_figures oracle_run_figures(const struct graph *graph, enum model model,
                                      const size_t *order, const double *start, size_t steps)
{
    const struct items *items = &graph->items[model];
    struct run_figures figures = {0};
    for (size_t step = 0; step < steps; step++) {
        const size_t task = order[step];
        figures.makespan = fmax(figures.makespan, start[task] + graph->time[task]);
        figures.peak = fmax(figures.peak, oracle_run_memory(graph, model, order, start, step));
        figures.cost += graph->scratch[task] * graph->time[task];
    }
    for (size_t item = 0; item < items->count; item++) {
        double until = lists_count(items->consumers, item) == 0 ? figures.makespan : 0;
        FOR_EACH (reader, items->consumers, item)
            until = fmax(until, start[reader] +
                                    (graph->free_rule == FREE_AT_END ? graph->time[reader] : 0));
        const size_t producer = items->producer[item];
        figures.cost += items->size[item] * (until - (producer == NONE ? 0 : start[producer]));
    }
    return figures;
}

/* Whether a task may start at a time, after the first `steps` of a run. */
static bool may_start(const struct graph *graph, const size_t *order, const double *start,
                      size_t steps, size_t task, double time, size_t workers)
{
    size_t busy = 0;
    for (size_t step = 0; step < steps; step++) {
        if (order[step] == task || start[order[step]] > time)
            return false;
        busy += start[order[step]] + graph->time[order[step]] > time;
    }
    for (size_t edge = 0; edge < graph->edge_count; edge++) {
        const size_t from = graph->edges[edge].from;
        if (graph->edges[edge].to == task &&
            (!is_among(order, steps, from) || start[from] + graph->time[from] > time))
            return false;
    }
    return busy < workers;
}

bool oracle_run_is_valid(const struct graph *graph, const size_t *order, const double *start,
                         size_t workers)
{
    for (size_t step = 0; step < graph->task_count; step++)
        if (!may_start(graph, order, start, step, order[step], start[order[step]], workers))
            return false;
    return start[order[0]] == 0;
}

static bool rest_would_fit(const struct graph *graph, enum model model, const size_t *priorities,
                           const size_t *order, size_t steps, double cap)
{
    bool *started = NEW(bool, graph->task_count);
    bool fits = true;
    for (size_t step = 0; step < steps; step++)
        started[order[step]] = true;
    for (size_t rank = 0; rank < graph->task_count && fits; rank++) {
        if (started[priorities[rank]])
            continue;
        started[priorities[rank]] = true;
        fits = oracle_memory_during(graph, model, started, priorities[rank]) <= cap;
    }
    free(started);
    return fits;
}

double *oracle_priorities(const struct graph *graph, enum model model, const size_t *priorities,
                          size_t workers, double cap)
{
    const size_t count = graph->task_count;
    size_t *order = NEW(size_t, count);
    double *start = NEW(double, count);
    double now = 0;
    for (size_t steps = 0; steps < count && now < INFINITY;) {
        bool found = false;
        for (size_t rank = 0; rank < count && !found; rank++) {
            const size_t task = priorities[rank];
            if (!may_start(graph, order, start, steps, task, now, workers))
                continue;
            order[steps] = task;
            start[task] = now;
            found = oracle_run_memory(graph, model, order, start, steps) <= cap &&
                    rest_would_fit(graph, model, priorities, order, steps + 1, cap);
        }
        double next = INFINITY;
        for (size_t step = 0; step < steps; step++)
            if (start[order[step]] + graph->time[order[step]] > now)
                next = fmin(next, start[order[step]] + graph->time[order[step]]);
        steps += found;
        now = found ? now : next;
    }
    free(order);
    return start;
}

struct trial_run {
    const struct graph *graph;
    enum model model;
    size_t workers;
    double cap;
    size_t *order;
    double *start;
    struct run_figures least;
};

static void extend(struct trial_run *run, size_t steps, size_t from, size_t until)
{
    const struct graph *graph = run->graph;
    if (steps == graph->task_count) {
        const struct run_figures figures =
            oracle_run_figures(graph, run->model, run->order, run->start, steps);
        run->least = (struct run_figures){fmin(run->least.makespan, figures.makespan),
                                          fmin(run->least.cost, figures.cost),
                                          fmin(run->least.peak, figures.peak)};
    }
    for (size_t task = 0; task < graph->task_count && steps < graph->task_count; task++) {
        for (size_t time = from; time <= until; time++) {
            if (!may_start(graph, run->order, run->start, steps, task, (double)time, run->workers))
                continue;
            run->order[steps] = task;
            run->start[task] = (double)time;
            if (oracle_run_memory(graph, run->model, run->order, run->start, steps) <= run->cap)
                extend(run, steps + 1, time, max_size(until, time + (size_t)graph->time[task]));
        }
    }
}

struct run_figures oracle_least_run(const struct graph *graph, enum model model, size_t workers,
                                    double cap)
{
    struct trial_run run = {graph,
                            model,
                            workers,
                            cap,
                            NEW(size_t, graph->task_count),
                            NEW(double, graph->task_count),
                            {INFINITY, INFINITY, INFINITY}};
    extend(&run, 0, 0, 0);
    free(run.order);
    free(run.start);
    return run.least;
}
