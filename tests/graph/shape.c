#include "graph/shape.h"
#include "graph/series_parallel.h"
#include "graph/sp_ize.h"
#include "support/graphs.h"
#include "support/test.h"

#define MOST_TASKS 30

/* Of each task, the set of those that come after it by the edges. */
static void close_edges(const struct graph *graph, uint32_t *after)
{
    for (size_t i = graph->task_count; i-- > 0;) {
        const size_t task = graph->topological[i];
        after[task] = 0;
        FOR_EACH (successor, graph->successors, task)
            after[task] |= 1U << successor | after[successor];
    }
}

/* The same by a tree; returns the set of tasks under the node. */
static uint32_t close_tree(struct sp_tree tree, size_t node, uint32_t *after)
{
    const struct sp_node at = tree.nodes[node];
    if (at.kind == SP_TASK)
        return 1U << at.value;
    const uint32_t larger = close_tree(tree, sp_larger(tree, node), after);
    const uint32_t smaller = close_tree(tree, sp_smaller(node), after);
    assert_true(__builtin_popcount(larger) >= __builtin_popcount(smaller));
    for (size_t task = 0; at.kind != SP_PARALLEL && task < tree.task_count; task++)
        if ((at.kind == SP_LARGER_FIRST ? larger : smaller) >> task & 1)
            after[task] |= at.kind == SP_LARGER_FIRST ? smaller : larger;
    return larger | smaller;
}

/* Whether a tree that must keep every dependency adds none. It frees the tree. */
static bool adds_nothing(const struct graph *graph, struct sp_tree *tree, uint32_t *by_tree)
{
    uint32_t by_edges[MOST_TASKS] = {0};
    close_edges(graph, by_edges);
    assert_int_equal(close_tree(*tree, sp_root(*tree), by_tree), (1U << graph->task_count) - 1);
    sp_tree_free(tree);
    bool same = true;
    for (size_t task = 0; task < graph->task_count; task++) {
        assert_int_equal(by_edges[task] & ~by_tree[task], 0);
        same &= by_edges[task] == by_tree[task];
    }
    return same;
}

/* The definition, on an adjacency matrix, in which parallel edges are one already. */
static bool shrinks_to_an_edge(const struct graph *graph)
{
    const size_t count = graph->task_count;
    uint32_t out[MOST_TASKS + 1] = {0};
    for (size_t task = 0; task < count; task++) {
        out[count] |= (uint32_t)(lists_count(graph->predecessors, task) == 0) << task;
        out[task] = (uint32_t)(lists_count(graph->successors, task) == 0) << (count + 1);
        FOR_EACH (successor, graph->successors, task)
            out[task] |= 1U << successor;
    }
    for (size_t attempt = 0; attempt < count * count; attempt++) {
        const size_t task = attempt % count;
        uint32_t in = 0;
        for (size_t from = 0; from <= count; from++)
            in |= (out[from] >> task & 1) << from;
        if (__builtin_popcount(in) == 1 && __builtin_popcount(out[task]) == 1) {
            out[__builtin_ctz(in)] = (out[__builtin_ctz(in)] & ~(1U << task)) | out[task];
            out[task] = 0;
        }
    }
    return out[count] == 1U << (count + 1);
}

TEST(recognition_follows_the_definition_and_the_tree_is_the_graph)
{
    struct random random = {1};
    for (size_t round = 0; round < 4000; round++) {
        const enum shape drawn = round % 2 ? SHAPE_DAG : round / 2 % SHAPE_DAG;
        struct graph *graph =
            random_graph(&random, drawn, 1 + round % (drawn == SHAPE_DAG ? 11 : MOST_TASKS - 1));
        assert_true(graph->shape <= drawn);
        assert_int_equal(graph->shape != SHAPE_DAG, shrinks_to_an_edge(graph));
        struct sp_tree tree;
        uint32_t after[MOST_TASKS] = {0};
        if (sp_decompose(graph, &tree))
            assert_true(adds_nothing(graph, &tree, after));
        else
            assert_int_equal(graph->shape, SHAPE_DAG);
        graph_free(graph);
    }
}

TEST(sp_ization_keeps_the_dependencies_allows_its_guide_and_knows_what_it_added)
{
    struct random random = {2};
    for (size_t round = 0; round < 4000; round++) {
        const enum shape drawn = round % 3 ? SHAPE_DAG : SHAPE_SERIES_PARALLEL;
        struct graph *graph = random_graph(&random, drawn, 1 + round % (MOST_TASKS - 1));
        size_t *guide = random_order(&random, graph);
        const bool backwards = round % 2;
        struct sp_tree tree;
        const bool exact =
            sp_ize(graph->task_count, backwards ? graph->successors : graph->predecessors, guide,
                   backwards, &tree);
        uint32_t after[MOST_TASKS] = {0};
        assert_int_equal(exact, adds_nothing(graph, &tree, after));
        assert_true(exact || graph->shape == SHAPE_DAG);
        for (size_t step = 0, done = 0; step < graph->task_count; done |= 1U << guide[step++])
            assert_int_equal(after[guide[step]] & done, 0);
        free(guide);
        graph_free(graph);
    }
}

TEST(a_graph_gets_the_narrowest_name_that_fits)
{
    static const char *const cases[][2] = {
        {"a:1", "chain"},
        {THREE_CHAINS, "k-chain"},
        {"s:1 a:1 t:1 s>a a>t s>t", "pumpkin"},
        {"a:1 b:1 c:1 d:1 a>c b>c", "in-tree"},
        {"a:1 b:1 c:1 d:1 a>b b>c b>d", "out-tree"},
        {"a:1 b:1 m:1 c:1 d:1 a>m b>m m>c m>d", "series-parallel"},
        {"a:1 b:1 c:1 d:1 a>c b>c b>d", "dag"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct graph *graph = graph_of(cases[i][0]);
        assert_string_equal(shape_name(graph->shape), cases[i][1]);
        graph_free(graph);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(recognition_follows_the_definition_and_the_tree_is_the_graph),
        cmocka_unit_test(
            sp_ization_keeps_the_dependencies_allows_its_guide_and_knows_what_it_added),
        cmocka_unit_test(a_graph_gets_the_narrowest_name_that_fits),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
