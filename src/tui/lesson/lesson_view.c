/* The screen of a lesson: lanes and order above, profile and table between, words below. */
#include "tui/lesson/lesson_view.h"

#include "tui/widget/chart.h"
#include "tui/widget/widgets.h"

/* Longer lines are hard to read. */
#define WORDS_WIDTH 116
#define ALL_STAGES_WIDTH 76

void lesson_click_step(struct app *app, size_t step)
{
    lesson_go(lesson_on_screen(app), step);
}

static int step_width(const struct lesson *lesson, size_t step)
{
    const char *name = graph_label(lesson->lanes->graph, lesson->schedule.order[step]);
    return min_int(text_width(name), 16) + 1 + (step == lesson->cut_step ? 2 : 0);
}

/* As much of the order as fits around the current step. */
static void draw_order(struct app *app, struct rect row, const struct page *page)
{
    const struct lesson *lesson = lesson_on_screen(app);
    struct canvas *canvas = &app->canvas;
    const size_t count = lesson->lanes->graph->task_count;
    const size_t now = lesson_step(lesson);
    const bool here = lesson_is_here(lesson);
    int x = canvas_text(canvas, row.x, row.y, STYLE_DIM, "order ");
    size_t first = now;
    size_t end = now + 1;
    int room = rect_right(row) - x - step_width(lesson, now) - 4;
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
        x = canvas_text(canvas, x, row.y, STYLE_CUT,
                        step != lesson->cut_step || !page->mark ? " "
                        : page->other_cut                       ? " ╳ "
                                                                : " ║ ");
    }
    canvas_text(canvas, x, row.y, STYLE_DIM, end < count ? "…" : "");
}

static void ignore_click(struct app *app, size_t value)
{
    (void)app;
    (void)value;
}

static void draw_profile(struct app *app, struct rect frame, const struct page *page)
{
    const struct lesson *lesson = lesson_on_screen(app);
    if (page->band > 0)
        frame_title(&app->canvas, frame, false, "Memory; band ▒ %s %s",
                    page->reads_root ? "root data" : "constant",
                    app_size(app, page->band, true).text);
    else
        frame_title(&app->canvas, frame, false, "Memory");
    const struct rect inside = rect_inset(frame, 1, 1);
    chart_draw(app, inside,
               &(struct chart){.schedule = &lesson->schedule,
                               .step = lesson_step(lesson),
                               .mark = page->mark,
                               .mark_step = lesson->cut_step + 1,
                               .band = page->band,
                               .band_end = page->band_end});
    /* The chart would take the steps of a part for those of the whole graph. */
    if (lesson->stands_for)
        app_on_click(app, inside, ignore_click, 0);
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
    const bool all = frame.width >= ALL_STAGES_WIDTH;
    for (size_t stage = 0; stage < kind->stage_count; stage++) {
        const bool shown = stage == lesson->stage;
        if (!all && !shown)
            continue;
        const int start = canvas_text(canvas, x, frame.y, STYLE_DIM, all && stage > 0 ? "›" : "");
        x = canvas_printf(canvas, start, frame.y, shown ? STYLE_BAR : STYLE_PLAIN,
                          shown ? "[%s]" : " %s ", kind->stages[stage]);
        app_on_click(app, (struct rect){start, frame.y, x - start, 1}, click_stage, stage);
    }
}

static void draw_status(struct app *app, struct rect area, const struct page *page)
{
    struct canvas *canvas = &app->canvas;
    const int width = min_int(text_width(page->status.data), area.width - 4);
    frame_title(canvas, area, false, "%s", page->status.data);
    canvas_restyle(canvas, (struct rect){area.x + 2, area.y, width, 1},
                   page->amiss ? STYLE_BAD : STYLE_GOOD);
    if (!lesson_on_trial(app))
        return;
    static const char *const offers[] = {"b best  Enter adopt  Esc drop", "Enter adopt  Esc drop",
                                         "Esc drop"};
    for (size_t i = 0; i < COUNT_OF(offers); i++) {
        const int x = rect_right(area) - 2 - text_width(offers[i]);
        if (x > area.x + width + 3) {
            canvas_fill(canvas, (struct rect){x - 1, area.y, text_width(offers[i]) + 2, 1},
                        STYLE_PLAIN, " ");
            hints_draw(canvas, x, area.y, rect_right(area), offers[i]);
            return;
        }
    }
}

