#include "explore/lesson/lesson.h"

#include "base/sort.h"

#include <string.h>

/* Longer lanes start folded. */
#define SHORT_LANE 8
/* How many tasks one call of lesson_price may order, beyond its first stop. */
#define PRICING_WORK 20000

static size_t task_count(const struct lesson *lesson)
{
    return lesson->lanes->graph->task_count;
}

static void forget_order(struct lesson *lesson)
{
    schedule_free(&lesson->schedule);
    cut_free(&lesson->cut);
    cut_order_free(&lesson->through);
}

void lesson_release(struct lesson *lesson)
{
    forget_order(lesson);
    free(lesson->session_steps);
    free(lesson->rank);
    free(lesson->grouping.joined);
    free(lesson->grouping.blocks);
    free(lesson->grouping.block_of);
}

/* A stand-in for the fork counts as started from the first, and one for the join never does. */
static size_t *steps_of_part(const struct lesson *lesson)
{
    const struct session *session = lesson->session;
    const size_t count = task_count(lesson);
    double *keys = NEW(double, count);
    for (size_t task = 0; task < count; task++) {
        const size_t real = lesson->stands_for[task];
        const size_t at_an_end = task > 0 ? session->graph->task_count : 0;
        keys[task] = (double)(real != NONE ? session->schedule.step_of[real] : at_an_end);
    }
    size_t *steps = sorted_indices(count, by_increasing_key, keys);
    for (size_t step = 0; step < count; step++)
        steps[step] = (size_t)keys[steps[step]];
    free(keys);
    return steps;
}

void lesson_attach(struct lesson *lesson, const struct lanes *lanes, const size_t *stands_for)
{
    if (!lesson->lanes)
        for (size_t chain = 0; chain < lanes->chains.count; chain++)
            lesson->folded |= lanes_length(lanes, chain) > SHORT_LANE;
    lesson_release(lesson);
    lesson->lanes = lanes;
    lesson->stands_for = stands_for;
    lesson->session_steps = stands_for ? steps_of_part(lesson) : NULL;
    lesson->chain = min_size(lesson->chain, lanes->chains.count - 1);
    lesson->rank = NEW(size_t, task_count(lesson));
    lesson->grouping.joined = NEW(bool, task_count(lesson));
    lesson->grouping.blocks = NEW(struct block, task_count(lesson));
    lesson->grouping.block_of = NEW(size_t, task_count(lesson));
}

static void group_chain(struct lesson *lesson, size_t chain, size_t *count)
{
    const struct lanes *lanes = lesson->lanes;
    const size_t length = lanes_length(lanes, chain);
    const size_t cut = lesson->cut_shown ? lesson->cut.length[chain] : NONE;
    for (size_t from = 0, to = 1; to <= length; to++) {
        lesson->grouping.block_of[lanes_task(lanes, chain, to - 1)] = *count;
        if (to == length || to == cut || !lesson->grouping.joined[lanes_task(lanes, chain, to)]) {
            lesson->grouping.blocks[(*count)++] = lanes_block(lanes, chain, from, to);
            from = to;
        }
    }
}

/* The next place for the selected chain's cut, or NONE at the end of the lane. */
static size_t next_stop(const struct lesson *lesson, size_t length, bool later)
{
    const size_t end = lanes_length(lesson->lanes, lesson->chain);
    if (length == (later ? end : 0))
        return NONE;
    do
        length = later ? length + 1 : length - 1;
    while (lesson->folded && lesson->rigid && length < end &&
           lesson->rigid[lanes_task(lesson->lanes, lesson->chain, length)]);
    return length;
}

static void list_stops(struct lesson *lesson)
{
    size_t earlier[STOP_REACH];
    size_t count = 0;
    const size_t now = lesson->cut.length[lesson->chain];
    for (size_t at = next_stop(lesson, now, false); at != NONE && count < STOP_REACH;
         at = next_stop(lesson, at, false))
        earlier[count++] = at;
    lesson->stops.now = count;
    for (size_t i = 0; i < count; i++)
        lesson->stops.list[i] = (struct stop){.length = earlier[count - 1 - i], .cost = NAN};
    lesson->stops.list[count++] = (struct stop){.length = now, .cost = lesson->through_cost};
    for (size_t at = next_stop(lesson, now, true);
         at != NONE && count <= lesson->stops.now + STOP_REACH; at = next_stop(lesson, at, true))
        lesson->stops.list[count++] = (struct stop){.length = at, .cost = NAN};
    lesson->stops.count = count;
    lesson->stops.drawn = false;
}

