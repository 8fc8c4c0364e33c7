/* How the tasks and the wires of a lesson look in its lanes. */
#include "explore/reason/symbols.h"
#include "tui/lesson/lesson_view.h"
#include "tui/widget/lane_weights.h"

struct lesson_drawing {
    const struct app *app;
    const struct lesson *lesson;
    const struct page *page;
    struct lane_weights weights;
};

static struct places block_around(const struct lesson *lesson, size_t task)
{
    const struct block *block = &lesson->grouping.blocks[lesson->grouping.block_of[task]];
    const size_t from = lesson->lanes->chains.place_of[block->tasks[0]];
    return (struct places){from, from + block->count};
}

static struct places cell_around(const void *context, size_t chain, size_t place)
{
    const struct lesson *lesson = ((const struct lesson_drawing *)context)->lesson;
    return lesson->folded ? block_around(lesson, lanes_task(lesson->lanes, chain, place))
                          : (struct places){place, place + 1};
}

static enum task_state state_of(const struct lesson *lesson, size_t first, size_t last)
{
    const struct chains *chains = &lesson->lanes->chains;
    const size_t step = lesson_step(lesson);
    const size_t *step_of = lesson->schedule.step_of;
    if (!lesson_is_here(lesson))
        return lesson_has_started(lesson, last) ? TASK_DONE : TASK_WAITING;
    if (step_of[last] < step)
        return TASK_DONE;
    const bool own = chains->chain_of[lesson->schedule.order[step]] == chains->chain_of[first];
    return own && step_of[first] <= step ? TASK_RUNNING : TASK_WAITING;
}

/* The brackets of a block, and the badges, for tasks of a chain. */
static void add_trim(const struct lesson_drawing *drawing, size_t first, size_t last,
                     struct task_look *look)
{
    const struct lesson *lesson = drawing->lesson;
    const struct chains *chains = &lesson->lanes->chains;
    const struct places block = block_around(lesson, first);
    const bool several = block.to - block.from > 1;
    const bool *wrong = drawing->page->wrong;
    look->opens = several && chains->place_of[first] == block.from;
    look->closes = several && chains->place_of[last] + 1 == block.to;
    look->badge_style = wrong ? STYLE_BAD : STYLE_CUT;
    if (lesson->cut_shown && lesson->cut.last_chain == chains->chain_of[first] &&
        chains->place_of[last] == 0)
        look->badge = "★";
    /* The tasks on the wrong side of a chain are next to its cut. */
    else if (wrong && (wrong[first] || wrong[last]))
        look->badge = "!";
}

static struct task_look task_look(const void *context, size_t first, size_t last)
{
    const struct lesson_drawing *drawing = context;
    const struct lesson *lesson = drawing->lesson;
    const struct graph *graph = lesson->lanes->graph;
    const enum task_state state = state_of(lesson, first, last);
    const double time = first == last
                            ? graph->time[first]
                            : lesson->grouping.blocks[lesson->grouping.block_of[first]].time;
    struct task_look look = {.name = graph_label(graph, first),
                             .last_name = first == last ? NULL : graph_label(graph, last),
                             .state = state,
                             .style = state == TASK_WAITING ? STYLE_STRONG : state_style(state),
                             .time = app_time(drawing->app, time),
                             .click = lesson_click_step,
                             .value = lesson->schedule.step_of[first]};
    if (lesson->lanes->chains.chain_of[first] != NONE)
        add_trim(drawing, first, last, &look);
    return look;
}

/* What moving the cut to an edge would add to the cost of the best order through it. The arrow
 * points to the edge, so that the price does not read as part of a time. */
static void add_price(const struct lesson_drawing *drawing, size_t length, struct wire_look *look)
{
    const struct lesson *lesson = drawing->lesson;
    for (size_t i = 0; i < lesson->stops.count; i++) {
        const double price = lesson->stops.list[i].cost - lesson->through_cost;
        if (lesson->stops.list[i].length == length && i != lesson->stops.now && isfinite(price)) {
            look->note = phrase_of("↑%s", app_cost(drawing->app, price + 0).text);
            look->note_style = price > 0 ? STYLE_BAD : STYLE_GOOD;
        }
    }
}

/* The value counts the edges of all chains before this one. */
static void click_edge(struct app *app, size_t edge)
{
    struct lesson *lesson = lesson_on_screen(app);
    size_t chain = 0;
    for (; edge > lanes_length(lesson->lanes, chain); chain++)
        edge -= lanes_length(lesson->lanes, chain) + 1;
    lesson_select(lesson, chain);
    struct error why_not;
    if (lesson_is_in_hand(app))
        lesson_report(app, lesson_move_to(lesson, edge, &why_not), &why_not);
}

