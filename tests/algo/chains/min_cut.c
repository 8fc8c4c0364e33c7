#include "algo/chains/min_cut.h"
#include "support/graphs.h"
#include "support/oracle.h"
#include "support/test.h"

#include <string.h>

typedef void check_fn(const struct min_cut *min_cut, const size_t *any_order);

static void on_random_pumpkins(size_t most_tasks, check_fn *check)
{
    struct random random = {most_tasks};
    for (size_t checked = 0; checked < 2500;) {
        struct graph *graph =
            random_graph(&random, SHAPE_PUMPKIN, 1 + random_below(&random, most_tasks));
        struct min_cut min_cut;
        if (min_cut_find(graph, &min_cut, NULL)) {
            size_t *order = random_order(&random, graph);
            check(&min_cut, order);
            free(order);
            min_cut_free(&min_cut);
            checked++;
        }
        graph_free(graph);
    }
}

static double memory_after(const struct graph *graph, const size_t *order, size_t last_step)
{
    bool *started = NEW(bool, graph->task_count);
    for (size_t step = 0; step <= last_step; step++)
        started[order[step]] = true;
    const double memory = oracle_memory(graph, MODEL_WLA, started);
    free(started);
    return memory;
}

static void check_optimum(const struct min_cut *min_cut, const size_t *any_order)
{
    const struct graph *graph = min_cut->lanes.graph;
    const struct request request = request_for(graph, MODEL_WLA);
    struct result result;
    REQUIRE(algorithm_run(&algorithm_min_cut, &request, &result, NULL));
    assert_true(result.optimal);
    assert_same(result.totals.cost, oracle_least_cost(graph, MODEL_WLA));
    assert_same(memory_after(graph, result.order, result.findings.min_cut_step), min_cut->weight);

    struct crossing crossing = min_cut_crossing(min_cut, any_order);
    struct cut_order through = cut_order_best(&min_cut->lanes, &crossing.cut);
    assert_same(oracle_cost(graph, MODEL_WLA, through.order), result.totals.cost);
    cut_order_free(&through);
    crossing_free(&crossing);
    result_free(&result);
}

TEST(the_best_order_through_any_min_cut_is_optimal)
{
    on_random_pumpkins(12, check_optimum);
}

static void check_split(const struct min_cut *min_cut, const size_t *order)
{
    const struct graph *graph = min_cut->lanes.graph;
    const size_t cut_step = graph->task_count / 2;
    const struct side_costs costs = min_cut_costs(min_cut, order, cut_step);
    double s = 0;
    for (size_t step = 0; step <= cut_step; step++)
        s += (memory_after(graph, order, step) - min_cut->weight) * graph->time[order[step]];
    assert_same(costs.s, s);
    assert_same(costs.constant + costs.s + costs.t, costs.total);
    assert_same(costs.total, oracle_cost(graph, MODEL_WLA, order));
}

TEST(the_constant_and_the_two_sides_add_up_to_the_cost_of_any_order)
{
    on_random_pumpkins(20, check_split);
}

static void check_crossing(const struct min_cut *min_cut, const size_t *order)
{
    const struct graph *graph = min_cut->lanes.graph;
    double least = INFINITY;
    for (size_t step = 0; step + 1 < graph->task_count; step++)
        least = fmin(least, memory_after(graph, order, step));
    struct crossing crossing = min_cut_crossing(min_cut, order);
    assert_int_equal(crossing.wrong_count == 0, least == min_cut->weight);
    assert_same(cut_weight(&min_cut->lanes, &crossing.cut), min_cut->weight);

    bool *started = NEW(bool, graph->task_count);
    for (size_t step = 0; step <= crossing.step; step++)
        started[order[step]] = true;
    for (size_t i = 0; i < crossing.wrong_count; i++) {
        assert_int_equal(started[crossing.wrong[i]], i < crossing.early_count);
        started[crossing.wrong[i]] = i >= crossing.early_count;
    }
    assert_same(oracle_memory(graph, MODEL_WLA, started), min_cut->weight);
    free(started);
    crossing_free(&crossing);
}

TEST(moving_the_tasks_on_the_wrong_side_gives_a_min_cut)
{
    on_random_pumpkins(14, check_crossing);
}

TEST(the_nearest_of_tied_min_cuts_is_the_one_that_counts)
{
    struct graph *graph = graph_of("s:1:1 a:1:5 b:1:5 c:1:1 x:1:2 t:1 s>a a>b b>c c>t s>x:9 x>t");
    size_t *order = order_of(graph, "s a b c x t");
    struct min_cut min_cut;
    REQUIRE(min_cut_find(graph, &min_cut, NULL));
    assert_int_equal(min_cut.cut.length[0], 0);
    struct crossing crossing = min_cut_crossing(&min_cut, order);
    assert_int_equal(crossing.wrong_count, 0);
    assert_int_equal(crossing.step, 4);
    assert_int_equal(crossing.cut.length[0], 3);
    crossing_free(&crossing);
    min_cut_free(&min_cut);
    free(order);
    graph_free(graph);
}

TEST(s_is_ordered_with_the_lightest_edges_subtracted)
{
    struct graph *graph = graph_of("s:1 a:1 b:1 t:1 s>a:10 a>t:9 s>b:3 b>t:0");
    const struct request request = request_for(graph, MODEL_WLA);
    struct result result;
    REQUIRE(algorithm_run(&algorithm_min_cut, &request, &result, NULL));
    size_t *unsubtracted = order_of(graph, "s a b t");
    assert_same(result.totals.cost, 32);
    assert_same(oracle_cost(graph, MODEL_WLA, unsubtracted), 34);
    free(unsubtracted);
    result_free(&result);
    graph_free(graph);
}

TEST(another_shape_or_model_is_refused_with_a_cure)
{
    struct graph *open = graph_of(THREE_CHAINS);
    struct graph *pumpkin = graph_of("s:1:1 a:1:1 b:1:1 t:1 s>a s>b a>t b>t");
    struct error why_not;
    assert_int_equal(algorithm_min_cut.fit(open, MODEL_WLA, &why_not), FIT_NONE);
    assert_non_null(strstr(why_not.message, "no task joins"));
    assert_int_equal(algorithm_min_cut.fit(pumpkin, MODEL_WSC, &why_not), FIT_NONE);
    assert_non_null(strstr(why_not.message, "use cuts"));
    graph_free(open);
    graph_free(pumpkin);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_best_order_through_any_min_cut_is_optimal),
        cmocka_unit_test(the_constant_and_the_two_sides_add_up_to_the_cost_of_any_order),
        cmocka_unit_test(moving_the_tasks_on_the_wrong_side_gives_a_min_cut),
        cmocka_unit_test(the_nearest_of_tied_min_cuts_is_the_one_that_counts),
        cmocka_unit_test(s_is_ordered_with_the_lightest_edges_subtracted),
        cmocka_unit_test(another_shape_or_model_is_refused_with_a_cure),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
