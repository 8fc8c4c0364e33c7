#include "algo/registry/bounds.h"
#include "algo/anneal/anneal.h"
#include "algo/auto/auto.h"
#include "algo/bound/held.h"
#include "algo/bound/pairwise.h"
#include "algo/bound/profile.h"
#include "algo/bound/split.h"
#include "algo/exact/exact.h"
#include "algo/ilp/ilp.h"
#include "graph/builder.h"
#include "support/graphs.h"
#include "support/oracle.h"
#include "support/test.h"
#include "support/trials.h"

static struct bound bound_by(const struct bound_method *method, const struct request *request)
{
    struct bound bound = {0};
    struct error why_not;
    if (!method->compute(request, &bound, &why_not))
        FAIL_TEST("%s", why_not.message);
    return bound;
}

TEST(no_bound_is_above_the_optimum_at_any_effort)
{
    static const double efforts[] = {1e-2, 1e-5, 1e-6};
    struct random random = {1};
    size_t *tight = NEW(size_t, bound_method_count);
    for (size_t round = 0; round < 3000; round++) {
        struct graph *graph = rough_graph(&random, 11);
        struct request request = request_for(graph, round % MODEL_COUNT);
        request.effort = efforts[round % COUNT_OF(efforts)] / 4;
        request.threads = 1;
        const double least = oracle_least_cost(graph, request.model);
        for (size_t i = 0; i < bound_method_count; i++) {
            struct bound bound = {0};
            if (bound_methods[i] == &bound_ilp ||
                !bound_methods[i]->compute(&request, &bound, NULL))
                continue;
            /* Where auto finds the optimum its bound is that cost, rounded as every cost is. */
            const double rounding = bound_methods[i] == &bound_auto ? 1e-14 * least : 0;
            if (!(bound.value >= 0 && bound.value <= least + rounding))
                FAIL_TEST("%s is %.17g, above %.17g in round %zu", bound_methods[i]->name,
                          bound.value, least, round);
            tight[i] += bound.value > 0.9 * least;
        }
        graph_free(graph);
    }
    /* A bound that refuses, or is always 0, is never above the optimum either. */
    for (size_t i = 0; i < bound_method_count; i++)
        if (bound_methods[i] != &bound_ilp &&
            tight[i] < (bound_methods[i] == &bound_profile ? 100 : 1000))
            FAIL_TEST("%s came within a tenth of the optimum only %zu times",
                      bound_methods[i]->name, tight[i]);
    free(tight);
}

TEST(the_profile_bound_stays_true_when_it_branches_to_the_end)
{
    struct random random = {3};
    size_t close = 0;
    for (size_t round = 0; round < 400; round++) {
        struct graph *graph = rough_graph(&random, 9);
        const struct request request = request_for(graph, round % MODEL_COUNT);
        const struct bound bound = bound_by(&bound_profile, &request);
        const double least = oracle_least_cost(graph, request.model);
        assert_true(bound.complete && bound.value <= least);
        close += bound.value > 0.5 * least;
        graph_free(graph);
    }
    assert_true(close > 130);
}

/* With short tasks it comes close, so a line that lay too high would show. */
TEST(the_profile_bound_comes_close_to_the_optimum_of_narrow_graphs)
{
    for (uint64_t seed = 0; seed < 6; seed++) {
        struct graph *graph = generated("dag", 60, 40, seed);
        const struct request request = request_for(graph, seed % MODEL_COUNT);
        struct result best = result_of(&algorithm_exact, &request);
        const double bound = bound_by(&bound_profile, &request).value;
        assert_true(bound <= best.totals.cost && bound > 0.5 * best.totals.cost);
        result_free(&best);
        graph_free(graph);
    }
}

/* Each cell of a square mesh is updated from its own large input and from its neighbours' rims. */
static struct graph *stencil(size_t side)
{
    const size_t cells = side * side;
    struct builder builder = {0};
    for (size_t task = 0; task < 2 * cells; task++)
        builder_add_task(&builder, NULL, NULL, 1, 100);
    for (size_t a = 0; a < cells; a++) {
        builder_add_edge(&builder, a, cells + a, 100);
        for (size_t b = 0; b < cells; b++)
            if (a != b && a / side + 1 - b / side <= 2 && a % side + 1 - b % side <= 2)
                builder_add_edge(&builder, a, cells + b, 1);
    }
    return builder_finish(&builder, NULL);
}

TEST(on_a_stencil_the_profile_bound_is_far_above_the_pairwise_one)
{
    struct graph *graph = stencil(8);
    struct request request = request_for(graph, MODEL_WLA);
    request.effort = 0.1;
    struct result good = result_of(&algorithm_anneal, &request);
    const double bound = bound_by(&bound_profile, &request).value;
    assert_true(bound > 1.5 * bound_by(&bound_pairwise, &request).value);
    assert_true(bound <= good.totals.cost);
    result_free(&good);
    graph_free(graph);
}

