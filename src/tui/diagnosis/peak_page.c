/* The page of the diagnosis on what is held at the peak, and what every order must hold. */
#include "explore/walk/lifetimes.h"
#include "tui/diagnosis/diagnosis.h"
#include "tui/diagnosis/findings.h"
#include "tui/diagnosis/pages.h"
#include "tui/diagnosis/rules.h"
#include "tui/widget/dialogs.h"
#include "tui/widget/grid.h"

#define LEAST_CHART 8
#define LEAST_TABLE 3 /* rows, with the headings */
#define TALLEST_TABLE 13

static enum grouping grouping_of(const struct session *session)
{
    return session->by_kind ? GROUP_BY_KIND : GROUP_BY_ITEM;
}

static struct peak_page *page_of(const struct app *app)
{
    struct peak_page *page = &diagnosis_on_screen(app)->peak;
    const struct session *session = app->session;
    if (!page->groups.list)
        page->groups = peak_groups(&session->schedule, session->model, &session->kinds, NONE,
                                   grouping_of(session));
    return page;
}

static bool applies(struct app *app)
{
    return report_on_screen(app) && report_on_screen(app)->diagnosis.tells_peak;
}

/* Rules for the cost are on the page of its causes. */
static size_t rule_count(const struct app *app)
{
    const struct diagnosis *diagnosis = &report_on_screen(app)->diagnosis;
    return diagnosis->lowers_peak ? diagnosis->causes.rule_count : 0;
}

static bool in_kind(struct app *app)
{
    return page_of(app)->parts.list != NULL;
}

/* NULL if the selection is on a rule. */
static const struct item_group *selected_group(struct app *app)
{
    const struct peak_page *page = page_of(app);
    if (in_kind(app))
        return &page->parts.list[page->part_rows.selected];
    return page->rows.selected < page->groups.count ? &page->groups.list[page->rows.selected]
                                                    : NULL;
}

static void draw_groups(struct app *app, struct rect area, const struct item_groups *groups,
                        struct list *all_rows, enum grouping by)
{
    const struct session *session = app->session;
    const struct schedule *schedule = &session->schedule;
    const struct rect rows = grid_rows(area);
    struct list list = {min_size(all_rows->selected, groups->count - 1), all_rows->top};
    const size_t shown = list_window(&list, groups->count, rows.height);
    all_rows->top = list.top;
    bool placed = false;
    for (size_t row = list.top; row < list.top + shown; row++)
        placed |= groups->list[row].where != NULL;
    const bool single = by == GROUP_BY_ITEM;
    const struct column columns[] = {
        {" ", COLUMN_MARK, 0},
        {single ? NULL : "items", COLUMN_NUMBER, 2},
        {single ? item_heading(session->graph) : "of kind", COLUMN_NAME, 0},
        {single ? "waits for" : "wait for", COLUMN_NAME, 0},
        {single ? "size" : "in all", COLUMN_NUMBER, 0},
        {"share", COLUMN_NUMBER, 3},
        {placed ? "where" : NULL, COLUMN_NAME, 1}};
    struct grid grid = {.columns = columns, .column_count = COUNT_OF(columns), .readable_name = 16};
    for (size_t row = list.top; row < list.top + shown; row++) {
        const struct item_group *group = &groups->list[row];
        grid_add(&grid, STYLE_PLAIN, "");
        grid_add(&grid, STYLE_PLAIN,
                 group->item_count > 0 ? phrase_of("%zu", group->item_count).text : "");
        grid_add(&grid, STYLE_PLAIN,
                 peak_group_label(schedule, session->model, &session->kinds, group, by));
        grid_add(&grid, STYLE_PLAIN,
                 peak_group_wait(schedule, session->model, &session->kinds, group, by));
        grid_add(&grid, STYLE_CUT, say_size(session->graph, group->size).text);
        grid_add(&grid, STYLE_STRONG,
                 number_percent(group->size / session_profile(session)->totals.peak).text);
        grid_add(&grid, STYLE_PLAIN, say_where(group->where, group->where_count).text);
    }
    grid_draw(&grid, &app->canvas, area);
    if (all_rows->selected < groups->count)
        list_draw_selection(&app->canvas, rows, &list, true);
    list_draw_controls(app, rows, all_rows, groups->count, NULL);
}

