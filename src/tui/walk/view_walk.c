#include "tui/action/editing.h"
#include "tui/app/views.h"
#include "tui/walk/walk.h"
#include "tui/widget/chart.h"

static void measure(struct app *app, struct walk *walk)
{
    const struct graph *graph = app->session->graph;
    for (size_t task = 0; task < graph->task_count; task++)
        walk->name_width = max_int(walk->name_width, text_width(graph_label(graph, task)));
    walk->size_width = 1;
    walk->uniform_sizes = true;
    for (size_t model = 0; model < MODEL_COUNT; model++) {
        const struct items *items = &graph->items[model];
        /* A sample is enough: a wider size only crowds its column. */
        for (size_t item = 0; item < items->count; item += 1 + items->count / 2000) {
            const int width = text_width(app_size(app, items->size[item], true).text);
            walk->size_width = max_int(walk->size_width, width);
        }
        for (size_t item = 0; item < items->count; item++)
            walk->uniform_sizes &= items->size[item] == items->size[0];
    }
}

static void *open_view(struct app *app)
{
    const struct graph *graph = app->session->graph;
    struct walk *walk = NEW(struct walk, 1);
    measure(app, walk);
    if (chains_find(graph, &walk->chains, NULL)) {
        walk->drawing = DRAWING_LANES;
        for (size_t chain = 0; chain < walk->chains.count; chain++)
            walk->longest_lane =
                max_size(walk->longest_lane, lists_count(walk->chains.tasks, chain));
    } else if (layout_make(graph, &walk->layout)) {
        walk->drawing = DRAWING_LAYERS;
        walk->layer_widths = NEW(int, walk->layout.layer_count);
        for (size_t task = 0; task < graph->task_count; task++) {
            int *width = &walk->layer_widths[walk->layout.nodes[task].layer];
            *width = max_int(*width, text_width(graph_label(graph, task)));
        }
    } else {
        walk->drawing = DRAWING_NONE;
    }
    walk->tangled = walk->layout.most_tracks > 4 || walk->layout.node_count > 3 * graph->task_count;
    return walk;
}

static void close_view(void *state)
{
    struct walk *walk = state;
    frontier_free(&walk->frontier);
    chains_free(&walk->chains);
    layout_free(&walk->layout);
    free(walk->layer_widths);
    free(walk);
}

static struct walk *current(struct app *app)
{
    struct walk *walk = app_state(app);
    const struct session *session = app->session;
    const bool changed = walk->frontier.revision != session->revision;
    if (changed)
        walk->split_point = split_point_of(session);
    if (changed || walk->frontier.step != session->step)
        walk->ready = walk->neighbour = (struct list){0};
    frontier_update(&walk->frontier, session, walk->sort);
    list_move(&walk->cut, 0, walk->frontier.cut.count);
    return walk;
}

static size_t selected_item(struct app *app)
{
    const struct walk *walk = current(app);
    size_t item = NONE;
    if (walk->focus == PANE_CUT)
        frontier_cut(&walk->frontier, walk->cut.selected, 1, &item);
    return item;
}

static size_t selected_ready_step(struct app *app)
{
    const struct walk *walk = current(app);
    size_t step = NONE;
    if (walk->focus == PANE_READY)
        frontier_ready(&walk->frontier, walk->ready.selected, 1, &step);
    return step;
}

static void draw_memory(struct app *app, struct walk *walk, struct rect frame)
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

static void focus_pane(struct app *app, size_t pane)
{
    current(app)->focus = (enum pane)pane;
}

/* On a small screen: a picture and a list, one of them the pane with the focus. */
static void place_two_panes(const struct walk *walk, struct rect area,
                            struct rect frames[PANE_COUNT])
{
    struct rect *picture = &frames[walk->focus == PANE_GRAPH ? PANE_GRAPH : PANE_MEMORY];
    struct rect *list = &frames[walk->focus < PANE_GRAPH ? walk->focus : PANE_SCHEDULE];
    *picture = *list = area;
    if (area.height >= 12) {
        picture->height = area.height / 2 + 1;
        list->y += picture->height - 1;
        list->height -= picture->height - 1;
    } else {
        picture->width = area.width / 2;
        list->x += picture->width - 1;
        list->width -= picture->width - 1;
    }
}

