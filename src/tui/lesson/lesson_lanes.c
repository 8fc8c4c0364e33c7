/* Where the cells of a lesson's lanes go. Before the cut a lane is a run of edge and cell; then
 * comes the edge that is cut; after it, a run of cell and edge. A cut that is not shown counts as
 * lying just after the root. */
#include "tui/lesson/lesson_cells.h"
#include "tui/widget/widgets.h"

#define WIDEST_EDGE 13
#define LONGEST_NAME 20
/* The line of the cut, with a column of wire after it. */
#define CUT_WIDTH 2

struct plan {
    struct lane lane; /* but for its chain and row */
    size_t top;       /* the first lane shown */
    size_t shown;
    int first_y;
    int pitch;
    int left_bus;
    int cut_x;
    int right_bus;
};

static size_t lane_count(const struct lesson *lesson)
{
    return lesson->lanes->chains.count + lesson->lanes->chains.direct;
}

static struct span side_of(const struct lane *lane, bool before)
{
    const struct lesson *lesson = lane->lesson;
    const size_t cut = lesson->cut_shown ? lesson->cut.length[lane->chain] : 0;
    return before ? (struct span){0, cut}
                  : (struct span){cut, lanes_length(lesson->lanes, lane->chain)};
}

static int slot_width(const struct lane *lane, struct span cell, bool before)
{
    return cell_width(lane, cell) + edge_width(lane, before ? cell.from : cell.to);
}

/* What the lanes on screen would take of each side, before the cut and after it. */
struct needs {
    int width[2]; /* measured only as far as the room goes */
    int cells[2];
    int cut_edge;
    int widest_cell;
    int widest_edge;
};

static void measure_lane(const struct lane *lane, int room, struct needs *needs)
{
    const int cut_edge = edge_width(lane, side_of(lane, true).to);
    needs->cut_edge = max_int(needs->cut_edge, cut_edge);
    needs->widest_edge = max_int(needs->widest_edge, cut_edge);
    for (size_t after = 0; after < 2; after++) {
        const struct span side = side_of(lane, !after);
        int width = 0;
        int cells = 0;
        for (size_t place = side.from; place < side.to && width <= room; cells++) {
            const struct span cell = cell_around(lane, place);
            const int slot = slot_width(lane, cell, !after);
            width += slot;
            needs->widest_cell = max_int(needs->widest_cell, cell_width(lane, cell));
            needs->widest_edge = max_int(needs->widest_edge, slot - cell_width(lane, cell));
            place = cell.to;
        }
        needs->width[after] = max_int(needs->width[after], width);
        needs->cells[after] = max_int(needs->cells[after], cells);
    }
}

static struct needs measure(const struct plan *plan, int room)
{
    struct needs needs = {0};
    struct lane lane = plan->lane;
    const size_t end = min_size(plan->top + plan->shown, lane.lesson->lanes->chains.count);
    for (lane.chain = plan->top; lane.chain < end; lane.chain++)
        measure_lane(&lane, room, &needs);
    return needs;
}

static struct number_text trunk_label(const struct lane *lane)
{
    return lane->page->reads_root ? app_size(lane->app, lane->lesson->lanes->bypass, true)
                                  : (struct number_text){""};
}

/* The columns that the root, the sink and the line of the cut leave to cells and edges. */
static int room_between(const struct lane *lane, struct rect area, int *left)
{
    const struct chains *chains = &lane->lesson->lanes->chains;
    const int trunk = text_width(trunk_label(lane).text);
    const int right = chains->sink == NONE ? 0 : 2 + end_width(lane, chains->sink);
    *left = end_width(lane, chains->root) + (trunk ? trunk + 1 : 0);
    return area.width - *left - 1 - right - (lane->lesson->cut_shown ? CUT_WIDTH : 0);
}

/* Names are as long as lets every task show, but no shorter than can be read. */
static void plan_names(struct plan *plan, struct rect area)
{
    const int readable = clamp_int(area.width / 11, 4, LONGEST_NAME);
    for (plan->lane.name_width = LONGEST_NAME; plan->lane.name_width > readable;
         plan->lane.name_width--) {
        int left;
        const int room = room_between(&plan->lane, area, &left);
        const struct needs needs = measure(plan, room);
        if (needs.width[0] + needs.cut_edge + needs.width[1] <= room)
            return;
    }
}

