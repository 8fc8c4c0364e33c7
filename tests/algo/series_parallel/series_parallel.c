#include "algo/series_parallel/sp_algorithms.h"
#include "algo/series_parallel/sp_merge.h"
#include "algo/series_parallel/sp_order.h"
#include "algo/series_parallel/sp_parts.h"
#include "support/graphs.h"
#include "support/oracle.h"
#include "support/test.h"

#include <string.h>

static struct result solve(const struct algorithm *algorithm, const struct graph *graph,
                           enum model model)
{
    const struct request request = request_for(graph, model);
    struct result result;
    struct error error;
    if (!algorithm_run(algorithm, &request, &result, &error))
        FAIL_TEST("%s", error.message);
    return result;
}

/* Returns whether the order was called optimal. */
static bool check_cost(const struct algorithm *algorithm, const struct graph *graph,
                       enum model model, bool must_prove)
{
    struct result result = solve(algorithm, graph, model);
    assert_true(result.optimal || !must_prove);
    assert_true(result.optimal || algorithm->fit(graph, model, NULL) != FIT_EXACT);
    if (result.optimal)
        assert_same(result.totals.cost, oracle_least_cost(graph, model));
    const size_t *block_start = result.findings.block_start;
    for (size_t step = 0; block_start && step < graph->task_count; step++)
        assert_true(block_start[step] == step ||
                    (step > 0 && block_start[step] == block_start[step - 1]));
    const bool optimal = result.optimal;
    result_free(&result);
    return optimal;
}

TEST(tree_is_optimal_on_forests_without_shared_data)
{
    static const enum shape shapes[] = {SHAPE_IN_TREE, SHAPE_OUT_TREE, SHAPE_K_CHAIN};
    struct random random = {1};
    for (size_t round = 0; round < 2100; round++) {
        struct graph *graph = random_graph(&random, shapes[round % 3], 1 + round % 11);
        check_cost(&algorithm_tree, graph, MODEL_WLA, true);
        if (graph->items[MODEL_WSC].shared)
            assert_int_equal(algorithm_tree.fit(graph, MODEL_WSC, NULL), FIT_NONE);
        else
            check_cost(&algorithm_tree, graph, MODEL_WSC, true);
        graph_free(graph);
    }
}

TEST(tree_names_the_tasks_that_spoil_the_shape)
{
    struct graph *graph = graph_of("s:1:1 a:1:1 b:1:1 t:1:0 s>a s>b a>t b>t");
    struct error why_not;
    assert_int_equal(algorithm_tree.fit(graph, MODEL_WLA, &why_not), FIT_NONE);
    assert_non_null(strstr(why_not.message, "s has 2 successors and t has 2 predecessors"));
    graph_free(graph);
}

TEST(avg_sp_proves_series_parallel_wla_and_claims_nothing_false)
{
    struct random random = {2};
    size_t claims = 0;
    for (size_t round = 0; round < 3000; round++) {
        const enum shape shape = round % 2 ? SHAPE_SERIES_PARALLEL : round / 2 % (SHAPE_DAG + 1);
        struct graph *graph = random_graph(&random, shape, 1 + round % 11);
        check_cost(&algorithm_avg_sp, graph, MODEL_WLA, shape != SHAPE_DAG);
        claims += check_cost(&algorithm_avg_sp, graph, MODEL_WSC, false);
        graph_free(graph);
    }
    assert_true(claims > 1600);
}

TEST(peak_sp_reaches_the_least_peak_wherever_it_says_so)
{
    struct random random = {3};
    for (size_t round = 0; round < 4000; round++) {
        const enum model model = round % 3 ? MODEL_WLA : MODEL_WSC;
        struct graph *graph = random_graph(&random, SHAPE_PUMPKIN + round % 5, 1 + round % 11);
        struct result result = solve(&algorithm_peak_sp, graph, model);
        assert_true(result.least_peak || graph->shape == SHAPE_DAG || graph->items[model].shared);
        assert_int_equal(result.least_peak,
                         algorithm_peak_sp.fit(graph, model, NULL) == FIT_LEAST_PEAK);
        if (result.least_peak)
            assert_same(result.totals.peak, oracle_least_peak(graph, model));
        result_free(&result);
        graph_free(graph);
    }
}

TEST(a_barrier_and_a_shortcut_do_not_spoil_the_proof)
{
    struct graph *barrier = graph_of("a:1:4 b:2:3 c:3:1 d:1:5 e:1:0 a>c a>d b>c b>d c>e d>e a>e");
    assert_int_equal(barrier->shape, SHAPE_DAG);
    check_cost(&algorithm_avg_sp, barrier, MODEL_WLA, true);
    struct graph *residual = graph_of("s:1:9 a:2:3 b:3:1 t:1:0 s>a s>b a>t b>t s>t");
    check_cost(&algorithm_avg_sp, residual, MODEL_WSC, true);
    graph_free(barrier);
    graph_free(residual);
}

TEST(no_proof_is_claimed_where_rounding_could_decide)
{
    struct graph *graph = graph_of("s:1e-12:1e-12 a:1e-12:1e12 b:1e12:0 c:1e12:0 s>a a>b s>c");
    struct result result = solve(&algorithm_tree, graph, MODEL_WLA);
    assert_false(result.optimal);
    assert_non_null(strstr(text_string(&result.notices), "rounding"));
    result_free(&result);
    graph_free(graph);
}

