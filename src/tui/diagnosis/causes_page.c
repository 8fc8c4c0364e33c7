/* The page of the diagnosis that goes by kind. */
#include "explore/diagnosis/cause_words.h"
#include "explore/walk/lifetimes.h"
#include "tui/diagnosis/diagnosis.h"
#include "tui/diagnosis/findings.h"
#include "tui/diagnosis/pages.h"
#include "tui/diagnosis/rules.h"
#include "tui/widget/dialogs.h"
#include "tui/widget/grid.h"

#define DETAIL_ROWS 3
#define MOST_LISTED 8
#define LEAST_SHARE 0.01
#define LEAST_CHART 8

static const struct causes *causes_of(const struct app *app)
{
    return &report_on_screen(app)->diagnosis.causes;
}

static struct causes_page *page_of(const struct app *app)
{
    return &diagnosis_on_screen(app)->causes;
}

static size_t first_rule_row(const struct app *app)
{
    const struct causes_page *page = page_of(app);
    return page->listed + (page->listed < causes_of(app)->count);
}

static size_t row_count(const struct app *app)
{
    return first_rule_row(app) + causes_of(app)->rule_count;
}

/* NULL if none is open, or if a newer report no longer has it. */
static const struct cause *opened_cause(const struct app *app)
{
    const struct causes_page *page = page_of(app);
    const struct causes *causes = causes_of(app);
    for (size_t i = 0; page->opened && i < causes->count; i++)
        if (causes->list[i].kind == page->kind && causes->list[i].waits_for == page->waits_for)
            return &causes->list[i];
    return NULL;
}

static void add_excess(struct grid *grid, const struct app *app, double excess)
{
    grid_add(grid, excess > 0 ? STYLE_BAD : STYLE_GOOD, number_signed(app_cost(app, excess)).text);
}

static void add_cause(struct grid *grid, struct app *app, const struct cause *cause,
                      const char *kind, const char *waits_for)
{
    grid_add(grid, STYLE_PLAIN, "");
    grid_add(grid, STYLE_PLAIN, phrase_of("%zu", cause->item_count).text);
    grid_add(grid, STYLE_PLAIN, kind);
    grid_add(grid, STYLE_PLAIN, waits_for);
    grid_add(grid, STYLE_CUT, app_size(app, cause->size).text);
    add_excess(grid, app, cause->excess);
    grid_add(grid, STYLE_STRONG, causes_share(causes_of(app), cause->excess).text);
    grid_add(grid, STYLE_PLAIN, say_where(cause->where, cause->where_count).text);
}

static void add_the_rest(struct grid *grid, struct app *app, size_t first)
{
    const struct causes *causes = causes_of(app);
    const size_t count = causes->count - first;
    struct cause rest = {0};
    for (size_t i = first; i < causes->count; i++) {
        rest.item_count += causes->list[i].item_count;
        rest.size += causes->list[i].size;
        rest.excess += causes->list[i].excess;
    }
    add_cause(grid, app, &rest, phrase_of("%zu more group%s", count, plural(count)).text,
              rest.excess < 0 ? "(held less)" : "");
}

static void draw_causes(struct app *app, struct rect area)
{
    struct causes_page *page = page_of(app);
    const struct causes *causes = causes_of(app);
    const struct kinds *kinds = &app->session->kinds;
    const size_t count = first_rule_row(app);
    const struct rect rows = grid_rows(area);
    struct list list = {min_size(page->rows.selected, count - 1), page->rows.top};
    const size_t shown = list_window(&list, count, rows.height);
    page->rows.top = list.top;
    bool placed = false;
    for (size_t row = list.top; row < min_size(list.top + shown, page->listed); row++)
        placed |= causes->list[row].where != NULL;
    const struct column columns[] = {
        {" ", COLUMN_MARK, 0},        {"items", COLUMN_NUMBER, 0},
        {"of kind", COLUMN_NAME, 0},  {"wait for", COLUMN_NAME, 0},
        {"in all", COLUMN_NUMBER, 3}, {"excess", COLUMN_NUMBER, 2},
        {"share", COLUMN_NUMBER, 0},  {placed ? "where" : NULL, COLUMN_NAME, 1}};
    struct grid grid = {.columns = columns, .column_count = COUNT_OF(columns), .readable_name = 19};
    for (size_t row = list.top; row < list.top + shown; row++) {
        if (row < page->listed)
            add_cause(&grid, app, &causes->list[row], kind_label(kinds, causes->list[row].kind),
                      kind_label(kinds, causes->list[row].waits_for));
        else
            add_the_rest(&grid, app, row);
    }
    grid_draw(&grid, &app->canvas, area);
    if (page->rows.selected < count)
        list_draw_selection(&app->canvas, rows, &list, true);
    list_draw_controls(app, rows, &page->rows, count, NULL);
}

