#include "schedule/schedule.h"
#include "support/graphs.h"
#include "support/oracle.h"
#include "support/test.h"

static void check_against_definitions(const struct schedule *schedule, enum model model)
{
    const struct graph *graph = schedule->graph;
    const struct items *items = &graph->items[model];
    const struct profile *profile = &schedule->profile[model];
    bool *started = NEW(bool, graph->task_count);
    double peak = 0;
    for (size_t step = 0; step < graph->task_count; step++) {
        started[schedule->order[step]] = true;
        const double memory = oracle_memory_during(graph, model, started, schedule->order[step]);
        assert_same(profile->held[step], oracle_memory(graph, model, started));
        assert_same(profile->memory[step], memory);
        peak = fmax(peak, memory);
        double cut = graph->scratch[schedule->order[step]];
        for (size_t item = 0; item < items->count; item++)
            cut += schedule_holds(schedule, model, item, step) ? items->size[item] : 0;
        assert_same(cut, memory);
    }
    double by_item = 0;
    for (size_t task = 0; task < graph->task_count; task++)
        by_item += graph->scratch[task] * graph->time[task];
    for (size_t item = 0; item < items->count; item++)
        by_item += schedule_item_cost(schedule, model, item);
    const double cost = oracle_cost(graph, model, schedule->order);
    assert_same(profile->totals.cost, cost);
    assert_same(by_item, cost);
    assert_same(order_totals(graph, model, schedule->order).cost, cost);
    assert_same(profile->totals.peak, peak);
    assert_same(profile->memory[profile->totals.peak_step], peak);
    assert_same(profile->totals.average * graph->makespan, cost);
    free(started);
}

TEST(random_orders_score_as_the_definitions_say)
{
    struct random random = {1};
    for (size_t round = 0; round < 6000; round++) {
        struct graph *graph = (round < 3000 ? random_graph : random_wide_graph)(
            &random, round % (SHAPE_DAG + 1), 1 + round % 30);
        size_t *order = random_order(&random, graph);
        assert_true(order_is_valid(graph, order));
        struct schedule schedule;
        schedule_init(&schedule, graph, order);
        check_against_definitions(&schedule, MODEL_WSC);
        check_against_definitions(&schedule, MODEL_WLA);
        schedule_free(&schedule);
        free(order);
        graph_free(graph);
    }
}

TEST(totals_so_far_include_the_current_task)
{
    struct graph *graph = graph_of(THREE_CHAINS);
    size_t *order = order_of(graph, THREE_CHAINS_ORDER);
    struct schedule schedule;
    schedule_init(&schedule, graph, order);
    assert_same(schedule.profile[MODEL_WSC].cost_so_far[3], 56);
    assert_same(schedule.profile[MODEL_WLA].cost_so_far[3], 98);
    assert_same(schedule.profile[MODEL_WSC].totals.cost, 111);
    assert_same(schedule.profile[MODEL_WLA].totals.cost, 153);
    assert_same(oracle_least_cost(graph, MODEL_WSC), 111);
    schedule_free(&schedule);
    free(order);
    graph_free(graph);
}

TEST(inputs_results_and_scratch_are_held_as_the_rule_for_freeing_says)
{
    struct graph *at_end =
        graph_of("free=end x=4 y=2 z=1! f:2:0:8 g:3 h:5 x>f f>y y>g y>h g>z z>h");
    struct graph *at_start = graph_with_free_rule(at_end, FREE_AT_START);
    const size_t order[] = {0, 1, 2};
    assert_same(order_totals(at_end, MODEL_WSC, order).cost, 14 * 2 + 3 * 3 + 3 * 5);
    assert_same(order_totals(at_end, MODEL_WLA, order).cost, 16 * 2 + 5 * 3 + 3 * 5);
    assert_same(order_totals(at_start, MODEL_WSC, order).cost, 10 * 2 + 3 * 3 + 1 * 5);
    assert_same(order_totals(at_start, MODEL_WSC, order).peak, 10);
    assert_string_equal(item_name(at_start, MODEL_WLA, 2), "y");
    graph_free(at_start);
    graph_free(at_end);
}

TEST(a_short_life_after_a_very_long_task_keeps_its_length)
{
    struct graph *graph = graph_of("long:1e17 a:3:5 b:1 a>b");
    struct schedule schedule;
    schedule_init(&schedule, graph, graph->topological);
    assert_true(schedule_item_cost(&schedule, MODEL_WSC, 0) == 15);
    schedule_free(&schedule);
    graph_free(graph);
}

TEST(a_tiny_item_outlives_a_huge_one_and_memory_ends_at_zero)
{
    struct graph *graph = graph_of("a:1:0.1 b:1:1e20 c:1:0 d:1:0 a>d b>c c~d");
    struct schedule schedule;
    schedule_init(&schedule, graph, graph->topological);
    assert_true(schedule.profile[MODEL_WSC].memory[2] == 0.1);
    assert_true(schedule.profile[MODEL_WSC].memory[3] == 0);
    schedule_free(&schedule);
    graph_free(graph);
}

TEST(repeats_strangers_and_broken_dependencies_are_invalid)
{
    struct graph *graph = graph_of("a:1:1 b:1:1 c:1:1 a~b");
    assert_true(order_is_valid(graph, (size_t[]){2, 0, 1}));
    assert_false(order_is_valid(graph, (size_t[]){1, 0, 2}));
    assert_false(order_is_valid(graph, (size_t[]){0, 1, 1}));
    assert_false(order_is_valid(graph, (size_t[]){0, 1, 3}));
    graph_free(graph);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(random_orders_score_as_the_definitions_say),
        cmocka_unit_test(totals_so_far_include_the_current_task),
        cmocka_unit_test(inputs_results_and_scratch_are_held_as_the_rule_for_freeing_says),
        cmocka_unit_test(a_short_life_after_a_very_long_task_keeps_its_length),
        cmocka_unit_test(a_tiny_item_outlives_a_huge_one_and_memory_ends_at_zero),
        cmocka_unit_test(repeats_strangers_and_broken_dependencies_are_invalid),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
