#include "support/loading.h"
#include "support/program.h"
#include "support/test.h"

static void assert_model(const char *dot, enum model model)
{
    struct loaded_graph loaded = must_load(dot, DEFAULTS);
    assert_int_equal(loaded.graph->default_model, model);
    loaded_graph_free(&loaded);
}

static void assert_notices(const char *dot, const char *notices)
{
    struct loaded_graph loaded = must_load(dot, DEFAULTS);
    assert_string_equal(text_string(&loaded.notices), notices);
    loaded_graph_free(&loaded);
}

TEST(sizes_on_nodes_give_single_data_and_go_on_each_edge)
{
    const char *dot = "digraph { a [time=2, size=8]; b [time=1]; c [time=3]; a -> {b c} }";
    assert_loads_as(dot, DEFAULTS, "a:2:8 b:1:0 c:3:0 a>b:8 a>c:8");
    assert_model(dot, MODEL_WSC);
    assert_notices(dot, "");
}

TEST(sizes_on_edges_give_multiple_data_and_a_task_takes_its_largest)
{
    const char *dot = "digraph { node [time=1]; a -> b [size=3]; a -> c [size=8] }";
    assert_loads_as(dot, DEFAULTS, "a:1:8 b:1:0 c:1:0 a>b:3 a>c:8");
    assert_model(dot, MODEL_WLA);
    assert_notices(dot, "the outgoing edges of 1 task differ in size: WSC takes the largest\n");
}

TEST(sizes_on_both_serve_one_model_each)
{
    const char *dot = "digraph { a [work_weight=2, mem_weight=5, comm_weight=4]; b [work_weight=1];"
                      "a -> b [comm_weight=3] }";
    assert_loads_as(dot, DEFAULTS, "a:2:5 b:1:0 a>b:3");
    assert_model(dot, MODEL_WSC);
}

TEST(the_first_name_of_a_list_holds_for_the_whole_file)
{
    assert_loads_as("digraph { a [flops=9, bytes=4]; b [duration=2, memory=7]; a -> b }", DEFAULTS,
                    "a:0:4 b:2:0 a>b:4");
    assert_loads_as("digraph { node [time=\"\"]; a [runtime=3] }", DEFAULTS, "a:3:1");
}

TEST(attribute_names_match_in_any_letter_case)
{
    assert_loads_as("digraph { node [TIME=5]; a [Time=2, SIZE=3]; b [size=1]; a -> b }", DEFAULTS,
                    "a:2:3 b:5:1 a>b:3");
}

TEST(beside_edge_sizes_a_nodes_size_or_weight_is_its_time)
{
    assert_loads_as("digraph { a [size=7]; b [size=2]; a -> b [size=3] }", DEFAULTS,
                    "a:7:3 b:2:0 a>b:3");
    assert_loads_as("digraph { a [Weight=7]; b [Weight=2]; a -> b [Weight=3] }", DEFAULTS,
                    "a:7:3 b:2:0 a>b:3");
    assert_loads_as("digraph { a [size=7]; b [size=2]; a -> b }", DEFAULTS, "a:1:7 b:1:2 a>b:7");
}

TEST(named_attributes_override_the_lists)
{
    const char *dot = "digraph { a [size=7, time=4, cost=9]; b [size=2]; a -> b [size=3, kb=5] }";
    assert_loads_as(dot, (struct load_options){.time_attribute = "COST", .size_attribute = "kb"},
                    "a:9:5 b:0:0 a>b:5");
    assert_loads_as(dot, (struct load_options){.time_attribute = "size", .size_attribute = "size"},
                    "a:7:3 b:2:0 a>b:3");
    assert_loads_as("digraph { a [size=7]; a -> b [size=3] }",
                    (struct load_options){.size_attribute = "size"}, "a:1:7 b:1:0 a>b:3");
    const struct error error = must_refuse(dot, (struct load_options){.time_attribute = "cots"});
    assert_contains(error.message, "no task has the attribute `cots`");
    assert_contains(error.message, "`cost`");
    assert_contains(must_refuse(dot, (struct load_options){.size_attribute = "x"}).message,
                    "--size-attr");
}

TEST(weights_come_neither_from_labels_nor_from_the_page_size)
{
    assert_loads_as("digraph { size=\"8,10\"; graph [time=4]; a [label=\"time=5\"]; "
                    "a -> b [label=9] }",
                    DEFAULTS, "a:1:1 b:1:1 a>b:1");
}

TEST(missing_values_are_zero_and_counted)
{
    assert_notices("digraph { a [time=1]; a -> b [size=2]; b -> c }",
                   "2 tasks have no `time`: taken as 0\n1 edge has no `size`: taken as 0\n");
    assert_notices("digraph { a [size=1]; a -> b -> c }", "1 task has no `size`: taken as 0\n");
}

