#include "tui/views.h"
#include "tui/widgets.h"

static void *open_view(struct app *app)
{
    (void)app;
    return NEW(struct list, 1);
}

static void draw(struct app *app, struct rect area)
{
    foot_draw(app, area, &app->session->schedule, app->session->step,
              "This view is not built yet.");
}

const struct view view_compare = {
    .keys = {.title = "Compare"}, .open = open_view, .close = free, .draw = draw};
