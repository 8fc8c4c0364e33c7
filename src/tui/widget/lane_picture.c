/* A lane is made of cells, each a task or a folded block, and the wires between them. Before the
 * divider it is a run of wire and cell; then comes the wire that is divided; after it, a run of
 * cell and wire. Without a divider, one counts as lying just after the root. */
#include "tui/widget/lane_picture.h"

#define WIDEST_WIRE 13
#define LONGEST_NAME 20
/* The divider, with a column of wire after it. */
#define DIVIDER_WIDTH 2
/* Fewer tasks than this are left out uncounted: a small number would read as a size. */
#define FEW_TASKS 10
/* Nor are they counted in an area of fewer columns than this. */
#define ROOM_TO_COUNT 60

struct lanes_plan {
    struct app *app;
    const struct lane_picture *picture;
    size_t top; /* the first lane shown */
    size_t shown;
    int first_y;
    int pitch;
    int name_width;   /* at most */
    int cell_width;   /* at least */
    int wire_width;   /* at least */
    bool counts_gaps; /* there is room to say how many tasks are left out */
    int left_bus;
    int divider_x;
    int right_bus;
};

static size_t lane_count(const struct chains *chains)
{
    return chains->count + chains->direct;
}

static size_t lane_length(const struct chains *chains, size_t lane)
{
    return lane < chains->count ? lists_count(chains->tasks, lane) : 0;
}

static bool is_divided(const struct lanes_plan *plan)
{
    return plan->picture->divider.length != NULL;
}

static int row_of(const struct lanes_plan *plan, size_t lane)
{
    return plan->first_y + plan->pitch * (int)(lane - plan->top);
}

static struct places side_of(const struct lanes_plan *plan, size_t lane, bool before)
{
    const size_t length = lane_length(plan->picture->chains, lane);
    const size_t middle = is_divided(plan) && length > 0 ? plan->picture->divider.length[lane] : 0;
    return before ? (struct places){0, middle} : (struct places){middle, length};
}

static struct places cell_around(const struct lanes_plan *plan, size_t lane, size_t place)
{
    const struct lane_picture *picture = plan->picture;
    return picture->cell_around ? picture->cell_around(picture->context, lane, place)
                                : (struct places){place, place + 1};
}

static struct task_look cell_look(const struct lanes_plan *plan, size_t lane, struct places cell)
{
    const struct lane_picture *picture = plan->picture;
    return picture->task(picture->context, lane_task(picture->chains, lane, cell.from),
                         lane_task(picture->chains, lane, cell.to - 1));
}

static struct wire_look wire_of(const struct lanes_plan *plan, size_t lane, size_t length)
{
    return plan->picture->wire(plan->picture->context, lane, length);
}

/* A time may run on under the next wire, unless a note stands there. With no row for times, it
 * follows the name. */
static int cell_width(const struct lanes_plan *plan, const struct task_look *look)
{
    const int width = task_look_width(look, plan->name_width) + 1;
    const int time = text_width(task_look_time(look).text);
    if (plan->pitch == 1)
        return max_int(width + 1 + time, plan->cell_width);
    return max_int(max_int(width, plan->picture->has_notes ? time + 2 : time - 1),
                   plan->cell_width);
}

static int wire_width(const struct lanes_plan *plan, size_t lane, size_t length)
{
    const struct wire_look look = wire_of(plan, lane, length);
    const bool bare = !*look.label.text && !*look.note.text;
    if (bare && (length == 0 || (look.kind == WIRE_ABSENT && !is_divided(plan))))
        return look.kind == WIRE_ABSENT ? 1 : 2;
    return max_int(wire_look_width(&look), plan->wire_width);
}

static int slot_width(const struct lanes_plan *plan, size_t lane, struct places cell, bool before)
{
    const struct task_look look = cell_look(plan, lane, cell);
    return cell_width(plan, &look) + wire_width(plan, lane, before ? cell.from : cell.to);
}

