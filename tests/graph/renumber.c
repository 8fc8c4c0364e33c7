#include "graph/renumber.h"
#include "schedule/schedule.h"
#include "support/graphs.h"
#include "support/oracle.h"
#include "support/test.h"

TEST(a_renumbered_copy_has_the_same_orders_at_the_same_costs)
{
    struct random random = {1};
    for (size_t round = 0; round < 400; round++) {
        const size_t count = 1 + round % 25;
        struct graph *graph =
            (round % 2 ? random_wide_graph : random_graph)(&random, SHAPE_DAG, count);
        size_t *numbering = random_order(&random, graph);
        const enum model model = round % 4 < 2 ? MODEL_WSC : MODEL_WLA;
        struct graph *copy = graph_renumbered(graph, model, numbering);
        assert_int_equal(copy->edge_count, graph->edge_count);
        size_t *order = random_order(&random, copy);
        size_t *original = NEW(size_t, count);
        for (size_t step = 0; step < count; step++) {
            assert_int_equal(copy->topological[step], step);
            original[step] = numbering[order[step]];
        }
        assert_true(order_is_valid(graph, original));
        assert_same(oracle_cost(copy, model, order), oracle_cost(graph, model, original));
        assert_same(oracle_peak(copy, model, order), oracle_peak(graph, model, original));
        free(numbering);
        free(order);
        free(original);
        graph_free(copy);
        graph_free(graph);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_renumbered_copy_has_the_same_orders_at_the_same_costs),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
