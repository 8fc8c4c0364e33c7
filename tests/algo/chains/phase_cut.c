#include "algo/chains/phase_cut.h"
#include "algo/chains/split_point.h"
#include "graph/chains.h"
#include "graph/generate.h"
#include "support/graphs.h"
#include "support/oracle.h"
#include "support/test.h"

#include <string.h>

static struct result solve(const struct graph *graph, double effort)
{
    struct request request = request_for(graph, MODEL_WSC);
    request.effort = effort;
    struct result result;
    struct error error;
    if (!algorithm_run(&algorithm_cuts, &request, &result, &error))
        FAIL_TEST("%s", error.message);
    return result;
}

static void assert_proves(const struct graph *graph, double least)
{
    struct result result = solve(graph, 1);
    assert_true(result.optimal);
    assert_same(result.totals.cost, least);
    result_free(&result);
}

static struct graph *small_graph(struct random *random, size_t most_tasks)
{
    return random_graph(random, random_below(random, 2) ? SHAPE_K_CHAIN : SHAPE_PUMPKIN,
                        1 + random_below(random, most_tasks));
}

/* Frees the graph, and returns one like it whose times and sizes are each multiplied by one of the
 * factors. */
static struct graph *rescaled(struct graph *graph, struct random *random, const double *factors,
                              size_t count)
{
    struct builder builder = builder_from(graph);
    for (size_t task = 0; task < graph->task_count; task++) {
        builder.tasks[task].time *= factors[random_below(random, count)];
        builder.tasks[task].size *= factors[random_below(random, count)];
    }
    graph_free(graph);
    return builder_finish(&builder, NULL);
}

static struct graph *generated(const char *shape, size_t tasks, size_t chains, uint64_t seed)
{
    struct recipe recipe = recipe_for(generator_find(shape));
    recipe.tasks = tasks;
    recipe.chains = chains;
    recipe.max_time = recipe.max_size = seed % 3 ? 1000 : 10;
    recipe.seed = seed;
    return generate(&recipe, NULL);
}

/* A k-chain of `chains` chains, each a copy of one of `kinds` random ones. */
static struct graph *copies(struct random *random, size_t chains, size_t kinds, size_t length)
{
    struct builder builder = {0};
    const uint64_t seed = random_next(random);
    builder_add_task(&builder, NULL, NULL, 1, (double)(1 + random_below(random, 10 * chains)));
    for (size_t chain = 0; chain < chains; chain++) {
        struct random weights = random_stream(seed, random_below(random, kinds));
        for (size_t place = 0, before = 0; place < length; place++) {
            const double time = (double)(1 + random_below(&weights, 20));
            const double size = (double)(1 + random_below(&weights, 20));
            const size_t task = builder_add_task(&builder, NULL, NULL, time, size);
            builder_add_edge(&builder, before, task, 0);
            before = task;
        }
    }
    return builder_finish(&builder, NULL);
}

TEST(small_graphs_get_the_exhaustive_optimum_with_proof)
{
    struct random random = {1};
    for (size_t round = 0; round < 8000; round++) {
        struct graph *graph = small_graph(&random, 13);
        assert_proves(graph, oracle_least_cost(graph, MODEL_WSC));
        graph_free(graph);
    }
}

TEST(fractions_and_totals_past_two_to_the_53_give_no_false_proof)
{
    static const double factors[][3] = {
        {0.1, 0.3, 1.7}, {1e-12, 1, 1e12}, {1, 1e9 + 7, 3e15 + 1}, {1e9 + 7, 1e9 + 8, 1e9 + 9}};
    struct random random = {2};
    size_t proofs = 0;
    for (size_t round = 0; round < 4000; round++) {
        struct graph *graph =
            rescaled(small_graph(&random, 12), &random, factors[round % COUNT_OF(factors)], 3);
        struct result result = solve(graph, 1);
        assert_same(result.totals.cost, oracle_least_cost(graph, MODEL_WSC));
        /* A claim is taken back where an order is cheaper by less than a double can show. */
        assert_true(result.optimal || strstr(text_string(&result.notices), "rounding hid"));
        proofs += result.optimal;
        result_free(&result);
        graph_free(graph);
    }
    assert_in_range(proofs, 3800, 4000);
}

TEST(equal_chains_lose_no_optimum)
{
    struct random random = {3};
    for (size_t round = 0; round < 600; round++) {
        const size_t length = 2 + round % 2;
        struct graph *graph = copies(&random, 12 / length, 1 + round % 3, length);
        assert_proves(graph, oracle_least_cost(graph, MODEL_WSC));
        graph_free(graph);
    }
}

TEST(hundreds_of_equal_chains_are_proven)
{
    struct random random = {4};
    for (size_t round = 0; round < 12; round++) {
        struct graph *graph = copies(&random, 200, 1 + round % 4, 6);
        struct result result = solve(graph, 0.1);
        assert_true(result.optimal);
        result_free(&result);
        graph_free(graph);
    }
}

