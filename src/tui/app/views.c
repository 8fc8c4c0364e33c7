#include "tui/app/views.h"

const struct view *const views[VIEW_COUNT] = {&view_walk, &view_phases, &view_min_cut,
                                              &view_compare, &view_jobs};

void views_show(struct app *app, enum view_id view)
{
    app->view = view;
    if (!app->view_states[view])
        app->view_states[view] = views[view]->open(app);
}

void views_close(struct app *app)
{
    for (size_t view = 0; view < VIEW_COUNT; view++) {
        if (app->view_states[view])
            views[view]->close(app->view_states[view]);
        app->view_states[view] = NULL;
    }
}
