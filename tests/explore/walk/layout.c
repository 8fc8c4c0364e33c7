#include "explore/walk/layout.h"
#include "support/graphs.h"
#include "support/oracle.h"
#include "support/test.h"

static bool reaches(const struct layout *layout, size_t node, size_t target)
{
    FOR_EACH (next, layout->next, node)
        if (next == target)
            return true;
    return false;
}

static bool same_targets(const struct layout *layout, size_t a, size_t b)
{
    bool same = lists_count(layout->next, a) == lists_count(layout->next, b);
    FOR_EACH (target, layout->next, a)
        same &= reaches(layout, b, target);
    return same;
}

/* The half rows that a wire's upright part covers; false if it has none. */
static bool upright(const struct layout *layout, size_t wire, int *low, int *high)
{
    *low = *high = 2 * layout->nodes[wire].row + layout->nodes[wire].detour;
    FOR_EACH (target, layout->next, wire) {
        const int row = 2 * layout->nodes[target].row;
        *low = row < *low ? row : *low;
        *high = row > *high ? row : *high;
    }
    return *low < *high;
}

static void check_pair(const struct layout *layout, size_t a, size_t b)
{
    const struct layout_node *first = &layout->nodes[a];
    const struct layout_node *second = &layout->nodes[b];
    assert_int_not_equal(first->row, second->row);
    int low[2];
    int high[2];
    if (!upright(layout, a, &low[0], &high[0]) || !upright(layout, b, &low[1], &high[1]) ||
        same_targets(layout, a, b))
        return;
    assert_true(first->track != second->track || high[0] < low[1] || high[1] < low[0]);
    FOR_EACH (target, layout->next, b)
        if (layout->nodes[target].row == first->row && !first->detour)
            assert_true(first->track < second->track);
}

TEST(a_drawing_shows_every_edge_and_no_other)
{
    struct random random = {9};
    size_t detours = 0;
    for (size_t round = 0; round < 1000; round++) {
        struct graph *graph = random_graph(&random, SHAPE_IN_TREE + round % 4, 1 + round % 30);
        struct layout layout;
        REQUIRE(layout_make(graph, &layout));
        detours += layout.detours;
        for (size_t task = 0; task < graph->task_count; task++) {
            size_t reached = 0;
            for (size_t node = task; node != NONE; node = layout.nodes[node].onward) {
                FOR_EACH (next, layout.next, node) {
                    assert_int_equal(layout.nodes[next].layer, layout.nodes[node].layer + 1);
                    assert_true(next == layout.nodes[node].onward ||
                                oracle_has_edge(graph, task, next));
                    reached += next < graph->task_count;
                }
            }
            assert_int_equal(reached, lists_count(graph->successors, task));
        }
        for (size_t a = 0; a < layout.node_count; a++)
            FOR_EACH (b, layout.layers, layout.nodes[a].layer)
                if (a != b)
                    check_pair(&layout, a, b);
        layout_free(&layout);
        graph_free(graph);
    }
    assert_true(detours > 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(a_drawing_shows_every_edge_and_no_other)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
