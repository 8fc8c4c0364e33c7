/* The texts here have ' for ". */
#include "support/loading.h"
#include "support/program.h"
#include "support/test.h"

#include <string.h>

static const char *json(const char *text)
{
    static struct text copy;
    text_clear(&copy);
    text_add(&copy, text);
    for (char *at = copy.data; (at = strchr(at, '\'')); at++)
        *at = '"';
    return copy.data;
}

/* A workflow in version 1.5 with these tasks, and the files x and y. */
static const char *specified(const char *tasks)
{
    static struct text text;
    text_clear(&text);
    text_printf(&text,
                "{'workflow': {'specification': {'tasks': [%s], 'files': [{'id': 'x', "
                "'sizeInBytes': 4}, {'id': 'y', 'sizeInBytes': 2}]}}}",
                tasks);
    return json(text.data);
}

static void assert_refused(const char *text, const char *part)
{
    const struct error error = must_refuse(text, DEFAULTS);
    assert_contains(error.message, part);
}

/* split (2 s) reads in and writes part; work (3 s) reads part and writes out; report (0.5 s) only
 * waits for work. They are listed backwards. */
#define OLD_TASKS(time, size)                                                                      \
    "[{'name': 'report', 'id': 'ID3', '" time "': 0.5, 'parents': ['work']},"                      \
    "{'name': 'work', 'id': 'ID2', '" time "': 3, 'parents': ['split'], 'files': ["                \
    "{'link': 'input', 'name': 'part', '" size "': 20}, {'link': 'output', 'name': 'out', '" size  \
    "': 6}]},"                                                                                     \
    "{'name': 'split', 'id': 'ID1', '" time "': 2, 'parents': [], 'files': ["                      \
    "{'link': 'input', 'name': 'in', '" size                                                       \
    "': 5000000000}, {'link': 'output', 'name': 'part', '" size "': 20}]}]"

#define NEW_WORKFLOW                                                                               \
    "{'schemaVersion': '1.5', 'workflow': {'specification': {'tasks': ["                           \
    "{'id': 'c', 'name': 'report', 'parents': ['b']},"                                             \
    "{'id': 'b', 'name': 'step', 'parents': ['a'], 'inputFiles': ['part'], 'outputFiles': "        \
    "['out']},"                                                                                    \
    "{'id': 'a', 'name': 'step', 'parents': [], 'inputFiles': ['in'], 'outputFiles': ['part']}],"  \
    "'files': [{'id': 'in', 'sizeInBytes': 5000000000}, {'id': 'part', 'sizeInBytes': 20}, "       \
    "{'id': 'out', 'sizeInBytes': 6}]},"                                                           \
    "'execution': {'tasks': [{'id': 'a', 'runtimeInSeconds': 2, 'avgCPU': NaN}, {'id': 'c', "      \
    "'runtimeInSeconds': 0.5},"                                                                    \
    "{'id': 'b', 'runtimeInSeconds': 3}]}}}"

TEST(every_version_gives_the_same_graph)
{
    static const char *const versions[] = {
        "{'workflow': {'jobs': " OLD_TASKS("runtime", "size") "}}",
        "{'schemaVersion': '1.5', 'workflow': {'tasks': " OLD_TASKS("runtime", "size") "}}",
        "\xEF\xBB\xBF\r\n {'workflow': {'tasks': " OLD_TASKS("runtimeInSeconds",
                                                             "sizeInBytes") "}}",
        NEW_WORKFLOW};
    const struct load_options at_start = {.has_free_rule = true, .free_rule = FREE_AT_START};
    for (size_t i = 0; i < COUNT_OF(versions); i++) {
        assert_file_order(json(versions[i]), DEFAULTS, 2 * (5e9 + 20) + 3 * 26 + 0.5 * 6, 5e9 + 20);
        assert_file_order(json(versions[i]), at_start, 2 * 20 + 3 * 6 + 0.5 * 6, 20);
    }
}

TEST(what_was_read_is_said)
{
    struct loaded_graph loaded = must_load(json(NEW_WORKFLOW), DEFAULTS);
    assert_string_equal(
        loaded.summary.data,
        "WfFormat 1.5, 3 tasks, 3 files as storage; time from `runtimeInSeconds`, sizes from "
        "`sizeInBytes`; freed at end");
    assert_contains(loaded.notices.data, "storage for files");
    assert_string_equal(graph_name(loaded.graph, 1), "b");
    assert_string_equal(graph_kind(loaded.graph, 1), "step");
    assert_false(loaded.graph->recorded);
    assert_int_equal(graph_cost_unit(loaded.graph), UNIT_BYTE_SECONDS);
    loaded_graph_free(&loaded);
    loaded = must_load(
        specified("{'id': 'blast_ID007', 'name': 'blast_ID007', 'inputFiles': ['x']}"), DEFAULTS);
    assert_string_equal(graph_kind(loaded.graph, 0), "blast");
    assert_contains(loaded.summary.data, "no times (each is 1)");
    assert_contains(loaded.notices.data, "1 file with neither producer nor reader: y");
    loaded_graph_free(&loaded);
}

