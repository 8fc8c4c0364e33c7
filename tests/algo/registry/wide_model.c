/* Every algorithm and bound against exhaustive search, on graphs with data nodes, inputs, results,
 * scratch and either rule for freeing. Claims are counted, so that silence does not pass. */
#include "algo/anneal/anneal.h"
#include "algo/auto/auto.h"
#include "algo/auto/finish.h"
#include "algo/chains/min_cut.h"
#include "algo/chains/phase_cut.h"
#include "algo/chains/phases.h"
#include "algo/chains/what_if.h"
#include "algo/core/floors.h"
#include "algo/exact/exact.h"
#include "algo/ilp/ilp.h"
#include "algo/registry/algorithms.h"
#include "algo/registry/bounds.h"
#include "algo/series_parallel/sp_algorithms.h"
#include "algo/window/window_graph.h"
#include "support/graphs.h"
#include "support/oracle.h"
#include "support/test.h"
#include "support/trials.h"

#include <string.h>

static struct request request_in(const struct graph *graph, size_t round)
{
    struct request request = request_for(graph, round % MODEL_COUNT);
    request.threads = 1;
    request.draws = 20;
    return request;
}

/* Checks all that a result says, and all that the algorithm's fit promised. */
static void check_claims(const struct algorithm *algorithm, const struct request *request,
                         double least_cost, double least_peak, size_t *claims)
{
    const struct graph *graph = request->graph;
    struct error why_not = {""};
    const enum fit fit = algorithm->fit(graph, request->model, &why_not);
    if (fit == FIT_NONE) {
        assert_true(algorithm != &algorithm_auto && strlen(why_not.message) > 20);
        return;
    }
    struct result result = result_of(algorithm, request);
    if (graph->whole)
        assert_same(result.totals.cost, oracle_cost(graph, request->model, result.order));
    assert_same(result.totals.peak, oracle_peak(graph, request->model, result.order));
    if (result.optimal)
        assert_same(result.totals.cost, least_cost);
    else
        assert_true(result.lower_bound <= least_cost * (1 + 1e-15));
    if (result.least_peak)
        assert_same(result.totals.peak, least_peak);
    if (graph->whole && graph->makespan < 1e6) {
        assert_true(result.optimal || fit < FIT_EXACT_IF_DONE);
        assert_true(result.least_peak || fit != FIT_LEAST_PEAK);
    }
    *claims += (result.optimal || result.least_peak) && least_cost > 0;
    result_free(&result);
}

TEST(every_claim_of_every_algorithm_holds)
{
    struct random random = {1};
    size_t *claims = NEW(size_t, algorithm_count);
    for (size_t round = 0; round < 3000; round++) {
        struct graph *graph = rough_wide_graph(&random, 10);
        const struct request request = request_in(graph, round);
        const double cost = oracle_least_cost(graph, request.model);
        const double peak = oracle_least_peak(graph, request.model);
        for (size_t i = 0; i < algorithm_count; i++)
            if (algorithms[i] != &algorithm_ilp && algorithms[i] != &algorithm_anneal)
                check_claims(algorithms[i], &request, cost, peak, &claims[i]);
        graph_free(graph);
    }
    static const struct {
        const struct algorithm *algorithm;
        size_t least;
    } wanted[] = {{&algorithm_auto, 2700}, {&algorithm_exact, 2700},  {&algorithm_tree, 900},
                  {&algorithm_cuts, 400},  {&algorithm_avg_sp, 1600}, {&algorithm_peak_sp, 1600},
                  {&algorithm_min_cut, 50}};
    for (size_t i = 0; i < algorithm_count; i++)
        for (size_t k = 0; k < COUNT_OF(wanted); k++)
            if (algorithms[i] == wanted[k].algorithm)
                assert_in_range(claims[i], wanted[k].least, 3000);
    free(claims);
}

