#include "algo/bound/wavefront.h"
#include "algo/bound/least_cut.h"
#include "algo/bound/tiling.h"
#include "support/graphs.h"
#include "support/oracle.h"
#include "support/test.h"
#include "support/trials.h"

#define MOST 11

/* Plain, wide and rough graphs in turn. */
static struct graph *any_graph(struct random *random, size_t round)
{
    const size_t tasks = 1 + random_below(random, MOST);
    return round % 3 == 0 ? rough_graph(random, MOST) : random_wide_graph(random, SHAPE_DAG, tasks);
}

/* Whether some order has started just these tasks while `task` runs. */
static bool is_moment_of(const struct graph *graph, const bool *started, size_t task)
{
    bool possible = started[task];
    for (size_t i = 0; i < graph->edge_count; i++) {
        const struct edge edge = graph->edges[i];
        possible &= !started[edge.to] || (started[edge.from] && edge.from != task);
    }
    return possible;
}

static void least_by_trying_all(const struct graph *graph, enum model model, double *least)
{
    for (size_t task = 0; task < graph->task_count; task++)
        least[task] = INFINITY;
    for (size_t set = 0; set < (size_t)1 << graph->task_count; set++) {
        bool started[MOST];
        for (size_t task = 0; task < graph->task_count; task++)
            started[task] = set >> task & 1;
        for (size_t task = 0; task < graph->task_count; task++)
            if (is_moment_of(graph, started, task))
                least[task] = fmin(least[task], oracle_memory_during(graph, model, started, task));
    }
}

TEST(the_least_cut_of_a_task_is_the_least_memory_that_it_can_run_with)
{
    struct random random = {1};
    size_t rules[2] = {0};
    for (size_t round = 0; round < 600; round++) {
        struct graph *graph = random_wide_graph(&random, SHAPE_DAG, 1 + round % 10);
        const struct request request = request_for(graph, round / 10 % MODEL_COUNT);
        struct wavefront wavefront = wavefront_of(&request);
        double least[MOST];
        least_by_trying_all(graph, request.model, least);
        assert_true(wavefront.exact);
        for (size_t task = 0; task < graph->task_count; task++) {
            struct least_cut cut;
            REQUIRE(least_cut_at(&request, task, &cut));
            assert_true(is_moment_of(graph, cut.started, task));
            assert_same(oracle_memory_during(graph, request.model, cut.started, task), least[task]);
            double listed = graph->scratch[task];
            for (size_t i = 0; i < cut.item_count; i++)
                listed += graph->items[request.model].size[cut.items[i]];
            assert_same(listed, least[task]);
            assert_same(cut.memory, least[task]);
            assert_same(wavefront.floor[task], least[task]);
            least_cut_free(&cut);
        }
        rules[graph->free_rule == FREE_AT_END]++;
        wavefront_free(&wavefront);
        graph_free(graph);
    }
    assert_true(rules[0] > 100 && rules[1] > 100);
}

TEST(the_wavefront_is_never_above_the_least_cost_or_peak_at_any_effort)
{
    static const double efforts[] = {1, 1e-5, 3e-6, 1e-6, 1e-9};
    struct random random = {2};
    size_t tight_costs = 0;
    size_t tight_peaks = 0;
    for (size_t round = 0; round < 3000; round++) {
        struct graph *graph = any_graph(&random, round);
        struct request request = request_for(graph, round % MODEL_COUNT);
        request.effort = efforts[round % COUNT_OF(efforts)];
        struct wavefront wavefront = wavefront_of(&request);
        const double cost = oracle_least_cost(graph, request.model);
        const double peak = oracle_least_peak(graph, request.model);
        if (!(wavefront.cost <= cost && wavefront.peak <= peak))
            FAIL_TEST("%.17g and %.17g are above %.17g or %.17g in round %zu", wavefront.cost,
                      wavefront.peak, cost, peak, round);
        tight_costs += cost > 0 && wavefront.cost > 0.9 * cost;
        tight_peaks += peak > 0 && wavefront.peak == peak;
        wavefront_free(&wavefront);
        graph_free(graph);
    }
    assert_true(tight_costs > 1000 && tight_peaks > 1000);
}

TEST(a_tile_and_a_few_neighbours_never_give_more_than_the_least_cut_of_any_of_its_tasks)
{
    struct random random = {3};
    size_t shared = 0;
    for (size_t round = 0; round < 1500; round++) {
        struct graph *graph = random_wide_graph(&random, SHAPE_DAG, 2 + round % 9);
        const struct request request = request_for(graph, round % MODEL_COUNT);
        double least[MOST];
        least_by_trying_all(graph, request.model, least);
        struct budget budget = budget_of_steps(INFINITY);
        struct tiling tiling = tiling_of(graph, graph->topological, round / 2 % 4, &budget);
        struct cutter *cutter = cutter_new(&request);
        for (size_t task = 0; task < graph->task_count; task++) {
            const struct tile tile = tiling.tiles[tiling.tile_of[task]];
            const struct cut_question question = {MOMENT_BETWEEN, tile.first, tile.last,
                                                  2 + random_below(&random, MOST)};
            const double answer = cutter_answer(cutter, question, &budget);
            assert_true(answer + graph->scratch[task] <= least[task]);
            shared += tile.first != tile.last && answer > 0;
        }
        cutter_free(cutter);
        tiling_free(&tiling);
        graph_free(graph);
    }
    assert_true(shared > 500);
}

TEST(a_stopped_request_gets_no_cut_but_true_floors)
{
    struct graph *graph = graph_of(THREE_CHAINS);
    struct monitor monitor;
    monitor_init(&monitor);
    monitor.stop = true;
    struct request request = request_for(graph, MODEL_WSC);
    request.monitor = &monitor;
    struct least_cut cut;
    assert_false(least_cut_at(&request, task_named(graph, "a2"), &cut));
    struct wavefront wavefront = wavefront_of(&request);
    assert_false(wavefront.exact);
    assert_true(wavefront.cost > 0 && wavefront.cost <= 111);
    wavefront_free(&wavefront);
    monitor_free(&monitor);
    graph_free(graph);
}

/* Measured times are never whole, but bytes are. */
TEST(whole_sizes_give_a_whole_bound_on_the_peak_whatever_the_times)
{
    struct graph *graph = graph_of("a:0.3:1000000007 b:0.7:500000003 c:0.1:7 d:0.2:0 "
                                   "a>b a>c b>d c>d free=end");
    const struct request request = request_for(graph, MODEL_WSC);
    struct wavefront wavefront = wavefront_of(&request);
    assert_true(wavefront.peak == floor(wavefront.peak));
    assert_true(wavefront.peak >= 1500000010 &&
                wavefront.peak <= oracle_least_peak(graph, MODEL_WSC));
    wavefront_free(&wavefront);
    graph_free(graph);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_least_cut_of_a_task_is_the_least_memory_that_it_can_run_with),
        cmocka_unit_test(the_wavefront_is_never_above_the_least_cost_or_peak_at_any_effort),
        cmocka_unit_test(
            a_tile_and_a_few_neighbours_never_give_more_than_the_least_cut_of_any_of_its_tasks),
        cmocka_unit_test(whole_sizes_give_a_whole_bound_on_the_peak_whatever_the_times),
        cmocka_unit_test(a_stopped_request_gets_no_cut_but_true_floors),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
