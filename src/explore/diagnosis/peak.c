#include "explore/diagnosis/peak.h"

#include "explore/reason/wording.h"

#include <math.h>

static void add_scratch(struct item_groups *groups, const struct schedule *schedule, size_t step)
{
    const size_t task = schedule->order[step];
    const double scratch = schedule_scratch(schedule, step);
    const char *where =
        scratch == schedule->graph->scratch[task] ? graph_where(schedule->graph, task) : NULL;
    size_t capacity = groups->count;
    size_t place = groups->count++;
    RESERVE(groups->list, capacity, groups->count);
    for (; place > 0 && groups->list[place - 1].size < scratch; place--)
        groups->list[place] = groups->list[place - 1];
    groups->list[place] = (struct item_group){.kind = KIND_SCRATCH,
                                              .size = scratch,
                                              .largest = NONE,
                                              .waits_for = NONE,
                                              .where = where,
                                              .where_count = where != NULL};
}

struct item_groups peak_groups(const struct schedule *schedule, enum model model,
                               const struct kinds *kinds, size_t kind, enum grouping by)
{
    const struct graph *graph = schedule->graph;
    const struct items *items = &graph->items[model];
    const size_t step = schedule->profile[model].totals.peak_step;
    size_t *held = NEW(size_t, items->count);
    struct item_list list = {graph, model, kinds, schedule, held, 0};
    for (size_t item = 0; item < items->count; item++)
        if (items->size[item] > 0 && schedule_holds(schedule, model, item, step))
            held[list.count++] = item;
    struct item_groups groups = item_groups_of(&list, kind, by);
    free(held);
    if (kind == NONE && schedule_scratch(schedule, step) > 0)
        add_scratch(&groups, schedule, step);
    return groups;
}

const char *peak_group_label(const struct schedule *schedule, enum model model,
                             const struct kinds *kinds, const struct item_group *group,
                             enum grouping by)
{
    if (group->kind == KIND_SCRATCH)
        return "scratch";
    return by == GROUP_BY_ITEM ? item_label(schedule->graph, model, group->largest)
                               : kind_label(kinds, group->kind);
}

const char *peak_group_wait(const struct schedule *schedule, enum model model,
                            const struct kinds *kinds, const struct item_group *group,
                            enum grouping by)
{
    const struct profile *profile = &schedule->profile[model];
    if (group->kind == KIND_SCRATCH)
        return graph_label(schedule->graph, schedule->order[profile->totals.peak_step]);
    if (by != GROUP_BY_ITEM || group->waits_for == NONE)
        return kind_label(kinds, group->waits_for);
    return graph_label(schedule->graph, schedule->order[profile->freed_at[group->largest]]);
}

static void tell_floor(struct peak_floor *floor, const struct diagnosis_request *request)
{
    const struct graph *graph = request->schedule->graph;
    const double peak = request->schedule->profile[request->model].totals.peak;
    text_printf(&floor->words, "No order has a peak below %s", say_size(graph, floor->bound).text);
    if (floor->bottleneck.size > 0) {
        struct kinds own = request->kinds ? (struct kinds){0} : kinds_find(graph);
        text_add(&floor->words, number_less(floor->bottleneck.size, floor->bound) ? "; " : ": ");
        bottleneck_describe(&floor->words, graph, request->model,
                            request->kinds ? request->kinds : &own, &floor->bottleneck);
        kinds_free(&own);
    }
    text_add(&floor->words, ".");
    if (!number_within_cap(floor->bound, diagnosis_limit(request)))
        text_add(&floor->words, " So no order keeps the limit: change the program, or raise it.");
    else if (peak > 0 && graph->unknown_sizes == 0 && number_within_cap(peak, floor->bound))
        text_add(&floor->words, " So no order helps the peak: only a change to the program can.");
}

struct peak_floor peak_floor_find(const struct diagnosis_request *request)
{
    struct request search = request_for(request->schedule->graph, request->model);
    search.start = request->best;
    search.monitor = request->monitor;
    struct peak_floor floor = {.bottleneck = bottleneck_find(&search)};
    const double peak = request->schedule->profile[request->model].totals.peak;
    floor.bound = fmin(fmax(request->peak_bound, floor.bottleneck.size), peak);
    tell_floor(&floor, request);
    return floor;
}

void peak_floor_free(struct peak_floor *floor)
{
    free(floor->bottleneck.items);
    text_free(&floor->words);
    *floor = (struct peak_floor){0};
}
