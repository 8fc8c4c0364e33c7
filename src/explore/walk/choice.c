#include "explore/walk/choice.h"

#include "algo/registry/algorithms.h"
#include "base/sort.h"
#include "explore/reason/wording.h"
#include "explore/walk/preview.h"
#include "schedule/lifetime.h"

#include <string.h>

/* How many steps ahead other ready tasks are looked for: all of them on a graph that a person
 * reads task by task, and few enough on any other that a step stays quick. */
#define STEPS_AHEAD 512

enum chosen_by chosen_by(const struct session *session)
{
    static const struct {
        const char *algorithm;
        enum chosen_by by;
    } rules[] = {{"file", CHOSEN_BY_FILE},
                 {"depth-first", CHOSEN_BY_DEPTH},
                 {"greedy-mem", CHOSEN_BY_RISE},
                 {"greedy-time", CHOSEN_BY_TIME},
                 {"greedy-ratio", CHOSEN_BY_RATIO}};
    const struct origin *origin = &session->origin;
    if (origin->edit || session_has_workers(session) || origin->model != session->model ||
        !algorithm_find(origin->name))
        return CHOSEN_BY_NOBODY;
    for (size_t i = 0; i < COUNT_OF(rules); i++)
        if (strcmp(origin->name, rules[i].algorithm) == 0)
            return rules[i].by;
    return origin->findings.block_start ? CHOSEN_BY_BLOCK : CHOSEN_BY_SEARCH;
}

static struct block steps_between(const struct session *session, size_t first, size_t end)
{
    const double *held = session_profile(session)->held;
    const double before =
        first > 0 ? held[first - 1] : session->graph->items[session->model].initial;
    return (struct block){held[end - 1] - before,
                          schedule_time_between(&session->schedule, first, end),
                          session->schedule.order + first, end - first};
}

static struct block rest_of_block(const struct session *session, size_t from)
{
    const size_t *block_start = session->origin.findings.block_start;
    const size_t end = count_below(block_start, session->graph->task_count, block_start[from] + 1);
    return steps_between(session, from, end);
}

/* Whether each task of a list is among the first `started`, or is at a step from `first` up to
 * `end`. */
static bool have_started(const struct schedule *schedule, struct lists lists, size_t owner,
                         size_t started, size_t first, size_t end)
{
    FOR_EACH (task, lists, owner) {
        const size_t step = schedule->step_of[task];
        if (step >= started && (step < first || step >= end))
            return false;
    }
    return true;
}

/* A block may go on past a task that also waits for another branch. Now it could not. */
static struct block block_so_far(const struct session *session, size_t started, size_t from)
{
    const struct schedule *schedule = &session->schedule;
    const struct block whole = rest_of_block(session, from);
    for (size_t step = from + 1; step < from + min_size(whole.count, STEPS_AHEAD); step++)
        if (!have_started(schedule, session->graph->predecessors, schedule->order[step], started,
                          from, step))
            return steps_between(session, from, step);
    return whole;
}

struct block choice_weighed(const struct session *session, size_t started, size_t from)
{
    if (session_findings(session).block_start)
        return block_so_far(session, started, from);
    const struct schedule *schedule = &session->schedule;
    const struct items *items = &session->graph->items[session->model];
    const size_t task = schedule->order[from];
    struct sum rise = task_data(items, items->outputs, task);
    FOR_EACH (item, items->inputs, task)
        if (session_profile(session)->freed_at[item] == from &&
            have_started(schedule, items->consumers, item, started, from, from + 1))
            sum_add(&rise, -items->size[item]);
    return (struct block){sum_value(rise), session->graph->time[task], schedule->order + from, 1};
}

const char *choice_heading(enum chosen_by by)
{
    if (by == CHOSEN_BY_RISE)
        return "rise";
    return by == CHOSEN_BY_TIME ? "time" : "ratio";
}

