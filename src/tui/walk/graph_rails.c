/* The order, a task to a row, with a rail for each item. The rails beside a row are its cut. */
#include "explore/picture/rails.h"
#include "schedule/lifetime.h"
#include "tui/walk/graph_parts.h"

#include <stdio.h>

#define RAIL_PITCH 2
/* More names than a row has room for. */
#define MOST_UNSEEN 64
/* A name that would get fewer columns than this is left out. */
#define READABLE_NAME 8
/* A pane of at most this width has no column to spare. */
#define NARROW 60
/* " 53%", an item's share of the cost. */
#define SHARE_WIDTH 4
/* "× 12.5ms ", for how long it is held. */
#define TIME_WIDTH 9
/* From this many rows on the rails can spare one for the inputs that they do not show. */
#define ROWS_FOR_INPUTS (LARGEST_NAMED + 2)
/* Room for so many rails is set aside at a time, so that the words after them seldom move. */
#define RAILS_AT_A_TIME 4

#define MARK_UNSEEN "…"

struct rails_plan {
    struct app *app;
    const struct walk *walk;
    struct rails rails;
    struct rect area;
    int name_x; /* after the step's number */
    int name_width;
    int rest_x; /* the column for all that has no rail */
    int words_x;
    int size_width;
    bool timed; /* the words have room for how long an item is held */
};

static bool is_selected(const struct rails_plan *plan, const struct rail *rail)
{
    const struct selection *selection = &plan->walk->selection;
    if (rail->type == RAIL_KIND)
        return selection->what == SELECTED_KIND && selection->index == rail->index;
    return rail->type == RAIL_ITEM && selection_item_role(selection, rail->index) != ROLE_NONE;
}

static bool stands_out(const struct rails_plan *plan, size_t item)
{
    return costly_stands_out(&plan->walk->costly, plan->app->session, item);
}

static enum style rail_style(const struct rails_plan *plan, const struct rail *rail)
{
    const struct session *session = plan->app->session;
    if (is_selected(plan, rail))
        return STYLE_MARKED;
    if (rail->type == RAIL_NO_DATA)
        return STYLE_DIM;
    if (rail->type == RAIL_KIND || session_holds(session, rail->index))
        return STYLE_CUT;
    return schedule_lifetime(&session->schedule, session->model, rail->index).first > session->step
               ? STYLE_DIM
               : STYLE_DONE;
}

static const char *glyph_of(const struct rails_plan *plan, struct rail_cell cell)
{
    static const char *const data[] = {
        [RAIL_BEGINS] = "●", [RAIL_READ] = "◇", [RAIL_READ_LAST] = "┴", [RAIL_HANDED_ON] = "◆"};
    static const char *const no_data[] = {
        [RAIL_PASSES] = "┊", [RAIL_BEGINS] = "·", [RAIL_READ] = "↓"};
    if (cell.rail->type == RAIL_NO_DATA)
        return no_data[cell.mark];
    if (cell.mark != RAIL_PASSES)
        return data[cell.mark];
    if (cell.rail->type == RAIL_KIND)
        return MARK_FOLDED;
    if (stands_out(plan, cell.rail->index))
        return "█";
    return session_holds(plan->app->session, cell.rail->index) ? "┃" : "│";
}

static void draw_cells(const struct rails_plan *plan, size_t row, int y)
{
    struct canvas *canvas = &plan->app->canvas;
    for (size_t column = 0; column < plan->rails.column_count; column++) {
        const struct rail_cell cell = *rails_cell(&plan->rails, row, column);
        const int x = plan->rest_x + RAIL_PITCH * ((int)column + 1);
        if (cell.mark == RAIL_BLANK)
            continue;
        canvas_text(canvas, x, y, rail_style(plan, cell.rail), glyph_of(plan, cell));
        if (cell.rail->type == RAIL_ITEM)
            app_on_click(plan->app, (struct rect){x, y, 1, 1}, walk_select_item, cell.rail->index);
    }
}

/* Returns the column where the words about it begin. */
static int draw_size(const struct rails_plan *plan, int y, double size, enum style style,
                     bool selected)
{
    const struct number_text text = app_size(plan->app, size);
    const int end = plan->words_x + max_int(plan->size_width, text_width(text.text));
    const int x = canvas_right(&plan->app->canvas, end, y, style, text.text);
    canvas_text(&plan->app->canvas, x - 1, y, style, selected ? "«" : "");
    canvas_text(&plan->app->canvas, end, y, style, selected ? "»" : "");
    return end + 1;
}

