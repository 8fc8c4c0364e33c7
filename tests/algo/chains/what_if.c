/* The lists of last heads and of root sizes, against exhaustive search. */
#include "algo/chains/what_if.h"
#include "algo/chains/phase_cut.h"
#include "graph/generate.h"
#include "support/graphs.h"
#include "support/oracle.h"
#include "support/test.h"
#include "support/trials.h"

static struct graph *chains_of(const char *generator, size_t tasks, size_t chains, uint64_t seed)
{
    struct recipe recipe = recipe_for(generator_find(generator));
    recipe.tasks = tasks;
    recipe.chains = chains;
    recipe.seed = seed;
    struct graph *graph = generate(&recipe, NULL);
    REQUIRE(graph);
    return graph;
}

/* Awkward graphs and plain ones by turns; every third has weights in tenths. */
static struct graph *graph_for(struct random *random, size_t round)
{
    const bool pumpkin = round % 2;
    const size_t tasks = 7 + round % 6;
    struct graph *graph =
        round % 4 < 2 ? random_graph(random, pumpkin ? SHAPE_PUMPKIN : SHAPE_K_CHAIN, tasks - 3)
                      : chains_of(pumpkin ? "pumpkin" : "kchain", tasks, 2 + round % 7 / 2, round);
    if (round % 3 > 0)
        return graph;
    struct builder builder = builder_from(graph);
    for (size_t task = 0; task < builder.task_count; task++) {
        builder.tasks[task].time /= 10;
        builder.tasks[task].size /= 10;
    }
    graph_free(graph);
    return builder_finish(&builder, NULL);
}

static void assert_close(double a, double b)
{
    assert_true(fabs(a - b) <= 1e-9 * fmax(1, fabs(b)));
}

/* The same graph, in which a head waits for all the others that read the root's data. */
static struct graph *with_last_head(const struct phases *phases, size_t head)
{
    const struct lanes *lanes = &phases->lanes;
    struct builder builder = builder_from(lanes->graph);
    for (size_t chain = 0; chain < lanes->chains.count; chain++)
        if (phases->lanes.reads_root[chain] && lanes_task(lanes, chain, 0) != head)
            builder_add_control_edge(&builder, lanes_task(lanes, chain, 0), head);
    return builder_finish(&builder, NULL);
}

static struct graph *with_root_size(const struct phases *phases, double size)
{
    struct builder builder = builder_from(phases->lanes.graph);
    builder.tasks[phases->lanes.chains.root].size = size;
    return builder_finish(&builder, NULL);
}

static void check_last_heads(const struct phases *phases)
{
    struct what_ifs heads = what_if_last_heads(phases, NULL);
    assert_int_equal(heads.count, phases->lanes.reader_count);
    for (size_t i = 0; i < heads.count; i++) {
        const struct what_if *head = &heads.list[i];
        struct graph *forced = with_last_head(phases, what_if_last_head(head));
        assert_true(i == 0 || what_if_last_head(head) != what_if_last_head(head - 1));
        assert_true(order_is_valid(forced, head->order));
        assert_close(head->costs.total, oracle_cost(forced, MODEL_WSC, head->order));
        assert_close(head->costs.total, oracle_least_cost(forced, MODEL_WSC));
        graph_free(forced);
    }
    what_ifs_free(&heads);
}

TEST(each_last_head_has_the_least_cost_of_the_orders_that_run_it_last)
{
    struct random random = {1};
    size_t checked = 0;
    for (size_t round = 0; round < 3000; round++) {
        struct graph *graph = round % 5 == 4 ? random_wide_graph(&random, SHAPE_K_CHAIN, 7)
                                             : graph_for(&random, round);
        struct phases phases;
        if (phases_find(graph, &phases, NULL)) {
            check_last_heads(&phases);
            phases_free(&phases);
            checked++;
        }
        graph_free(graph);
    }
    assert_true(checked > 2000);
}

/* The optimum is concave in the size, so an order that is optimal at both ends is so between. */
TEST(each_order_is_optimal_at_both_ends_of_its_range_of_root_sizes)
{
    struct random random = {2};
    size_t changes = 0;
    for (size_t round = 0; round < 2000; round++) {
        struct graph *graph = graph_for(&random, round);
        struct phases phases;
        if (phases_find(graph, &phases, NULL)) {
            struct what_ifs sizes = what_if_root_sizes(&phases, NULL);
            assert_true(sizes.count > 0 && sizes.list[0].from == 0);
            for (size_t i = 0; i < 2 * sizes.count; i++) {
                const size_t end = (i + 1) / 2;
                const double size = end < sizes.count ? sizes.list[end].from : 1e7;
                assert_true(i % 2 == 0 || size > sizes.list[i / 2].from);
                struct graph *resized = with_root_size(&phases, size);
                assert_true(order_is_valid(graph, sizes.list[i / 2].order));
                assert_close(oracle_cost(resized, MODEL_WSC, sizes.list[i / 2].order),
                             oracle_least_cost(resized, MODEL_WSC));
                graph_free(resized);
            }
            changes += sizes.count - 1;
            what_ifs_free(&sizes);
            phases_free(&phases);
        }
        graph_free(graph);
    }
    assert_true(changes > 1500);
}

TEST(on_long_chains_the_best_last_head_is_that_of_the_optimum)
{
    for (uint64_t seed = 0; seed < 10; seed++) {
        struct graph *graph = chains_of(seed % 2 ? "pumpkin" : "kchain", 400, 12, seed);
        const struct request request = request_for(graph, MODEL_WSC);
        struct result best = result_of(&algorithm_cuts, &request);
        struct phases phases;
        REQUIRE(phases_find(graph, &phases, NULL));
        struct what_ifs heads = what_if_last_heads(&phases, NULL);
        double least = INFINITY;
        for (size_t i = 0; i < heads.count; i++)
            least = fmin(least, heads.list[i].costs.total);
        assert_same(least, best.totals.cost);
        what_ifs_free(&heads);
        phases_free(&phases);
        result_free(&best);
        graph_free(graph);
    }
}

TEST(a_list_that_cannot_be_proven_is_empty)
{
    struct graph *graph = chains_of("kchain", 6000, 2000, 1);
    struct phases phases;
    REQUIRE(phases_find(graph, &phases, NULL));
    assert_int_equal(what_if_last_heads(&phases, NULL).count, 0);
    struct monitor monitor;
    monitor_init(&monitor);
    monitor.stop = true;
    assert_int_equal(what_if_root_sizes(&phases, &monitor).count, 0);
    monitor_free(&monitor);
    phases_free(&phases);
    graph_free(graph);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_last_head_has_the_least_cost_of_the_orders_that_run_it_last),
        cmocka_unit_test(each_order_is_optimal_at_both_ends_of_its_range_of_root_sizes),
        cmocka_unit_test(on_long_chains_the_best_last_head_is_that_of_the_optimum),
        cmocka_unit_test(a_list_that_cannot_be_proven_is_empty),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
