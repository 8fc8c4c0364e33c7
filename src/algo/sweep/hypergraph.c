#include "algo/sweep/hypergraph.h"

#include "algo/window/window_arrays.h"

#include <math.h>

/* Takes each item at the step that makes it, or if it comes from before, at the one that frees it.
 * The others are held throughout, and count in the base alone. */
static void link_items(struct hypergraph *part, const struct working_order *working,
                       struct window window)
{
    const struct items *items = &working->graph->items[working->model];
    const struct lists sides[] = {items->inputs, items->outputs};
    size_t most = 0;
    for (size_t step = window.from; step < window.to; step++)
        for (size_t made = 0; made < COUNT_OF(sides); made++)
            most += lists_count(sides[made], working->order[step]);
    part->items = NEW(struct hyperedge, min_size(most, items->count));
    struct lists users = {NEW(size_t, min_size(most, items->count) + 1), NEW(size_t, most)};
    size_t uses = 0;
    for (size_t step = window.from; step < window.to; step++)
        for (size_t made = 0; made < COUNT_OF(sides); made++)
            FOR_EACH (item, sides[made], working->order[step]) {
                const size_t producer = items->producer[item];
                const bool arrives = !made && working->freed_at[item] == step &&
                                     (producer == NONE || working->step_of[producer] < window.from);
                if (!(made || arrives) || items->size[item] == 0)
                    continue;
                if (made)
                    users.entry[uses++] = step - window.from;
                FOR_EACH (consumer, items->consumers, item)
                    if (working->step_of[consumer] - window.from < part->count)
                        users.entry[uses++] = working->step_of[consumer] - window.from;
                part->items[part->item_count++] = (struct hyperedge){
                    items->size[item], arrives, working->freed_at[item] >= window.to};
                users.start[part->item_count] = uses;
            }
    part->used = lists_invert(users, part->item_count, part->count);
    lists_free(&users);
    part->users = lists_invert(part->used, part->count, part->item_count);
}

struct hypergraph hypergraph_of(const struct working_order *working, struct window window)
{
    const size_t count = window_length(window);
    struct hypergraph part = {.count = count,
                              .time = NEW(double, count),
                              .scratch = NEW(double, count),
                              .hub = 32 + (size_t)(3 * sqrt((double)count)),
                              .base = sum_value(working->held[window.from]),
                              .free_at_end = working->graph->free_rule == FREE_AT_END};
    for (size_t place = 0; place < count; place++) {
        part.time[place] = working->graph->time[working->order[window.from + place]];
        part.scratch[place] = working->graph->scratch[working->order[window.from + place]];
    }
    link_items(&part, working, window);
    part.predecessors = window_predecessors(working, window);
    part.successors = lists_invert(part.predecessors, count, count);
    return part;
}

void hypergraph_free(struct hypergraph *graph)
{
    free(graph->time);
    free(graph->scratch);
    free(graph->items);
    lists_free(&graph->predecessors);
    lists_free(&graph->successors);
    lists_free(&graph->users);
    lists_free(&graph->used);
    *graph = (struct hypergraph){0};
}

size_t hypergraph_extent(const struct hypergraph *graph)
{
    return graph->count + graph->successors.start[graph->count] + graph->used.start[graph->count];
}

struct score hypergraph_score(const struct hypergraph *graph, const size_t *order)
{
    size_t *step_of = order_steps(order, graph->count);
    double *made = NEW(double, graph->count);
    double *freed = NEW(double, graph->count);
    for (size_t item = 0; item < graph->item_count; item++) {
        size_t first = NONE;
        size_t last = 0;
        FOR_EACH (user, graph->users, item) {
            first = min_size(first, step_of[user]);
            last = max_size(last, step_of[user]);
        }
        made[first] += graph->items[item].held_before ? 0 : graph->items[item].size;
        freed[last] += graph->items[item].held_after ? 0 : graph->items[item].size;
    }
    struct score score = {0};
    double held = graph->base;
    for (size_t step = 0; step < graph->count; step++) {
        const double with_outputs = held + made[step];
        held = with_outputs - freed[step];
        const double memory =
            (graph->free_at_end ? with_outputs : held) + graph->scratch[order[step]];
        score.cost += memory * graph->time[order[step]];
        score.peak = memory > score.peak ? memory : score.peak;
    }
    free(step_of);
    free(made);
    free(freed);
    return score;
}
