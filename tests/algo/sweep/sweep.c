#include "algo/sweep/sweep.h"
#include "algo/auto/auto.h"
#include "algo/bound/wavefront.h"
#include "algo/sweep/blend.h"
#include "algo/sweep/growth.h"
#include "algo/sweep/loops.h"
#include "algo/sweep/rankings.h"
#include "base/sort.h"
#include "graph/generate.h"
#include "support/graphs.h"
#include "support/oracle.h"
#include "support/patterns.h"
#include "support/test.h"
#include "support/trials.h"

static struct hypergraph whole_of(const struct graph *graph, enum model model, const size_t *order)
{
    struct working_order working = working_order_of(graph, model, order);
    const struct hypergraph whole = hypergraph_of(&working, (struct window){0, graph->task_count});
    working_order_free(&working);
    return whole;
}

/* Fails unless the order of the hypergraph is valid for the graph, and scored as the oracle does.
 */
static void assert_sound(const struct graph *graph, enum model model,
                         const struct hypergraph *whole, const size_t *numbering,
                         const size_t *order)
{
    size_t *tasks = NEW(size_t, whole->count);
    for (size_t step = 0; step < whole->count; step++)
        tasks[step] = numbering[order[step]];
    assert_true(order_is_valid(graph, tasks));
    const struct score score = hypergraph_score(whole, order);
    assert_same(score.cost, oracle_cost(graph, model, tasks));
    assert_same(score.peak, oracle_peak(graph, model, tasks));
    free(tasks);
}

TEST(any_ranking_grows_into_a_valid_order_and_any_two_blend_into_one)
{
    struct random random = {1};
    for (size_t round = 0; round < 700; round++) {
        struct graph *graph = random_wide_graph(&random, SHAPE_DAG, 1 + round % 61);
        const enum model model = random_below(&random, MODEL_COUNT);
        size_t *numbering = random_order(&random, graph);
        struct hypergraph whole = whole_of(graph, model, numbering);
        size_t *ranking = indices_up_to(whole.count);
        size_t *grown[2];
        for (size_t i = 0; i < 2; i++) {
            const struct growth_rule rule = {round % DEMAND_COUNT, i == 1, random_below(&random, 2),
                                             random_unit(&random) - 0.2};
            struct budget budget = budget_of_steps(INFINITY);
            random_shuffle(&random, ranking, whole.count);
            grown[i] = growth_order(&whole, ranking, rule, INFINITY, &budget);
            assert_sound(graph, model, &whole, numbering, grown[i]);
        }
        size_t *blend = blend_orders(&whole, grown[0], grown[1], round % 2);
        assert_sound(graph, model, &whole, numbering, blend);
        free(blend);
        size_t *splice = splice_orders(whole.count, grown[0], grown[1]);
        assert_sound(graph, model, &whole, numbering, splice);
        free(splice);
        struct budget budget = budget_of_steps(INFINITY);
        size_t *loops = loops_order(&whole, ranking, round % 2, &budget);
        assert_non_null(loops);
        assert_sound(graph, model, &whole, numbering, loops);
        free(loops);
        free(grown[0]);
        free(grown[1]);
        free(ranking);
        free(numbering);
        hypergraph_free(&whole);
        graph_free(graph);
    }
}

TEST(a_window_has_the_memory_that_its_steps_have_in_the_whole_in_any_order)
{
    struct random random = {2};
    for (size_t round = 0; round < 500; round++) {
        struct graph *graph = random_wide_graph(&random, SHAPE_DAG, 2 + round % 40);
        struct hypergraph whole = whole_of(graph, round % MODEL_COUNT, graph->topological);
        size_t *order = indices_up_to(whole.count);
        struct working_order working =
            working_order_of(graph, round % MODEL_COUNT, graph->topological);
        const size_t from = random_below(&random, whole.count);
        const struct window window = {from, from + 1 + random_below(&random, whole.count - from)};
        struct hypergraph part = hypergraph_of(&working, window);
        size_t *ranking = indices_up_to(part.count);
        random_shuffle(&random, ranking, part.count);
        struct budget budget = budget_of_steps(INFINITY);
        size_t *places =
            round % 3 ? growth_order(&part, ranking, (struct growth_rule){0}, INFINITY, &budget)
                      : loops_order(&part, ranking, false, &budget);
        for (size_t i = 0; i < part.count; i++)
            order[from + i] = from + places[i];
        assert_sound(graph, round % MODEL_COUNT, &whole, graph->topological, order);
        const struct score inner = hypergraph_score(&part, places);
        for (size_t i = 0; i < part.count; i++)
            places[i] = graph->topological[from + places[i]];
        working_order_rearrange(&working, window, places);
        assert_same(inner.cost, working_order_score(&working, window).cost);
        assert_same(inner.peak, working_order_score(&working, window).peak);
        working_order_free(&working);
        free(places);
        free(ranking);
        free(order);
        hypergraph_free(&part);
        hypergraph_free(&whole);
        graph_free(graph);
    }
}

