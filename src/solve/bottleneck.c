#include "solve/bottleneck.h"

#include "algo/bound/wavefront.h"
#include "schedule/item_groups.h"

#include <math.h>

/* Of the effort of the wavefront bound: about a fifth of a second. Of a time limit it is the part
 * by which a command may overrun it. */
#define SHARE_OF_EFFORT 0.02
#define SHARE_OF_TIME 0.05
#define MOST_NAMED_GROUPS 3

/* Takes the least cut at that moment if it is higher. */
static void try_moment(const struct request *request, size_t task, bool before,
                       struct bottleneck *highest)
{
    struct least_cut cut;
    if (!(before ? least_cut_before : least_cut_at)(request, task, &cut))
        return;
    if (cut.memory <= highest->size) {
        least_cut_free(&cut);
        return;
    }
    free(cut.started);
    free(highest->items);
    *highest = (struct bottleneck){.size = cut.memory,
                                   .task = task,
                                   .before = before,
                                   .scratch = before ? 0 : request->graph->scratch[task],
                                   .items = cut.items,
                                   .item_count = cut.item_count};
}

struct bottleneck bottleneck_find(const struct request *request)
{
    struct request search = *request;
    search.effort *= SHARE_OF_EFFORT;
    search.time_limit *= SHARE_OF_TIME;
    search.deadline = 0;
    const struct request timed = request_timed(&search);
    struct wavefront wavefront = wavefront_of(&timed);
    struct bottleneck highest = {0};
    search.time_limit = 0;
    try_moment(&search, wavefront.highest.first, wavefront.highest.moment == MOMENT_BEFORE,
               &highest);
    wavefront_free(&wavefront);
    /* Where a good order has its peak, it often has no choice. */
    if (request->start)
        try_moment(&search, request->start[request_totals(request, request->start).peak_step],
                   false, &highest);
    return highest;
}

void bottleneck_describe(struct text *text, const struct graph *graph, enum model model,
                         const struct kinds *kinds, const struct bottleneck *bottleneck)
{
    const struct item_list items = {
        graph, model, kinds, NULL, bottleneck->items, bottleneck->item_count};
    const struct item_groups groups =
        item_groups_of(&items, NONE, kinds->telling ? GROUP_BY_KIND : GROUP_BY_ITEM);
    const size_t named = groups.count > MOST_NAMED_GROUPS ? MOST_NAMED_GROUPS - 1 : groups.count;
    const size_t parts = named + (named < groups.count) + (bottleneck->scratch > 0);
    text_printf(text, bottleneck->before ? "just before %s starts" : "while %s runs",
                graph_label(graph, bottleneck->task));
    text_printf(text, ", every order holds at least %s, at best",
                number_brief(bottleneck->size, graph->size_unit).text);
    struct item_group rest = {0};
    for (size_t i = named; i < groups.count; i++) {
        rest.item_count += groups.list[i].item_count;
        rest.size += groups.list[i].size;
    }
    for (size_t part = 0; part < parts; part++) {
        if (part > 0)
            text_add(text, part + 1 == parts ? " and" : ",");
        text_add(text, " ");
        if (part < named)
            item_group_describe(text, &items, &groups.list[part]);
        else if (part == named && rest.item_count > 0)
            text_printf(text, "%zu other items (%s)", rest.item_count,
                        number_brief(rest.size, graph->size_unit).text);
        else
            text_printf(text, "its scratch (%s)",
                        number_brief(bottleneck->scratch, graph->size_unit).text);
    }
    free(groups.list);
}

void bottleneck_explain_refusal(const struct algorithm *algorithm, const struct request *request,
                                struct error *error)
{
    if (isinf(request->max_peak) ||
        algorithm->fit(request->graph, request->model, NULL) == FIT_NONE)
        return;
    const struct bottleneck bottleneck = bottleneck_find(request);
    if (bottleneck.size > 0) {
        struct kinds kinds = kinds_find(request->graph);
        struct text text = {0};
        text_printf(&text, "%s. A lower bound on the peak: ", error->message);
        bottleneck_describe(&text, request->graph, request->model, &kinds, &bottleneck);
        error_set(error, "%s", text.data);
        text_free(&text);
        kinds_free(&kinds);
    }
    free(bottleneck.items);
}
