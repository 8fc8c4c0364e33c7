#include "explore/walk/narrative.h"

#include "algo/chains/split_point.h"
#include "graph/shape.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

struct split_point split_point_of(const struct session *session)
{
    const struct findings findings = session_findings(session);
    return (struct split_point){
        split_point_find(session->graph, session->model, session->schedule.order, &findings),
        session->model == MODEL_WSC ? "phase 2" : "min-cut"};
}

static struct number_text size_text(const struct session *session, double size)
{
    const bool long_one = session->graph->size_unit == UNIT_NONE && fabs(size) >= 1e7;
    return (long_one ? number_brief : number_readable)(size, session->graph->size_unit);
}

struct label {
    char text[32];
};

/* A sentence has no room for the middle of a long name. */
static struct label label_of(const struct session *session, size_t task)
{
    const char *whole = graph_label(session->graph, task);
    struct label label;
    const size_t length = strlen(whole);
    size_t head = length < sizeof label.text ? length : 12;
    size_t tail = length < sizeof label.text ? length : length - 12;
    while ((whole[head] & 0xC0) == 0x80)
        head--;
    while ((whole[tail] & 0xC0) == 0x80)
        tail++;
    snprintf(label.text, sizeof label.text, "%.*s%s%s", (int)head, whole, head < tail ? "…" : "",
             whole + tail);
    return label;
}

static struct label label_at(const struct session *session, size_t step)
{
    return label_of(session, session->schedule.order[step]);
}

static void add_effect(struct text *text, const struct session *session)
{
    const struct items *items = &session->graph->items[session->model];
    const size_t task = session_task(session);
    double made = 0;
    double freed = 0;
    size_t freed_count = 0;
    size_t source = NONE;
    FOR_EACH (item, items->outputs, task)
        made += items->size[item];
    FOR_EACH (item, items->inputs, task) {
        if (session_profile(session)->freed_at[item] == session->step && items->size[item] > 0) {
            freed += items->size[item];
            freed_count++;
            source = items->producer[item];
        }
    }
    text_printf(text, "%s ", label_of(session, task).text);
    if (freed_count == 1)
        text_printf(text, "frees the %s from %s", size_text(session, freed).text,
                    label_of(session, source).text);
    else if (freed_count > 1)
        text_printf(text, "frees %s in %zu items", size_text(session, freed).text, freed_count);
    if (made > 0)
        text_printf(text, "%sadds %s", freed_count ? " and " : "", size_text(session, made).text);
    text_add(text, made > 0 || freed_count ? "." : "adds nothing and frees nothing.");
}

static bool add_split_point(struct text *text, const struct session *session,
                            struct split_point split_point)
{
    const size_t step = session->step;
    if (split_point.step == NONE || step > split_point.step)
        return false;
    if (session->model == MODEL_WLA) {
        if (step == split_point.step)
            text_add(text, " This is the min-cut: every chain now holds its lightest edge.");
        return step == split_point.step;
    }
    if (step == split_point.step)
        text_add(text, " It is the last head, so phase 1 ends here.");
    else
        text_printf(text, " The %s from %s stay until %s, the last head, starts.",
                    size_text(session, session->graph->size[session->schedule.order[0]]).text,
                    label_at(session, 0).text, label_at(session, split_point.step).text);
    return true;
}

static bool add_block(struct text *text, const struct session *session)
{
    const size_t *block_start = session_findings(session).block_start;
    const size_t step = session->step;
    const size_t count = session->graph->task_count;
    if (!block_start || step == 0 || step + 1 == count)
        return false;
    if (block_start[step] != step) {
        text_printf(text, " It is in the block that %s began, which runs unbroken.",
                    label_at(session, block_start[step]).text);
        return true;
    }
    size_t end = step + 1;
    for (size_t high = count; end < high;) {
        const size_t middle = end + (high - end) / 2;
        if (block_start[middle] == step)
            end = middle + 1;
        else
            high = middle;
    }
    const double *memory = session_profile(session)->memory;
    const double rise = memory[end - 1] - memory[step - 1];
    const double time = session->schedule.start[end] - session->schedule.start[step];
    if (end > step + 1)
        text_printf(text, " It begins a block of %zu tasks, up to %s, that", end - step,
                    label_at(session, end - 1).text);
    else
        text_add(text, " It is a block by itself, and");
    if (rise == 0)
        text_add(text, " leaves memory as it was");
    else
        text_printf(text, " %s %s in time %s", rise > 0 ? "adds" : "frees",
                    size_text(session, fabs(rise)).text,
                    number_brief(time, session->graph->time_unit).text);
    if (time > 0)
        text_printf(text, ": ratio %s", number_brief(-rise / time, UNIT_NONE).text);
    text_add(text, ". Higher ratios go first.");
    return true;
}

