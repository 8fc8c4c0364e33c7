#include "schedule/repair.h"
#include "base/sort.h"
#include "schedule/schedule.h"
#include "support/graphs.h"
#include "support/test.h"

enum {
    MOST_TASKS = 10
};

/* The fewest tasks whose removal leaves no task of the list before one of its ancestors. */
static size_t fewest_moves(const struct graph *graph, const size_t *list, size_t count)
{
    unsigned ancestors[MOST_TASKS] = {0};
    for (size_t round = 0; round < graph->task_count; round++)
        for (size_t e = 0; e < graph->edge_count; e++)
            ancestors[graph->edges[e].to] |=
                ancestors[graph->edges[e].from] | 1U << graph->edges[e].from;
    size_t fewest = count;
    for (unsigned removed = 0; removed < 1U << count; removed++) {
        unsigned too_late = 0;
        bool sound = true;
        for (size_t at = 0; at < count; at++) {
            if (removed >> at & 1)
                continue;
            sound &= !(too_late >> list[at] & 1);
            too_late |= ancestors[list[at]];
        }
        if (sound)
            fewest = min_size(fewest, (size_t)__builtin_popcount(removed));
    }
    return fewest;
}

static size_t common_run(const size_t *list, size_t count, const size_t *order, size_t tasks)
{
    size_t table[MOST_TASKS + 1][MOST_TASKS + 1] = {{0}};
    for (size_t i = 0; i < count; i++)
        for (size_t j = 0; j < tasks; j++)
            table[i + 1][j + 1] =
                list[i] == order[j] ? table[i][j] + 1 : max_size(table[i][j + 1], table[i + 1][j]);
    return table[count][tasks];
}

TEST(a_repair_moves_the_fewest_tasks_that_exhaustive_search_finds)
{
    struct random random = {1};
    for (size_t round = 0; round < 3000; round++) {
        const size_t tasks = 1 + random_below(&random, MOST_TASKS);
        struct graph *graph = random_graph(&random, (enum shape)(round % (SHAPE_DAG + 1)), tasks);
        size_t *list = indices_up_to(tasks);
        random_shuffle(&random, list, tasks);
        const size_t count = round % 2 ? tasks : random_below(&random, tasks + 1);
        const struct repair repair = order_repair(graph, list, count);
        assert_true(order_is_valid(graph, repair.order));
        assert_int_equal(repair.added, tasks - count);
        assert_int_equal(repair.moved, fewest_moves(graph, list, count));
        assert_int_equal(common_run(list, count, repair.order, tasks), count - repair.moved);
        free(repair.order);
        free(list);
        graph_free(graph);
    }
}

TEST(a_valid_order_survives_repeats_and_gaps)
{
    struct random random = {2};
    for (size_t round = 0; round < 300; round++) {
        struct graph *graph = random_graph(&random, SHAPE_DAG, 30);
        size_t *order = random_order(&random, graph);
        size_t list[60];
        for (size_t step = 0; step < 30; step++) {
            list[2 * step] = order[step];
            list[2 * step + 1] = step % 2 ? NONE : order[random_below(&random, step + 1)];
        }
        const struct repair repair = order_repair(graph, list, COUNT_OF(list));
        assert_memory_equal(repair.order, order, sizeof(size_t[30]));
        assert_int_equal(repair.dropped, 15);
        assert_int_equal(repair.moved + repair.added, 0);
        free(repair.order);
        free(order);
        graph_free(graph);
    }
}

TEST(two_tasks_swapped_across_a_long_chain_are_all_that_moves)
{
    const size_t tasks = 20000;
    struct random random = {3};
    struct graph *graph = random_graph(&random, SHAPE_CHAIN, tasks);
    size_t *list = COPY(size_t, graph->topological, tasks);
    list[5] = graph->topological[tasks - 5];
    list[tasks - 5] = graph->topological[5];
    const struct repair repair = order_repair(graph, list, tasks);
    assert_true(order_is_valid(graph, repair.order));
    assert_int_equal(repair.moved, 2);
    free(repair.order);
    free(list);
    graph_free(graph);
}

TEST(a_large_shuffled_list_becomes_valid)
{
    const size_t tasks = 5000;
    struct random random = {4};
    struct graph *graph = random_graph(&random, SHAPE_OUT_TREE, tasks);
    size_t *list = indices_up_to(tasks);
    random_shuffle(&random, list, tasks);
    const struct repair repair = order_repair(graph, list, tasks);
    assert_true(order_is_valid(graph, repair.order));
    assert_in_range(repair.moved, 1, tasks - 1);
    free(repair.order);
    free(list);
    graph_free(graph);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_repair_moves_the_fewest_tasks_that_exhaustive_search_finds),
        cmocka_unit_test(a_valid_order_survives_repeats_and_gaps),
        cmocka_unit_test(two_tasks_swapped_across_a_long_chain_are_all_that_moves),
        cmocka_unit_test(a_large_shuffled_list_becomes_valid),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
