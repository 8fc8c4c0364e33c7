#include "algo/anneal/anneal.h"
#include "algo/auto/auto.h"
#include "support/graphs.h"
#include "support/oracle.h"
#include "support/test.h"
#include "support/trials.h"

#include <string.h>

/* Caps from just below the least peak to a little above it. */
static void check_caps(const struct algorithm *algorithm, size_t rounds, size_t most_tasks)
{
    struct random random = {1};
    size_t binding = 0;
    for (size_t round = 0; round < rounds; round++) {
        struct graph *graph = whole_graph(&random, most_tasks);
        struct request request = request_for(graph, round % MODEL_COUNT);
        const double least_peak = oracle_least_peak(graph, request.model);
        request.max_peak = fmax(0, least_peak - 1 + (double)random_below(&random, 4));
        request.threads = 1;
        struct result result;
        struct error error;
        const bool found = algorithm_run(algorithm, &request, &result, &error);
        assert_int_equal(found, request.max_peak >= least_peak);
        if (found) {
            const double least = oracle_least_cost(graph, request.model);
            assert_true(result.totals.peak <= request.max_peak);
            assert_same(result.totals.cost,
                        oracle_least_cost_given(graph, request.model, NULL, 0, request.max_peak));
            assert_true(result.lower_bound <= least);
            binding += result.totals.cost > least;
            result_free(&result);
        } else {
            assert_non_null(strstr(error.message, number_exact(least_peak).text));
        }
        graph_free(graph);
    }
    assert_true(binding > rounds / 50);
}

TEST(auto_gives_the_cheapest_order_within_a_cap_or_names_the_least_peak)
{
    check_caps(&algorithm_auto, 2000, 11);
}

TEST(so_does_anneal_on_tiny_graphs)
{
    check_caps(&algorithm_anneal, 600, 8);
}

TEST(the_peak_goal_gives_the_least_peak_and_the_least_cost_there)
{
    struct random random = {2};
    for (size_t round = 0; round < 1500; round++) {
        struct graph *graph = whole_graph(&random, 11);
        struct request request = request_for(graph, round % MODEL_COUNT);
        request.goal = GOAL_PEAK;
        request.threads = 1;
        struct result result = result_of(&algorithm_auto, &request);
        const double least_peak = oracle_least_peak(graph, request.model);
        assert_true(result.least_peak);
        assert_same(result.totals.peak, least_peak);
        assert_same(result.totals.cost,
                    oracle_least_cost_given(graph, request.model, NULL, 0, least_peak));
        result_free(&result);
        graph_free(graph);
    }
}

TEST(a_least_peak_is_claimed_only_where_it_holds)
{
    struct random random = {3};
    size_t hasty_claims = 0;
    for (size_t round = 0; round < 1500; round++) {
        struct graph *graph = rough_graph(&random, 11);
        struct request request = request_for(graph, round % MODEL_COUNT);
        request.goal = GOAL_PEAK;
        request.effort = round % 4 < 2 ? 1e-7 : 1;
        request.threads = 1;
        struct result result = result_of(&algorithm_auto, &request);
        if (result.least_peak)
            assert_same(result.totals.peak, oracle_least_peak(graph, request.model));
        else
            assert_true(request.effort < 1);
        hasty_claims += result.least_peak && request.effort < 1;
        result_free(&result);
        graph_free(graph);
    }
    assert_true(hasty_claims > 500);
}

TEST(a_large_graph_trades_cost_for_a_lower_peak_and_shows_only_orders_that_fit)
{
    static const size_t sizes[] = {300, 5000};
    for (size_t i = 0; i < COUNT_OF(sizes); i++) {
        struct graph *graph = generated("dag", sizes[i], 20, 1);
        struct request request = request_for(graph, MODEL_WLA);
        request.effort = 0.03;
        struct result cheap = result_of(&algorithm_auto, &request);
        struct monitor monitor;
        monitor_init(&monitor);
        request.monitor = &monitor;
        request.max_peak = 0.98 * cheap.totals.peak;
        struct result low = result_of(&algorithm_auto, &request);
        assert_true(low.totals.peak <= request.max_peak);
        assert_true(order_totals(graph, MODEL_WLA, monitor.best_order).peak <= request.max_peak);
        monitor_free(&monitor);
        result_free(&cheap);
        result_free(&low);
        graph_free(graph);
    }
}

/* With so little effort, two searches that differed in anything would seldom end alike. */
TEST(a_cap_that_the_peak_goal_meets_is_met_at_no_higher_cost)
{
    static const char *const shapes[] = {"dag", "outtree"};
    struct random random = {4};
    size_t binding = 0;
    for (size_t round = 0; round < 30; round++) {
        struct graph *graph = round % 3 ? generated(shapes[round % 2], 60, 50, round)
                                        : random_wide_graph(&random, SHAPE_DAG, 60);
        struct request request = request_for(graph, MODEL_WSC);
        request.effort = 0.001;
        request.threads = 1;
        struct result cheap = result_of(&algorithm_auto, &request);
        request.goal = GOAL_PEAK;
        struct result low = result_of(&algorithm_auto, &request);
        request.goal = GOAL_AVERAGE;
        request.max_peak = low.totals.peak + (double)(round % 2);
        struct result capped = result_of(&algorithm_auto, &request);
        assert_true(capped.totals.peak <= request.max_peak);
        const bool binds = cheap.totals.peak > request.max_peak;
        assert_true(capped.totals.cost <= (binds ? low : cheap).totals.cost);
        binding += binds;
        result_free(&cheap);
        result_free(&low);
        result_free(&capped);
        graph_free(graph);
    }
    assert_true(binding >= 8);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(auto_gives_the_cheapest_order_within_a_cap_or_names_the_least_peak),
        cmocka_unit_test(a_cap_that_the_peak_goal_meets_is_met_at_no_higher_cost),
        cmocka_unit_test(so_does_anneal_on_tiny_graphs),
        cmocka_unit_test(the_peak_goal_gives_the_least_peak_and_the_least_cost_there),
        cmocka_unit_test(a_least_peak_is_claimed_only_where_it_holds),
        cmocka_unit_test(a_large_graph_trades_cost_for_a_lower_peak_and_shows_only_orders_that_fit),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
