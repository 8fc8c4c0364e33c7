#include "algo/window/decompose.h"

#include <math.h>

void windows_add(struct windows *windows, struct window window)
{
    APPEND(windows->entries, windows->capacity, windows->count, window);
}

/* Runs the groups one after another, each in the order that it had. */
static bool split_by_group(struct working_order *working, struct window window,
                           const size_t *group_of, size_t groups, struct windows *parts)
{
    const size_t count = window_length(window);
    struct lists members = lists_group(groups, group_of, working->order + window.from, count);
    const bool split = lists_count(members, group_of[0]) < count;
    if (split) {
        working_order_rearrange(working, window, members.entry);
        for (size_t group = 0; group < groups; group++)
            if (lists_count(members, group) > 0)
                windows_add(parts, (struct window){window.from + members.start[group],
                                                   window.from + members.start[group + 1]});
    }
    lists_free(&members);
    return split;
}

/* Whether some memory is held at only one end of every order. */
static bool has_inputs_or_results(const struct items *items)
{
    for (size_t item = 0; items->node && item < items->count; item++)
        if (items->size[item] > 0 && (items->producer[item] == NONE) != item_is_kept(items, item))
            return true;
    return false;
}

struct windows decompose_components(struct working_order *working)
{
    const struct graph *graph = working->graph;
    const struct lists neighbours[] = {graph->successors, graph->predecessors};
    size_t *component = alloc_indices(graph->task_count, NONE); /* of a step */
    size_t *stack = NEW(size_t, graph->task_count);
    size_t count = 0;
    for (size_t first = 0; first < graph->task_count; first++) {
        if (component[first] != NONE)
            continue;
        size_t top = 0;
        stack[top++] = working->order[first];
        component[first] = count;
        while (top > 0) {
            const size_t task = stack[--top];
            for (size_t way = 0; way < COUNT_OF(neighbours); way++)
                FOR_EACH (next, neighbours[way], task)
                    if (component[working->step_of[next]] == NONE) {
                        component[working->step_of[next]] = count;
                        stack[top++] = next;
                    }
        }
        count++;
    }
    const struct window all = {0, graph->task_count};
    struct windows parts = {0};
    if (has_inputs_or_results(&graph->items[working->model]) ||
        !split_by_group(working, all, component, count, &parts))
        windows_add(&parts, all);
    free(component);
    free(stack);
    return parts;
}

/* The tasks that border on a cut through the order. */
struct series_cut {
    bool *last;  /* done, and no successor is */
    bool *ready; /* not done, and every predecessor is */
    size_t last_count;
    size_t ready_count;
    size_t edges; /* from a last task to a ready one */
};

static size_t count_marked(struct lists lists, size_t task, const bool *marked)
{
    size_t count = 0;
    FOR_EACH (other, lists, task)
        count += marked[other];
    return count;
}

static void advance(struct series_cut *frontier, const struct window_arrays *arrays, size_t task,
                    size_t *waiting)
{
    frontier->ready[task] = false;
    frontier->ready_count--;
    frontier->edges -= count_marked(arrays->predecessors, task, frontier->last);
    FOR_EACH (predecessor, arrays->predecessors, task)
        if (frontier->last[predecessor]) {
            frontier->last[predecessor] = false;
            frontier->last_count--;
            frontier->edges -= count_marked(arrays->successors, predecessor, frontier->ready);
        }
    frontier->last[task] = true;
    frontier->last_count++;
    FOR_EACH (successor, arrays->successors, task)
        if (--waiting[successor] == 0) {
            frontier->ready[successor] = true;
            frontier->ready_count++;
            frontier->edges += count_marked(arrays->predecessors, successor, frontier->last);
        }
}

/* All tasks before a cut precede all tasks after it exactly when every last task has an edge to
 * every ready one. */
bool decompose_series(const struct window_arrays *arrays, struct window window,
                      struct windows *parts)
{
    struct series_cut frontier = {.last = NEW(bool, arrays->count),
                                  .ready = NEW(bool, arrays->count)};
    size_t *waiting = NEW(size_t, arrays->count);
    for (size_t task = 0; task < arrays->count; task++) {
        waiting[task] = lists_count(arrays->predecessors, task);
        frontier.ready[task] = waiting[task] == 0;
        frontier.ready_count += frontier.ready[task];
    }
    size_t from = window.from;
    for (size_t task = 0; task + 1 < arrays->count; task++) {
        advance(&frontier, arrays, task, waiting);
        if (frontier.edges == (uint64_t)frontier.last_count * frontier.ready_count) {
            windows_add(parts, (struct window){from, window.from + task + 1});
            from = window.from + task + 1;
        }
    }
    if (from > window.from)
        windows_add(parts, (struct window){from, window.to});
    free(frontier.last);
    free(frontier.ready);
    free(waiting);
    return from > window.from;
}

bool decompose_sidney(struct working_order *working, const struct window_arrays *arrays,
                      struct window window, struct budget *budget, struct windows *parts)
{
    const double rise = sum_value(working->held[window.to]) - arrays->base;
    enum task_status *all_open = NEW(enum task_status, arrays->count);
    size_t *node = NEW(size_t, arrays->count);
    struct min_closure *closure =
        window_arrays_closure(arrays, all_open, arrays->makespan, rise, node);
    free(all_open);
    free(node);
    bool split = false;
    if (min_closure_solve(closure, budget)) {
        size_t layers;
        size_t *layer_of = min_closure_layers(closure, &layers);
        split = split_by_group(working, window, layer_of, layers, parts);
        free(layer_of);
    }
    min_closure_free(closure);
    return split;
}

/* The split is exact for the weights as they were rounded, which are those of slightly other rises.
 * These change the cost of no order by more than the total of the errors, and that counts twice.
 * A weight is off by under 2^-51 of its two terms, and min_closure takes 2^-60 of their total. */
double decompose_sidney_error(const struct working_order *working,
                              const struct window_arrays *arrays, struct window window)
{
    double sizes = fabs(sum_value(working->held[window.to]) - arrays->base);
    for (size_t task = 0; task < arrays->count; task++)
        sizes += fabs(arrays->rise[task]);
    for (size_t item = 0; item < arrays->shared_count; item++)
        sizes += arrays->size[item];
    const double nodes = (double)(arrays->count + arrays->shared_count);
    return sizes * arrays->makespan * (0x1p-50 + nodes * 0x1p-59);
}
