#include "explore/walk/kind_totals.h"

#include "base/sort.h"
#include "schedule/waits.h"

#include <math.h>

/* Of every kind, by its number. */
static struct kind_total *add_up(const struct lifetimes *lifetimes, const struct session *session)
{
    const struct schedule *best = lifetimes->best.graph ? &lifetimes->best : &session->schedule;
    const struct items *items = &session->graph->items[session->model];
    struct kind_total *totals = NEW(struct kind_total, session->kinds.count);
    struct waits waits = waits_of(&session->schedule, session->model, &session->kinds);
    double *group_cost = NEW(double, waits.count);
    double *most = NEW(double, session->kinds.count);
    for (size_t item = 0; item < items->count; item++) {
        const struct lifetime life = lifetime_of(&session->schedule, session->model, item);
        const struct wait wait = waits.groups[waits.of_item[item]];
        struct kind_total *total = &totals[wait.kind];
        const double cost = group_cost[waits.of_item[item]] += life.cost;
        total->kind = wait.kind;
        total->waits_for = cost >= most[wait.kind] ? wait.waits_for : total->waits_for;
        most[wait.kind] = fmax(most[wait.kind], cost);
        total->made_at =
            total->count++ == 0 ? life.made_at : min_size(total->made_at, life.made_at);
        total->size += life.size;
        total->cost += life.cost;
        total->best_cost += schedule_item_cost(best, session->model, item);
    }
    free(most);
    free(group_cost);
    waits_free(&waits);
    return totals;
}

struct kind_totals kind_totals_of(const struct lifetimes *lifetimes, const struct session *session)
{
    const size_t kind_count = session->kinds.count;
    struct kind_total *all = add_up(lifetimes, session);
    double *key = NEW(double, kind_count);
    for (size_t kind = 0; kind < kind_count; kind++) {
        if (lifetimes->by == ITEM_BY_SIZE)
            key[kind] = all[kind].size;
        else if (lifetimes->by == ITEM_BY_AGE)
            key[kind] = -(double)all[kind].made_at;
        else
            key[kind] = all[kind].cost;
    }
    sort_array(all, kind_count, sizeof *all, by_decreasing_key, key);
    struct kind_totals totals = {.list = all};
    for (size_t i = 0; i < kind_count; i++)
        if (all[i].count > 0)
            totals.list[totals.count++] = all[i];
    free(key);
    return totals;
}