static void draw_parts(struct app *app, int width, const char *hints)
{
    struct peak_page *page = page_of(app);
    const struct phrase title =
        phrase_of("%s at the peak%s", kind_label(&app->session->kinds, page->parts.list->kind),
                  page->parts_by == GROUP_BY_PLACE ? ", by source line" : "");
    const struct rect box =
        dialog_box(app, width, 1 + (int)min_size(page->parts.count, INT16_MAX), title.text, hints);
    draw_groups(app, box, &page->parts, &page->part_rows, page->parts_by);
}

static void draw_chart(struct app *app, struct rect area)
{
    const struct session *session = app->session;
    const size_t step = session_profile(session)->totals.peak_step;
    if (rule_count(app) == 0) {
        findings_draw_chart(app, area, "Memory now",
                            (struct chart){.timeline = session_timeline(session), .step = step});
        return;
    }
    const struct peak_page *page = page_of(app);
    const size_t rule = max_size(page->rows.selected, page->groups.count) - page->groups.count;
    findings_draw_outcome(app, area, phrase_of("After rule %zu", rule + 1).text,
                          &report_on_screen(app)->ruled[rule], session->schedule.order[step]);
}

/* The rules, or without any the best move. Returns the rows that that takes. */
static int draw_advice(struct app *app, struct rect area)
{
    const struct diagnosis *diagnosis = &report_on_screen(app)->diagnosis;
    struct peak_page *page = page_of(app);
    if (rule_count(app) > 0)
        return rules_draw(app, area, page->groups.count, &page->rows.selected);
    if (!diagnosis->lowers_peak || diagnosis->remedy_count == 0)
        return 0;
    const struct remedy *best = diagnosis->remedies;
    return canvas_wrap(&app->canvas, area, STYLE_PLAIN,
                       phrase_of("The first of the moves that F lists: %s: %s.", best->change.data,
                                 findings_change(app, -best->gain, -best->peak_gain).text)
                           .text);
}

/* Takes as many of the rows as there are, and a row of air after them. */
static struct rect take_rows(struct rect *area, int rows, int air)
{
    const int there = clamp_int(rows, 0, max_int(area->height, 0));
    return rect_take_top(area, there, rows - there + air);
}

