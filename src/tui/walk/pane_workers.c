#include "explore/workers/run_words.h"
#include "tui/action/navigate.h"
#include "tui/walk/walk.h"
#include "tui/workers/worker_lanes.h"

/* Frames, with their edges: the least that still shows a profile or a graph. */
#define LEAST_PROFILE 7
#define LEAST_GRAPH 7
/* Columns for what each worker is doing, where the pane has the whole screen. */
#define NOTES 26

static int notes_width(const struct walk *walk, struct rect frame)
{
    return walk->zoomed && walk->focus == PANE_WORKERS && frame.width > 2 * NOTES ? NOTES : 0;
}

void workers_take_room(const struct walk *walk, struct rect frames[PANE_COUNT])
{
    struct rect *graph = &frames[PANE_GRAPH];
    struct rect area = frames[frames[PANE_WORKERS].width > 0 ? PANE_WORKERS : PANE_MEMORY];
    if (area.width == 0)
        return;
    const int spare =
        graph->width > 0 && graph->x == area.x ? max_int(graph->height - LEAST_GRAPH, 0) : 0;
    const int room = area.height + spare - LEAST_PROFILE - 1;
    const int most = walk->focus == PANE_WORKERS ? room : min_int(room, max_int(room / 2, 4));
    const int rows = (int)min_size(walk->frontier.session->crew.count, (size_t)max_int(most, 0));
    if (rows == 0) {
        frames[PANE_MEMORY] = walk->focus == PANE_WORKERS ? (struct rect){0} : area;
        frames[PANE_WORKERS] = walk->focus == PANE_WORKERS ? area : (struct rect){0};
        return;
    }
    const int borrowed = clamp_int(max_int(rows / 2, rows + spare - room), 0, spare);
    graph->height -= borrowed;
    area.y -= borrowed;
    area.height += borrowed;
    frames[PANE_WORKERS] = frame_take_top(&area, rows + 2);
    area.width -= notes_width(walk, area);
    frames[PANE_MEMORY] = area;
}

void pane_workers_draw(struct app *app, struct walk *walk, struct rect frame)
{
    const struct session *session = app->session;
    const bool focused = walk->focus == PANE_WORKERS;
    struct rect area = rect_inset(frame, 1, 1);
    const bool folded = !focused && session->crew.count > (size_t)area.height;
    frame_title(&app->canvas, frame, focused, "Workers: %zu of %zu busy%s", workers_busy(session),
                schedule_workers(&session->schedule), folded ? "; Tab unfolds" : "");
    navigate_follow_step(app);
    const struct rect outer = canvas_clip(&app->canvas, area);
    area.width -= notes_width(walk, frame);
    worker_lanes_draw(app, area, focused ? &walk->workers : NULL, notes_width(walk, frame));
    app->canvas.clip = outer;
    if (focused)
        scrollbar_draw(&app->canvas, frame_inside(frame), walk->workers.top, session->crew.count);
}