/* A name after an arrow, if enough of it can be read. */
static void draw_reader(const struct rails_plan *plan, int x, int y, const char *name)
{
    struct canvas *canvas = &plan->app->canvas;
    const int room = rect_right(plan->area) - x - 1;
    if (room < min_int(text_width(name), READABLE_NAME))
        return;
    x = canvas_text(canvas, x, y, STYLE_DIM, room > plan->name_width ? "→ " : "→");
    canvas_name(canvas, x, y, rect_right(plan->area) - x, STYLE_PLAIN, name);
}

static struct phrase share_of(const struct session *session, double cost)
{
    const double percent = cost > 0 ? 100 * cost / session_cost(session) : 0;
    return percent < 0.5 ? (struct phrase){""} : phrase_of("%.0f%%", percent);
}

/* Its size, for how long it is held, its share of the cost, its own name if it has one, and whom it
 * waits for. */
static void draw_item_words(const struct rails_plan *plan, const struct rail *rail, int y)
{
    const struct session *session = plan->app->session;
    struct canvas *canvas = &plan->app->canvas;
    const struct lifetime life = lifetime_of(&session->schedule, session->model, rail->index);
    int x = draw_size(plan, y, life.size, rail_style(plan, rail), is_selected(plan, rail));
    if (plan->timed) {
        canvas_text(canvas, x, y, STYLE_DIM, "×");
        x += TIME_WIDTH;
        canvas_right(canvas, x - 1, y, STYLE_DIM, app_time(plan->app, life.time).text);
    }
    x += SHARE_WIDTH;
    canvas_right(canvas, x - 1, y, stands_out(plan, rail->index) ? STYLE_STRONG : STYLE_DIM,
                 share_of(session, life.cost).text);
    const int room = rect_right(plan->area) - x;
    if (session->graph->node_count > 0 && life.producer != NONE &&
        room >= min_int(text_width(life.label), READABLE_NAME))
        x = canvas_name(canvas, x, y, room, STYLE_DIM, life.label) + 1;
    draw_reader(plan, x, y, lifetime_waits_for(session->graph, &life));
    app_on_click(plan->app, (struct rect){plan->words_x, y, plan->area.width, 1}, walk_select_item,
                 rail->index);
}

/* The size of each item that begins in a row, in the order of their rails, and if `named` its name
 * or else its reader's. It only measures unless `drawn`. Returns the width. */
static int put_items(const struct rails_plan *plan, size_t row, bool named, bool drawn)
{
    const struct session *session = plan->app->session;
    struct canvas *canvas = &plan->app->canvas;
    const bool nodes = session->graph->node_count > 0;
    const char *joint = nodes ? " " : "→";
    const int y = plan->area.y + (int)row;
    int x = plan->words_x;
    for (size_t column = 0; column < plan->rails.column_count; column++) {
        const struct rail *rail = rails_cell(&plan->rails, row, column)->rail;
        if (!rail || rail->first != row || rail->type != RAIL_ITEM)
            continue;
        const struct lifetime life = lifetime_of(&session->schedule, session->model, rail->index);
        const struct phrase size =
            phrase_of(is_selected(plan, rail) ? "«%s»" : "%s", app_size(plan->app, life.size).text);
        const char *name = nodes ? life.label : lifetime_waits_for(session->graph, &life);
        const struct phrase words = named ? phrase_of("%s%s", joint, name) : (struct phrase){""};
        if (drawn)
            canvas_text(canvas, canvas_text(canvas, x, y, rail_style(plan, rail), size.text), y,
                        nodes ? STYLE_DIM : STYLE_PLAIN, words.text);
        x += text_width(size.text) + text_width(words.text) + 1;
    }
    return x - 1 - plan->words_x;
}

/* For several items of one task: each with its name, or their sizes, or else their total. */
static void draw_items_words(const struct rails_plan *plan, size_t row, size_t count, double total)
{
    const int room = rect_right(plan->area) - plan->words_x;
    const bool named = put_items(plan, row, true, false) <= room;
    const int y = plan->area.y + (int)row;
    if (named || put_items(plan, row, false, false) <= room)
        put_items(plan, row, named, true);
    else
        canvas_printf(&plan->app->canvas, draw_size(plan, y, total, STYLE_PLAIN, false), y,
                      STYLE_DIM, "(%zu)", count);
}

