#include "explore/edit/moved.h"

#include "algo/chains/min_cut.h"
#include "algo/chains/split_point.h"
#include "base/increasing.h"
#include "base/words.h"
#include "explore/session/translate.h"

#define MOST_NAMED 3

struct versions {
    const struct schedule *before;
    const struct schedule *now;
    size_t *old_task; /* of a task of the new graph, or NONE */
};

static struct excerpt label_of(const struct schedule *schedule, size_t task)
{
    return excerpt(graph_label(schedule->graph, task));
}

static void add_cost(struct text *text, const struct versions *versions, enum model model)
{
    const enum unit unit = graph_cost_unit(versions->now->graph);
    const double before = versions->before->profile[model].totals.cost;
    const double now = versions->now->profile[model].totals.cost;
    text_printf(text, "%s %s%s", model_name(model), now == before ? "stays " : "",
                number_brief(now, unit).text);
    if (now != before)
        text_printf(text, " (%s)", number_signed(number_brief(now - before, unit)).text);
}

/* The fewest tasks whose moves lead from one order to the other. */
static void add_moves(struct text *text, const struct versions *versions)
{
    const struct schedule *now = versions->now;
    size_t *tasks = NEW(size_t, now->graph->task_count);
    size_t *old_steps = NEW(size_t, now->graph->task_count);
    size_t count = 0;
    for (size_t step = 0; step < now->graph->task_count; step++) {
        const size_t old = versions->old_task[tasks[count] = now->order[step]];
        if (old != NONE)
            old_steps[count++] = versions->before->step_of[old];
    }
    bool *stays = NEW(bool, count);
    const size_t moved = count > 0 ? count - mark_longest_increasing(old_steps, count, stays) : 0;
    text_add(text, "; ");
    for (size_t i = 0, named = 0; i < count && moved <= MOST_NAMED; i++) {
        if (stays[i])
            continue;
        if (named++ > 0)
            text_add(text, named == moved ? " and " : ", ");
        text_add(text, label_of(now, tasks[i]).text);
        if (moved == 1)
            text_printf(text, " moved to step %zu", now->step_of[tasks[i]] + 1);
    }
    if (moved > MOST_NAMED)
        text_printf(text, "%zu tasks", moved);
    text_add(text, moved == 0 ? "no task" : "");
    text_add(text, moved == 1 ? "." : " moved.");
    free(stays);
    free(old_steps);
    free(tasks);
}

static size_t split_of(const struct schedule *schedule)
{
    return split_point_find(schedule->graph, MODEL_WSC, schedule->order, &NO_FINDINGS);
}

static void add_split(struct text *text, const struct versions *versions)
{
    const size_t before = split_of(versions->before);
    const size_t now = split_of(versions->now);
    if (now == NONE) {
        text_add(text, before == NONE ? "" : " The order has no phases now.");
        return;
    }
    const size_t head = versions->now->order[now];
    const size_t old_head = before == NONE ? NONE : versions->before->order[before];
    const bool same = before == now && versions->old_task[head] == old_head;
    text_printf(text, " Phase 1 %s ends with %s, step %zu", same ? "still" : "now",
                label_of(versions->now, head).text, now + 1);
    if (!same && before != NONE)
        text_printf(text, " (was %s, step %zu)", label_of(versions->before, old_head).text,
                    before + 1);
    text_add(text, ".");
}

/* The task after which a chain is cut. */
static size_t cut_after(const struct min_cut *min_cut, size_t chain)
{
    return lane_task_before(&min_cut->lanes.chains, chain, min_cut->cut.length[chain]);
}

/* The first chain that is cut elsewhere than before, or NONE. */
static size_t first_moved_chain(const struct versions *versions, const struct min_cut *before,
                                const struct min_cut *now)
{
    for (size_t chain = 0; chain < now->lanes.chains.count; chain++) {
        const size_t old = versions->old_task[lanes_task(&now->lanes, chain, 0)];
        const size_t old_chain = old == NONE ? NONE : before->lanes.chains.chain_of[old];
        if (old_chain != NONE &&
            versions->old_task[cut_after(now, chain)] != cut_after(before, old_chain))
            return chain;
    }
    return NONE;
}

static void add_min_cut(struct text *text, const struct versions *versions)
{
    const enum unit unit = versions->now->graph->size_unit;
    struct min_cut before;
    struct min_cut now;
    const bool had = min_cut_find(versions->before->graph, &before, NULL);
    if (min_cut_find(versions->now->graph, &now, NULL)) {
        const size_t chain = had ? first_moved_chain(versions, &before, &now) : NONE;
        text_add(text, " The min-cut ");
        if (chain != NONE) {
            const size_t to = lane_task(&now.lanes.chains, chain, now.cut.length[chain]);
            text_printf(text, "moved to %s -> %s, and ",
                        label_of(versions->now, cut_after(&now, chain)).text,
                        label_of(versions->now, to).text);
        }
        text_printf(text, "%sweighs %s", had && before.weight == now.weight ? "still " : "",
                    number_brief(now.weight, unit).text);
        if (had && before.weight != now.weight)
            text_printf(text, " (was %s)", number_brief(before.weight, unit).text);
        text_add(text, ".");
        min_cut_free(&now);
    } else if (had) {
        text_add(text, " This is no pumpkin now, so it has no min-cut.");
    }
    min_cut_free(&before);
}

void narrate_moved(struct text *text, const struct schedule *before, const struct schedule *now,
                   enum model model)
{
    const struct versions versions = {before, now, match_tasks(now->graph, before->graph)};
    add_cost(text, &versions, model);
    add_moves(text, &versions);
    (model == MODEL_WSC ? add_split : add_min_cut)(text, &versions);
    free(versions.old_task);
}
