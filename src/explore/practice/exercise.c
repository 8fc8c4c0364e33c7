#include "explore/practice/exercise.h"

#include "explore/reason/wording.h"
#include "graph/builder.h"
#include "schedule/move.h"

#include <string.h>

static bool find_phases(struct exercise *exercise, struct error *error)
{
    struct error why_not;
    if (exercise->graph->free_rule == FREE_AT_END)
        return FAIL(error, "the split is practised with items freed as their last reader starts: "
                           "use --free start, or E in the explorer");
    return phases_find(exercise->graph, &exercise->phases, &why_not) ||
           FAIL(error,
                "this graph has no split to predict: %s; without a file you get one that has",
                why_not.message);
}

static bool find_min_cut(struct exercise *exercise, struct error *error)
{
    struct error why_not;
    return min_cut_find(exercise->graph, &exercise->min_cut, &why_not) ||
           FAIL(error, "this graph has no min-cut to mark: %s; without a file you get one that has",
                why_not.message);
}

static bool prepare(struct exercise *exercise, struct error *error)
{
    if ((exercise->kind == EXERCISE_SPLIT && !find_phases(exercise, error)) ||
        (exercise->kind == EXERCISE_MIN_CUT && !find_min_cut(exercise, error)))
        return false;
    exercise->best = setting_best_order(exercise->graph, exercise->model);
    if (exercise->kind == EXERCISE_MEND) {
        if (!exercise->orders)
            exercise->orders = setting_spoil(exercise->graph, exercise->model, exercise->best.order,
                                             exercise->seed);
        if (!exercise->orders)
            return FAIL(error, "no move makes an order of this graph worse, so there is none to "
                               "mend; without a file you get a graph with a poor order");
        exercise->order_capacity = exercise->graph->task_count;
        exercise->enough =
            moves_between(exercise->orders, exercise->best.order, exercise->graph->task_count);
    }
    schedule_init(&exercise->schedule, exercise->graph, exercise->graph->topological);
    exercise_restart(exercise);
    return true;
}

bool exercise_open(struct exercise *exercise, const struct exercise_request *request,
                   struct error *error)
{
    const struct graph *graph = request->graph;
    *exercise = (struct exercise){
        .kind = request->kind, .seed = request->seed, .generated = !graph, .model = request->model};
    if (request->kind == EXERCISE_SPLIT)
        exercise->model = MODEL_WSC;
    else if (request->kind == EXERCISE_MIN_CUT)
        exercise->model = MODEL_WLA;
    if (graph && graph->task_count > MOST_EXERCISE_TASKS)
        return FAIL(error,
                    "an exercise has at most %d tasks, and this graph has %zu; without a file you "
                    "get a small one",
                    MOST_EXERCISE_TASKS, graph->task_count);
    exercise->graph =
        graph ? graph_with_free_rule(graph, graph->free_rule)
              : setting_graph(exercise->kind, exercise->model, exercise->seed, &exercise->orders);
    if (prepare(exercise, error))
        return true;
    exercise_free(exercise);
    return false;
}

void exercise_free(struct exercise *exercise)
{
    phases_free(&exercise->phases);
    min_cut_free(&exercise->min_cut);
    schedule_free(&exercise->schedule);
    cut_free(&exercise->cut);
    result_free(&exercise->best);
    graph_free(exercise->graph);
    free(exercise->orders);
    *exercise = (struct exercise){0};
}

const struct lanes *exercise_lanes(const struct exercise *exercise)
{
    if (exercise->kind == EXERCISE_SPLIT)
        return &exercise->phases.lanes;
    return exercise->kind == EXERCISE_MIN_CUT ? &exercise->min_cut.lanes : NULL;
}

static void show_order(struct exercise *exercise, const size_t *order)
{
    memmove(exercise->schedule.order, order, exercise->graph->task_count * sizeof *order);
    schedule_evaluate(&exercise->schedule);
    exercise->hints_here = 0;
}

void exercise_restart(struct exercise *exercise)
{
    const struct lanes *lanes = exercise_lanes(exercise);
    const bool mend = exercise->kind == EXERCISE_MEND;
    show_order(exercise, mend ? exercise->orders : exercise->graph->topological);
    exercise->placed = mend ? exercise->graph->task_count : 0;
    exercise->moves = 0;
    exercise->moving = NONE;
    if (!lanes)
        return;
    cut_free(&exercise->cut);
    exercise->cut = cut_new(lanes);
    for (size_t chain = 0; exercise->kind == EXERCISE_SPLIT && chain < lanes->chains.count; chain++)
        exercise->cut.length[chain] = phases_shortest(&exercise->phases, chain);
}

void exercise_question(const struct exercise *exercise, struct text *text)
{
    const struct lanes *lanes = exercise_lanes(exercise);
    if (exercise->kind == EXERCISE_SPLIT) {
        text_printf(text,
                    "The data of %s stays until the last head starts (a head is a chain's first "
                    "task), and that head ends phase 1. In the order with the least memory × time: "
                    "which head is last, and how far has each other chain got by then?",
                    say_task(exercise->graph, lanes->chains.root).text);
    } else if (exercise->kind == EXERCISE_MIN_CUT) {
        text_add(text, "Each edge holds its own data, from the start of one task to the next. So "
                       "each chain holds exactly one edge at any time, and a cut is one edge of "
                       "each. Mark the min-cut: the cut that the best order must pass through.");
    } else {
        if (exercise->kind == EXERCISE_ORDER)
            text_add(text,
                     "Run all tasks, one at a time, so that memory × time adds up to the least.");
        else
            text_printf(
                text, "Make memory × time add up to the least by moving tasks: %zu move%s enough.",
                exercise->enough, exercise->enough == 1 ? " is" : "s are");
        text_printf(text, " %s from its task's start until %s reader %s.",
                    exercise->model == MODEL_WSC ? "Data stays" : "An edge's data stays",
                    exercise->model == MODEL_WSC ? "its last" : "its",
                    exercise->graph->free_rule == FREE_AT_END ? "ends" : "starts");
    }
}

