/* The commands on graphs with named items, scratch and a recorded order. */
#include "base/alloc.h"
#include "support/program.h"
#include "support/test.h"

/* As it is listed it costs 1 x 4 + 1 x 6 + 1 x (6 + 3) + 1 x 2 = 21. Running each reader right
 * after its producer costs 4 + (4 + 3) + 2 + 2 = 15. */
#define RUN                                                                                        \
    "free=end; make_x; make_y; use_x [scratch=3, kind=sum]; use_y; x [role=data, size=4]; y "      \
    "[role=data, size=2];"                                                                         \
    "make_x -> x -> use_x; make_y -> y -> use_y"

static int set_up(void **state)
{
    if (scratch_enter(state) != 0)
        return -1;
    write_file("run.dot", "digraph { order=recorded; " RUN " }");
    write_file("plan.dot", "digraph { " RUN " }");
    write_file("best", "make_x use_x make_y use_y");
    return run_shell("cp \"$SOURCE_DIR/samples/workflow.json\" flow").status;
}

static void assert_prints(const char *line, const char *part)
{
    assert_contains(expect_status(0, line).out, part);
}

TEST(check_and_compare_take_the_recorded_order_and_schedule_searches)
{
    assert_prints("cutwalk check run.dot --json", "\"cost\": 21,");
    assert_prints("cutwalk check run.dot --order best --json", "\"cost\": 15,");
    assert_prints("cutwalk check run.dot --explain --json", "\"best_cost\": 15,");
    assert_prints("cutwalk compare run.dot | grep given", " 21 ");
    assert_prints("cutwalk compare run.dot --order best | grep given", " 15 ");
    assert_lacks(expect_status(0, "cutwalk compare plan.dot").out, "given");
    assert_prints("cutwalk schedule run.dot --json", "\"cost\": 15,");
    assert_contains(expect_status(2, "cutwalk check plan.dot").err, "--order FILE");
}

TEST(every_command_that_scores_takes_the_rule_for_freeing)
{
    assert_prints("cutwalk schedule run.dot --json", "\"items\": 2, \"free\": \"end\"");
    assert_prints("cutwalk schedule run.dot", "(WSC), freed at end\n");
    assert_prints("cutwalk schedule run.dot --free start --json", "\"cost\": 9,");
    assert_prints("cutwalk check run.dot --free start --json", "\"cost\": 15,");
    assert_prints("cutwalk compare run.dot --free start | grep given", " 15 ");
    assert_prints("cutwalk bound run.dot --free start", "lower bound: WSC 9\n");
    assert_prints("cutwalk jobs run.dot --free start --json", "\"average\": 2.25,");
    assert_prints("cutwalk export run.dot --free start -o out.dot && cutwalk check out.dot --json",
                  "\"cost\": 15,");
    expect_status(0, "for rule in start end; do cutwalk study sp-peak -n 8 --graphs 1 --free $rule "
                     "--out $rule; done; ! cmp start/sp-peak.csv end/sp-peak.csv");
    assert_contains(expect_status(2, "cutwalk run.dot --free late").err, "neither start nor end");
}

TEST(exports_show_scratch_and_tables_read_back)
{
    assert_prints("cutwalk export run.dot -a file -o out.csv && cat out.csv",
                  "cost_so_far,scratch,kind,where\n1,make_x,0,1,4,4,4,0,,\n2,make_y,1,1,6,2,10,0,,"
                  "\n3,use_x,2,1,9,-4,19,3,sum,\n");
    assert_prints("cutwalk check plan.dot --order out.csv --json", "\"cost\": 21,");
    assert_prints(
        "cutwalk schedule plan.dot -o steps && cutwalk check run.dot --order steps --json",
        "\"cost\": 15,");
    assert_prints("cutwalk export run.dot -o out.svg && cat out.svg", ">scratch<");
    assert_prints(
        "echo 'digraph { a [scratch=2]; a -> b }' | cutwalk export - -o out.svg && cat out.svg",
        ">without scratch<");
}

TEST(a_workflow_is_known_by_its_content_wherever_a_graph_is_taken)
{
    assert_contains(expect_status(0, "cutwalk schedule - <flow").err, "storage for files");
    assert_prints("iconv -t UTF-16 flow | cutwalk schedule - -a file --json", "\"makespan\": 490,");
    assert_prints("cutwalk jobs --job flow,flow --job flow --json", "\"makespan\": 980,");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(check_and_compare_take_the_recorded_order_and_schedule_searches),
        cmocka_unit_test(every_command_that_scores_takes_the_rule_for_freeing),
        cmocka_unit_test(exports_show_scratch_and_tables_read_back),
        cmocka_unit_test(a_workflow_is_known_by_its_content_wherever_a_graph_is_taken),
    };
    return cmocka_run_group_tests(tests, set_up, scratch_leave);
}
