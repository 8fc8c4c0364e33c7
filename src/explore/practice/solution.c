#include "explore/practice/solution.h"

#include "algo/baseline/greedy.h"
#include "base/increasing.h"
#include "explore/practice/haste.h"
#include "explore/practice/order_reasons.h"
#include "explore/reason/exchange.h"
#include "explore/reason/phase_reasons.h"

void solution_add_tasks(struct text *text, const struct graph *graph, const size_t *order,
                        size_t count)
{
    for (size_t step = 0; step < count; step++)
        text_printf(text, "%s%s", step > 0 ? " " : "", graph_label(graph, order[step]));
}

static struct reason *next_reason(struct solution *solution)
{
    return &solution->reasons[solution->reason_count++];
}

static void solve_split(const struct exercise *exercise, struct solution *solution)
{
    const struct phases *phases = &exercise->phases;
    const size_t *order = exercise->best.order;
    const size_t last_step = phases_costs(phases, order).last_step;
    solution_add_tasks(&solution->answer, exercise->graph, order, last_step + 1);
    text_printf(&solution->words,
                "Those are the tasks of phase 1, and %s is the last head. Another split is right "
                "too if an order with it costs as little.",
                graph_label(exercise->graph, order[last_step]));
    struct what_ifs heads = what_if_last_heads(phases, NULL);
    if (heads.count > 0) {
        const size_t winner = last_heads_winner(&heads, order[last_step]);
        reason_last_head(next_reason(solution), phases, &heads, winner,
                         last_heads_runner_up(&heads, winner));
    }
    what_ifs_free(&heads);
}

static void solve_min_cut(const struct exercise *exercise, struct solution *solution)
{
    const struct min_cut *min_cut = &exercise->min_cut;
    const struct lanes *lanes = &min_cut->lanes;
    for (size_t chain = 0; chain < lanes->chains.count; chain++) {
        const size_t length = min_cut->cut.length[chain];
        const size_t from = lane_task_before(&lanes->chains, chain, length);
        const size_t to = lane_task(&lanes->chains, chain, length);
        text_printf(&solution->answer, "%s%s->%s", chain > 0 ? " " : "",
                    graph_label(lanes->graph, from), graph_label(lanes->graph, to));
    }
    text_printf(&solution->words,
                "The min-cut takes the lightest edge of each chain, and weighs %s. ",
                say_size(lanes->graph, min_cut->weight).text);
    struct haste haste;
    if (!haste_find(min_cut, &haste))
        return;
    haste_explain(&haste, lanes->graph, &solution->words);
    reason_why_min_cut(next_reason(solution), lanes, &min_cut->cut, haste.chain, haste.late_chain);
}

/* The tasks that are not in a longest run that both orders share. */
static void name_moves(const struct rivals *rivals, struct text *words)
{
    const struct graph *graph = rivals->worse.graph;
    size_t count;
    size_t *tasks =
        tasks_to_move(rivals->worse.order, graph->task_count, rivals->better.step_of, &count);
    for (size_t i = 0; i < count; i++)
        text_printf(words, "%s%s", i > 0 ? " and " : " It is enough to move ",
                    graph_label(graph, tasks[i]));
    text_add(words, ".");
    free(tasks);
}

struct solution solution_of(const struct exercise *exercise)
{
    const struct graph *graph = exercise->graph;
    const bool mend = exercise->kind == EXERCISE_MEND;
    struct solution solution = {0};
    struct rivals rivals = {.model = exercise->model,
                            .worse_name = mend ? "the poor order" : "the greedy order",
                            .better_name = "the best order"};
    size_t *greedy = greedy_order(graph, exercise->model, GREED_MEMORY);
    schedule_init(&rivals.worse, graph, mend ? exercise->orders : greedy);
    schedule_init(&rivals.better, graph, exercise->best.order);
    if (exercise->kind == EXERCISE_SPLIT) {
        solve_split(exercise, &solution);
    } else if (exercise->kind == EXERCISE_MIN_CUT) {
        solve_min_cut(exercise, &solution);
    } else {
        solution_add_tasks(&solution.answer, graph, exercise->best.order, graph->task_count);
        text_add(&solution.words, "Every order with that cost is right.");
        if (mend)
            name_moves(&rivals, &solution.words);
        reason_items_held(next_reason(&solution), &rivals);
    }
    text_printf(&solution.words, " %s %s.",
                mend ? "The poor order costs"
                     : "The greedy order, which always runs what leaves the least memory, costs",
                say_cost(graph, rivals.worse.profile[exercise->model].totals.cost).text);
    reason_two_profiles(next_reason(&solution), &rivals);
    schedule_free(&rivals.worse);
    schedule_free(&rivals.better);
    free(greedy);
    return solution;
}

void solution_free(struct solution *solution)
{
    text_free(&solution->answer);
    text_free(&solution->words);
    for (size_t i = 0; i < solution->reason_count; i++)
        reason_free(&solution->reasons[i]);
}