TEST(the_fiedler_vector_runs_along_a_long_strip)
{
    for (uint64_t seed = 0; seed < 4; seed++) {
        struct totals by_hand;
        struct graph *graph = shuffled_pattern("table", 3000, 10, seed, &by_hand);
        struct hypergraph whole = whole_of(graph, MODEL_WSC, graph->topological);
        struct random random = {seed};
        struct budget budget = budget_of_steps(INFINITY);
        struct embedding embedding = embedding_of(&whole, &random, &budget);
        size_t *ranking = ranking_along(&embedding, 0, false);
        /* The depth of a cell is its row plus its column. */
        size_t *depth = NEW(size_t, whole.count);
        for (size_t task = 0; task < whole.count; task++)
            FOR_EACH (before, whole.predecessors, task)
                depth[task] = max_size(depth[task], depth[before] + 1);
        for (size_t i = 0; i < whole.count; i++)
            assert_true(fabs((double)depth[ranking[i]] - 5 - (double)i / 10) < 12);
        free(depth);
        free(ranking);
        embedding_free(&embedding);
        hypergraph_free(&whole);
        graph_free(graph);
    }
}

static struct totals totals_by(const struct algorithm *algorithm, const struct request *request)
{
    struct result result = result_of(algorithm, request);
    const struct totals totals = result.totals;
    result_free(&result);
    return totals;
}

TEST(on_every_shuffled_pattern_auto_is_as_good_as_the_loops)
{
    for (const struct generator *pattern = generators; pattern < generators + generator_count;
         pattern++) {
        if (!pattern->program)
            continue;
        struct totals by_hand;
        struct graph *graph = shuffled_pattern(pattern->name, 1200, 0, 1, &by_hand);
        struct request request = request_for(graph, MODEL_WSC);
        request.effort = 0.03;
        const double ratio = totals_by(&algorithm_auto, &request).cost / by_hand.cost;
        if (ratio > 1.02)
            FAIL_TEST("%s costs %.3f times its hand order", pattern->name, ratio);
        graph_free(graph);
    }
}

TEST(on_butterflies_every_shuffle_beats_the_recursion_alike)
{
    double least = INFINITY;
    double most = 0;
    for (uint64_t seed = 1; seed <= 5; seed++) {
        struct totals by_hand;
        struct graph *graph = shuffled_pattern("fft", 2304, 0, seed, &by_hand);
        const struct request request = request_for(graph, MODEL_WSC);
        const double ratio = totals_by(&algorithm_sweep, &request).cost / by_hand.cost;
        least = fmin(least, ratio);
        most = fmax(most, ratio);
        graph_free(graph);
    }
    assert_true(most < 0.95);
    assert_true(most < 1.02 * least);
}

TEST(on_a_square_grid_a_sweep_beats_the_rows_and_the_cores_change_nothing)
{
    struct totals by_hand;
    struct graph *graph = shuffled_pattern("table", 1600, 40, 2, &by_hand);
    struct request request = request_for(graph, MODEL_WSC);
    request.threads = 1;
    struct result alone = result_of(&algorithm_sweep, &request);
    request.threads = 3;
    struct result together = result_of(&algorithm_sweep, &request);
    assert_true(alone.totals.cost < 0.92 * by_hand.cost);
    assert_memory_equal(alone.order, together.order, graph->task_count * sizeof(size_t));
    result_free(&alone);
    result_free(&together);
    graph_free(graph);
}

TEST(a_cap_that_the_loops_meet_is_met)
{
    static const char *const names[] = {"halo", "stencil", "table", "pipeline", "matmul"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        struct totals by_hand;
        struct graph *graph = shuffled_pattern(names[i], 450, 12, i, &by_hand);
        struct request request = request_for(graph, MODEL_WSC);
        request.effort = 0.2;
        request.max_peak = by_hand.peak;
        assert_true(totals_by(&algorithm_auto, &request).peak <= by_hand.peak);
        graph_free(graph);
    }
}

/* A filter as dask runs it: each neighbour is read through a view, which keeps its whole chunk, and
 * the last task needs room. `rows` gets the order by rows; the graph lists its tasks at random. */
static struct graph *filter_with_views(size_t height, size_t width, uint64_t seed,
                                       struct totals *rows)
{
    const size_t chunks = height * width;
    const size_t count = 3 * chunks + (3 * height - 2) * (3 * width - 2);
    struct random random = {seed};
    struct builder builder = {.free_rule = FREE_AT_END};
    size_t *order = indices_up_to(count);
    size_t *chunk = alloc_indices(chunks, NONE);
    random_shuffle(&random, order, count);
    for (size_t task = 0; task < count; task++)
        builder_add_task(&builder, NULL, NULL, 1 + (double)random_below(&random, 9), 0);
    const size_t *next = order;
    for (size_t at = 0; at < chunks; at++) {
        size_t near[9];
        size_t views[9];
        size_t found = 0;
        for (size_t other = 0; other < chunks; other++) {
            if (other / width + 1 - at / width > 2 || other % width + 1 - at % width > 2)
                continue;
            if (chunk[other] == NONE)
                chunk[other] = builder_add_node(
                    &builder, (struct node_facts){.size = 1000, .producer = *next++});
            builder_add_reading(&builder, near[found] = chunk[other], views[found] = *next++);
            found++;
        }
        const size_t join = *next++;
        for (size_t i = 0; i < found; i++) {
            builder_add_control_edge(&builder, views[i], join);
            builder_add_reading(&builder, near[i], join);
        }
        const struct node_facts joined = {.size = 1040, .producer = join};
        builder_add_reading(&builder, builder_add_node(&builder, joined), *next);
        builder_detail_task(&builder, *next++, 3000, NULL, NULL);
    }
    struct graph *graph = builder_finish(&builder, NULL);
    assert_true(next == order + count && order_is_valid(graph, order));
    *rows = order_totals(graph, MODEL_WSC, order);
    free(order);
    free(chunk);
    return graph;
}

