#include "algo/auto/auto.h"
#include "algo/auto/finish.h"
#include "algo/core/better.h"
#include "algo/registry/algorithms.h"
#include "algo/registry/bounds.h"
#include "support/graphs.h"
#include "support/oracle.h"
#include "support/patterns.h"
#include "support/test.h"
#include "support/trials.h"

#include <string.h>

TEST(small_graphs_get_the_optimum_with_its_proof)
{
    struct random random = {1};
    for (size_t round = 0; round < 2500; round++) {
        struct graph *graph = whole_graph(&random, 11);
        const struct request request = request_for(graph, round % MODEL_COUNT);
        struct result result = result_of(&algorithm_auto, &request);
        assert_true(result.optimal);
        assert_same(result.totals.cost, oracle_least_cost(graph, request.model));
        assert_non_null(algorithm_find(result.algorithm));
        result_free(&result);
        graph_free(graph);
    }
}

/* Without effort `exact` gives up, so that splits and bounds alone must carry the claims. */
TEST(no_effort_and_rough_weights_give_no_false_claim)
{
    struct random random = {2};
    size_t unproven = 0;
    for (size_t round = 0; round < 2500; round++) {
        struct graph *graph = rough_graph(&random, 11);
        struct request request = request_for(graph, round % MODEL_COUNT);
        request.effort = round % 4 < 2 ? 1e-7 : 1;
        request.threads = 1;
        struct result result = result_of(&algorithm_auto, &request);
        const double least = oracle_least_cost(graph, request.model);
        assert_true(result.has_bound);
        if (result.optimal)
            assert_same(result.totals.cost, least);
        else
            assert_true(result.lower_bound <= least);
        unproven += !result.optimal;
        result_free(&result);
        graph_free(graph);
    }
    assert_in_range(unproven, 50, 1250);
}

TEST(no_quick_order_beats_it_at_any_effort)
{
    static const char *const quick[] = {"file",        "depth-first",  "greedy-mem",
                                        "greedy-time", "greedy-ratio", "avg-sp"};
    struct random random = {3};
    for (size_t round = 0; round < 120; round++) {
        struct graph *graph = rough_graph(&random, 120);
        struct request request = request_for(graph, round % MODEL_COUNT);
        request.effort = round % 4 < 2 ? 1e-6 : 1e-3;
        struct result result = result_of(&algorithm_auto, &request);
        for (size_t i = 0; i < COUNT_OF(quick); i++) {
            struct result other = result_of(algorithm_find(quick[i]), &request);
            assert_true(result.totals.cost <= other.totals.cost * (1 + 1e-12));
            result_free(&other);
        }
        result_free(&result);
        graph_free(graph);
    }
}

static struct result assert_method(const char *generator, enum model model, const char *method)
{
    struct graph *graph = generated(generator, 200, 30, 1);
    const struct request request = request_for(graph, model);
    struct result result = result_of(&algorithm_auto, &request);
    assert_string_equal(result.algorithm, method);
    assert_true(result.optimal);
    graph_free(graph);
    return result;
}

TEST(a_shape_goes_to_its_own_method_and_keeps_the_findings)
{
    struct result results[] = {
        assert_method("pumpkin", MODEL_WLA, "min-cut"), assert_method("kchain", MODEL_WSC, "cuts"),
        assert_method("outtree", MODEL_WLA, "tree"),    assert_method("pumpkin", MODEL_WSC, "cuts"),
        assert_method("intree", MODEL_WSC, "tree"),     assert_method("sp", MODEL_WLA, "avg-sp")};
    assert_int_not_equal(results[0].findings.min_cut_step, NONE);
    assert_non_null(results[1].findings.block_start);
    assert_non_null(results[2].findings.block_start);
    for (size_t i = 0; i < COUNT_OF(results); i++)
        result_free(&results[i]);
}

/* Appends a copy of a generated graph. Its root takes the place of the last task so far. */
static void append_in_series(struct builder *builder, const struct graph *graph)
{
    const size_t offset = builder->task_count - 1;
    builder->tasks[offset].size = graph->size[0];
    for (size_t task = 1; task < graph->task_count; task++)
        builder_add_task(builder, NULL, NULL, graph->time[task], graph->size[task]);
    for (size_t e = 0; e < graph->edge_count; e++)
        builder_add_edge(builder, offset + graph->edges[e].from, offset + graph->edges[e].to, 0);
}

