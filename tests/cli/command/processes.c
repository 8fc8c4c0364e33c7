/* The commands among other processes: descriptors, pipes and signals. */
#include "base/alloc.h"
#include "support/program.h"
#include "support/test.h"

#include <signal.h>

/* A search that would take ten minutes. */
#define LONG_SEARCH "hard.dot --time-limit 10min"

static int set_up(void **state)
{
    if (scratch_enter(state) != 0)
        return -1;
    write_file("g.dot", THREE_CHAINS_DOT);
    return run_shell("cutwalk generate dag -n 3000 -o hard.dot").status;
}

TEST(an_open_descriptor_is_written_through)
{
    expect_status(0, "echo first >log; cutwalk schedule g.dot -o /dev/stderr 2>>log &&"
                     "cutwalk generate sp -n 4 -o /dev/fd/3 3>>log && ln -s /dev/fd/4 link &&"
                     "cutwalk bound g.dot -o link 4>>log");
    const char *log = read_file("log");
    assert_contains(log, "first\ncutwalk: g.dot");
    assert_contains(log, "WSC 111");
    assert_contains(log, "digraph");
    assert_contains(log, "lower bound: WSC");
    assert_contains(expect_status(1, "cutwalk schedule g.dot -o /dev/fd/3 3<log").err,
                    "cannot write");
    assert_contains(read_file("log"), "first\n");
}

TEST(a_command_waits_for_the_reader_of_a_pipe)
{
    assert_contains(
        expect_status(0,
                      "mkfifo late; cutwalk schedule g.dot -o late & sleep 0.3; cat late; wait $!")
            .out,
        "WSC 111");
    assert_contains(
        expect_status(
            0,
            "mkfifo late.csv; cutwalk export g.dot -o late.csv & sleep 0.3; cat late.csv; wait $!")
            .out,
        "cost_so_far");
}

TEST(an_output_that_cannot_be_written_fails_before_the_search)
{
    static const char *const lines[] = {"schedule " LONG_SEARCH " -a anneal",
                                        "compare " LONG_SEARCH, "export " LONG_SEARCH " -a anneal",
                                        "jobs " LONG_SEARCH, "bound " LONG_SEARCH};
    for (size_t i = 0; i < COUNT_OF(lines); i++) {
        const struct run run = run_shell("timeout 60 \"$CUTWALK\" %s -o nowhere/x.csv", lines[i]);
        assert_int_equal(run.status, 1);
        assert_contains(run.err, "cannot write nowhere/x.csv");
    }
    expect_status(1, "mkdir empty; cutwalk schedule g.dot --max-peak 1 -o empty/x");
    assert_string_equal(run_shell("ls -A empty").out, "");
}

/* The child inherits descriptor 3, so the pipe ends only when the child has. Left alone, it would
 * build its five million edges for much longer than the time that is allowed here. */
TEST(the_reading_child_ends_with_its_parent)
{
    expect_status(0, "awk 'BEGIN { for (i = 0; i < 2200; i++) { a = a \" a\" i; b = b \" b\" i }"
                     "print \"digraph { {\" a \"} -> {\" b \"} }\" }' >dense.dot; mkfifo alive;"
                     "\"$CUTWALK\" schedule dense.dot 3>alive & exec 4<alive;"
                     "until ps -A -o ppid= | grep -qx \" *$!\"; do kill -0 $! || exit; sleep 0.01;"
                     "done; kill $! && timeout 2 cat <&4");
}

TEST(what_a_test_starts_ignores_no_signal)
{
    void (*const before)(int) = signal(SIGINT, SIG_IGN);
    const int status = run_shell("kill -INT $$").status;
    signal(SIGINT, before);
    assert_int_equal(status, 128 + SIGINT);
}

TEST(an_interrupt_that_was_ignored_stays_ignored)
{
    const struct run run = expect_status(
        0, "mkfifo said; \"$CUTWALK\" schedule hard.dot -a anneal --json --time-limit 1 2>said & "
           "{ read -r line; sleep 0.2; kill -INT $!; cat >&2; } <said; wait $!");
    assert_contains(run.out, "\"interrupted\": false");
}

TEST(an_interrupted_run_of_jobs_says_so)
{
    assert_contains(expect_status(0, "cutwalk jobs g.dot --json").out, "\"interrupted\": false");
    const struct run run =
        expect_status(0, "mkfifo told; { read -r line; sleep 0.5; kill -INT $$; cat >&2; } <told & "
                         "exec \"$CUTWALK\" jobs " LONG_SEARCH " --json 2>told");
    assert_contains(run.out, "\"interrupted\": true");
}

TEST(printed_columns_are_padded_by_width)
{
    write_file("marks.dot", "digraph { \"\u0e17\u0e35\u0e48\" -> \"\u304b\u3099\" -> abcde }");
    const char *out = expect_status(0, "LC_ALL=C cutwalk schedule marks.dot").out;
    assert_contains(out, "1  \"\u0e17\u0e35\u0e48\"        0");
    assert_contains(out, "2  \"\u304b\u3099\"       1");
    assert_contains(out, "3  abcde      2");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_open_descriptor_is_written_through),
        cmocka_unit_test(a_command_waits_for_the_reader_of_a_pipe),
        cmocka_unit_test(an_output_that_cannot_be_written_fails_before_the_search),
        cmocka_unit_test(the_reading_child_ends_with_its_parent),
        cmocka_unit_test(what_a_test_starts_ignores_no_signal),
        cmocka_unit_test(an_interrupt_that_was_ignored_stays_ignored),
        cmocka_unit_test(an_interrupted_run_of_jobs_says_so),
        cmocka_unit_test(printed_columns_are_padded_by_width),
    };
    return cmocka_run_group_tests(tests, set_up, scratch_leave);
}
