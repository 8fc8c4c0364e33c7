#include "tui/action/documents.h"

#include "algo/auto/auto.h"
#include "base/clock.h"
#include "explore/edit/graph_edit.h"
#include "explore/edit/moved.h"
#include "explore/reason/wording.h"
#include "explore/session/reload.h"
#include "explore/walk/lifetimes.h"
#include "graph/generate.h"
#include "graph/shape.h"
#include "io/file/path.h"
#include "io/file/samples.h"
#include "io/order/order_file.h"
#include "tui/action/order_files.h"
#include "tui/action/recovering.h"
#include "tui/action/reshaping.h"
#include "tui/action/saving.h"
#include "tui/widget/dialogs.h"

#include <string.h>
#include <unistd.h>

void documents_close(struct app *app)
{
    app_close_views(app);
    background_reset(&app->search);
    session_free(app->session);
    app->session = NULL;
    free(app->source.path);
    free(app->source.order_path);
    free(app->source.loaded_path);
    free(app->source.recovery_path);
    text_free(&app->source.title);
    text_free(&app->source.reading);
    text_free(&app->source.dot);
    app->source = (struct source){0};
    app->parked.changes = app->parked.aim.workers = 0;
}

static void note_reading(struct app *app, struct loaded_graph *loaded)
{
    text_free(&app->source.dot);
    app->source.dot = text_take(&loaded->dot);
    app->source.dot_options = app->source.load;
    app->source.stamp = loaded->stamp;
    const char *notices = text_string(&loaded->notices);
    text_clear(&app->source.reading);
    text_printf(&app->source.reading, "%s\n%s", text_string(&loaded->summary), notices);
    const size_t count = text_count_lines(&loaded->notices);
    if (count > 0)
        app_say(app, "Read %s. Press i for %zu notice%s.", text_string(&loaded->summary), count,
                plural(count));
    else
        app_say(app, "Read %s.", text_string(&loaded->summary));
}

/* Takes all that was loaded, in place of the open graph. A path of NULL or "-" cannot be read
 * again. */
static void adopt(struct app *app, struct loaded_graph *loaded, const char *path, const char *title,
                  struct load_options load)
{
    struct source source = {.load = load};
    const bool from_input = path && strcmp(path, "-") == 0;
    source.path = path && !from_input ? alloc_string(path) : NULL;
    source.piped = from_input || (path && path_is_pipe(path));
    text_add_printable(&source.title, path_title(from_input ? path : title));
    app_close_dialogs(app);
    saving_forget_recovery(app);
    const bool first = !app->session;
    documents_close(app);
    app->source = source;
    app->session =
        session_new(loaded->graph, first && app->options->has_model ? app->options->settings.model
                                                                    : loaded->graph->default_model);
    session_set_aim(app->session, aim_of(&app->options->settings));
    loaded->graph = NULL;
    app->play.on = false;
    note_reading(app, loaded);
    loaded_graph_free(loaded);
}

static const struct algorithm *wanted_algorithm(const struct app *app)
{
    return app->options->algorithm ? app->options->algorithm : &algorithm_auto;
}

/* Puts a first order on screen: the one in a file if there is one, or else the recorded one
 * unless an algorithm was asked for, or else an algorithm's. */
static bool begin(struct app *app, const char *order_path, struct error *error)
{
    struct session *session = app->session;
    const struct algorithm *algorithm = wanted_algorithm(app);
    const bool fits = algorithm->fit(session->graph, session->model, NULL) != FIT_NONE;
    const bool wants_record = !order_path && !app->options->algorithm;
    const bool carried = wants_record && order_files_take_carried(app);
    const bool on_record =
        carried || (session_take_recorded(app->session, wants_record) && wants_record);
    const bool fine = !order_path || order_files_read(app, order_path, false, error);
    if (!on_record && (!order_path || !fine))
        background_start(&app->search, app->session, fits ? algorithm : &algorithm_auto, false);
    app_poll_search(app, true);
    app_show_view(app, app->view);
    const struct view *view = app->views[app->view];
    if (view->applies && !view->applies(app))
        app_show_view(app, VIEW_WALK);
    recovering_offer(app);
    return fine;
}

bool documents_start(struct app *app, struct error *error)
{
    const struct explorer_options *options = app->options;
    adopt(app, options->first, options->paths[0], options->paths[0], options->load);
    for (size_t i = 0; i < options->earlier_order_count; i++)
        if (!order_files_read(app, options->earlier_orders[i], false, error))
            return false;
    const struct session *session = app->session;
    return wanted_algorithm(app)->fit(session->graph, session->model, error) != FIT_NONE &&
           begin(app, options->order_path, error);
}

