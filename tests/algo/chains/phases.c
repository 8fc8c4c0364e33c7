#include "algo/chains/phases.h"
#include "algo/chains/cut_heuristics.h"
#include "algo/chains/split_point.h"
#include "support/graphs.h"
#include "support/oracle.h"
#include "support/test.h"

#include <string.h>

typedef void check_fn(const struct phases *phases, struct random *random);

static void on_random_graphs(size_t rounds, size_t most_tasks, check_fn *check)
{
    struct random random = {rounds};
    size_t checked = 0;
    for (size_t round = 0; round < rounds; round++) {
        struct graph *graph = random_graph(&random, round % 2 ? SHAPE_K_CHAIN : SHAPE_PUMPKIN,
                                           1 + random_below(&random, most_tasks));
        struct phases phases;
        if (phases_find(graph, &phases, NULL)) {
            check(&phases, &random);
            phases_free(&phases);
            checked++;
        }
        graph_free(graph);
    }
    assert_true(checked > rounds / 2);
}

static struct cut random_cut(const struct phases *phases, struct random *random)
{
    size_t *order = random_order(random, phases->lanes.graph);
    const struct cut cut = phases_cut_of(phases, order);
    free(order);
    return cut;
}

/* The least cost over the lengths of the chains from `chain` on. */
static double least_over_cuts(const struct phases *phases, struct cut *cut, size_t chain,
                              bool compressed)
{
    if (chain == phases->lanes.chains.count)
        return phases_cut_cost(phases, cut);
    if (chain == cut->last_chain)
        return least_over_cuts(phases, cut, chain + 1, compressed);
    const size_t shortest = phases_shortest(phases, chain);
    const size_t places = compressed ? phases_place_count(phases, chain)
                                     : lanes_length(&phases->lanes, chain) + 1 - shortest;
    double least = INFINITY;
    for (size_t place = 0; place < places; place++) {
        cut->length[chain] =
            compressed ? phases_place_length(phases, chain, place) : shortest + place;
        least = fmin(least, least_over_cuts(phases, cut, chain + 1, compressed));
    }
    return least;
}

static void check_best_cut(const struct phases *phases, struct random *random)
{
    const bool compressed = random_below(random, 2);
    struct cut cut = cut_new(&phases->lanes);
    double least = INFINITY;
    for (size_t chain = 0; chain < phases->lanes.chains.count; chain++)
        if (phases_set_last(phases, &cut, chain))
            least = fmin(least, least_over_cuts(phases, &cut, 0, compressed));
    assert_same(least, oracle_least_cost(phases->lanes.graph, MODEL_WSC));
    cut_free(&cut);
}

TEST(the_best_cut_is_the_optimum_before_and_after_compression)
{
    on_random_graphs(3000, 11, check_best_cut);
}

static void check_split(const struct phases *phases, struct random *random)
{
    const struct graph *graph = phases->lanes.graph;
    size_t *order = random_order(random, graph);
    const struct phase_costs costs = phases_costs(phases, order);
    struct schedule schedule;
    schedule_init(&schedule, graph, order);
    const size_t item = *lists_at(graph->items[MODEL_WSC].outputs, order[0]);
    const struct profile *profile = &schedule.profile[MODEL_WSC];
    assert_int_equal(costs.last_step, profile->freed_at[item]);
    assert_same(costs.root_data, schedule_item_cost(&schedule, MODEL_WSC, item));
    assert_same(costs.root_data + costs.phase_1, profile->cost_so_far[costs.last_step]);
    assert_same(costs.root_data + costs.phase_1 + costs.phase_2, costs.total);
    assert_same(costs.total, oracle_cost(graph, MODEL_WSC, order));
    schedule_free(&schedule);
    free(order);
}

TEST(root_data_and_the_two_phases_add_up_to_the_cost_of_any_order)
{
    on_random_graphs(2000, 30, check_split);
}

static void check_order_through_cut(const struct phases *phases, struct random *random)
{
    const struct graph *graph = phases->lanes.graph;
    size_t *order = random_order(random, graph);
    struct cut cut = phases_cut_of(phases, order);
    struct cut_order through = cut_order_best(&phases->lanes, &cut);
    REQUIRE(order_is_valid(graph, through.order));
    struct cut again = phases_cut_of(phases, through.order);
    assert_int_equal(again.last_chain, cut.last_chain);
    assert_memory_equal(again.length, cut.length, phases->lanes.chains.count * sizeof(size_t));
    assert_true(oracle_cost(graph, MODEL_WSC, through.order) <=
                oracle_cost(graph, MODEL_WSC, order));
    for (size_t i = 0, step = 1; i < through.block_count; step += through.blocks[i++].count) {
        assert_int_equal(through.blocks[i].tasks[0], through.order[step]);
        assert_int_equal(through.block_start[step + through.blocks[i].count - 1], step);
        assert_int_equal(i < through.blocks_before, step <= through.cut_step);
    }
    cut_free(&again);
    cut_order_free(&through);
    cut_free(&cut);
    free(order);
}

