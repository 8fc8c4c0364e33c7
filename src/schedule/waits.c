#include "schedule/waits.h"

struct waits waits_of(const struct schedule *schedule, enum model model, const struct kinds *kinds)
{
    const struct items *items = &schedule->graph->items[model];
    struct waits waits = {.of_item = NEW(size_t, items->count)};
    for (size_t item = 0; item < items->count; item++)
        waits.of_item[item] = kind_of_item(kinds, items, item);
    struct lists by_kind = lists_group(kinds->count, waits.of_item, NULL, items->count);
    /* Of the kind that is waited for, or of the end after them all. */
    size_t *latest_group = alloc_indices(kinds->count + 1, NONE);
    size_t capacity = 0;
    for (size_t kind = 0; kind < kinds->count; kind++) {
        const size_t first_group = waits.count;
        FOR_EACH (item, by_kind, kind) {
            const size_t freed_at = schedule->profile[model].freed_at[item];
            const size_t other =
                freed_at == NONE ? NONE : kinds->of_task[schedule->order[freed_at]];
            size_t *group = &latest_group[min_size(other, kinds->count)];
            if (*group == NONE || *group < first_group) {
                *group = waits.count;
                APPEND(waits.groups, capacity, waits.count, (struct wait){kind, other});
            }
            waits.of_item[item] = *group;
        }
    }
    free(latest_group);
    lists_free(&by_kind);
    return waits;
}

void waits_free(struct waits *waits)
{
    free(waits->groups);
    free(waits->of_item);
    *waits = (struct waits){0};
}
