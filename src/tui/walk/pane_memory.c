#include "tui/walk/walk.h"
#include "tui/widget/chart.h"

void pane_memory_draw(struct app *app, struct walk *walk, struct rect frame)
{
    const struct session *session = app->session;
    const struct totals totals = session_profile(session)->totals;
    frame_title(&app->canvas, frame, walk->focus == PANE_MEMORY, "Memory: peak %s, average %s",
                app_size(app, totals.peak, true).text, app_size(app, totals.average, true).text);
    const bool marked = walk->split_point.step != NONE;
    chart_draw(app, rect_inset(frame, 1, 1),
               &(struct chart){.schedule = &session->schedule,
                               .step = session->step,
                               .mark = marked ? walk->split_point.label : NULL,
                               .mark_step = walk->split_point.step + 1});
}