TEST(trees_and_series_parallel_graphs_without_shared_items_stay_proven)
{
    struct random random = {2};
    for (size_t round = 0; round < 600; round++) {
        struct graph *graph = random_wide_graph(&random, round % SHAPE_DAG, 60);
        struct request request = request_for(graph, MODEL_WLA);
        request.effort = 1e-9;
        struct result cheap = result_of(&algorithm_auto, &request);
        struct result low = result_of(&algorithm_peak_sp, &request);
        assert_true(cheap.optimal && low.least_peak);
        result_free(&cheap);
        result_free(&low);
        graph_free(graph);
    }
}

TEST(the_phases_and_the_min_cut_account_for_the_whole_cost)
{
    struct random random = {3};
    size_t with_phases[2] = {0};
    for (size_t round = 0; round < 4000; round++) {
        const enum shape shape = round % 2 ? SHAPE_K_CHAIN : SHAPE_PUMPKIN;
        struct graph *graph = random_wide_graph(&random, shape, 4 + random_below(&random, 24));
        size_t *order = random_order(&random, graph);
        struct phases phases;
        if (phases_find(graph, &phases, NULL)) {
            assert_same(phases_costs(&phases, order).total, oracle_cost(graph, MODEL_WSC, order));
            const struct request request = request_for(graph, MODEL_WSC);
            struct result by_cuts = result_of(&algorithm_cuts, &request);
            struct result by_sets = result_of(&algorithm_exact, &request);
            assert_true(by_cuts.optimal);
            assert_same(by_cuts.totals.cost, by_sets.totals.cost);
            with_phases[graph->free_rule]++;
            result_free(&by_cuts);
            result_free(&by_sets);
            phases_free(&phases);
        }
        struct min_cut min_cut;
        if (min_cut_find(graph, &min_cut, NULL)) {
            assert_same(min_cut_costs(&min_cut, order, 1).total,
                        oracle_cost(graph, MODEL_WLA, order));
            min_cut_free(&min_cut);
        }
        free(order);
        graph_free(graph);
    }
    assert_true(with_phases[FREE_AT_START] > 300 && with_phases[FREE_AT_END] > 300);
}

/* The least cost if every other head that reads the root's data must precede this one. */
static double least_with_last_head(const struct phases *phases, size_t head)
{
    const struct lanes *lanes = &phases->lanes;
    struct builder builder = builder_from(lanes->graph);
    for (size_t chain = 0; chain < lanes->chains.count; chain++)
        if (lanes->reads_root[chain] && lanes_task(lanes, chain, 0) != head)
            builder_add_control_edge(&builder, lanes_task(lanes, chain, 0), head);
    struct graph *graph = builder_finish(&builder, NULL);
    const double least = oracle_least_cost(graph, MODEL_WSC);
    graph_free(graph);
    return least;
}

TEST(each_last_head_gets_its_cheapest_order)
{
    struct random random = {9};
    size_t heads = 0;
    for (size_t round = 0; round < 1500; round++) {
        struct graph *graph =
            random_wide_graph(&random, round % 2 ? SHAPE_K_CHAIN : SHAPE_PUMPKIN, 10);
        struct phases phases;
        if (phases_find(graph, &phases, NULL)) {
            struct what_ifs found = what_if_last_heads(&phases, NULL);
            for (size_t i = 0; i < found.count; i++, heads++)
                assert_same(found.list[i].costs.total,
                            least_with_last_head(&phases, what_if_last_head(&found.list[i])));
            what_ifs_free(&found);
            phases_free(&phases);
        }
        graph_free(graph);
    }
    assert_true(heads > 500);
}

/* Copies of a small graph that has inputs and results, with times in thousandths or, as whole
 * numbers, a thousand times as long. */