/* What a task makes. If none of it has a rail of its own, only the total. */
static void draw_words(const struct rails_plan *plan, size_t row, int y, size_t task)
{
    const struct items *items = plan->walk->links.items;
    const struct rail *own = NULL;
    size_t count = 0;
    double total = 0;
    for (size_t i = 0; i < plan->rails.count; i++) {
        if (plan->rails.list[i].type == RAIL_ITEM && plan->rails.list[i].first == row) {
            own = &plan->rails.list[i];
            total += items->size[own->index];
            count++;
        }
    }
    if (count == 1)
        draw_item_words(plan, own, y);
    else if (count > 1)
        draw_items_words(plan, row, count, total);
    else if (task != NONE && lists_count(items->outputs, task) > 0)
        draw_size(plan, y, sum_value(task_data(items, items->outputs, task)), STYLE_DIM, false);
}

static void draw_kind_row(const struct rails_plan *plan, size_t row, int y)
{
    const struct session *session = plan->app->session;
    struct canvas *canvas = &plan->app->canvas;
    const struct held_kind *held = &plan->walk->frontier.kinds[plan->rails.rows.list[row].index];
    const bool selected = plan->walk->selection.what == SELECTED_KIND &&
                          plan->walk->selection.index == held->wait.kind;
    const struct phrase count = phrase_of("%zu×", held->count);
    const int x = max_int(plan->name_x + 1, plan->area.x + text_width(count.text) + 1);
    canvas_right(canvas, x - 1, y, STYLE_CUT, count.text);
    canvas_name(canvas, x, y, plan->rest_x - 1 - x, selected ? STYLE_SELECTED : STYLE_PLAIN,
                kind_label(&session->kinds, held->wait.kind));
    role_draw(canvas, plan->area, y, selected ? ROLE_SELECTED : ROLE_NONE);
    draw_reader(
        plan,
        draw_size(plan, y, sum_value(held->size), selected ? STYLE_MARKED : STYLE_CUT, selected), y,
        kind_label(&session->kinds, held->wait.waits_for));
}

static void draw_input_row(const struct rails_plan *plan, size_t row, int y)
{
    const struct session *session = plan->app->session;
    struct canvas *canvas = &plan->app->canvas;
    const size_t item = plan->rails.rows.list[row].index;
    canvas_right(canvas, plan->name_x - 1, y, STYLE_DIM, "in");
    canvas_name(canvas, plan->name_x + 1, y, plan->name_width, STYLE_PLAIN,
                item_label(session->graph, session->model, item));
    role_draw(canvas, plan->area, y, selection_item_role(&plan->walk->selection, item));
    draw_words(plan, row, y, NONE);
}

static void draw_step_row(const struct rails_plan *plan, size_t row, int y)
{
    const struct session *session = plan->app->session;
    struct canvas *canvas = &plan->app->canvas;
    const size_t step = plan->rails.rows.list[row].index;
    const size_t task = session->schedule.order[step];
    const struct task_look look = task_look_of(plan->walk, task);
    canvas_right(canvas, plan->name_x - 1, y, STYLE_DIM, phrase_of("%zu", step + 1).text);
    const int end = task_look_draw(plan->app, &look, plan->name_x, y, plan->name_width);
    if (step == session->step)
        canvas_fill(canvas, (struct rect){end + 1, y, plan->words_x - end - 2, 1}, STYLE_RUNNING,
                    "─");
    role_draw(canvas, plan->area, y, selection_task_role(&plan->walk->selection, task));
    draw_words(plan, row, y, task);
}

/* The rest is counted only at the current step, so only that row has its mark. */
static void draw_rows(const struct rails_plan *plan)
{
    static void (*const draw[])(const struct rails_plan *, size_t, int) = {
        [ROW_KIND] = draw_kind_row, [ROW_INPUT] = draw_input_row, [ROW_STEP] = draw_step_row};
    const struct rails *rails = &plan->rails;
    for (size_t row = 0; row < rails->rows.count; row++) {
        const int y = plan->area.y + (int)row;
        draw[rails->rows.list[row].type](plan, row, y);
        if (rails->reads_unseen[row])
            canvas_text(&plan->app->canvas, plan->rest_x, y, STYLE_DIM, MARK_UNSEEN);
        else if (rails->rest_count > 0 && rails->rows.list[row].type == ROW_STEP &&
                 rails->rows.list[row].index == plan->app->session->step)
            canvas_text(&plan->app->canvas, plan->rest_x, y, STYLE_CUT, MARK_FOLDED);
        draw_cells(plan, row, y);
    }
}