TEST(pumpkins_and_a_k_chain_in_series_are_solved_by_cuts)
{
    struct builder builder = {0};
    double total = 0;
    builder_add_task(&builder, NULL, NULL, 0, 0);
    for (uint64_t seed = 1; seed <= 4; seed++) {
        struct graph *graph = generated(seed < 4 ? "pumpkin" : "kchain", 300, 30, seed);
        const struct request request = request_for(graph, MODEL_WSC);
        struct result result = result_of(algorithm_find("cuts"), &request);
        const double root_time = builder.tasks[builder.task_count - 1].time;
        total += result.totals.cost + graph->size[0] * (root_time - graph->time[0]);
        append_in_series(&builder, graph);
        result_free(&result);
        graph_free(graph);
    }
    struct graph *graph = builder_finish(&builder, NULL);
    const struct request request = request_for(graph, MODEL_WSC);
    struct result result = result_of(&algorithm_auto, &request);
    assert_true(result.optimal);
    assert_string_equal(result.algorithm, "cuts");
    assert_same(result.totals.cost, total);
    result_free(&result);
    graph_free(graph);
}

TEST(one_thread_and_three_give_the_same_result)
{
    static const size_t sizes[] = {300, 5000};
    for (size_t i = 0; i < 2 * COUNT_OF(sizes); i++) {
        struct graph *graph = generated("dag", sizes[i / 2], 40, i);
        struct request request = request_for(graph, i % MODEL_COUNT);
        request.effort = 0.02;
        request.threads = 1;
        struct result alone = result_of(&algorithm_auto, &request);
        request.threads = 3;
        struct result together = result_of(&algorithm_auto, &request);
        assert_false(alone.optimal);
        assert_memory_equal(alone.order, together.order, graph->task_count * sizeof *alone.order);
        assert_true(alone.lower_bound == together.lower_bound);
        result_free(&alone);
        result_free(&together);
        graph_free(graph);
    }
}

TEST(the_watcher_gets_a_first_order_then_the_best_and_its_bound)
{
    struct graph *graph = generated("dag", 200, 50, 1);
    for (int stop = 0; stop < 2; stop++) {
        struct monitor monitor;
        monitor_init(&monitor);
        monitor.stop = stop;
        struct request request = request_for(graph, MODEL_WSC);
        request.monitor = &monitor;
        request.effort = 0.01;
        struct result result = result_of(&algorithm_auto, &request);
        const struct progress progress = monitor_read(&monitor);
        assert_int_equal(result.stopped, stop);
        assert_true(progress.offers >= (stop ? 1 : 3));
        assert_same(progress.best_cost, result.totals.cost);
        assert_same(progress.lower_bound, result.lower_bound);
        assert_true(result.lower_bound > 0);
        result_free(&result);
        monitor_free(&monitor);
    }
    graph_free(graph);
}

TEST(a_given_start_is_never_made_worse)
{
    struct graph *graph = generated("dag", 200, 50, 2);
    struct request request = request_for(graph, MODEL_WLA);
    request.effort = 0.01;
    struct result good = result_of(&algorithm_auto, &request);
    request.effort = 1e-7;
    struct result hasty = result_of(&algorithm_auto, &request);
    request.start = good.order;
    struct result helped = result_of(&algorithm_auto, &request);
    assert_true(hasty.totals.cost > good.totals.cost);
    assert_true(helped.totals.cost <= good.totals.cost);
    result_free(&good);
    result_free(&hasty);
    result_free(&helped);
    graph_free(graph);
}

TEST(finishing_keeps_the_prefix_and_claims_only_what_holds)
{
    struct random random = {4};
    for (size_t round = 0; round < 3000; round++) {
        struct graph *graph = rough_graph(&random, 11);
        struct request request = request_for(graph, round % MODEL_COUNT);
        request.effort = round % 4 < 2 ? 1e-7 : 1;
        request.threads = 1;
        size_t *order = random_order(&random, graph);
        const size_t kept = random_below(&random, graph->task_count + 1);
        const struct finish finish = finish_order(&request, order, kept);
        assert_true(order_is_valid(graph, finish.order));
        assert_memory_equal(finish.order, order, kept * sizeof *order);
        assert_true(finish.totals.cost <= order_totals(graph, request.model, order).cost);
        if (finish.optimal)
            assert_same(finish.totals.cost,
                        oracle_least_cost_given(graph, request.model, order, kept, INFINITY));
        else
            assert_true(request.effort < 1);
        free(finish.order);
        free(order);
        graph_free(graph);
    }
}

