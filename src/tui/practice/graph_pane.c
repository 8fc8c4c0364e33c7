#include "tui/practice/graph_pane.h"

#include "explore/reason/symbols.h"
#include "explore/reason/wording.h"
#include "tui/widget/grid.h"
#include "tui/widget/lane_weights.h"

/* A click on an edge names its chain and its length in one number. */
#define EDGES_PER_CHAIN (MOST_EXERCISE_TASKS + 1)

static enum task_state state_of(const struct sitting *sitting, size_t task)
{
    const struct exercise *exercise = &sitting->exercise;
    if (exercise->kind != EXERCISE_ORDER)
        return exercise->kind == EXERCISE_MEND && task == sitting_chosen_task(sitting)
                   ? TASK_RUNNING
                   : TASK_WAITING;
    if (exercise->schedule.step_of[task] < exercise->placed)
        return TASK_DONE;
    FOR_EACH (predecessor, exercise->graph->predecessors, task)
        if (exercise->schedule.step_of[predecessor] >= exercise->placed)
            return TASK_WAITING;
    return task == sitting_chosen_task(sitting) ? TASK_RUNNING : TASK_READY;
}

static void click_edge(struct app *app, size_t edge)
{
    struct sitting *sitting = sitting_of(app);
    struct error why_not;
    sitting->choice.selected = edge / EDGES_PER_CHAIN;
    sitting_report(sitting,
                   exercise_cut(&sitting->exercise, sitting->choice.selected,
                                edge % EDGES_PER_CHAIN, &why_not),
                   &why_not);
}

static void click_head(struct app *app, size_t chain)
{
    struct sitting *sitting = sitting_of(app);
    struct error why_not;
    sitting->choice.selected = chain;
    sitting_report(sitting, exercise_set_last_head(&sitting->exercise, chain, &why_not), &why_not);
}

static struct task_look task_look(const void *context, size_t task, size_t last)
{
    (void)last;
    const struct sitting *sitting = context;
    const struct graph *graph = sitting->lanes.graph;
    const size_t chain = sitting->lanes.chains.chain_of[task];
    const enum task_state state = state_of(sitting, task);
    struct task_look look = {.name = graph_label(graph, task),
                             .state = state,
                             .style = state == TASK_WAITING ? STYLE_STRONG : state_style(state),
                             .time = say_time(graph, graph->time[task]),
                             .badge_style = STYLE_CUT};
    if (sitting->exercise.kind == EXERCISE_SPLIT && chain != NONE &&
        sitting->lanes.chains.place_of[task] == 0) {
        look.badge = sitting->exercise.cut.last_chain == chain ? "★" : NULL;
        look.click = click_head;
        look.value = chain;
    }
    return look;
}

static struct lane_weights weights_of(const struct sitting *sitting)
{
    return (struct lane_weights){&sitting->lanes, sitting->exercise.model == MODEL_WSC};
}

static struct wire_look wire_look(const void *context, size_t lane, size_t length)
{
    const struct sitting *sitting = context;
    const struct lane_weights weights = weights_of(sitting);
    struct wire_look look = lane_weights_wire(&weights, lane, length);
    if (exercise_lanes(&sitting->exercise) && lane < sitting->lanes.chains.count) {
        look.click = click_edge;
        look.value = lane * EDGES_PER_CHAIN + length;
    }
    return look;
}

/* The chosen task, or else the first of the chain that has not run. */
static size_t anchor_of(const void *context, size_t chain)
{
    const struct sitting *sitting = context;
    const struct lanes *lanes = &sitting->lanes;
    const size_t task = sitting_chosen_task(sitting);
    if (task != NONE && lanes->chains.chain_of[task] == chain)
        return lanes->chains.place_of[task];
    size_t place = 0;
    while (place + 1 < lanes_length(lanes, chain) &&
           state_of(sitting, lanes_task(lanes, chain, place)) == TASK_DONE)
        place++;
    return place;
}

