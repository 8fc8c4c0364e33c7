/* The attributes of the wider model. Costs are worked out by hand in the comments. */
#include "schedule/schedule.h"
#include "support/loading.h"
#include "support/program.h"
#include "support/test.h"

/* in -> f -> mid -> g -> out, and h reads mid too. */
#define PIPELINE                                                                                   \
    "in [role=data, size=4]; mid [role=data, size=2]; out [role=data, size=1];"                    \
    "f [time=2]; g [time=3]; h [time=5]; in -> f -> mid -> g -> out; mid -> h;"
#define AT_START ((struct load_options){.has_free_rule = true, .free_rule = FREE_AT_START})

static void assert_refused(const char *dot, const char *part)
{
    const struct error error = must_refuse(dot, DEFAULTS);
    assert_contains(error.message, part);
}

TEST(items_live_from_their_producer_to_their_last_reader)
{
    assert_file_order("digraph {" PIPELINE "}", DEFAULTS, 2 * 2 + 3 * 3 + 5 * 1, 3);
    assert_file_order("digraph { free=end;" PIPELINE "}", DEFAULTS, 2 * 6 + 3 * 3 + 5 * 3, 6);
    assert_file_order("digraph {" PIPELINE "graph [FREE=\" End \"] }", DEFAULTS, 36, 6);
    assert_file_order("digraph { free=end;" PIPELINE "}", AT_START, 18, 3);
    assert_file_order("digraph {" PIPELINE "in [keep=true] }", DEFAULTS, 18 + 4 * 10, 7);
    assert_file_order("digraph {" PIPELINE "in [keep=No]; g [scratch=7] }", DEFAULTS, 18 + 21, 10);
}

TEST(scratch_and_the_rule_for_freeing_need_no_data_nodes)
{
    assert_file_order("digraph { a [time=2, size=3]; b [time=4, scratch=5]; a -> b }", DEFAULTS, 26,
                      5);
    assert_file_order("digraph { free=end; a [time=2, size=3]; b [time=4]; a -> b }", DEFAULTS, 18,
                      3);
}

TEST(beside_data_nodes_other_edges_carry_nothing)
{
    assert_file_order("digraph {" PIPELINE "h -> g [size=100] }", DEFAULTS, 2 * 2 + 5 * 2 + 3 * 1,
                      2);
    assert_file_order("digraph { x [role=data, size=3]; b; a -> x; x -> b [size=-1] }", DEFAULTS, 6,
                      3);
    assert_file_order("digraph { x [role=data]; a -> b }", DEFAULTS, 0, 0);
    assert_noticed("digraph {" PIPELINE "h -> g [size=100] }", "not read: `size` on edges");
    assert_noticed("digraph {" PIPELINE "f [size=100] }", "not read: `size` on tasks");
    assert_noticed("digraph {" PIPELINE "mid [time=1] }", "not read: `time` on items");
    assert_noticed("digraph {" PIPELINE "f [keep=true] }", "not read: `keep` on tasks");
    assert_noticed("digraph {" PIPELINE "lone [role=data] }", "neither producer nor reader: lone");
    assert_noticed("digraph {" PIPELINE "f -> more; more [role=data] }", "1 item has no `size`");
}

TEST(the_direction_and_the_attribute_of_sizes_can_be_chosen)
{
    const struct load_options options = {.direction = DIRECTION_REVERSE, .size_attribute = "n"};
    assert_file_order("digraph { x [role=data, n=3]; a [time=2]; b [time=9]; b -> x -> a }",
                      options, 6, 3);
}

TEST(names_kinds_places_and_units_are_kept)
{
    struct loaded_graph loaded = must_load("digraph { order=recorded; 7 [role=Data, bytes=\"1 "
                                           "kB\", label=w, kind=weight, where=\"m.py:3\"];"
                                           "f [kind=conv, where=layer1]; 7 -> f -> g }",
                                           DEFAULTS);
    const struct graph *graph = loaded.graph;
    assert_int_equal(graph->task_count, 2);
    assert_true(graph->recorded);
    assert_int_equal(graph->size_unit, UNIT_BYTES);
    assert_string_equal(item_name(graph, MODEL_WSC, 0), "7");
    assert_string_equal(item_label(graph, MODEL_WSC, 0), "w");
    assert_string_equal(item_kind(graph, MODEL_WSC, 0), "weight");
    assert_string_equal(item_where(graph, MODEL_WSC, 0), "m.py:3");
    assert_string_equal(graph_kind(graph, 0), "conv");
    assert_string_equal(graph_where(graph, 0), "layer1");
    assert_null(graph_kind(graph, 1));
    assert_contains(loaded.summary.data, "2 tasks, 1 item, 2 edges");
    assert_string_equal(text_string(&loaded.notices), "");
    loaded_graph_free(&loaded);
    assert_noticed("digraph { order=recorded; b; a -> b }", "lists b before a task that it needs");
}

