#include "tui/action/saving.h"
#include "tui/jobs/jobs.h"

static void write_export(struct app *app, void *path)
{
    const struct jobs_view *view = app_state(app);
    struct error error;
    saving_report(app, path, jobs_report_export(&view->scene.report, path, &error), &error);
}

static void accept_export_path(struct app *app, const char *path)
{
    if (jobs_report_exports_to(path))
        saving_write_or_ask(app, path, write_export);
    else
        app_warn(app,
                 "The jobs can be exported as a plot or a table: end the name in .svg or .csv.");
}

void jobs_export(struct app *app)
{
    saving_ask_path(app, "Export the jobs to (.svg .csv):", "-jobs.svg", accept_export_path);
}
