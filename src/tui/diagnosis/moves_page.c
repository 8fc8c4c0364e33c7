/* The page of the diagnosis that has single items and moves, or else why the order is optimal. */
#include "explore/diagnosis/gain.h"
#include "explore/reason/optimal.h"
#include "explore/walk/lifetimes.h"
#include "tui/diagnosis/diagnosis.h"
#include "tui/diagnosis/findings.h"
#include "tui/diagnosis/pages.h"
#include "tui/widget/dialogs.h"
#include "tui/widget/reason_view.h"
#include "tui/widget/widgets.h"

#include <math.h>

#define FIGURE_WIDTH 20 /* about what a row takes besides its words */
#define DETAIL_ROWS 2
/* The table of why a move gains: with its heading, and what a tall screen adds. */
#define GAIN_ROWS 5
#define MORE_GAIN_ROWS 4
#define LEAST_CHART 7

static size_t row_count(const struct diagnosis *diagnosis)
{
    return diagnosis->held_count + diagnosis->remedy_count;
}

static size_t selected_row(const struct diagnosis_dialog *state)
{
    const struct diagnosis *diagnosis = &state->live.report->diagnosis;
    struct list list = {.selected = diagnosis->held_count};
    list_move(&list, state->moves.choice, row_count(diagnosis));
    return list.selected;
}

static void select_row(struct app *app, size_t row)
{
    struct diagnosis_dialog *state = diagnosis_on_screen(app);
    if (state->live.report)
        state->moves.choice = (ptrdiff_t)row - (ptrdiff_t)state->live.report->diagnosis.held_count;
}

static const struct held_item *selected_item(const struct diagnosis_dialog *state)
{
    const struct diagnosis *diagnosis = &state->live.report->diagnosis;
    const size_t row = selected_row(state);
    return row < diagnosis->held_count ? &diagnosis->held[row] : NULL;
}

/* Its number among the remedies, or NONE. */
static size_t selected_remedy(const struct diagnosis_dialog *state)
{
    const struct diagnosis *diagnosis = &state->live.report->diagnosis;
    const size_t row = selected_row(state);
    return row >= diagnosis->held_count && diagnosis->remedy_count > 0 ? row - diagnosis->held_count
                                                                       : NONE;
}

/* A line that ends in a change, which stays whole however long the words before it are. */
static void draw_finding(struct app *app, struct rect row, const char *words, double change,
                         double peak_change)
{
    const struct phrase figure = findings_change(app, change, peak_change);
    const int room = row.width - 2 - text_width(figure.text) - 2;
    int x = canvas_fit(&app->canvas, row.x + 2, row.y, room, STYLE_PLAIN, words);
    x = canvas_text(&app->canvas, x, row.y, STYLE_PLAIN, ": ");
    canvas_text(&app->canvas, x, row.y, change > 0 && peak_change == 0 ? STYLE_BAD : STYLE_GOOD,
                figure.text);
}

/* Returns the change of cost that goes with the words. */
static double word_row(const struct app *app, const struct diagnosis *diagnosis, size_t index,
                       struct text *words)
{
    const struct session *session = app->session;
    if (index < diagnosis->held_count) {
        const struct held_item *held = &diagnosis->held[index];
        const struct lifetime life = lifetime_of(&session->schedule, session->model, held->item);
        if (session->graph->node_count > 0)
            text_add(words, lifetime_phrase(session->graph, &life).text);
        else
            text_printf(words, "%s from %s", app_size(app, life.size).text, life.label);
        if (held->waits_for == NONE)
            text_add(words, " is kept to the end");
        else
            text_printf(words, " waits for %s", graph_label(session->graph, held->waits_for));
        return held->excess;
    }
    const struct remedy *remedy = &diagnosis->remedies[index - diagnosis->held_count];
    text_add(words, remedy->change.data);
    return -remedy->gain;
}

static void draw_row(struct app *app, struct rect row, const struct diagnosis *diagnosis,
                     size_t index)
{
    struct text words = {0};
    const double change = word_row(app, diagnosis, index, &words);
    draw_finding(app, row, text_string(&words), change,
                 diagnosis->lowers_peak ? -diagnosis->remedies[index].peak_gain : 0);
    text_free(&words);
}