TEST(bad_items_are_refused_by_name)
{
    assert_refused("digraph { x [role=data]; f -> x; g -> x }",
                   "item x has two producers, f and g");
    assert_refused("digraph { node [role=data]; x -> y; f [role=task] }", "two items x and y");
    assert_refused("digraph { x [role=data]; y [role=data]; f -> x -> g -> y -> f }",
                   "f -> x -> g -> y -> f");
    assert_refused("digraph { x [role=data]; f -> x -> f }", "f -> x -> f");
    assert_refused("digraph { x [role=data, size=-1]; f -> x }", "item x: size=\"-1\" is negative");
    assert_refused("digraph { x [role=data, keep=maybe]; f -> x }", "item x: keep=\"maybe\"");
    assert_refused("digraph { x [role=data] }", "no task");
    assert_refused("digraph { free=later; x [role=data]; f -> x }", "free=later is neither");
    assert_refused("digraph { f [scratch=\"2 s\"] }", "task f: scratch=\"2 s\" is a time");
    assert_refused("digraph { f [scratch=-2] }", "is negative");
}

TEST(files_that_use_the_same_words_for_other_things_open_as_before)
{
    static const char *const others[][2] = {
        {"a [role=admin]", "a has role=admin"},
        {"order=3", "not read: order=3"},
        {"free=yes", "not read: free=yes"},
        {"subgraph { free=end }", "in a subgraph"},
        {"a [scratch=\"/tmp\"]", "not read: `scratch`"},
        {"a [keep=daily]", "not read: `keep`"},
        {"a [order=3, free=end, kind=<<b>x</b>>, where=Paris]", ""}};
    struct text dot = {0};
    for (size_t i = 0; i < COUNT_OF(others); i++) {
        text_clear(&dot);
        text_printf(&dot, "digraph { a [time=2, size=3]; b [time=4]; a -> b; %s }", others[i][0]);
        assert_file_order(dot.data, DEFAULTS, 6, 3);
        assert_noticed(dot.data, others[i][1]);
    }
    text_clear(&dot);
    text_printf(&dot, "digraph { a [kind=\"%20000s\"]; a -> b }", "k");
    assert_file_order(dot.data, DEFAULTS, 1, 1);
    text_free(&dot);
    assert_file_order("digraph { a [scratch=3]; a -> b }",
                      (struct load_options){.size_attribute = "scratch"}, 3, 3);
}

#define DRAWN_BY_DASK                                                                              \
    "node [shape=circle]; 1000000000001 [label=load]; -1000000000002 [label=sum];"                 \
    "node [shape=box]; 1000000000001 -> 2000000000001 -> -1000000000002 -> 2000000000002;"

TEST(the_boxes_of_a_drawing_by_dask_are_data)
{
    struct loaded_graph loaded = must_load("digraph {" DRAWN_BY_DASK "}", DEFAULTS);
    assert_int_equal(loaded.graph->task_count, 2);
    assert_int_equal(loaded.graph->node_count, 2);
    assert_contains(loaded.notices.data, "drawing by dask");
    loaded_graph_free(&loaded);
    assert_noticed("digraph {" DRAWN_BY_DASK "2000000000002 -> 2000000000003 }", "count as tasks");
    /* Weights or names of one's own show that it is some other graph of circles and boxes. */
    assert_file_order("digraph { node [size=1];" DRAWN_BY_DASK "}", DEFAULTS, 3, 1);
    assert_file_order("digraph { 1 [shape=circle]; 2 [shape=box]; 1 -> 2 }", DEFAULTS, 1, 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(items_live_from_their_producer_to_their_last_reader),
        cmocka_unit_test(scratch_and_the_rule_for_freeing_need_no_data_nodes),
        cmocka_unit_test(beside_data_nodes_other_edges_carry_nothing),
        cmocka_unit_test(the_direction_and_the_attribute_of_sizes_can_be_chosen),
        cmocka_unit_test(names_kinds_places_and_units_are_kept),
        cmocka_unit_test(bad_items_are_refused_by_name),
        cmocka_unit_test(files_that_use_the_same_words_for_other_things_open_as_before),
        cmocka_unit_test(the_boxes_of_a_drawing_by_dask_are_data),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