static struct graph *measured_copies(uint64_t seed, double per_unit)
{
    struct random random = {seed};
    struct builder builder = {.free_rule = seed % 2 ? FREE_AT_END : FREE_AT_START};
    for (size_t copy = 0; copy < 30; copy++) {
        const size_t first = builder.task_count;
        for (size_t i = 0; i < 5; i++)
            builder_add_task(&builder, NULL, NULL,
                             (double)(1 + random_below(&random, 9999)) / per_unit, 0);
        for (size_t i = 0; i < 6; i++) {
            const size_t node = builder_add_node(
                &builder, (struct node_facts){.size = (double)(1 + random_below(&random, 999)),
                                              .producer = i > 0 ? first + i - 1 : NONE});
            for (size_t readers = 0; i < 5 && readers < 2; readers++)
                builder_add_reading(&builder, node, first + i + random_below(&random, 5 - i));
        }
    }
    return builder_finish(&builder, NULL);
}

TEST(independent_parts_with_inputs_and_measured_times_are_proven)
{
    for (uint64_t seed = 0; seed < 10; seed++) {
        double cost[2];
        for (size_t measured = 0; measured < 2; measured++) {
            struct graph *graph = measured_copies(seed, measured ? 1000 : 1);
            const struct request request = request_for(graph, MODEL_WSC);
            struct result result = result_of(&algorithm_auto, &request);
            assert_true(result.optimal);
            cost[measured] = result.totals.cost;
            result_free(&result);
            graph_free(graph);
        }
        assert_same(cost[1], cost[0] / 1000);
    }
}

TEST(every_bound_is_true_and_counts_what_no_order_can_change)
{
    struct random random = {4};
    size_t *tight = NEW(size_t, bound_method_count);
    for (size_t round = 0; round < 1500; round++) {
        struct graph *graph = rough_wide_graph(&random, 10);
        struct request request = request_in(graph, round);
        request.effort = round % 3 ? 0.002 : 1e-6;
        const double least = oracle_least_cost(graph, request.model);
        const double fixed = least_transient_cost(graph, request.model) +
                             constant_memory(graph, request.model) * graph->makespan;
        for (size_t i = 0; i < bound_method_count; i++) {
            struct bound bound = {0};
            if (bound_methods[i] == &bound_ilp ||
                !bound_methods[i]->compute(&request, &bound, NULL))
                continue;
            assert_true(bound.value <= least * (1 + 1e-15));
            if (graph->whole && graph->makespan < 1e6 && bound.complete)
                assert_true(bound.value >= fixed);
            tight[i] += least > 0 && bound.value >= 0.8 * least;
        }
        assert_true(least_peak_floor(graph, request.model) <=
                    oracle_least_peak(graph, request.model) * (1 + 1e-15));
        graph_free(graph);
    }
    for (size_t i = 0; i < bound_method_count; i++)
        if (bound_methods[i] != &bound_ilp)
            assert_in_range(tight[i], 200, 1500);
    free(tight);
}

/* Caps from just below the least peak to a little above it, and now and then the peak as the goal.
 */
static void check_caps(const struct algorithm *algorithm, size_t rounds, size_t most_tasks)
{
    struct random random = {5};
    size_t binding = 0;
    for (size_t round = 0; round < rounds; round++) {
        struct graph *graph = whole_wide_graph(&random, most_tasks);
        struct request request = request_in(graph, round);
        const double least_peak = oracle_least_peak(graph, request.model);
        double cap = least_peak;
        if (round % 3 == 0)
            request.goal = GOAL_PEAK;
        else
            request.max_peak = cap = fmax(0, least_peak - 1 + (double)random_below(&random, 4));
        struct result result;
        const bool found = algorithm_run(algorithm, &request, &result, NULL);
        assert_int_equal(found, cap >= least_peak);
        if (found) {
            const double least = oracle_least_cost(graph, request.model);
            assert_true(result.totals.peak <= cap && result.lower_bound <= least);
            assert_same(result.totals.cost,
                        oracle_least_cost_given(graph, request.model, NULL, 0, cap));
            if (request.goal == GOAL_PEAK && algorithm != &algorithm_anneal)
                assert_true(result.least_peak);
            binding += result.totals.cost > least;
            result_free(&result);
        }
        graph_free(graph);
    }
    assert_true(binding > rounds / 50);
}

TEST(caps_and_the_peak_goal_give_the_cheapest_order_that_fits)
{
    check_caps(&algorithm_exact, 5000, 11);
    check_caps(&algorithm_auto, 2000, 11);
    check_caps(&algorithm_anneal, 500, 7);
}