TEST(the_best_order_through_a_cut_has_that_cut_and_beats_any_other_that_does)
{
    on_random_graphs(2001, 20, check_order_through_cut);
}

static void check_last_head(const struct phases *phases, struct random *random)
{
    struct cut cut = random_cut(phases, random);
    double least = INFINITY;
    for (size_t chain = 0; chain < phases->lanes.chains.count; chain++) {
        struct cut tried = cut_copy(&phases->lanes, &cut);
        if (phases_set_last(phases, &tried, chain))
            least = fmin(least, phases_cut_cost(phases, &tried));
        cut_free(&tried);
    }
    assert_true(phases_choose_last(phases, &cut, NONE));
    assert_same(phases_cut_cost(phases, &cut), least);
    cut_free(&cut);
}

TEST(the_chosen_last_head_is_the_cheapest)
{
    on_random_graphs(3000, 30, check_last_head);
}

static void check_trace(const struct phases *phases, struct random *random)
{
    struct request request = request_for(phases->lanes.graph, MODEL_WSC);
    request.seed = random_next(random);
    request.draws = 20;
    struct search_trace trace = search_trace_of(&algorithm_local_search, &request, phases);
    double best = trace.start_cost;
    for (size_t move = 0; move < trace.count; move++) {
        struct cut tried = search_trace_cut(phases, &trace, move, false);
        struct cut kept = search_trace_cut(phases, &trace, move, true);
        assert_same(phases_cut_cost(phases, &tried), trace.moves[move].cost);
        assert_int_equal(trace.moves[move].accepted, trace.moves[move].cost < best);
        best = fmin(best, trace.moves[move].cost);
        assert_same(phases_cut_cost(phases, &kept), best);
        cut_free(&tried);
        cut_free(&kept);
    }
    struct result result;
    REQUIRE(algorithm_run(&algorithm_local_search, &request, &result, NULL));
    assert_same(result.totals.cost, best);
    result_free(&result);
    search_trace_free(&trace);
}

TEST(the_trace_replays_local_search)
{
    on_random_graphs(300, 30, check_trace);
}

TEST(enough_draws_find_the_optimum_of_three_chains_without_claiming_it)
{
    struct graph *graph = graph_of(THREE_CHAINS);
    const struct request request = request_for(graph, MODEL_WSC);
    struct result result;
    REQUIRE(algorithm_run(&algorithm_random_cut, &request, &result, NULL));
    assert_same(result.totals.cost, 111);
    const size_t split = split_point_find(graph, MODEL_WSC, result.order, &result.findings);
    assert_int_equal(result.order[split], task_named(graph, "a1"));
    assert_false(result.optimal);
    result_free(&result);
    graph_free(graph);
}

TEST(compression_lists_its_joins_and_leaves_fewer_cuts)
{
    struct graph *graph = graph_of(THREE_CHAINS);
    struct phases phases;
    REQUIRE(phases_find(graph, &phases, NULL));
    struct block blocks[2];
    struct join joins[2];
    assert_int_equal(lanes_blocks(&phases.lanes, 2, 1, 3, blocks, joins), 1);
    assert_int_equal(joins[0].earlier.tasks[0], task_named(graph, "c2"));
    assert_int_equal(joins[0].later.tasks[0], task_named(graph, "c3"));
    assert_int_equal(joins[0].reason, JOIN_BETTER_RATIO);
    assert_string_equal(cut_count_text(phases_count_cuts(&phases, false)).text, "18");
    assert_string_equal(cut_count_text(phases_count_cuts(&phases, true)).text, "12");
    assert_string_equal(cut_count_text((struct cut_count){INFINITY, 399.9999}).text, "1.0e400");
    phases_free(&phases);
    graph_free(graph);
}

TEST(a_graph_without_phases_says_why)
{
    static const char *const cases[][2] = {
        {"s:1:1 a:1:1 t:1 s>a a>t s>t", "from s straight to t"},
        {"s:1:1 a:1 b:1 s~a s~b", "no task reads data from s"},
        {"s:1:1 a:1:1 b:1 c:1 s>a a>b a>c", "a has 2 successors"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct graph *graph = graph_of(cases[i][0]);
        struct phases phases;
        struct error why_not;
        assert_false(phases_find(graph, &phases, &why_not));
        assert_non_null(strstr(why_not.message, cases[i][1]));
        graph_free(graph);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_best_cut_is_the_optimum_before_and_after_compression),
        cmocka_unit_test(root_data_and_the_two_phases_add_up_to_the_cost_of_any_order),
        cmocka_unit_test(the_best_order_through_a_cut_has_that_cut_and_beats_any_other_that_does),
        cmocka_unit_test(the_chosen_last_head_is_the_cheapest),
        cmocka_unit_test(the_trace_replays_local_search),
        cmocka_unit_test(enough_draws_find_the_optimum_of_three_chains_without_claiming_it),
        cmocka_unit_test(compression_lists_its_joins_and_leaves_fewer_cuts),
        cmocka_unit_test(a_graph_without_phases_says_why),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