bool exercise_is_best(const struct exercise *exercise, double cost)
{
    return !number_less(exercise->best.totals.cost, cost);
}

size_t *exercise_order(const struct exercise *exercise)
{
    const struct lanes *lanes = exercise_lanes(exercise);
    if (!lanes)
        return COPY(size_t, exercise->schedule.order, exercise->graph->task_count);
    struct cut_order through = cut_order_best(lanes, &exercise->cut);
    size_t *order = COPY(size_t, through.order, exercise->graph->task_count);
    cut_order_free(&through);
    return order;
}

bool exercise_is_answered(const struct exercise *exercise, struct error *missing)
{
    const size_t left = exercise->graph->task_count - exercise->placed;
    if (exercise->kind == EXERCISE_ORDER && left > 0)
        return FAIL(missing, "%zu task%s still to run", left, left == 1 ? " is" : "s are");
    return exercise->kind != EXERCISE_SPLIT || exercise->cut.last_chain != NONE ||
           FAIL(missing, "choose the last head, with Space on its chain");
}

size_t exercise_ready(const struct exercise *exercise, size_t *tasks)
{
    const struct graph *graph = exercise->graph;
    const size_t *step_of = exercise->schedule.step_of;
    size_t count = 0;
    for (size_t task = 0; task < graph->task_count; task++) {
        bool ready = step_of[task] >= exercise->placed;
        FOR_EACH (predecessor, graph->predecessors, task)
            ready &= step_of[predecessor] < exercise->placed;
        if (ready)
            tasks[count++] = task;
    }
    return count;
}

double exercise_memory_with(const struct exercise *exercise, size_t task)
{
    struct schedule trial;
    schedule_init(&trial, exercise->graph, exercise->schedule.order);
    move_apply(exercise->graph, move_of(&trial, task, exercise->placed), trial.order);
    schedule_evaluate(&trial);
    const double memory = trial.profile[exercise->model].memory[exercise->placed];
    schedule_free(&trial);
    return memory;
}

void exercise_run(struct exercise *exercise, size_t task)
{
    struct schedule *schedule = &exercise->schedule;
    move_apply(exercise->graph, move_of(schedule, task, exercise->placed++), schedule->order);
    show_order(exercise, schedule->order);
}

static size_t *order_after(const struct exercise *exercise, size_t moves)
{
    return exercise->orders + moves * exercise->graph->task_count;
}

bool exercise_shift(struct exercise *exercise, size_t step, bool later, struct error *why_not)
{
    const struct graph *graph = exercise->graph;
    const size_t count = graph->task_count;
    struct schedule *schedule = &exercise->schedule;
    const size_t task = schedule->order[step];
    const struct move_range range = move_range_of(schedule, task);
    const size_t blocker = later ? range.successor : range.predecessor;
    if (step == (later ? range.last : range.first) && blocker == NONE)
        return FAIL(why_not, "%s is the %s task already", say_task(graph, task).text,
                    later ? "last" : "first");
    if (step == (later ? range.last : range.first))
        return FAIL(why_not, "%s must run %s %s", say_task(graph, task).text,
                    later ? "before" : "after", say_task(graph, blocker).text);
    move_apply(graph, move_of(schedule, task, later ? step + 1 : step - 1), schedule->order);
    show_order(exercise, schedule->order);
    exercise->moves += exercise->moving != task;
    exercise->moving = task;
    RESERVE(exercise->orders, exercise->order_capacity, (exercise->moves + 1) * count);
    memcpy(order_after(exercise, exercise->moves), schedule->order, count * sizeof(size_t));
    /* A task that is back where it was has not moved. */
    if (moves_between(order_after(exercise, exercise->moves - 1), schedule->order, count) == 0)
        exercise_take_back(exercise);
    return true;
}

bool exercise_take_back(struct exercise *exercise)
{
    size_t *done = exercise->kind == EXERCISE_MEND ? &exercise->moves : &exercise->placed;
    if (*done == 0)
        return false;
    --*done;
    exercise->moving = NONE;
    exercise->hints_here = 0;
    if (exercise->kind == EXERCISE_MEND)
        show_order(exercise, order_after(exercise, exercise->moves));
    return true;
}

bool exercise_cut(struct exercise *exercise, size_t chain, size_t length, struct error *why_not)
{
    const struct lanes *lanes = exercise_lanes(exercise);
    const bool split = exercise->kind == EXERCISE_SPLIT;
    if (length > lanes_length(lanes, chain))
        return FAIL(why_not, "the chain ends there");
    if (split && length < phases_shortest(&exercise->phases, chain))
        return FAIL(why_not, "every head runs in phase 1, which the last of them ends");
    if (split && chain == exercise->cut.last_chain && length != 1)
        return FAIL(why_not, "%s is your last head and ends phase 1, so its chain stops there",
                    say_head(lanes, chain).text);
    exercise->cut.length[chain] = length;
    exercise->hints_here = 0;
    return true;
}

bool exercise_set_last_head(struct exercise *exercise, size_t chain, struct error *why_not)
{
    exercise->hints_here = 0;
    return phases_set_last(&exercise->phases, &exercise->cut, chain) ||
           FAIL(why_not, "%s does not read the root's data, so it cannot end phase 1",
                say_head(&exercise->phases.lanes, chain).text);
}
