#include "solve/banker.h"

#include "schedule/lifetime.h"

static void renew_node(struct banker *banker, size_t node)
{
    const double left = banker->most[2 * node];
    const double right = banker->most[2 * node + 1];
    banker->most[node] = banker->added[node] + (left > right ? left : right);
}

struct banker banker_new(const struct graph *graph, enum model model, const size_t *order,
                         double cap)
{
    const size_t count = graph->task_count;
    const struct items *items = &graph->items[model];
    struct banker banker = {.items = items,
                            .cap = number_cap_reach(cap),
                            .started = NEW(bool, count),
                            .left = NEW(size_t, items->count),
                            .leaves = 2};
    schedule_init(&banker.schedule, graph, order);
    banker.readers = (struct lists){COPY(size_t, items->consumers.start, items->count + 1),
                                    NEW(size_t, items->consumers.start[items->count])};
    for (size_t step = 0; step < count; step++)
        FOR_EACH (item, items->inputs, order[step])
            banker.readers.entry[banker.readers.start[item] + banker.left[item]++] = step;
    while (banker.leaves <= count)
        banker.leaves *= 2;
    banker.most = NEW(double, 2 * banker.leaves);
    banker.added = NEW(double, 2 * banker.leaves);
    for (size_t step = 0; step < banker.leaves; step++)
        banker.most[banker.leaves + step] =
            step < count ? banker.schedule.profile[model].memory[step] : -INFINITY;
    for (size_t node = banker.leaves; node-- > 1;)
        renew_node(&banker, node);
    return banker;
}

void banker_free(struct banker *banker)
{
    schedule_free(&banker->schedule);
    lists_free(&banker->readers);
    free(banker->started);
    free(banker->left);
    free(banker->most);
    free(banker->added);
}

/* Adds to the memory of every step before `end`. */
static void add_before(struct banker *banker, size_t end, double size)
{
    for (size_t node = banker->leaves + end; node > 1; node /= 2) {
        if (node % 2) {
            banker->most[node - 1] += size;
            banker->added[node - 1] += size;
        }
        renew_node(banker, node / 2);
    }
}

static double most_before(const struct banker *banker, size_t end)
{
    double most = -INFINITY;
    for (size_t node = banker->leaves + end; node > 1; node /= 2) {
        if (node % 2 && banker->most[node - 1] > most)
            most = banker->most[node - 1];
        most += banker->added[node / 2];
    }
    return most;
}

static bool reads_last(const struct banker *banker, size_t item, size_t step)
{
    return lists_at(banker->readers, item)[banker->left[item] - 1] == step;
}

/* What `left` would be if the item's last reader started. */
static size_t left_without_last(const struct banker *banker, size_t item)
{
    size_t left = banker->left[item] - 1;
    while (left > 0 && banker->started[lists_at(banker->readers, item)[left - 1]])
        left--;
    return left;
}

/* Moves a task to the front of the order, or with a sign of -1 back: the steps that it passes hold
 * its outputs, and no longer the inputs that only it was still to read. */
static void hoist(struct banker *banker, size_t step, double rise, double sign)
{
    const struct items *items = banker->items;
    add_before(banker, step, sign * rise);
    FOR_EACH (item, items->inputs, banker->schedule.order[step]) {
        const size_t left = reads_last(banker, item, step) ? left_without_last(banker, item) : 0;
        if (left > 0)
            add_before(
                banker,
                item_gone_at(banker->schedule.graph, lists_at(banker->readers, item)[left - 1]),
                sign * items->size[item]);
    }
}

bool banker_start(struct banker *banker, size_t step, bool anyway, double *room)
{
    const struct items *items = banker->items;
    const size_t task = banker->schedule.order[step];
    double rise = sum_value(task_data(items, items->outputs, task));
    FOR_EACH (item, items->inputs, task)
        rise -= reads_last(banker, item, step) ? items->size[item] : 0;
    if (!anyway && rise > *room)
        return false;
    hoist(banker, step, rise, 1);
    if (!anyway && most_before(banker, step) > banker->cap) {
        hoist(banker, step, rise, -1);
        *room = banker->cap - most_before(banker, step);
        return false;
    }
    FOR_EACH (item, items->inputs, task)
        if (reads_last(banker, item, step))
            banker->left[item] = left_without_last(banker, item);
    banker->started[step] = true;
    banker->most[banker->leaves + step] = -INFINITY;
    add_before(banker, step, 0);
    return true;
}