TEST(improvement_keeps_an_order_valid_and_never_makes_it_worse)
{
    struct random random = {4};
    size_t improved = 0;
    for (size_t round = 0; round < 400; round++) {
        struct graph *graph = random_graph(&random, SHAPE_DAG, 20 + round % 60);
        const struct request request = request_for(graph, round % MODEL_COUNT);
        size_t *order = random_order(&random, graph);
        const double before = oracle_cost(graph, request.model, order);
        sp_improve(&request, GOAL_AVERAGE, 4, order);
        assert_true(order_is_valid(graph, order));
        const double after = oracle_cost(graph, request.model, order);
        assert_true(after <= before);
        improved += after < before;
        free(order);
        graph_free(graph);
    }
    assert_true(improved > 380);
}

TEST(merging_by_cuts_is_optimal_on_a_single_part_and_valid_on_nested_ones)
{
    static const enum shape shapes[] = {SHAPE_K_CHAIN, SHAPE_PUMPKIN, SHAPE_SERIES_PARALLEL,
                                        SHAPE_OUT_TREE};
    struct random random = {5};
    for (size_t round = 0; round < 2000; round++) {
        const enum shape shape = shapes[round % COUNT_OF(shapes)];
        const size_t tasks = 1 + round % (shape <= SHAPE_PUMPKIN ? 11 : 61);
        struct graph *graph = random_graph(&random, shape, tasks);
        const struct request request = request_for(graph, MODEL_WSC);
        size_t *order = sp_merge_by_cuts(&request);
        assert_true(order_is_valid(graph, order));
        if (shape <= SHAPE_PUMPKIN)
            assert_same(oracle_cost(graph, MODEL_WSC, order), oracle_least_cost(graph, MODEL_WSC));
        free(order);
        graph_free(graph);
    }
}

/* What the graph costs beyond the pumpkin, when a random order of the pumpkin's chains runs as one
 * stretch where the part begins in the graph's topological order. */
static double cost_outside(struct random *random, const struct graph *graph,
                           const struct part_pumpkin *pumpkin)
{
    const size_t join = pumpkin->graph->task_count - 1;
    bool *inside = NEW(bool, graph->task_count);
    for (size_t id = 1; id < join; id++)
        inside[*lists_at(pumpkin->tasks, id)] = true;
    size_t *inner = random_order(random, pumpkin->graph);
    size_t *order = NEW(size_t, graph->task_count);
    for (size_t i = 0, placed = 0, step = 1; i < graph->task_count; i++) {
        if (!inside[graph->topological[i]])
            order[placed++] = graph->topological[i];
        for (; inside[graph->topological[i]] && step < join; step++)
            order[placed++] = *lists_at(pumpkin->tasks, inner[step]);
    }
    assert_true(order_is_valid(graph, order));
    const double outside =
        oracle_cost(graph, MODEL_WLA, order) - oracle_cost(pumpkin->graph, MODEL_WLA, inner);
    free(inside);
    free(inner);
    free(order);
    return outside;
}

TEST(the_pumpkin_of_a_part_prices_its_orders_as_the_graph_does)
{
    struct random random = {6};
    size_t seen = 0;
    for (size_t round = 0; round < 600; round++) {
        struct graph *graph = random_graph(&random, SHAPE_PUMPKIN + round % 4, 1 + round % 31);
        struct sp_parts parts;
        REQUIRE(sp_parts_find(graph, MODEL_WLA, &parts));
        for (size_t i = 0; i < parts.count; i++, seen++) {
            const struct sp_part *part = &parts.parts[i];
            struct part_pumpkin pumpkin = sp_part_pumpkin(&parts, i);
            assert_int_equal(pumpkin.graph->shape, SHAPE_PUMPKIN);
            assert_int_equal(pumpkin.graph->task_count, part->task_count + 2);
            assert_int_equal(lists_count(pumpkin.tasks, 0), part->fork != NONE);
            const double outside = cost_outside(&random, graph, &pumpkin);
            assert_same(cost_outside(&random, graph, &pumpkin), outside);
            part_pumpkin_free(&pumpkin);
        }
        sp_parts_free(&parts);
        graph_free(graph);
    }
    assert_true(seen > 1000);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(tree_is_optimal_on_forests_without_shared_data),
        cmocka_unit_test(tree_names_the_tasks_that_spoil_the_shape),
        cmocka_unit_test(avg_sp_proves_series_parallel_wla_and_claims_nothing_false),
        cmocka_unit_test(peak_sp_reaches_the_least_peak_wherever_it_says_so),
        cmocka_unit_test(a_barrier_and_a_shortcut_do_not_spoil_the_proof),
        cmocka_unit_test(no_proof_is_claimed_where_rounding_could_decide),
        cmocka_unit_test(improvement_keeps_an_order_valid_and_never_makes_it_worse),
        cmocka_unit_test(merging_by_cuts_is_optimal_on_a_single_part_and_valid_on_nested_ones),
        cmocka_unit_test(the_pumpkin_of_a_part_prices_its_orders_as_the_graph_does),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