/* What the current task reads that has no rail of its own, and then whom it waits for unseen. */
struct unseen {
    const char *names[MOST_UNSEEN]; /* the first of them */
    size_t read;
    size_t count;
};

static struct unseen unseen_inputs(const struct rails_plan *plan)
{
    const struct session *session = plan->app->session;
    const struct links *links = &plan->walk->links;
    const size_t task = session_task(session);
    struct unseen unseen = {0};
    FOR_EACH (item, links->reads, task)
        if (!rails_find(&plan->rails, RAIL_ITEM, item) && unseen.count++ < MOST_UNSEEN)
            unseen.names[unseen.count - 1] = item_label(session->graph, session->model, item);
    unseen.read = unseen.count;
    if (links->bare)
        FOR_EACH (from, session->graph->predecessors, task)
            if (link_between(links, from, task).item == NONE &&
                !rails_find(&plan->rails, RAIL_NO_DATA, from) && unseen.count++ < MOST_UNSEEN)
                unseen.names[unseen.count - 1] = graph_label(session->graph, from);
    return unseen;
}

static void draw_unseen_inputs(const struct rails_plan *plan, struct rect row)
{
    struct canvas *canvas = &plan->app->canvas;
    const struct unseen unseen = unseen_inputs(plan);
    const size_t reads = lists_count(plan->walk->links.reads, session_task(plan->app->session));
    int x = canvas_text(canvas, row.x, row.y, STYLE_RUNNING, unseen.count > 0 ? "▶" : "");
    size_t named = 0;
    for (; named < min_size(unseen.count, MOST_UNSEEN); named++) {
        const char *before = ", ";
        if (named == unseen.read)
            before = named == 0 ? " waits for " : "; waits for ";
        else if (named == 0)
            before = unseen.read == reads ? " reads " : " also reads ";
        const size_t later = unseen.count - named - 1;
        const int room = rect_right(row) - x - text_width(before) -
                         (later > 0 ? snprintf(NULL, 0, " +%zu", later) : 0);
        if (room < min_int(text_width(unseen.names[named]), READABLE_NAME))
            break;
        x = canvas_text(canvas, x, row.y, STYLE_DIM, before);
        x = canvas_name(canvas, x, row.y, room, STYLE_PLAIN, unseen.names[named]);
    }
    if (named < unseen.count)
        canvas_printf(canvas, x, row.y, STYLE_DIM, " +%zu", unseen.count - named);
}

/* The costliest wait of the whole order, in as many words as fit. */
static void draw_costliest(const struct rails_plan *plan, int x, int y)
{
    const struct session *session = plan->app->session;
    struct canvas *canvas = &plan->app->canvas;
    if (plan->walk->costly.count == 0)
        return;
    const size_t item = plan->walk->costly.items[0];
    const struct lifetime life = lifetime_of(&session->schedule, session->model, item);
    const char *reader = lifetime_waits_for(session->graph, &life);
    const int names = text_width(life.label) + text_width(reader);
    const int room = rect_right(plan->area) - x;
    const bool roomy = names + text_width("costliest wait:  → ") <= room;
    const char *opening = roomy ? "costliest wait: " : "costliest ";
    const char *arrow = roomy ? " → " : "→";
    const int left = room - text_width(opening) - text_width(arrow);
    if (left < min_int(names, 8))
        return;
    app_on_click(plan->app, (struct rect){x, y, room, 1}, walk_select_item, item);
    x = canvas_text(canvas, x, y, STYLE_DIM, opening);
    x = canvas_name(canvas, x, y, max_int(left - text_width(reader), (left + 1) / 2), STYLE_STRONG,
                    life.label);
    x = canvas_text(canvas, x, y, STYLE_DIM, arrow);
    x = canvas_name(canvas, x, y, rect_right(plan->area) - x, STYLE_STRONG, reader);
    const struct phrase share = share_of(session, life.cost);
    if (x + 1 + text_width(share.text) <= rect_right(plan->area))
        canvas_text(canvas, x + 1, y, STYLE_DIM, share.text);
}

