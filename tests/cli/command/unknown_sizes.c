/* A graph that says that some of its sizes are unknown gets an order, and no verdict. */
#include "support/program.h"
#include "support/test.h"

#define CHAIN "a -> x -> b -> y -> c; x [role=data, size=4]; y [role=data, size=0]"

static int set_up(void **state)
{
    if (scratch_enter(state) != 0)
        return -1;
    write_file("blind.dot", "digraph { order=recorded; unknown_sizes=1; " CHAIN " }");
    write_file("known.dot", "digraph { order=recorded; " CHAIN " }");
    return 0;
}

TEST(no_command_claims_an_optimum_or_a_gap)
{
    static const char *const commands[] = {"schedule", "schedule --goal peak", "schedule -a exact",
                                           "check --explain"};
    for (size_t i = 0; i < sizeof commands / sizeof *commands; i++) {
        const struct run json = run_shell("cutwalk %s blind.dot --json", commands[i]);
        assert_contains(json.out, "\"unknown_sizes\": 1,");
        assert_contains(json.out, "\"lower_bound\": null, \"peak_lower_bound\": null");
        assert_lacks(json.out, "optimal\": true");
        assert_contains(json.err, "1 unknown size");
        const struct run text = run_shell("cutwalk %s blind.dot", commands[i]);
        assert_contains(text.out, "no verdict");
        assert_lacks(text.out, "optim");
    }
    assert_lacks(expect_status(0, "cutwalk compare blind.dot").out, " optimal");
    const struct run known = expect_status(0, "cutwalk schedule known.dot --json");
    assert_contains(known.out, "\"unknown_sizes\": 0,");
    assert_contains(known.out, "\"optimal\": true");
}

TEST(the_count_survives_an_export)
{
    expect_status(0, "cutwalk export blind.dot -o again.dot");
    assert_contains(expect_status(0, "cutwalk schedule again.dot --json").out,
                    "\"unknown_sizes\": 1,");
}

TEST(another_use_of_the_name_changes_nothing)
{
    write_file("plain.dot", "digraph { unknown_sizes=3; a -> b }");
    write_file("word.dot", "digraph { unknown_sizes=few; " CHAIN " }");
    for (size_t i = 0; i < 2; i++) {
        const struct run run = run_shell("cutwalk schedule %s.dot --json", i ? "word" : "plain");
        assert_contains(run.out, "\"optimal\": true");
        assert_contains(run.err, "not read: unknown_sizes");
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(no_command_claims_an_optimum_or_a_gap),
        cmocka_unit_test(the_count_survives_an_export),
        cmocka_unit_test(another_use_of_the_name_changes_nothing),
    };
    return cmocka_run_group_tests(tests, set_up, scratch_leave);
}
