#include "algo/sweep/hypergraph.h"

#include <math.h>

/* Lists that are filled one owner after the other. */
struct filling {
    struct lists lists;
    size_t count;
    size_t capacity;
};

static struct filling filling_for(size_t owners)
{
    struct filling filling = {.lists.start = NEW(size_t, owners + 1)};
    RESERVE(filling.lists.entry, filling.capacity, owners + 1);
    return filling;
}

static void fill(struct filling *filling, size_t entry)
{
    RESERVE(filling->lists.entry, filling->capacity, filling->count + 1);
    filling->lists.entry[filling->count++] = entry;
}

static void link_tasks(struct hypergraph *part, const struct working_order *working,
                       struct window window)
{
    struct filling after = filling_for(part->count);
    for (size_t place = 0; place < part->count; place++) {
        FOR_EACH (successor, working->graph->successors, working->order[window.from + place])
            if (working->step_of[successor] < window.to)
                fill(&after, working->step_of[successor] - window.from);
        after.lists.start[place + 1] = after.count;
    }
    part->predecessors = lists_invert(after.lists, part->count, part->count);
    lists_free(&after.lists);
    part->successors = lists_invert(part->predecessors, part->count, part->count);
}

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
    most = min_size(most, items->count);
    part->items = NEW(struct hyperedge, most);
    struct filling users = filling_for(most);
    for (size_t step = window.from; step < window.to; step++)
        for (size_t made = 0; made < COUNT_OF(sides); made++)
            FOR_EACH (item, sides[made], working->order[step]) {
                const size_t producer = items->producer[item];
                const bool arrives = !made && working->freed_at[item] == step &&
                                     (producer == NONE || working->step_of[producer] < window.from);
                if (!(made || arrives) || items->size[item] == 0)
                    continue;
                if (made)
                    fill(&users, step - window.from);
                FOR_EACH (consumer, items->consumers, item)
                    if (working->step_of[consumer] - window.from < part->count)
                        fill(&users, working->step_of[consumer] - window.from);
                part->items[part->item_count++] = (struct hyperedge){
                    items->size[item], arrives, working->freed_at[item] >= window.to};
                users.lists.start[part->item_count] = users.count;
            }
    part->used = lists_invert(users.lists, part->item_count, part->count);
    lists_free(&users.lists);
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
    link_tasks(&part, working, window);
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
