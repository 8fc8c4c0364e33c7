#include "solve/run_bounds.h"

#include "base/sort.h"
#include "schedule/lifetime.h"

/* Tasks and edges to look at for the paths from producers to their readers, in all. */
#define PATH_STEPS 30000000

double *paths_before(const struct graph *graph)
{
    double *path = NEW(double, graph->task_count);
    for (size_t step = 0; step < graph->task_count; step++) {
        const size_t task = graph->topological[step];
        FOR_EACH (other, graph->predecessors, task)
            path[task] = fmax(path[task], path[other] + graph->time[other]);
    }
    return path;
}

double *paths_from(const struct graph *graph)
{
    double *path = NEW(double, graph->task_count);
    for (size_t step = graph->task_count; step-- > 0;) {
        const size_t task = graph->topological[step];
        FOR_EACH (other, graph->successors, task)
            path[task] = fmax(path[task], path[other]);
        path[task] += graph->time[task];
    }
    return path;
}

/* Takes off what sums of n times may have gained by rounding. With whole weights some best run has
 * whole starts, so a bound rounds up. */
static double safely(const struct graph *graph, double bound)
{
    const double lower = bound * (1 - 0x1p-51 * (double)(graph->task_count + 8));
    return graph->whole ? ceil(lower) : lower;
}

/* The tasks that must wait some time at one end of the run share the workers in what is left. */
static double makespan_beyond(const struct request *request, const double *wait)
{
    const struct graph *graph = request->graph;
    size_t *tasks = indices_up_to(graph->task_count);
    sort_indices(tasks, graph->task_count, by_decreasing_key, wait);
    double work = 0;
    double bound = 0;
    for (size_t i = 0; i < graph->task_count; i++) {
        const double time = graph->time[tasks[i]];
        work += time;
        bound = fmax(bound, wait[tasks[i]] + fmax(time, work / (double)request->workers));
    }
    free(tasks);
    return bound;
}

struct paths {
    const struct request *request;
    double *before;
    double *from;
    size_t *step_of; /* in the topological order */
    size_t *seen;    /* of a task: the last producer that was found to lead to it */
    double *gap;     /* of a task: the longest path from that producer's end to its start */
    size_t *readers; /* room for those of one item */
};

/* Follows the topological order from a producer to its last reader, or as far as its share of the
 * steps goes. A path that is missed only weakens the bound. */
static void find_gaps(struct paths *paths, size_t producer)
{
    const struct graph *graph = paths->request->graph;
    size_t last = 0;
    FOR_EACH (reader, graph->successors, producer) {
        paths->seen[reader] = producer;
        paths->gap[reader] = 0;
        last = max_size(last, paths->step_of[reader]);
    }
    const size_t most =
        lists_count(graph->successors, producer) > 1 ? PATH_STEPS / graph->task_count : 0;
    for (size_t step = paths->step_of[producer] + 1, work = 0; step < last && work < most;
         step++, work++) {
        const size_t task = graph->topological[step];
        if (paths->seen[task] != producer)
            continue;
        FOR_EACH (next, graph->successors, task) {
            const double known = paths->seen[next] == producer ? paths->gap[next] : 0;
            paths->gap[next] = fmax(known, paths->gap[task] + graph->time[task]);
            paths->seen[next] = producer;
            work++;
        }
    }
}

/* The least time from when an item can first be read until it goes. `gap` is when each reader can
 * start. As the last one starts, up to a task for each worker has not ended. */
static double least_wait(const struct paths *paths, size_t item, const double *gap)
{
    const struct graph *graph = paths->request->graph;
    const struct lists consumers = graph->items[paths->request->model].consumers;
    const bool at_end = graph->free_rule == FREE_AT_END;
    size_t count = 0;
    double path = 0;
    FOR_EACH (reader, consumers, item) {
        path = fmax(path, gap[reader] + (at_end ? graph->time[reader] : 0));
        paths->readers[count++] = reader;
    }
    const size_t unended = at_end ? 0 : paths->request->workers;
    if (!at_end && count > unended)
        sort_indices(paths->readers, count, by_decreasing_key, graph->time);
    double work = 0;
    for (size_t i = unended; i < count; i++)
        work += graph->time[paths->readers[i]];
    return fmax(path, work / (double)paths->request->workers);
}

static double lifetimes_bound(struct paths *paths, double makespan)
{
    const struct graph *graph = paths->request->graph;
    const struct items *items = &graph->items[paths->request->model];
    struct sum cost = {0};
    for (size_t task = 0; task < graph->task_count; task++) {
        sum_add(&cost, graph->scratch[task] * graph->time[task]);
        find_gaps(paths, task);
        FOR_EACH (item, items->outputs, task) {
            const double life = item_is_kept(items, item)
                                    ? paths->from[task]
                                    : graph->time[task] + least_wait(paths, item, paths->gap);
            sum_add(&cost, items->size[item] * life);
        }
    }
    for (size_t item = 0; item < items->count; item++)
        if (items->producer[item] == NONE)
            sum_add(&cost, items->size[item] * (item_is_kept(items, item)
                                                    ? makespan
                                                    : least_wait(paths, item, paths->before)));
    return sum_value(cost);
}

/* What one task holds by itself. */
static double least_peak(const struct graph *graph, const struct items *items)
{
    double peak = 0;
    for (size_t task = 0; task < graph->task_count; task++) {
        struct sum held = task_data(items, items->outputs, task);
        sum_add(&held, graph->scratch[task]);
        if (graph->free_rule == FREE_AT_END)
            sum_add_sum(&held, task_data(items, items->inputs, task));
        peak = fmax(peak, sum_value(held));
    }
    return peak;
}

struct run_bounds run_bounds_of(const struct request *request, double cost, double peak)
{
    const struct graph *graph = request->graph;
    const size_t count = graph->task_count;
    const bool at_end = graph->free_rule == FREE_AT_END;
    struct paths paths = {.request = request,
                          .before = paths_before(graph),
                          .from = paths_from(graph),
                          .step_of = order_steps(graph->topological, count),
                          .seen = alloc_indices(count, NONE),
                          .gap = NEW(double, count),
                          .readers = NEW(size_t, count)};
    for (size_t task = 0; task < count; task++)
        FOR_EACH (next, graph->successors, task)
            paths.gap[task] = fmax(paths.gap[task], paths.from[next]);
    const double makespan = safely(
        graph, fmax(makespan_beyond(request, paths.before), makespan_beyond(request, paths.gap)));
    struct run_bounds bounds = {
        .lifetimes = safely(graph, lifetimes_bound(&paths, makespan)),
        .shared = at_end ? safely(graph, cost / (double)request->workers) : 0,
        .peak = fmax(at_end ? peak : 0, least_peak(graph, &graph->items[request->model])),
        .makespan = makespan};
    bounds.cost = fmax(bounds.lifetimes, bounds.shared);
    if (request->max_peak > 0)
        bounds.makespan =
            fmax(makespan, safely(graph, bounds.cost / number_cap_reach(request->max_peak)));
    free(paths.before);
    free(paths.from);
    free(paths.step_of);
    free(paths.seen);
    free(paths.gap);
    free(paths.readers);
    return bounds;
}