/* Dynamic programming over how far each chain has got, for graphs past the oracle's 20 tasks. */
static double least_by_progress(const struct graph *graph)
{
    struct chains chains;
    REQUIRE(chains_find(graph, &chains, NULL));
    size_t states = 1;
    for (size_t chain = 0; chain < chains.count; chain++)
        states *= lists_count(chains.tasks, chain) + 1;
    double *least = NEW(double, states);
    bool *started = NEW(bool, graph->task_count);
    started[chains.root] = true;
    least[0] = oracle_memory(graph, MODEL_WSC, started) * graph->time[chains.root];
    for (size_t state = 1; state < states; state++) {
        for (size_t chain = 0, rest = state; chain < chains.count; chain++) {
            const size_t length = lists_count(chains.tasks, chain);
            FOR_EACH (task, chains.tasks, chain)
                started[task] = chains.place_of[task] < rest % (length + 1);
            rest /= length + 1;
        }
        const double memory = oracle_memory(graph, MODEL_WSC, started);
        least[state] = INFINITY;
        for (size_t chain = 0, stride = 1; chain < chains.count; chain++) {
            const size_t places = lists_count(chains.tasks, chain) + 1;
            const size_t done = state / stride % places;
            if (done > 0) {
                const double time = graph->time[lists_at(chains.tasks, chain)[done - 1]];
                least[state] = fmin(least[state], least[state - stride] + memory * time);
            }
            stride *= places;
        }
    }
    const double cost = least[states - 1];
    free(least);
    free(started);
    chains_free(&chains);
    return cost;
}

TEST(graphs_with_more_cuts_get_the_optimum_of_dynamic_programming)
{
    for (uint64_t seed = 0; seed < 40; seed++) {
        struct graph *graph = generated(seed % 2 ? "kchain" : "pumpkin", 24, 7, seed);
        assert_proves(graph, least_by_progress(graph));
        graph_free(graph);
    }
}

TEST(the_three_traps_of_the_printed_paper_are_solved)
{
    static const struct {
        const char *words;
        double least;
    } traps[] = {
        {"s:2:1 a1:8 b1:5 s>a1 s>b1", 7},
        {"s:4:8 a1:2 b1:7:2 b2:9 c1:9:6 c2:5 s>a1 s>b1 s>c1 b1>b2 c1>c2", 200},
        {"s:18:1 a1:38:83 b1:37:92 c1:28:46 c2:15:79 t:26 s>a1 s>b1 s>c1 a1>t b1>t c1>c2 c2>t",
         18117},
    };
    for (size_t i = 0; i < COUNT_OF(traps); i++) {
        struct graph *graph = graph_of(traps[i].words);
        assert_proves(graph, traps[i].least);
        graph_free(graph);
    }
}

static double cost_of(const struct graph *graph, const char *names)
{
    size_t *order = order_of(graph, names);
    REQUIRE(order_is_valid(graph, order));
    const double cost = oracle_cost(graph, MODEL_WSC, order);
    free(order);
    return cost;
}

#define LEMMA_7 "s:1:5 a1:1:9 a2:1 b1:1:1 b2:4 c1:3 s>a1 a1>a2 s>b1 b1>b2 s>c1"
#define LEMMA_9 "s:1:9 a1:1:5 a2:2:2 b1:1:1 b2:2:1 t:1 s>a1 a1>a2 a2>t s>b1 b1>b2 b2>t"

TEST(the_counterexamples_of_the_manual_cost_what_it_says)
{
    static const struct {
        const char *words;
        const char *best;
        double least;
        const char *printed;
        double printed_cost;
    } examples[] = {
        {LEMMA_7, "s a1 a2 b1 c1 b2", 33, "s b1 a1 a2 c1 b2", 35},
        {LEMMA_7, "s a1 a2 b1 c1 b2", 33, "s a1 a2 b1 b2 c1", 50},
        {"s:1:1 a1:1 b1:2 s>a1 s>b1", "s a1 b1", 2, "s b1 a1", 3},
        {"s:1:1 a1:3:1 a2:1:2 b1:1:3 c1:3:2 t:1 s>a1 a1>a2 a2>t s>b1 b1>t s>c1 c1>t",
         "s a1 c1 a2 b1 t", 31, "s a1 a2 c1 b1 t", 32},
        {"s:1:1 a1:2:2 b1:3:2 b2:1:3 t:1 s>a1 a1>t s>b1 b1>b2 b2>t", "s b1 a1 b2 t", 23,
         "s b1 b2 a1 t", 24},
        {LEMMA_9, "s b1 a1 a2 b2 t", 37, "s b1 a1 b2 a2 t", 43},
        {LEMMA_9 " s>t", "s b1 b2 a1 a2 t", 78, "s b1 a1 a2 b2 t", 82},
    };
    for (size_t i = 0; i < COUNT_OF(examples); i++) {
        struct graph *graph = graph_of(examples[i].words);
        assert_proves(graph, examples[i].least);
        assert_same(cost_of(graph, examples[i].best), examples[i].least);
        assert_same(cost_of(graph, examples[i].printed), examples[i].printed_cost);
        graph_free(graph);
    }
}

