/* The screen of a lesson: a question, one picture, and the words that answer it. */
#include "tui/lesson/lesson_view.h"

#include "explore/reason/symbols.h"
#include "tui/widget/chart.h"
#include "tui/widget/reason_view.h"
#include "tui/widget/widgets.h"

/* Longer lines are hard to read. */
#define WORDS_WIDTH 116
#define USUAL_WORDS 5
/* A profile of fewer rows shows nothing. */
#define LEAST_PROFILE 6
#define LEAST_TABLE 5
/* The names under a profile are enough to read an order of so many tasks. */
#define FEW_TASKS 10
/* With so many rows for pictures, a stage shows more than its own. */
#define ROOMY 20

void lesson_click_step(struct app *app, size_t step)
{
    lesson_go(lesson_on_screen(app), step);
}

static int step_width(const struct lesson *lesson, size_t step)
{
    const char *name = graph_label(lesson->lanes->graph, lesson->schedule.order[step]);
    return min_int(text_width(name), 16) + 1 + (step == lesson->cut_step ? 2 : 0);
}

/* As much of the order as fits around the current step, or before the first move around the cut. */
static void draw_order(struct app *app, struct rect row, const struct page *page)
{
    const struct lesson *lesson = lesson_on_screen(app);
    struct canvas *canvas = &app->canvas;
    const size_t count = lesson->lanes->graph->task_count;
    const size_t now = lesson_step(lesson);
    const bool here = lesson_is_here(lesson);
    int x = canvas_text(canvas, row.x, row.y, STYLE_DIM, "order ");
    size_t first = now == 0 && page->mark ? lesson->cut_step : now;
    size_t end = first + 1;
    int room = rect_right(row) - x - step_width(lesson, first) - 4;
    for (size_t shown = 0; shown < end - first;) {
        shown = end - first;
        if (end < count && step_width(lesson, end) <= room)
            room -= step_width(lesson, end++);
        if (first > 0 && step_width(lesson, first - 1) <= room)
            room -= step_width(lesson, --first);
    }
    x = canvas_text(canvas, x, row.y, STYLE_DIM, first > 0 ? "… " : "");
    for (size_t step = first; step < end; step++) {
        const bool running = here && step == now;
        const enum style style = running ? STYLE_CURRENT
                                 : lesson_has_started(lesson, lesson->schedule.order[step])
                                     ? STYLE_DONE
                                     : STYLE_PLAIN;
        const int start = x;
        x = canvas_text(canvas, x, row.y, style, running ? "▶" : "");
        x = canvas_name(canvas, x, row.y, 16, style,
                        graph_label(lesson->lanes->graph, lesson->schedule.order[step]));
        app_on_click(app, (struct rect){start, row.y, x - start, 1}, lesson_click_step, step);
        if (step == lesson->cut_step && page->mark)
            x = canvas_text(canvas, x + 1, row.y, STYLE_CUT,
                            page->other_cut ? SYMBOL_SPLIT : page->divider);
        x++;
    }
    canvas_text(canvas, x, row.y, STYLE_DIM, end < count ? "…" : "");
}

static void draw_profile(struct app *app, struct rect area, const struct page *page)
{
    const struct lesson *lesson = lesson_on_screen(app);
    if (area.height > LEAST_PROFILE + 2 && page->mark &&
        lesson->lanes->graph->task_count > FEW_TASKS)
        draw_order(app, rect_row(area, --area.height), page);
    chart_show(app, area,
               (struct chart){.timeline = timeline_of(&lesson->schedule, app->session->model),
                              .step = lesson_step(lesson),
                              .mark = page->mark,
                              .mark_step = lesson->cut_step + 1,
                              .band = page->band,
                              .band_end = page->band_end,
                              .named = area.height > LEAST_PROFILE});
    /* The chart would take the steps of a part for those of the whole graph. */
    if (lesson->stands_for)
        app_on_click(app, area, NULL, 0);
}

/* The legend and then the order get a row each, unless a chain or its times would pay for it. */
static void draw_lanes(struct app *app, struct rect area, const struct page *page, bool with_order)
{
    const struct lesson *lesson = lesson_on_screen(app);
    const int pitch = lesson_lanes_height(lesson, 2) <= area.height ? 2 : 1;
    const int needed = lesson_lanes_height(lesson, pitch);
    if (area.height > needed || (pitch == 1 && area.height > LEAST_PROFILE))
        hints_draw(&app->canvas, area.x, area.y + --area.height, rect_right(area),
                   text_string(&page->legend));
    if (with_order && area.height > needed)
        draw_order(app, rect_row(area, --area.height), page);
    lesson_lanes_draw(app, area, page);
}

