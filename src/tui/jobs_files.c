#include "algo/table.h"
#include "tui/dialogs.h"
#include "tui/documents.h"
#include "tui/jobs.h"
#include "tui/saving.h"
#include "tui/views.h"

#include <string.h>

/* Which of the paths on the command line is the open graph, or NONE. */
static size_t open_among_named(const struct app *app)
{
    const struct explorer_options *options = app->options;
    for (size_t i = 0; i < options->path_count; i++)
        if (app->source.path ? strcmp(options->paths[i], app->source.path) == 0
                             : strcmp(options->paths[i], "-") == 0 &&
                                   strcmp(app->source.title.data, "standard input") == 0)
            return i;
    return NONE;
}

static void add_file(struct jobs_view *view, struct jobs_file file, const char *title,
                     const struct graph *graph)
{
    for (size_t task = 0; task < graph->task_count; task += 1 + graph->task_count / 2000)
        view->name_width = max_int(view->name_width, text_width(graph_label(graph, task)));
    text_add_printable(&file.title, title);
    view->files[view->graph_count] = file;
    view->graphs[view->graph_count++] = (struct job_graph){.name = file.title.data, .graph = graph};
}

static void load_file(struct app *app, struct jobs_view *view, const char *path)
{
    struct loaded_graph loaded = {0};
    struct error error;
    if (!documents_load(app, path, app->options->load, &loaded, &error)) {
        app_warn(app, "Left out of the jobs: %s.", error.message);
        return;
    }
    const char *slash = strrchr(path, '/');
    add_file(view, (struct jobs_file){.path = path, .graph = loaded.graph},
             slash ? slash + 1 : path, loaded.graph);
    loaded.graph = NULL;
    loaded_graph_free(&loaded);
}

void jobs_files_load(struct app *app, struct jobs_view *view)
{
    const size_t open = open_among_named(app);
    const size_t count = open == NONE ? 1 : app->options->path_count;
    view->files = NEW(struct jobs_file, count);
    view->graphs = NEW(struct job_graph, count);
    for (size_t i = 0; i < count; i++) {
        if (open == NONE || i == open)
            add_file(view, (struct jobs_file){0}, app->source.title.data, app->session->graph);
        else
            load_file(app, view, app->options->paths[i]);
    }
}

void jobs_files_set_models(const struct app *app, struct jobs_view *view)
{
    view->model = app->session->model;
    const bool chosen =
        app->options->has_model || view->model != app->session->graph->default_model;
    for (size_t i = 0; i < view->graph_count; i++)
        view->graphs[i].model = chosen ? view->model : view->graphs[i].graph->default_model;
}

void jobs_files_free(struct jobs_view *view)
{
    for (size_t i = 0; i < view->graph_count; i++) {
        graph_free(view->files[i].graph);
        text_free(&view->files[i].title);
    }
    free(view->files);
    free(view->graphs);
}

/* All that it takes to show a job in the walk view, since another graph closes this one. */
struct visit {
    struct jobs_choices chosen;
    struct result result;
    size_t task_count;
    enum model model;
    size_t step;
};

static struct whereabouts selected_job(const struct jobs_view *view)
{
    return scene_locate(&view->scene, view->chosen.goal, view->chosen.list.selected,
                        view->chosen.time);
}

static struct visit plan_visit(const struct jobs_view *view)
{
    const struct whereabouts at = selected_job(view);
    const size_t task_count = at.graph->graph->task_count;
    return (struct visit){view->chosen,
                          result_copy(&at.graph->results[view->chosen.goal], task_count),
                          task_count, at.graph->model, at.step};
}

static void show_visit(struct app *app, const struct visit *visit)
{
    struct session *session = app->session;
    views_show(app, VIEW_WALK);
    if (visit->task_count != session->graph->task_count ||
        !order_is_valid(session->graph, visit->result.order)) {
        app_warn(app,
                 "The file has changed since the jobs read it, so this is not the job's order.");
        return;
    }
    search_cancel(&app->search);
    if (session->model != visit->model)
        session_set_model(session, visit->model);
    if (memcmp(session->schedule.order, visit->result.order, visit->task_count * sizeof(size_t)) !=
        0)
        session_show(session, &visit->result, algorithm_find(visit->result.algorithm), true);
    session_go(session, visit->step);
    app_say(app, "This is job %zu, %s. 5 goes back to the jobs.", visit->chosen.list.selected + 1,
            goal_phrase(visit->chosen.goal));
}

static void visit_file(struct app *app, const char *path)
{
    const struct jobs_view *view = app->view_states[VIEW_JOBS];
    if (view->scene.stage != STAGE_READY)
        return; /* writing the edits first went back to the other model */
    struct visit visit = plan_visit(view);
    documents_replace(app, path);
    if (app->source.path && strcmp(app->source.path, path) == 0) {
        ((struct jobs_view *)app->view_states[VIEW_JOBS])->chosen = visit.chosen;
        show_visit(app, &visit);
    }
    result_free(&visit.result);
}

void jobs_files_walk(struct app *app)
{
    struct jobs_view *view = app_state(app);
    const char *path = view->files[selected_job(view).graph - view->graphs].path;
    view->playing = false;
    if (path && !app->source.path) {
        app_warn(app, "Opening that graph would lose the one from standard input.");
    } else if (path && strcmp(path, app->source.path) != 0) {
        saving_guard(app, "Open another graph", visit_file, path);
    } else {
        struct visit visit = plan_visit(view);
        show_visit(app, &visit);
        result_free(&visit.result);
    }
}

static void write_export(struct app *app, void *path)
{
    const struct jobs_view *view = app_state(app);
    struct error error;
    if (jobs_report_export(&view->scene.report, path, &error))
        app_say(app, "Wrote %s.", (const char *)path);
    else
        app_warn(app, "%s.", error.message);
}

static void accept_export_path(struct app *app, const char *path)
{
    static const struct answer answers[] = {{'y', "overwrite", write_export},
                                            {'n', "keep it", NULL}};
    if (jobs_report_exports_to(path))
        saving_write_or_ask(app, path, answers);
    else
        app_warn(app,
                 "The jobs can be exported as a plot or a table: end the name in .svg or .csv.");
}

void jobs_files_export(struct app *app)
{
    saving_ask_path(app, "Export the jobs to (.svg .csv):", "-jobs.svg", accept_export_path);
}