/* Cells stand in columns if there is room for that, and edges take up what is left over. */
static void plan_columns(struct plan *plan, struct rect area)
{
    struct lane *lane = &plan->lane;
    const int line = lane->lesson->cut_shown ? CUT_WIDTH : 0;
    int left;
    const int room = room_between(lane, area, &left);
    struct needs needs = measure(plan, room);
    const int cells = needs.cells[0] + needs.cells[1];
    const int edge = (room - cells * needs.widest_cell) / (cells + 1);
    if (edge >= needs.widest_edge) {
        lane->cell_width = needs.widest_cell;
        lane->edge_width = max_int(min_int(edge, WIDEST_EDGE), needs.widest_edge);
        needs = measure(plan, room);
    }
    const int sides = room - needs.cut_edge;
    const int before = min_int(needs.width[0], max_int(sides / 2, sides - needs.width[1]));
    const int after = min_int(needs.width[1], sides - before);
    plan->left_bus = area.x + left + max_int(sides - before - after, 0) / 2;
    plan->cut_x = plan->left_bus + 1 + max_int(before, 0) + needs.cut_edge;
    plan->right_bus = plan->cut_x + line + max_int(after, 0);
}

/* The place that a lane keeps in view: its cut, or else the next join or its latest task. */
static size_t anchor_of(const struct lane *lane)
{
    const struct lanes *lanes = lane->lesson->lanes;
    const struct join *join = lane->page->join;
    if (lane->lesson->cut_shown)
        return lane->lesson->cut.length[lane->chain];
    if (join && lanes_chain_of(lanes, &join->later) == lane->chain)
        return lanes->chains.place_of[join->later.tasks[0]];
    const size_t started =
        count_before_step(&lane->lesson->schedule, lists_at(lanes->chains.tasks, lane->chain),
                          lanes_length(lanes, lane->chain), lesson_step(lane->lesson) + 1);
    return cell_around(lane, max_size(started, 1) - 1).from;
}

static int gaps_width(struct span side, struct span seen)
{
    return gap_width((struct span){side.from, seen.from}) +
           gap_width((struct span){seen.to, side.to});
}

static bool side_fits(const struct lane *lane, bool before, int room)
{
    const struct span side = side_of(lane, before);
    for (size_t place = side.from; place < side.to && room >= 0;) {
        const struct span cell = cell_around(lane, place);
        room -= slot_width(lane, cell, before);
        place = cell.to;
    }
    return room >= 0;
}

/* The cells of one side that fit in `room` columns around the anchor. */
static struct span window(const struct lane *lane, bool before, int room)
{
    const struct span side = side_of(lane, before);
    if (side_fits(lane, before, room))
        return side;
    struct span seen = {anchor_of(lane), anchor_of(lane)};
    for (bool grew = true; grew;) {
        grew = false;
        for (int leftwards = 0; leftwards < 2; leftwards++) {
            if (leftwards ? seen.from == side.from : seen.to == side.to)
                continue;
            const struct span cell = cell_around(lane, leftwards ? seen.from - 1 : seen.to);
            const struct span wider = {min_size(seen.from, cell.from), max_size(seen.to, cell.to)};
            if (slot_width(lane, cell, before) + gaps_width(side, wider) <= room) {
                room -= slot_width(lane, cell, before);
                seen = wider;
                grew = true;
            }
        }
    }
    return seen;
}

static void draw_before(const struct plan *plan, const struct lane *lane)
{
    const struct span side = side_of(lane, true);
    const int cut_edge = plan->cut_x - edge_width(lane, side.to);
    const struct span seen = window(lane, true, cut_edge - plan->left_bus - 1);
    int x = gap_draw(lane, plan->left_bus + 1, (struct span){0, seen.from});
    for (size_t place = seen.from; place < seen.to;) {
        const struct span cell = cell_around(lane, place);
        x = cell_draw(lane, edge_draw(lane, x, place), cell);
        place = cell.to;
    }
    wire_extend(lane, x, cut_edge, side.to);
    edge_draw(lane, cut_edge, side.to);
}

