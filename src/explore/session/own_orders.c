#include "explore/session/own_orders.h"

#include "base/text.h"
#include "explore/session/translate.h"
#include "io/file/path.h"

#include <string.h>

static bool same_path(const char *a, const char *b)
{
    return a && b ? strcmp(a, b) == 0 : a == b;
}

static char *name_for(const struct own_orders *orders, const char *path)
{
    if (!path)
        return alloc_string(RECORDED);
    bool taken = false;
    for (size_t i = 0; i < orders->count; i++)
        taken |=
            orders->list[i].path && strcmp(path_title(orders->list[i].path), path_title(path)) == 0;
    struct text name = text_printable(taken ? path : path_title(path));
    return name.data;
}

struct own_order *own_orders_put(struct own_orders *orders, const struct graph *graph,
                                 const char *path, const size_t *order)
{
    size_t index = 0;
    while (index < orders->count && !same_path(orders->list[index].path, path))
        index++;
    if (index == orders->count) {
        size_t capacity = orders->count;
        RESERVE(orders->list, capacity, orders->count + 1);
        orders->list[index] =
            (struct own_order){path ? alloc_string(path) : NULL, name_for(orders, path), NULL, {0}};
        orders->count++;
    }
    free(orders->list[index].order);
    orders->list[index].order = COPY(size_t, order, graph->task_count);
    placing_free(&orders->list[index].placing);
    return &orders->list[index];
}

struct own_orders own_orders_translate(const struct own_orders *orders, const struct graph *old,
                                       const struct graph *graph)
{
    struct own_orders fitted = {0};
    for (size_t i = 0; i < orders->count; i++) {
        size_t *order = order_translate(old, orders->list[i].order, graph).order;
        own_orders_put(&fitted, graph, orders->list[i].path, order);
        free(order);
    }
    return fitted;
}

void own_orders_free(struct own_orders *orders)
{
    for (size_t i = 0; i < orders->count; i++) {
        free(orders->list[i].path);
        free(orders->list[i].name);
        free(orders->list[i].order);
        placing_free(&orders->list[i].placing);
    }
    free(orders->list);
    *orders = (struct own_orders){0};
}
