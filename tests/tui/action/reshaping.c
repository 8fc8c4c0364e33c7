#include "support/screen.h"
#include "support/test.h"

#include <string.h>

#define START "sh -c 'echo $$ >pid; exec cutwalk \"$@\"' - "
#define CLUSTERED                                                                                  \
    "echo 'digraph { subgraph cluster_in { s [time=1, size=6, color=red] } a [time=2, size=3] "    \
    "s -> a -> b; s -> c }' >g.dot"

TEST(a_changed_graph_outlives_its_terminal_and_is_written_with_its_attributes)
{
    screen_shell(CLUSTERED);
    screen_start(80, 24, START "g.dot");
    screen_expect("step 1/4");
    screen_keys("S 4 0 Enter");
    screen_expect("s now makes 40: WSC 46");
    screen_shell("kill -HUP $(cat pid)");
    screen_expect("your unsaved edits");
    screen_type("cutwalk g.dot\n");
    screen_expect("Restore them?");
    screen_keys("y");
    screen_expect("Restored the changed graph");
    screen_keys("W g . d o t Enter");
    screen_expect("it is the graph that is open");
    screen_keys("y");
    screen_expect("Wrote g.dot.");
    assert_non_null(strstr(screen_shell("cat g.dot"), "s [time=1, size=40, color=red]"));
    assert_non_null(strstr(screen_shell("cat g.dot"), "subgraph cluster_in {"));
    assert_non_null(strstr(screen_shell("cutwalk schedule g.dot --json"), "\"cost\": 46,"));
    assert_string_equal(screen_shell("find . -path '*cutwalk/*'"), "");
}

TEST(quitting_offers_to_write_the_graph_and_then_its_order)
{
    screen_shell("cp $SAMPLES/three-chains.dot g.dot");
    screen_start(80, 24, START "g.dot");
    screen_expect("step 1/9");
    screen_keys("l l l > T 7 Enter");
    screen_expect("Your order is kept.");
    screen_keys("q");
    screen_expect("The graph and the order have unsaved changes");
    screen_keys("w Enter");
    screen_expect("The order has unsaved edits");
    screen_keys("w Enter");
    screen_expect("exit 0");
    assert_non_null(
        strstr(screen_shell("cutwalk check g-changed.dot --order g-changed.order --json"),
               "\"makespan\": 30,"));
}

TEST(practice_runs_in_a_terminal_and_refuses_a_graph_that_does_not_suit)
{
    screen_start(80, 24, "cutwalk practice split $SAMPLES/three-chains.dot");
    screen_expect("which head is last");
    screen_keys("Space Down Right Enter");
    screen_expect("WSC 111, which is optimal");
    screen_keys("q");
    screen_expect("exit 0");
    screen_type("cutwalk practice min-cut $SAMPLES/three-chains.dot\n");
    screen_expect("no min-cut to mark");
}

TEST(edits_outlive_sigkill_and_a_change_from_outside_is_told_at_each_turn)
{
    screen_shell(CLUSTERED);
    screen_start(80, 24, START "g.dot");
    screen_expect("step 1/4");
    screen_press_for("S 4 0 Enter", "s now makes 40");
    screen_shell("touch g.dot");
    screen_press_for("W g . d o t Enter", "it is the graph that is open");
    screen_press_for("n", "step 1/4");
    screen_shell("sed -i s/red/tan/ g.dot");
    screen_press_for("W g . d o t Enter", "g.dot has changed since it was read");
    screen_shell("until ls .local/state/cutwalk/*.dot; do sleep 0.1; done; kill -KILL $(cat pid)");
    screen_expect("exit 137");
    screen_start(80, 24, "cutwalk g.dot");
    screen_expect("The file has changed since that run read it");
    screen_press_for("y", "Restored the changed graph");
    screen_press_for("W g . d o t Enter", "g.dot has changed since it was read");
    screen_press_for("y", "Wrote g.dot.");
    screen_press_for("S 7 Enter W Enter", "it is the graph that is open");
    screen_press_for("y", "Wrote g.dot.");
    screen_press_for("q", "exit 0");
    assert_string_equal(screen_shell("ls .local/state/cutwalk"), "");
}

TEST(a_reversed_file_opens_as_it_was_written_and_a_workflow_is_not_lost_unsaid)
{
    screen_shell("echo 'digraph { top -> base }' >g.dot; echo '{\"workflow\": {}}' >w.json");
    screen_start(80, 24, "cutwalk g.dot --direction reverse");
    screen_expect("step 1/2");
    screen_press_for("T 5 Enter W w . j s o n Enter", "It is a workflow and would become DOT");
    screen_press_for("n W g . d o t Enter y", "Wrote g.dot.");
    screen_press_for("o g . d o t Enter", "(reversed)");
    assert_non_null(strstr(screen_shell("cutwalk schedule g.dot"), "1  base      0     5"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SCREEN_TEST(edits_outlive_sigkill_and_a_change_from_outside_is_told_at_each_turn),
        SCREEN_TEST(a_reversed_file_opens_as_it_was_written_and_a_workflow_is_not_lost_unsaid),
        SCREEN_TEST(a_changed_graph_outlives_its_terminal_and_is_written_with_its_attributes),
        SCREEN_TEST(quitting_offers_to_write_the_graph_and_then_its_order),
        SCREEN_TEST(practice_runs_in_a_terminal_and_refuses_a_graph_that_does_not_suit),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
