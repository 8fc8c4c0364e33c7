#include "tui/practice/practice_screen.h"

#include "explore/walk/narrative.h"
#include "tui/practice/graph_pane.h"
#include "tui/widget/grid.h"
#include "tui/widget/reason_view.h"

static void draw_header(struct app *app, const struct sitting *sitting)
{
    const struct exercise *exercise = &sitting->exercise;
    struct canvas *canvas = &app->canvas;
    struct text line = text_of("Practice: %s   ", exercise_name(exercise->kind));
    if (exercise->generated || exercise->kind == EXERCISE_MEND)
        text_printf(&line, "seed %llu   ", (unsigned long long)exercise->seed);
    narrate_shape(&line, exercise->graph);
    text_printf(&line, ", %zu task%s   %s", exercise->graph->task_count,
                plural(exercise->graph->task_count), model_description(exercise->model));
    canvas_fill(canvas, (struct rect){0, 0, canvas->width, 1}, STYLE_BAR, " ");
    const struct phrase score =
        phrase_of("%zu of %zu right", sitting->score.right, sitting->score.marked);
    const int end = sitting->score.marked > 0
                        ? canvas_right(canvas, canvas->width - 1, 0, STYLE_BAR, score.text)
                        : canvas->width;
    canvas_fit(canvas, 1, 0, end - 2, STYLE_BAR, line.data);
    text_free(&line);
}

/* Takes a frame of at least so many lines off the top of an area, and draws the words in it. */
static struct rect draw_words(struct canvas *canvas, struct rect *area, int least, enum style style,
                              const char *words)
{
    const int lines = max_int(wrapped_height(words, frame_inside(*area).width), least);
    const struct rect frame = frame_take_top(area, 2 + min_int(lines, area->height / 3));
    frame_draw(canvas, frame);
    canvas_wrap(canvas, frame_inside(frame), style, words);
    return frame;
}

static void draw_verdict(struct app *app, const struct sitting *sitting, struct rect area)
{
    struct canvas *canvas = &app->canvas;
    const struct verdict *verdict = &sitting->verdict;
    const struct rect top = draw_words(canvas, &area, 1, STYLE_PLAIN, text_string(&verdict->words));
    frame_draw(canvas, area);
    canvas_text(canvas, top.x + 1, top.y, verdict->right ? STYLE_GOOD : STYLE_BAD,
                verdict->right ? " ✓ Right " : " Wrong ");
    if (verdict->reason_count == 0)
        return;
    const struct reason *reason = &verdict->reasons[sitting->reason];
    frame_title(canvas, area, false, "%s (%zu/%zu)", reason->question, sitting->reason + 1,
                verdict->reason_count);
    reason_draw(canvas, frame_inside(area), reason);
}

static void draw_choice(struct app *app, struct sitting *sitting, struct rect rows)
{
    const size_t count = sitting_choice_count(sitting);
    list_draw_controls(app, rows, &sitting->choice, count, NULL);
    if (count > 0)
        list_draw_selection(&app->canvas, rows, &sitting->choice, true);
}

static void draw_steps(struct app *app, struct sitting *sitting, struct rect frame)
{
    static const struct column columns[] = {{" ", COLUMN_MARK, 0},
                                            {"#", COLUMN_NUMBER, 1},
                                            {"task", COLUMN_NAME, 0},
                                            {"time", COLUMN_NUMBER, 0},
                                            {"memory", COLUMN_NUMBER, 0}};
    const struct exercise *exercise = &sitting->exercise;
    const struct graph *graph = exercise->graph;
    const double *memory = exercise->schedule.profile[exercise->model].memory;
    const bool mend = exercise->kind == EXERCISE_MEND;
    const struct rect area = frame_inside(frame);
    const struct rect rows = grid_rows(area);
    struct list newest = {max_size(exercise->placed, 1) - 1, 0};
    struct list *list = mend ? &sitting->choice : &newest;
    const size_t shown = list_window(list, exercise->placed, rows.height);
    struct grid grid = {.columns = columns, .column_count = COUNT_OF(columns), .widths = {1}};
    double most = 0;
    for (size_t step = 0; step < exercise->placed; step++)
        most = fmax(most, memory[step]);
    for (size_t step = list->top; step < list->top + shown; step++) {
        const size_t task = exercise->schedule.order[step];
        grid_add(&grid, STYLE_PLAIN, "");
        grid_add(&grid, STYLE_DIM, phrase_of("%zu", step + 1).text);
        grid_add(&grid, STYLE_PLAIN, graph_label(graph, task));
        grid_add(&grid, STYLE_PLAIN, say_time(graph, graph->time[task]).text);
        grid_add(&grid, STYLE_PLAIN, say_size(graph, memory[step]).text);
    }
    const struct rect outer = canvas_clip(&app->canvas, area);
    const int x = grid_draw(&grid, &app->canvas, area) + 1;
    app->canvas.clip = outer;
    const int room = rect_right(area) - x;
    for (size_t row = 0; row < shown && most > 0 && room > 3; row++) {
        const int width = (int)ceil(memory[list->top + row] / most * room);
        canvas_fill(&app->canvas, (struct rect){x, rows.y + (int)row, width, 1}, STYLE_DONE, "■");
    }
    if (mend) {
        frame_title(&app->canvas, frame, false, "The order, after %zu move%s", exercise->moves,
                    plural(exercise->moves));
        draw_choice(app, sitting, rows);
    } else {
        frame_title(&app->canvas, frame, false, "Your order: step %zu/%zu", exercise->placed,
                    graph->task_count);
    }
}