/* A pane that is not shown has a width of 0. */
static void place_panes(const struct walk *walk, struct rect area, struct rect frames[PANE_COUNT])
{
    if (walk->zoomed || (area.width < 56 && area.height < 12)) {
        frames[walk->focus] = area;
        return;
    }
    if (area.width < 64 || area.height < 13) {
        place_two_panes(walk, area, frames);
        return;
    }
    const int wanted = 34 + 2 * min_int(walk->name_width, 18) + 2 * walk->size_width;
    const int right = clamp_int(wanted, min_int(area.width * 3 / 10, 56), area.width * 7 / 16);
    const int x = rect_right(area) - right;
    const int left = area.width - right + 1;
    const int upper = area.height * (area.height > 30 ? 56 : 50) / 100 + 1;
    const int y = area.y + upper - 1;
    const int lower = area.height - upper + 1;
    /* The ready tasks may borrow the rows that the cut leaves empty. */
    const int spare =
        lower - 2 - (int)min_size(max_size(walk->frontier.cut.count, 2), (size_t)lower);
    const int needed = 2 + (int)min_size(walk->frontier.ready.count, (size_t)lower);
    const int ready = max_int(max_int(lower * 2 / 5 + 1, 3), min_int(needed, spare));
    frames[PANE_GRAPH] = (struct rect){area.x, area.y, left, upper};
    frames[PANE_MEMORY] = (struct rect){area.x, y, left, lower};
    frames[PANE_SCHEDULE] = (struct rect){x, area.y, right, upper};
    frames[PANE_CUT] = (struct rect){x, y, right, lower - ready + 1};
    frames[PANE_READY] = (struct rect){x, y + lower - ready, right, ready};
}

static void draw(struct app *app, struct rect area)
{
    static void (*const panes[PANE_COUNT])(struct app *, struct walk *, struct rect) = {
        pane_schedule_draw, pane_cut_draw, pane_ready_draw, pane_graph_draw, draw_memory};
    struct walk *walk = current(app);
    const struct session *session = app->session;
    struct rect frames[PANE_COUNT] = {0};
    place_panes(walk,
                (struct rect){area.x, area.y, area.width, area.height - foot_height(area) + 1},
                frames);
    for (size_t pane = 0; pane < PANE_COUNT; pane++)
        if (frames[pane].width > 0)
            frame_draw(&app->canvas, frames[pane]);

    struct text sentence = {0};
    const size_t item = selected_item(app);
    if (item != NONE)
        narrate_item(&sentence, session, item);
    else
        narrate_step(&sentence, session, walk->split_point);
    foot_draw(app, area, &session->schedule, session->step, text_string(&sentence));
    text_free(&sentence);

    for (size_t pane = 0; pane < PANE_COUNT; pane++) {
        if (frames[pane].width > 0) {
            app_on_pane(app, frames[pane], focus_pane, pane);
            panes[pane](app, walk, frames[pane]);
        }
    }
}

static void select_by(struct app *app, ptrdiff_t by)
{
    struct walk *walk = current(app);
    struct session *session = app->session;
    const size_t task = session_task(session);
    if (walk->focus == PANE_CUT)
        list_move(&walk->cut, by, walk->frontier.cut.count);
    else if (walk->focus == PANE_READY)
        list_move(&walk->ready, by, walk->frontier.ready.count);
    else if (walk->focus == PANE_GRAPH)
        list_move(&walk->neighbour, by,
                  lists_count(session->graph->predecessors, task) +
                      lists_count(session->graph->successors, task));
    else
        session_go(session, by > 0 ? session->step + 1 : max_size(session->step, 1) - 1);
}

static void select_up(struct app *app)
{
    select_by(app, -1);
}

static void select_down(struct app *app)
{
    select_by(app, 1);
}

static void next_pane(struct app *app)
{
    focus_pane(app, (current(app)->focus + 1) % PANE_COUNT);
}

static void previous_pane(struct app *app)
{
    focus_pane(app, (current(app)->focus + PANE_COUNT - 1) % PANE_COUNT);
}

static bool is_zoomed(struct app *app)
{
    return current(app)->zoomed;
}