TEST(without_shared_data_split_is_the_optimum)
{
    struct random random = {2};
    for (size_t round = 0; round < 1000; round++) {
        struct graph *graph = random_graph(&random, round % SHAPE_DAG, 1 + round % 11);
        const struct request request = request_for(graph, MODEL_WLA);
        const double least = oracle_least_cost(graph, MODEL_WLA);
        assert_same(bound_by(&bound_split, &request).value, least);
        graph_free(graph);
    }
}

TEST(the_three_chains_have_the_bounds_of_the_manual)
{
    struct graph *graph = graph_of(THREE_CHAINS);
    const struct request request = request_for(graph, MODEL_WSC);
    assert_same(bound_by(&bound_split, &request).value, 78);
    assert_same(bound_by(&bound_pairwise, &request).value, 109);
    assert_same(bound_by(&bound_split_tuned, &request).value, 88); /* no shares give more */
    graph_free(graph);
}

TEST(an_item_is_held_through_the_work_between_and_the_queue_at_a_join)
{
    struct graph *between = graph_of("a:1:10 b:2:0 c:3:0 d:4:0 a>d a~b b~c c~d");
    struct graph *join = graph_of("a:1:3 b:2:2 c:3:1 d:1:0 a>d b>d c>d");
    assert_same(bound_held_value(between, MODEL_WSC), 60);
    assert_same(bound_held_value(join, MODEL_WSC), 3 * 1 + 2 * 3 + 1 * 6);
    graph_free(between);
    graph_free(join);
}

TEST(a_graph_too_large_for_the_effort_gets_a_true_bound_by_stretches)
{
    struct graph *graph = generated("dag", 1500, 40, 1);
    struct request request = request_for(graph, MODEL_WLA);
    request.effort = 0.02;
    const struct bound bound = bound_by(&bound_pairwise, &request);
    struct result good = result_of(&algorithm_auto, &request);
    assert_false(bound.complete);
    assert_true(bound.value > bound_held_value(graph, MODEL_WLA));
    assert_true(bound.value <= good.totals.cost);
    result_free(&good);
    graph_free(graph);
}

TEST(the_table_gives_what_pays_and_a_notice_for_what_was_asked_in_vain)
{
    struct graph *graph = generated("dag", 100, 40, 1);
    const struct request request = request_for(graph, MODEL_WSC);
    struct bounds bounds = bounds_compute(&request, bound_find("split"));
    assert_ptr_equal(bounds.entries[0].method, &bound_held);
    assert_ptr_equal(bounds.entries[1].method, bound_find("spreading"));
    assert_ptr_equal(bounds.entries[2].method, bound_find("wavefront"));
    assert_ptr_equal(bounds.entries[3].method, &bound_pairwise);
    assert_true(bounds.best >= bounds.entries[3].value && bounds.peak > 0);
    assert_string_equal(
        text_string(&bounds.notices),
        "no split bound: it needs a tree or a series-parallel graph; use pairwise\n");
    bounds_free(&bounds);
    graph_free(graph);
}

TEST(a_stop_before_the_start_still_leaves_a_bound)
{
    struct graph *graph = graph_of(THREE_CHAINS);
    struct monitor monitor;
    monitor_init(&monitor);
    monitor.stop = true;
    struct request request = request_for(graph, MODEL_WSC);
    request.monitor = &monitor;
    struct bounds bounds = bounds_compute(&request, NULL);
    assert_in_range(bounds.best, 1, 111);
    assert_in_range(bound_by(&bound_pairwise, &request).value, 0, 111);
    bounds_free(&bounds);
    monitor_free(&monitor);
    graph_free(graph);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(no_bound_is_above_the_optimum_at_any_effort),
        cmocka_unit_test(the_profile_bound_stays_true_when_it_branches_to_the_end),
        cmocka_unit_test(the_profile_bound_comes_close_to_the_optimum_of_narrow_graphs),
        cmocka_unit_test(on_a_stencil_the_profile_bound_is_far_above_the_pairwise_one),
        cmocka_unit_test(without_shared_data_split_is_the_optimum),
        cmocka_unit_test(the_three_chains_have_the_bounds_of_the_manual),
        cmocka_unit_test(an_item_is_held_through_the_work_between_and_the_queue_at_a_join),
        cmocka_unit_test(a_graph_too_large_for_the_effort_gets_a_true_bound_by_stretches),
        cmocka_unit_test(the_table_gives_what_pays_and_a_notice_for_what_was_asked_in_vain),
        cmocka_unit_test(a_stop_before_the_start_still_leaves_a_bound),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
