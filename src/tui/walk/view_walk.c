#include "explore/workers/run_words.h"
#include "tui/action/editing.h"
#include "tui/action/navigate.h"
#include "tui/walk/walk.h"

static void measure(struct app *app, struct walk *walk)
{
    const struct graph *graph = app->session->graph;
    for (size_t task = 0; task < graph->task_count; task++)
        walk->name_width = max_int(walk->name_width, text_width(graph_label(graph, task)));
    walk->item_width = graph->node_count > 0 ? 0 : walk->name_width;
    for (size_t node = 0; node < graph->node_count; node++)
        walk->item_width =
            max_int(walk->item_width, text_width(item_label(graph, MODEL_WSC, node)));
    walk->size_width = 1;
    walk->all_on_edges = true;
    /* A wire carries the sum of a task's named outputs. */
    for (size_t task = 0; graph->node_count > 0 && task < graph->task_count;
         task += 1 + graph->task_count / 2000)
        walk->size_width =
            max_int(walk->size_width, text_width(app_size(app, graph->size[task]).text));
    for (size_t model = 0; model < MODEL_COUNT; model++) {
        const struct items *items = &graph->items[model];
        /* A sample is enough: a wider size only crowds its column. */
        for (size_t item = 0; item < items->count; item += 1 + items->count / 2000) {
            const int width = text_width(app_size(app, items->size[item]).text);
            walk->size_width = max_int(walk->size_width, width);
        }
        for (size_t item = 0; graph->node_count > 0 && item < items->count; item++)
            walk->all_on_edges &= items->producer[item] != NONE && !item_is_kept(items, item);
    }
}

static void *open_view(struct app *app)
{
    const struct graph *graph = app->session->graph;
    struct walk *walk = NEW(struct walk, 1);
    walk->open_kind = NONE;
    measure(app, walk);
    walk->in_lanes = chains_find(graph, &walk->chains, NULL);
    return walk;
}

static void close_view(void *state)
{
    struct walk *walk = state;
    frontier_free(&walk->frontier);
    links_free(&walk->links);
    stack_free(&walk->stack.stack);
    kind_graph_free(&walk->kinds);
    chains_free(&walk->chains);
    layout_free(&walk->layout);
    wiring_free(&walk->wirings[false]);
    wiring_free(&walk->wirings[true]);
    free(walk);
}

struct walk_choices {
    enum pane focus;
    bool zoomed;
    enum item_key sort;
    enum graph_sight sight;
    bool chosen;
};

static void *remember(const void *state)
{
    const struct walk *walk = state;
    const struct walk_choices choices = {walk->focus, walk->zoomed, walk->sort, walk->sight,
                                         walk->chosen};
    return COPY(struct walk_choices, &choices, 1);
}

static void recall(void *state, const void *remembered)
{
    struct walk *walk = state;
    const struct walk_choices *choices = remembered;
    walk->focus = choices->focus;
    walk->zoomed = choices->zoomed;
    walk->sort = choices->sort;
    walk->sight = choices->sight;
    walk->chosen = choices->chosen;
}

static struct walk *current(struct app *app)
{
    struct walk *walk = app_state(app);
    const struct session *session = app->session;
    const bool changed = walk->frontier.revision != session->revision;
    if (changed)
        walk->split_point = split_point_of(session);
    if (walk->focus == PANE_WORKERS && !session_has_workers(session))
        walk->focus = PANE_MEMORY;
    list_move(&walk->workers, 0, session->crew.count);
    const bool moved = changed || walk->frontier.step != session->step;
    if (moved)
        walk->ready = walk->neighbour = (struct list){0};
    frontier_update(&walk->frontier, session, walk->sort);
    if (moved && walk->model == session->model)
        cut_follow_selection(walk);
    list_move(&walk->cut, 0, cut_row_count(walk));
    if (!walk->links.graph || walk->model != session->model) {
        links_free(&walk->links);
        walk->links = links_of(session->graph, walk->model = session->model);
    }
    walk->selection = walk_selection(walk);
    return walk;
}

static size_t selected_item(struct app *app)
{
    return cut_selected_item(current(app));
}

static size_t selected_ready_step(struct app *app)
{
    const struct walk *walk = current(app);
    size_t step = NONE;
    if (walk->focus == PANE_READY)
        frontier_ready(&walk->frontier, walk->ready.selected, 1, &step);
    return step;
}

static void focus_pane(struct app *app, size_t pane)
{
    current(app)->focus = (enum pane)pane;
}

