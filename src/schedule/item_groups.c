#include "schedule/item_groups.h"

#include "base/sort.h"
#include "base/sum.h"

/* What tells groups apart, the most important first. */
enum {
    KEY_KIND,
    KEY_PLACE, /* 0 without one */
    KEY_WAIT,  /* the number of kinds, for an item that is kept */
    KEY_ITEM,
    KEY_COUNT,
};

struct member {
    size_t keys[KEY_COUNT];
    double size;
    const char *where;
};

static bool member_before(const void *members, size_t a, size_t b)
{
    const size_t *first = ((const struct member *)members)[a].keys;
    const size_t *second = ((const struct member *)members)[b].keys;
    size_t key = 0;
    while (key + 1 < KEY_COUNT && first[key] == second[key])
        key++;
    return first[key] < second[key];
}

static struct member member_of(const struct item_list *list, size_t item, struct string_set *places)
{
    const struct items *items = &list->graph->items[list->model];
    const size_t freed_at =
        list->schedule ? list->schedule->profile[list->model].freed_at[item] : NONE;
    const char *where = item_origin(list->graph, list->model, item);
    return (struct member){
        {kind_of_item(list->kinds, items, item), where ? 1 + string_set_add(places, where) : 0,
         freed_at == NONE ? list->kinds->count
                          : list->kinds->of_task[list->schedule->order[freed_at]],
         item},
        items->size[item],
        where};
}

/* `waiting` is a zero for each value of KEY_WAIT, before and after. */
static struct item_group gather(const struct member *members, const size_t *ranked, size_t count,
                                double *waiting)
{
    const struct member *largest = &members[ranked[0]];
    struct item_group group = {
        .kind = largest->keys[KEY_KIND], .item_count = count, .waits_for = largest->keys[KEY_WAIT]};
    struct sum size = {0};
    double from_place = 0;
    double most = -1;
    for (size_t i = 0; i < count; i++) {
        const struct member *member = &members[ranked[i]];
        const bool new_place =
            i == 0 || members[ranked[i - 1]].keys[KEY_PLACE] != member->keys[KEY_PLACE];
        sum_add(&size, member->size);
        largest = member->size > largest->size ? member : largest;
        waiting[member->keys[KEY_WAIT]] += member->size;
        if (waiting[member->keys[KEY_WAIT]] > waiting[group.waits_for])
            group.waits_for = member->keys[KEY_WAIT];
        group.where_count += new_place && member->where;
        from_place = (new_place ? 0 : from_place) + member->size;
        if (member->where && from_place > most) {
            most = from_place;
            group.where = member->where;
        }
    }
    for (size_t i = 0; i < count; i++)
        waiting[members[ranked[i]].keys[KEY_WAIT]] = 0;
    group.size = sum_value(size);
    group.largest = largest->keys[KEY_ITEM];
    return group;
}

static bool belong_together(const struct member *a, const struct member *b, enum grouping by)
{
    if (by == GROUP_BY_ITEM || a->keys[KEY_KIND] != b->keys[KEY_KIND])
        return false;
    return by == GROUP_BY_KIND ||
           (a->keys[KEY_PLACE] == b->keys[KEY_PLACE] && a->keys[KEY_WAIT] == b->keys[KEY_WAIT]);
}

static bool is_larger(const void *groups, size_t a, size_t b)
{
    return ((const struct item_group *)groups)[a].size >
           ((const struct item_group *)groups)[b].size;
}

struct item_groups item_groups_of(const struct item_list *items, size_t kind, enum grouping by)
{
    struct string_set places = {0};
    struct member *members = NEW(struct member, items->count);
    size_t count = 0;
    for (size_t i = 0; i < items->count; i++) {
        members[count] = member_of(items, items->items[i], &places);
        count += kind == NONE || members[count].keys[KEY_KIND] == kind;
    }
    size_t *ranked = sorted_indices(count, member_before, members);
    struct item_group *groups = NEW(struct item_group, count);
    double *waiting = NEW(double, items->kinds->count + 1);
    size_t group_count = 0;
    for (size_t first = 0, end = 1; first < count; end++) {
        if (end < count && belong_together(&members[ranked[first]], &members[ranked[end]], by))
            continue;
        struct item_group *group = &groups[group_count++];
        *group = gather(members, ranked + first, end - first, waiting);
        group->waits_for = group->waits_for == items->kinds->count ? NONE : group->waits_for;
        first = end;
    }
    free(waiting);
    free(ranked);
    free(members);
    string_set_free(&places);
    sort_array(groups, group_count, sizeof *groups, is_larger, groups);
    return (struct item_groups){group_count, groups};
}

void item_group_describe(struct text *text, const struct item_list *items,
                         const struct item_group *group)
{
    const struct graph *graph = items->graph;
    if (group->item_count > 1)
        text_printf(text, "%zu items of %s", group->item_count,
                    kind_label(items->kinds, group->kind));
    else
        text_printf(text, "%s%s", graph->node_count > 0 ? "" : "the data of ",
                    item_label(graph, items->model, group->largest));
    text_printf(text, " (%s", number_brief(group->size, graph->size_unit).text);
    if (group->where)
        text_printf(text, ", %s%s", group->where, group->where_count > 1 ? " and elsewhere" : "");
    text_add(text, ")");
}
