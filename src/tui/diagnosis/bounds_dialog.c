/* The lower bounds behind the gap in the header, each with its value. */
#include "algo/registry/bounds.h"
#include "explore/reason/wording.h"
#include "tui/diagnosis/diagnosis.h"
#include "tui/diagnosis/findings.h"
#include "tui/widget/dialogs.h"
#include "tui/widget/grid.h"

#define BOX_WIDTH 76
#define DETAIL_ROWS 2

struct bounds_dialog {
    struct dialog dialog;
    struct worker worker;
    struct request request;
    size_t *start;
    bool *left_out;       /* of a method: it would not pay on this graph */
    struct bounds bounds; /* while the worker is busy, only its entries may be read */
    struct list list;     /* of all methods, in their table's order */
};

static struct bounds_dialog *current(const struct app *app)
{
    return (struct bounds_dialog *)app->dialog;
}

/* NULL unless the method has given a value. */
static const struct bound *bound_of(const struct bounds_dialog *state,
                                    const struct bound_method *method)
{
    for (size_t i = 0; i < state->bounds.count; i++)
        if (state->bounds.entries[i].method == method)
            return &state->bounds.entries[i];
    return NULL;
}

static void add_row(struct grid *grid, const struct app *app, size_t row)
{
    const struct bounds_dialog *state = current(app);
    const struct graph *graph = app->session->graph;
    const struct bound *bound = bound_of(state, bound_methods[row]);
    const bool highest = bound && !state->worker.busy && bound->value == state->bounds.best;
    const enum style style = highest ? STYLE_STRONG : STYLE_PLAIN;
    const double cost = session_cost(app->session);
    grid_add(grid, STYLE_PLAIN, "");
    grid_add(grid, bound ? style : STYLE_DIM, bound_methods[row]->name);
    grid_add(grid, style, bound ? say_cost(graph, bound->value).text : "");
    grid_add(grid, style,
             bound && bound->value > 0 && graph->unknown_sizes == 0
                 ? number_relative(number_excess(cost, bound->value)).text
                 : "");
    grid_add(grid, STYLE_PLAIN, bound && bound->peak > 0 ? say_size(graph, bound->peak).text : "");
    if (highest)
        grid_add(grid, STYLE_GOOD, "highest");
    else if (bound)
        grid_add(grid, STYLE_DIM, bound->complete ? "" : "cut short");
    else if (state->left_out[row])
        grid_add(grid, STYLE_DIM, "left out");
    else
        grid_add(grid, STYLE_DIM, state->worker.busy ? "…" : "no value");
}

static void tell_standing(struct text *text, struct app *app)
{
    struct bounds_dialog *state = current(app);
    const struct session *session = app->session;
    const struct result *best = &session->best[session->model];
    const char *model = model_name(session->model);
    text_printf(text, "This order has %s %s. ", model,
                say_cost(session->graph, session_cost(session)).text);
    if (state->worker.busy) {
        const char *stage = monitor_read(&state->worker.monitor).stage;
        text_printf(text, "Working out the bounds%s%s…", stage ? ": " : "", stage ? stage : "");
        return;
    }
    text_printf(text, "No order has less than %s%s.",
                say_cost(session->graph, fmax(best->lower_bound, state->bounds.best)).text,
                number_less(state->bounds.best, best->lower_bound)
                    ? ", as the search for the best order has shown"
                    : "");
    if (session_is_optimal(session))
        text_add(text, " So it is optimal.");
}