static void zoom(struct app *app)
{
    current(app)->zoomed = !is_zoomed(app);
}

static bool on_ready_task(struct app *app)
{
    return selected_ready_step(app) != NONE;
}

static void run_next(struct app *app)
{
    editing_move(app, selected_ready_step(app), app->session->step + 1);
}

static void run_instead(struct app *app)
{
    editing_move(app, selected_ready_step(app), app->session->step);
}

static bool on_item(struct app *app)
{
    return selected_item(app) != NONE;
}

static void go_to_consumer(struct app *app)
{
    session_go(app->session, session_profile(app->session)->freed_at[selected_item(app)]);
}

static void go_to_producer(struct app *app)
{
    struct session *session = app->session;
    const size_t producer = session->graph->items[session->model].producer[selected_item(app)];
    session_go(session, session->schedule.step_of[producer]);
}

static void sort_cut(struct app *app)
{
    static const char *const orders[] = {"size, largest", "age, oldest", "cost, costliest"};
    struct walk *walk = current(app);
    walk->sort = (walk->sort + 1) % ITEM_KEY_COUNT;
    walk->cut = (struct list){0};
    app_say(app, "The cut is sorted by %s first.", orders[walk->sort]);
}

static bool on_neighbour(struct app *app)
{
    return walk_neighbour(app->session, current(app)) != NONE;
}

static void go_to_neighbour(struct app *app)
{
    struct session *session = app->session;
    const size_t task = walk_neighbour(session, current(app));
    const bool forward = session->schedule.step_of[task] > session->step;
    session_go(session, session->schedule.step_of[task]);
    /* So that Enter goes on in the same direction. */
    if (forward)
        list_move(&current(app)->neighbour,
                  (ptrdiff_t)lists_count(session->graph->predecessors, task),
                  lists_count(session->graph->predecessors, task) +
                      lists_count(session->graph->successors, task));
}

static void switch_drawing(struct app *app)
{
    struct walk *walk = current(app);
    if (walk->drawing == DRAWING_NONE) {
        app_warn(app, "This graph is too large or too tangled to draw whole.");
        return;
    }
    walk->close_up = !walk->close_up;
    walk->chosen = true;
}

static void focus_ready(struct app *app)
{
    focus_pane(app, PANE_READY);
    if (on_ready_task(app))
        app_say(app, "Select a ready task with Up and Down; Enter runs it next.");
}

static const struct action actions[] = {
    {{PRESS_ENTER},
     "Enter run next",
     "in Ready: run the selected task next",
     run_next,
     on_ready_task},
    {{'!'}, NULL, "in Ready: run it now, before the current task", run_instead, on_ready_task},
    {{PRESS_ENTER},
     "Enter consumer",
     "in Cut: go to the item's last consumer",
     go_to_consumer,
     on_item},
    {{'y'}, "y producer", "in Cut: go to the item's producer", go_to_producer, on_item},
    {{'s'}, "s sort", NULL, sort_cut, on_item},
    {{PRESS_ENTER},
     "Enter go there",
     "in Graph: go to the selected neighbour",
     go_to_neighbour,
     on_neighbour},
    {{'v'}, "v drawing", NULL, switch_drawing, on_neighbour},
    {{PRESS_ENTER}, NULL, "elsewhere: choose among the ready tasks", focus_ready, NULL},
    {{PRESS_UP, 'k'}, NULL, "select the row above", select_up, NULL},
    {{PRESS_DOWN, 'j'}, NULL, "select the row below", select_down, NULL},
    {{PRESS_ESCAPE}, "Esc unzoom", NULL, zoom, is_zoomed},
    {{PRESS_TAB}, "Tab pane", "next pane", next_pane, NULL},
    {{PRESS_BACK_TAB}, NULL, "previous pane", previous_pane, NULL},
    {{'z'}, NULL, "zoom the pane to the whole screen, and back", zoom, NULL},
    {{'s'}, NULL, "sort the cut by size, age or cost", sort_cut, NULL},
    {{'v'}, NULL, "draw the whole graph, or the task's neighbours", switch_drawing, NULL},
};

const struct view view_walk = {
    .keys = {"Walk", actions, COUNT_OF(actions)},
    .open = open_view,
    .close = close_view,
    .draw = draw,
};