TEST(a_search_that_is_cut_short_claims_only_what_holds)
{
    struct random random = {6};
    size_t claims = 0;
    for (size_t round = 0; round < 2000; round++) {
        struct graph *graph = rough_wide_graph(&random, 11);
        struct request request = request_in(graph, round);
        request.goal = round % 4 < 2 ? GOAL_PEAK : GOAL_AVERAGE;
        request.effort = round % 8 < 4 ? 1e-7 : 1e-5;
        struct result result = result_of(&algorithm_auto, &request);
        assert_true(result.lower_bound <= oracle_least_cost(graph, request.model) * (1 + 1e-12));
        if (result.least_peak)
            assert_same(result.totals.peak, oracle_least_peak(graph, request.model));
        claims += result.least_peak;
        result_free(&result);
        graph_free(graph);
    }
    assert_true(claims > 600);
}

TEST(an_order_is_finished_at_the_least_cost)
{
    struct random random = {7};
    for (size_t round = 0; round < 1500; round++) {
        struct graph *graph = whole_wide_graph(&random, 12);
        const struct request request = request_in(graph, round);
        size_t *order = random_order(&random, graph);
        const size_t kept = random_below(&random, graph->task_count + 1);
        struct finish finish = finish_order(&request, order, kept);
        assert_true(finish.optimal);
        assert_same(finish.totals.cost,
                    oracle_least_cost_given(graph, request.model, order, kept, INFINITY));
        free(finish.order);
        free(order);
        graph_free(graph);
    }
}

TEST(a_window_as_a_graph_costs_what_it_costs_in_the_order)
{
    struct random random = {8};
    for (size_t round = 0; round < 3000; round++) {
        struct graph *graph = whole_wide_graph(&random, 20);
        size_t *order = random_order(&random, graph);
        struct working_order working = working_order_of(graph, round % MODEL_COUNT, order);
        const size_t from = random_below(&random, graph->task_count);
        const struct window window = {from,
                                      from + 1 + random_below(&random, graph->task_count - from)};
        struct window_graph part = window_graph_of(&working, window, false);
        const struct totals totals = order_totals(part.graph, part.model, part.graph->topological);
        assert_same(totals.cost + part.cost_outside, working_order_score(&working, window).cost);
        const struct window with_step_before = {from - (from > 0), window.to};
        assert_true(totals.peak + part.outside <=
                    working_order_score(&working, with_step_before).peak);
        window_graph_free(&part);
        working_order_free(&working);
        free(order);
        graph_free(graph);
    }
}

TEST(cuts_says_which_item_spoils_the_phases)
{
    struct graph *graph = graph_of("x=5 s:1 a:1 b:1 c:1 s~a s~b b~c x>a x>c");
    struct error why_not;
    assert_int_equal(algorithm_cuts.fit(graph, MODEL_WSC, &why_not), FIT_NONE);
    assert_non_null(strstr(why_not.message, "several chains read x, and c is not the head"));
    graph_free(graph);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_claim_of_every_algorithm_holds),
        cmocka_unit_test(trees_and_series_parallel_graphs_without_shared_items_stay_proven),
        cmocka_unit_test(the_phases_and_the_min_cut_account_for_the_whole_cost),
        cmocka_unit_test(each_last_head_gets_its_cheapest_order),
        cmocka_unit_test(independent_parts_with_inputs_and_measured_times_are_proven),
        cmocka_unit_test(every_bound_is_true_and_counts_what_no_order_can_change),
        cmocka_unit_test(caps_and_the_peak_goal_give_the_cheapest_order_that_fits),
        cmocka_unit_test(a_search_that_is_cut_short_claims_only_what_holds),
        cmocka_unit_test(an_order_is_finished_at_the_least_cost),
        cmocka_unit_test(a_window_as_a_graph_costs_what_it_costs_in_the_order),
        cmocka_unit_test(cuts_says_which_item_spoils_the_phases),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