static void draw_pictures(struct app *app, struct rect area, const struct page *page)
{
    const struct lesson *lesson = lesson_on_screen(app);
    const bool roomy = area.height >= ROOMY && !lesson_stage_has(lesson, STAGE_APART);
    const int lanes = lesson_lanes_height(lesson, 2) + 2;
    if (reason_has_picture(&page->reason)) {
        if (roomy && area.height > lanes + min_int(reason_picture_height(&page->reason), 14))
            draw_lanes(app, rect_take_top(&area, lanes, true), page, true);
        else if (page->parted && area.height >= 2 * LEAST_TABLE)
            lesson_lanes_draw(
                app,
                rect_take_top(&area,
                              min_int(lesson_lanes_height(lesson, 1), area.height - LEAST_TABLE),
                              false),
                page);
        const int spare = area.height - reason_picture_height(&page->reason);
        rect_take_top(&area, clamp_int(spare, 0, !roomy), false);
        reason_draw_picture(&app->canvas, area, &page->reason);
    } else if (roomy && area.height > lanes + LEAST_PROFILE + 2) {
        draw_lanes(app, rect_take_top(&area, lanes - 1, true), page, false);
        draw_profile(app, area, page);
    } else if (page->sight == SIGHT_BOTH && area.height >= LEAST_PROFILE + 3) {
        const int most = area.height - LEAST_PROFILE;
        const int rows = lesson_lanes_height(lesson, lanes - 2 <= most ? 2 : 1);
        lesson_lanes_draw(app, rect_take_top(&area, min_int(rows, most), rows + 1 < most), page);
        draw_profile(app, area, page);
    } else if (page->sight == SIGHT_PROFILE) {
        draw_profile(app, area, page);
    } else {
        draw_lanes(app, area, page, true);
    }
}

static void click_stage(struct app *app, size_t stage)
{
    lesson_set_stage(lesson_on_screen(app), stage);
}

static void draw_stages(struct app *app, struct rect frame, const struct page *page)
{
    const struct lesson *lesson = lesson_on_screen(app);
    const struct lesson_kind *kind = lesson->kind;
    struct canvas *canvas = &app->canvas;
    if (page->title) {
        frame_title(canvas, frame, false, "%s", page->title);
        return;
    }
    int x = canvas_printf(canvas, frame.x + 1, frame.y, STYLE_STRONG, " %zu/%zu ",
                          lesson->stage + 1, kind->stage_count);
    int width = x + 2;
    for (size_t stage = 0; stage < kind->stage_count; stage++)
        width += text_width(kind->stages[stage].name) + 2;
    for (size_t stage = 0; stage < kind->stage_count; stage++) {
        const bool shown = stage == lesson->stage;
        if (width > rect_right(frame) + 1 && !shown)
            continue;
        const int start = x;
        x = canvas_printf(canvas, x, frame.y, shown ? STYLE_BAR : STYLE_PLAIN,
                          shown ? "[%s]" : " %s ", kind->stages[stage].name);
        app_on_click(app, (struct rect){start, frame.y, x - start, 1}, click_stage, stage);
    }
    if (lesson->screen.words_cut && width > rect_right(frame) + 1)
        hints_draw(canvas, rect_right(frame) - 17, frame.y, rect_right(frame), " z read it all ");
}

/* The question on the left, and on the right whose order this is. A trial comes first. */
static void draw_question(struct app *app, struct rect area, const struct page *page)
{
    struct canvas *canvas = &app->canvas;
    const struct lesson *lesson = lesson_on_screen(app);
    const bool counted = page->example_count > 1 && page->reason.panel_count > 0;
    const struct phrase question = counted
                                       ? phrase_of("%s Example %zu of %zu", page->reason.question,
                                                   page->example + 1, page->example_count)
                                       : phrase_of("%s", page->reason.question);
    const int width = min_int(text_width(page->status.data), area.width - 4);
    const bool both = text_width(question.text) + width + 7 <= area.width;
    if (both || !lesson_is_trial(lesson) || lesson_stage_has(lesson, STAGE_APART))
        frame_title(canvas, area, false, "%s", question.text);
    if ((!both && !lesson_is_trial(lesson)) || lesson_stage_has(lesson, STAGE_APART))
        return;
    const int x = rect_right(area) - 2 - width;
    canvas_fill(canvas, (struct rect){x - 1, area.y, width + 2, 1}, STYLE_PLAIN, " ");
    canvas_fit(canvas, x, area.y, width, page->amiss ? STYLE_BAD : STYLE_GOOD, page->status.data);
}