static void draw_after(const struct plan *plan, const struct lane *lane)
{
    const struct span side = side_of(lane, false);
    int x = plan->cut_x + (lane->lesson->cut_shown ? CUT_WIDTH : 0);
    wire_extend(lane, plan->cut_x, x, side.from);
    const struct span seen = window(lane, false, plan->right_bus - x);
    x = gap_draw(lane, x, (struct span){side.from, seen.from});
    for (size_t place = seen.from; place < seen.to;) {
        const struct span cell = cell_around(lane, place);
        x = edge_draw(lane, cell_draw(lane, x, cell), cell.to);
        place = cell.to;
    }
    wire_extend(lane, gap_draw(lane, x, (struct span){seen.to, side.to}), plan->right_bus, side.to);
}

static void draw_direct_edge(const struct plan *plan, int y)
{
    const struct lane *lane = &plan->lane;
    struct canvas *canvas = &lane->app->canvas;
    canvas_fill(canvas,
                (struct rect){plan->left_bus + 1, y, plan->right_bus - plan->left_bus - 1, 1},
                STYLE_FRAME, lane->page->reads_root ? "┄" : "─");
    if (lane->page->reads_root)
        return;
    const struct number_text label = app_size(lane->app, lane->lesson->lanes->bypass, true);
    canvas_printf(canvas, max_int(plan->cut_x - text_width(label.text) - 3, plan->left_bus + 2), y,
                  lane->page->lightest ? STYLE_CUT : STYLE_PLAIN,
                  lane->page->lightest ? "(%s)" : "%s", label.text);
}

static int row_of(const struct plan *plan, size_t shown)
{
    return plan->first_y + plan->pitch * (int)shown;
}

/* The upright that joins the lanes at one end. `inwards` is the direction of the lanes. */
static void draw_bus(const struct plan *plan, int x, int inwards, int middle)
{
    struct canvas *canvas = &plan->lane.app->canvas;
    /* It runs on towards lanes that are out of sight. */
    const bool below = plan->top + plan->shown < lane_count(plan->lane.lesson);
    canvas_line(canvas, x, plan->first_y - (plan->top > 0), x,
                row_of(plan, plan->shown - 1) + below, WEIGHT_LIGHT, STYLE_FRAME);
    canvas_line(canvas, x - inwards, middle, x, middle, WEIGHT_LIGHT, STYLE_FRAME);
    for (size_t i = 0; i < plan->shown; i++)
        canvas_line(canvas, x, row_of(plan, i), x + inwards, row_of(plan, i), WEIGHT_LIGHT,
                    STYLE_FRAME);
}

static void draw_ends(const struct plan *plan)
{
    struct lane lane = plan->lane;
    struct canvas *canvas = &lane.app->canvas;
    const struct chains *chains = &lane.lesson->lanes->chains;
    const struct number_text trunk = trunk_label(&lane);
    const int trunk_x = plan->left_bus - (*trunk.text ? text_width(trunk.text) + 1 : 0);
    lane.y = row_of(plan, (plan->shown - 1) / 2);
    const int x = end_draw(&lane, trunk_x - end_width(&lane, chains->root), chains->root) + 1;
    canvas_fill(canvas, (struct rect){x, lane.y, plan->left_bus - x, 1}, STYLE_FRAME, "─");
    draw_bus(plan, plan->left_bus, 1, lane.y);
    canvas_text(canvas, trunk_x, lane.y, STYLE_CUT, trunk.text);
    if (chains->sink != NONE) {
        draw_bus(plan, plan->right_bus, -1, lane.y);
        end_draw(&lane, plan->right_bus + 2, chains->sink);
    }
}

/* The heading keeps between `left` and `right` if it can. */
static void draw_cut(const struct plan *plan, int left, int right)
{
    const struct page *page = plan->lane.page;
    struct canvas *canvas = &plan->lane.app->canvas;
    const int y = plan->first_y - (plan->pitch > 2 ? 2 : 1);
    const int end = row_of(plan, plan->shown - 1) + (plan->lane.noted ? 2 : 1);
    canvas_fill(canvas, (struct rect){plan->cut_x, y, 1, end - y}, STYLE_CUT, page->divider);
    const int width = text_width(page->cut_name.data) + 2;
    const int x =
        max_int(min_int(plan->cut_x - width / 2, right - width - 3 - text_width(page->sides[1])),
                left + text_width(page->sides[0]) + 3);
    canvas_printf(canvas, x - text_width(page->sides[0]) - 3, y, STYLE_STRONG, "%s ◀",
                  page->sides[0]);
    canvas_printf(canvas, x, y, STYLE_CUT, " %s ", page->cut_name.data);
    canvas_printf(canvas, x + width + 1, y, STYLE_STRONG, "▶ %s", page->sides[1]);
}