static void draw_lanes(struct app *app, struct sitting *sitting, struct rect area)
{
    static const struct divider split = {NULL, SYMBOL_SPLIT, "your split", {"phase 1", "phase 2"}};
    static const struct divider cut = {NULL, SYMBOL_MIN_CUT, "your cut", {"before", "beyond"}};
    const struct chains *chains = &sitting->lanes.chains;
    const bool divided = exercise_lanes(&sitting->exercise) != NULL;
    const size_t task = sitting_chosen_task(sitting);
    if (!sitting->browsing && task != NONE && chains->chain_of[task] != NONE)
        sitting->graph_rows.selected = chains->chain_of[task];
    const struct lane_weights weights = weights_of(sitting);
    struct lane_picture picture = {
        .chains = chains,
        .context = sitting,
        .task = task_look,
        .wire = wire_look,
        .anchor = anchor_of,
        .trunk = lane_weights_trunk(&weights),
        .divider = sitting->exercise.kind == EXERCISE_SPLIT ? split : cut,
        .subject = sitting->graph_rows.selected,
        .marks_subject = divided && sitting->graph_rows.selected == sitting->choice.selected};
    picture.divider.length = divided ? sitting->exercise.cut.length : NULL;
    lane_picture_draw(app, area, &picture);
}

/* "8 to a, b", for each of the task's items, and then those that only wait for it. */
static void describe_outputs(struct text *text, const struct exercise *exercise, size_t task)
{
    const struct graph *graph = exercise->graph;
    const struct items *items = &graph->items[exercise->model];
    bool *reads = NEW(bool, graph->task_count);
    FOR_EACH (item, items->outputs, task) {
        text_printf(text, "%s%s %s", text->length ? "; " : "",
                    say_size(graph, items->size[item]).text,
                    item_is_kept(items, item) ? "kept" : "→");
        FOR_EACH (reader, items->consumers, item) {
            text_printf(text, " %s", say_task(graph, reader).text);
            reads[reader] = true;
        }
    }
    FOR_EACH (successor, graph->successors, task)
        if (!reads[successor])
            text_printf(text, "%sthen %s", text->length ? "; " : "",
                        say_task(graph, successor).text);
    FOR_EACH (item, items->inputs, task)
        if (items->producer[item] == NONE)
            text_printf(text, "%sreads input %s, %s", text->length ? "; " : "",
                        say_label(item_label(graph, exercise->model, item)).text,
                        say_size(graph, items->size[item]).text);
    free(reads);
}

static void draw_table(struct app *app, struct sitting *sitting, struct rect area)
{
    static const struct column columns[] = {{"", COLUMN_MARK, 0},
                                            {"task", COLUMN_NAME, 0},
                                            {"time", COLUMN_NUMBER, 0},
                                            {"its data → the readers", COLUMN_WORD, 0}};
    const struct graph *graph = sitting->exercise.graph;
    const struct rect rows = grid_rows(area);
    struct list *list = &sitting->graph_rows;
    if (!sitting->browsing && sitting_chosen_task(sitting) != NONE)
        list->selected = sitting_chosen_task(sitting);
    struct grid grid = {.columns = columns, .column_count = COUNT_OF(columns)};
    const size_t shown = list_window(list, graph->task_count, rows.height);
    for (size_t task = list->top; task < list->top + shown; task++) {
        const enum task_state state = state_of(sitting, task);
        struct text outputs = {0};
        describe_outputs(&outputs, &sitting->exercise, task);
        grid_add(&grid, state_style(state), state_mark(state));
        grid_add(&grid, state_style(state), graph_label(graph, task));
        grid_add(&grid, STYLE_PLAIN, say_time(graph, graph->time[task]).text);
        grid_add(&grid, STYLE_PLAIN, text_string(&outputs));
        text_free(&outputs);
    }
    const struct rect outer = canvas_clip(&app->canvas, area);
    grid_draw(&grid, &app->canvas, area);
    app->canvas.clip = outer;
    scrollbar_draw(&app->canvas, rows, list->top, graph->task_count);
}

int graph_pane_height(const struct sitting *sitting)
{
    return sitting->lanes.graph ? lane_picture_height(&sitting->lanes.chains, false, 2)
                                : 1 + (int)sitting->exercise.graph->task_count;
}

void graph_pane_draw(struct app *app, struct sitting *sitting, struct rect frame)
{
    const struct lanes *lanes = &sitting->lanes;
    if (!lanes->graph) {
        frame_title(&app->canvas, frame, false, "Graph");
        draw_table(app, sitting, frame_inside(frame));
        return;
    }
    const bool unseen =
        sitting->exercise.model == MODEL_WLA && lanes->bypass > 0 && !lanes->chains.direct;
    frame_title(
        &app->canvas, frame, false, "Graph: t= is a task's time, and on an edge is a size%s",
        unseen
            ? phrase_of("; %s more in every cut", say_size(lanes->graph, lanes->bypass).text).text
            : "");
    draw_lanes(app, sitting, frame_inside(frame));
}
