#include "explore/walk/lifetimes.h"

#include "algo/core/floors.h"
#include "base/words.h"
#include "explore/reason/wording.h"
#include "schedule/waits.h"
#include <math.h>

struct lifetime lifetime_of(const struct schedule *schedule, enum model model, size_t item)
{
    const struct graph *graph = schedule->graph;
    const size_t freed_at = schedule->profile[model].freed_at[item];
    const struct life_span span = schedule_lifetime(schedule, model, item);
    return (struct lifetime){.label = item_label(graph, model, item),
                             .producer = graph->items[model].producer[item],
                             .last_consumer = freed_at == NONE ? NONE : schedule->order[freed_at],
                             .made_at = span.first,
                             .freed_at = min_size(freed_at, graph->task_count - 1),
                             .gone_at = span.end,
                             .size = graph->items[model].size[item],
                             .time = schedule_item_time(schedule, model, item),
                             .cost = schedule_item_cost(schedule, model, item)};
}

const char *lifetime_waits_for(const struct graph *graph, const struct lifetime *life)
{
    if (life->last_consumer != NONE)
        return graph_label(graph, life->last_consumer);
    return life->producer == NONE ? MARK_FIXED : MARK_KEPT;
}

struct phrase lifetime_phrase(const struct graph *graph, const struct lifetime *life)
{
    const struct number_text size = say_size(graph, life->size);
    return graph->node_count > 0
               ? phrase_of("%s (%s)", excerpt(life->label).text, size.text)
               : phrase_of("the %s from %s", size.text, excerpt(life->label).text);
}

struct fixed_cost fixed_cost_of(const struct graph *graph, enum model model)
{
    const struct items *items = &graph->items[model];
    struct sum inputs = {0};
    for (size_t item = 0; items->initial > 0 && item < items->count; item++)
        if (items->producer[item] == NONE && item_is_kept(items, item))
            sum_add(&inputs, items->size[item]);
    return (struct fixed_cost){scratch_cost(graph), sum_value(inputs) * graph->makespan};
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
        schedule_init_run(&lifetimes->best, session->graph, best->order, &best->placing);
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
    if (life.producer == NONE)
        text_printf(text, "%s is an input", lifetime_phrase(graph, &life).text);
    else
        text_printf(text, "%s makes %s at step %zu", graph_label(graph, life.producer),
                    graph->node_count > 0 ? lifetime_phrase(graph, &life).text
                                          : say_size(graph, life.size).text,
                    life.made_at + 1);
    text_printf(text, ", held for %s until ", say_time(graph, life.time).text);
    if (life.last_consumer == NONE) {
        text_add(text, life.producer == NONE ? "the end, in every order." : "the end.");
        if (life.producer == NONE)
            return;
    } else {
        text_add(text, graph_label(graph, life.last_consumer));
        if (consumers > 1)
            text_printf(text, ", the last of %zu consumers,", consumers);
        text_printf(text, " %s at step %zu.", freeing_verb(graph), life.freed_at + 1);
    }
    if (lifetimes->best.graph)
        text_printf(
            text, " The best order holds it for %s.",
            say_time(graph, schedule_item_time(&lifetimes->best, session->model, item)).text);
}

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
