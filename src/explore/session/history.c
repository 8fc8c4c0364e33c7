#include "explore/session/history.h"

#include "explore/session/translate.h"

#include <string.h>

/* Tasks and edges of all the versions together. */
#define MOST_KEPT 8000000

void origin_free(struct origin *origin)
{
    free(origin->findings.block_start);
    placing_free(&origin->placing);
}

static void change_free(struct change *change)
{
    free(change->tasks);
    origin_free(&change->origin);
    graph_free(change->version.graph);
    free(change->version.order);
    own_orders_free(&change->version.own);
}

void history_drop_future(struct history *history)
{
    while (history->count > history->done)
        change_free(&history->changes[--history->count]);
}

static void add(struct history *history, struct change change)
{
    history_drop_future(history);
    APPEND(history->changes, history->capacity, history->count, change);
    history->done = history->count;
}

void history_record(struct history *history, const size_t *before, const size_t *after,
                    size_t task_count, struct origin origin, size_t step_before, size_t step_after)
{
    size_t first = 0;
    size_t end = task_count;
    while (first < end && before[first] == after[first])
        first++;
    while (first < end && before[end - 1] == after[end - 1])
        end--;
    add(history, (struct change){first, end - first, COPY(size_t, before + first, end - first),
                                 origin, step_before, step_after, .version = {0}});
}

void history_record_version(struct history *history, struct version before, struct origin origin,
                            size_t step_before, size_t step_after)
{
    add(history, (struct change){.origin = origin,
                                 .step_before = step_before,
                                 .step_after = step_after,
                                 .version = before});
    size_t first = history->count - 1;
    for (size_t weight = 0; first > 0 && weight <= MOST_KEPT; first--) {
        const struct graph *graph = history->changes[first - 1].version.graph;
        weight += graph ? graph->task_count + graph->edge_count : 0;
    }
    for (size_t i = 0; i < first; i++)
        change_free(&history->changes[i]);
    history->done = history->count -= first;
    memmove(history->changes, history->changes + first, history->count * sizeof *history->changes);
}

struct change *history_next(const struct history *history, int direction)
{
    if (history->done == (direction < 0 ? 0 : history->count))
        return NULL;
    return &history->changes[history->done - (direction < 0)];
}

void history_cross(struct history *history, int direction, size_t *order, struct origin *origin,
                   size_t *step)
{
    struct change *change = &history->changes[direction < 0 ? --history->done : history->done++];
    for (size_t i = 0; i < change->count; i++) {
        const size_t task = order[change->first + i];
        order[change->first + i] = change->tasks[i];
        change->tasks[i] = task;
    }
    const struct origin other = change->origin;
    change->origin = *origin;
    *origin = other;
    *step = direction < 0 ? change->step_before : change->step_after;
}

size_t history_last_edit(const struct history *history)
{
    for (size_t undos = 1; undos <= history->done; undos++)
        if (history->changes[history->done - undos].origin.edit)
            return undos;
    return NONE;
}

size_t *history_rewind(const struct history *history, size_t undos, const struct graph *graph,
                       const size_t *order)
{
    const struct graph *then = graph;
    size_t *earlier = COPY(size_t, order, graph->task_count);
    for (size_t i = 1; i <= undos; i++) {
        const struct change *change = &history->changes[history->done - i];
        if (change->version.graph) {
            then = change->version.graph;
            free(earlier);
            earlier = COPY(size_t, change->version.order, then->task_count);
        } else {
            memcpy(earlier + change->first, change->tasks, change->count * sizeof *order);
        }
    }
    if (then == graph)
        return earlier;
    size_t *fitted = order_translate(then, earlier, graph).order;
    free(earlier);
    return fitted;
}

void history_free(struct history *history)
{
    history->done = 0;
    history_drop_future(history);
    free(history->changes);
    *history = (struct history){0};
}