static void draw_totals(struct app *app, struct rect row)
{
    const struct lesson *lesson = lesson_on_screen(app);
    if (!lesson_is_here(lesson)) {
        struct text text = text_of("Step %zu is outside this part (c goes to its cut): it runs %s.",
                                   app->session->step + 1,
                                   graph_label(app->session->graph, session_task(app->session)));
        canvas_fit(&app->canvas, row.x, row.y, row.width, STYLE_DIM, text.data);
        text_free(&text);
        return;
    }
    const int x =
        canvas_text(&app->canvas, row.x, row.y, STYLE_DIM, lesson->stands_for ? "part: " : "");
    totals_draw(app, (struct rect){x, row.y, rect_right(row) - x, 1}, &lesson->schedule,
                lesson_step(lesson));
}

int lesson_words_draw(struct app *app, struct rect area, const struct reason *reason, bool *cut_off)
{
    struct canvas *canvas = &app->canvas;
    struct rect words = {area.x + 2, 0, min_int(area.width - 4, WORDS_WIDTH), 0};
    const bool told = app->message.length > 0;
    const char *note = text_string(told ? &app->message : &reason->footnote);
    const int needed = wrapped_height(text_string(&reason->words), words.width);
    const int most = max_int(area.height * 2 / 5, 1);
    int notes = min_int(wrapped_height(note, words.width), most);
    notes = told || needed + notes <= most ? notes : 0;
    words.height = min_int(max_int(needed + notes, USUAL_WORDS), most) - notes;
    *cut_off = needed > words.height;
    const int height = words.height + notes + 3;
    const struct rect frame = {area.x, rect_bottom(area) - height, area.width, height};
    frame_draw(canvas, frame);
    totals_explain(canvas, frame);
    words.y = frame.y + 1;
    canvas_wrap(canvas, words, STYLE_PLAIN, text_string(&reason->words));
    canvas_wrap(canvas, (struct rect){words.x, rect_bottom(words), words.width, notes},
                told ? app->message_style : STYLE_DIM, note);
    return frame.y;
}

static void draw_page(struct app *app, struct rect area, const struct page *page)
{
    struct lesson *lesson = lesson_on_screen(app);
    const int rule = lesson_words_draw(app, area, &page->reason, &lesson->screen.words_cut);
    if (!lesson_stage_has(lesson, STAGE_APART))
        draw_totals(app, rect_row(frame_inside(area), area.height - 3));
    draw_pictures(app, (struct rect){area.x + 2, area.y + 1, area.width - 4, rule - area.y - 1},
                  page);
    draw_question(app, area, page);
    draw_stages(app, (struct rect){area.x, rule, area.width, 1}, page);
}

static void draw_words_alone(struct app *app, struct rect area, const struct page *page)
{
    sentence_draw(app, frame_inside(area), text_string(&page->reason.words));
    draw_stages(app, area, page);
}

static void draw_lanes_alone(struct app *app, struct rect area, const struct page *page)
{
    struct rect inside = frame_inside(area);
    draw_totals(app, rect_row(inside, --inside.height));
    if (app->message.length > 0)
        sentence_draw(app, rect_row(inside, --inside.height), "");
    draw_lanes(app, inside, page, true);
    draw_question(app, area, page);
}

static void draw_obstacle(struct app *app, struct rect area)
{
    const struct lesson *lesson = lesson_on_screen(app);
    const struct graph *graph = app->session->graph;
    struct text words = text_of("This view does not apply: %s.\n\n", lesson->why_not.message);
    if (lesson->obstacle == OBSTACLE_MODEL)
        text_printf(&words, "m switches to %s (%s).", model_description(lesson->kind->model),
                    model_name(lesson->kind->model));
    else if (lesson->obstacle == OBSTACLE_WIDE && graph->node_count == 0 && !graph->has_scratch)
        text_add(&words, "E switches to freeing at the start, and so to the lesson.");
    else
        text_printf(
            &words,
            "Enter opens the sample %s, which fits. On this graph, 3 shows what every order "
            "must hold, and x explains the order.",
            lesson->kind->sample);
    text_printf(&words, "\n\n%s", lesson->kind->purpose);
    struct rect inside = frame_inside(area);
    inside.height -= foot_height(area) - 1;
    const int spare = inside.height - 10;
    inside = rect_inset(inside, max_int((inside.width - 68) / 2, 0), max_int(spare / 3, 0));
    canvas_wrap(&app->canvas, inside, STYLE_PLAIN, words.data);
    foot_draw(app, area, &app->session->schedule, app->session->step, "");
    text_free(&words);
}

void lesson_view_draw(struct app *app, struct rect area)
{
    if (!lesson_applies(app)) {
        draw_obstacle(app, area);
        return;
    }
    struct page page = page_of(lesson_on_screen(app));
    static void (*const draw[])(struct app *, struct rect,
                                const struct page *) = {[ZOOM_NOTHING] = draw_page,
                                                        [ZOOM_WORDS] = draw_words_alone,
                                                        [ZOOM_LANES] = draw_lanes_alone};
    draw[lesson_on_screen(app)->screen.zoom](app, area, &page);
    page_free(&page);
}
