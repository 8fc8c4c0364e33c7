#include "tui/insight.h"

void insight_explain(struct app *app)
{
    app_warn(app, "This is not built yet.");
}

void insight_lifetimes(struct app *app)
{
    app_warn(app, "This is not built yet.");
}

void insight_next_difference(struct app *app)
{
    app_warn(app, "This is not built yet.");
}