static void draw(struct app *app, struct dialog *dialog)
{
    struct bounds_dialog *state = (struct bounds_dialog *)dialog;
    struct canvas *canvas = &app->canvas;
    const int head = 2;
    findings_cover_view(app);
    struct rect box = dialog_box(app, BOX_WIDTH, head + 2 + (int)bound_method_count + DETAIL_ROWS,
                                 "Lower bounds", findings_hints(app, NULL).text);
    struct text text = {0};
    if (box.height > head + 3 + DETAIL_ROWS) {
        const struct bound_method *method = bound_methods[state->list.selected];
        tell_standing(&text, app);
        canvas_wrap(canvas, (struct rect){box.x, box.y, box.width, head}, STYLE_PLAIN, text.data);
        text_clear(&text);
        text_printf(&text, "%s: %s.", method->name, method->summary);
        if (state->left_out[state->list.selected])
            text_printf(&text, " It would not pay here; cutwalk bound -a %s runs it anyway.",
                        method->name);
        dialog_detail(canvas,
                      (struct rect){box.x, rect_bottom(box) - DETAIL_ROWS, box.width, DETAIL_ROWS},
                      text.data);
        box = (struct rect){box.x, box.y + head, box.width, box.height - head - 1 - DETAIL_ROWS};
    }
    text_free(&text);
    const struct column columns[] = {{" ", COLUMN_MARK, 0},
                                     {"bound", COLUMN_WORD, 0},
                                     {model_name(app->session->model), COLUMN_NUMBER, 0},
                                     {"this order", COLUMN_NUMBER, 1},
                                     {"on the peak", COLUMN_NUMBER, 3},
                                     {" ", COLUMN_WORD, 2}};
    struct grid grid = {.columns = columns, .column_count = COUNT_OF(columns)};
    const struct rect rows = grid_rows(box);
    const size_t shown = list_window(&state->list, bound_method_count, rows.height);
    for (size_t i = 0; i < shown; i++)
        add_row(&grid, app, state->list.top + i);
    grid_draw(&grid, canvas, box);
    list_draw_selection(canvas, rows, &state->list, true);
    list_draw_controls(app, rows, &state->list, bound_method_count, NULL);
}

static void work(void *context, struct monitor *monitor)
{
    struct bounds_dialog *state = context;
    state->request.monitor = monitor;
    bounds_fill(&state->bounds, &state->request, NULL);
}

/* The person asked for these bounds, so the header's gap goes by them from now on. */
static bool collect(struct app *app, double seconds)
{
    struct bounds_dialog *state = current(app);
    if (worker_collect(&state->worker, seconds)) {
        struct result bounded = result_of_order(state->request.graph, state->request.model, "file",
                                                state->request.graph->topological);
        bounded.has_bound = true;
        bounded.lower_bound = state->bounds.best;
        bounded.peak_bound = state->bounds.peak;
        session_learn(app->session, state->request.model, &bounded);
        result_free(&bounded);
    }
    return state->worker.busy;
}

static bool tick(struct app *app)
{
    return collect(app, 0);
}

static bool is_working(struct app *app)
{
    return current(app)->worker.busy && !current(app)->worker.monitor.stop;
}

static void stop(struct app *app)
{
    current(app)->worker.monitor.stop = true;
}

static void scroll(struct app *app, int key)
{
    list_scroll(&current(app)->list, key, bound_method_count);
}

static const struct action actions[] = {
    NAMED("stop", {PRESS_ESCAPE}, "Esc stop", "stop, and keep the bounds so far", stop,
          .when = is_working),
    NAMED("close", {PRESS_ESCAPE, 'q', PRESS_ENTER}, "Esc close", "close the bounds",
          app_close_dialog),
    ACTION({PRESS_DOWN}, "↑↓ select", NULL, .run_with = scroll, PRESS_DOWN),
};

static const struct action_table keys = {"Lower bounds", actions, COUNT_OF(actions), NULL};

static void release(struct dialog *dialog)
{
    struct bounds_dialog *state = (struct bounds_dialog *)dialog;
    worker_stop(&state->worker);
    bounds_free(&state->bounds);
    free(state->left_out);
    free(state->start);
}

void bounds_open(struct app *app)
{
    const struct session *session = app->session;
    struct bounds_dialog *state = NEW(struct bounds_dialog, 1);
    state->dialog = (struct dialog){
        .draw = draw, .keys = &keys, .scroll = scroll, .tick = tick, .release = release};
    state->left_out = NEW(bool, bound_method_count);
    for (size_t i = 0; i < bound_method_count; i++)
        state->left_out[i] =
            bound_methods[i]->pays && !bound_methods[i]->pays(session->graph, session->model);
    state->start = COPY(size_t, session->best[session->model].order, session->graph->task_count);
    state->request = request_for(session->graph, session->model);
    state->request.seed = app->search.settings.seed;
    state->request.threads = app->search.settings.threads;
    state->request.time_limit = app->search.settings.time_limit;
    state->request.start = state->start;
    state->bounds = bounds_new();
    worker_start(&state->worker, work, state);
    app_open_dialog(app, &state->dialog);
    collect(app, app_patience(app));
}
