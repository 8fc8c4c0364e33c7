/* Text that is nearly, but not quite, what it should be. */
#include "io/text/entity.h"
#include "io/text/normal_form.h"
#include "support/loading.h"
#include "support/program.h"
#include "support/test.h"

#include <string.h>

TEST(a_stray_byte_leaves_the_rest_of_the_text_alone)
{
    const char *mixed = "digraph {\n/* \xE4\xF6\xFC */ \"na\xC3\xAFve\" -> \"\xE6\x97\xA5\xE9\" }";
    assert_loads_as(mixed, DEFAULTS, "na\u00efve:1:1 \u65e5\u00e9:1:1 na\u00efve>\u65e5\u00e9:1");
    assert_noticed(mixed, "4 bytes are not UTF-8, from line 2");
    /* In Latin-1 the last two bytes of this name happen to be valid UTF-8. */
    assert_loads_as("digraph { \"\xAB\xC9T\xC9\xBB\" }", DEFAULTS, "\u00ab\u00c9T\u00c9\u00bb:1:1");
}

TEST(a_special_space_inside_a_name_gets_a_notice)
{
    assert_noticed("digraph {\nload\u00a0data -> c }",
                   "line 2: a no-break or other special space (U+00A0)");
    assert_noticed("digraph { x\u3000y }", "U+3000");
    struct loaded_graph loaded =
        must_load("digraph\u00a0G {\u00a0a\u00a0->\u00a0b; \"c\u00a0d\" }", DEFAULTS);
    assert_int_equal(loaded.graph->task_count, 3);
    assert_string_equal(text_string(&loaded.notices), "");
    loaded_graph_free(&loaded);
}

TEST(labels_know_the_entities_of_html)
{
    struct loaded_graph loaded =
        must_load("digraph { 1 [label=\"&Uuml;ber&nbsp;&Omega;&rarr;&euro; &no; &amp\"]; 2 "
                  "[label=<&yuml;&sup2;&#x41;>] }",
                  DEFAULTS);
    assert_string_equal(graph_label(loaded.graph, 0), "\u00dcber \u03a9\u2192\u20ac &no; &amp");
    assert_string_equal(graph_label(loaded.graph, 1), "\u00ff\u00b2A");
    loaded_graph_free(&loaded);
    uint32_t code;
    assert_int_equal(entity_decode("&#27;", &code), 0);
}

TEST(times_in_flop_and_in_seconds_do_not_add_up)
{
    assert_noticed("digraph { w [time=\"3 ms\"]; x [time=4]; y [time=\"5 MFLOP\"] }",
                   "task y has its time in flop and task w in seconds: these units do not add up");
    struct loaded_graph loaded =
        must_load("digraph { x [time=4]; y [time=\"5 MFLOP\"] }", DEFAULTS);
    assert_string_equal(text_string(&loaded.notices), "");
    loaded_graph_free(&loaded);
}

static bool same_but_for_form(const char *a, const char *b)
{
    struct text first = {0};
    struct text second = {0};
    text_add_decomposed(&first, a);
    text_add_decomposed(&second, b);
    const bool same = strcmp(first.data, second.data) == 0;
    text_free(&first);
    text_free(&second);
    return same;
}

TEST(the_normal_forms_of_a_word_decompose_alike)
{
    assert_true(same_but_for_form("Vi\u1ec7t", "Vie\u0323\u0302t"));
    assert_true(same_but_for_form("Vi\u00ea\u0323t", "Vie\u0323\u0302t"));
    assert_true(same_but_for_form("\ud55c\uac00", "\u1112\u1161\u11ab\u1100\u1161"));
    assert_true(same_but_for_form("\u30d1\u0439", "\u30cf\u309a\u0438\u0306"));
    assert_true(same_but_for_form("\u212b", "A\u030a"));
    assert_false(same_but_for_form("\u00e9", "e\u0300"));
}

TEST(width_counts_columns_in_any_locale)
{
    assert_int_equal(printed_width("e\u0301cole"), 5);
    assert_int_equal(printed_width("\u0e17\u0e35\u0e48"), 1);
    assert_int_equal(printed_width("\u1112\u1161\u11ab"), 2);
    assert_int_equal(printed_width("\u304b\u3099x\u65e5"), 5);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_stray_byte_leaves_the_rest_of_the_text_alone),
        cmocka_unit_test(a_special_space_inside_a_name_gets_a_notice),
        cmocka_unit_test(labels_know_the_entities_of_html),
        cmocka_unit_test(times_in_flop_and_in_seconds_do_not_add_up),
        cmocka_unit_test(the_normal_forms_of_a_word_decompose_alike),
        cmocka_unit_test(width_counts_columns_in_any_locale),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
