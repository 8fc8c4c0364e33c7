/* Short names, and the kinds that names give. */
#include "base/phrase.h"
#include "graph/builder.h"
#include "graph/kinds.h"
#include "graph/short_names.h"
#include "support/graphs.h"
#include "support/runs.h"
#include "support/test.h"

#include <string.h>

#define HASH "7e37bafa35e8f0fbd3374c1d53bac95e"
#define OTHER_HASH "603ecd2c3e63230bacdcb03699ad1c84"

/* Tasks with the names that | parts. */
static struct graph *tasks_named(const char *names)
{
    struct builder builder = {0};
    for (const char *at = names; *at; at += *at == '|') {
        const size_t length = strcspn(at, "|");
        builder_add_task(&builder, phrase_of("%.*s", (int)length, at).text, NULL, 1, 1);
        at += length;
    }
    struct graph *graph = builder_finish(&builder, NULL);
    REQUIRE(graph);
    graph_shorten_labels(graph);
    return graph;
}

static void assert_read_as(const char *names, bool as_kinds, const char *expected)
{
    struct graph *graph = tasks_named(names);
    struct kinds kinds = kinds_find(graph);
    struct text all = {0};
    for (size_t task = 0; task < graph->task_count; task++)
        text_printf(&all, "%s%s", task > 0 ? "|" : "",
                    as_kinds ? kind_name(&kinds, kinds.of_task[task]) : graph_label(graph, task));
    assert_string_equal(all.data, expected);
    text_free(&all);
    kinds_free(&kinds);
    graph_free(graph);
}

TEST(what_tells_nothing_apart_goes_and_the_word_and_the_indices_stay)
{
    assert_read_as("('load-u-" HASH "', 0, 0)|('load-u-" HASH "', 1, 0)|mean-" HASH, false,
                   "load-u 0|load-u 1|mean");
    assert_read_as("('get-" HASH "', 15.9, -0.1)|('get-" HASH "', 2, 3)", false,
                   "get 15.9,-0.1|get 2,3");
    assert_read_as("/net/layers.0/mlp/up_proj/MatMul|/net/layers.1/mlp/up_proj/MatMul|"
                   "/net/layers.0/mlp/down_proj/MatMul|/net/embedding_table/Gather",
                   false, "up_proj/MatMul 0|up_proj/MatMul 1|down_proj/MatMul|Gather");
    assert_read_as("my_long_pipeline_read_1|my_long_pipeline_read_2|my_long_pipeline_sum", false,
                   "read 1|read 2|sum");
    assert_read_as("mProject_ID0000001|mProject_ID0000012|mAdd_ID0000013", false,
                   "mProject 1|mProject 12|mAdd_ID0000013");
    assert_read_as("map_map_RUN7_sequence_lane_1|map_map_RUN7_sequence_lane_2|"
                   "sort2_RUN7_sequence_lane_index|merge_RUN7_sequence_lane_all3",
                   false, "map 1|map 2|sort2_index|merge_all3");
    assert_read_as("/a4/" HASH "/reads.bam|/0b/" OTHER_HASH "/counts.log", false,
                   "reads.bam|counts.log");
    assert_read_as(HASH "|" OTHER_HASH, false, "7e37bafa|603ecd2c");
}

TEST(short_names_stay_as_they_are)
{
    assert_read_as("task_1|task_2|load_3_7|f(x)", false, "task_1|task_2|load_3_7|f(x)");
}

TEST(names_show_more_where_they_would_read_alike)
{
    assert_read_as("('x-" HASH "', 0)|('x-" HASH "', 1)|('x-" OTHER_HASH "', 0)", false,
                   "x#1 0|x#1 1|x#2 0");
    assert_read_as("/a/rather/long/Add|/a/rather/long/Add_1", false, "Add|Add 1");
    assert_read_as("('x', 1)|('x', 2)|('x', '1')|x 1", false, "x 1|x 2|x 1 #2|x 1 #3");
}

TEST(any_names_get_different_short_ones_that_are_not_empty)
{
    static const char *const bits[] = {"('", "')",       ", ", "/", ".",  "_", "-",
                                       " ",  "#",        "0",  "1", "07", "a", "Bc",
                                       "ID", OTHER_HASH, HASH, "é", "2d"};
    struct random random = {1};
    for (size_t round = 0; round < 3000; round++) {
        struct string_set names = {0};
        const char *list[12];
        const size_t count = 1 + round % COUNT_OF(list);
        string_set_add(&names, "one_name_that_is_too_long");
        while (names.count < count) {
            struct text name = {0};
            for (size_t i = random_below(&random, round % 50 ? 6 : 200); i != NONE; i--)
                text_add(&name, bits[random_below(&random, COUNT_OF(bits))]);
            string_set_add(&names, name.data);
            text_free(&name);
        }
        for (size_t i = 0; i < count; i++)
            list[i] = string_set_at(&names, i);
        struct string_set shortened = {0};
        assert_true(names_shorten(list, count, &shortened));
        assert_int_equal(shortened.count, count);
        assert_int_equal(string_set_find(&shortened, ""), NONE);
        string_set_free(&shortened);
        string_set_free(&names);
    }
}

TEST(a_kind_is_a_name_without_hashes_and_numbers)
{
    assert_read_as("load_3_7|t17|add__540|('sum-part-" HASH
                   "', 1)|conv2d_4|call.5.wgrad_layer_0|17|"
                   "inc-123e4567-e89b-12d3-a456-426614174000",
                   true, "load|t|add_|sum-part|conv2d|call.wgrad_layer|task|inc");
}

