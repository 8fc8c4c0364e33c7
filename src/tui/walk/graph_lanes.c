/* A lane per chain. Each lane scrolls by itself, so that the whole cut stays in view. */
#include "tui/walk/graph_parts.h"

#include <stdio.h>

struct plan {
    int task_width;
    int link_width;
    int first_link; /* narrower if it never carries a size */
    int fold_width; /* of "…12", which counts the tasks left out at an end */
    size_t slots;   /* tasks shown in a lane */
    int fork_width; /* for the size of the root's data, if its heads share it */
    int left_bus;
    int right_bus; /* where a pumpkin's lanes meet */
    int middle;    /* the row of root and sink */
    int pitch;
};

/* A pumpkin's edge from root to sink is an empty lane after the others. */
static size_t lane_length(const struct chains *chains, size_t lane)
{
    return lane < chains->count ? lists_count(chains->tasks, lane) : 0;
}

static int fold_draw(struct app *app, const struct plan *plan, int x, int y, size_t count,
                     bool done)
{
    const enum style style = done ? STYLE_DONE : STYLE_DIM;
    if (plan->fold_width > 1)
        canvas_printf(&app->canvas, x, y, style, "…%-*zu", plan->fold_width - 1, count);
    else
        canvas_text(&app->canvas, x, y, style, "…");
    return x + plan->fold_width;
}

static void draw_time(struct app *app, const struct plan *plan, int x, int y, size_t task)
{
    if (plan->pitch >= 3)
        canvas_printf(&app->canvas, x + 1, y + 1, STYLE_DIM, "t=%s",
                      app_time(app, app->session->graph->time[task], true).text);
}

static struct wire_link lane_link(const struct walk *walk, const struct plan *plan, size_t from,
                                  size_t to)
{
    struct wire_link link = wire_between(walk, from, to);
    link.shared = from == walk->chains.root && plan->fork_width > 0;
    return link;
}

static void draw_lane(struct app *app, struct walk *walk, const struct plan *plan, size_t lane,
                      int y)
{
    const struct session *session = app->session;
    const struct chains *chains = &walk->chains;
    const size_t length = lane_length(chains, lane);
    const size_t *tasks = length ? lists_at(chains->tasks, lane) : &chains->sink;
    const size_t started = count_before_step(&session->schedule, tasks, length, session->step + 1);
    const size_t shown = min_size(length, plan->slots);
    const size_t first = min_size(started - min_size(started, (shown + 1) / 2), length - shown);

    const enum wire head_wire = wire_between(walk, chains->root, tasks[0]).wire;
    wire_draw(&app->canvas, plan->left_bus - 1, plan->middle, plan->left_bus, plan->middle,
              head_wire);
    wire_draw(&app->canvas, plan->left_bus, plan->middle, plan->left_bus, y, head_wire);
    int x = plan->left_bus;
    if (first > 0) {
        wire_draw(&app->canvas, x, y, x + 1, y, WIRE_PAST);
        x = fold_draw(app, plan, x + 1, y, first, true);
    }
    size_t previous = first > 0 ? tasks[first - 1] : chains->root;
    for (size_t i = 0; i < shown; i++) {
        const size_t task = tasks[first + i];
        const int at = plan->left_bus + 1 + plan->fold_width + plan->first_link +
                       (int)i * (plan->task_width + plan->link_width + 1);
        link_draw(app, x, at - 1, y, lane_link(walk, plan, previous, task));
        x = task_draw(app, walk, at, y, plan->task_width, task) + 1;
        draw_time(app, plan, at, y, task);
        previous = task;
    }
    const size_t rest = length - first - shown;
    if (rest > 0) {
        const int at = plan->right_bus - plan->fold_width;
        link_draw(app, x, at - 1, y, wire_between(walk, previous, tasks[first + shown]));
        x = fold_draw(app, plan, at, y, rest, false);
    }
    if (chains->sink != NONE) {
        const struct wire_link link =
            lane_link(walk, plan, length ? tasks[length - 1] : previous, chains->sink);
        if (rest == 0)
            link_draw(app, x, plan->right_bus - 1, y, link);
        wire_draw(&app->canvas, plan->right_bus, y, plan->right_bus + 1, y, link.wire);
        wire_draw(&app->canvas, plan->right_bus + 1, y, plan->right_bus + 1, plan->middle,
                  link.wire);
        wire_draw(&app->canvas, plan->right_bus + 1, plan->middle, plan->right_bus + 2,
                  plan->middle, link.wire);
    }
}