static void draw(struct app *app, const char *title, const char *hints)
{
    struct canvas *canvas = &app->canvas;
    struct peak_page *page = page_of(app);
    const int width = min_int(BOX_WIDTH, canvas->width - 4);
    if (in_kind(app)) {
        draw_parts(app, width, hints);
        return;
    }
    const struct session *session = app->session;
    const struct diagnosis *diagnosis = &report_on_screen(app)->diagnosis;
    const struct totals totals = session_profile(session)->totals;
    const struct phrase heading =
        phrase_of("Held at the peak of %s, at step %zu, while %s runs",
                  say_size(session->graph, totals.peak).text, totals.peak_step + 1,
                  graph_label(session->graph, session->schedule.order[totals.peak_step]));
    list_move(&page->rows, 0, page->groups.count + rule_count(app));
    const int standing = wrapped_height(diagnosis->standing.data, width);
    const int floor = wrapped_height(diagnosis->floor.words.data, width);
    const int advice = draw_advice(app, (struct rect){.width = width});
    const int room = canvas->height - 4 - (standing + 1 + floor + advice);
    const int wanted = 1 + (int)min_size(page->groups.count, TALLEST_TABLE - 1);
    const int gaps = 2 + (advice > 0);
    const int air = room - gaps >= min_int(wanted, 2 * LEAST_TABLE);
    const int table = clamp_int(room - gaps * air, min_int(wanted, LEAST_TABLE), wanted);
    const int spare = min_int(room - gaps * air - table, TALLEST_CHART);
    const int chart = spare >= LEAST_CHART && width >= 60 ? spare : 0;
    struct rect box = dialog_box(
        app, width, standing + 1 + table + floor + advice + gaps * air + chart, title, hints);
    const struct rect outer = canvas_clip(canvas, rect_inset(box, -2, 0));
    canvas_wrap(canvas, take_rows(&box, standing, air), STYLE_STRONG, diagnosis->standing.data);
    canvas_fit(canvas, box.x, take_rows(&box, 1, 0).y, width, STYLE_STRONG, heading.text);
    const struct rect rows = take_rows(&box, table, air);
    if (page->groups.count > 0)
        draw_groups(app, rows, &page->groups, &page->rows, grouping_of(session));
    canvas_wrap(canvas, take_rows(&box, floor, advice > 0 ? air : 0), STYLE_PLAIN,
                diagnosis->floor.words.data);
    draw_advice(app, take_rows(&box, advice, 0));
    if (chart)
        draw_chart(app, (struct rect){box.x, box.y + 1, width, box.height - 1});
    canvas->clip = outer;
}

static void scroll(struct app *app, int key)
{
    struct peak_page *page = page_of(app);
    if (in_kind(app))
        list_scroll(&page->part_rows, key, page->parts.count);
    else
        list_scroll(&page->rows, key, page->groups.count + rule_count(app));
}

static bool has_items(struct app *app)
{
    return selected_group(app) && selected_group(app)->item_count > 0;
}

static bool on_kind(struct app *app)
{
    return has_items(app) && !in_kind(app) && selected_group(app)->item_count > 1;
}

static bool on_item(struct app *app)
{
    return has_items(app) && !on_kind(app);
}

static bool on_rule(struct app *app)
{
    return !selected_group(app) && rule_count(app) > 0;
}

static void open_kind(struct app *app)
{
    const struct session *session = app->session;
    const struct item_group *group = selected_group(app);
    struct peak_page *page = page_of(app);
    page->parts_by = group->where_count > 1 ? GROUP_BY_PLACE : GROUP_BY_ITEM;
    page->parts = peak_groups(&session->schedule, session->model, &session->kinds, group->kind,
                              page->parts_by);
    page->part_rows = (struct list){0};
}

static void close_kind(struct app *app)
{
    free(page_of(app)->parts.list);
    page_of(app)->parts = (struct item_groups){0};
}

/* Of several items, the largest. */
static void go_to_item(struct app *app, int producer)
{
    diagnosis_go_to_item(app, selected_group(app)->largest, producer);
}

static void apply_selected(struct app *app)
{
    rules_apply(app, (int)(page_of(app)->rows.selected - page_of(app)->groups.count));
}

static bool has_rules(struct app *app)
{
    return rule_count(app) > 0;
}

static const struct action actions[] = {
    NAMED("list", {PRESS_ENTER, PRESS_RIGHT}, "Enter list",
          "list the selected kind by line, or by item", open_kind, .when = on_kind),
    NAMED("apply", {PRESS_ENTER}, "Enter apply", "apply the rules up to the selected one",
          apply_selected, .when = on_rule),
    RULE_ACTIONS(has_rules),
    ITEM_ACTIONS(go_to_item, on_item),
    ACTION({PRESS_ESCAPE, PRESS_LEFT, PRESS_BACKSPACE}, "Esc back", NULL, close_kind,
           .when = in_kind),
};

const struct diagnosis_page page_of_peak = {.name = "peak",
                                            .applies = applies,
                                            .draw = draw,
                                            .scroll = scroll,
                                            .keys = {NULL, actions, COUNT_OF(actions), NULL}};