/* What the lanes on screen would take of each side, before the divider and after it. */
struct needs {
    int width[2]; /* measured only as far as the room goes */
    int cells[2];
    int divided_wire;
    int widest_cell;
    int widest_wire;
};

static void measure_lane(const struct lanes_plan *plan, size_t lane, int room, struct needs *needs)
{
    const int divided = wire_width(plan, lane, side_of(plan, lane, true).to);
    needs->divided_wire = max_int(needs->divided_wire, divided);
    needs->widest_wire = max_int(needs->widest_wire, divided);
    for (size_t after = 0; after < 2; after++) {
        const struct places side = side_of(plan, lane, !after);
        int width = 0;
        int cells = 0;
        for (size_t place = side.from; place < side.to && width <= room; cells++) {
            const struct places cell = cell_around(plan, lane, place);
            const struct task_look look = cell_look(plan, lane, cell);
            const int own = cell_width(plan, &look);
            const int wire = wire_width(plan, lane, after ? cell.to : cell.from);
            width += own + wire;
            needs->widest_cell = max_int(needs->widest_cell, own);
            needs->widest_wire = max_int(needs->widest_wire, wire);
            place = cell.to;
        }
        needs->width[after] = max_int(needs->width[after], width);
        needs->cells[after] = max_int(needs->cells[after], cells);
    }
}

static struct needs measure(const struct lanes_plan *plan, int room)
{
    struct needs needs = {0};
    for (size_t lane = plan->top; lane < plan->top + plan->shown; lane++)
        measure_lane(plan, lane, room, &needs);
    return needs;
}

/* Beside several lanes there is a row for the times of the root and the sink. */
static bool ends_have_time_row(const struct lanes_plan *plan)
{
    return plan->pitch > 1 || plan->shown > 1;
}

/* Of the root or the sink. */
static int end_width(const struct lanes_plan *plan, size_t task)
{
    if (task == NONE)
        return 0;
    const struct task_look look = plan->picture->task(plan->picture->context, task, task);
    const int width = task_look_width(&look, plan->name_width);
    const int time = 1 + text_width(task_look_time(&look).text);
    return ends_have_time_row(plan) ? max_int(width, time) : width + time;
}

static int trunk_width(const struct lanes_plan *plan)
{
    const struct wire_look *trunk = &plan->picture->trunk;
    return *trunk->label.text ? wire_look_width(trunk) : 1;
}

/* The columns that the root, the sink and the divider leave to cells and wires. */
static int room_between(const struct lanes_plan *plan, struct rect area, int *left)
{
    const struct chains *chains = plan->picture->chains;
    const int right = chains->sink == NONE ? 0 : 2 + end_width(plan, chains->sink);
    *left = chains->root == NONE ? 0 : end_width(plan, chains->root) + 1 + trunk_width(plan);
    return area.width - *left - 1 - right - (is_divided(plan) ? DIVIDER_WIDTH : 0);
}

static bool all_cells_fit(const struct lanes_plan *plan, struct rect area)
{
    int left;
    const int room = room_between(plan, area, &left);
    const struct needs needs = measure(plan, room);
    return needs.width[0] + needs.divided_wire + needs.width[1] <= room;
}

/* Names are as long as lets every task show, but no shorter than can be read. */
static void plan_names(struct lanes_plan *plan, struct rect area)
{
    int least = clamp_int(area.width / 11, 4, LONGEST_NAME);
    for (int most = LONGEST_NAME; least < most;) {
        plan->name_width = (least + most + 1) / 2;
        if (all_cells_fit(plan, area))
            least = plan->name_width;
        else
            most = plan->name_width - 1;
    }
    plan->name_width = least;
}