static int end_width(const struct app *app, size_t task, int most)
{
    return task == NONE ? 0 : min_int(text_width(graph_label(app->session->graph, task)), most) + 3;
}

static struct plan make_plan(const struct app *app, const struct walk *walk, struct rect area)
{
    const struct chains *chains = &walk->chains;
    const size_t longest = walk->longest_lane;
    struct plan plan = {.task_width = 1 + min_int(walk->name_width, max_int(area.width / 7, 5)),
                        .link_width = walk->size_width + 2};
    plan.fork_width = shares_output(app->session, chains->root) ? walk->size_width + 2 : 0;
    const int root = end_width(app, chains->root, plan.task_width - 1) + plan.fork_width;
    const int sink = end_width(app, chains->sink, plan.task_width - 1);
    const int room = area.width - root - 1 - (sink ? sink + 1 : 0);
    const size_t links = longest + (sink ? 1 : 0);
    const int saved = plan.fork_width > 0 ? plan.link_width - 2 : 0;
    const size_t needed =
        longest * (size_t)(plan.task_width + 1) + links * (size_t)plan.link_width - (size_t)saved;
    int used;
    if (needed <= (size_t)max_int(room, 0) + (sink ? 0 : 1)) {
        const int spare = clamp_int((room - (int)needed) / (int)max_size(links, 1), 0, 8);
        plan.link_width += spare;
        plan.first_link = plan.link_width - saved;
        plan.slots = longest;
        used = (int)needed + spare * (int)links;
    } else {
        const bool roomy = area.width >= 70;
        plan.fold_width = 1 + (roomy ? snprintf(NULL, 0, "%zu", longest) : 0);
        plan.first_link = plan.link_width -= !roomy;
        const int slot = plan.task_width + plan.link_width + 1;
        const int slots = max_int((room - 2 * plan.fold_width - plan.link_width) / slot, 1);
        plan.slots = (size_t)slots;
        used = slots * slot + 2 * plan.fold_width + plan.link_width;
    }
    plan.left_bus = area.x + root + max_int(room - used, 0) / 2;
    plan.right_bus = plan.left_bus + 1 + used;
    return plan;
}

void lanes_draw(struct app *app, struct walk *walk, struct rect area)
{
    const struct chains *chains = &walk->chains;
    const size_t count = chains->count + chains->direct;
    const size_t neighbour = walk_neighbour(app->session, walk);
    const size_t lane = chains->chain_of[neighbour != NONE && chains->chain_of[neighbour] != NONE
                                             ? neighbour
                                             : session_task(app->session)];
    walk->lanes.selected = lane != NONE ? lane : walk->lanes.selected;
    const bool scrolls = count > (size_t)area.height;
    const size_t shown = list_window(&walk->lanes, count, area.height - scrolls);

    struct plan plan = make_plan(app, walk, area);
    plan.pitch = clamp_int((area.height + 1) / (int)max_size(shown, 1), 1, 4);
    if (plan.pitch >= 3 && plan.pitch * ((int)shown - 1) + 3 > area.height)
        plan.pitch--;
    const int span = plan.pitch * max_int((int)shown - 1, 0);
    const int top = area.y + (area.height - scrolls - span - 1) / 2;
    plan.middle = top + span / 2;
    for (size_t i = 0; i < shown; i++)
        draw_lane(app, walk, &plan, walk->lanes.top + i, top + plan.pitch * (int)i);
    const int root_x =
        plan.left_bus - plan.fork_width - end_width(app, chains->root, plan.task_width - 1);
    if (plan.fork_width > 0)
        fork_draw(app, plan.left_bus - plan.fork_width - 1, plan.left_bus, plan.middle,
                  chains->root);
    task_draw(app, walk, root_x, plan.middle, plan.task_width, chains->root);
    draw_time(app, &plan, root_x - 1, plan.middle, chains->root);
    if (chains->sink != NONE) {
        task_draw(app, walk, plan.right_bus + 3, plan.middle, plan.task_width, chains->sink);
        draw_time(app, &plan, plan.right_bus + 3, plan.middle, chains->sink);
    }
    if (scrolls)
        canvas_printf(&app->canvas, plan.left_bus, rect_bottom(area) - 1, STYLE_DIM,
                      "┊ chains %zu to %zu of %zu", walk->lanes.top + 1, walk->lanes.top + shown,
                      count);
}
