/* Orders as other programs print them. */
#include "io/order/order_file.h"
#include "support/loading.h"
#include "support/program.h"
#include "support/test.h"

#include <string.h>

/* The tasks in the order that was read, with | between them, and then the faults and notices; or
 * the error. It lasts until the next call. */
static const char *outcome(const char *dot, const char *order)
{
    static struct text said;
    struct loaded_graph loaded = must_load(dot, DEFAULTS);
    struct order_file file;
    struct error error;
    text_clear(&said);
    if (order_read_memory(0, order, strlen(order), loaded.graph, &file, &error)) {
        for (size_t step = 0; step < loaded.graph->task_count; step++)
            text_printf(&said, "%s|", graph_name(loaded.graph, file.order[step]));
        text_printf(&said, "%s%s", text_string(&file.faults), text_string(&file.notices));
        order_file_free(&file);
    } else {
        text_add(&said, error.message);
    }
    loaded_graph_free(&loaded);
    return said.data;
}

TEST(a_number_in_json_is_a_name_as_it_is_spelled)
{
    const char *dot = "digraph { 2.5; 2.50; -18014398509481985; 123456789012345678901234 }";
    const char *wanted = "123456789012345678901234|2.50|-18014398509481985|2.5|";
    assert_string_equal(outcome(dot, "[123456789012345678901234, 2.50, -18014398509481985, 2.5]"),
                        wanted);
    assert_string_equal(
        outcome(dot, "{\"cost\": 1e3, \"a\\\"1\": true, \"order\": [123456789012345678901234, "
                     "2.50, -18014398509481985, \"2.5\"]}"),
        wanted);
    assert_string_equal(outcome("digraph { 1; 20 }", "[2e1, 1.0]"), "20|1|");
    assert_contains(outcome("digraph { 18014398509481984 }", "[18014398509481985]"),
                    "unknown task 18014398509481985");
}

#define SORTED "the rows are taken in the order of their `rank`, not as they stand\n"

TEST(a_dict_or_an_object_of_ranks_is_an_order)
{
    const char *dot = "digraph { \"('x: y', 0, 1)\"; \"it's\"; 7; \"\u00e9\U0001F600\" }";
    assert_string_equal(
        outcome(
            dot,
            "{('x: y',\n  0, 1): 10, \"it's\": 2,\n 7: np.int64(-1), '\\xe9\U0001F600': 2.5,}\n"),
        "7|it's|\u00e9\U0001F600|('x: y', 0, 1)|" SORTED);
    assert_string_equal(
        outcome(dot,
                "{\"7\": 0, \"\\u00e9\\ud83d\\ude00\": 1, \"it's\": 2, \"('x: y', 0, 1)\": 3}"),
        "7|\u00e9\U0001F600|it's|('x: y', 0, 1)|");
    assert_string_equal(outcome("digraph { a; b }", "{\"a\": \"10\", \"b\": \"9\"}"),
                        "b|a|" SORTED);
    assert_string_equal(outcome("digraph { format; order }", "{\"format\": 1, \"order\": 0}"),
                        "order|format|" SORTED);
}

TEST(bad_ranks_are_refused_with_their_place)
{
    const char *dot = "digraph { a; b }";
    assert_contains(outcome(dot, "{'a': 0,\n'b': None}"),
                    "line 2: expected a name, a colon, its rank");
    assert_contains(outcome(dot, "{'a': 0, 'b': 1"), "cut short");
    assert_contains(outcome(dot, "{\"a\": null, \"b\": 1}"), "found \"a\": null");
    assert_contains(outcome(dot, "{'a': 0} {'b': 1}"), "more text follows");
    assert_contains(outcome(dot, "{\"a\": 0, \"a\": 1, \"b\": 2}"), "task a is repeated");
    assert_contains(outcome(dot, "{\"format\": 1, \"valid\": false}"), "has no \"order\"");
}

TEST(a_name_in_another_normal_form_is_told_apart_and_repaired)
{
    const char *said = outcome("digraph { \"\ud55c\"; \"\uac00\"; \"\u304c\" }",
                               "\u304b\u3099\n\u1100\u1161\n\u1112\u1161\u11ab\n");
    assert_contains(said, "\u304c|\uac00|\ud55c|line 1: unknown task");
    assert_contains(said, "did you mean \"\ud55c\"? They differ only in Unicode normal form");
    assert_lacks(said, "missing");
    assert_lacks(outcome("digraph { \"caf\u00e9\" }", "cafe\u0300"), "normal form");
}

TEST(items_in_an_order_are_skipped)
{
    assert_string_equal(outcome("digraph { x [role=data]; f -> x -> g }", "f x g"),
                        "f|g|skipped 1 name of items in the order: only tasks are ordered\n");
}

TEST(an_order_that_was_stored_with_garbled_names_still_opens)
{
    assert_string_equal(
        outcome("digraph { /* \xE4 */ \"na\xC3\xAFve\"; \"\xE2\x82\xAC\" }",
                "\"\u00e2\u201a\u00ac\"\n\"na\u00c3\u00afve\"\n"),
        "\u20ac|na\u00efve|mended 2 names in the order whose UTF-8 had been read as Latin-1\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_number_in_json_is_a_name_as_it_is_spelled),
        cmocka_unit_test(a_dict_or_an_object_of_ranks_is_an_order),
        cmocka_unit_test(bad_ranks_are_refused_with_their_place),
        cmocka_unit_test(a_name_in_another_normal_form_is_told_apart_and_repaired),
        cmocka_unit_test(items_in_an_order_are_skipped),
        cmocka_unit_test(an_order_that_was_stored_with_garbled_names_still_opens),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