/* Cells stand in columns if there is room for that, and wires take up what is left over. */
static void plan_columns(struct lanes_plan *plan, struct rect area)
{
    int left;
    const int room = room_between(plan, area, &left);
    struct needs needs = measure(plan, room);
    const int cells = needs.cells[0] + needs.cells[1];
    const int wire = (room - cells * needs.widest_cell) / (cells + 1);
    if (wire >= needs.widest_wire) {
        plan->cell_width = needs.widest_cell;
        plan->wire_width = max_int(min_int(wire, WIDEST_WIRE), needs.widest_wire);
        needs = measure(plan, room);
    }
    const int sides = room - needs.divided_wire;
    const int before = min_int(needs.width[0], max_int(sides / 2, sides - needs.width[1]));
    const int after = min_int(needs.width[1], sides - before);
    plan->left_bus = area.x + left + max_int(sides - before - after, 0) / 2;
    plan->divider_x = plan->left_bus + 1 + max_int(before, 0) + needs.divided_wire;
    plan->right_bus = plan->divider_x + (is_divided(plan) ? DIVIDER_WIDTH : 0) + max_int(after, 0);
}

int lane_picture_height(const struct chains *chains, bool divided, int pitch)
{
    const int lanes = (int)min_size(max_size(lane_count(chains), 1), INT16_MAX);
    return pitch > 2 ? pitch * (lanes - 1) + 2 + 2 * divided : pitch * lanes + divided;
}

static void plan_rows(struct lanes_plan *plan, struct rect area)
{
    const struct lane_picture *picture = plan->picture;
    const size_t count = lane_count(picture->chains);
    const bool divided = is_divided(plan);
    plan->pitch = 4;
    while (plan->pitch > 1 &&
           lane_picture_height(picture->chains, divided, plan->pitch) > area.height)
        plan->pitch--;
    const int spare = area.height - lane_picture_height(picture->chains, divided, plan->pitch);
    /* If some lanes must be hidden anyway, the others keep their row for notes. */
    if (spare < 0 && area.height >= 5 && picture->has_notes)
        plan->pitch = 2;
    const int heading = plan->pitch > 2 ? 2 * divided : area.height > 1 && (divided || spare < 0);
    const size_t fitting = (size_t)max_int((area.height - heading) / plan->pitch, 1);
    plan->shown = spare >= 0 ? count : min_size(count, fitting);
    plan->top = min_size(picture->subject - min_size(picture->subject, plan->shown / 2),
                         count - plan->shown);
    plan->first_y = area.y + heading + max_int(spare, 0) / 2;
}

/* Tasks that there is no room for. Without a divider, which needs the room, the one that the
 * visible wire leads to or comes from is named. */
struct gap {
    enum task_state state;
    struct phrase before;
    const char *name;
    struct phrase after;
};

static struct gap gap_of(const struct lanes_plan *plan, size_t lane, struct places places,
                         bool leads)
{
    const size_t count = places.to - places.from;
    const size_t end = leads ? places.to - 1 : places.from;
    const struct phrase more = count >= FEW_TASKS && plan->counts_gaps
                                   ? phrase_of("%zu more", count - !is_divided(plan))
                                   : (struct phrase){""};
    struct gap gap = {.state = cell_look(plan, lane, places).state, .name = ""};
    if (!is_divided(plan))
        gap.name = cell_look(plan, lane, (struct places){end, end + 1}).name;
    if (leads && *gap.name)
        gap.before = phrase_of("%s…", more.text);
    gap.after = leads && *gap.name ? phrase_of(" ") : phrase_of("…%s ", more.text);
    return gap;
}

static int gap_width(const struct lanes_plan *plan, size_t lane, struct places places, bool leads)
{
    if (places.to == places.from)
        return 0;
    const struct gap gap = gap_of(plan, lane, places, leads);
    return 1 + text_width(gap.before.text) + min_int(text_width(gap.name), plan->name_width) +
           text_width(gap.after.text) + (leads && *gap.name);
}