static int widest_row(const struct app *app, const struct diagnosis *diagnosis)
{
    int widest = 0;
    for (size_t row = 0; row < row_count(diagnosis); row++) {
        struct text words = {0};
        word_row(app, diagnosis, row, &words);
        widest = max_int(widest, text_width(text_string(&words)) +
                                     FIGURE_WIDTH * (1 + diagnosis->lowers_peak));
        text_free(&words);
    }
    return widest;
}

/* A line of the list is a row, a heading, or the rest of the items. */
struct finding_line {
    size_t row;          /* or NONE */
    const char *heading; /* NULL, without a row: the items that are not listed */
};

#define MOST_LINES (MOST_HELD_ITEMS + MOST_REMEDIES + 3)

static size_t plan_lines(const struct diagnosis *diagnosis, struct finding_line lines[MOST_LINES])
{
    size_t count = 0;
    for (size_t row = 0; row < row_count(diagnosis); row++) {
        if (row == diagnosis->held_count && row > 0)
            lines[count++] = (struct finding_line){NONE, NULL};
        if (row == diagnosis->held_count)
            lines[count++] = (struct finding_line){
                NONE, "What to change, largest gain first; each gain is for that move alone"};
        else if (row == 0)
            lines[count++] = (struct finding_line){NONE, "Held far longer than in the best order"};
        lines[count++] = (struct finding_line){row, NULL};
    }
    return count;
}

/* With this line the items add up to the gap. */
static void draw_other_items(struct app *app, struct rect row)
{
    const struct diagnosis_report *report = report_on_screen(app);
    const double cost = session_cost(app->session);
    double listed = report->diagnosis.best_cost;
    for (size_t i = 0; i < report->diagnosis.held_count; i++)
        listed += report->diagnosis.held[i].excess;
    draw_finding(app, row, "all other items together",
                 number_differs(cost, listed) ? cost - listed : 0, 0);
}

static void draw_list(struct app *app, struct rect area, const struct finding_line *lines,
                      size_t count)
{
    struct diagnosis_dialog *state = diagnosis_on_screen(app);
    const size_t selected = selected_row(state);
    struct list *list = &state->moves.lines;
    for (size_t line = 0; line < count; line++)
        if (lines[line].row == selected)
            list->selected = line;
    list->top = min_size(list->top, max_size(list->selected, 1) - 1);
    const size_t shown = list_window(list, count, area.height);
    for (size_t i = 0; i < shown; i++) {
        const struct finding_line line = lines[list->top + i];
        const struct rect row = rect_row(area, (int)i);
        if (line.row == NONE && !line.heading) {
            draw_other_items(app, row);
            continue;
        }
        if (line.row == NONE) {
            canvas_fit(&app->canvas, row.x, row.y, row.width, STYLE_STRONG, line.heading);
            continue;
        }
        draw_row(app, row, &state->live.report->diagnosis, line.row);
        app_on_click(app, row, select_row, line.row);
    }
    list_draw_selection(&app->canvas, area, list, true);
    scrollbar_draw(&app->canvas, area, list->top, count);
}

static void describe_selection(struct text *text, const struct app *app,
                               const struct diagnosis_dialog *state)
{
    const struct diagnosis_report *report = state->live.report;
    const struct held_item *held = selected_item(state);
    if (held) {
        findings_describe_item(text, app,
                               (struct item_difference){held->item, held->excess, held->best_time});
        return;
    }
    const size_t index = selected_remedy(state);
    const struct remedy *remedy = &report->diagnosis.remedies[index];
    const struct schedule *outcome = &report->outcomes[index];
    const struct graph *graph = app->session->graph;
    const size_t first = remedy->first_step;
    const size_t width = 26;
    text_printf(
        text, "Steps %zu to %zu, %s, become %s. That leaves ", first + 1,
        first + remedy->step_count,
        say_tasks(graph, app->session->schedule.order + first, remedy->step_count, width).text,
        say_tasks(graph, outcome->order + first, remedy->step_count, width).text);
    findings_describe_outcome(text, app, report, outcome->profile[report->model].totals);
}

