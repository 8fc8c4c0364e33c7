/* What labels and legends say. */
#include "support/loading.h"
#include "support/program.h"
#include "support/test.h"

static void assert_not_noticed(const char *dot, const char *part)
{
    struct loaded_graph loaded = must_load(dot, DEFAULTS);
    assert_lacks(text_string(&loaded.notices), part);
    loaded_graph_free(&loaded);
}

TEST(numbers_as_labels_get_a_notice_that_names_the_flag)
{
    const char *dot = "digraph { t0 [label=31]; t1 [label=\"2.5\"]; t0 -> t1 }";
    assert_noticed(dot, "--time-attr label");
    assert_loads_as(dot, (struct load_options){.time_attribute = "label"},
                    "t0:31:1 t1:2.5:1 t0>t1:1");
    assert_noticed("digraph { a -> b [label=\"4 MB\"] }", "--size-attr label");
    assert_not_noticed("digraph { t0 [label=0]; t1 [label=1] }", "label");
    assert_not_noticed("digraph { a [label=7, time=2] }", "label");
}

TEST(a_legend_gets_a_notice_with_its_nodes)
{
    assert_noticed("digraph { a -> b; subgraph cluster_Legend { red -> blue } }",
                   "counts as 2 tasks: remove red, blue");
    assert_noticed("digraph { a -> b; { subgraph cluster_9 { graph [label=\"Key\"]; cpu } } }",
                   "remove cpu");
    assert_noticed("digraph { a -> b; title [shape=plaintext] }", "remove title");
    assert_not_noticed("digraph { subgraph legend { draw } a -> draw }", "legend");
    assert_not_noticed("digraph { node [shape=none]; a -> b; c; legendre }", "legend");
}

TEST(the_first_line_of_a_label_with_keys_is_the_kind)
{
    struct loaded_graph loaded =
        must_load("digraph { 0 [label=\"fetch2\\nyear: old\"]; 1 [label=\"fetch2\\nyear: new\"];"
                  "2 [label=\"plot all\"]; 3 [label=\"plot all\"]; 0 -> 2; 1 -> 3 }",
                  DEFAULTS);
    assert_string_equal(graph_kind(loaded.graph, 1), "fetch2");
    assert_string_equal(graph_kind(loaded.graph, 2), "plot all");
    assert_string_equal(graph_long_label(loaded.graph, 1), "fetch2 year: new");
    loaded_graph_free(&loaded);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(numbers_as_labels_get_a_notice_that_names_the_flag),
        cmocka_unit_test(a_legend_gets_a_notice_with_its_nodes),
        cmocka_unit_test(the_first_line_of_a_label_with_keys_is_the_kind),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