struct waiting {
    struct dialog dialog;
    struct app *app;
    double next_draw;
    double fraction;
};

static void draw_waiting(struct app *app, struct dialog *dialog)
{
    const double fraction = ((struct waiting *)dialog)->fraction;
    struct rect bar = dialog_box(app, 40, 1, "Reading the graph", "Esc cancel");
    canvas_fill(&app->canvas, bar, STYLE_FUTURE, "░");
    bar.width = clamp_int((int)(fraction * bar.width), 0, bar.width);
    canvas_fill(&app->canvas, bar, STYLE_DONE, "█");
}

static bool report(void *context, double fraction)
{
    struct waiting *waiting = context;
    if (!waiting->app->interrupted || clock_now() < waiting->next_draw)
        return true;
    waiting->next_draw = clock_now() + 0.05;
    waiting->fraction = fraction;
    return !waiting->app->interrupted(waiting->app);
}

bool documents_load(struct app *app, const char *path, struct load_options options,
                    struct loaded_graph *loaded, struct error *error)
{
    /* A load that ends soon shows nothing, and leaves the keys typed ahead alone. */
    struct waiting waiting = {
        {.draw = draw_waiting, .below = app->dialog}, app, clock_now() + 0.5, 0};
    app->dialog = &waiting.dialog;
    options.keep_dot = true;
    options.watcher = (struct read_watcher){report, &waiting};
    const bool fine = load_graph(strcmp(path, "-") == 0 ? "./-" : path, &options, loaded, error);
    app->dialog = waiting.dialog.below;
    if (!fine && path_is_pipe(path)) {
        const struct error cause = *error;
        error_set(error, "%s (it is a pipe, which can be read only once)", cause.message);
    }
    return fine;
}

static void open_forward(struct app *app, void *path);
static void open_reverse(struct app *app, void *path);

static void open_with(struct app *app, const char *path, struct load_options options,
                      const char *order_path)
{
    static const struct answer directions[] = {{'f', "forward", open_forward},
                                               {'r', "reverse", open_reverse}};
    struct loaded_graph loaded = {0};
    struct error error;
    if (documents_load(app, path, options, &loaded, &error)) {
        adopt(app, &loaded, path, path, options);
        if (!begin(app, order_path, &error))
            app_warn(app, "%s", error.message);
    } else if (loaded.needs_direction) {
        question_open(app, "Which way do the edges point?",
                      "This graph is undirected. Forward reads a -- b as \"a runs before b\"; "
                      "reverse reads it as \"a needs b\".",
                      directions, COUNT_OF(directions), alloc_string(path));
    } else {
        pager_open(app, "Cannot open the graph", error.message);
    }
}

static void open_forward(struct app *app, void *path)
{
    open_with(app, path, (struct load_options){.direction = DIRECTION_FORWARD}, NULL);
}

static void open_reverse(struct app *app, void *path)
{
    open_with(app, path, (struct load_options){.direction = DIRECTION_REVERSE}, NULL);
}

/* The flags that say how to read a file are for the files named with them, if any were. Only
 * --dim holds for all, since the explorer has no other way to give a model its sizes. */
void documents_replace(struct app *app, const char *path)
{
    bool named = app->options->path_count == 0;
    for (size_t i = 0; i < app->options->path_count; i++)
        named |= strcmp(app->options->paths[i], path) == 0;
    /* The open file may have been written since, and then needs none. */
    const bool open = app->source.path && path_is_same(app->source.path, path);
    const struct load_options *given = open ? &app->source.load : &app->options->load;
    const struct load_options sizes = {.dims = given->dims, .dim_count = given->dim_count};
    open_with(app, path, named ? *given : sizes, app->session ? NULL : app->options->order_path);
}

void documents_open(struct app *app, const char *path)
{
    saving_guard(app, "Open another graph", documents_replace, path);
}

static void open_sample(struct app *app, const char *sample)
{
    struct text path = {0};
    if (!strchr(sample, '/') && samples_folder(&path))
        text_add(&path, "/");
    text_add(&path, sample);
    struct text order =
        text_of("%.*s.order", (int)(strrchr(path.data, '.') - path.data), path.data);
    open_with(app, path.data, (struct load_options){0},
              access(order.data, R_OK) == 0 ? order.data : NULL);
    text_free(&path);
    text_free(&order);
}

void documents_open_sample(struct app *app, const char *sample)
{
    saving_guard(app, "Open another graph", open_sample, sample);
}