/* The profile with the selected item in it, or before and after the selected remedy. */
static void draw_charts(struct app *app, struct rect area)
{
    const struct diagnosis_dialog *state = diagnosis_on_screen(app);
    const struct schedule *schedule = &app->session->schedule;
    const enum model model = app->session->model;
    const struct held_item *held = selected_item(state);
    if (held) {
        const struct lifetime life = lifetime_of(schedule, model, held->item);
        findings_draw_chart(app, area, "Memory now",
                            (struct chart){.timeline = timeline_of(schedule, app->session->model),
                                           .step = life.made_at,
                                           .mark = life.last_consumer == NONE ? NULL : "freed",
                                           .mark_step = life.freed_at});
        return;
    }
    const size_t index = selected_remedy(state);
    findings_draw_outcome(app, area, "After the move", &state->live.report->outcomes[index],
                          state->live.report->diagnosis.remedies[index].tasks[0]);
}

/* The selected remedy's gain, item by item. */
static void draw_gain(struct app *app, struct rect area)
{
    const struct diagnosis_dialog *state = diagnosis_on_screen(app);
    const struct diagnosis_report *report = state->live.report;
    const size_t index = selected_remedy(state);
    struct reason reason = {0};
    reason_gain(&reason, &app->session->schedule, &report->outcomes[index], report->model,
                (size_t)area.height - 1);
    reason_draw_picture(&app->canvas, area, &reason);
    reason_free(&reason);
}

/* Under the list: why the selected move gains, the words on the selected row, and the profile. */
static void draw_details(struct app *app, struct rect area, int gain, int chart, bool repeats)
{
    const struct diagnosis_dialog *state = diagnosis_on_screen(app);
    const struct diagnosis *diagnosis = &state->live.report->diagnosis;
    if (selected_item(state)) {
        chart += gain;
        gain = 0;
    }
    struct text detail = {0};
    if (repeats) {
        word_row(app, diagnosis, selected_row(state), &detail);
        text_add(&detail, ". ");
    }
    describe_selection(&detail, app, state);
    dialog_detail(&app->canvas, area, "");
    if (gain > 0) {
        const double amount = diagnosis->remedies[selected_remedy(state)].gain;
        frame_title(&app->canvas, (struct rect){area.x - 2, area.y - 1, area.width + 4, 1}, false,
                    amount >= 0 ? "Why this move gains %s%s" : "Why this move costs %s%s",
                    app_cost(app, fabs(amount)).text,
                    app->session->aim.goal == GOAL_PEAK ? " in cost, apart from the peak" : "");
        draw_gain(app, (struct rect){area.x, area.y, area.width, gain});
    }
    canvas_wrap(&app->canvas,
                (struct rect){area.x, area.y + gain, area.width, area.height - gain - chart},
                STYLE_PLAIN, detail.data);
    text_free(&detail);
    if (chart > 0)
        draw_charts(app, (struct rect){area.x, rect_bottom(area) - chart, area.width, chart});
}

