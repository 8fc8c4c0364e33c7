#include "explore/walk/lifetimes.h"

struct lifetime lifetime_of(const struct schedule *schedule, enum model model, size_t item)
{
    const struct items *items = &schedule->graph->items[model];
    const size_t freed_at = schedule->profile[model].freed_at[item];
    return (struct lifetime){.producer = items->producer[item],
                             .last_consumer = schedule->order[freed_at],
                             .made_at = schedule->step_of[items->producer[item]],
                             .freed_at = freed_at,
                             .size = items->size[item],
                             .time = schedule_item_time(schedule, model, item),
                             .cost = schedule_item_cost(schedule, model, item)};
}

void lifetimes_update(struct lifetimes *lifetimes, const struct session *session, enum item_key by)
{
    if (lifetimes->revision != session->revision || lifetimes->by != by)
        ranking_update(&lifetimes->ranking, &session->schedule, session->model, by);
    lifetimes->revision = session->revision;
    lifetimes->by = by;

    const struct result *best = &session->best[session->model];
    const bool cheaper = number_less(best->totals.cost, session_cost(session));
    if (cheaper && lifetimes->best.profile[session->model].totals.cost == best->totals.cost &&
        lifetimes->best.graph)
        return;
    schedule_free(&lifetimes->best);
    if (cheaper)
        schedule_init(&lifetimes->best, session->graph, best->order);
}

void lifetimes_free(struct lifetimes *lifetimes)
{
    ranking_free(&lifetimes->ranking);
    schedule_free(&lifetimes->best);
}

void lifetimes_narrate(struct text *text, const struct lifetimes *lifetimes,
                       const struct session *session, size_t item)
{
    const struct graph *graph = session->graph;
    const struct lifetime life = lifetime_of(&session->schedule, session->model, item);
    const size_t consumers = lists_count(graph->items[session->model].consumers, item);
    text_printf(
        text, "%s makes %s at step %zu, held for %s until %s", graph_label(graph, life.producer),
        number_readable(life.size, graph->size_unit).text, life.made_at + 1,
        number_readable(life.time, graph->time_unit).text, graph_label(graph, life.last_consumer));
    if (consumers > 1)
        text_printf(text, ", the last of %zu consumers,", consumers);
    text_printf(text, " starts at step %zu.", life.freed_at + 1);
    if (lifetimes->best.graph)
        text_printf(text, " The best order holds it for %s.",
                    number_readable(schedule_item_time(&lifetimes->best, session->model, item),
                                    graph->time_unit)
                        .text);
}