static void draw_ready(struct app *app, struct sitting *sitting, struct rect frame)
{
    static const struct column columns[] = {{" ", COLUMN_MARK, 0},
                                            {"task", COLUMN_NAME, 0},
                                            {"time", COLUMN_NUMBER, 0},
                                            {"memory then", COLUMN_NUMBER, 0}};
    const struct exercise *exercise = &sitting->exercise;
    const struct graph *graph = exercise->graph;
    const struct rect area = frame_inside(frame);
    size_t ready[MOST_EXERCISE_TASKS];
    const size_t count = exercise_ready(exercise, ready);
    frame_title(&app->canvas, frame, false, "Ready%s",
                sitting->graph_hidden ? "; PgDn: graph" : "");
    if (count == 0) {
        canvas_wrap(&app->canvas, area, STYLE_PLAIN,
                    "All tasks have run. Enter hands the order in, and u takes back a step.");
        return;
    }
    struct grid grid = {.columns = columns, .column_count = COUNT_OF(columns), .widths = {1}};
    const size_t shown = list_window(&sitting->choice, count, grid_rows(area).height);
    for (const size_t *task = ready + sitting->choice.top;
         task < ready + sitting->choice.top + shown; task++) {
        grid_add(&grid, STYLE_PLAIN, "");
        grid_add(&grid, STYLE_READY, graph_label(graph, *task));
        grid_add(&grid, STYLE_PLAIN, say_time(graph, graph->time[*task]).text);
        grid_add(&grid, STYLE_PLAIN, say_size(graph, exercise_memory_with(exercise, *task)).text);
    }
    grid_draw(&grid, &app->canvas, area);
    draw_choice(app, sitting, grid_rows(area));
}

/* What the marks in the graph amount to, in words. */
static void describe_cut(struct text *text, const struct sitting *sitting)
{
    const struct exercise *exercise = &sitting->exercise;
    const struct lanes *lanes = &sitting->lanes;
    const struct cut *cut = &exercise->cut;
    size_t tasks[MOST_EXERCISE_TASKS];
    size_t count = 0;
    tasks[count++] = lanes->chains.root;
    for (size_t chain = 0; chain < lanes->chains.count; chain++)
        for (size_t place = 0; chain != cut->last_chain && place < cut->length[chain]; place++)
            tasks[count++] = lanes_task(lanes, chain, place);
    text_printf(text, "%s: %s", exercise->kind == EXERCISE_SPLIT ? "Phase 1" : "Before your cut",
                say_tasks(exercise->graph, tasks, count, 60).text);
    if (cut->last_chain != NONE)
        text_printf(text, ", and then the last head, %s.", say_head(lanes, cut->last_chain).text);
    else
        text_add(text, exercise->kind == EXERCISE_SPLIT ? ". No head is the last yet." : ".");
}

static void draw_answer(struct app *app, struct sitting *sitting, struct rect area)
{
    struct canvas *canvas = &app->canvas;
    const struct exercise *exercise = &sitting->exercise;
    struct rect graph = {0};
    struct rect steps = {0};
    const bool room_for_both = area.height >= 9;
    sitting->graph_hidden = !room_for_both;
    if (!room_for_both && sitting->browsing) {
        frame_draw(canvas, area);
        graph_pane_draw(app, sitting, area);
        return;
    }
    if (exercise_lanes(exercise)) {
        graph = frame_take_top(&area, area.height - 2);
    } else if (room_for_both) {
        const int wanted = graph_pane_height(sitting) + 2;
        graph = frame_take_top(
            &area, min_int(wanted, area.height * (sitting->lanes.graph ? 50 : 60) / 100));
    }
    if (exercise->kind == EXERCISE_ORDER)
        steps = frame_take_left(&area, min_int(area.width * 3 / 5, max_int(area.width - 29, 12)));
    frame_draw(canvas, graph);
    frame_draw(canvas, steps);
    frame_draw(canvas, area);
    if (graph.width > 0)
        graph_pane_draw(app, sitting, graph);
    if (exercise_lanes(exercise)) {
        struct text text = {0};
        describe_cut(&text, sitting);
        frame_title(canvas, area, false, "Your answer");
        canvas_fit(canvas, area.x + 2, area.y + 1, area.width - 4, STYLE_PLAIN, text.data);
        text_free(&text);
    } else if (exercise->kind == EXERCISE_ORDER) {
        draw_steps(app, sitting, steps);
        draw_ready(app, sitting, area);
    } else {
        draw_steps(app, sitting, area);
    }
}

/* A message takes the place of the question, so that nothing else moves. */
static void draw_work(struct app *app, struct sitting *sitting, struct rect area)
{
    struct canvas *canvas = &app->canvas;
    struct text question = {0};
    exercise_question(&sitting->exercise, &question);
    const bool told = *sitting->message.text;
    const struct rect top = draw_words(
        canvas, &area, wrapped_height(question.data, frame_inside(area).width),
        told ? sitting->message_style : STYLE_PLAIN, told ? sitting->message.text : question.data);
    text_free(&question);
    draw_answer(app, sitting, area);
    frame_title(canvas, top, false, "The exercise");
}

void practice_draw(struct app *app, struct sitting *sitting)
{
    struct canvas *canvas = &app->canvas;
    const struct rect area = {0, 1, canvas->width, canvas->height - 2};
    canvas_reset(canvas, canvas->width, canvas->height);
    draw_header(app, sitting);
    if (sitting->marked && !sitting->asking)
        draw_verdict(app, sitting, area);
    else
        draw_work(app, sitting, area);
}
