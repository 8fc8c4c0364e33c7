/* The annealer's own forms of an item's life and of a move's price, against the evaluator. */
#include "algo/anneal/annealer.h"

#include "support/graphs.h"
#include "support/test.h"
#include "support/trials.h"

static struct score evaluated(const struct working_order *start, struct window window,
                              const struct window_arrays *arrays, const size_t *places)
{
    const struct graph *graph = start->graph;
    size_t *order = COPY(size_t, start->order, graph->task_count);
    for (size_t i = 0; i < arrays->count; i++)
        order[window.from + i] = arrays->task[places[i]];
    assert_true(order_is_valid(graph, order));
    struct schedule schedule;
    schedule_init(&schedule, graph, order);
    const double *so_far = schedule.profile[start->model].cost_so_far;
    const struct score score = {
        so_far[window.to - 1] - (window.from > 0 ? so_far[window.from - 1] : 0),
        schedule_peak_between(&schedule, start->model, window.from, window.to)};
    schedule_free(&schedule);
    free(order);
    return score;
}

/* Returns how many of the runs changed the cost. */
static size_t check_runs(struct random *random, const struct working_order *start, bool capped)
{
    const size_t count = start->graph->task_count;
    const struct window window = {random_below(random, count / 3 + 1),
                                  count - random_below(random, count / 3 + 1)};
    struct window_arrays arrays = window_arrays_of(start, window);
    struct score now = working_order_score(start, window);
    struct annealer *annealer = annealer_new(&arrays, capped ? 0.9 * now.peak : INFINITY, *random);
    size_t changes = 0;
    for (size_t run = 0; run < 8; run++) {
        const double price = annealer_run(annealer, 50, 200);
        const struct score next = evaluated(start, window, &arrays, annealer_order(annealer));
        assert_same(now.cost + price, next.cost);
        changes += price != 0;
        now = next;
    }
    const struct score best = evaluated(start, window, &arrays, annealer_best(annealer));
    assert_same(annealer_best_score(annealer).cost, best.cost);
    assert_same(annealer_best_score(annealer).peak, best.peak);
    annealer_free(annealer);
    window_arrays_free(&arrays);
    return changes;
}

TEST(prices_and_scores_are_those_of_the_evaluator)
{
    struct random random = random_stream(1, 0);
    size_t changes = 0;
    for (size_t round = 0; round < 4000; round++) {
        struct graph *graph = (round % 8 < 4 ? whole_graph : whole_wide_graph)(&random, 24);
        size_t *order = random_order(&random, graph);
        struct working_order start = working_order_of(graph, round % MODEL_COUNT, order);
        changes += check_runs(&random, &start, round % 4 < 2);
        working_order_free(&start);
        free(order);
        graph_free(graph);
    }
    assert_true(changes > 6000);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(prices_and_scores_are_those_of_the_evaluator),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
