#include "tui/practice/graph_pane.h"

#include "explore/reason/wording.h"
#include "tui/widget/grid.h"

#define LONGEST_NAME 14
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

struct lanes_plan {
    const struct lanes *lanes;
    const struct cut *cut; /* or NULL */
    int name_width;
    int task_width;
    int edge_width;
    int fork;  /* the column of the upright line after the root */
    int join;  /* and of that before the sink */
    int pitch; /* rows from one lane to the next */
};

static struct phrase time_text(const struct graph *graph, size_t task)
{
    return phrase_of("t=%s", say_time(graph, graph->time[task]).text);
}

static struct lanes_plan plan_lanes(const struct sitting *sitting, struct rect area)
{
    const struct lanes *lanes = &sitting->lanes;
    const struct graph *graph = lanes->graph;
    struct lanes_plan plan = {
        .lanes = lanes, .cut = exercise_lanes(&sitting->exercise) ? &sitting->exercise.cut : NULL};
    int longest = 0;
    for (size_t task = 0; task < graph->task_count; task++) {
        plan.name_width =
            clamp_int(text_width(graph_label(graph, task)), plan.name_width, LONGEST_NAME);
        plan.task_width = max_int(plan.task_width, text_width(time_text(graph, task).text));
    }
    plan.task_width = 1 + max_int(plan.task_width, plan.name_width + 1);
    plan.edge_width = text_width(say_size(graph, lanes->bypass).text);
    for (size_t chain = 0; chain < lanes->chains.count; chain++) {
        longest = max_int(longest, (int)lanes_length(lanes, chain));
        for (size_t length = 0; length <= lanes_length(lanes, chain); length++)
            plan.edge_width =
                max_int(plan.edge_width,
                        text_width(say_size(graph, lanes_weight(lanes, chain, length)).text));
    }
    plan.edge_width += 4;
    const bool shared = sitting->exercise.model == MODEL_WSC;
    const int fixed = 2 * plan.task_width + 4 + longest * plan.task_width;
    const int edges = longest + 1 + shared;
    plan.edge_width = clamp_int((area.width - fixed) / edges, plan.edge_width, plan.edge_width + 4);
    plan.fork = area.x + plan.task_width + (shared ? plan.edge_width - 1 : 1);
    plan.join = plan.fork + longest * (plan.task_width + plan.edge_width) + plan.edge_width + 1;
    plan.pitch = area.height >= 3 * (int)lanes->chains.count ? 3 : 2;
    return plan;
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

static void draw_task(struct app *app, const struct lanes_plan *plan, int x, int y, size_t task,
                      bool last_head)
{
    struct canvas *canvas = &app->canvas;
    const struct graph *graph = plan->lanes->graph;
    const enum task_state state = state_of(sitting_of(app), task);
    const enum style style = last_head ? STYLE_CUT : state_style(state);
    canvas_text(canvas, x, y, style, last_head ? "★" : state_mark(state));
    canvas_name(canvas, x + 1, y, plan->name_width, style, graph_label(graph, task));
    canvas_text(canvas, x + 1, y + 1, STYLE_DIM, time_text(graph, task).text);
}

/* An edge that holds nothing, such as that to a head under WSC, has no number. */
static void draw_edge(struct app *app, const struct lanes_plan *plan, struct rect edge,
                      size_t chain, size_t length)
{
    struct canvas *canvas = &app->canvas;
    const struct sitting *sitting = sitting_of(app);
    const struct lanes *lanes = plan->lanes;
    const double size = lanes_weight(lanes, chain, length);
    const bool dangling = length == lanes_length(lanes, chain) && lanes->chains.sink == NONE;
    const bool cut = plan->cut && plan->cut->length[chain] == length;
    const bool bare =
        size == 0 && (dangling || (length == 0 && sitting->exercise.model == MODEL_WSC));
    const int end =
        dangling || length < lanes_length(lanes, chain) ? rect_right(edge) - 1 : plan->join;
    if (!dangling || !bare)
        canvas_line(canvas, edge.x, edge.y, end, edge.y, WEIGHT_LIGHT, STYLE_FRAME);
    const struct number_text text = say_size(lanes->graph, size);
    const int x = edge.x + (edge.width - text_width(text.text)) / 2;
    const int after =
        bare ? x : canvas_text(canvas, x, edge.y, cut ? STYLE_CUT : STYLE_STRONG, text.text);
    if (cut)
        canvas_text(canvas, after, edge.y,
                    chain == sitting->choice.selected ? STYLE_CURRENT : STYLE_CUT, "║");
    if (plan->cut)
        app_on_click(app, edge, click_edge, chain * EDGES_PER_CHAIN + length);
}

static void draw_lane(struct app *app, const struct lanes_plan *plan, size_t chain, int y)
{
    const struct lanes *lanes = plan->lanes;
    int x = plan->fork;
    for (size_t place = 0; place <= lanes_length(lanes, chain); place++) {
        draw_edge(app, plan, (struct rect){x, y, plan->edge_width, 1}, chain, place);
        x += plan->edge_width;
        if (place == lanes_length(lanes, chain))
            break;
        draw_task(app, plan, x, y, lanes_task(lanes, chain, place),
                  plan->cut && place == 0 && plan->cut->last_chain == chain);
        if (place == 0 && sitting_of(app)->exercise.kind == EXERCISE_SPLIT)
            app_on_click(app, (struct rect){x, y, plan->task_width, 2}, click_head, chain);
        x += plan->task_width;
    }
    if (plan->cut && chain == sitting_of(app)->choice.selected)
        canvas_text(&app->canvas, plan->fork + 1, y, STYLE_KEY, "▶");
}

/* The chain and the place that are to be in sight. */
static void find_focus(const struct sitting *sitting, size_t *chain, size_t *place)
{
    const struct chains *chains = &sitting->lanes.chains;
    const size_t task = sitting_chosen_task(sitting);
    const bool in_chain = task != NONE && chains->chain_of[task] != NONE;
    *chain = in_chain ? chains->chain_of[task] : 0;
    *place = in_chain ? chains->place_of[task] : 0;
    if (exercise_lanes(&sitting->exercise))
        *place = sitting->exercise.cut.length[*chain];
}

static void draw_lanes(struct app *app, struct sitting *sitting, struct rect area)
{
    struct canvas *canvas = &app->canvas;
    const struct chains *chains = &sitting->lanes.chains;
    struct lanes_plan plan = plan_lanes(sitting, area);
    size_t chain;
    size_t place;
    find_focus(sitting, &chain, &place);
    if (!sitting->browsing)
        sitting->graph_rows.selected = chain;
    const int shown =
        (int)list_window(&sitting->graph_rows, chains->count, max_int(area.height / plan.pitch, 1));
    const int stride = plan.task_width + plan.edge_width;
    const int whole = plan.join + 2 + plan.task_width - (chains->sink == NONE ? stride : 0);
    const int shift = clamp_int(plan.fork + (int)place * stride - area.x - area.width / 2, 0,
                                max_int(whole - rect_right(area), 0));
    plan.fork -= shift;
    plan.join -= shift;
    const int top = area.y + max_int(area.height - shown * plan.pitch + plan.pitch - 2, 0) / 2;
    const int bottom = top + (shown - 1) * plan.pitch;
    const int middle = top + (shown - 1) / 2 * plan.pitch;
    const struct rect outer = canvas_clip(canvas, area);
    draw_task(app, &plan, area.x - shift, middle, chains->root, false);
    const int start = area.x - shift + plan.task_width;
    canvas_line(canvas, start, middle, plan.fork, middle, WEIGHT_LIGHT, STYLE_FRAME);
    canvas_line(canvas, plan.fork, top, plan.fork, bottom, WEIGHT_LIGHT, STYLE_FRAME);
    if (sitting->exercise.model == MODEL_WSC) {
        const struct number_text size = say_size(sitting->lanes.graph, sitting->lanes.bypass);
        canvas_text(canvas, (start + plan.fork - text_width(size.text) + 1) / 2, middle,
                    STYLE_STRONG, size.text);
    }
    if (chains->sink != NONE) {
        canvas_line(canvas, plan.join, top, plan.join, bottom, WEIGHT_LIGHT, STYLE_FRAME);
        canvas_line(canvas, plan.join, middle, plan.join + 1, middle, WEIGHT_LIGHT, STYLE_FRAME);
        draw_task(app, &plan, plan.join + 2, middle, chains->sink, false);
    }
    for (int row = 0; row < shown; row++)
        draw_lane(app, &plan, sitting->graph_rows.top + (size_t)row, top + row * plan.pitch);
    canvas->clip = outer;
    scrollbar_draw(canvas, (struct rect){area.x, area.y, area.width, shown},
                   sitting->graph_rows.top, chains->count);
    if (shift > 0)
        canvas_text(canvas, area.x - 1, middle, STYLE_KEY, "◀");
    if (whole - shift > rect_right(area))
        canvas_text(canvas, rect_right(area), middle, STYLE_KEY, "▶");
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
    return sitting->lanes.graph ? 2 * (int)sitting->lanes.chains.count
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
    const bool direct = sitting->exercise.model == MODEL_WLA && lanes->bypass > 0;
    frame_title(
        &app->canvas, frame, false, "Graph: t= is a task's time, and on an edge is a size%s",
        direct
            ? phrase_of("; %s more in every cut", say_size(lanes->graph, lanes->bypass).text).text
            : "");
    draw_lanes(app, sitting, frame_inside(frame));
}