/* Returns the rows that they take, so an area of height 0 measures them. */
static int draw_rules(struct app *app, struct rect area)
{
    const int used = rules_draw(app, area, first_rule_row(app), &page_of(app)->rows.selected);
    struct text text = {0};
    causes_beyond_rules(&text, causes_of(app));
    text_add(&text, text.length > 0 ? " Press b to see the best order." : "");
    const struct rect rest = {area.x, area.y + used, area.width, max_int(area.height - used, 0)};
    const int more = canvas_wrap(&app->canvas, rest, STYLE_PLAIN, text.data);
    text_free(&text);
    return used + more;
}

/* NONE if the selection is on no rule. */
static size_t selected_rule(const struct app *app)
{
    const struct causes_page *page = page_of(app);
    const size_t first = first_rule_row(app);
    return page->rows.selected >= first ? page->rows.selected - first : NONE;
}

static void describe_selection(struct text *text, struct app *app)
{
    const struct causes_page *page = page_of(app);
    const struct diagnosis_report *report = report_on_screen(app);
    const size_t rule = selected_rule(app);
    if (page->rows.selected < page->listed) {
        cause_detail(text, causes_of(app), &causes_of(app)->list[page->rows.selected]);
    } else if (rule == NONE) {
        text_add(text, "Enter lists them. With those that are held longer in the best order, the "
                       "groups add up to the excess.");
    } else {
        const struct rule_choice *choice = &causes_of(app)->rules[rule].choice;
        size_t tasks = 0;
        for (size_t i = 0; i < choice->kind_count; i++)
            tasks += app->session->kinds.task_count[choice->kinds[i]];
        text_printf(text, "It concerns %zu task%s; the others keep their order. %s leaves ", tasks,
                    plural(tasks), rule > 0 ? "With the rules above, that" : "That");
        findings_describe_outcome(text, app, report, causes_of(app)->rules[rule].totals);
        if (choice->kind_count > MOST_NAMED_IN_RULE)
            text_add(text, " i lists its kinds.");
    }
}

static void draw_charts(struct app *app, struct rect area)
{
    const struct diagnosis_report *report = report_on_screen(app);
    const size_t rule = selected_rule(app) == NONE ? 0 : selected_rule(app);
    const struct phrase title = causes_of(app)->rule_count > 0
                                    ? phrase_of("After rule %zu", rule + 1)
                                    : phrase_of("In the best order");
    findings_draw_outcome(app, area, title.text, &report->ruled[rule], session_task(app->session));
}

/* Lists the causes that matter, as far as they fit. */
static void choose_listed(const struct app *app, int room)
{
    struct causes_page *page = page_of(app);
    const struct causes *causes = causes_of(app);
    const size_t rule = page->listed > 0 ? selected_rule(app) : NONE;
    const size_t most = (size_t)clamp_int(room - 1, 1, MOST_LISTED);
    size_t listed = 1;
    while (listed < min_size(causes->count, most) &&
           causes->list[listed].excess >= LEAST_SHARE * causes->excess)
        listed++;
    page->listed = page->lists_all || listed + 1 >= causes->count ? causes->count : listed;
    if (rule != NONE)
        page->rows.selected = first_rule_row(app) + rule;
    list_move(&page->rows, 0, row_count(app));
}