TEST(the_rest_of_a_large_series_parallel_graph_is_finished_with_a_proof)
{
    struct random random = {5};
    struct graph *graph = generated("sp", 2000, 50, 1);
    const struct request request = request_for(graph, MODEL_WLA);
    size_t *order = random_order(&random, graph);
    const struct finish finish = finish_order(&request, order, 500);
    assert_true(finish.optimal);
    free(finish.order);
    free(order);
    graph_free(graph);
}

/* The limit has passed at the second reading, and its grace never does. */
static double read_crawling_clock(void)
{
    static atomic_uint readings;
    return 1 + 1e-8 * ++readings;
}

TEST(however_short_the_time_limit_no_quick_order_is_better)
{
    static const char *const quick[] = {"file",         "depth-first", "greedy-mem", "greedy-time",
                                        "greedy-ratio", "avg-sp",      "peak-sp"};
    struct random random = {21};
    budget_set_clock(read_crawling_clock);
    for (size_t round = 0; round < 12; round++) {
        struct graph *graph = random_graph(&random, round % 3 ? SHAPE_DAG : SHAPE_K_CHAIN, 120);
        struct request request = request_for(graph, MODEL_WSC);
        request.goal = round % 2 ? GOAL_PEAK : GOAL_AVERAGE;
        request.effort = 0.1;
        struct request hurried = request;
        hurried.time_limit = 1e-9;
        struct result own;
        REQUIRE(algorithm_run(&algorithm_auto, &hurried, &own, NULL));
        for (size_t i = 0; i < COUNT_OF(quick) - (request.goal == GOAL_AVERAGE); i++) {
            struct result other;
            REQUIRE(algorithm_run(algorithm_find(quick[i]), &request, &other, NULL));
            assert_true(goal_measure(request.goal, &own) <= goal_measure(request.goal, &other));
            result_free(&other);
        }
        result_free(&own);
        graph_free(graph);
    }
}

TEST(the_list_of_bounds_is_never_weaker_than_the_search)
{
    struct random random = {22};
    for (size_t round = 0; round < 8; round++) {
        struct graph *graph = random_graph(&random, SHAPE_DAG, 90);
        struct request request = request_for(graph, round % MODEL_COUNT);
        request.effort = 0.02;
        struct result result;
        REQUIRE(algorithm_run(&algorithm_auto, &request, &result, NULL));
        struct bounds bounds = bounds_compute(&request, NULL);
        assert_true(bounds.best >= result.lower_bound && result.lower_bound > 0);
        bounds_free(&bounds);
        result_free(&result);
        graph_free(graph);
    }
}

TEST(a_graph_that_is_searched_on_a_renumbered_copy_gets_a_good_order_of_its_own_tasks)
{
    struct totals by_hand;
    struct graph *graph = shuffled_pattern("table", 21000, 0, 1, &by_hand);
    for (enum model model = 0; model < MODEL_COUNT; model++) {
        struct request request = request_for(graph, model);
        request.effort = 0.01;
        struct result result = result_of(&algorithm_auto, &request);
        assert_true(order_is_valid(graph, result.order));
        assert_true(result.lower_bound > 0 && result.lower_bound < result.totals.cost);
        assert_true(model == MODEL_WLA || result.totals.cost < 1.1 * by_hand.cost);
        result_free(&result);
    }
    graph_free(graph);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(however_short_the_time_limit_no_quick_order_is_better),
        cmocka_unit_test(the_list_of_bounds_is_never_weaker_than_the_search),
        cmocka_unit_test(small_graphs_get_the_optimum_with_its_proof),
        cmocka_unit_test(no_effort_and_rough_weights_give_no_false_claim),
        cmocka_unit_test(no_quick_order_beats_it_at_any_effort),
        cmocka_unit_test(a_shape_goes_to_its_own_method_and_keeps_the_findings),
        cmocka_unit_test(pumpkins_and_a_k_chain_in_series_are_solved_by_cuts),
        cmocka_unit_test(one_thread_and_three_give_the_same_result),
        cmocka_unit_test(the_watcher_gets_a_first_order_then_the_best_and_its_bound),
        cmocka_unit_test(
            a_graph_that_is_searched_on_a_renumbered_copy_gets_a_good_order_of_its_own_tasks),
        cmocka_unit_test(a_given_start_is_never_made_worse),
        cmocka_unit_test(finishing_keeps_the_prefix_and_claims_only_what_holds),
        cmocka_unit_test(the_rest_of_a_large_series_parallel_graph_is_finished_with_a_proof),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