/* Returns how many rails there is room for. */
static int plan_columns(struct rails_plan *plan)
{
    const struct walk *walk = plan->walk;
    const struct graph *graph = plan->app->session->graph;
    const struct rect area = plan->area;
    const bool inputs = walk->links.items->initial > 0 || graph->node_count > 0;
    const int names = max_int(walk->name_width, inputs ? walk->item_width : 0);
    plan->name_x = area.x + max_int(snprintf(NULL, 0, "%zu", graph->task_count), 2 * inputs) + 1;
    plan->name_width = min_int(names, max_int(area.width / 3, 8));
    plan->size_width = walk->size_width;
    for (size_t i = 0; i < min_size(walk->frontier.kind_count, (size_t)area.height); i++) {
        const double size = sum_value(walk->frontier.kinds[i].size);
        plan->size_width = max_int(plan->size_width, text_width(app_size(plan->app, size).text));
    }
    plan->rest_x = plan->name_x + 1 + plan->name_width + 1;
    const int room = rect_right(area) - plan->rest_x - 2 - plan->size_width - SHARE_WIDTH;
    /* A quarter of a wide pane stays for the names of the readers. */
    const int readers = area.width > NARROW ? min_int(walk->name_width + 3, area.width / 4) : 0;
    return max_int((room - readers) / RAIL_PITCH, LARGEST_NAMED);
}

struct left_out rails_draw(struct app *app, struct walk *walk, struct rect area)
{
    struct rails_plan plan = {.app = app, .walk = walk, .area = area};
    costly_update(&walk->costly, app->session);
    const int most = plan_columns(&plan);
    const bool footed = area.height > 2;
    size_t rows = (size_t)max_int(area.height - footed, 1);
    plan.rails = rails_make(&walk->selection, &walk->costly, rows, (size_t)most);
    const size_t selected = walk->selection.what != SELECTED_NOTHING;
    if (rows >= ROWS_FOR_INPUTS + selected && unseen_inputs(&plan).count > 0) {
        rails_free(&plan.rails);
        plan.rails = rails_make(&walk->selection, &walk->costly, --rows, (size_t)most);
        draw_unseen_inputs(&plan, rect_row(area, (int)rows));
    }
    int columns = (int)plan.rails.column_count;
    if (area.width > NARROW)
        columns = min_int((columns / RAILS_AT_A_TIME + 1) * RAILS_AT_A_TIME, most);
    plan.words_x = plan.rest_x + RAIL_PITCH * (columns + 1);
    plan.timed = plan.words_x + plan.size_width + TIME_WIDTH + SHARE_WIDTH + 4 + walk->name_width +
                         (app->session->graph->node_count > 0 ? walk->item_width : 0) <=
                     rect_right(area) &&
                 area.width > NARROW;
    draw_rows(&plan);
    if (footed)
        draw_costliest(&plan, area.x, rect_bottom(area) - 1);
    struct left_out rest = {plan.rails.rest_count, plan.rails.rest_size,
                            app->session->graph->task_count};
    for (size_t row = 0; row < plan.rails.rows.count; row++)
        rest.tasks -= plan.rails.rows.list[row].type == ROW_STEP;
    rails_free(&plan.rails);
    return rest;
}

int rails_legend_draw(struct canvas *canvas, const struct walk *walk, struct rect row)
{
    static const char *const marks[][2] = {
        {"●", "makes"},  {"◇", "reads"}, {"┴", "frees"},           {"◆", "both"},
        {"█", "costly"}, {"┃", "held"},  {"%", "of all the cost"}, {MARK_UNSEEN, "reads more"},
        {"┊", "no data"}};
    const int gap = row.width <= NARROW ? 1 : 2;
    int x = row.x;
    for (size_t i = 0; i < COUNT_OF(marks) - !walk->links.bare; i++) {
        const int before = i > 0 ? gap : 0;
        if (x + before + 2 + text_width(marks[i][1]) > rect_right(row))
            break;
        x = canvas_printf(canvas, x, row.y, STYLE_CUT, "%*s%s", before, "", marks[i][0]);
        x = canvas_printf(canvas, x, row.y, STYLE_DIM, " %s", marks[i][1]);
    }
    return x;
}
