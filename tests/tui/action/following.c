/* The explorer beside an editor, in a real terminal. */
#include "support/screen.h"
#include "support/test.h"

#define COPY_GRAPH "cp $SAMPLES/three-chains.dot g.dot"
/* Saves as many editors do: by renaming a new file over the old one. */
#define RESIZE_C1 "sed '/c1 *\\[/s/size=3/size=15/' g.dot >new && mv new g.dot"

TEST(a_changed_graph_is_ordered_again_at_the_same_step_and_a_faulty_one_is_not_taken)
{
    screen_shell(COPY_GRAPH);
    screen_start(80, 24, "cutwalk g.dot");
    screen_press_for("l l", "step 3/9");
    screen_shell(RESIZE_C1);
    screen_expect("Reloaded: WSC 138 (+27)");
    screen_expect("optimal step 3/9");
    screen_shell("cp g.dot good.dot; head -c 200 good.dot >g.dot");
    screen_expect("This is the last good graph");
    screen_press_for("l", "step 4/9");
    screen_expect("This is the last good graph");
    screen_shell("cat good.dot >g.dot");
    screen_expect_gone("This is the last good graph");
}

TEST(a_file_that_is_gone_is_named_and_one_that_returns_is_read_with_its_changes)
{
    screen_shell(COPY_GRAPH);
    screen_start(80, 24, "cutwalk g.dot");
    screen_press_for("l", "step 2/9");
    screen_shell("rm g.dot");
    screen_expect("g.dot is gone from the disk");
    screen_shell("echo 'digraph { s -> a1 -> z }' >g.dot");
    screen_expect("Reloaded: 1 new task, 7 gone;");
}

TEST(with_unsaved_edits_a_change_is_only_marked)
{
    screen_shell(COPY_GRAPH);
    screen_start(80, 24, "cutwalk g.dot");
    screen_press_for("l l >", "edited");
    screen_shell(RESIZE_C1);
    screen_expect("g.dot has changed on disk");
    screen_press_for("r", "Reloaded:");
    screen_press_for("g", "step 1/9");
    screen_expect_gone("has changed on disk");
}

TEST(a_changed_order_is_read_again_and_a_faulty_one_is_not_taken)
{
    screen_shell(COPY_GRAPH "; echo s a1 a2 a3 b1 b2 c1 c2 c3 >run");
    screen_start(80, 24, "cutwalk g.dot --order run");
    screen_press_for("l", "loaded: 24.3% above optimal step 2/9");
    screen_shell("echo s b1 b2 >run");
    screen_expect("run has changed, and now has faults");
    screen_shell("echo s b1 b2 c1 a1 a2 c2 c3 a3 >new && mv new run");
    screen_expect("Read run again: WSC 111 (-27)");
    screen_expect("loaded: optimal step 2/9");
}

/* The explorer has had threads by then, so its launcher starts the reader. */
TEST(the_flags_for_reading_reach_a_reader_that_the_explorer_does_not_fork)
{
    screen_shell("echo 'digraph { node [secs=2, held=3]; a -> b }' >g.dot");
    screen_start(80, 24, "cutwalk g.dot --time-attr secs --size-attr held");
    screen_expect("step 1/2");
    screen_shell("echo 'digraph { node [secs=5, held=7]; a -> b }' >g.dot");
    screen_expect("Reloaded: WSC 35 (+29)");
    screen_press_for("q", "exit 0");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SCREEN_TEST(
            a_changed_graph_is_ordered_again_at_the_same_step_and_a_faulty_one_is_not_taken),
        SCREEN_TEST(the_flags_for_reading_reach_a_reader_that_the_explorer_does_not_fork),
        SCREEN_TEST(a_file_that_is_gone_is_named_and_one_that_returns_is_read_with_its_changes),
        SCREEN_TEST(with_unsaved_edits_a_change_is_only_marked),
        SCREEN_TEST(a_changed_order_is_read_again_and_a_faulty_one_is_not_taken),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