/* A gap `leads` if the tasks on show follow it. */
static int gap_draw(const struct lanes_plan *plan, size_t lane, int x, struct places places,
                    bool leads)
{
    if (places.to == places.from)
        return x;
    struct canvas *canvas = &plan->app->canvas;
    const struct gap gap = gap_of(plan, lane, places, leads);
    const enum style style = gap.state == TASK_WAITING ? STYLE_DIM : state_style(gap.state);
    const int y = row_of(plan, lane);
    x = canvas_printf(canvas, x, y, style, "%s%s", state_mark(gap.state), gap.before.text);
    x = canvas_name(canvas, x, y, plan->name_width, style, gap.name);
    x = canvas_text(canvas, x, y, style, gap.after.text);
    if (!leads || !*gap.name)
        return x;
    const struct wire_look wire = wire_of(plan, lane, places.to);
    wire_look_fill(canvas, &wire, x, x + 1, y);
    return x + 1;
}

static bool side_fits(const struct lanes_plan *plan, size_t lane, bool before, int room)
{
    const struct places side = side_of(plan, lane, before);
    for (size_t place = side.from; place < side.to && room >= 0;) {
        const struct places cell = cell_around(plan, lane, place);
        room -= slot_width(plan, lane, cell, before);
        place = cell.to;
    }
    return room >= 0;
}

/* The cells of one side that fit in `room` columns around the divider, or else the anchor. */
static struct places window(const struct lanes_plan *plan, size_t lane, bool before, int room)
{
    const struct lane_picture *picture = plan->picture;
    const struct places side = side_of(plan, lane, before);
    if (side.from == side.to || side_fits(plan, lane, before, room))
        return side;
    const size_t anchor =
        is_divided(plan) ? picture->divider.length[lane] : picture->anchor(picture->context, lane);
    struct places seen = {anchor, anchor};
    for (bool grew = true; grew;) {
        grew = false;
        for (int leftwards = 0; leftwards < 2; leftwards++) {
            if (leftwards ? seen.from == side.from : seen.to == side.to)
                continue;
            const struct places cell = cell_around(plan, lane, leftwards ? seen.from - 1 : seen.to);
            const struct places wider = {min_size(seen.from, cell.from),
                                         max_size(seen.to, cell.to)};
            const int slot = slot_width(plan, lane, cell, before);
            const int gaps = gap_width(plan, lane, (struct places){side.from, wider.from}, true) +
                             gap_width(plan, lane, (struct places){wider.to, side.to}, false);
            if (slot + gaps <= room) {
                room -= slot;
                seen = wider;
                grew = true;
            }
        }
    }
    return seen;
}

/* A task with its time. Returns the column after what is on its own row. */
static int timed_draw(const struct lanes_plan *plan, const struct task_look *look, int x, int y,
                      bool below)
{
    struct canvas *canvas = &plan->app->canvas;
    const int end = task_look_draw(plan->app, look, x, y, plan->name_width);
    const struct phrase time = task_look_time(look);
    if (!below)
        return canvas_text(canvas, end + 1, y, STYLE_DIM, time.text);
    canvas_text(canvas, x + 1, y + 1, STYLE_DIM, time.text);
    return end;
}

static void wire_extend(const struct lanes_plan *plan, size_t lane, int x, int end, size_t length)
{
    const struct wire_look look = wire_of(plan, lane, length);
    wire_look_fill(&plan->app->canvas, &look, x, end, row_of(plan, lane));
}

static int cell_draw(const struct lanes_plan *plan, size_t lane, int x, struct places cell)
{
    const struct task_look look = cell_look(plan, lane, cell);
    const int end = x + cell_width(plan, &look);
    wire_extend(plan, lane, timed_draw(plan, &look, x, row_of(plan, lane), plan->pitch > 1) + 1,
                end, cell.to);
    return end;
}

static int wire_draw(const struct lanes_plan *plan, size_t lane, int x, size_t length)
{
    struct wire_look look = wire_of(plan, lane, length);
    const int end = x + wire_width(plan, lane, length);
    if (plan->pitch == 1)
        look.note.text[0] = '\0';
    wire_look_draw(plan->app, &look, x, end, row_of(plan, lane), !is_divided(plan));
    return end;
}