static void open_generated(struct app *app, const char *words)
{
    char *name = alloc_string(words);
    char *numbers = name + strcspn(name, "\t");
    *numbers++ = '\0';
    struct recipe recipe = recipe_for(generator_find(name));
    char *chains = strchr(numbers, '\t');
    if (chains) {
        *chains++ = '\0';
        recipe.chains = strtoul(chains, &chains, 10);
    }
    recipe.tasks = strtoul(numbers, &numbers, 10);
    if (numbers[strspn(numbers, " ")])
        recipe.seed = strtoull(numbers, &numbers, 10);
    const bool bad_chains = chains && chains[strspn(chains, " ")];
    struct error error;
    error_set(&error,
              bad_chains ? "Type a number of chains, such as 3."
                         : "Type a number of tasks, such as 40, or that and a seed, such as 40 7.");
    struct loaded_graph made = {
        .graph = bad_chains || numbers[strspn(numbers, " ")] ? NULL : generate(&recipe, &error)};
    if (made.graph) {
        text_add(&made.summary, "the output of ");
        recipe_describe(&recipe, &made.summary);
        adopt(app, &made, NULL, name, (struct load_options){0});
        begin(app, NULL, NULL);
    } else {
        pager_open(app, "Cannot generate the graph", error.message);
    }
    free(name);
}

void documents_generate(struct app *app, const char *words)
{
    saving_guard(app, "Open another graph", open_generated, words);
}

static void open_blank(struct app *app, const char *target)
{
    (void)target;
    struct loaded_graph made = {.graph = edit_blank_graph()};
    text_add(&made.summary, "nothing: this is a new graph");
    adopt(app, &made, NULL, "new graph", (struct load_options){0});
    app->view = VIEW_WALK;
    begin(app, NULL, NULL);
    app_say(app, "A new graph. C adds a chain, N a task and J an edge; S and T set a size and a "
                 "time.");
}

void documents_open_blank(struct app *app)
{
    saving_guard(app, "Begin a new graph", open_blank, "");
}

static void open_exercise(struct app *app, const char *dot)
{
    struct loaded_graph loaded;
    struct error error;
    if (!load_graph_from_memory(dot, strlen(dot), &(struct load_options){0}, &loaded, &error)) {
        pager_open(app, "Cannot open the graph", error.message);
        return;
    }
    adopt(app, &loaded, NULL, "exercise", (struct load_options){0});
    begin(app, NULL, NULL);
}

void documents_open_exercise(struct app *app, const char *dot)
{
    saving_guard(app, "Open another graph", open_exercise, dot);
}

static void open_orphan(struct app *app, const char *path)
{
    struct loaded_graph loaded = {0};
    struct error error;
    if (!documents_load(app, path, (struct load_options){0}, &loaded, &error)) {
        pager_open(app, "Cannot open the graph", error.message);
        return;
    }
    text_free(&loaded.dot);
    adopt(app, &loaded, NULL, "recovered graph", (struct load_options){0});
    app->session->saved_version = NONE;
    begin(app, NULL, NULL);
    app_close_dialogs(app);
    recovering_take_order(app, path);
}

void documents_open_orphan(struct app *app, const char *path)
{
    saving_guard(app, "Open another graph", open_orphan, path);
}

/* Takes the order from its file again, if the person is looking at that and it suits the graph. */
static bool read_order_again(struct app *app)
{
    const struct origin *origin = &app->session->origin;
    struct order_file file;
    if (!app->source.loaded_path || origin->edit || origin->algorithm ||
        strcmp(origin->name, RECORDED) == 0 ||
        !order_read_file(0, app->source.loaded_path, app->session->graph, &file, NULL))
        return false;
    const bool newer = file.fault_count == 0 && !session_shows(app->session, file.order);
    if (newer) {
        session_show_order(app->session, file.order, "loaded", NULL, false);
        own_orders_put(&app->session->own, app->session->graph, app->source.loaded_path,
                       file.order);
    }
    order_file_free(&file);
    return newer;
}

bool documents_read_again(struct app *app, struct error *error)
{
    struct loaded_graph loaded = {0};
    if (!documents_load(app, app->source.path, app->source.load, &loaded, error))
        return false;
    app_leave_graph(app);
    struct session *old = app->session;
    struct text tasks = {0};
    struct text kept = {0};
    struct text remark = {0};
    app->session = session_reload(old, loaded.graph, &tasks, &kept);
    loaded.graph = NULL;
    note_reading(app, &loaded);
    if (app->session->origin.algorithm) {
        text_clear(&kept);
        session_go(app->session, old->step);
        reshaping_order_again(app, &remark);
    } else if (order_files_run_again(app, old) || read_order_again(app)) {
        text_clear(&kept);
        text_add(&remark, " The order was read again too.");
    }
    app_poll_search(app, true);
    text_add(&kept, kept.length > 0 ? " " : "");
    narrate_moved(&kept, &old->schedule, &app->session->schedule, app->session->model);
    app_say(app, "Reloaded: %s%s%s%s", text_string(&tasks), kept.data, text_string(&remark),
            loaded.notices.length > 0 ? " Press i for the notices." : "");
    app_show_view(app, app->view);
    session_free(old);
    loaded_graph_free(&loaded);
    text_free(&remark);
    text_free(&kept);
    text_free(&tasks);
    return true;
}