TEST(of_many_paths_the_operator_is_the_kind)
{
    struct graph *graph = run_graph(RUN_CALIBRATION, 200);
    struct kinds kinds = kinds_find(graph);
    assert_int_equal(kinds.count, 8);
    assert_int_equal(kinds.task_count[string_set_find(&kinds.names, "ReduceMax")], 40);
    assert_true(kinds.telling);
    kinds_free(&kinds);
    graph_free(graph);
}

TEST(the_kind_of_a_file_comes_first_and_an_item_without_one_has_its_producers)
{
    struct builder builder = {0};
    builder_detail_task(&builder, builder_add_task(&builder, "f_1", NULL, 1, 0), 0, "conv", NULL);
    builder_add_node(&builder, (struct node_facts){.producer = 0});
    builder_add_node(&builder, (struct node_facts){.producer = 0, .kind = "mask"});
    builder_add_reading(&builder, builder_add_node(&builder, (struct node_facts){.producer = NONE}),
                        0);
    struct graph *graph = builder_finish(&builder, NULL);
    struct kinds kinds = kinds_find(graph);
    static const char *const expected[] = {"conv", "mask", "input"};
    for (size_t item = 0; item < COUNT_OF(expected); item++)
        assert_string_equal(kind_name(&kinds, kind_of_item(&kinds, &graph->items[MODEL_WSC], item)),
                            expected[item]);
    kinds_free(&kinds);
    graph_free(graph);
}

TEST(the_kinds_of_a_small_graph_or_of_plain_numbers_are_not_telling)
{
    struct random random = {2};
    struct graph *graphs[] = {graph_of(THREE_CHAINS), random_graph(&random, SHAPE_DAG, 300),
                              tasks_named("fwd1|fwd2|fwd3|fwd4|back1|back2|back3|back4")};
    for (size_t i = 0; i < COUNT_OF(graphs); i++) {
        struct kinds kinds = kinds_find(graphs[i]);
        assert_false(kinds.telling);
        kinds_free(&kinds);
        graph_free(graphs[i]);
    }
}

TEST(a_shape_goes_and_an_index_stays)
{
    assert_read_as("stem.0.weight (8, 3, 5, 5)|stem.3.weight (16, 8, 5, 5)|stem.3.bias (16)|"
                   "read the chunk (0, 1)|read the chunk (2, 1)",
                   false,
                   "stem.0.weight|stem.3.weight|stem.3.bias|read the chunk 0|read the chunk 2");
}

TEST(a_tag_is_no_part_of_a_kind_unless_nothing_else_tells)
{
    assert_read_as("RNA:TRIM (liver_a)|RNA:TRIM (lung_b)|RNA:MAP (liver_a)|RNA:REPORT", true,
                   "TRIM|TRIM|MAP|REPORT");
    assert_read_as("job (read)|job (read)|job (sum)", true, "job read|job read|job sum");
}

TEST(a_digit_in_the_ending_of_a_file_stays)
{
    assert_read_as("('read-scans.h5', 3)|cells.h5ad|clip_7.mp4|net.fc1|net.h50", true,
                   "read-scans.h5|cells.h5ad|clip.mp4|net.fc|net.h");
}

TEST(the_task_that_opens_a_file_is_of_another_kind_than_its_chunks)
{
    struct builder builder = {0};
    static const char *const names[] = {"scans.h5", "('scans.h5', 0)", "('scans.h5', 1)",
                                        "step_0",   "step_1",          "step_2"};
    static const char *const expected[] = {"open scans.h5", "scans.h5", "scans.h5",
                                           "step",          "step",     "step"};
    for (size_t task = 0; task < COUNT_OF(names); task++) {
        builder_add_task(&builder, names[task], NULL, 1, 1);
        if (task % 3 > 0)
            builder_add_edge(&builder, task - task % 3, task, 1);
    }
    struct graph *graph = builder_finish(&builder, NULL);
    struct kinds kinds = kinds_find(graph);
    for (size_t task = 0; task < COUNT_OF(names); task++)
        assert_string_equal(kind_name(&kinds, kinds.of_task[task]), expected[task]);
    kinds_free(&kinds);
    graph_free(graph);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(what_tells_nothing_apart_goes_and_the_word_and_the_indices_stay),
        cmocka_unit_test(a_digit_in_the_ending_of_a_file_stays),
        cmocka_unit_test(the_task_that_opens_a_file_is_of_another_kind_than_its_chunks),
        cmocka_unit_test(a_shape_goes_and_an_index_stays),
        cmocka_unit_test(a_tag_is_no_part_of_a_kind_unless_nothing_else_tells),
        cmocka_unit_test(short_names_stay_as_they_are),
        cmocka_unit_test(names_show_more_where_they_would_read_alike),
        cmocka_unit_test(any_names_get_different_short_ones_that_are_not_empty),
        cmocka_unit_test(a_kind_is_a_name_without_hashes_and_numbers),
        cmocka_unit_test(of_many_paths_the_operator_is_the_kind),
        cmocka_unit_test(the_kind_of_a_file_comes_first_and_an_item_without_one_has_its_producers),
        cmocka_unit_test(the_kinds_of_a_small_graph_or_of_plain_numbers_are_not_telling),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