struct number_text choice_figure(const struct graph *graph, enum chosen_by by,
                                 const struct block *weighed)
{
    if (by == CHOSEN_BY_RISE)
        return say_rise(graph, weighed->rise);
    if (by == CHOSEN_BY_TIME)
        return say_time(graph, weighed->time);
    if (weighed->rise == 0 || weighed->time == 0 || graph->size_unit == UNIT_NONE)
        return say_rate(weighed);
    struct number_text rate = say_size(graph, weighed->rise / weighed->time);
    if (graph->time_unit == UNIT_SECONDS)
        memcpy(rate.text + strlen(rate.text), "/s", sizeof "/s");
    return rate;
}

static int compare_by(enum chosen_by by, const struct block *a, const struct block *b)
{
    if (by == CHOSEN_BY_RISE)
        return ratio_compare(a->rise, 1, b->rise, 1);
    return by == CHOSEN_BY_TIME ? ratio_compare(a->time, 1, b->time, 1) : block_compare(a, b);
}

/* The other tasks that could run next. */
struct rivals_ahead {
    size_t count;
    bool all;        /* the search for them reached the end of the order */
    size_t cheapest; /* the step of the one that would cost least to run next */
    double price;
    size_t lowest_at; /* the step of the one with the lowest figure, if there are figures */
    struct block lowest;
};

static struct rivals_ahead find_rivals(const struct session *session, enum chosen_by by)
{
    const struct schedule *schedule = &session->schedule;
    const size_t next = session->step + 1;
    const size_t end = min_size(next + STEPS_AHEAD, session->graph->task_count);
    struct rivals_ahead rivals = {.all = end == session->graph->task_count};
    for (size_t from = next + 1; from < end; from++) {
        if (!have_started(schedule, session->graph->predecessors, schedule->order[from], next, 0,
                          0))
            continue;
        const bool first = rivals.count++ == 0;
        const double price = preview_next(schedule, session->model, session->step, from).change;
        if (first || price < rivals.price) {
            rivals.cheapest = from;
            rivals.price = price;
        }
        if (by < CHOSEN_BY_RISE)
            continue;
        const struct block weighed = choice_weighed(session, next, from);
        if (first || compare_by(by, &weighed, &rivals.lowest) < 0) {
            rivals.lowest_at = from;
            rivals.lowest = weighed;
        }
    }
    return rivals;
}

/* Where branches meet, their blocks join into a larger one. It ends before the lowest rival, as
 * soon as it is no higher than that. */
static struct block weigh_next(const struct session *session, enum chosen_by by,
                               const struct rivals_ahead *rivals)
{
    const size_t next = session->step + 1;
    const struct block own = choice_weighed(session, next, next);
    for (size_t end = next + own.count; by == CHOSEN_BY_BLOCK && end <= rivals->lowest_at; end++) {
        const struct block joined = steps_between(session, next, end);
        if (block_compare(&joined, &rivals->lowest) <= 0)
            return joined;
    }
    return own;
}

struct block choice_weighed_next(const struct session *session)
{
    const enum chosen_by by = chosen_by(session);
    const struct rivals_ahead rivals = find_rivals(session, by);
    return weigh_next(session, by, &rivals);
}

/* "rise, +2" or "rise/time, +3/2 = 1.5". */
static struct phrase say_figure(const struct graph *graph, enum chosen_by by,
                                const struct block *weighed)
{
    const struct number_text figure = choice_figure(graph, by, weighed);
    if (by < CHOSEN_BY_RATIO)
        return phrase_of("%s, %s", choice_heading(by), figure.text);
    return phrase_of("rise/time, %s/%s = %s", say_rise(graph, weighed->rise).text,
                     say_time(graph, weighed->time).text, figure.text);
}

/* Whether it is certain that no other task was ready when the current one was taken. */
static bool was_alone(const struct session *session)
{
    const struct graph *graph = session->graph;
    for (size_t from = session->step + 1; from < graph->task_count; from++)
        if (from > session->step + STEPS_AHEAD ||
            have_started(&session->schedule, graph->predecessors, session->schedule.order[from],
                         session->step, 0, 0))
            return false;
    return true;
}