static void reload(struct app *app, void *context)
{
    (void)context;
    struct error error;
    if (!source_file(&app->source))
        app_warn(app, app->source.piped
                          ? "This graph came through a pipe, and a pipe cannot be read again. To "
                            "reload a graph, open it from a file."
                          : "This graph came from no file, so it cannot be read again.");
    else if (!documents_read_again(app, &error))
        pager_open(app, "Cannot reload; the graph stays as it was", error.message);
}

void documents_reload(struct app *app)
{
    static const struct answer answers[] = {{'y', "discard them", reload},
                                            {'n', "keep them", NULL}};
    if (session_graph_unsaved(app->session) && source_file(&app->source))
        question_open(app, "Reload",
                      "The graph has unsaved changes, which W would write. Discard them?", answers,
                      COUNT_OF(answers), NULL);
    else
        reload(app, NULL);
}

void documents_set_free_rule(struct app *app, enum free_rule rule)
{
    app_leave_graph(app);
    session_set_free_rule(app->session, rule);
    app->source.load.has_free_rule = true;
    app->source.load.free_rule = rule;
    app_poll_search(app, true);
    app_show_view(app, app->view);
}

void documents_switch_free_rule(struct app *app)
{
    const struct session *session = app->session;
    const struct totals before = session_profile(session)->totals;
    documents_set_free_rule(app,
                            session->graph->free_rule == FREE_AT_END ? FREE_AT_START : FREE_AT_END);
    const struct totals now = session_profile(session)->totals;
    app_say(app, "Items are freed as their last consumer %s: %s %s, peak %s.",
            freeing_verb(session->graph), model_name(session->model),
            number_signed(app_cost(app, now.cost - before.cost)).text,
            number_signed(app_size(app, now.peak - before.peak)).text);
}

static void describe_fixed_cost(const struct app *app, struct text *text)
{
    const struct session *session = app->session;
    const struct fixed_cost fixed = fixed_cost_of(session->graph, session->model);
    const double both = fixed.scratch + fixed.kept_inputs;
    if (both > 0)
        text_printf(text,
                    "fixed\t%s of this %s is the same in every order: %s for scratch, and %s for "
                    "inputs that are kept\n",
                    number_percent(both / session_cost(session)).text, model_name(session->model),
                    app_cost(app, fixed.scratch).text, app_cost(app, fixed.kept_inputs).text);
}

void documents_describe(struct app *app)
{
    const struct graph *graph = app->session->graph;
    struct text text =
        text_of("#%s\nRead %s\n", app->source.path ? app->source.path : app->source.title.data,
                text_string(&app->source.reading));
    if (app->session->version != 0)
        text_printf(&text, "changed\tsince then, to %zu task%s; %s\n", graph->task_count,
                    plural(graph->task_count),
                    session_graph_unsaved(app->session) ? "W writes the graph" : "it is saved");
    text_printf(&text, "shape\t%s: %s\ntotal time\t%s\n", shape_name(graph->shape),
                say_shape(graph->shape),
                app_time(app, schedule_makespan(&app->session->schedule)).text);
    text_printf(&text, "free=%s\tan item is freed as its last consumer %s\n",
                free_rule_key(graph->free_rule), freeing_verb(graph));
    for (size_t m = 0; m < MODEL_COUNT; m++) {
        const struct result *best = &app->session->best[m];
        const double cost = app->session->schedule.profile[m].totals.cost;
        text_printf(&text, "%s\t%s", model_name((enum model)m), number_exact(cost).text);
        if (best->totals.cost < cost)
            text_printf(&text, "; the %s is %s", best->optimal ? "optimum" : "best known",
                        number_exact(best->totals.cost).text);
        else if (best->optimal)
            text_add(&text, ", which is optimal");
        if (best->has_bound && !best->optimal)
            text_printf(&text, "; no order is below %s", number_exact(best->lower_bound).text);
        text_add(&text, "\n");
    }
    describe_fixed_cost(app, &text);
    pager_open(app, "About this graph", text.data);
    text_free(&text);
}
