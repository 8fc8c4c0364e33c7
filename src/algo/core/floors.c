#include "algo/core/floors.h"

#include "schedule/lifetime.h"

#include <math.h>

/* The size of the items that are inputs, or are kept, or both. */
static struct sum size_of(const struct items *items, bool inputs, bool kept)
{
    struct sum size = {0};
    for (size_t item = 0; items->node && item < items->count; item++)
        if ((!inputs || items->producer[item] == NONE) && (!kept || item_is_kept(items, item)))
            sum_add(&size, items->size[item]);
    return size;
}

double constant_memory(const struct graph *graph, enum model model)
{
    return sum_value(size_of(&graph->items[model], true, true));
}

double scratch_cost(const struct graph *graph)
{
    struct sum cost = {0};
    for (size_t task = 0; graph->has_scratch && task < graph->task_count; task++)
        sum_add(&cost, graph->scratch[task] * graph->time[task]);
    return sum_value(cost);
}

double least_transient_cost(const struct graph *graph, enum model model)
{
    const struct items *items = &graph->items[model];
    struct sum cost = {scratch_cost(graph), 0};
    for (size_t item = 0; graph->free_rule == FREE_AT_END && item < items->count; item++) {
        double shortest = item_is_kept(items, item) ? 0 : INFINITY;
        FOR_EACH (consumer, items->consumers, item)
            shortest = fmin(shortest, graph->time[consumer]);
        sum_add(&cost, items->size[item] * shortest);
    }
    return sum_value(cost);
}

static double total(struct sum a, struct sum b)
{
    sum_add_sum(&a, b);
    return sum_value(a);
}

double least_peak_floor(const struct graph *graph, enum model model)
{
    const struct items *items = &graph->items[model];
    const bool at_end = graph->free_rule == FREE_AT_END;
    const struct sum constant = size_of(items, true, true);
    const struct sum initial = size_of(items, true, false);
    double floor = sum_value(size_of(items, false, true));
    double first_step = INFINITY;
    for (size_t task = 0; task < graph->task_count; task++) {
        const struct sum inputs = task_data(items, items->inputs, task);
        struct sum need = task_data(items, items->outputs, task);
        sum_add(&need, graph->scratch[task]);
        if (lists_count(graph->predecessors, task) > 0) {
            /* All its inputs are held in the step before. */
            floor = fmax(floor, total(constant, inputs));
        } else {
            struct sum first = at_end ? need : task_most_rise(items, task);
            sum_add(&first, at_end ? 0 : graph->scratch[task]);
            first_step = fmin(first_step, total(initial, first));
        }
        if (at_end)
            sum_add_sum(&need, inputs);
        floor = fmax(floor, total(constant, need));
    }
    return fmax(floor, first_step);
}