/* Where no blocks are asked for, folding still joins the tasks that the cut passes in one move. */
static void join_tasks(struct lesson *lesson)
{
    bool *joined = lesson->grouping.joined;
    memset(joined, 0, task_count(lesson) * sizeof *joined);
    if (lesson_stage_has(lesson, STAGE_BLOCKS))
        for (size_t step = 0; step < task_count(lesson); step++)
            joined[lesson->through.order[step]] = lesson->through.block_start[step] != step;
    else if (lesson->folded && lesson->rigid && lesson->cut_shown)
        memcpy(joined, lesson->rigid, task_count(lesson) * sizeof *joined);
}

static void lesson_arrange(struct lesson *lesson)
{
    lesson->cut_shown =
        lesson_stage_has(lesson, STAGE_CUT) || lesson->session->model != lesson->kind->model;
    join_tasks(lesson);
    size_t count = 0;
    for (size_t chain = 0; chain < lesson->lanes->chains.count; chain++)
        group_chain(lesson, chain, &count);
    list_stops(lesson);
}

bool lesson_refuses_wide(struct lesson *lesson)
{
    const struct graph *graph = lesson->session->graph;
    if (graph_is_plain(graph))
        return false;
    lesson->obstacle = OBSTACLE_WIDE;
    error_set(&lesson->why_not,
              "the lesson's pictures count one item for each task, freed when its last consumer "
              "starts, and this graph %s",
              graph->node_count > 0 ? "has data nodes"
              : graph->has_scratch  ? "has tasks with scratch"
                                    : "frees an item when that consumer ends");
    return true;
}

static double cost_of(const struct lesson *lesson, const size_t *order)
{
    return order_totals(lesson->lanes->graph, lesson->session->model, order).cost;
}

static void take_cut(struct lesson *lesson, struct cut cut, enum shown shown)
{
    forget_order(lesson);
    lesson->shown = shown;
    lesson->cut = cut;
    lesson->through = cut_order_best(lesson->lanes, &cut);
    for (size_t i = 0; i < lesson->through.block_count; i++)
        for (size_t place = 0; place < lesson->through.blocks[i].count; place++)
            lesson->rank[lesson->through.blocks[i].tasks[place]] = i;
    examples_find(lesson->lanes, &cut, &lesson->through, &lesson->examples);
}

static void take_order(struct lesson *lesson, const size_t *order, size_t cut_step)
{
    schedule_init(&lesson->schedule, lesson->lanes->graph, order);
    lesson->through_cost = order == lesson->through.order ? lesson_cost(lesson)
                                                          : cost_of(lesson, lesson->through.order);
    lesson->cut_step = cut_step;
    lesson->kind->arrange(lesson);
    lesson_arrange(lesson);
}

void lesson_show(struct lesson *lesson, const size_t *order, struct cut cut, size_t cut_step)
{
    take_cut(lesson, cut, SHOWN_SESSION);
    take_order(lesson, order, cut_step);
}

void lesson_try(struct lesson *lesson, struct cut cut, enum shown shown)
{
    take_cut(lesson, cut, shown);
    take_order(lesson, lesson->through.order, lesson->through.cut_step);
}

void lesson_follow(struct lesson *lesson)
{
    lesson->revision = lesson->session->revision;
    lesson->obstacle = OBSTACLE_NONE;
    lesson->shown = SHOWN_SESSION;
    lesson->kind->follow(lesson);
}

void lesson_update(struct lesson *lesson)
{
    if (lesson->revision != lesson->session->revision)
        lesson_follow(lesson);
}

static void price(const struct lesson *lesson, struct stop *stop)
{
    struct cut cut = cut_copy(lesson->lanes, &lesson->cut);
    stop->cost = INFINITY;
    if (lesson->kind->move(lesson, &cut, stop->length, NULL)) {
        struct cut_order through = cut_order_best(lesson->lanes, &cut);
        stop->cost = cost_of(lesson, through.order);
        const struct stop *now = &lesson->stops.list[lesson->stops.now];
        if (cut.last_chain != NONE && stop == now + 1)
            stop->held = held_longer_find(lesson->lanes, lesson->through.order, through.order);
        else if (cut.last_chain != NONE && stop + 1 == now)
            stop->held = held_longer_find(lesson->lanes, through.order, lesson->through.order);
        cut_order_free(&through);
    }
    cut_free(&cut);
}

