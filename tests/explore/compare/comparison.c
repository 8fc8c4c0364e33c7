#include "explore/compare/comparison.h"
#include "algo/registry/algorithms.h"
#include "base/alloc.h"
#include "explore/compare/order_pair.h"
#include "support/graphs.h"
#include "support/oracle.h"
#include "support/test.h"

TEST(the_table_ranks_every_algorithm_that_applies_by_its_true_cost)
{
    setenv("PATH", "", 1); /* without cbc, which is slow to start */
    struct random random = {1};
    for (size_t round = 0; round < 42; round++) {
        struct graph *graph = random_graph(&random, round % (SHAPE_DAG + 1), 3 + round % 9);
        const enum model model = round % MODEL_COUNT;
        struct session *session = session_new(graph, model);
        size_t *order = random_order(&random, graph);
        session_edit(session, order, 0);
        free(order);
        const struct request settings = request_for(NULL, model);
        struct comparison comparison;
        comparison_init(&comparison, session, &settings);
        while (comparison_poll(&comparison, session, 1))
            continue;
        size_t stood_for = comparison.ranked_count;
        for (size_t place = 0; place < comparison.ranked_count; place++)
            stood_for += comparison_folded_into(&comparison, comparison.ranking[place]);
        for (size_t i = ENTRY_SHOWN + 1; i < comparison.entry_count; i++)
            assert_same(comparison.entries[i].result.totals.cost,
                        comparison.entries[comparison.entries[i].row].result.totals.cost);
        comparison_switch_fold(&comparison, session);
        assert_int_equal(comparison.ranked_count, stood_for);
        size_t done = 0;
        double before = oracle_least_cost(graph, model);
        assert_same(session->best[model].totals.cost, before);
        for (; done < comparison.ranked_count; done++) {
            const struct entry *entry = &comparison.entries[comparison.ranking[done]];
            if (entry->state != ENTRY_DONE)
                break;
            assert_same(entry->result.totals.cost, oracle_cost(graph, model, entry->result.order));
            assert_true(entry->result.totals.cost >= before);
            before = entry->result.totals.cost;
        }
        size_t applying = 0;
        for (size_t i = 0; i < algorithm_count; i++)
            applying += algorithms[i]->fit(graph, model, NULL) != FIT_NONE;
        assert_int_equal(done, applying + 1);
        assert_int_equal(comparison.on_screen, ENTRY_EDITED);
        comparison_free(&comparison);
        session_free(session);
    }
}

TEST(the_columns_of_the_difference_chart_add_up_to_the_difference_in_cost)
{
    const size_t columns = 7;
    struct random random = {2};
    for (size_t round = 0; round < 200; round++) {
        struct graph *graph = random_graph(&random, SHAPE_DAG, 2 + round % 30);
        const enum model model = round % MODEL_COUNT;
        size_t *a = random_order(&random, graph);
        size_t *b = random_order(&random, graph);
        struct pairing pairing = {0};
        while (pairing_poll(&pairing, graph, model,
                            (struct compared_order[]){{"a", a, 1, &(struct placing){0}},
                                                      {"b", b, 2, &(struct placing){0}}},
                            1))
            continue;
        double area = 0;
        for (size_t i = 0; i < columns && graph->makespan > 0; i++)
            area += graph->makespan / (double)columns *
                    pair_mean_gap(pairing.pair, true, (double)i / (double)columns,
                                  (double)(i + 1) / (double)columns);
        const double cost = oracle_cost(graph, model, a);
        assert_true(fabs(area - (cost - oracle_cost(graph, model, b))) <= 1e-9 * (1 + cost));
        for (size_t step = 0; step < graph->task_count; step++)
            assert_true(a[step] == b[step] || pair_stretch_at(pairing.pair, step));
        pairing_free(&pairing);
        free(a);
        free(b);
        graph_free(graph);
    }
}

TEST(the_order_on_screen_has_a_row_until_an_algorithm_gives_it)
{
    struct session *session = session_new(graph_of(THREE_CHAINS), MODEL_WSC);
    const struct request settings = request_for(NULL, MODEL_WSC);
    struct comparison comparison;
    comparison_init(&comparison, session, &settings);
    comparison_pause(&comparison);
    comparison_poll(&comparison, session, 0);
    assert_int_equal(comparison.ranking[0], comparison.on_screen);
    assert_same(comparison.entries[comparison.on_screen].result.totals.cost, session_cost(session));
    comparison_resume(&comparison);
    while (comparison_poll(&comparison, session, 1))
        continue;
    assert_string_equal(comparison.entries[comparison.on_screen].name, "file");
    assert_int_equal(comparison.entries[ENTRY_SHOWN].state, ENTRY_ABSENT);
    comparison_free(&comparison);
    session_free(session);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_table_ranks_every_algorithm_that_applies_by_its_true_cost),
        cmocka_unit_test(the_columns_of_the_difference_chart_add_up_to_the_difference_in_cost),
        cmocka_unit_test(the_order_on_screen_has_a_row_until_an_algorithm_gives_it),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