/* Both sides return how many tasks they show. */
static size_t draw_before(const struct lanes_plan *plan, size_t lane)
{
    const struct places side = side_of(plan, lane, true);
    const int divided_wire = plan->divider_x - wire_width(plan, lane, side.to);
    const struct places seen = window(plan, lane, true, divided_wire - plan->left_bus - 1);
    int x = gap_draw(plan, lane, plan->left_bus + 1, (struct places){0, seen.from}, true);
    for (size_t place = seen.from; place < seen.to;) {
        const struct places cell = cell_around(plan, lane, place);
        x = cell_draw(plan, lane, wire_draw(plan, lane, x, place), cell);
        place = cell.to;
    }
    wire_extend(plan, lane, x, divided_wire, side.to);
    wire_draw(plan, lane, divided_wire, side.to);
    return seen.to - seen.from;
}

static size_t draw_after(const struct lanes_plan *plan, size_t lane)
{
    const struct places side = side_of(plan, lane, false);
    int x = plan->divider_x + (is_divided(plan) ? DIVIDER_WIDTH : 0);
    wire_extend(plan, lane, plan->divider_x, x, side.from);
    const struct places seen = window(plan, lane, false, plan->right_bus - x);
    x = gap_draw(plan, lane, x, (struct places){side.from, seen.from}, true);
    for (size_t place = seen.from; place < seen.to;) {
        const struct places cell = cell_around(plan, lane, place);
        x = wire_draw(plan, lane, cell_draw(plan, lane, x, cell), cell.to);
        place = cell.to;
    }
    x = gap_draw(plan, lane, x, (struct places){seen.to, side.to}, false);
    wire_extend(plan, lane, x, plan->right_bus, side.to);
    return seen.to - seen.from;
}

/* The upright that joins the lanes to the root or to the sink. */
static void draw_bus(const struct lanes_plan *plan, bool at_root, int middle)
{
    struct canvas *canvas = &plan->app->canvas;
    const struct chains *chains = plan->picture->chains;
    const int x = at_root ? plan->left_bus : plan->right_bus;
    const int inwards = at_root ? 1 : -1;
    const size_t end = plan->top + plan->shown;
    /* It runs on towards lanes that are out of sight. */
    canvas_line(canvas, x, plan->first_y - (plan->top > 0), x,
                row_of(plan, end - 1) + (end < lane_count(chains)), WEIGHT_LIGHT, STYLE_FRAME);
    for (size_t lane = plan->top; lane < end; lane++) {
        const struct wire_look look = wire_of(plan, lane, at_root ? 0 : lane_length(chains, lane));
        const int y = row_of(plan, lane);
        wire_look_line(canvas, &look, x + inwards, y, x, y);
        wire_look_line(canvas, &look, x, y, x, middle);
        wire_look_line(canvas, &look, x, middle, x - inwards, middle);
    }
}

static void draw_ends(const struct lanes_plan *plan)
{
    const struct lane_picture *picture = plan->picture;
    const struct chains *chains = picture->chains;
    const int y = plan->first_y + plan->pitch * max_int((int)plan->shown - 1, 0) / 2;
    if (chains->root != NONE) {
        const struct task_look root = picture->task(picture->context, chains->root, chains->root);
        const int trunk_x = plan->left_bus - trunk_width(plan);
        const int x = timed_draw(plan, &root, trunk_x - 1 - end_width(plan, chains->root), y,
                                 ends_have_time_row(plan));
        if (plan->shown == 0)
            return;
        draw_bus(plan, true, y);
        wire_look_fill(&plan->app->canvas, &picture->trunk, x + 1, trunk_x, y);
        wire_look_draw(plan->app, &picture->trunk, trunk_x, plan->left_bus, y, false);
    }
    if (chains->sink != NONE) {
        const struct task_look sink = picture->task(picture->context, chains->sink, chains->sink);
        draw_bus(plan, false, y);
        timed_draw(plan, &sink, plan->right_bus + 2, y, ends_have_time_row(plan));
    }
}