/* On a small screen: a picture and a list, one of them the pane with the focus. */
static void place_two_panes(const struct walk *walk, struct rect area,
                            struct rect frames[PANE_COUNT])
{
    frames[walk->focus == PANE_GRAPH ? PANE_GRAPH : PANE_MEMORY] =
        area.height >= 12 ? frame_take_top(&area, area.height / 2 + 1)
                          : frame_take_left(&area, area.width / 2);
    frames[walk->focus < PANE_GRAPH ? walk->focus : PANE_SCHEDULE] = area;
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
    const int wanted =
        34 + min_int(walk->name_width, 18) + min_int(walk->item_width, 18) + 2 * walk->size_width;
    /* By kind, the profile and the cut say more than the graph and the single steps. */
    const bool by_kind = walk->frontier.by_kind;
    const int right = clamp_int(wanted, min_int(area.width * 3 / 10, 56),
                                by_kind ? area.width * 19 / 40 : area.width * 7 / 16);
    frames[PANE_MEMORY] = frame_take_left(&area, area.width - right + 1);
    const int usual_percent = area.height > 30 ? 56 : 50;
    const int upper = area.height * (by_kind ? 40 : usual_percent) / 100 + 1;
    const int lower = area.height - upper + 1;
    /* The ready tasks may borrow the rows that the cut leaves empty. */
    const int spare =
        lower - 2 -
        (int)min_size(max_size(cut_row_count(walk) + walk->frontier.session->graph->has_scratch, 1),
                      (size_t)lower);
    const int needed = 2 + (int)min_size(walk->frontier.ready.count, (size_t)lower);
    const int ready =
        max_int(max_int(lower * (by_kind ? 3 : 4) / 10 + 1, 3), min_int(needed, spare));
    frames[PANE_GRAPH] = frame_take_top(&frames[PANE_MEMORY], upper);
    frames[PANE_SCHEDULE] = frame_take_top(&area, upper);
    frames[PANE_CUT] = frame_take_top(&area, lower - ready + 1);
    frames[PANE_READY] = area;
}

static void draw(struct app *app, struct rect area)
{
    static void (*const panes[PANE_COUNT])(struct app *, struct walk *, struct rect) = {
        pane_schedule_draw, pane_cut_draw,    pane_ready_draw,
        pane_graph_draw,    pane_memory_draw, pane_workers_draw};
    struct walk *walk = current(app);
    const struct session *session = app->session;
    struct rect frames[PANE_COUNT] = {0};
    walk->zoomed_frame =
        (struct rect){area.x, area.y, area.width, area.height - foot_height(area) + 1};
    place_panes(walk, walk->zoomed_frame, frames);
    if (session_has_workers(session))
        workers_take_room(walk, frames);
    walk->graph_frame = frames[PANE_GRAPH];
    for (size_t pane = 0; pane < PANE_COUNT; pane++)
        frame_draw(&app->canvas, frames[pane]);

    struct text sentence = {0};
    const size_t item = selected_item(app);
    if (item != NONE)
        narrate_item(&sentence, session, item);
    else if (cut_selected_kind(walk))
        cut_narrate_kind(&sentence, app, cut_selected_kind(walk));
    else if (walk->focus == PANE_WORKERS)
        narrate_worker(&sentence, session, walk->workers.selected);
    else if (walk->focus == PANE_GRAPH && walk->sight != SHOWS_KINDS)
        narrate_links(&sentence, &walk->links, session->model, session_task(session));
    else
        narrate_step_within(&sentence, session, walk->split_point,
                            (size_t)(area.width - 7) * (size_t)(foot_height(area) - 3));
    foot_draw(app, area, &session->schedule, session->step, text_string(&sentence));
    text_free(&sentence);

    for (size_t pane = 0; pane < PANE_COUNT; pane++) {
        if (frames[pane].width > 0) {
            app_on_pane(app, frames[pane], focus_pane, pane);
            panes[pane](app, walk, frames[pane]);
        }
    }
}

static void select_by(struct app *app, int by)
{
    struct walk *walk = current(app);
    struct session *session = app->session;
    const size_t task = session_task(session);
    if (walk->focus == PANE_CUT)
        list_move(&walk->cut, by, cut_row_count(walk));
    else if (walk->focus == PANE_WORKERS)
        list_move(&walk->workers, by, session->crew.count);
    else if (walk->focus == PANE_READY)
        list_move(&walk->ready, by, walk->frontier.ready.count);
    else if (walk->focus == PANE_GRAPH && walk->sight != SHOWS_KINDS)
        list_move(&walk->neighbour, by,
                  lists_count(session->graph->predecessors, task) +
                      lists_count(session->graph->successors, task));
    else
        navigate_steps(app, by);
}

