#include "support/screen.h"
#include "support/test.h"

#include <string.h>

#define START "sh -c 'echo $$ >pid; exec cutwalk \"$@\"' - "

/* Leaves c2 running at step 5, for a WSC of 149. */
static void start_and_edit(void)
{
    screen_shell("cp $SAMPLES/three-chains.dot g.dot");
    screen_start(80, 24, START "g.dot");
    screen_expect("cuts: optimal");
    screen_keys("l l l Tab Tab j Enter");
    screen_expect("Moved c2 before a1: WSC +38; peak +4.");
    screen_expect("edited: 34.2% above optimal step 5/9");
}

TEST(completing_a_path_stops_where_the_names_part)
{
    screen_shell("mkdir runs && touch runs.txt out-é.order out-è.order");
    start_and_edit();
    screen_press_for("w C-u r u Tab X", " runsX");
    screen_press_for("C-u o u Tab X", " out-X");
}

TEST(moves_follow_the_task_and_undo_reaches_across_algorithms)
{
    start_and_edit();
    screen_keys(">");
    screen_expect("Moved c2 after a1");
    screen_expect("step 6/9");
    screen_keys("{");
    screen_expect("/ 149");
    screen_keys("=");
    screen_expect("edited: optimal step 7/9");
    screen_keys("a f i l e Enter");
    screen_expect("file: ");
    screen_keys("u u");
    screen_expect("/ 149");
    screen_keys("u u u");
    screen_expect("cuts: optimal");
    screen_keys("u");
    screen_expect("nothing to undo");
    screen_keys("U");
    screen_expect("Redone: WSC +38");
}

TEST(a_blocked_move_names_the_dependency_and_offers_to_drag)
{
    start_and_edit();
    screen_keys("<");
    screen_expect("c2 cannot go before c1: c2 depends on c1");
    screen_expect("Drag c1 along, past b2?");
    screen_keys("y");
    screen_expect("step 4/9");
    screen_expect("5 b2");
    screen_keys("g >");
    screen_expect("Dragging cannot help");
}

TEST(finish_keeps_the_steps_so_far_and_says_whether_it_is_optimal)
{
    start_and_edit();
    screen_keys("f");
    screen_expect("This finish is optimal for the first 5 steps.");
    screen_expect("5 c2");
    screen_keys("g f");
    screen_expect("edited: optimal");
}

TEST(writing_asks_before_overwriting_and_a_failure_keeps_the_edits)
{
    screen_shell("echo old >g.order");
    start_and_edit();
    screen_keys("w C-u");
    screen_type("/dev/full\n");
    screen_expect("The order is still here");
    screen_keys("w Enter");
    screen_expect("g.order exists. Overwrite it?");
    screen_keys("n q");
    screen_expect("unsaved edits");
    assert_string_equal(screen_shell("cat g.order"), "old\n");
    screen_keys("w Enter y");
    screen_expect("exit 0");
    assert_non_null(
        strstr(screen_shell("cutwalk check g.dot --order g.order --json 2>&1"), "\"cost\": 149"));
}

TEST(the_repair_that_is_taken_is_the_one_that_was_shown)
{
    screen_shell("echo s b1 b2 c1 a1 a2 c2 c3 | tr ' ' '\\n' >short.order");
    start_and_edit();
    screen_keys("O");
    screen_type("short.order\n");
    screen_expect("The order has 1 fault");
    screen_shell("echo s a1 a2 a3 b1 b2 c1 c2 c3 | tr ' ' '\\n' >short.order");
    screen_press_for("y", "repaired: ");
    screen_press_for("g", "2 b1");
}

TEST(opening_another_graph_asks_about_unsaved_edits)
{
    start_and_edit();
    screen_keys("o c h o l Enter");
    screen_expect("unsaved edits");
    screen_keys("Escape");
    screen_expect("Schedule");
    screen_expect("/ 149");
    screen_keys("o c h o l Enter y");
    screen_expect("step 1/20");
}

TEST(edits_cut_short_by_a_signal_are_offered_at_the_next_start)
{
    static const char *const signals[][2] = {
        {"TERM", "exit 143"}, {"HUP", "exit 129"}, {"INT", "exit 130"}};
    for (size_t i = 0; i < 3; i++) {
        start_and_edit();
        screen_shell("kill -%s $(cat pid)", signals[i][0]);
        screen_expect("your unsaved edits will be offered");
        screen_expect(signals[i][1]);
        screen_start(80, 24, i == 0 ? "cutwalk" : "cutwalk g.dot");
        if (i == 0) {
            screen_expect("g.dot edits Unsaved edits were recovered");
            screen_keys("Enter");
        }
        screen_expect("Restore them?");
        screen_keys("y");
        screen_expect("/ 149");
        screen_keys("q y");
        screen_expect("exit 0");
        assert_string_equal(screen_shell("ls .local/state/cutwalk"), "");
    }
}

TEST(reload_keeps_the_order_and_a_broken_file_changes_nothing)
{
    start_and_edit();
    screen_shell("cp g.dot good.dot; echo 'digraph { a -> }' >g.dot");
    screen_keys("r");
    screen_expect("the graph stays as it was");
    screen_keys("Enter");
    screen_shell("sed 's/s -> b1/first -> s -> b1/' good.dot >g.dot");
    screen_keys("r");
    screen_expect("Reloaded: 1 new task, 0 gone; the order still holds.");
    screen_expect("▶ 6 c2");
    screen_press_for("u", "Undone: WSC -38");
    screen_press_for("U", "Redone");
    screen_keys("q");
    screen_expect("unsaved edits");
}

TEST(a_faulty_order_opens_with_its_faults_and_a_repair)
{
    screen_shell("echo s b2 b1 c1 a1 a1 a2 cc2 c3 >bad.order");
    screen_start(80, 24, "cutwalk $SAMPLES/three-chains.dot --order bad.order");
    screen_expect("The least repair");
    screen_expect("cc2");
    screen_expect("a3");
    screen_keys("y");
    screen_expect("repaired: ");
    screen_keys("w Enter");
    screen_expect("Wrote three-chains-new.order.");
    screen_shell("cutwalk check $SAMPLES/three-chains.dot --order three-chains-new.order 2>&1");
}

TEST(export_writes_the_format_that_the_name_asks_for)
{
    start_and_edit();
    screen_keys("e Enter");
    screen_expect("Wrote g.svg.");
    screen_keys("e C-u p . c s v Enter");
    screen_expect("Wrote p.csv.");
    assert_string_equal(screen_shell("grep -c '<svg' g.svg; sed -n 6p p.csv | cut -d, -f2"),
                        "1\nc2\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SCREEN_TEST(completing_a_path_stops_where_the_names_part),
        SCREEN_TEST(moves_follow_the_task_and_undo_reaches_across_algorithms),
        SCREEN_TEST(a_blocked_move_names_the_dependency_and_offers_to_drag),
        SCREEN_TEST(finish_keeps_the_steps_so_far_and_says_whether_it_is_optimal),
        SCREEN_TEST(writing_asks_before_overwriting_and_a_failure_keeps_the_edits),
        SCREEN_TEST(the_repair_that_is_taken_is_the_one_that_was_shown),
        SCREEN_TEST(opening_another_graph_asks_about_unsaved_edits),
        SCREEN_TEST(edits_cut_short_by_a_signal_are_offered_at_the_next_start),
        SCREEN_TEST(reload_keeps_the_order_and_a_broken_file_changes_nothing),
        SCREEN_TEST(a_faulty_order_opens_with_its_faults_and_a_repair),
        SCREEN_TEST(export_writes_the_format_that_the_name_asks_for),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