TEST(on_a_filter_with_views_loops_find_the_rows_from_any_ranking)
{
    for (uint64_t seed = 0; seed < 12; seed++) {
        struct totals rows;
        struct graph *graph = filter_with_views(8 + seed % 3 * 4, 8, seed, &rows);
        struct hypergraph whole = whole_of(graph, MODEL_WSC, graph->topological);
        size_t *ranking = indices_up_to(whole.count);
        random_shuffle(&(struct random){seed}, ranking, whole.count);
        double least = INFINITY;
        for (size_t across = 0; across < 2; across++) {
            struct budget budget = budget_of_steps(INFINITY);
            size_t *order = loops_order(&whole, ranking, across, &budget);
            assert_sound(graph, MODEL_WSC, &whole, graph->topological, order);
            least = fmin(least, hypergraph_score(&whole, order).peak);
            free(order);
        }
        assert_true(least <= rows.peak);
        free(ranking);
        hypergraph_free(&whole);
        graph_free(graph);
    }
}

TEST(on_a_filter_with_views_a_sweep_meets_the_peak_of_the_rows)
{
    struct totals rows;
    struct graph *graph = filter_with_views(24, 24, 1, &rows);
    struct request request = request_for(graph, MODEL_WSC);
    request.effort = 0.02;
    request.goal = GOAL_PEAK;
    assert_true(totals_by(&algorithm_sweep, &request).peak <= rows.peak);
    graph_free(graph);
}

TEST(the_goal_peak_never_ends_higher_than_the_default)
{
    struct random random = {3};
    size_t lower = 0;
    for (size_t round = 0; round < 24; round++) {
        struct graph *graph =
            round % 2 ? random_wide_graph(&random, SHAPE_DAG, 70) : generated("dag", 70, 55, round);
        struct request request = request_for(graph, round / 2 % MODEL_COUNT);
        request.effort = 0.002;
        const double usual = totals_by(&algorithm_auto, &request).peak;
        request.goal = GOAL_PEAK;
        struct result result = result_of(&algorithm_auto, &request);
        assert_true(result.totals.peak <= usual);
        assert_true(result.peak_bound > 0 ? result.peak_bound <= result.totals.peak : usual == 0);
        lower += result.totals.peak < usual;
        result_free(&result);
        graph_free(graph);
    }
    assert_true(lower >= 4);
}

TEST(on_a_long_table_the_wavefront_proves_the_loops_nearly_best)
{
    struct totals by_hand;
    struct graph *graph = shuffled_pattern("table", 6000, 20, 1, &by_hand);
    struct request request = request_for(graph, MODEL_WSC);
    request.effort = 0.02;
    struct wavefront wavefront = wavefront_of(&request);
    assert_false(wavefront.exact);
    assert_true(wavefront.cost > 0.8 * by_hand.cost && wavefront.cost <= by_hand.cost);
    assert_true(wavefront.peak > 0.9 * by_hand.peak && wavefront.peak <= by_hand.peak);
    wavefront_free(&wavefront);
    graph_free(graph);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(any_ranking_grows_into_a_valid_order_and_any_two_blend_into_one),
        cmocka_unit_test(a_window_has_the_memory_that_its_steps_have_in_the_whole_in_any_order),
        cmocka_unit_test(the_fiedler_vector_runs_along_a_long_strip),
        cmocka_unit_test(on_every_shuffled_pattern_auto_is_as_good_as_the_loops),
        cmocka_unit_test(on_butterflies_every_shuffle_beats_the_recursion_alike),
        cmocka_unit_test(on_a_square_grid_a_sweep_beats_the_rows_and_the_cores_change_nothing),
        cmocka_unit_test(a_cap_that_the_loops_meet_is_met),
        cmocka_unit_test(on_a_filter_with_views_loops_find_the_rows_from_any_ranking),
        cmocka_unit_test(on_a_filter_with_views_a_sweep_meets_the_peak_of_the_rows),
        cmocka_unit_test(the_goal_peak_never_ends_higher_than_the_default),
        cmocka_unit_test(on_a_long_table_the_wavefront_proves_the_loops_nearly_best),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