static void mark_held(const struct lesson *lesson, size_t from, size_t to, struct wire_look *look)
{
    if (look->kind == WIRE_DATA && to != NONE && lesson_has_started(lesson, from) &&
        !lesson_has_started(lesson, to)) {
        look->kind = WIRE_HELD;
        look->style = STYLE_CUT;
    }
}

static struct wire_look wire_look(const void *context, size_t lane, size_t length)
{
    const struct lesson_drawing *drawing = context;
    const struct lesson *lesson = drawing->lesson;
    const struct lanes *lanes = lesson->lanes;
    const struct page *page = drawing->page;
    const bool direct = lane == lanes->chains.count;
    const size_t to = lane_task(&lanes->chains, lane, length);
    struct wire_look look = lane_weights_wire(&drawing->weights, lane, length);
    if (page->parted && (direct || lesson->cut.length[lane] == length))
        return (struct wire_look){.kind = WIRE_ABSENT};
    if (page->lowered && *look.label.text) {
        const double left = direct ? 0 : lanes_weight(lanes, lane, length) - page->lightest[lane];
        look.label = phrase_of("%s", say_size(lanes->graph, left).text);
    }
    mark_held(lesson, lane_task_before(&lanes->chains, lane, length), to, &look);
    look.singled_out = page->join && page->join->later.tasks[0] == to;
    const bool lightest =
        page->lightest && (direct || lanes_weight(lanes, lane, length) == page->lightest[lane]);
    if (lightest && !look.singled_out && (*look.label.text || look.kind == WIRE_NO_DATA))
        look.label = phrase_of("(%s)", *look.label.text ? look.label.text : "0");
    if (lightest || look.singled_out)
        look.label_style = STYLE_CUT;
    if (direct)
        return look;
    if (page->other_cut && page->other_cut->length[lane] == length)
        look.label = phrase_of("%s" SYMBOL_SPLIT, look.label.text);
    if (page->priced && lane == lesson->chain)
        add_price(drawing, length, &look);
    look.click = click_edge;
    look.value = lanes->chains.tasks.start[lane] + lane + length;
    return look;
}

/* The next join, or else the chain's latest task. */
static size_t anchor_of(const void *context, size_t chain)
{
    const struct lesson_drawing *drawing = context;
    const struct lesson *lesson = drawing->lesson;
    const struct lanes *lanes = lesson->lanes;
    const struct join *join = drawing->page->join;
    if (join && lanes_chain_of(lanes, &join->later) == chain)
        return lanes->chains.place_of[join->later.tasks[0]];
    const size_t started =
        count_before_step(&lesson->schedule, lists_at(lanes->chains.tasks, chain),
                          lanes_length(lanes, chain), lesson_step(lesson) + 1);
    return cell_around(context, chain, max_size(started, 1) - 1).from;
}

static struct wire_look trunk_look(const struct lesson_drawing *drawing)
{
    const struct lanes *lanes = drawing->lesson->lanes;
    struct wire_look look = lane_weights_trunk(&drawing->weights);
    if (!lesson_has_started(drawing->lesson, lanes->chains.root))
        return look;
    for (size_t lane = 0; lane < lanes->chains.count + lanes->chains.direct; lane++) {
        const size_t head = lane_task(&lanes->chains, lane, 0);
        if (!lesson_has_started(drawing->lesson, head) &&
            lane_weights_wire(&drawing->weights, lane, 0).kind == WIRE_DATA) {
            mark_held(drawing->lesson, lanes->chains.root, head, &look);
            break;
        }
    }
    return look;
}

static void click_lane(struct app *app, size_t chain)
{
    lesson_select(lesson_on_screen(app), chain);
}

int lesson_lanes_height(const struct lesson *lesson, int pitch)
{
    return lane_picture_height(&lesson->lanes->chains, lesson->cut_shown, pitch);
}

void lesson_lanes_draw(struct app *app, struct rect area, const struct page *page)
{
    const struct lesson *lesson = lesson_on_screen(app);
    const struct lesson_drawing drawing = {
        app, lesson, page, {lesson->lanes, page->reads_root != NULL}};
    const struct divider divider = {lesson->cut_shown ? lesson->cut.length : NULL,
                                    page->divider,
                                    text_string(&page->cut_name),
                                    {page->sides[0], page->sides[1]}};
    lane_picture_draw(app, area,
                      &(struct lane_picture){.chains = &lesson->lanes->chains,
                                             .context = &drawing,
                                             .task = task_look,
                                             .wire = wire_look,
                                             .anchor = anchor_of,
                                             .cell_around = cell_around,
                                             .trunk = trunk_look(&drawing),
                                             .divider = divider,
                                             .subject = page->chain,
                                             .marks_subject = page->selects,
                                             .has_notes = page->priced,
                                             .click_lane = click_lane});
}