TEST(numbers_that_were_not_read_are_pointed_out)
{
    assert_notices("digraph { a [cost=4, width=2]; a -> b }",
                   "not read: `cost`; --time-attr or --size-attr can name such an attribute\n");
}

TEST(minus_one_marks_a_dependency_without_data)
{
    assert_loads_as("digraph { a [size=4]; a -> b [size=\"-1.\"]; a -> c [size=2] }", DEFAULTS,
                    "a:4:2 b:0:0 c:0:0 a~b a>c:2");
    assert_loads_as("digraph { a [time=1, size=4]; a -> b [size=-1]; a -> c }", DEFAULTS,
                    "a:1:4 b:0:0 c:0:0 a~b a>c:4");
}

TEST(repeated_edges_are_separate_only_with_sizes)
{
    assert_loads_as("digraph { a -> b [size=2]; a -> b [size=2] }", DEFAULTS,
                    "a:1:2 b:1:0 a>b:2 a>b:2");
    assert_loads_as("digraph { a [size=2]; a -> b; a -> b }", DEFAULTS, "a:1:2 b:1:0 a>b:2");
}

TEST(a_bad_value_names_the_task_the_attribute_and_the_text)
{
    assert_contains(must_refuse("digraph { load [time=soon] }", DEFAULTS).message,
                    "task load: time=\"soon\" is not a number");
    assert_contains(must_refuse("digraph { a [size=-1] }", DEFAULTS).message,
                    "task a: size=\"-1\" is negative");
    assert_contains(must_refuse("digraph { a -> b [bytes=-2] }", DEFAULTS).message,
                    "edge a -> b: bytes=\"-2\" is negative");
    assert_contains(must_refuse("digraph { a [time=inf] }", DEFAULTS).message, "is infinite");
    assert_contains(must_refuse("digraph { a [size=\"1 MB\"]; a -> b [size=1] }", DEFAULTS).message,
                    "a task's `size` is its time");
    assert_contains(
        must_refuse("digraph { node [time=\"1e200\", size=\"1e200\"]; a -> b }", DEFAULTS).message,
        "overflow");
}

TEST(units_are_kept_and_the_summary_says_what_was_read)
{
    struct loaded_graph loaded =
        must_load("digraph { a [time=\"250ms\"]; b [time=2]; c [time=0];"
                  "a -> b [size=\"1.5 KiB\"]; b -> c [size=7]; a -> c [size=-1] }",
                  DEFAULTS);
    assert_string_equal(graph_words(loaded.graph), "a:0.25:1536 b:2:7 c:0:0 a>b:1536 b>c:7 a~c");
    assert_int_equal(graph_cost_unit(loaded.graph), UNIT_BYTE_SECONDS);
    assert_string_equal(loaded.summary.data, "3 tasks, 3 edges; time from node `time`, sizes from "
                                             "edge `size`; 1 control edge");
    loaded_graph_free(&loaded);
}

TEST(the_mark_of_no_data_does_not_choose_the_attribute_of_sizes)
{
    const char *dot = "digraph { node [time=1]; a -> b [bytes=3]; b -> c [size=-1] }";
    struct loaded_graph loaded = must_load(dot, DEFAULTS);
    assert_contains(loaded.summary.data, "sizes from edge `bytes`; 1 control edge");
    assert_same(loaded.graph->items[MODEL_WLA].size[0], 3);
    loaded_graph_free(&loaded);
    assert_notices(dot, "");
}

TEST(a_time_on_an_edge_is_said_to_belong_on_a_task)
{
    assert_notices("digraph { a -> b [time=5, size=3] }",
                   "not read: `time` on edges; a time belongs on a task\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(sizes_on_nodes_give_single_data_and_go_on_each_edge),
        cmocka_unit_test(sizes_on_edges_give_multiple_data_and_a_task_takes_its_largest),
        cmocka_unit_test(sizes_on_both_serve_one_model_each),
        cmocka_unit_test(the_first_name_of_a_list_holds_for_the_whole_file),
        cmocka_unit_test(attribute_names_match_in_any_letter_case),
        cmocka_unit_test(beside_edge_sizes_a_nodes_size_or_weight_is_its_time),
        cmocka_unit_test(named_attributes_override_the_lists),
        cmocka_unit_test(weights_come_neither_from_labels_nor_from_the_page_size),
        cmocka_unit_test(missing_values_are_zero_and_counted),
        cmocka_unit_test(numbers_that_were_not_read_are_pointed_out),
        cmocka_unit_test(minus_one_marks_a_dependency_without_data),
        cmocka_unit_test(repeated_edges_are_separate_only_with_sizes),
        cmocka_unit_test(a_bad_value_names_the_task_the_attribute_and_the_text),
        cmocka_unit_test(units_are_kept_and_the_summary_says_what_was_read),
        cmocka_unit_test(the_mark_of_no_data_does_not_choose_the_attribute_of_sizes),
        cmocka_unit_test(a_time_on_an_edge_is_said_to_belong_on_a_task),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