/* Its heading keeps between `left` and `right` if it can. */
static void draw_divider(const struct lanes_plan *plan, int left, int right)
{
    const struct divider *divider = &plan->picture->divider;
    struct canvas *canvas = &plan->app->canvas;
    const int y = plan->first_y - (plan->pitch > 2 ? 2 : 1);
    const int end = row_of(plan, plan->top + plan->shown - 1) + min_int(plan->pitch, 2);
    canvas_fill(canvas, (struct rect){plan->divider_x, y, 1, end - y}, STYLE_CUT, divider->symbol);
    const int width = text_width(divider->name) + 2;
    const int before = text_width(divider->sides[0]) + 3;
    const int latest = right - width - 3 - text_width(divider->sides[1]);
    const int x = max_int(min_int(plan->divider_x - width / 2, latest), left + before);
    canvas_printf(canvas, x - before, y, STYLE_STRONG, "%s ◀", divider->sides[0]);
    canvas_printf(canvas, x, y, STYLE_CUT, " %s ", divider->name);
    canvas_printf(canvas, x + width + 1, y, STYLE_STRONG, "▶ %s", divider->sides[1]);
}

/* The row above the lanes: which chains are shown if some are hidden, and the divider. */
static void draw_headings(const struct lanes_plan *plan, struct rect area)
{
    const size_t count = lane_count(plan->picture->chains);
    if (plan->first_y == area.y)
        return;
    int x = area.x;
    if (plan->shown < count)
        x = canvas_printf(&plan->app->canvas, x, area.y, STYLE_DIM,
                          area.width < 60 && is_divided(plan) ? "%zu-%zu/%zu  "
                                                              : "chains %zu to %zu of %zu  ",
                          plan->top + 1, plan->top + plan->shown, count);
    if (is_divided(plan))
        draw_divider(plan, x, rect_right(area));
}

bool lane_picture_fits(struct app *app, struct rect area, const struct lane_picture *picture)
{
    struct lanes_plan plan = {.app = app, .picture = picture, .name_width = LONGEST_NAME};
    plan_rows(&plan, area);
    return plan.shown == lane_count(picture->chains) && all_cells_fit(&plan, area);
}

size_t lane_picture_draw(struct app *app, struct rect area, const struct lane_picture *picture)
{
    struct canvas *canvas = &app->canvas;
    const struct chains *chains = picture->chains;
    struct lanes_plan plan = {
        .app = app, .picture = picture, .counts_gaps = area.width >= ROOM_TO_COUNT};
    plan_rows(&plan, area);
    plan_names(&plan, area);
    plan_columns(&plan, area);
    scrollbar_draw(canvas,
                   (struct rect){area.x, area.y + 1, area.width, (int)plan.shown * plan.pitch},
                   plan.top * (size_t)plan.pitch, lane_count(chains) * (size_t)plan.pitch);
    const struct rect outer = canvas_clip(canvas, area);
    size_t tasks = (size_t)(chains->root != NONE) + (chains->sink != NONE);
    for (size_t lane = plan.top; lane < min_size(plan.top + plan.shown, chains->count); lane++)
        if (picture->click_lane)
            app_on_click(app, (struct rect){area.x, row_of(&plan, lane), area.width, plan.pitch},
                         picture->click_lane, lane);
    draw_ends(&plan);
    for (size_t lane = plan.top; lane < plan.top + plan.shown; lane++) {
        tasks += draw_before(&plan, lane);
        tasks += draw_after(&plan, lane);
        if (lane == picture->subject && picture->marks_subject)
            canvas_text(canvas, plan.left_bus, row_of(&plan, lane), STYLE_KEY, "»");
    }
    draw_headings(&plan, area);
    canvas->clip = outer;
    return tasks;
}
