#include "algo/registry/algorithms.h"
#include "io/file/path.h"
#include "tui/action/documents.h"
#include "tui/action/saving.h"
#include "tui/jobs/jobs.h"

#include <string.h>

/* All that it takes to show a job in the walk view, since another graph closes this one. */
struct visit {
    struct jobs_choices chosen;
    struct result result;
    size_t task_count;
    enum model model;
    enum free_rule free_rule;
    size_t step;
};

static struct job_position selected_job(const struct jobs_view *view)
{
    return scene_locate(&view->scene, view->chosen.goal, view->chosen.list.selected,
                        view->chosen.time);
}

static struct visit plan_visit(const struct jobs_view *view)
{
    const struct job_position at = selected_job(view);
    const size_t task_count = at.graph->graph->task_count;
    return (struct visit){view->chosen,
                          result_copy(&at.graph->results[view->chosen.goal], task_count),
                          task_count,
                          at.graph->model,
                          at.graph->graph->free_rule,
                          at.step};
}

static void show_visit(struct app *app, const struct visit *visit)
{
    struct session *session = app->session;
    app_show_view(app, VIEW_WALK);
    if (visit->task_count != session->graph->task_count ||
        !order_is_valid(session->graph, visit->result.order)) {
        app_warn(app,
                 "The file has changed since the jobs read it, so this is not the job's order.");
        return;
    }
    background_cancel(&app->search);
    if (session->model != visit->model)
        session_set_model(session, visit->model);
    if (!session_shows(session, visit->result.order))
        session_show(session, &visit->result, algorithm_find(visit->result.algorithm), true);
    session_go(session, visit->step);
    app_say(app, "This is job %zu, %s. 5 goes back to the jobs.", visit->chosen.list.selected + 1,
            goal_phrase(visit->chosen.goal));
}

static void visit_file(struct app *app, const char *path)
{
    const struct jobs_view *view = app->view_states[VIEW_JOBS];
    if (view->scene.stage != STAGE_READY)
        return; /* writing the edits undid a switch of model, so the jobs are being ordered again */
    struct visit visit = plan_visit(view);
    documents_replace(app, path);
    if (app->source.path && strcmp(app->source.path, path) == 0) {
        if (app->session->graph->free_rule != visit.free_rule)
            documents_set_free_rule(app, visit.free_rule);
        ((struct jobs_view *)app->view_states[VIEW_JOBS])->chosen = visit.chosen;
        show_visit(app, &visit);
    }
    result_free(&visit.result);
}

void jobs_visit(struct app *app)
{
    struct jobs_view *view = app_state(app);
    const char *path = view->files[selected_job(view).graph - view->graphs].path;
    view->playing = false;
    const bool other = path && (!app->source.path || strcmp(path, app->source.path) != 0);
    if (other && !source_file(&app->source)) {
        app_warn(app, "Opening that graph would lose this one, which came through a pipe.");
    } else if (other && path_is_pipe(path)) {
        app_warn(app, "That graph came through a pipe, and a pipe cannot be read again.");
    } else if (other) {
        saving_guard(app, "Open another graph", visit_file, path);
    } else {
        struct visit visit = plan_visit(view);
        show_visit(app, &visit);
        result_free(&visit.result);
    }
}
