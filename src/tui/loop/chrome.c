#include "tui/loop/chrome.h"

#include "explore/walk/narrative.h"
#include "tui/loop/views.h"
#include "tui/widget/key_bar.h"
#include "tui/widget/widgets.h"

#include <math.h>

#define LEAST_WIDTH 32
#define LEAST_HEIGHT 10

/* The facts between the title and the step, at a brevity from 0 to 5. */
static void gather_facts(struct text *facts, const struct app *app, int brevity)
{
    const struct session *session = app->session;
    const size_t workers = schedule_workers(&session->schedule);
    const size_t count = session->graph->task_count;
    const char *gap = brevity == 0 ? "   " : "  ";
    text_set(facts, gap);
    if (brevity < 5) {
        narrate_shape(facts, session->graph);
        if (brevity < 3)
            text_printf(facts, ", %zu task%s", count, plural(count));
        text_add(facts, gap);
    }
    text_add(facts, brevity < 4 ? model_description(session->model) : model_name(session->model));
    text_add(facts, session->graph->free_rule == FREE_AT_END ? ", free=end" : "");
    text_add(facts, gap);
    if (session_has_workers(session) || app->parked.aim.workers > 1)
        text_printf(facts, "%zu worker%s%s", workers, plural(workers), gap);
    /* Some algorithms have names that the screens also use as words. */
    if (session->origin.algorithm && !session->origin.edit && (brevity < 5 || workers == 1))
        text_add(facts, brevity < 2 ? "order by " : "by ");
    narrate_standing(facts, session);
}

static void draw_header(struct app *app)
{
    struct canvas *canvas = &app->canvas;
    canvas_fill(canvas, (struct rect){0, 0, canvas->width, 1}, STYLE_BAR, " ");
    const struct session *session = app->session;
    if (!session) {
        canvas_fit(canvas, 1, 0, canvas->width - 2, STYLE_BAR,
                   "cutwalk: orders of task graphs that hold little memory on average");
        return;
    }
    struct text facts =
        text_of("step %zu/%zu", session->graph->task_count, session->graph->task_count);
    const int room = canvas->width - text_width(facts.data) - 4;
    canvas_printf(canvas, room + 3, 0, STYLE_BAR, "step %zu/%zu", session->step + 1,
                  session->graph->task_count);
    const struct phrase marked = phrase_of("%s%s", text_string(&app->source.title),
                                           session_graph_unsaved(session) ? "*" : "");
    const char *title = marked.text;
    int brevity = 0;
    do
        gather_facts(&facts, app, brevity++);
    while (brevity <= 5 && min_int(text_width(title), 22) + text_width(facts.data) > room);
    const int title_room = max_int(room - text_width(facts.data), 8);
    const int x = canvas_ends(canvas, 1, 0, title_room, STYLE_BAR, title);
    canvas_fit(canvas, x, 0, room + 1 - x, STYLE_BAR, facts.data);
    text_free(&facts);
}

static void click_tab(struct app *app, size_t view)
{
    app_show_view(app, (enum view_id)view);
}

static void draw_tabs(struct app *app, int y)
{
    struct canvas *canvas = &app->canvas;
    int x = 1;
    for (size_t view = 0; view < VIEW_COUNT; view++) {
        const bool shown = view == app->view;
        const int start = x;
        x = canvas_printf(canvas, x, y, STYLE_KEY, "%s%zu", shown ? "[" : " ", view + 1);
        if (shown || canvas->width >= 52)
            x = canvas_printf(canvas, x, y, STYLE_PLAIN, " %s", views[view]->keys.title);
        x = canvas_text(canvas, x, y, STYLE_KEY, shown ? "]" : " ");
        const struct rect tab = {start, y, x - start, 1};
        if (shown)
            canvas_restyle(canvas, tab, STYLE_BAR);
        app_on_click(app, tab, click_tab, view);
    }
}

static int draw_progress(struct app *app, int x, int end)
{
    struct background_search *search = &app->search;
    const struct progress progress = monitor_read(&search->worker.monitor);
    struct text line = {0};
    const char *stage = progress.stage ? progress.stage : "working";
    text_add(&line, search->purpose == PURPOSE_REFERENCE ? "seeking the best order" : stage);
    if (progress.fraction >= 0)
        text_printf(&line, " %.0f%%", 100 * progress.fraction);
    /* On several workers, what a search offers is the cost of an order on one. */
    if (isfinite(progress.best_cost) && search->request.workers <= 1)
        text_printf(&line, ", best %s", app_cost(app, progress.best_cost).text);
    x = canvas_fit(&app->canvas, x, app->canvas.height - 1, end - x - 10, STYLE_RUNNING, line.data);
    text_free(&line);
    return hints_draw(&app->canvas, x + 2, app->canvas.height - 1, end, "Esc stop") + 2;
}

/* A dialog with actions stays in sight under their list or their help. */
static void draw_dialog(struct app *app)
{
    struct dialog *top = app->dialog;
    if (top->below && top->below->keys) {
        app->dialog = top->below;
        draw_dialog(app);
        app->dialog = top;
    }
    app->spots.count = 0;
    top->draw(app, top);
}

void chrome_draw(struct app *app)
{
    struct canvas *canvas = &app->canvas;
    app->spots.count = 0;
    if (canvas->width < LEAST_WIDTH || canvas->height < LEAST_HEIGHT) {
        const struct phrase notice =
            phrase_of("Too small: cutwalk needs %dx%d. q quits.", LEAST_WIDTH, LEAST_HEIGHT);
        canvas_wrap(canvas, canvas->clip, STYLE_PLAIN, notice.text);
        return;
    }
    draw_header(app);
    if (app->session) {
        const struct rect area = {0, 1, canvas->width, canvas->height - 2};
        const struct rect outer = canvas_clip(canvas, area);
        frame_draw(canvas, area);
        views[app->view]->draw(app, area);
        canvas->clip = outer;
        draw_tabs(app, rect_bottom(area) - 1);
    }
    if (app->dialog)
        draw_dialog(app);
    else if (app->session)
        key_bar_draw(app, app->search.worker.busy ? draw_progress(app, 1, key_bar_end(app)) : 1);
}
