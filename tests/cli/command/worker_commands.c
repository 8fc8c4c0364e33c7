/* The commands on several workers. */
#include "support/program.h"
#include "support/test.h"

/* On two workers a and b run side by side, and c starts at 4. Their items of 10 live for 4 each. */
#define FORK "digraph { a [time=4, size=10]; b [time=4, size=10]; c [time=1]; a -> c; b -> c }"

static int set_up(void **state)
{
    if (scratch_enter(state) != 0)
        return -1;
    write_file("fork.dot", FORK);
    write_file("fork.order", "b a c");
    write_file("log.csv", "task,start,end,worker\na,10,16,left\nb,11,13,right\nc,17,18,right\n");
    return run_shell("cp \"$SOURCE_DIR/samples/read-ahead.dot\" ahead.dot && "
                     "cutwalk schedule ahead.dot -o ahead.order")
        .status;
}

static void assert_prints(const char *line, const char *part)
{
    assert_contains(expect_status(0, line).out, part);
}

TEST(a_result_has_the_workers_only_if_they_were_asked_for)
{
    assert_lacks(expect_status(0, "cutwalk schedule fork.dot --json").out, "worker");
    const char *run = expect_status(0, "cutwalk schedule fork.dot --workers 2 --json").out;
    assert_contains(run, "\"cost\": 80,");
    assert_contains(run, "\"average\": 16, \"peak\": 20, \"makespan\": 5,");
    assert_contains(run, "\"workers\": 2, \"starts\": [0, 0, 4], \"worker\": [0, 1, 0], "
                         "\"makespan_lower_bound\": 5");
    assert_prints("cutwalk schedule fork.dot --workers 1 --json",
                  "\"workers\": 1, \"starts\": [0, 4, 8], \"worker\": [0, 0, 0], "
                  "\"makespan_lower_bound\": 9");
    assert_prints("cutwalk schedule fork.dot --workers 2 | head -n 1", "rise  worker\n");
    assert_prints("cutwalk bound fork.dot --workers 2 --json", "\"lower_bound\": 80,");
    assert_contains(expect_status(2, "cutwalk schedule fork.dot --workers 0").err, "log");
    assert_contains(expect_status(2, "cutwalk schedule fork.dot --slack -1").err, "percentage");
}

TEST(a_stored_run_is_scored_as_it_stands_unless_other_workers_are_asked_for)
{
    expect_status(0, "cutwalk schedule ahead.dot --workers 3 --json -o run.json");
    assert_prints("cutwalk check ahead.dot --order run.json --json", "\"cost\": 362,");
    assert_prints("cutwalk check ahead.dot --order run.json --workers 3 --json", "\"cost\": 362,");
    assert_prints("cutwalk check ahead.dot --order run.json --workers 8 --json", "\"peak\": 81,");
    assert_lacks(expect_status(0, "cutwalk check ahead.dot --order run.json --explain").out,
                 "pauses");
    assert_prints("cutwalk compare ahead.dot --order run.json --json", "\"workers\": 3,");
}

TEST(a_log_gives_the_graph_its_times)
{
    /* From time 0, a's item lives until 7, and b's from 1 until 7. */
    const char *run =
        expect_status(0, "cutwalk check fork.dot --order log.csv --workers log --json").out;
    assert_contains(run, "\"cost\": 130,");
    assert_contains(run, "\"makespan\": 8,");
    assert_contains(run, "\"makespan_lower_bound\": 7");
    assert_contains(expect_status(0, "cutwalk check fork.dot --order log.csv").err,
                    "--workers log");
    expect_status(0, "cutwalk export fork.dot --order log.csv --workers log -o log-table.csv");
    assert_contains(read_file("log-table.csv"), "cost_so_far,worker\n1,a,0,6,10,10,10,0\n");
}

TEST(a_cap_holds_tasks_back_and_an_order_that_exceeds_it_alone_fails)
{
    const char *line = "cutwalk check ahead.dot --order ahead.order --workers 3 --json";
    assert_prints(line, "\"peak\": 81, \"makespan\": 25,");
    assert_contains(run_shell("%s --max-peak 22", line).out, "\"peak\": 22, \"makespan\": 25,");
    assert_contains(run_shell("%s --max-peak 12", line).out, "\"peak\": 12, \"makespan\": 32,");
    assert_int_equal(run_shell("%s --max-peak 11", line).status, 1);
    assert_contains(run_shell("%s --max-peak 11", line).err, "12 even on one worker");
    assert_prints("cutwalk schedule ahead.dot --workers 3 --goal peak --slack 30 --json",
                  "\"peak\": 12, \"makespan\": 32,");
}

TEST(the_explanation_tells_reading_ahead_from_a_poor_order)
{
    assert_prints("cutwalk check ahead.dot --order ahead.order --workers 3 --explain --json",
                  "\"poor_order\": false, \"reads_ahead\": true, \"cure\": {\"cap\": 22, "
                  "\"makespan\": 25,");
    expect_status(0, "{ echo 'digraph { free=end; order=recorded; node [size=10]'; "
                     "seq -f load%g 20; for i in $(seq 20); do echo \"load$i -> use$i\"; done; "
                     "echo '}'; } >wide.dot");
    assert_prints("cutwalk check wide.dot --workers 2 --explain --json",
                  "\"poor_order\": true, \"reads_ahead\": false, \"cure\": null");
}

TEST(exports_show_the_workers)
{
    expect_status(0, "cutwalk export fork.dot --order fork.order --workers 2 -o trace.json");
    const char *trace = read_file("trace.json");
    assert_contains(trace, "\"ph\": \"M\", \"pid\": 1, \"tid\": 1, \"ts\": 0, \"args\": "
                           "{\"name\": \"worker 1\"}");
    assert_contains(trace, "{\"name\": \"a\", \"ph\": \"X\", \"pid\": 1, \"tid\": 1, \"ts\": 0, "
                           "\"dur\": 4000000,");
    assert_contains(trace, "\"ph\": \"C\", \"pid\": 1, \"tid\": 0, \"ts\": 4000000, \"args\": "
                           "{\"memory\": 0}");
    expect_status(0, "cutwalk export fork.dot --workers 2 -o plot.svg");
    assert_contains(read_file("plot.svg"), ">worker 1<");
    expect_status(0, "cutwalk export fork.dot --workers 2 -o page.html");
    assert_contains(read_file("page.html"), "\"workers\": [\"0\", \"1\"]");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_result_has_the_workers_only_if_they_were_asked_for),
        cmocka_unit_test(a_stored_run_is_scored_as_it_stands_unless_other_workers_are_asked_for),
        cmocka_unit_test(a_log_gives_the_graph_its_times),
        cmocka_unit_test(a_cap_holds_tasks_back_and_an_order_that_exceeds_it_alone_fails),
        cmocka_unit_test(the_explanation_tells_reading_ahead_from_a_poor_order),
        cmocka_unit_test(exports_show_the_workers),
    };
    return cmocka_run_group_tests(tests, set_up, scratch_leave);
}