static void change_pane(struct app *app, int by)
{
    const int count = session_has_workers(app->session) ? PANE_COUNT : PANE_WORKERS;
    focus_pane(app, (size_t)(((int)current(app)->focus + count + by) % count));
}

static bool is_zoomed(struct app *app)
{
    return current(app)->zoomed;
}

static void zoom(struct app *app)
{
    current(app)->zoomed = !is_zoomed(app);
}

static bool on_profile(struct app *app)
{
    return current(app)->focus >= PANE_MEMORY;
}

static bool on_worker(struct app *app)
{
    return current(app)->focus == PANE_WORKERS;
}

static void follow_worker(struct app *app)
{
    struct session *session = app->session;
    FOR_EACH (step, session->crew.steps, current(app)->workers.selected) {
        if (step > session->step) {
            session_go(session, step);
            return;
        }
    }
    app_say(app, "This worker starts no more tasks.");
}

static bool on_ready_task(struct app *app)
{
    return selected_ready_step(app) != NONE;
}

static void run_ready_task(struct app *app, int steps_on)
{
    editing_move(app, selected_ready_step(app), app->session->step + (size_t)steps_on);
}

static bool on_item(struct app *app)
{
    return selected_item(app) != NONE;
}

/* Back to its producer, or on to its last consumer. */
static void follow_item(struct app *app, int direction)
{
    const struct lifetime life =
        lifetime_of(&app->session->schedule, app->session->model, selected_item(app));
    session_go(app->session, direction > 0 ? life.freed_at : life.made_at);
}

static void sort_cut(struct app *app)
{
    static const char *const orders[] = {"size, largest", "age, oldest", "cost, costliest"};
    struct walk *walk = current(app);
    walk->sort = (walk->sort + 1) % ITEM_KEY_COUNT;
    walk->cut = (struct list){0};
    app_say(app, "The cut is sorted by %s first.", orders[walk->sort]);
}

static bool on_kind(struct app *app)
{
    return cut_selected_kind(current(app)) != NULL;
}

static bool in_kind(struct app *app)
{
    const struct walk *walk = current(app);
    return walk->focus == PANE_CUT && walk->open_kind != NONE;
}

/* Or closes it. */
static void open_kind(struct app *app)
{
    struct walk *walk = current(app);
    walk->open_kind = on_kind(app) ? cut_selected_kind(walk)->wait.kind : NONE;
    walk->cut = (struct list){0};
}

static void fold(struct app *app)
{
    struct session *session = app->session;
    struct walk *walk = current(app);
    if (session->kinds.count < 2) {
        app_warn(app, "All tasks are of one kind. The attribute kind gives them others.");
        return;
    }
    session->by_kind = !session->by_kind;
    walk->open_kind = NONE;
    walk->cut = (struct list){0};
    app_say(app, session->by_kind ? "The cut, the profile, x and L go by kind."
                                  : "The cut, the profile, x and L go by single items.");
}

static bool on_neighbour(struct app *app)
{
    return walk_neighbour(current(app)) != NONE;
}

static void go_to_neighbour(struct app *app)
{
    struct session *session = app->session;
    const size_t task = walk_neighbour(current(app));
    const bool forward = session->schedule.step_of[task] > session->step;
    session_go(session, session->schedule.step_of[task]);
    /* So that Enter goes on in the same direction. */
    if (forward)
        list_move(&current(app)->neighbour,
                  (ptrdiff_t)lists_count(session->graph->predecessors, task),
                  lists_count(session->graph->predecessors, task) +
                      lists_count(session->graph->successors, task));
}

/* If the whole graph has room only on the whole screen, it gets that. */
static void show_whole(struct app *app, struct walk *walk)
{
    walk->sight = SHOWS_WHOLE;
    if (graph_can_be_whole(app, walk, walk->graph_frame))
        return;
    if (graph_can_be_whole(app, walk, walk->zoomed_frame)) {
        walk->focus = PANE_GRAPH;
        walk->zoomed = true;
    } else {
        walk->sight = SHOWS_RAILS;
        app_warn(app, "This graph is too tall or too tangled to draw whole on this screen.");
    }
}

static void switch_drawing(struct app *app)
{
    struct walk *walk = current(app);
    walk->chosen = true;
    if (walk->sight == SHOWS_WHOLE)
        walk->sight = SHOWS_RAILS;
    else if (walk->sight == SHOWS_RAILS && app->session->by_kind)
        walk->sight = SHOWS_KINDS;
    else
        show_whole(app, walk);
}

