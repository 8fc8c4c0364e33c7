#include "algo/exact/exact.h"
#include "algo/series_parallel/sp_algorithms.h"
#include "algo/sets/exact_search.h"
#include "base/clock.h"
#include "graph/generate.h"
#include "support/graphs.h"
#include "support/oracle.h"
#include "support/test.h"

#include <string.h>

static struct graph *small_graph(struct random *random, size_t round)
{
    return random_graph(random, round % 3 ? SHAPE_DAG : round / 3 % SHAPE_DAG, 1 + round % 11);
}

static struct result solved(const struct algorithm *algorithm, const struct request *request)
{
    struct result result;
    struct error error;
    if (!algorithm_run(algorithm, request, &result, &error))
        FAIL_TEST("%s", error.message);
    return result;
}

/* The same graph with weights that are not whole, so that ties cannot be trusted. */
static struct graph *in_tenths(struct graph *graph)
{
    struct builder builder = builder_from(graph);
    graph_free(graph);
    for (size_t task = 0; task < builder.task_count; task++) {
        builder.tasks[task].time /= 10;
        builder.tasks[task].size /= 10;
    }
    for (size_t edge = 0; edge < builder.edge_count; edge++)
        builder.edges[edge].size /= 10;
    return builder_finish(&builder, NULL);
}

TEST(the_cost_is_that_of_exhaustive_search)
{
    struct random random = {1};
    for (size_t round = 0; round < 5000; round++) {
        struct graph *graph = small_graph(&random, round);
        if (round % 5 == 0)
            graph = in_tenths(graph);
        const struct request request = request_for(graph, round % MODEL_COUNT);
        struct result result = solved(&algorithm_exact, &request);
        assert_true(result.optimal);
        assert_true(fabs(result.totals.cost - oracle_least_cost(graph, request.model)) < 1e-9);
        result_free(&result);
        graph_free(graph);
    }
}

TEST(a_cap_gives_the_cheapest_order_within_it_or_a_refusal)
{
    struct random random = {2};
    for (size_t round = 0; round < 3000; round++) {
        struct graph *graph = small_graph(&random, round);
        struct request request = request_for(graph, round % MODEL_COUNT);
        request.max_peak = oracle_least_peak(graph, request.model) + (double)(round % 5) - 1;
        const double least =
            oracle_least_cost_given(graph, request.model, NULL, 0, request.max_peak);
        struct result result;
        struct error error;
        if (algorithm_run(&algorithm_exact, &request, &result, &error)) {
            assert_same(result.totals.cost, least);
            assert_true(result.totals.peak <= request.max_peak);
            assert_int_equal(result.optimal, least == oracle_least_cost(graph, request.model));
            result_free(&result);
        } else {
            assert_true(isinf(least));
            assert_non_null(strstr(error.message, "no order has a peak"));
        }
        graph_free(graph);
    }
}

TEST(the_peak_goal_gives_the_cheapest_order_of_least_peak)
{
    struct random random = {3};
    for (size_t round = 0; round < 3000; round++) {
        struct graph *graph = small_graph(&random, round);
        struct request request = request_for(graph, round % MODEL_COUNT);
        request.goal = GOAL_PEAK;
        struct result result = solved(&algorithm_exact, &request);
        const double peak = oracle_least_peak(graph, request.model);
        assert_true(result.least_peak);
        assert_same(result.totals.peak, peak);
        assert_same(result.totals.cost,
                    oracle_least_cost_given(graph, request.model, NULL, 0, peak));
        result_free(&result);
        graph_free(graph);
    }
}

static struct graph *generated(const char *shape, size_t tasks, size_t chains, uint64_t seed)
{
    struct recipe recipe = recipe_for(generator_find(shape));
    recipe.tasks = tasks;
    recipe.chains = chains;
    recipe.parallelism = 5;
    recipe.model = MODEL_WLA;
    recipe.seed = seed;
    struct graph *graph = generate(&recipe, NULL);
    REQUIRE(graph);
    return graph;
}

TEST(long_narrow_graphs_agree_with_the_series_parallel_solver)
{
    for (uint64_t seed = 1; seed <= 12; seed++) {
        struct graph *graph = generated(seed % 2 ? "sp" : "pumpkin", 125 + seed % 6, 3, seed);
        const struct request request = request_for(graph, MODEL_WLA);
        struct result result = solved(&algorithm_exact, &request);
        struct result merged = solved(&algorithm_avg_sp, &request);
        assert_true(result.optimal && merged.optimal);
        assert_same(result.totals.cost, merged.totals.cost);
        result_free(&result);
        result_free(&merged);
        graph_free(graph);
    }
}

TEST(a_wide_graph_is_refused_at_either_limit_and_a_stop_keeps_an_order)
{
    struct graph *graph = generated("pumpkin", 1000, 100, 1);
    struct request request = request_for(graph, MODEL_WSC);
    request.effort = 1e-3;
    struct result result;
    struct error error;
    assert_false(algorithm_run(&algorithm_exact, &request, &result, &error));
    assert_non_null(strstr(error.message, "too wide for exact"));

    size_t *order = NEW(size_t, graph->task_count);
    struct exact_limits limits = {.bytes = 1 << 20, .budget = budget_of_steps(INFINITY)};
    assert_int_equal(exact_search(&request, GOAL_AVERAGE, INFINITY, &limits, order),
                     EXACT_OUT_OF_MEMORY);
    free(order);

    struct monitor monitor;
    monitor_init(&monitor);
    monitor.stop = true;
    request.monitor = &monitor;
    result = solved(&algorithm_exact, &request);
    assert_true(result.stopped && !result.optimal);
    result_free(&result);
    monitor_free(&monitor);
    graph_free(graph);
}

static double still_clock(void)
{
    return 2;
}

TEST(once_its_time_is_over_it_gives_the_whole_order_of_avg_sp)
{
    struct graph *graph = generated("dag", 400, 3, 1);
    struct request request = request_for(graph, MODEL_WSC);
    struct result quick, late;
    REQUIRE(algorithm_run(&algorithm_avg_sp, &request, &quick, NULL));
    budget_set_clock(still_clock);
    request.time_limit = 0.001;
    request.deadline = still_clock() - 0.001;
    REQUIRE(algorithm_run(&algorithm_exact, &request, &late, NULL));
    budget_set_clock(clock_now);
    assert_string_equal(late.algorithm, "avg-sp");
    assert_same(late.totals.cost, quick.totals.cost);
    result_free(&quick);
    result_free(&late);
    graph_free(graph);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_cost_is_that_of_exhaustive_search),
        cmocka_unit_test(a_cap_gives_the_cheapest_order_within_it_or_a_refusal),
        cmocka_unit_test(the_peak_goal_gives_the_cheapest_order_of_least_peak),
        cmocka_unit_test(long_narrow_graphs_agree_with_the_series_parallel_solver),
        cmocka_unit_test(a_wide_graph_is_refused_at_either_limit_and_a_stop_keeps_an_order),
        cmocka_unit_test(once_its_time_is_over_it_gives_the_whole_order_of_avg_sp),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
