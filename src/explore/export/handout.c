#include "explore/export/handout.h"

#include "algo/registry/algorithms.h"
#include "base/sort.h"
#include "explore/export/drawing.h"
#include "explore/reason/wording.h"
#include "explore/walk/lifetimes.h"
#include "explore/walk/narrative.h"

#define NAME_ROOM 14.0

void handout_sentence(struct text *text, const struct handout *handout, size_t step)
{
    struct session at_step = *handout->session;
    at_step.step = step;
    narrate_step_within(text, &at_step, (struct split_point){handout->figure.split_point, ""},
                        SIZE_MAX);
}

void handout_summary(struct text *text, const struct handout *handout)
{
    const struct graph *graph = handout->session->graph;
    narrate_shape(text, graph);
    text_printf(text, ", %zu task%s, %s%s; ", graph->task_count, plural(graph->task_count),
                model_description(handout->figure.timeline.model),
                graph->free_rule == FREE_AT_END ? ", freed as the last reader ends" : "");
    if (session_has_workers(handout->session))
        text_printf(text, "%zu worker%s; ", schedule_workers(&handout->session->schedule),
                    plural(schedule_workers(&handout->session->schedule)));
    text_add(text,
             algorithm_find(origin_label(&handout->session->origin)) ? "order by " : "order ");
    /* "Best known" would say little on a page, whose reader cannot see what else was tried. */
    if (session_is_optimal(handout->session) || session_knows_better(handout->session))
        narrate_standing(text, handout->session);
    else
        text_add(text, handout->figure.algorithm);
}

const char *handout_side(const struct handout *handout, size_t step)
{
    const size_t split = handout->figure.split_point;
    if (split == NONE)
        return "";
    if (handout->figure.timeline.model == MODEL_WSC)
        return step <= split ? "phase 1" : "phase 2";
    if (step == split)
        return "at the min-cut";
    return step < split ? "before the min-cut" : "after the min-cut";
}

struct phrase handout_item_name(const struct handout *handout, size_t item)
{
    const struct graph *graph = handout->session->graph;
    const enum model model = handout->figure.timeline.model;
    const struct items *items = &graph->items[model];
    const char *name = item_label(graph, model, item);
    if (model == MODEL_WSC || item_is_kept(items, item))
        return drawing_short_name(name, 2 * NAME_ROOM);
    const char *reader = graph_label(graph, *lists_at(items->consumers, item));
    return phrase_of("%s → %s", drawing_short_name(name, NAME_ROOM).text,
                     drawing_short_name(reader, NAME_ROOM).text);
}

struct phrase handout_item_fate(const struct handout *handout, size_t item)
{
    const struct session *session = handout->session;
    const size_t step = session_profile(session)->freed_at[item];
    if (step == NONE)
        return phrase_of("kept to the end");
    const char *reader = graph_label(session->graph, session->schedule.order[step]);
    if (session_has_workers(session))
        return phrase_of(
            "until %s %s, at %s", drawing_short_name(reader, NAME_ROOM).text,
            freeing_verb(session->graph),
            say_time(session->graph, schedule_item_end(&session->schedule, session->model, item))
                .text);
    return phrase_of("until %s %s, step %zu", drawing_short_name(reader, NAME_ROOM).text,
                     freeing_verb(session->graph), step + 1);
}

size_t *handout_items(const struct handout *handout, size_t *count)
{
    const struct items *items = &handout->session->graph->items[handout->figure.timeline.model];
    size_t *ranked = sorted_indices(items->count, by_decreasing_key, items->size);
    *count = items->count;
    while (*count > 0 && items->size[ranked[*count - 1]] == 0)
        --*count;
    return ranked;
}
