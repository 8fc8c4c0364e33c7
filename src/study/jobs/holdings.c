#include "study/jobs/holdings.h"

#include "base/sort.h"

/* The first step from `step` on whose list is not full yet: a union-find with path halving. */
static size_t with_room(size_t *skip_to, size_t step)
{
    while (skip_to[step] != step) {
        skip_to[step] = skip_to[skip_to[step]];
        step = skip_to[step];
    }
    return step;
}

static void count_items(const struct schedule *schedule, enum model model, struct holding *holdings)
{
    const struct items *items = &schedule->graph->items[model];
    ptrdiff_t *change = NEW(ptrdiff_t, schedule->graph->task_count + 1);
    for (size_t item = 0; item < items->count; item++) {
        const struct life_span life = schedule_lifetime(schedule, model, item);
        change[life.first] += items->size[item] > 0;
        change[life.end] -= items->size[item] > 0;
    }
    ptrdiff_t count = 0;
    for (size_t step = 0; step < schedule->graph->task_count; step++)
        holdings[step].count = (uint32_t)(count += change[step]);
    free(change);
}

struct holding *holdings_of(const struct schedule *schedule, enum model model)
{
    const size_t steps = schedule->graph->task_count;
    const struct items *items = &schedule->graph->items[model];
    struct holding *holdings = NEW(struct holding, steps);
    size_t *skip_to = indices_up_to(steps + 1);
    size_t *by_size = sorted_indices(items->count, by_decreasing_key, items->size);
    for (size_t rank = 0; rank < items->count && items->size[by_size[rank]] > 0; rank++) {
        const size_t item = by_size[rank];
        const struct life_span life = schedule_lifetime(schedule, model, item);
        for (size_t step = with_room(skip_to, life.first); step < life.end;
             step = with_room(skip_to, step + 1)) {
            holdings[step].largest[holdings[step].count++] = (uint32_t)item;
            if (holdings[step].count == MOST_HOLDINGS)
                skip_to[step] = step + 1;
        }
    }
    free(skip_to);
    free(by_size);
    count_items(schedule, model, holdings);
    return holdings;
}