static void select_costliest(struct app *app)
{
    struct walk *walk = current(app);
    costly_update(&walk->costly, app->session);
    if (walk->costly.count == 0)
        app_say(app, "No wait costs anything in this order.");
    else
        walk_select_item(app, walk->costly.items[0]);
}

static void focus_ready(struct app *app)
{
    focus_pane(app, PANE_READY);
    if (on_ready_task(app))
        app_say(app, "Select a ready task with Up and Down; Enter runs it next.");
}

static const struct action actions[] = {
    NAMED("run-next", {PRESS_ENTER}, "Enter run next", "run the selected ready task next",
          .run_with = run_ready_task, 1, .when = on_ready_task,
          .main = "Enter run the selected task next"),
    NAMED("worker-next", {PRESS_ENTER}, "Enter its next task",
          "go to the selected worker's next task", follow_worker, .when = on_worker,
          .main = "Enter go to its next task"),
    NAMED("run-now", {'!'}, NULL, "run the selected ready task before this one",
          .run_with = run_ready_task, 0, .when = on_ready_task),
    NAMED("consumer", {PRESS_ENTER}, "Enter consumer", "go to the selected item's last consumer",
          .run_with = follow_item, 1, .when = on_item, .main = "Enter go to the item's consumer"),
    NAMED("items", {PRESS_ENTER}, "Enter items", "list the items of the selected kind", open_kind,
          .when = on_kind, .main = "Enter list the kind's items"),
    NAMED("kinds", {PRESS_ESCAPE}, "Esc kinds", "go back to the list of kinds", open_kind,
          .when = in_kind),
    NAMED("producer", {'y'}, "y producer", "go to the selected item's producer",
          .run_with = follow_item, -1, .when = on_item),
    ACTION({'s'}, "s sort", NULL, sort_cut, .when = on_item),
    NAMED("neighbour", {PRESS_ENTER}, "Enter go there", "go to the selected neighbour",
          go_to_neighbour, .when = on_neighbour, .main = "Enter go to the neighbour"),
    ACTION({'v'}, "v drawing", NULL, switch_drawing, .when = on_neighbour),
    ACTION({'+'}, "+- zoom", NULL, .run_with = navigate_zoom, 1, .when = on_profile),
    NAMED("reorder", {PRESS_ENTER}, "Enter reorder", "choose which ready task runs next",
          focus_ready, .also = "edit change order hand", .main = "Enter choose the next task"),
    ACTION({PRESS_ESCAPE}, "Esc all panes", NULL, zoom, .when = is_zoomed),
    NAMED("drawing", {'v'}, NULL, "draw the whole graph, the rails or the kinds", switch_drawing,
          .also = "switch picture"),
    NAMED("costliest", {0}, NULL, "select the costliest wait", select_costliest,
          .also = "item rail worst longest"),
    NAMED("zoom-in", {'+'}, NULL, "zoom the profile in", .run_with = navigate_zoom, 1,
          .also = "memory chart"),
    NAMED("zoom-out", {'-'}, NULL, "zoom the profile out", .run_with = navigate_zoom, -1,
          .also = "memory chart"),
    NAMED("sort", {'s'}, NULL, "sort the cut by size, age or cost", sort_cut, .also = "items"),
    NAMED("fold", {'F'}, NULL, "group the items by kind, or show single ones", fold,
          .also = "unfold"),
    NAMED("next-pane", {PRESS_TAB}, "Tab pane", "select the next pane", .run_with = change_pane, 1,
          .also = "focus switch", .main = "Tab next pane"),
    NAMED("previous-pane", {PRESS_BACK_TAB}, NULL, "select the previous pane",
          .run_with = change_pane, -1),
    NAMED("full-screen", {'z'}, NULL, "give this pane the whole screen, and back", zoom,
          .also = "zoom enlarge maximise maximize fullscreen", .main = "z enlarge the pane"),
    NAMED("up", {PRESS_UP, 'k'}, NULL, "select the row above", .run_with = select_by, -1,
          .main = "↑↓ select a row"),
    NAMED("down", {PRESS_DOWN, 'j'}, NULL, "select the row below", .run_with = select_by, 1),
};

const struct view view_walk = {
    .keys = {"Walk", actions, COUNT_OF(actions), NULL},
    .about = "A task's data stays in memory until it is last read. Find "
             "the order with the least area under the memory profile.",
    .open = open_view,
    .close = close_view,
    .draw = draw,
    .remember = remember,
    .recall = recall,
};
