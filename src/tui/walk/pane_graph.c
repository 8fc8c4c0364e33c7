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

void pane_graph_draw(struct app *app, struct walk *walk, struct rect frame)
{
    if (!walk->chosen)
        walk->close_up = walk->drawing == DRAWING_NONE ||
                         (walk->tangled && (frame.width < 70 || frame.height < 15)) ||
                         walk->layout.most_tracks > frame.width / 8;
    frame_title(&app->canvas, frame, walk->focus == PANE_GRAPH, "Graph%s",
                !walk->close_up                 ? ""
                : walk->drawing == DRAWING_NONE ? ": neighbours"
                                                : ": neighbours (v draws all)");
    struct rect inside = frame_inside(frame);
    const struct rect outer = canvas_clip(&app->canvas, inside);
    if (inside.height >= 6)
        draw_legend(&app->canvas, rect_row(inside, --inside.height));
    canvas_clip(&app->canvas, inside);
    if (walk->close_up)
        neighbours_draw(app, walk, inside);
    else if (walk->drawing == DRAWING_LANES)
        lanes_draw(app, walk, inside);
    else
        layers_draw(app, walk, inside);
    app->canvas.clip = outer;
}
