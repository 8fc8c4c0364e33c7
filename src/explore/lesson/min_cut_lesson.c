#include "explore/lesson/min_cut_lesson.h"

#include "algo/chains/phases.h"
#include "base/sort.h"

static void forget_pumpkin(struct min_cut_lesson *own)
{
    min_cut_free(&own->min_cut);
    part_pumpkin_free(&own->pumpkin);
    result_free(&own->optimum);
    crossing_free(&own->crossing);
    cut_free(&own->phase_cut);
    free(own->stands_for);
    free(own->ties);
    free(own->wrong);
    *own = (struct min_cut_lesson){
        .lesson = own->lesson, .floor = own->floor, .parts = own->parts, .part = own->part};
}

static bool take_part(struct min_cut_lesson *own)
{
    own->pumpkin = sp_part_pumpkin(&own->parts, own->part);
    const struct graph *graph = own->pumpkin.graph;
    if (!graph)
        return FAIL(&own->lesson.why_not, "the totals of this part are too large to hold");
    const struct lists tasks = own->pumpkin.tasks;
    own->stands_for = NEW(size_t, graph->task_count);
    for (size_t task = 0; task < graph->task_count; task++)
        own->stands_for[task] = lists_count(tasks, task) ? *lists_at(tasks, task) : NONE;
    return true;
}

/* Those whose next task adds most come first. */
static void find_hasty_chains(struct min_cut_lesson *own)
{
    const struct lanes *lanes = &own->min_cut.lanes;
    const size_t *length = own->min_cut.cut.length;
    size_t arriving = 0;
    for (size_t chain = 0; chain < lanes->chains.count; chain++)
        arriving += length[chain] > 0;
    double *rise = NEW(double, lanes->chains.count);
    for (size_t chain = 0; chain < lanes->chains.count && own->hasty_count < MOST_EXAMPLES;
         chain++) {
        if (length[chain] < lanes_length(lanes, chain) && arriving > (length[chain] > 0)) {
            rise[chain] = lanes_block(lanes, chain, length[chain], length[chain] + 1).rise;
            own->hasty[own->hasty_count++] = chain;
        }
    }
    sort_indices(own->hasty, own->hasty_count, by_decreasing_key, rise);
    free(rise);
}

static bool take_pumpkin(struct min_cut_lesson *own)
{
    struct lesson *lesson = &own->lesson;
    if (own->part != NONE && !take_part(own))
        return false;
    const struct graph *graph = own->part != NONE ? own->pumpkin.graph : lesson->session->graph;
    const struct request request = request_for(graph, MODEL_WLA);
    if (!min_cut_find(graph, &own->min_cut, &lesson->why_not) ||
        !algorithm_run(&algorithm_min_cut, &request, &own->optimum, &lesson->why_not))
        return false;
    const struct lanes *lanes = &own->min_cut.lanes;
    own->ties = NEW(size_t, lanes->chains.count);
    for (size_t chain = 0; chain < lanes->chains.count; chain++) {
        for (size_t length = 0; length <= lanes_length(lanes, chain); length++)
            own->ties[chain] += min_cut_is_lightest(&own->min_cut, chain, length);
        own->tied_chains += own->ties[chain] > 1;
    }
    find_hasty_chains(own);
    own->wrong = NEW(bool, graph->task_count);
    lesson_attach(lesson, lanes, own->stands_for);
    return true;
}

static bool runs_earlier(const void *context, size_t a, size_t b)
{
    const struct lesson *lesson = context;
    const size_t *step_of = lesson->session->schedule.step_of;
    return step_of[lesson->stands_for[a]] < step_of[lesson->stands_for[b]];
}

/* A new array: the pumpkin's tasks as the session runs them. */
static size_t *session_order(const struct lesson *lesson)
{
    const size_t count = lesson->lanes->graph->task_count;
    if (!lesson->stands_for)
        return COPY(size_t, lesson->session->schedule.order, count);
    size_t *order = indices_up_to(count);
    sort_indices(order + 1, count - 2, runs_earlier, lesson);
    return order;
}

static void show_order(struct min_cut_lesson *own, const size_t *order)
{
    struct lesson *lesson = &own->lesson;
    const struct crossing *crossing = &own->crossing;
    own->crossing = min_cut_crossing(&own->min_cut, order);
    for (size_t i = 0; i < crossing->wrong_count; i++)
        own->wrong[crossing->wrong[i]] = true;
    lesson_show(lesson, order, cut_copy(lesson->lanes, &crossing->cut), crossing->step);
}