static void draw_overview(struct app *app, const char *title, const char *hints)
{
    struct canvas *canvas = &app->canvas;
    struct text text = {0};
    causes_headline(&text, causes_of(app));
    const char *verdict = report_on_screen(app)->diagnosis.standing.data;
    const int width = min_int(BOX_WIDTH, canvas->width - 4);
    const int head = wrapped_height(text.data, width);
    const int top = head + wrapped_height(verdict, width);
    const int rules = draw_rules(app, (struct rect){.width = width});
    const int fixed = top + 1 + rules + 1 + DETAIL_ROWS;
    const int room = canvas->height - 4 - fixed;
    const int air = room >= 6;
    choose_listed(app, room - 2 * air);
    const int needed = fixed + 2 * air + (int)min_size(first_rule_row(app), INT16_MAX);
    const int spare = min_int(canvas->height - 4 - needed, TALLEST_CHART);
    const int chart = spare >= LEAST_CHART && width >= 60 ? spare : 0;
    const struct rect box = dialog_box(app, width, needed + chart, title, hints);
    const struct rect outer = canvas_clip(canvas, rect_inset(box, -2, 0));

    const int details = room >= 2 ? 1 + DETAIL_ROWS : 0;
    const int table = max_int(box.height - top - 2 * air - rules - details - chart, 2);
    canvas_wrap(canvas, (struct rect){box.x, box.y, width, head}, STYLE_STRONG, text.data);
    canvas_wrap(canvas, (struct rect){box.x, box.y + head, width, top - head}, STYLE_PLAIN,
                verdict);
    int y = box.y + top + air;
    draw_causes(app, (struct rect){box.x, y, width, table});
    y += table + air;
    draw_rules(app, (struct rect){box.x, y, width, rules});
    text_clear(&text);
    describe_selection(&text, app);
    if (details)
        dialog_detail(canvas, (struct rect){box.x, y + rules + 1, width, DETAIL_ROWS}, text.data);
    if (chart)
        draw_charts(app, (struct rect){box.x, rect_bottom(box) - chart, width, chart});
    canvas->clip = outer;
    text_free(&text);
}

static void add_item(struct grid *grid, struct app *app, struct item_difference difference)
{
    const struct session *session = app->session;
    const struct lifetime life = lifetime_of(&session->schedule, session->model, difference.item);
    grid_add(grid, STYLE_PLAIN, "");
    grid_add(grid, STYLE_PLAIN, life.label);
    grid_add(grid, STYLE_PLAIN, lifetime_waits_for(session->graph, &life));
    grid_add(grid, STYLE_CUT, app_size(app, life.size).text);
    grid_add(grid, STYLE_PLAIN, phrase_of("%zu-%zu", life.made_at + 1, life.freed_at + 1).text);
    grid_add(grid, STYLE_PLAIN, app_time(app, life.time).text);
    add_excess(grid, app, difference.excess);
}

static void draw_items(struct app *app, const struct cause *cause, const char *hints)
{
    struct causes_page *page = page_of(app);
    const struct kinds *kinds = &app->session->kinds;
    const struct phrase title =
        phrase_of("%zu item%s of %s wait%s for %s", cause->item_count, plural(cause->item_count),
                  kind_label(kinds, cause->kind), cause->item_count == 1 ? "s" : "",
                  kind_label(kinds, cause->waits_for));
    struct rect box = dialog_box(app, min_int(BOX_WIDTH, app->canvas.width - 4),
                                 (int)min_size(cause->item_count, INT16_MAX) + 2 + DETAIL_ROWS,
                                 title.text, hints);
    list_move(&page->items, 0, cause->item_count);
    if (box.height >= 3 + DETAIL_ROWS) {
        struct text text = {0};
        findings_describe_item(&text, app, cause->items[page->items.selected]);
        box.height -= DETAIL_ROWS + 1;
        dialog_detail(&app->canvas,
                      (struct rect){box.x, rect_bottom(box) + 1, box.width, DETAIL_ROWS},
                      text.data);
        text_free(&text);
    }
    const struct column columns[] = {
        {" ", COLUMN_MARK, 0},         {item_heading(app->session->graph), COLUMN_NAME, 0},
        {"waits for", COLUMN_NAME, 0}, {"size", COLUMN_NUMBER, 1},
        {"steps", COLUMN_NUMBER, 2},   {"held", COLUMN_NUMBER, 3},
        {"excess", COLUMN_NUMBER, 0}};
    struct grid grid = {.columns = columns, .column_count = COUNT_OF(columns), .readable_name = 22};
    const struct rect rows = grid_rows(box);
    const size_t shown = list_window(&page->items, cause->item_count, rows.height);
    for (size_t i = 0; i < shown; i++)
        add_item(&grid, app, cause->items[page->items.top + i]);
    grid_draw(&grid, &app->canvas, box);
    list_draw_selection(&app->canvas, rows, &page->items, true);
    list_draw_controls(app, rows, &page->items, cause->item_count, NULL);
}

