#include "tui/walk/walk.h"
#include "tui/widget/grid.h"

static void select_item(struct app *app, size_t index)
{
    struct walk *walk = app_state(app);
    walk->focus = PANE_CUT;
    walk->cut.selected = index;
}

static bool lists_kinds(const struct walk *walk)
{
    return walk->frontier.by_kind && walk->open_kind == NONE;
}

/* What the cut holds of the open kind, or all that it holds. */
static struct held_kind listed_part(const struct walk *walk)
{
    const struct frontier *frontier = &walk->frontier;
    if (!frontier->by_kind || walk->open_kind == NONE)
        return (struct held_kind){.wait.kind = NONE,
                                  .count = frontier->cut.count,
                                  .size.high =
                                      session_profile(frontier->session)->memory[frontier->step]};
    for (size_t i = 0; i < frontier->kind_count; i++)
        if (frontier->kinds[i].wait.kind == walk->open_kind)
            return frontier->kinds[i];
    return (struct held_kind){.wait.kind = walk->open_kind};
}

size_t cut_row_count(const struct walk *walk)
{
    return lists_kinds(walk) ? walk->frontier.kind_count : listed_part(walk).count;
}

static void list_items(const struct walk *walk, size_t first, size_t count, size_t *items)
{
    if (walk->frontier.by_kind)
        frontier_cut_of_kind(&walk->frontier, walk->open_kind, first, count, items);
    else
        frontier_cut(&walk->frontier, first, count, items);
}

size_t cut_selected_item(const struct walk *walk)
{
    size_t item = NONE;
    if (walk->focus == PANE_CUT && !lists_kinds(walk))
        list_items(walk, walk->cut.selected, 1, &item);
    return item;
}

void cut_follow_selection(struct walk *walk)
{
    const struct selection *selection = &walk->selection;
    const size_t count = cut_row_count(walk);
    for (size_t row = 0; selection->what == SELECTED_KIND && lists_kinds(walk) && row < count;
         row++)
        if (walk->frontier.kinds[row].wait.kind == selection->index)
            walk->cut.selected = row;
    if (selection->what != SELECTED_ITEM || lists_kinds(walk) ||
        cut_selected_item(walk) == selection->index)
        return;
    size_t *items = NEW(size_t, count);
    list_items(walk, 0, count, items);
    for (size_t row = 0; row < count; row++)
        if (items[row] == selection->index)
            walk->cut.selected = row;
    free(items);
}

const struct held_kind *cut_selected_kind(const struct walk *walk)
{
    const bool selected = walk->focus == PANE_CUT && lists_kinds(walk) &&
                          walk->cut.selected < walk->frontier.kind_count;
    return selected ? &walk->frontier.kinds[walk->cut.selected] : NULL;
}

void cut_narrate_kind(struct text *text, const struct app *app, const struct held_kind *held)
{
    const struct session *session = app->session;
    const double memory = session_profile(session)->memory[session->step];
    const double size = sum_value(held->size);
    text_printf(text, "%zu item%s of %s hold%s %s", held->count, plural(held->count),
                kind_label(&session->kinds, held->wait.kind), held->count == 1 ? "s" : "",
                app_size(app, size).text);
    if (memory > 0)
        text_printf(text, ", %s of memory", number_percent(fmin(size / memory, 1)).text);
    text_printf(text, ". %s waits for %s.", held->count == 1 ? "It" : "Most of that",
                kind_label(&session->kinds, held->wait.waits_for));
}

static void add_row(struct grid *grid, const struct app *app, const struct lifetime *life,
                    double age)
{
    const bool fixed = life->producer == NONE && life->last_consumer == NONE;
    const enum style style = fixed ? STYLE_DIM : STYLE_PLAIN;
    grid_add(grid, style, life->label);
    grid_add(grid, fixed ? STYLE_DIM : STYLE_CUT, app_size(app, life->size).text);
    grid_add(grid, style, app_time(app, age).text);
    grid_add(grid, style, app_cost(app, life->cost).text);
    grid_add(grid, style, lifetime_waits_for(app->session->graph, life));
}

/* The age runs from the start of the producer to the end of the current step. */
static void add_item(struct grid *grid, const struct app *app, size_t item)
{
    const struct session *session = app->session;
    const struct lifetime life = lifetime_of(&session->schedule, session->model, item);
    add_row(grid, app, &life,
            schedule_time_between(&session->schedule, life.made_at, session->step + 1));
}

/* It is of no kind, so it is not listed among the items of one. */
static double scratch_now(const struct walk *walk)
{
    const struct session *session = walk->frontier.session;
    return listed_part(walk).wait.kind == NONE ? session->graph->scratch[session_task(session)] : 0;
}

/* The running task's scratch has the first row, which neither scrolls nor can be selected. */
static void add_scratch(struct grid *grid, const struct app *app, double size)
{
    const double time = app->session->graph->time[session_task(app->session)];
    if (size > 0)
        add_row(grid, app,
                &(struct lifetime){.label = "scratch",
                                   .producer = NONE,
                                   .last_consumer = NONE,
                                   .size = size,
                                   .cost = size * time},
                time);
}