static void draw_moves(struct app *app, const char *title, const char *hints)
{
    struct canvas *canvas = &app->canvas;
    const struct diagnosis_report *report = report_on_screen(app);
    const char *waiting = app->session->by_kind ? "Trying rules…" : "Pricing the moves…";
    const char *verdict = report ? text_string(&report->diagnosis.verdict) : waiting;
    struct finding_line lines[MOST_LINES];
    const int count = report ? (int)plan_lines(&report->diagnosis, lines) : 0;
    const int widest = count > 0 ? widest_row(app, &report->diagnosis) : 0;
    const int width = min_int(count > 0 ? max_int(BOX_WIDTH, widest) : 72, canvas->width - 4);
    const int head = wrapped_height(verdict, width);
    if (count == 0) {
        const struct rect box = dialog_box(app, width, head + 2, title, hints);
        canvas_wrap(canvas, rect_inset(box, 0, box.height > head + 1), STYLE_PLAIN, verdict);
        return;
    }
    /* Where rows are cut off, the detail repeats the selected one in full. */
    const int repeat = widest > width ? min_int(widest / width + 1, canvas->height / 6) : 0;
    const int more_gain = canvas->height >= 40 ? MORE_GAIN_ROWS : 0;
    const int gain = canvas->height < 22 ? 0 : GAIN_ROWS + more_gain;
    const int details = gain + DETAIL_ROWS + repeat;
    const int needed = head + 1 + count + 1 + details;
    const int spare = min_int(canvas->height - 4 - needed, TALLEST_CHART);
    const int chart = spare >= LEAST_CHART && width >= 60 ? spare : 0;
    const struct rect box = dialog_box(app, width, needed + chart, title, hints);
    const bool cramped = box.height < head + 4 + details;
    const int top = cramped ? 1 : head + (box.height >= needed);
    const int rule = rect_bottom(box) - (cramped ? 0 : 1 + details + chart);
    canvas_wrap(canvas, (struct rect){box.x, box.y, box.width, top}, STYLE_PLAIN, verdict);
    draw_list(app, (struct rect){box.x, box.y + top, box.width, rule - box.y - top}, lines,
              (size_t)count);
    if (!cramped)
        draw_details(app, (struct rect){box.x, rule + 1, box.width, details + chart}, gain, chart,
                     repeat > 0);
}

static void draw(struct app *app, const char *title, const char *hints)
{
    struct moves_page *page = &diagnosis_on_screen(app)->moves;
    const struct diagnosis_report *report = report_on_screen(app);
    if (!session_is_optimal(app->session) || session_exceeds_limit(app->session) ||
        (report && row_count(&report->diagnosis) > 0)) {
        draw_moves(app, title, hints);
        return;
    }
    if (!page->why_optimal.question || page->why_revision != app->session->revision) {
        reason_free(&page->why_optimal);
        reason_optimal(&page->why_optimal, app->session);
        page->why_revision = app->session->revision;
    }
    reason_draw_boxed(app, &page->why_optimal, hints);
}

static void apply(struct app *app)
{
    const struct diagnosis_report *report = report_on_screen(app);
    const size_t index = selected_remedy(diagnosis_on_screen(app));
    const struct remedy *remedy = &report->diagnosis.remedies[index];
    const struct schedule *outcome = &report->outcomes[index];
    app_close_dialog(app);
    session_edit(app->session, outcome->order, outcome->step_of[remedy->tasks[0]]);
    app_say(app, "Applied %s. %s", text_string(&remedy->sentence),
            session_is_optimal(app->session) ? "The order is optimal now; w writes it."
                                             : "x shows what is left.");
}

static bool on_item(struct app *app)
{
    return report_on_screen(app) && selected_item(diagnosis_on_screen(app));
}

static bool on_remedy(struct app *app)
{
    return report_on_screen(app) && selected_remedy(diagnosis_on_screen(app)) != NONE;
}

static void go_to_item(struct app *app, int producer)
{
    diagnosis_go_to_item(app, selected_item(diagnosis_on_screen(app))->item, producer);
}

static void scroll(struct app *app, int key)
{
    if (!report_on_screen(app))
        return;
    struct list list = {.selected = selected_row(diagnosis_on_screen(app))};
    if (list_scroll(&list, key, row_count(&report_on_screen(app)->diagnosis)))
        select_row(app, list.selected);
}

/* Where nothing is advised, the page of the peak says all. */
static bool applies(struct app *app)
{
    const struct diagnosis_report *report = report_on_screen(app);
    return !report || !report->diagnosis.is_noise;
}

static const struct action actions[] = {
    NAMED("apply", {PRESS_ENTER}, "Enter apply", "make the selected move", apply,
          .when = on_remedy),
    ITEM_ACTIONS(go_to_item, on_item),
};

const struct diagnosis_page page_of_moves = {.name = "moves",
                                             .applies = applies,
                                             .draw = draw,
                                             .scroll = scroll,
                                             .keys = {NULL, actions, COUNT_OF(actions), NULL}};
