#include "algo/window/window_arrays.h"

#include <math.h>

struct pairs {
    size_t *owner;
    size_t *entry;
    size_t count;
};

static struct pairs pairs_for(const struct sequence *sequence, struct window window,
                              struct lists lists)
{
    size_t most = 0;
    for (size_t step = window.from; step < window.to; step++)
        most += lists_count(lists, sequence->order[step]);
    return (struct pairs){.owner = NEW(size_t, most), .entry = NEW(size_t, most)};
}

static void pairs_add(struct pairs *pairs, size_t owner, size_t entry)
{
    pairs->owner[pairs->count] = owner;
    pairs->entry[pairs->count++] = entry;
}

/* Groups the pairs both ways, and frees them. */
static void pairs_finish(struct pairs *pairs, struct lists *by_owner, size_t owners,
                         struct lists *by_entry, size_t entries)
{
    *by_owner = lists_group(owners, pairs->owner, pairs->entry, pairs->count);
    *by_entry = lists_invert(*by_owner, owners, entries);
    free(pairs->owner);
    free(pairs->entry);
}

static void link_tasks(struct piece *piece, const struct sequence *sequence, struct window window)
{
    const struct lists successors = sequence->graph->successors;
    struct pairs edges = pairs_for(sequence, window, successors);
    for (size_t task = 0; task < piece->count; task++)
        FOR_EACH (successor, successors, sequence->order[window.from + task])
            if (sequence->step_of[successor] < window.to)
                pairs_add(&edges, task, sequence->step_of[successor] - window.from);
    pairs_finish(&edges, &piece->successors, piece->count, &piece->predecessors, piece->count);
}

/* Of the items that the task at `step` frees, those that an earlier task of the window reads too
 * become shared items. Returns the task's rise without them. */
static double take_items(struct piece *piece, const struct sequence *sequence, struct window window,
                         size_t step, struct pairs *readings)
{
    const struct items *items = &sequence->graph->items[sequence->model];
    struct sum rise = {0};
    FOR_EACH (item, items->outputs, sequence->order[step])
        sum_add(&rise, items->size[item]);
    FOR_EACH (item, items->inputs, sequence->order[step]) {
        if (sequence->freed_at[item] != step || items->size[item] == 0)
            continue;
        const size_t first = readings->count;
        FOR_EACH (consumer, items->consumers, item)
            if (sequence->step_of[consumer] >= window.from)
                pairs_add(readings, sequence->step_of[consumer] - window.from, piece->shared_count);
        if (readings->count > first + 1) {
            piece->size[piece->shared_count++] = items->size[item];
        } else {
            readings->count = first;
            sum_add(&rise, -items->size[item]);
        }
    }
    return sum_value(rise);
}

struct piece piece_of(const struct sequence *sequence, struct window window)
{
    const struct graph *graph = sequence->graph;
    const size_t count = window_length(window);
    const struct lists inputs = graph->items[sequence->model].inputs;
    struct pairs readings = pairs_for(sequence, window, inputs);
    struct piece piece = {.count = count,
                          .time = NEW(double, count),
                          .rise = NEW(double, count),
                          .base = fmax(0, sum_value(sequence->held[window.from]))};
    size_t capacity = 0;
    struct sum makespan = {0};
    for (size_t task = 0; task < count; task++) {
        const size_t step = window.from + task;
        RESERVE(piece.size, capacity,
                piece.shared_count + lists_count(inputs, sequence->order[step]) + 1);
        piece.time[task] = graph->time[sequence->order[step]];
        piece.rise[task] = take_items(&piece, sequence, window, step, &readings);
        sum_add(&makespan, piece.time[task]);
    }
    piece.makespan = sum_value(makespan);
    pairs_finish(&readings, &piece.inputs, count, &piece.consumers, piece.shared_count);
    link_tasks(&piece, sequence, window);
    return piece;
}

struct piece piece_of_graph(const struct graph *graph, enum model model)
{
    struct sequence sequence = sequence_of(graph, model, graph->topological);
    const struct piece piece = piece_of(&sequence, (struct window){0, graph->task_count});
    sequence_free(&sequence);
    return piece;
}

void piece_free(struct piece *piece)
{
    free(piece->time);
    free(piece->rise);
    free(piece->size);
    lists_free(&piece->successors);
    lists_free(&piece->predecessors);
    lists_free(&piece->consumers);
    lists_free(&piece->inputs);
    *piece = (struct piece){0};
}

size_t piece_extent(const struct piece *piece)
{
    return piece->count + piece->successors.start[piece->count] + piece->inputs.start[piece->count];
}

void piece_add_choices(const struct piece *piece, double per_size, double per_time,
                       struct choices *choices)
{
    for (size_t task = 0; task < piece->count; task++) {
        choices_add(choices, per_size * piece->rise[task] - per_time * piece->time[task]);
        FOR_EACH (predecessor, piece->predecessors, task)
            choices_imply(choices, task, predecessor);
    }
    for (size_t item = 0; item < piece->shared_count; item++) {
        const size_t freed = choices_add(choices, -per_size * piece->size[item]);
        FOR_EACH (consumer, piece->consumers, item)
            choices_imply(choices, freed, consumer);
    }
}