static bool add_rule(struct text *text, const struct session *session)
{
    static const char *const rules[][2] = {
        {"file", "comes first in the file"},
        {"greedy-mem", "leaves the least in memory"},
        {"greedy-time", "is the shortest"},
        {"greedy-ratio", "has the best ratio of memory freed to time"},
    };
    if (session->origin.edit || session->origin.model != session->model)
        return false;
    for (size_t i = 0; i < COUNT_OF(rules); i++) {
        if (strcmp(session->origin.name, rules[i][0]) == 0) {
            text_printf(text, " Of the tasks that were ready, it %s.", rules[i][1]);
            return true;
        }
    }
    return false;
}

/* Without an algorithm's reason: what becomes of the largest thing that the task made. */
static void add_outlook(struct text *text, const struct session *session)
{
    const struct items *items = &session->graph->items[session->model];
    size_t largest = NONE;
    FOR_EACH (item, items->outputs, session_task(session))
        if (items->size[item] > (largest == NONE ? 0 : items->size[largest]))
            largest = item;
    if (largest == NONE)
        return;
    const size_t freed_at = session_profile(session)->freed_at[largest];
    const bool only = lists_count(items->outputs, session_task(session)) == 1;
    text_printf(text, " Its %soutput stays until %s starts, at step %zu.", only ? "" : "largest ",
                label_at(session, freed_at).text, freed_at + 1);
}

void narrate_step(struct text *text, const struct session *session, struct split_point split_point)
{
    add_effect(text, session);
    const struct totals totals = session_profile(session)->totals;
    if (session->step == totals.peak_step && totals.peak > 0)
        text_add(text, " This is the peak.");
    if (session->step + 1 == session->graph->task_count)
        text_printf(text, " The schedule ends: on average it held %s.",
                    size_text(session, totals.average).text);
    else if (!add_split_point(text, session, split_point) && !add_block(text, session) &&
             !add_rule(text, session))
        add_outlook(text, session);
}

/* How many tasks of a list have not started, and the step of the last of them. */
static size_t count_pending(const struct session *session, struct lists lists, size_t owner,
                            size_t *last)
{
    size_t pending = 0;
    *last = 0;
    FOR_EACH (task, lists, owner) {
        pending += session->schedule.step_of[task] > session->step;
        *last = max_size(*last, session->schedule.step_of[task]);
    }
    return pending;
}

void narrate_item(struct text *text, const struct session *session, size_t item)
{
    const struct graph *graph = session->graph;
    const struct items *items = &graph->items[session->model];
    const size_t producer = items->producer[item];
    const double cost = schedule_item_cost(&session->schedule, session->model, item);
    text_printf(text, "%s made this %s at step %zu", label_of(session, producer).text,
                size_text(session, items->size[item]).text,
                session->schedule.step_of[producer] + 1);
    if (cost > 0)
        text_printf(text, "; in all it costs %s of the %s",
                    number_percent(cost / session_cost(session)).text, model_name(session->model));
    size_t last;
    const size_t readers = count_pending(session, items->consumers, item, &last);
    text_add(text, ". It waits for ");
    if (readers > 1)
        text_printf(text, "%zu tasks, the last being ", readers);
    text_printf(text, "%s (step %zu), which ", label_at(session, last).text, last + 1);
    const size_t needs =
        count_pending(session, graph->predecessors, session->schedule.order[last], &last);
    if (needs == 0)
        text_add(text, "is ready now");
    else
        text_printf(text, "waits for %s (step %zu)", label_at(session, last).text, last + 1);
    if (needs > 1)
        text_printf(text, " and %zu more", needs - 1);
    text_add(text, ".");
}

void narrate_standing(struct text *text, const struct session *session)
{
    const struct origin *origin = &session->origin;
    const struct result *best = &session->best[session->model];
    const double cost = session_cost(session);
    text_add(text, origin_label(origin));
    if (!origin->edit && origin->algorithm && origin->model != session->model)
        text_printf(text, " for %s", model_name(origin->model));
    const double excess = number_excess(cost, best->totals.cost);
    const char *reference = best->optimal ? "optimal" : "best known";
    if (session_exceeds_limit(session))
        text_printf(text, ": peak over the limit of %s",
                    number_brief(session_peak_limit(session), session->graph->size_unit).text);
    else if (excess == 0 && best->optimal)
        text_add(text, ": optimal");
    else if (isinf(excess))
        text_add(text, ": the optimum is 0");
    else if (excess > 0)
        text_printf(text, ": %s %s", number_above(excess).text, reference);
    else if (isfinite(session_peak_limit(session)))
        text_printf(text, ": best known within peak %s",
                    number_brief(session_peak_limit(session), session->graph->size_unit).text);
    else if (best->has_bound && best->lower_bound > 0)
        text_printf(text, ": at most %s optimal",
                    number_above_at_most(number_excess(cost, best->lower_bound)).text);
    else
        text_add(text, ": best known");
}

void narrate_shape(struct text *text, const struct graph *graph)
{
    if (graph->shape == SHAPE_K_CHAIN)
        text_printf(text, "%zu-chain", lists_count(graph->successors, graph->topological[0]));
    else
        text_add(text, graph->shape == SHAPE_DAG ? "DAG" : shape_name(graph->shape));
}
