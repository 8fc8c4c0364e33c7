#include "algo/window/window_arrays.h"

#include <math.h>

/* Empty lists with room for all that the window's tasks have in `lists`. */
static struct lists room_for(const struct working_order *working, struct window window,
                             struct lists lists)
{
    size_t most = window_length(window);
    for (size_t step = window.from; step < window.to; step++)
        most += lists_count(lists, working->order[step]);
    return (struct lists){NEW(size_t, most + 1), NEW(size_t, most)};
}

struct lists window_predecessors(const struct working_order *working, struct window window)
{
    const size_t count = window_length(window);
    struct lists after = room_for(working, window, working->graph->successors);
    for (size_t place = 0, edges = 0; place < count; place++) {
        FOR_EACH (successor, working->graph->successors, working->order[window.from + place])
            if (working->step_of[successor] < window.to)
                after.entry[edges++] = working->step_of[successor] - window.from;
        after.start[place + 1] = edges;
    }
    const struct lists before = lists_invert(after, count, count);
    lists_free(&after);
    return before;
}

/* Of the items that the task at `step` frees, those that an earlier task of the window reads too
 * become shared items. The others go into its rise and its transient memory. */
static void take_items(struct window_arrays *arrays, const struct working_order *working,
                       struct window window, size_t step, struct lists readers)
{
    const struct items *items = &working->graph->items[working->model];
    struct sum rise = task_data(items, items->outputs, working->order[step]);
    struct sum transient = {working->graph->scratch[working->order[step]], 0};
    FOR_EACH (item, items->inputs, working->order[step]) {
        if (working->freed_at[item] != step || items->size[item] == 0)
            continue;
        size_t end = readers.start[arrays->shared_count];
        FOR_EACH (consumer, items->consumers, item)
            if (working->step_of[consumer] >= window.from)
                readers.entry[end++] = working->step_of[consumer] - window.from;
        if (end > readers.start[arrays->shared_count] + 1) {
            arrays->size[arrays->shared_count++] = items->size[item];
            readers.start[arrays->shared_count] = end;
        } else {
            sum_add(&rise, -items->size[item]);
            if (arrays->frees_at_end)
                sum_add(&transient, items->size[item]);
        }
    }
    arrays->rise[step - window.from] = sum_value(rise);
    arrays->transient[step - window.from] = sum_value(transient);
}

struct window_arrays window_arrays_of(const struct working_order *working, struct window window)
{
    const struct graph *graph = working->graph;
    const size_t count = window_length(window);
    const struct lists inputs = graph->items[working->model].inputs;

    struct window_arrays arrays = {.count = count,
                                   .task = COPY(size_t, working->order + window.from, count),
                                   .time = NEW(double, count),
                                   .rise = NEW(double, count),
                                   .transient = NEW(double, count),
                                   .frees_at_end = graph->free_rule == FREE_AT_END,
                                   .base = fmax(0, sum_value(working->held[window.from]))};
    struct lists readers = room_for(working, window, inputs);
    size_t capacity = 0;
    struct sum makespan = {0};
    for (size_t task = 0; task < count; task++) {
        const size_t step = window.from + task;
        RESERVE(arrays.size, capacity,
                arrays.shared_count + lists_count(inputs, working->order[step]) + 1);
        arrays.time[task] = graph->time[working->order[step]];
        take_items(&arrays, working, window, step, readers);
        sum_add(&makespan, arrays.time[task]);
    }
    arrays.makespan = sum_value(makespan);
    arrays.inputs = lists_invert(readers, arrays.shared_count, count);
    arrays.consumers = lists_invert(arrays.inputs, count, arrays.shared_count);
    lists_free(&readers);
    arrays.predecessors = window_predecessors(working, window);
    arrays.successors = lists_invert(arrays.predecessors, count, count);
    return arrays;
}

struct window_arrays window_arrays_of_graph(const struct graph *graph, enum model model)
{
    struct working_order working = working_order_of(graph, model, graph->topological);
    const struct window_arrays arrays =
        window_arrays_of(&working, (struct window){0, graph->task_count});
    working_order_free(&working);
    return arrays;
}

void window_arrays_free(struct window_arrays *arrays)
{
    free(arrays->task);
    free(arrays->time);
    free(arrays->rise);
    free(arrays->transient);
    free(arrays->size);
    lists_free(&arrays->successors);
    lists_free(&arrays->predecessors);
    lists_free(&arrays->consumers);
    lists_free(&arrays->inputs);
}

size_t *window_arrays_tasks(const struct window_arrays *arrays, const size_t *order)
{
    size_t *tasks = NEW(size_t, arrays->count);
    for (size_t i = 0; i < arrays->count; i++)
        tasks[i] = arrays->task[order[i]];
    return tasks;
}

size_t window_arrays_extent(const struct window_arrays *arrays)
{
    return arrays->count + arrays->successors.start[arrays->count] +
           arrays->inputs.start[arrays->count];
}

struct min_closure *window_arrays_closure(const struct window_arrays *arrays,
                                          const enum task_status *status, double per_size,
                                          double per_time, size_t *node)
{
    struct choices choices = {0};
    for (size_t task = 0; task < arrays->count; task++) {
        if (status[task] != STATUS_OPEN)
            continue;
        node[task] =
            choices_add(&choices, per_size * arrays->rise[task] - per_time * arrays->time[task]);
        FOR_EACH (predecessor, arrays->predecessors, task)
            if (status[predecessor] == STATUS_OPEN)
                choices_imply(&choices, node[task], node[predecessor]);
    }
    for (size_t item = 0; item < arrays->shared_count; item++) {
        bool open = false;
        bool held = false;
        FOR_EACH (consumer, arrays->consumers, item) {
            open |= status[consumer] == STATUS_OPEN;
            held |= status[consumer] == STATUS_WAITING;
        }
        if (held || !open)
            continue;
        const size_t freed = choices_add(&choices, -per_size * arrays->size[item]);
        FOR_EACH (consumer, arrays->consumers, item)
            if (status[consumer] == STATUS_OPEN)
                choices_imply(&choices, freed, node[consumer]);
    }
    return min_closure_new(&choices);
}
