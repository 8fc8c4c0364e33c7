/* What the commands write, and what they will not write over. */
#include "base/alloc.h"
#include "support/program.h"
#include "support/test.h"

#include <string.h>

#define WORKFLOW(name)                                                                             \
    "{\"workflow\": {\"tasks\": [{\"name\": \"" name "\", \"runtime\": 2}, "                       \
    "{\"name\": \"last\", \"runtime\": 1, \"parents\": [\"" name "\"]}]}}"

TEST(no_input_and_no_other_output_is_replaced)
{
    write_file("g.dot", THREE_CHAINS_DOT);
    assert_contains(expect_status(1, "cutwalk export - -o g.dot <g.dot").err, "being read");
    assert_string_equal(read_file("g.dot"), THREE_CHAINS_DOT);
    expect_status(0, "cutwalk schedule g.dot -o mine");
    assert_contains(expect_status(1, "cutwalk check g.dot --order - -o mine <mine").err,
                    "being read");
    assert_contains(expect_status(1, "cutwalk bound g.dot --write-lp both -o ./both").err,
                    "would both write");
    expect_status(1, "test -e both");
}

TEST(text_under_the_name_of_a_format_gets_a_notice_and_replaces_no_graph)
{
    write_file("g.dot", THREE_CHAINS_DOT);
    for (int again = 0; again < 2; again++)
        assert_contains(expect_status(0, "cutwalk schedule g.dot -o out.svg").err,
                        "cutwalk export");
    assert_contains(read_file("out.svg"), "step  task");
    assert_lacks(expect_status(0, "cutwalk schedule g.dot --json -o out.json").err, "export");
    write_file("net", "\x08\x09\x12 weights");
    write_file("flow.json", WORKFLOW("first"));
    write_file("drawing", "/* mine */ strict digraph g { a }");
    assert_contains(expect_status(1, "cutwalk schedule g.dot -o net").err, "is an ONNX model");
    assert_contains(expect_status(1, "cutwalk export g.dot -o flow.json").err, "is a workflow");
    assert_contains(expect_status(1, "cutwalk bound g.dot -o drawing").err, "is a graph in DOT");
    expect_status(0, "cp drawing old.dot && cutwalk export g.dot -o old.dot");
}

TEST(an_export_opens_under_its_own_model)
{
    write_file("g.dot", THREE_CHAINS_DOT);
    write_file("edges.dot", "digraph { a -> b [size=4]; a -> c [size=3] }");
    assert_contains(
        expect_status(0, "cutwalk export g.dot -m wla -o e.dot && cutwalk schedule e.dot").out,
        "(WLA)");
    assert_contains(expect_status(0, "cutwalk schedule e.dot -m wsc").out, "(WSC)");
    assert_contains(
        expect_status(0, "cutwalk export edges.dot -m wsc -o e.dot && cutwalk schedule e.dot").out,
        "(WSC)");
}

TEST(names_that_graphviz_would_change_or_refuse_come_back_through_it)
{
    write_file("flow.json", WORKFLOW("%7"));
    expect_status(0, "cutwalk export flow.json -o e.dot && nop e.dot >again.dot");
    assert_contains(expect_status(0, "cutwalk schedule again.dot --json").out, "\"%7\"");
    struct text flow = {0};
    text_printf(&flow, WORKFLOW("x%030000d"), 0, 0);
    write_file("flow.json", flow.data);
    text_free(&flow);
    expect_status(0, "cutwalk export flow.json -o e.dot && cutwalk schedule flow.json -o order");
    assert_contains(expect_status(0, "gc -n e.dot").out, " 2 ");
    expect_status(0, "cutwalk check e.dot --order order");
}

TEST(every_form_of_a_written_run_reads_back_with_its_figures)
{
    static const char *const writers[] = {"schedule -o run", "schedule --json -o run",
                                          "export -o run.csv && mv run.csv run",
                                          "export -o run.json && mv run.json run"};
    expect_status(0, "cutwalk generate dag --tasks 60 | "
                     "sed -E 's/time=([0-9]+)/time=\"\\1.37 ms\"/' >g.dot");
    char *wanted = alloc_string(
        expect_status(0, "cutwalk schedule g.dot -a depth-first --workers 3 | grep ^WSC").out);
    for (size_t i = 0; i < COUNT_OF(writers); i++) {
        const int verb = (int)strcspn(writers[i], " ");
        const struct run run = run_shell("cutwalk %.*s g.dot -a depth-first --workers 3 %s && "
                                         "cutwalk check g.dot --order run --workers log",
                                         verb, writers[i], writers[i] + verb);
        assert_contains(run.out, wanted);
        assert_contains(run.out, "3 workers");
        assert_lacks(run.err, "moved back");
    }
    assert_contains(expect_status(0, "cutwalk export g.dot -a depth-first --workers 3 -o e.dot && "
                                     "cutwalk check e.dot --workers log")
                        .out,
                    wanted);
    assert_contains(expect_status(0, "sed -i '1a order=recorded; workers=3' e.dot && "
                                     "cutwalk export e.dot -o again.dot && cutwalk check again.dot")
                        .out,
                    wanted);
    free(wanted);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_form_of_a_written_run_reads_back_with_its_figures),
        cmocka_unit_test(no_input_and_no_other_output_is_replaced),
        cmocka_unit_test(text_under_the_name_of_a_format_gets_a_notice_and_replaces_no_graph),
        cmocka_unit_test(an_export_opens_under_its_own_model),
        cmocka_unit_test(names_that_graphviz_would_change_or_refuse_come_back_through_it),
    };
    return cmocka_run_group_tests(tests, scratch_enter, scratch_leave);
}
