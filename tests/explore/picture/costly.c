#include "explore/picture/costly.h"
#include "base/sort.h"
#include "support/graphs.h"
#include "support/test.h"

/* The graphs are long enough for the shortcut over coarse lifetimes to rule items out. */
TEST(the_costliest_waits_are_those_of_a_full_sort_and_at_most_three_stand_out)
{
    struct random random = {31};
    for (size_t round = 0; round < 40; round++) {
        struct graph *graph = (round % 2 ? random_wide_graph : random_graph)(
            &random, (enum shape)(round % (SHAPE_DAG + 1)), 1 + random_below(&random, 1200));
        struct session *session = session_new(graph, (enum model)(round / 2 % MODEL_COUNT));
        const struct items *items = &graph->items[session->model];
        struct costly costly = {0};
        costly_update(&costly, session);
        double *costs = NEW(double, items->count);
        size_t standing_out = 0;
        for (size_t item = 0; item < items->count; item++) {
            if (items->producer[item] != NONE || !item_is_kept(items, item))
                costs[item] = schedule_item_cost(&session->schedule, session->model, item);
            standing_out += costly_stands_out(&costly, session, item);
        }
        size_t *ranked = indices_up_to(items->count);
        sort_indices(ranked, items->count, by_decreasing_key, costs);
        size_t count = 0;
        for (; count < min_size(items->count, MOST_COSTLY) && costs[ranked[count]] > 0; count++)
            assert_int_equal(costly.items[count], ranked[count]);
        assert_int_equal(costly.count, count);
        assert_true(standing_out <= 3);
        free(ranked);
        free(costs);
        session_free(session);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_costliest_waits_are_those_of_a_full_sort_and_at_most_three_stand_out)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