TEST(a_path_is_part_of_the_name_of_a_file)
{
    assert_file_order(json("{'workflow': {'tasks': ["
                           "{'name': 'a', 'files': [{'link': 'output', 'path': '/1', 'name': "
                           "'log', 'sizeInBytes': 1}]},"
                           "{'name': 'b', 'files': [{'link': 'output', 'path': '/2/', 'name': "
                           "'log', 'sizeInBytes': 2}]}]}}"),
                      DEFAULTS, 4, 3);
}

TEST(children_count_only_where_parents_are_missing)
{
    assert_file_order(specified("{'id': 'a', 'inputFiles': ['x']}, {'id': 'b', 'children': ['a']}"),
                      DEFAULTS, 8, 4);
    const char *both =
        "{'id': 'a', 'parents': [], 'inputFiles': ['x']}, {'id': 'b', 'children': ['a']}";
    assert_file_order(specified(both), DEFAULTS, 4, 4);
    assert_noticed(specified(both), "a does not wait for b");
    assert_noticed(specified("{'id': 'a', 'children': ['z']}"), "z of task a");
}

TEST(older_tasks_go_by_their_ids_if_their_parents_do)
{
    assert_loads_as(json("{'workflow': {'tasks': [{'name': 'n', 'id': '1'}, {'name': 'm', 'id': "
                         "'2', 'parents': ['1']}]}}"),
                    DEFAULTS, "1:1:0 2:1:0 1~2");
}

TEST(bad_workflows_are_refused_by_name)
{
    assert_refused(
        specified("{'id': 'a', 'outputFiles': ['x']}, {'id': 'b', 'outputFiles': ['x']}"),
        "file x has two producers, a and b");
    assert_refused(specified("{'id': 'a', 'inputFiles': ['y'], 'outputFiles': ['x']}, {'id': 'b', "
                             "'inputFiles': ['x'], 'outputFiles': ['y']}"),
                   "a -> x -> b -> y -> a");
    assert_refused(specified("{'id': 'a', 'parents': ['z']}"), "task a has the unknown parent z");
    assert_refused(specified("{'id': 'a', 'inputFiles': ['z']}"), "task a has the unknown file z");
    assert_refused(specified("{'id': 'a'}, {'id': 'a'}"), "tasks 1 and 2 have the same `id`, a");
    assert_refused(specified("{'id': 'a'}, 7"), "task 2 of the workflow has no `id`");
    assert_refused(specified("{'id': 'a', 'parents': 'b'}"), "task a: `parents` is not a list");
    assert_refused(specified("{'id': 'a', 'runtime': -1}"), "task a: `runtime` is negative");
    assert_refused(specified("{'id': 'a', 'runtime': NaN}"), "is not a finite number");
    assert_refused(specified("{'id': 'a', 'id': 'b'}"), "duplicate");
    assert_refused(specified("{'id': 'a', 'files': [{'name': 'x', 'link': 'input', 'size': 5}]}"),
                   "file x has two sizes, 4 and 5");
    assert_refused(specified("{'id': 'a', 'files': [{'name': 'x', 'link': 'both'}]}"),
                   "input or output");
    assert_refused(json("{'workflow': {},}\n"), "not valid JSON");
    assert_refused("// note\n{}", "if it is JSON, remove the comments");
    assert_refused(specified(""), "the workflow is empty");
    assert_refused(json("{'name': 'a package'}"), "no workflow");
    assert_refused(json("{'workflow': 3}"), "needs a list of tasks");
    assert_refused(json("{'format': 1, 'order': ['a']}"), "give it with --order");
    assert_refused(json("{\n'workflow': ,\n'name': 1}"),
                   "line 2, column 13: this is not valid JSON");
}

TEST(a_file_that_is_cut_short_says_so_wherever_it_ends)
{
    char *text = alloc_string(json(NEW_WORKFLOW));
    for (size_t length = strlen(text) - 1; length > 0; length -= min_size(length, 7)) {
        text[length] = '\0';
        assert_refused(text, "cut short");
    }
    free(text);
}

TEST(the_limits_hold_before_a_tree_is_built)
{
    struct text text = {0};
    for (size_t depth = 0; depth < 2001; depth++)
        text_add(&text, "[");
    assert_refused(text.data, "deeper than the limit of 2,000");
    text_clear(&text);
    text_add(&text, json("{'workflow': {'tasks': [{}"));
    for (size_t task = 0; task < 2000000; task++)
        text_add(&text, ",{}");
    assert_refused(text.data, "more tasks than the limit of 2,000,000");
    text_free(&text);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_version_gives_the_same_graph),
        cmocka_unit_test(what_was_read_is_said),
        cmocka_unit_test(a_path_is_part_of_the_name_of_a_file),
        cmocka_unit_test(children_count_only_where_parents_are_missing),
        cmocka_unit_test(older_tasks_go_by_their_ids_if_their_parents_do),
        cmocka_unit_test(bad_workflows_are_refused_by_name),
        cmocka_unit_test(a_file_that_is_cut_short_says_so_wherever_it_ends),
        cmocka_unit_test(the_limits_hold_before_a_tree_is_built),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
