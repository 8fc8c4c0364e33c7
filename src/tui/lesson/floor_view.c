#include "tui/lesson/floor_view.h"

#include "tui/lesson/lesson_view.h"
#include "tui/widget/chart.h"
#include "tui/widget/reason_view.h"
#include "tui/widget/widgets.h"

#define LEAST_PROFILE 6

static void add_footnote(struct text *footnote, struct app *app, const struct min_cut_lesson *own)
{
    const struct graph *graph = app->session->graph;
    if (own->lesson.obstacle == OBSTACLE_WIDE)
        text_add(footnote,
                 graph->node_count > 0 || graph->has_scratch
                     ? "The lesson on pumpkins does not count data nodes or scratch; this does."
                     : "The lesson on pumpkins frees data at a task's start: E switches to that.");
    else if (own->parts.count > 0)
        text_add(footnote, app->session->model == MODEL_WLA
                               ? "v opens the lesson on the min-cut for one fork of this graph."
                               : "m and then v open the lesson on the min-cut for one fork.");
}

void floor_view_draw(struct app *app, struct rect area, const struct min_cut_lesson *own)
{
    const struct session *session = app->session;
    const struct wavefront *floor = floor_lesson_floor(own->floor);
    struct reason reason = {0};
    floor_lesson_describe(own->floor, "╱", &reason);
    add_footnote(&reason.footnote, app, own);
    bool cut_off;
    const int rule = lesson_words_draw(app, area, &reason, &cut_off);
    totals_draw(app, rect_row(frame_inside(area), area.height - 3), &session->schedule,
                session->step);
    /* The profile keeps its height from step to step, however many items there are. */
    struct rect profile = {area.x, area.y, area.width, rule - area.y + 1};
    const int rows = min_int(profile.height - 3 - LEAST_PROFILE, max_int(area.height / 4 - 1, 4));
    if (rows >= 2) {
        profile.height -= rows + 1;
        const struct rect items = {area.x, rect_bottom(profile) - 1, area.width,
                                   rule - rect_bottom(profile) + 2};
        frame_draw(&app->canvas, items);
        reason_draw_picture(&app->canvas, frame_inside(items), &reason);
        const struct least_cut *cut = floor_lesson_cut(own->floor);
        if (cut)
            frame_title(&app->canvas, items, false, "Min-cut at %s: size %s, %zu item%s",
                        say_task(session->graph, session_task(session)).text,
                        app_size(app, cut->memory).text, cut->item_count, plural(cut->item_count));
    }
    chart_show(app, rect_inset(profile, 1, 1),
               (struct chart){.timeline = session_timeline(session),
                              .step = session->step,
                              .floor = floor ? floor->floor : NULL});
    frame_title(&app->canvas, area, false, "%s The profile, and its floor ╱", reason.question);
    reason_free(&reason);
}
