/* The state of the jobs view, shared by its keys, its panes and its files. */
#ifndef CUTWALK_TUI_JOBS_JOBS_H
#define CUTWALK_TUI_JOBS_JOBS_H

#include "study/jobs/scene.h"
#include "tui/widget/widgets.h"

/* What the person chose. It survives the opening of another job's graph. */
struct jobs_choices {
    size_t count; /* 0 until the files are known */
    size_t rounds;
    double time;
    enum goal goal;
    struct list list;
    bool zoomed;
};

/* A graph that the jobs run: the open one, or another that the command line named with it. */
struct jobs_file {
    const char *path;    /* NULL for the open graph */
    struct graph *graph; /* NULL for the open graph, which the session owns */
    struct text title;
};

struct jobs_view {
    struct jobs_choices chosen;
    struct jobs_file *files; /* NULL until the view is first on screen */
    struct job_graph *graphs;
    size_t graph_count;
    int name_width;   /* of the tasks, from a sample */
    enum model model; /* the session's, when the scene began */
    struct scene scene;
    bool playing;
    double next_beat;
};

/* A file that cannot be read is left out, with a warning. */
void jobs_files_load(struct app *app, struct jobs_view *view);
/* Each graph has its own default model, unless the person chose one. */
void jobs_files_set_models(const struct app *app, struct jobs_view *view);
void jobs_files_free(struct jobs_view *view);

/* Shows the selected job's graph, order and step in the walk view. */
void jobs_visit(struct app *app);
void jobs_export(struct app *app);

void jobs_draw(struct app *app, struct rect area);
/* Who runs what, and holds what, at the chosen time. The frame has a row for each job shown. */
void jobs_table_draw(struct app *app, struct rect frame);

static inline struct number_text jobs_size(const struct jobs_view *view, double size)
{
    return number_brief(size, view->scene.report.size_unit);
}

extern const struct view view_jobs;

#endif