static int first_row(const struct walk *walk, struct rect area)
{
    return grid_rows(area).y + (scratch_now(walk) > 0);
}

static void draw_table(struct app *app, const struct walk *walk, struct rect area, size_t shown)
{
    const int names = clamp_int(max_int(walk->name_width, walk->item_width), 6, 14);
    /* The column by which the items are sorted never goes. */
    const int age_spare = walk->sort == ITEM_BY_AGE ? 0 : 1;
    const int cost_spare = walk->sort == ITEM_BY_COST ? 0 : 2;
    const struct column columns[] = {{item_heading(app->session->graph), COLUMN_NAME, 0},
                                     {"size", COLUMN_NUMBER, 0},
                                     {"age", COLUMN_NUMBER, age_spare},
                                     {"whole cost", COLUMN_NUMBER, cost_spare},
                                     {"waits for", COLUMN_NAME, 0}};
    struct grid grid = {.columns = columns,
                        .column_count = COUNT_OF(columns),
                        .widths = {walk->item_width, walk->size_width},
                        .readable_name = max_int(names, 9)};
    add_scratch(&grid, app, scratch_now(walk));
    size_t *items = NEW(size_t, shown);
    list_items(walk, walk->cut.top, shown, items);
    for (size_t i = 0; i < shown; i++) {
        add_item(&grid, app, items[i]);
        role_draw(&app->canvas, area, first_row(walk, area) + (int)i,
                  selection_item_role(&walk->selection, items[i]));
    }
    grid_draw(&grid, &app->canvas, area);
    free(items);
}

static void draw_kinds(struct app *app, const struct walk *walk, struct rect area, size_t shown)
{
    const struct kinds *kinds = &app->session->kinds;
    const struct column columns[] = {{"n", COLUMN_NUMBER, 0},
                                     {"kind", COLUMN_NAME, 0},
                                     {"size", COLUMN_NUMBER, 0},
                                     {"wait for", COLUMN_NAME, 1}};
    struct grid grid = {.columns = columns,
                        .column_count = COUNT_OF(columns),
                        .widths = {[2] = walk->size_width},
                        .readable_name = 9,
                        .tight = true};
    if (scratch_now(walk) > 0) {
        grid_add(&grid, STYLE_DIM, "");
        grid_add(&grid, STYLE_DIM, "scratch");
        grid_add(&grid, STYLE_DIM, app_size(app, scratch_now(walk)).text);
        grid_add(&grid, STYLE_DIM, MARK_FIXED);
    }
    for (size_t i = 0; i < shown; i++) {
        const struct held_kind *held = &walk->frontier.kinds[walk->cut.top + i];
        role_draw(&app->canvas, area, first_row(walk, area) + (int)i,
                  selection_kind_role(&walk->selection, held->wait.kind));
        grid_add(&grid, STYLE_PLAIN, phrase_of("%zu", held->count).text);
        grid_add(&grid, STYLE_PLAIN, kind_label(kinds, held->wait.kind));
        grid_add(&grid, STYLE_CUT, app_size(app, sum_value(held->size)).text);
        grid_add(&grid, STYLE_PLAIN,
                 held->wait.waits_for == NONE ? MARK_KEPT
                                              : kind_label(kinds, held->wait.waits_for));
    }
    grid_draw(&grid, &app->canvas, area);
}

void pane_cut_draw(struct app *app, struct walk *walk, struct rect frame)
{
    static const char *const sorts[] = {"", ", by age", ", by cost"};
    const struct held_kind part = listed_part(walk);
    const size_t count = cut_row_count(walk);
    const bool scratch = scratch_now(walk) > 0;
    const struct phrase what =
        part.wait.kind == NONE ? phrase_of("item%s", plural(part.count))
                               : phrase_of("%s", kind_label(&app->session->kinds, part.wait.kind));
    frame_title(&app->canvas, frame, walk->focus == PANE_CUT, "Cut: %s%s, %zu %s%s%s",
                app->session->graph->size_unit == UNIT_NONE ? "size " : "",
                app_size(app, sum_value(part.size)).text, part.count, what.text,
                scratch ? " + scratch" : "", lists_kinds(walk) ? "" : sorts[walk->sort]);
    const struct rect inside = frame_inside(frame);
    const struct rect rows = scratch ? grid_rows(grid_rows(inside)) : grid_rows(inside);
    if (count == 0 && !scratch) {
        canvas_fit(&app->canvas, inside.x, inside.y, inside.width, STYLE_DIM,
                   part.wait.kind == NONE ? "Memory is empty." : "None now; Esc lists the kinds.");
        return;
    }
    (lists_kinds(walk) ? draw_kinds : draw_table)(app, walk, inside,
                                                  list_window(&walk->cut, count, rows.height));
    if (walk->focus == PANE_CUT && count > 0)
        list_draw_selection(&app->canvas, rows, &walk->cut, false);
    list_draw_controls(app, rows, &walk->cut, count, select_item);
}
