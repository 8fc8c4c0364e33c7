#include "explore/walk/ranking.h"

#include "base/sort.h"

#include <math.h>

static double key_of(const struct schedule *schedule, enum model model, enum item_key by,
                     size_t item)
{
    const struct items *items = &schedule->graph->items[model];
    if (by == ITEM_BY_SIZE)
        return items->size[item];
    if (by == ITEM_BY_AGE)
        return items->producer[item] == NONE ? 1
                                             : -(double)schedule->step_of[items->producer[item]];
    return schedule_item_cost(schedule, model, item);
}

/* Merges the sorted `changed` items with the others, which are in order already. */
static void merge_in(struct ranking *ranking, size_t count, const size_t *changed,
                     size_t changed_count)
{
    const double *key = ranking->key;
    size_t *items = ranking->item;
    for (size_t i = 0; i < changed_count; i++)
        items[ranking->rank[changed[i]]] = NONE;
    size_t kept = 0;
    for (size_t rank = 0; rank < count; rank++)
        if (items[rank] != NONE)
            items[kept++] = items[rank];
    for (size_t rank = count; rank-- > 0;) {
        bool from_kept = changed_count == 0;
        if (kept > 0 && changed_count > 0) {
            const size_t a = items[kept - 1];
            const size_t b = changed[changed_count - 1];
            from_kept = key[a] < key[b] || (key[a] == key[b] && a > b);
        }
        items[rank] = from_kept ? items[--kept] : changed[--changed_count];
        ranking->rank[items[rank]] = rank;
    }
}

void ranking_update(struct ranking *ranking, const struct schedule *schedule, enum model model,
                    enum item_key by)
{
    const size_t count = schedule->graph->items[model].count;
    if (!ranking->item) {
        *ranking = (struct ranking){indices_up_to(count), indices_up_to(count), NEW(double, count)};
        for (size_t item = 0; item < count; item++)
            ranking->key[item] = NAN;
    }
    size_t *changed = NULL;
    size_t changed_count = 0;
    size_t capacity = 0;
    for (size_t item = 0; item < count; item++) {
        const double key = key_of(schedule, model, by, item);
        if (key != ranking->key[item]) {
            ranking->key[item] = key;
            APPEND(changed, capacity, changed_count, item);
        }
    }
    if (changed_count > 0) {
        sort_indices(changed, changed_count, by_decreasing_key, ranking->key);
        merge_in(ranking, count, changed, changed_count);
    }
    free(changed);
}

void ranking_free(struct ranking *ranking)
{
    free(ranking->item);
    free(ranking->rank);
    free(ranking->key);
    *ranking = (struct ranking){0};
}