static void show_beside_phases(struct min_cut_lesson *own, const size_t *order)
{
    struct lesson *lesson = &own->lesson;
    struct cut cut = cut_copy(lesson->lanes, &own->min_cut.cut);
    struct phases phases;
    size_t last_step = 0;
    if (phases_find(lesson->session->graph, &phases, &own->no_phases)) {
        own->phase_cut = phases_cut_of(&phases, order);
        last_step = phases_costs(&phases, order).last_step;
        phases_free(&phases);
        for (size_t chain = 0; chain < lesson->lanes->chains.count; chain++) {
            if (min_cut_is_lightest(&own->min_cut, chain, own->phase_cut.length[chain]))
                cut.length[chain] = own->phase_cut.length[chain];
            else
                own->differing_chains++;
        }
    }
    lesson_show(lesson, order, cut, last_step);
}

static void follow(struct lesson *lesson)
{
    struct min_cut_lesson *own = (struct min_cut_lesson *)lesson;
    const struct session *session = lesson->session;
    forget_pumpkin(own);
    /* Under single data the branches of a part share their input, and no min-cut orders them. */
    if (session->model == MODEL_WSC)
        own->part = NONE;
    if (session->graph->shape == SHAPE_PUMPKIN && lesson_refuses_wide(lesson))
        return;
    if (!take_pumpkin(own)) {
        lesson->obstacle = OBSTACLE_GRAPH;
        return;
    }
    lesson->best = session->model == MODEL_WLA ? &own->optimum : &session->best[MODEL_WSC];
    size_t *order = session_order(lesson);
    if (session->model == MODEL_WSC)
        show_beside_phases(own, order);
    else if (order_is_valid(lesson->lanes->graph, order))
        show_order(own, order);
    else
        lesson_try(lesson, cut_copy(lesson->lanes, &own->min_cut.cut), SHOWN_MERGE);
    free(order);
}

static void arrange(struct lesson *lesson)
{
    struct min_cut_lesson *own = (struct min_cut_lesson *)lesson;
    own->weight = cut_weight(lesson->lanes, &lesson->cut);
    own->costs = min_cut_costs(&own->min_cut, lesson->schedule.order, lesson->cut_step);
}

static bool move(const struct lesson *lesson, struct cut *cut, size_t length, struct error *why_not)
{
    if (lesson->session->model == MODEL_WSC)
        return FAIL(why_not, "this cut moves under multiple data: m switches the model, and view "
                             "2 moves the split");
    cut->length[lesson->chain] = length;
    return true;
}

static struct cut best_cut(const struct lesson *lesson)
{
    return cut_copy(lesson->lanes, &((const struct min_cut_lesson *)lesson)->min_cut.cut);
}

struct min_cut_lesson *min_cut_lesson_new(struct session *session)
{
    static const struct lesson_kind kind = {.model = MODEL_WLA,
                                            .sample = "pumpkin-wla.dot",
                                            .stages = min_cut_stages,
                                            .hand_stage = STAGE_OTHER_CUTS,
                                            .stage_count = MIN_CUT_STAGE_COUNT,
                                            .follow = follow,
                                            .arrange = arrange,
                                            .move = move,
                                            .best_cut = best_cut,
                                            .describe = min_cut_lesson_describe};
    struct min_cut_lesson *own = NEW(struct min_cut_lesson, 1);
    own->lesson = (struct lesson){.kind = &kind, .session = session, .example = NONE};
    own->floor = NEW(struct floor_lesson, 1);
    own->floor->session = session;
    own->part = NONE;
    if (session->graph->shape == SHAPE_SERIES_PARALLEL && graph_is_plain(session->graph))
        sp_parts_find(session->graph, MODEL_WLA, &own->parts);
    lesson_follow(&own->lesson);
    return own;
}

void min_cut_lesson_free(struct min_cut_lesson *own)
{
    lesson_release(&own->lesson);
    forget_pumpkin(own);
    sp_parts_free(&own->parts);
    floor_lesson_release(own->floor);
    free(own->floor);
    free(own);
}

void min_cut_lesson_pick(struct min_cut_lesson *own, size_t part)
{
    own->part = part;
    lesson_follow(&own->lesson);
    if (own->lesson.obstacle == OBSTACLE_NONE)
        lesson_go(&own->lesson, 0);
}

void min_cut_lesson_name_part(const struct min_cut_lesson *own, size_t part, struct text *name)
{
    const struct graph *graph = own->parts.graph;
    const struct sp_part *ends = &own->parts.parts[part];
    text_printf(name, "%s to %s", ends->fork == NONE ? "start" : graph_label(graph, ends->fork),
                ends->join == NONE ? "end" : graph_label(graph, ends->join));
}
