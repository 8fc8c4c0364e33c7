#include "algo/window/working_order.h"

#include <math.h>
#include <string.h>

static void refresh(struct working_order *working, struct window window)
{
    const struct items *items = &working->graph->items[working->model];
    for (size_t step = window.from; step < window.to; step++) {
        working->step_of[working->order[step]] = step;
        FOR_EACH (item, items->inputs, working->order[step])
            if (working->freed_at[item] < window.to)
                working->freed_at[item] = step;
    }
    for (size_t step = window.from; step < window.to; step++)
        working->held[step + 1] =
            held_after(working->held[step], items, working->order[step], step, working->freed_at);
}

struct working_order working_order_of(const struct graph *graph, enum model model,
                                      const size_t *order)
{
    struct working_order working = {.graph = graph,
                                    .model = model,
                                    .order = COPY(size_t, order, graph->task_count),
                                    .step_of = NEW(size_t, graph->task_count),
                                    .freed_at = NEW(size_t, graph->items[model].count),
                                    .held = NEW(struct sum, graph->task_count + 1)};
    const struct items *items = &graph->items[model];
    for (size_t item = 0; items->node && item < items->count; item++) {
        working.freed_at[item] = item_is_kept(items, item) ? NONE : 0;
        if (items->producer[item] == NONE)
            sum_add(&working.held[0], items->size[item]);
    }
    refresh(&working, (struct window){0, graph->task_count});
    return working;
}

void working_order_free(struct working_order *working)
{
    free(working->order);
    free(working->step_of);
    free(working->freed_at);
    free(working->held);
}

void working_order_rearrange(struct working_order *working, struct window window,
                             const size_t *tasks)
{
    memcpy(working->order + window.from, tasks, window_length(window) * sizeof *tasks);
    refresh(working, window);
}

struct score working_order_score(const struct working_order *working, struct window window)
{
    const struct items *items = &working->graph->items[working->model];
    struct sum cost = {0};
    double peak = 0;
    for (size_t step = window.from; step < window.to; step++) {
        const double memory =
            fmax(0, sum_value(held_during(working->held[step + 1], working->graph, items,
                                          working->order[step], step, working->freed_at)));
        sum_add(&cost, memory * working->graph->time[working->order[step]]);
        peak = fmax(peak, memory);
    }
    return (struct score){sum_value(cost), peak};
}
