/* The diagnosis, the lifetimes and view 4, in the real program. */
#include "support/screen.h"
#include "support/test.h"

#include <string.h>

static void open_poor_order(int width, int height)
{
    screen_shell("cp $SAMPLES/odd-pipeline.dot g.dot; cp $SAMPLES/odd-pipeline.order run.order");
    screen_start(width, height, "cutwalk g.dot --order run.order");
    screen_expect("loaded: 4.87 times optimal");
}

TEST(a_poor_order_is_loaded_understood_mended_saved_and_checked)
{
    open_poor_order(80, 24);
    screen_press_for("x", "900MB from fetch waits for checksum: WSC +58.5GB-s");
    screen_press_for("j", "Steps 2 to 9, weights");
    screen_press_for("Enter", "Applied move checksum before weights: WSC -55.7GB-s.");
    screen_press_for("x", "move unpack and preview before weights");
    screen_press_for("Enter", "edited: 54.7% above optimal");
    screen_press_for("x", "move weights after align: WSC -14.9GB-s");
    screen_press_for("Enter", "The order is optimal now");
    screen_press_for("x", "Why is this order optimal?");
    screen_press_for("x w C-u r u n . o r d e r Enter", "run.order exists");
    screen_press_for("y", "Wrote run.order.");
    screen_press_for("q", "exit 0");
    const char *checked = screen_shell("cutwalk check g.dot --order run.order --json 2>&1");
    assert_non_null(strstr(checked, "\"cost\": 27243000000"));
}

TEST(a_held_item_leads_to_its_consumer_and_its_producer)
{
    open_poor_order(80, 24);
    screen_press_for("x", "What to change");
    screen_press_for("k Enter", "segment frees the 400MB from weights");
    screen_expect("step 6/10");
    screen_press_for("x", "What to change");
    screen_press_for("k k y", "unpack makes the 600MB for preview");
    screen_press_for("x", "What to change");
    screen_press_for("b", "exact: optimal");
}

TEST(lifetimes_are_listed_costliest_first_and_sort_in_other_ways)
{
    open_poor_order(80, 24);
    screen_press_for("L", "costliest first");
    screen_expect("▶ fetch checksum 900MB 47.5% +58.5GB-s");
    screen_press_for("j", "unpack makes 600MB at step 3, held for 61s");
    screen_press_for("s", "largest first");
    screen_press_for("s", "oldest first");
    screen_press_for("j y", "step 2/10");
    screen_press_for("g d", "Here the best order runs checksum, not weights.");
}

TEST(the_table_lists_every_order_and_takes_one)
{
    open_poor_order(80, 24);
    screen_press_for("j >", "edited: ");
    screen_press_for("4", "Orders, best first");
    screen_expect("greedy-mem and 2 more 45.5GB-s");
    screen_press_for(": t i e s Enter", "exact 27.2GB-s 378MB 901MB best");
    screen_expect("run.order 133GB-s 1.84GB 2.4GB 4.87 times");
    screen_expect("A edited");
    screen_expect("auto 27.2GB-s");
    screen_press_for("Enter", "Took the order \"exact\"");
    screen_expect("[1 Walk]");
    screen_press_for("u", "edited: ");
    screen_press_for("4 m", "WLA average");
}

TEST(two_orders_step_together_and_their_difference_is_itemised)
{
    open_poor_order(80, 24);
    screen_press_for("4 : t i e s Enter", "auto 27.2GB-s");
    screen_press_for("d", "A runs weights and holds 1.3GB; B runs checksum and holds 901MB.");
    screen_expect("A run.order: WSC 133GB-s");
    screen_expect("B exact: WSC 27.2GB-s");
    screen_expect("fetch 900MB 70s 5s +58.5GB-s");
    screen_press_for("l", "A runs unpack and holds 1.9GB");
    screen_press_for("Tab j Enter", "step 8/10");
    screen_press_for("y", "step 3/10");
    screen_press_for("]", "B ilp");
    screen_press_for("[", "B exact");
    screen_press_for("Escape", "Orders, best first");
    screen_press_for("A", "A is exact until");
    screen_press_for("j j j j j j j Tab", "B greedy-mem");
    screen_expect("A exact");
}

TEST(advice_and_the_best_order_keep_a_cap_and_an_order_over_it_is_marked)
{
    screen_start(80, 24, "cutwalk $SAMPLES/shared-memory.dot --max-peak 12");
    screen_expect("optimal within peak 12");
    screen_press_for("x", "WSC 292 is optimal within the limit.");
    screen_expect("Held at the peak of 12");
    screen_press_for("F", "Moves that would lift the peak over its limit are left out.");
    screen_press_for("x 4", "over cap");
    screen_expect_gone("to go");
    screen_press_for("1 b", "No better order is known.");
    screen_press_for("l l =", "The cheapest place for list would lift the peak");
    screen_press_for("a t r e e Enter", "tree: peak over the limit of 12");
    screen_press_for("x", "The best order known within it has WSC 292.");
    screen_press_for("b", "optimal within peak 12");
    screen_start(80, 24, "cutwalk $SAMPLES/three-chains.dot --max-peak 5");
    screen_expect("peak over the limit of 5");
}

TEST(the_goal_of_least_peak_survives_a_comparison)
{
    screen_start(80, 24, "cutwalk $SAMPLES/shared-memory.dot --goal peak");
    screen_expect("best known within peak 12");
    screen_press_for("4", "Orders, least peak first");
    screen_expect_gone("to go");
    screen_press_for("1 b", "No better order is known.");
}

TEST(a_repair_that_is_declined_changes_nothing)
{
    screen_shell("echo unpack fetch >bad.order");
    open_poor_order(80, 24);
    screen_keys("O");
    screen_type("bad.order\n");
    screen_expect("The least repair");
    screen_keys("Escape");
    screen_expect_gone("The least repair");
    screen_press_for("u", "nothing to undo");
    screen_keys("O");
    screen_type("bad.order\ny");
    screen_expect("repaired: ");
}

TEST(esc_stops_the_table_and_r_runs_the_rest)
{
    screen_shell("cutwalk generate dag -n 2000 >g.dot");
    screen_start(100, 40, "cutwalk g.dot -a depth-first --time-limit 600");
    screen_expect("depth-first: ");
    screen_press_for("4", "greedy-ratio");
    screen_press_for("Escape", "Stopped; R runs the rest of the table.");
    screen_expect("R resume");
    screen_keys("R");
    screen_expect_gone("R resume");
    screen_press_for("q", "exit 0");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SCREEN_TEST(a_poor_order_is_loaded_understood_mended_saved_and_checked),
        SCREEN_TEST(a_held_item_leads_to_its_consumer_and_its_producer),
        SCREEN_TEST(lifetimes_are_listed_costliest_first_and_sort_in_other_ways),
        SCREEN_TEST(the_table_lists_every_order_and_takes_one),
        SCREEN_TEST(two_orders_step_together_and_their_difference_is_itemised),
        SCREEN_TEST(advice_and_the_best_order_keep_a_cap_and_an_order_over_it_is_marked),
        SCREEN_TEST(the_goal_of_least_peak_survives_a_comparison),
        SCREEN_TEST(a_repair_that_is_declined_changes_nothing),
        SCREEN_TEST(esc_stops_the_table_and_r_runs_the_rest),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
