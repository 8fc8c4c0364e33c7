#include "explore/session/history.h"

#include <string.h>

static void forget_from(struct history *history, size_t first)
{
    for (size_t i = first; i < history->count; i++) {
        free(history->changes[i].tasks);
        free(history->changes[i].origin.findings.block_start);
    }
    history->count = first;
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
    forget_from(history, history->done);
    RESERVE(history->changes, history->capacity, history->count + 1);
    history->changes[history->count++] =
        (struct change){first,  end - first, COPY(size_t, before + first, end - first),
                        origin, step_before, step_after};
    history->done = history->count;
}

static void exchange(struct change *change, size_t *order, struct origin *origin)
{
    for (size_t i = 0; i < change->count; i++) {
        const size_t task = order[change->first + i];
        order[change->first + i] = change->tasks[i];
        change->tasks[i] = task;
    }
    const struct origin other = change->origin;
    change->origin = *origin;
    *origin = other;
}

bool history_undo(struct history *history, size_t *order, struct origin *origin, size_t *step)
{
    if (history->done == 0)
        return false;
    struct change *change = &history->changes[--history->done];
    exchange(change, order, origin);
    *step = change->step_before;
    return true;
}

bool history_redo(struct history *history, size_t *order, struct origin *origin, size_t *step)
{
    if (history->done == history->count)
        return false;
    struct change *change = &history->changes[history->done++];
    exchange(change, order, origin);
    *step = change->step_after;
    return true;
}

size_t history_last_edit(const struct history *history)
{
    for (size_t undos = 1; undos <= history->done; undos++)
        if (history->changes[history->done - undos].origin.edit)
            return undos;
    return NONE;
}

void history_rewind(const struct history *history, size_t undos, size_t *order)
{
    for (size_t i = 1; i <= undos; i++) {
        const struct change *change = &history->changes[history->done - i];
        memcpy(order + change->first, change->tasks, change->count * sizeof *order);
    }
}

void history_free(struct history *history)
{
    forget_from(history, 0);
    free(history->changes);
    *history = (struct history){0};
}