static void click_lane(struct app *app, size_t chain)
{
    lesson_select(lesson_on_screen(app), chain);
}

static void plan_rows(struct plan *plan, struct rect area)
{
    const struct lesson *lesson = plan->lane.lesson;
    const size_t count = lane_count(lesson);
    const size_t subject = plan->lane.page->chain;
    plan->pitch = 4;
    while (plan->pitch > 1 && lesson_lanes_height(lesson, plan->pitch) > area.height)
        plan->pitch--;
    const int spare = area.height - lesson_lanes_height(lesson, plan->pitch);
    /* If some lanes must be hidden anyway, the others keep their row for prices. */
    if (spare < 0 && area.height >= 5 && plan->lane.page->priced)
        plan->pitch = 2;
    plan->lane.noted = plan->pitch > 1;
    const int heading = plan->pitch > 2 ? 2 : area.height > 1 && (lesson->cut_shown || spare < 0);
    plan->shown = spare >= 0
                      ? count
                      : min_size(count, (size_t)max_int((area.height - heading) / plan->pitch, 1));
    plan->top = min_size(subject - min_size(subject, plan->shown / 2), count - plan->shown);
    plan->first_y = area.y + heading + max_int(spare, 0) / 2;
}

/* The row above the lanes: which chains are shown if some are hidden, and the cut. */
static void draw_headings(const struct plan *plan, struct rect area)
{
    const struct lesson *lesson = plan->lane.lesson;
    if (plan->first_y == area.y)
        return;
    int x = area.x;
    if (plan->shown < lane_count(lesson))
        x = canvas_printf(&plan->lane.app->canvas, x, area.y, STYLE_DIM,
                          area.width < 60 ? "%zu-%zu/%zu  " : "chains %zu to %zu of %zu  ",
                          plan->top + 1, plan->top + plan->shown, lane_count(lesson));
    if (lesson->cut_shown)
        draw_cut(plan, x, rect_right(area));
}

int lesson_lanes_height(const struct lesson *lesson, int pitch)
{
    const int lanes = (int)min_size(lane_count(lesson), INT16_MAX);
    return pitch > 2 ? pitch * (lanes - 1) + 4 : pitch * lanes + lesson->cut_shown;
}

void lesson_lanes_draw(struct app *app, struct rect area, const struct page *page)
{
    const struct lesson *lesson = lesson_on_screen(app);
    struct canvas *canvas = &app->canvas;
    struct plan plan = {.lane = {.app = app, .lesson = lesson, .page = page}};
    plan_rows(&plan, area);
    plan_names(&plan, area);
    plan_columns(&plan, area);
    scrollbar_draw(canvas,
                   (struct rect){area.x, area.y + 1, area.width, (int)plan.shown * plan.pitch},
                   plan.top * (size_t)plan.pitch, lane_count(lesson) * (size_t)plan.pitch);
    const struct rect outer = canvas_clip(canvas, area);
    draw_ends(&plan);
    for (size_t i = 0; i < plan.shown; i++) {
        struct lane lane = plan.lane;
        lane.chain = plan.top + i;
        lane.y = row_of(&plan, i);
        if (lane.chain == lesson->lanes->chains.count) {
            draw_direct_edge(&plan, lane.y);
            continue;
        }
        app_on_click(app, (struct rect){area.x, lane.y, area.width, plan.pitch}, click_lane,
                     lane.chain);
        draw_before(&plan, &lane);
        draw_after(&plan, &lane);
        if (lane.chain == page->chain && page->selects)
            canvas_text(canvas, plan.left_bus, lane.y, STYLE_KEY, "»");
    }
    draw_headings(&plan, area);
    canvas->clip = outer;
}
