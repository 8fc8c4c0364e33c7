#include "io/file/path.h"
#include "tui/action/documents.h"
#include "tui/jobs/jobs.h"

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
    /* A rule for freeing that the person chose holds for every job. */
    struct load_options options = app->options->load;
    options.has_free_rule = app->source.load.has_free_rule;
    options.free_rule = app->source.load.free_rule;
    if (!documents_load(app, path, options, &loaded, &error)) {
        app_warn(app, "Left out of the jobs: %s.", error.message);
        return;
    }
    add_file(view, (struct jobs_file){.path = path, .graph = loaded.graph}, path_title(path),
             loaded.graph);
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