static void draw(struct app *app, const char *title, const char *hints)
{
    if (opened_cause(app))
        draw_items(app, opened_cause(app), hints);
    else
        draw_overview(app, title, hints);
}

static void list_rule_kinds(struct app *app)
{
    const struct rule_choice *choice = &causes_of(app)->rules[selected_rule(app)].choice;
    const struct kinds *kinds = &app->session->kinds;
    struct text text = {0};
    for (size_t i = 0; i < choice->kind_count; i++)
        text_printf(&text, "%zu\t%s\n", kinds->task_count[choice->kinds[i]],
                    kind_name(kinds, choice->kinds[i]));
    pager_open(app, "The rule's tasks, by kind", text.data);
    text_free(&text);
}

static bool applies(struct app *app)
{
    return report_on_screen(app) && !report_on_screen(app)->diagnosis.is_noise &&
           causes_have_news(causes_of(app));
}

static bool has_rules(struct app *app)
{
    return causes_of(app)->rule_count > 0;
}

static bool in_cause(struct app *app)
{
    return opened_cause(app) != NULL;
}

static bool on_rule(struct app *app)
{
    const size_t listed = page_of(app)->listed;
    /* Keys may come before the page is drawn, or after the report has changed. */
    choose_listed(app, listed > 0 ? (int)min_size(listed, MOST_LISTED) + 1 : INT_MAX);
    return !in_cause(app) && selected_rule(app) != NONE;
}

static bool on_cause(struct app *app)
{
    return !on_rule(app) && !in_cause(app);
}

static void open_cause(struct app *app)
{
    struct causes_page *page = page_of(app);
    const struct cause *cause = &causes_of(app)->list[page->rows.selected];
    page->opened = page->rows.selected < page->listed;
    page->lists_all |= !page->opened;
    page->kind = cause->kind;
    page->waits_for = cause->waits_for;
    page->items = (struct list){0};
}

static void close_cause(struct app *app)
{
    page_of(app)->opened = false;
}

static void go_to_item(struct app *app, int producer)
{
    const struct cause *cause = opened_cause(app);
    diagnosis_go_to_item(
        app, cause->items[min_size(page_of(app)->items.selected, cause->item_count - 1)].item,
        producer);
}

static void apply_selected(struct app *app)
{
    rules_apply(app, (int)selected_rule(app));
}

static void scroll(struct app *app, int key)
{
    if (on_rule(app) || on_cause(app))
        list_scroll(&page_of(app)->rows, key, row_count(app));
    else
        list_scroll(&page_of(app)->items, key, opened_cause(app)->item_count);
}

static const struct action actions[] = {
    NAMED("items", {PRESS_ENTER, PRESS_RIGHT}, "Enter items", "list the items of the selected row",
          open_cause, .when = on_cause),
    NAMED("apply", {PRESS_ENTER}, "Enter apply", "apply the rules up to the selected one",
          apply_selected, .when = on_rule),
    NAMED("kinds", {'i'}, NULL, "list the kinds of the selected rule", list_rule_kinds,
          .when = on_rule),
    ITEM_ACTIONS(go_to_item, in_cause),
    ACTION({PRESS_ESCAPE, PRESS_LEFT, PRESS_BACKSPACE}, "Esc back", NULL, close_cause,
           .when = in_cause),
    RULE_ACTIONS(has_rules),
};

const struct diagnosis_page page_of_causes = {.name = "kinds",
                                              .applies = applies,
                                              .draw = draw,
                                              .scroll = scroll,
                                              .keys = {NULL, actions, COUNT_OF(actions), NULL}};
