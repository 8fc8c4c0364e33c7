#include "cli/common/peak_output.h"

#include "cli/common/table.h"
#include "explore/reason/wording.h"
#include "io/text/amounts.h"

#define MOST_LISTED 10

void peak_print(FILE *out, const struct schedule *schedule, enum model model,
                const struct kinds *kinds, const struct peak_floor *floor)
{
    const struct graph *graph = schedule->graph;
    const struct totals totals = schedule->profile[model].totals;
    const enum grouping by = kinds->telling ? GROUP_BY_KIND : GROUP_BY_ITEM;
    const struct item_groups groups = peak_groups(schedule, model, kinds, NONE, by);
    const size_t listed = min_size(groups.count, MOST_LISTED);
    bool placed = false;
    double rest = 0;
    for (size_t i = 0; i < groups.count; i++) {
        placed |= i < listed && groups.list[i].where;
        rest += i < listed ? 0 : groups.list[i].size;
    }
    fprintf(out, "\nHeld at the peak, at step %zu, while %s runs:%s\n", totals.peak_step + 1,
            graph_label(graph, schedule->order[totals.peak_step]), listed > 0 ? "" : " nothing.");
    struct table table = {.alignment = placed ? "rllrrl" : "rllrr"};
    if (listed > 0)
        TABLE_ROW(&table, "  items", kinds->telling ? "of kind" : "of", "wait for", "in all",
                  "share", "where");
    for (const struct item_group *group = groups.list; group < groups.list + listed; group++)
        TABLE_ROW(&table, group->item_count > 0 ? number_exact((double)group->item_count).text : "",
                  peak_group_label(schedule, model, kinds, group, by),
                  peak_group_wait(schedule, model, kinds, group, by),
                  size_text(graph, group->size).text,
                  number_percent(group->size / totals.peak).text,
                  say_where(group->where, group->where_count).text);
    table_print(&table, out);
    if (listed < groups.count)
        fprintf(out, "  and %zu more: %s\n", groups.count - listed, size_text(graph, rest).text);
    fprintf(out, "\n%s\n", floor->words.data);
    free(groups.list);
}

static void put_group(struct json *json, const struct kinds *kinds, const struct item_group *group)
{
    json_put_string(json, "kind",
                    group->kind == KIND_SCRATCH ? "scratch" : kind_name(kinds, group->kind));
    json_put_number(json, "size", group->size);
    json_put_count(json, "items", group->item_count);
    json_put_string(json, "where", group->where);
}

/* `places` are those of all kinds, and `of_kind` lists each kind's. */
static void put_places(struct json *json, const struct kinds *kinds,
                       const struct item_groups *places, struct lists of_kind, size_t kind)
{
    FOR_EACH (place, of_kind, kind) {
        json_open(json, NULL, '{');
        put_group(json, kinds, &places->list[place]);
        json_put_string(json, "waits_for", kind_name(kinds, places->list[place].waits_for));
        json_close(json, '}');
    }
}

static void put_at_peak(struct json *json, const struct schedule *schedule, enum model model,
                        const struct kinds *kinds)
{
    const struct item_groups groups = peak_groups(schedule, model, kinds, NONE, GROUP_BY_KIND);
    const struct item_groups places = peak_groups(schedule, model, kinds, NONE, GROUP_BY_PLACE);
    size_t *kind_of_place = NEW(size_t, places.count);
    for (size_t i = 0; i < places.count; i++)
        kind_of_place[i] = min_size(places.list[i].kind, kinds->count);
    struct lists of_kind = lists_group(kinds->count + 1, kind_of_place, NULL, places.count);
    json_open(json, "at_peak", '[');
    for (const struct item_group *group = groups.list; group < groups.list + groups.count;
         group++) {
        const bool scratch = group->kind == KIND_SCRATCH;
        json_open(json, NULL, '{');
        put_group(json, kinds, group);
        json_put_string(json, "waits_for", scratch ? NULL : kind_name(kinds, group->waits_for));
        json_open(json, "places", '[');
        if (!scratch)
            put_places(json, kinds, &places, of_kind, group->kind);
        json_close(json, ']');
        json_close(json, '}');
    }
    json_close(json, ']');
    lists_free(&of_kind);
    free(kind_of_place);
    free(places.list);
    free(groups.list);
}

void peak_json(struct json *json, const struct schedule *schedule, enum model model,
               const struct kinds *kinds, const struct peak_floor *floor)
{
    put_at_peak(json, schedule, model, kinds);
    if (!floor) {
        json_put_string(json, "must_hold", NULL);
        return;
    }
    const struct bottleneck *bottleneck = &floor->bottleneck;
    const struct item_list items = {schedule->graph,       model, kinds, NULL, bottleneck->items,
                                    bottleneck->item_count};
    const struct item_groups groups = item_groups_of(&items, NONE, GROUP_BY_KIND);
    json_open(json, "must_hold", '{');
    json_put_number(json, "peak_lower_bound", floor->bound);
    json_put_number(json, "size", bottleneck->size);
    json_put_string(json, "task",
                    bottleneck->size > 0 ? graph_name(schedule->graph, bottleneck->task) : NULL);
    json_put_string(json, "when", bottleneck->before ? "before" : "during");
    json_put_number(json, "scratch", bottleneck->scratch);
    json_open(json, "kinds", '[');
    for (size_t i = 0; i < groups.count; i++) {
        json_open(json, NULL, '{');
        put_group(json, kinds, &groups.list[i]);
        json_close(json, '}');
    }
    json_close(json, ']');
    json_put_string(json, "text", floor->words.data);
    json_close(json, '}');
    free(groups.list);
}