static void draw_totals(struct app *app, struct rect row)
{
    const struct lesson *lesson = lesson_on_screen(app);
    if (!lesson_is_here(lesson)) {
        struct text text = {0};
        text_printf(&text, "Step %zu is outside this part (c goes to its cut): it runs %s.",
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

/* Draws the words and the totals at the bottom, and returns the row of the rule above them. */
static int draw_words(struct app *app, struct rect area, const struct page *page)
{
    struct lesson *lesson = lesson_on_screen(app);
    struct canvas *canvas = &app->canvas;
    struct rect words = {area.x + 2, 0, min_int(area.width - 4, WORDS_WIDTH), 0};
    const int message = canvas_wrap(canvas, words, 0, STYLE_PLAIN, text_string(&app->message));
    const int needed = canvas_wrap(canvas, words, 0, STYLE_PLAIN, page->words.data);
    const int wanted = max_int(needed + message, 4);
    const int more = max_int(canvas_wrap(canvas, words, 0, STYLE_PLAIN, page->aside.data), 3);
    const int aside = area.height >= 34 ? more + 1 : 0;
    words.height = min_int(wanted, max_int(area.height / 4 + 1, 1));
    lesson->screen.words_cut = needed > words.height;
    const int height = words.height + aside + 3;
    const struct rect frame = {area.x, rect_bottom(area) - height, area.width, height};
    frame_draw(canvas, frame);
    words.y = frame.y + 1;
    sentence_draw(app, words, page->words.data);
    canvas_wrap(canvas, (struct rect){words.x, rect_bottom(words), words.width, aside - 1}, 0,
                STYLE_DIM, page->aside.data);
    draw_totals(app, (struct rect){words.x, rect_bottom(frame) - 2, area.width - 4, 1});
    return frame.y;
}

static void draw_page(struct app *app, struct rect area, const struct page *page)
{
    const struct lesson *lesson = lesson_on_screen(app);
    const int rule = draw_words(app, area, page);
    const int rows = rule - area.y - 1;
    const int roomy = lesson_lanes_height(lesson, rows >= 36 ? 4 : 3) + 3;
    const int least = rows < 11 ? 0 : max_int(rows / 3, min_int(rows - 8, 6));
    const int upper = least == 0 ? rows : min_int(rows - least, max_int(roomy, 8));
    const struct rect lanes = {area.x + 2, area.y + 1, area.width - 4, upper - (upper >= 6)};
    if (least > 0) {
        struct rect sheet = {area.x, area.y + upper + 1, area.width, rows - upper + 1};
        const int right = area.width < 64 ? 0 : clamp_int(area.width * 2 / 5, 39, 64);
        const struct rect profile = frame_take_left(&sheet, area.width - max_int(right - 1, 0));
        frame_draw(&app->canvas, profile);
        if (right > 0)
            frame_draw(&app->canvas, sheet);
        draw_profile(app, profile, page);
        if (right > 0)
            lesson_sheet_draw(app, sheet, &page->sheet);
    }
    lesson_lanes_draw(app, lanes, page);
    if (upper >= 6)
        draw_order(app, rect_row(lanes, lanes.height), page);
    draw_status(app, area, page);
    draw_stages(app, (struct rect){area.x, rule, area.width, 1}, page);
    if (lesson->screen.words_cut && area.width < ALL_STAGES_WIDTH)
        hints_draw(&app->canvas, rect_right(area) - 17, rule, rect_right(area), " z read it all ");
}

static void draw_words_alone(struct app *app, struct rect area, const struct page *page)
{
    sentence_draw(app, frame_inside(area), page->words.data);
    draw_stages(app, area, page);
}

static void draw_lanes_alone(struct app *app, struct rect area, const struct page *page)
{
    const struct rect inside = frame_inside(area);
    lesson_lanes_draw(app, (struct rect){inside.x, inside.y, inside.width, inside.height - 2},
                      page);
    const struct rect above_totals = rect_row(inside, inside.height - 2);
    if (app->message.length > 0)
        sentence_draw(app, above_totals, "");
    else
        draw_order(app, above_totals, page);
    draw_totals(app, rect_row(inside, inside.height - 1));
    draw_status(app, area, page);
}

static void draw_obstacle(struct app *app, struct rect area)
{
    const struct lesson *lesson = lesson_on_screen(app);
    struct text words = {0};
    text_printf(&words, "This view does not apply: %s.\n", lesson->why_not.message);
    if (lesson->obstacle == OBSTACLE_MODEL)
        text_printf(&words, "m switches to %s (%s).", model_description(lesson->kind->model),
                    model_name(lesson->kind->model));
    else
        text_printf(&words, "Enter opens the sample %s, which fits.", lesson->kind->sample);
    text_printf(&words, "\n\n%s", lesson->kind->purpose);
    struct rect inside = frame_inside(area);
    inside.height -= foot_height(area) - 1;
    const int spare = inside.height - 8;
    inside = rect_inset(inside, max_int((inside.width - 68) / 2, 0), max_int(spare / 3, 0));
    canvas_wrap(&app->canvas, inside, 0, STYLE_PLAIN, words.data);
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
