#include "explore/reason/symbols.h"
#include "tui/walk/graph_parts.h"

/* A task takes at least so many cells, with its time and a wire. */
#define CELLS_PER_TASK 8
/* From this height on the rails have their legend on a row, and not on the frame. */
#define TALL 14
/* From this width on their title has room for all that they leave out. */
#define WIDE 70

static void draw_legend(struct canvas *canvas, const struct walk *walk, struct rect row)
{
    static const char *const words[] = {"done", "running", "ready"};
    const bool bare = walk->links.bare;
    int x = row.x;
    /* The mark of the running task is the one that needs no words. */
    for (enum task_state state = TASK_DONE; state < COUNT_OF(words); state++) {
        if (state == TASK_RUNNING && bare && row.width < 48)
            continue;
        x = canvas_text(canvas, x, row.y, state_style(state), state_mark(state));
        x = canvas_printf(canvas, x, row.y, STYLE_DIM, " %s  ", words[state]);
    }
    x = canvas_text(canvas, x, row.y, STYLE_CUT, "━" SYMBOL_CUT);
    x = canvas_text(canvas, x, row.y, STYLE_DIM, row.width > 64 ? " cut: data in memory" : " cut");
    canvas_text(canvas, x, row.y, STYLE_DIM, bare ? "  ┄┄ no data" : "");
}

static enum coverage whole_coverage(struct app *app, struct walk *walk, struct rect area)
{
    return walk->in_lanes ? lanes_coverage(app, walk, area) : layers_coverage(app, walk, area);
}

bool graph_can_be_whole(struct app *app, struct walk *walk, struct rect frame)
{
    return whole_coverage(app, walk, frame_inside(frame)) != COVERS_NOTHING;
}

/* The whole graph only where it shows all that there is. */
static enum graph_sight best_sight(struct app *app, struct walk *walk, struct rect area)
{
    const size_t cells = (size_t)area.width * (size_t)area.height;
    const bool whole = walk->all_on_edges &&
                       app->session->graph->task_count <= cells / CELLS_PER_TASK &&
                       whole_coverage(app, walk, area) == COVERS_ALL;
    return whole ? SHOWS_WHOLE : SHOWS_RAILS;
}

/* The legend gets a row unless the graph would pay for it. */
static void draw_whole(struct app *app, struct walk *walk, struct rect frame)
{
    struct rect area = frame_inside(frame);
    const struct rect above = {area.x, area.y, area.width, area.height - 1};
    const struct rect outer = canvas_clip(&app->canvas, area);
    if (above.height >= 5 && whole_coverage(app, walk, above) == whole_coverage(app, walk, area))
        draw_legend(&app->canvas, walk, rect_row(area, --area.height));
    const size_t shown = (walk->in_lanes ? lanes_draw : layers_draw)(app, walk, area);
    app->canvas.clip = outer;
    const size_t count = app->session->graph->task_count;
    frame_title(&app->canvas, frame, walk->focus == PANE_GRAPH, "Graph%s",
                shown < count ? phrase_of(": %zu of %zu tasks", shown, count).text : "");
}

/* It counts what is left out. In a narrow pane the numbers of the steps do that for the tasks. */
static struct phrase rails_title(const struct app *app, struct left_out rest, bool wide)
{
    const size_t count = app->session->graph->task_count;
    if (!wide)
        return rest.items > 0 ? phrase_of("Graph: " MARK_FOLDED " %zu more held", rest.items)
                              : phrase_of("Graph");
    struct phrase title = phrase_of("Graph: rails");
    if (rest.tasks > 0)
        title = phrase_of("%s, %zu of %zu tasks", title.text, count - rest.tasks, count);
    if (rest.items > 0)
        title = phrase_of("%s; " MARK_FOLDED " %zu more held, %s", title.text, rest.items,
                          app_size(app, rest.size).text);
    return title;
}

/* In a low pane the legend has the rest of the title's row. */
static void draw_rails(struct app *app, struct walk *walk, struct rect frame)
{
    struct canvas *canvas = &app->canvas;
    struct rect area = frame_inside(frame);
    const bool tall = area.height >= TALL;
    if (tall)
        rails_legend_draw(canvas, walk, rect_row(area, --area.height));
    const struct rect outer =
        canvas_clip(canvas, (struct rect){area.x - 1, area.y, area.width + 1, area.height});
    const struct left_out rest = rails_draw(app, walk, area);
    canvas->clip = outer;

    const struct phrase title = rails_title(app, rest, area.width >= WIDE);
    frame_title(canvas, frame, walk->focus == PANE_GRAPH, "%s", title.text);
    const int x = area.x + text_width(title.text) + 2;
    const struct rect legend = {x, frame.y, rect_right(area) - x, 1};
    const int end = tall ? x : rails_legend_draw(canvas, walk, legend);
    if (end > x) {
        canvas_text(canvas, x - 1, frame.y, STYLE_PLAIN, " ");
        canvas_text(canvas, end, frame.y, STYLE_PLAIN, " ");
    }
}

static void draw_kinds(struct app *app, struct walk *walk, struct rect frame)
{
    const struct rect area = frame_inside(frame);
    kind_graph_update(&walk->kinds, app->session);
    const bool partial = (size_t)kinds_tracks_shown(walk, area) < walk->kinds.track_count;
    frame_title(&app->canvas, frame, walk->focus == PANE_GRAPH, "Graph: kinds%s",
                partial ? ", not all arrows" : "");
    const struct rect outer = canvas_clip(&app->canvas, rect_inset(frame, 1, 1));
    kinds_draw(app, walk, area);
    app->canvas.clip = outer;
    scrollbar_draw(&app->canvas, area, walk->kind_rows.top, walk->kinds.row_count);
}

void pane_graph_draw(struct app *app, struct walk *walk, struct rect frame)
{
    static void (*const draw[])(struct app *, struct walk *, struct rect) = {
        [SHOWS_WHOLE] = draw_whole, [SHOWS_RAILS] = draw_rails, [SHOWS_KINDS] = draw_kinds};
    if (!walk->chosen || (walk->sight == SHOWS_KINDS && !app->session->by_kind))
        walk->sight = best_sight(app, walk, frame_inside(frame));
    else if (walk->sight == SHOWS_WHOLE && !graph_can_be_whole(app, walk, frame))
        walk->sight = SHOWS_RAILS;
    draw[walk->sight](app, walk, frame);
}