TEST(the_result_names_its_last_head_and_blocks)
{
    struct graph *graph = graph_of(THREE_CHAINS);
    struct result result = solve(graph, 1);
    size_t *order = order_of(graph, THREE_CHAINS_ORDER);
    assert_memory_equal(result.order, order, graph->task_count * sizeof *order);
    const size_t split = split_point_find(graph, MODEL_WSC, result.order, &result.findings);
    assert_int_equal(result.order[split], task_named(graph, "a1"));
    assert_int_equal(result.findings.block_start[7], 6);
    free(order);
    result_free(&result);
    graph_free(graph);
}

TEST(bounds_hold_wherever_the_effort_runs_out)
{
    static const double factors[] = {1, 1e9 + 7, 0.1};
    struct random random = {5};
    size_t unproven = 0;
    for (uint64_t seed = 0; seed < 90; seed++) {
        struct graph *graph = rescaled(generated(seed % 2 ? "kchain" : "pumpkin", 300, 25, seed),
                                       &random, &factors[seed / 30], 1);
        struct result best = solve(graph, 1);
        assert_true(best.optimal);
        for (int halvings = 10; halvings < 24; halvings++) {
            struct result result = solve(graph, ldexp(1, -halvings));
            assert_true(result.has_bound);
            if (result.optimal)
                assert_same(result.totals.cost, best.totals.cost);
            else
                assert_true(result.lower_bound <= best.totals.cost);
            unproven += !result.optimal;
            result_free(&result);
        }
        result_free(&best);
        graph_free(graph);
    }
    assert_in_range(unproven, 300, 1000);
}

TEST(a_watcher_gets_orders_and_bounds_and_can_stop_the_search)
{
    struct graph *graph = generated("kchain", 1024, 50, 1);
    struct result alone = solve(graph, 1);
    for (int stop = 0; stop < 2; stop++) {
        struct monitor monitor;
        monitor_init(&monitor);
        monitor.stop = stop;
        struct request request = request_for(graph, MODEL_WSC);
        request.monitor = &monitor;
        struct result result;
        REQUIRE(algorithm_run(&algorithm_cuts, &request, &result, NULL));
        assert_int_equal(result.stopped, stop);
        assert_int_equal(result.optimal, !stop);
        if (!stop) {
            const struct progress progress = monitor_read(&monitor);
            assert_memory_equal(result.order, alone.order, graph->task_count * sizeof(size_t));
            assert_same(oracle_cost(graph, MODEL_WSC, monitor.best_order), progress.best_cost);
            assert_true(progress.lower_bound > 0 && progress.lower_bound <= alone.totals.cost);
        }
        result_free(&result);
        monitor_free(&monitor);
    }
    result_free(&alone);
    graph_free(graph);
}

TEST(a_star_ends_with_its_longest_task)
{
    struct graph *graph = generated("kchain", 20001, 20000, 1);
    const size_t root = graph->topological[0];
    double longest = 0;
    FOR_EACH (leaf, graph->successors, root)
        longest = fmax(longest, graph->time[leaf]);
    assert_proves(graph, graph->size[root] * (graph->makespan - longest));
    graph_free(graph);
}

TEST(another_shape_or_model_is_refused_with_a_cure)
{
    struct graph *tree = graph_of("s:1:1 a:1:1 b:1 c:1 s>a a>b a>c");
    struct graph *chains = graph_of(THREE_CHAINS);
    struct error why_not;
    assert_int_equal(algorithm_cuts.fit(tree, MODEL_WSC, &why_not), FIT_NONE);
    assert_non_null(
        strstr(why_not.message, "a has 2 successors, and it is not the first task: use auto"));
    assert_int_equal(algorithm_cuts.fit(chains, MODEL_WLA, &why_not), FIT_NONE);
    assert_non_null(strstr(why_not.message, "use tree"));
    graph_free(tree);
    graph_free(chains);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(small_graphs_get_the_exhaustive_optimum_with_proof),
        cmocka_unit_test(fractions_and_totals_past_two_to_the_53_give_no_false_proof),
        cmocka_unit_test(equal_chains_lose_no_optimum),
        cmocka_unit_test(hundreds_of_equal_chains_are_proven),
        cmocka_unit_test(graphs_with_more_cuts_get_the_optimum_of_dynamic_programming),
        cmocka_unit_test(the_three_traps_of_the_printed_paper_are_solved),
        cmocka_unit_test(the_counterexamples_of_the_manual_cost_what_it_says),
        cmocka_unit_test(the_result_names_its_last_head_and_blocks),
        cmocka_unit_test(bounds_hold_wherever_the_effort_runs_out),
        cmocka_unit_test(a_watcher_gets_orders_and_bounds_and_can_stop_the_search),
        cmocka_unit_test(a_star_ends_with_its_longest_task),
        cmocka_unit_test(another_shape_or_model_is_refused_with_a_cure),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