bool choice_is_greedy(const struct session *session)
{
    const enum chosen_by by = chosen_by(session);
    return by >= CHOSEN_BY_RISE && by != CHOSEN_BY_BLOCK;
}

void narrate_last_choice(struct text *text, const struct session *session)
{
    if (!choice_is_greedy(session))
        return;
    if (was_alone(session)) {
        text_add(text, " No other task was ready.");
        return;
    }
    const struct block weighed = choice_weighed(session, session->step, session->step);
    text_printf(text, " It had the least %s.",
                say_figure(session->graph, chosen_by(session), &weighed).text);
}

/* The functions below end a sentence that has named the task. This one is for a search. */
static void add_price(struct text *text, const struct session *session,
                      const struct rivals_ahead *rivals)
{
    const double cost = session_cost(session);
    const bool same = !number_less(cost, cost + fabs(rivals->price));
    text_add(text, ". A search has no reason for one step");
    if (rivals->count > 0)
        text_printf(text, "; %s%s%s would cost %s", rivals->all ? "the runner-up, " : "",
                    say_task(session->graph, session->schedule.order[rivals->cheapest]).text,
                    rivals->all ? "," : "",
                    say_difference(session->graph, same ? 0 : rivals->price).text);
}

static void add_figures(struct text *text, const struct session *session, enum chosen_by by,
                        const struct rivals_ahead *rivals)
{
    const struct graph *graph = session->graph;
    const struct block own = weigh_next(session, by, rivals);
    const int order = rivals->count > 0 ? compare_by(by, &own, &rivals->lowest) : -1;
    if (order > 0) {
        add_price(text, session, rivals);
        return;
    }
    if (own.count > 1)
        text_printf(text, ": its block %s has", say_block(graph, &own).text);
    text_printf(text, "%s the least %s", own.count > 1 ? "" : " for",
                say_figure(graph, by, &own).text);
    if (order == 0)
        text_printf(text, "; %s ties%s", say_block(graph, &rivals->lowest).text,
                    by == CHOSEN_BY_BLOCK ? "" : ", but is later in the file");
    else if (rivals->count > 0)
        text_printf(text, "; %s has %s", say_block(graph, &rivals->lowest).text,
                    choice_figure(graph, by, &rivals->lowest).text);
}

static void add_branch(struct text *text, const struct session *session)
{
    const struct schedule *schedule = &session->schedule;
    const size_t task = schedule->order[session->step + 1];
    size_t last = 0;
    FOR_EACH (predecessor, session->graph->predecessors, task)
        last = max_size(last, schedule->step_of[predecessor]);
    if (lists_count(session->graph->predecessors, task) == 0)
        text_add(text, ", a new source: no branch that has begun can go on");
    else if (last == session->step)
        text_add(text, ", which has just become ready, and so stays on this branch");
    else
        text_printf(text, ": this branch cannot go on, so it turns back to %s",
                    say_task(session->graph, schedule->order[last]).text);
}

void narrate_next_choice(struct text *text, const struct session *session)
{
    const enum chosen_by by = chosen_by(session);
    const size_t next = session->step + 1;
    if (by == CHOSEN_BY_NOBODY || next == session->graph->task_count)
        return;
    const size_t *block_start = session_findings(session).block_start;
    const struct rivals_ahead rivals = find_rivals(session, by);
    text_printf(text, " Next, %s takes %s", session->origin.name,
                say_task(session->graph, session->schedule.order[next]).text);
    if (rivals.count == 0 && rivals.all) {
        text_add(text, ", the only task that is ready");
    } else if (by == CHOSEN_BY_FILE) {
        text_add(text, ": of the ready tasks, the file names it first");
    } else if (by == CHOSEN_BY_DEPTH) {
        add_branch(text, session);
    } else if (by == CHOSEN_BY_SEARCH) {
        add_price(text, session, &rivals);
    } else if (block_start && block_start[next] != next) {
        const struct block block = rest_of_block(session, block_start[next]);
        text_printf(text, ": the block %s runs unbroken", say_block(session->graph, &block).text);
    } else {
        add_figures(text, session, by, &rivals);
    }
    text_add(text, ".");
}
