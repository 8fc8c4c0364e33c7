#include "tui/walk/graph_parts.h"

static void draw_legend(struct canvas *canvas, struct rect row)
{
    static const char *const words[] = {"done", "running", "ready"};
    int x = row.x;
    for (size_t state = 0; state < COUNT_OF(words); state++) {
        x = canvas_text(canvas, x, row.y, state_style((enum task_state)state),
                        state_mark((enum task_state)state));
        x = canvas_printf(canvas, x, row.y, STYLE_DIM, " %s  ", words[state]);
    }
    x = canvas_text(canvas, x, row.y, STYLE_CUT, "━╳");
    canvas_text(canvas, x, row.y, STYLE_DIM, row.width > 52 ? " cut: data in memory" : " cut");
}

enum graph_sight graph_next_sight(const struct walk *walk)
{
    enum graph_sight next = (walk->sight + 1) % GRAPH_SIGHT_COUNT;
    if (next == SHOWS_KINDS && !walk->frontier.by_kind)
        next = SHOWS_WHOLE;
    return next == SHOWS_WHOLE && walk->drawing == DRAWING_NONE ? SHOWS_NEIGHBOURS : next;
}

/* The whole graph where it can be read; else the kinds if they fit, or else the neighbours. */
static enum graph_sight best_sight(const struct session *session, const struct walk *walk,
                                   struct rect frame)
{
    const size_t layer_width = (size_t)walk->name_width + (size_t)walk->size_width + 4;
    const bool too_wide = session->by_kind && walk->drawing == DRAWING_LAYERS &&
                          walk->layout.layer_count * layer_width > (size_t)frame.width;
    const bool whole = walk->drawing != DRAWING_NONE && !too_wide &&
                       !(walk->tangled && (frame.width < 70 || frame.height < 15)) &&
                       walk->layout.most_tracks <= frame.width / 8;
    if (whole)
        return SHOWS_WHOLE;
    return session->by_kind && session->kinds.count + 2 <= (size_t)frame.height ? SHOWS_KINDS
                                                                                : SHOWS_NEIGHBOURS;
}

static void draw_title(struct app *app, const struct walk *walk, struct rect frame)
{
    static const char *const sights[GRAPH_SIGHT_COUNT] = {"", ": neighbours", ": kinds"};
    static const char *const offers[GRAPH_SIGHT_COUNT] = {" (v draws all)", " (v: neighbours)",
                                                          " (v: kinds)"};
    const enum graph_sight next = graph_next_sight(walk);
    const bool partial =
        walk->sight == SHOWS_KINDS &&
        (size_t)kinds_tracks_shown(walk, frame_inside(frame)) < walk->kinds.track_count;
    frame_title(&app->canvas, frame, walk->focus == PANE_GRAPH, "Graph%s%s", sights[walk->sight],
                partial                                             ? ", not all arrows"
                : walk->sight == SHOWS_WHOLE || next == walk->sight ? ""
                                                                    : offers[next]);
}

void pane_graph_draw(struct app *app, struct walk *walk, struct rect frame)
{
    if (!walk->chosen || (walk->sight == SHOWS_KINDS && !app->session->by_kind))
        walk->sight = best_sight(app->session, walk, frame);
    if (walk->sight == SHOWS_KINDS)
        kind_graph_update(&walk->kinds, app->session);
    draw_title(app, walk, frame);
    struct rect inside = frame_inside(frame);
    const struct rect outer = canvas_clip(&app->canvas, inside);
    if (inside.height >= 6 && walk->sight != SHOWS_KINDS)
        draw_legend(&app->canvas, rect_row(inside, --inside.height));
    canvas_clip(&app->canvas, inside);
    if (walk->sight == SHOWS_KINDS)
        kinds_draw(app, walk, inside);
    else if (walk->sight == SHOWS_NEIGHBOURS)
        neighbours_draw(app, walk, inside);
    else if (walk->drawing == DRAWING_LANES)
        lanes_draw(app, walk, inside);
    else
        layers_draw(app, walk, inside);
    app->canvas.clip = outer;
    if (walk->sight == SHOWS_KINDS)
        scrollbar_draw(&app->canvas, inside, walk->kind_rows.top, walk->kinds.row_count);
}