bool lesson_price(struct lesson *lesson)
{
    if (lesson->obstacle != OBSTACLE_NONE || lesson->stage != lesson->kind->hand_stage)
        return false;
    /* On a large graph the key gets its answer first, and the prices follow. */
    size_t work =
        lesson->stops.drawn || task_count(lesson) <= PRICING_WORK ? 0 : task_count(lesson);
    lesson->stops.drawn = true;
    for (size_t turn = 2; turn <= 2 * STOP_REACH + 1; turn++) {
        const size_t at = turn % 2 ? lesson->stops.now - turn / 2 : lesson->stops.now + turn / 2;
        if (at >= lesson->stops.count || !isnan(lesson->stops.list[at].cost))
            continue;
        if (work > PRICING_WORK)
            return true;
        price(lesson, &lesson->stops.list[at]);
        work += task_count(lesson);
    }
    return false;
}

bool lesson_is_trial(const struct lesson *lesson)
{
    return lesson->shown >= SHOWN_BEST;
}

double lesson_cost(const struct lesson *lesson)
{
    return lesson->schedule.profile[lesson->session->model].totals.cost;
}

size_t lesson_step(const struct lesson *lesson)
{
    if (!lesson->session_steps)
        return lesson->session->step;
    return count_below(lesson->session_steps + 1, task_count(lesson) - 1,
                       lesson->session->step + 1);
}

bool lesson_is_here(const struct lesson *lesson)
{
    const size_t step = lesson_step(lesson);
    return !lesson->stands_for || (lesson->session_steps[step] == lesson->session->step &&
                                   lesson->stands_for[lesson->schedule.order[step]] != NONE);
}

bool lesson_has_started(const struct lesson *lesson, size_t task)
{
    const size_t step = lesson->schedule.step_of[task];
    return (lesson->session_steps ? lesson->session_steps[step] : step) <= lesson->session->step;
}

void lesson_go(struct lesson *lesson, size_t step)
{
    session_go(lesson->session, lesson->session_steps ? lesson->session_steps[step] : step);
}

void lesson_set_stage(struct lesson *lesson, size_t stage)
{
    lesson->stage = min_size(stage, lesson->kind->stage_count - 1);
    lesson->example = NONE;
    if (lesson->shown == SHOWN_REPLAY)
        lesson->shown = SHOWN_HAND;
    lesson_arrange(lesson);
}

void lesson_select(struct lesson *lesson, size_t chain)
{
    lesson->chain = min_size(chain, lesson->lanes->chains.count - 1);
    list_stops(lesson);
}

void lesson_fold(struct lesson *lesson, bool folded)
{
    lesson->folded = folded;
    lesson_arrange(lesson);
}

bool lesson_move_to(struct lesson *lesson, size_t length, struct error *why_not)
{
    struct cut cut = cut_copy(lesson->lanes, &lesson->cut);
    if (!lesson->kind->move(lesson, &cut, length, why_not)) {
        cut_free(&cut);
        return false;
    }
    lesson_try(lesson, cut, SHOWN_HAND);
    return true;
}

bool lesson_move(struct lesson *lesson, bool later, struct error *why_not)
{
    const size_t length = next_stop(lesson, lesson->cut.length[lesson->chain], later);
    if (length == NONE)
        return FAIL(why_not, "this chain's %s is at its %s already",
                    lesson->kind->model == MODEL_WSC ? "split" : "cut", later ? "end" : "start");
    return lesson_move_to(lesson, length, why_not);
}

void lesson_take_best(struct lesson *lesson)
{
    const struct session *session = lesson->session;
    if (!lesson->best->order)
        return;
    if (lesson->lanes->graph == session->graph &&
        !number_less(lesson->best->totals.cost, session_cost(session)))
        lesson_follow(lesson);
    else
        lesson_try(lesson, lesson->kind->best_cut(lesson), SHOWN_BEST);
}

/* A part touches the rest of the graph only at its ends, so its tasks can swap steps freely. */
static size_t *whole_order(const struct lesson *lesson)
{
    const struct session *session = lesson->session;
    if (!lesson->stands_for)
        return COPY(size_t, lesson->schedule.order, task_count(lesson));
    size_t *order = COPY(size_t, session->schedule.order, session->graph->task_count);
    for (size_t step = 1; step + 1 < task_count(lesson); step++)
        order[lesson->session_steps[step]] = lesson->stands_for[lesson->schedule.order[step]];
    return order;
}

bool lesson_adopt(struct lesson *lesson)
{
    struct session *session = lesson->session;
    size_t *order = whole_order(lesson);
    const bool differs = !session_shows(session, order);
    if (differs && lesson->shown == SHOWN_BEST && lesson->lanes->graph == session->graph) {
        struct result result =
            result_of_order(session->graph, session->model, lesson->best->algorithm, order);
        result.optimal = lesson->best->optimal;
        session_show(session, &result, NULL, true);
        result_free(&result);
    } else if (differs) {
        session_edit(session, order, session->step);
    }
    free(order);
    lesson_follow(lesson);
    return differs;
}
