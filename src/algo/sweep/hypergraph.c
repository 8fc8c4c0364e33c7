#include "algo/sweep/hypergraph.h"

#include "base/sort.h"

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

static void link_tasks(struct hypergraph *part, struct lists successors, const size_t *order,
                       const size_t *step_of, struct window window)
{
    struct filling after = filling_for(part->count);
    for (size_t place = 0; place < part->count; place++) {
        FOR_EACH (successor, successors, order[window.from + place])
            if (step_of[successor] < window.to)
                fill(&after, step_of[successor] - window.from);
        after.lists.start[place + 1] = after.count;
    }
    part->predecessors = lists_invert(after.lists, part->count, part->count);
    lists_free(&after.lists);
    part->successors = lists_invert(part->predecessors, part->count, part->count);
}

static void link_items(struct hypergraph *part, struct filling used)
{
    part->users = lists_invert(used.lists, part->count, part->item_count);
    lists_free(&used.lists);
    part->used = lists_invert(part->users, part->item_count, part->count);
}

static struct hypergraph tasks_alone(size_t count)
{
    return (struct hypergraph){.count = count,
                               .time = NEW(double, count),
                               .scratch = NEW(double, count),
                               .hub = 32 + (size_t)(3 * sqrt((double)count))};
}

struct hypergraph hypergraph_of(const struct graph *graph, enum model model, const size_t *order)
{
    const struct items *items = &graph->items[model];
    const struct lists sides[] = {items->inputs, items->outputs};
    struct hypergraph whole = tasks_alone(graph->task_count);
    whole.free_at_end = graph->free_rule == FREE_AT_END;
    whole.items = NEW(struct joint, items->count);
    size_t *step_of = NEW(size_t, whole.count);
    size_t *number = alloc_indices(items->count, NONE);
    struct filling used = filling_for(whole.count);
    for (size_t step = 0; step < whole.count; step++) {
        const size_t task = order[step];
        step_of[task] = step;
        whole.time[step] = graph->time[task];
        whole.scratch[step] = graph->scratch[task];
        for (size_t side = 0; side < COUNT_OF(sides); side++)
            FOR_EACH (item, sides[side], task) {
                if (items->size[item] == 0)
                    continue;
                if (number[item] == NONE) {
                    number[item] = whole.item_count++;
                    whole.items[number[item]] =
                        (struct joint){items->size[item], items->producer[item] == NONE,
                                       item_is_kept(items, item)};
                }
                fill(&used, number[item]);
            }
        used.lists.start[step + 1] = used.count;
    }
    whole.base = items->initial;
    link_items(&whole, used);
    link_tasks(&whole, graph->successors, order, step_of, (struct window){0, whole.count});
    free(step_of);
    free(number);
    return whole;
}

/* The numbers of a window's items, in a table that is no larger than the window needs. */
struct numbering {
    size_t *item;
    size_t *number;
    size_t mask;
};

static struct numbering numbering_for(size_t most)
{
    size_t size = 4;
    while (size < most + most / 2)
        size *= 2;
    return (struct numbering){alloc_indices(size, NONE), alloc_indices(size, NONE), size - 1};
}

static size_t *number_of(const struct numbering *numbering, size_t item)
{
    size_t slot = item & numbering->mask;
    for (size_t stride = 1; numbering->item[slot] != NONE && numbering->item[slot] != item;
         stride++)
        slot = (slot + stride) & numbering->mask;
    numbering->item[slot] = item;
    return &numbering->number[slot];
}

struct hypergraph hypergraph_window(const struct hypergraph *graph,
                                    const struct placement *placement, struct window window)
{
    struct hypergraph part = tasks_alone(window_length(window));
    part.free_at_end = graph->free_at_end;
    part.base = placement->held[window.from];
    size_t most = 0;
    for (size_t step = window.from; step < window.to; step++)
        most += lists_count(graph->used, placement->order[step]);
    most = min_size(most, graph->item_count);
    part.items = NEW(struct joint, most);
    const struct numbering numbering = numbering_for(most);
    struct filling used = filling_for(part.count);
    for (size_t place = 0; place < part.count; place++) {
        const size_t task = placement->order[window.from + place];
        part.time[place] = graph->time[task];
        part.scratch[place] = graph->scratch[task];
        FOR_EACH (item, graph->used, task) {
            struct joint joint = graph->items[item];
            joint.held_before |= placement->first[item] < window.from;
            joint.held_after |= placement->last[item] >= window.to;
            if (joint.held_before && joint.held_after)
                continue;
            size_t *number = number_of(&numbering, item);
            if (*number == NONE) {
                *number = part.item_count++;
                part.items[*number] = joint;
            }
            fill(&used, *number);
        }
        used.lists.start[place + 1] = used.count;
    }
    free(numbering.item);
    free(numbering.number);
    link_items(&part, used);
    link_tasks(&part, graph->successors, placement->order, placement->step_of, window);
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

struct placement placement_of(const struct hypergraph *graph, const size_t *order)
{
    struct placement placement = {.order = COPY(size_t, order, graph->count),
                                  .step_of = NEW(size_t, graph->count),
                                  .first = NEW(size_t, graph->item_count),
                                  .last = NEW(size_t, graph->item_count),
                                  .held = NEW(double, graph->count + 1)};
    for (size_t step = 0; step < graph->count; step++)
        placement.step_of[order[step]] = step;
    /* Until its step is reached, held[step + 1] is what that step frees and memory[step] what it
     * makes. */
    double *made = placement.memory = NEW(double, graph->count);
    for (size_t item = 0; item < graph->item_count; item++) {
        size_t first = NONE;
        size_t last = 0;
        FOR_EACH (user, graph->users, item) {
            first = min_size(first, placement.step_of[user]);
            last = max_size(last, placement.step_of[user]);
        }
        const struct joint joint = graph->items[item];
        placement.first[item] = first;
        placement.last[item] = last;
        made[first] += joint.held_before ? 0 : joint.size;
        placement.held[last + 1] += joint.held_after ? 0 : joint.size;
    }
    placement.held[0] = graph->base;
    for (size_t step = 0; step < graph->count; step++) {
        const double with_outputs = placement.held[step] + made[step];
        placement.held[step + 1] = with_outputs - placement.held[step + 1];
        const double memory = (graph->free_at_end ? with_outputs : placement.held[step + 1]) +
                              graph->scratch[order[step]];
        placement.memory[step] = memory;
        placement.score.cost += memory * graph->time[order[step]];
        placement.score.peak = memory > placement.score.peak ? memory : placement.score.peak;
    }
    return placement;
}

void placement_free(struct placement *placement)
{
    free(placement->order);
    free(placement->step_of);
    free(placement->first);
    free(placement->last);
    free(placement->held);
    free(placement->memory);
    *placement = (struct placement){0};
}

struct score hypergraph_score(const struct hypergraph *graph, const size_t *order)
{
    struct placement placement = placement_of(graph, order);
    const struct score score = placement.score;
    placement_free(&placement);
    return score;
}
