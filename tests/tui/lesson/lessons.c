/* Views 2 and 3, in the real program. */
#include "support/screen.h"
#include "support/test.h"

#include <stdio.h>

static void open_in_view(const char *sample, const char *view)
{
    char command[128];
    snprintf(command, sizeof command, "cutwalk $SAMPLES/%s", sample);
    screen_start(80, 24, command);
    screen_expect("optimal");
    screen_keys(view);
}

TEST(the_stages_go_both_ways_and_share_the_walk_s_step)
{
    open_in_view("three-chains.dot", "l l l 2");
    screen_expect("WSC 56 / 111");
    screen_press_for("Tab", "Which first? Example 1 of 9");
    screen_press_for("j", "Example 2 of 9");
    screen_press_for(")", "Example 9 of 9");
    screen_press_for(". ,", "Example 8 of 9");
    screen_press_for("Tab", "Why join? Example 1 of 2");
    screen_press_for("BTab BTab BTab", "[paper]");
    screen_press_for("Tab", "1/9 [problem]");
    screen_press_for("l l", "step 6/9");
    screen_press_for("c", "step 5/9");
    screen_press_for("g p 1", "c1 6 2 9 +3");
    screen_expect("step 5/9");
}

TEST(a_split_moved_by_hand_is_a_trial_until_it_is_adopted)
{
    open_in_view("three-chains.dot", "2");
    screen_press_for("[", "Your trial: WSC 120, optimum 111");
    screen_expect("[split]");
    screen_press_for("[", "b1 reads the root's data, so it is always in phase 1");
    screen_press_for("w", "This order is only a trial");
    screen_press_for("Escape", "The walk's order: WSC 111, optimal");
    screen_press_for("[ m", "Your trial is dropped.");
    screen_press_for("m [ Enter", "Adopted the order: WSC +9.");
    screen_expect("edited: 8.1% above optimal");
    screen_press_for("u", "cuts: optimal");
}

TEST(each_key_changes_one_thing_and_last_heads_do_not_pile_up)
{
    open_in_view("three-chains.dot", "2 Tab Tab Tab Tab");
    screen_press_for("k ]", "phase 1 ends with a1, the last head; H on another chain changes that");
    screen_expect("WSC 111, optimal");
    screen_press_for("j H", "The best order with b1 last. The split moved on 2 chains: b1 c1.");
    screen_expect("WSC 120");
    screen_press_for("j H", "Your trial: WSC 118");
    screen_press_for("k k H", "Your trial: WSC 111, optimal");
    screen_press_for("Tab Tab k H", "The best order with b1 last.");
}

TEST(a_larger_root_pulls_the_heads_forward_and_none_leaves_the_order_by_rise)
{
    open_in_view("long-phase-one.dot", "2");
    screen_press_for("+", "Root 8, not 4: WSC 192, optimal");
    screen_press_for("+ + + +", "Root 128, not 4");
    screen_expect("order ▶s a1 c1 b1 ╏");
    screen_press_for("- - - - - - - -", "Root 0, not 4: WSC 70, optimal");
    screen_expect("order ▶s a1 a2 a3 a4 b1 b2 b3 c1 ╏ c2 c3");
    screen_press_for("-", "the root's size is 0 already");
    screen_press_for("1", "WSC 4 / 142");
}

TEST(local_search_replays_with_its_accepted_and_rejected_moves)
{
    open_in_view("long-phase-one.dot", "2 R");
    screen_expect("local-search starts from a random split");
    screen_press_for(".", "Move 1 of");
    screen_press_for(",", "starts from a random split");
    screen_press_for(")", "so the move is accepted");
    screen_press_for("(", "starts from a random split");
    screen_press_for(") ) ) ) ) ) ) )", "The search ends at");
    screen_press_for(",", "so the move is rejected");
    screen_press_for("R", "With --seed 2");
    screen_press_for("Tab", "[problem]");
}

TEST(a_cut_of_a_pumpkin_moves_and_is_adopted)
{
    open_in_view("pumpkin-wla.dot", "3");
    screen_press_for("c", "memory 6");
    screen_press_for("]", "Your trial: WLA 266, optimum 250");
    screen_expect("before ◀ cut 10 ▶ beyond");
    screen_press_for("b", "The walk's order: WLA 250, optimal");
    screen_press_for("j j k [", "This cut weighs 10");
    screen_press_for("[", "this chain's cut is at its start already");
    screen_press_for("Escape", "The walk's order");
    screen_press_for("k ] Enter", "Adopted the order: WLA +16.");
}

TEST(under_single_data_the_min_cut_stands_beside_the_split)
{
    open_in_view("pumpkin-wla.dot -m wsc", "3");
    screen_expect("differs on 1 of 3 chains.");
    screen_press_for("]", "this cut moves under multiple data");
    screen_press_for("m", "1/9 [problem]");
}

TEST(any_parallel_part_opens_as_a_pumpkin_with_totals_of_its_own)
{
    open_in_view("series-parallel.dot", "3");
    screen_expect("every order holds at least");
    screen_press_for("v", "video to blend 2 branches, 3 tasks");
    screen_press_for("v i d Enter", "Part video to blend:");
    screen_expect("part: WSC");
    screen_press_for("g", "Step 1 is outside this part");
    screen_press_for("v w h o l e Enter", "every order holds at least");
    screen_press_for("m l", "m and then v open the lesson");
}

TEST(a_view_that_does_not_apply_says_why_and_is_left_when_a_graph_opens)
{
    open_in_view("in-tree.dot", "2");
    screen_expect("both have no predecessor");
    screen_press_for("Enter", "3 heads read the root's one item");
    screen_press_for("m", "each head has its own item");
    screen_press_for("m E", "E switches to freeing at the start");
    screen_press_for("E", "3 heads read the root's one item");
    screen_press_for("o c h o l Enter", "[1 Walk]");
    screen_expect("cholesky.dot");
}

TEST(thirty_long_chains_scroll_fold_and_zoom_in_ascii)
{
    for (int view = 2; view <= 3; view++) {
        screen_shell("cutwalk generate pumpkin -n 1024 -k 30 -m %s >g.dot",
                     view == 2 ? "wsc" : "wla");
        screen_start(80, 24, "cutwalk --ascii g.dot");
        screen_expect("optimal");
        screen_press_for(view == 2 ? "2 Tab Tab Tab Tab" : "3 BTab BTab", "chains 1 to");
        for (int chain = 1; chain < 30; chain++)
            screen_keys("j");
        screen_expect("to 30 of 30");
        screen_press_for("F", "Blocks are unfolded.");
        screen_press_for("F", "Blocks are folded");
        screen_keys("z");
        screen_expect_gone("Try others");
        for (const char *at = screen_text(); *at; at++)
            assert_true((unsigned char)*at < 0x80);
        screen_press_for("z", "Try others");
    }
}

TEST(clicks_choose_a_stage_and_move_the_split)
{
    open_in_view("three-chains.dot", "2");
    screen_expect("[problem]");
    screen_click(39, 15);
    screen_expect("[split]");
    screen_click(24, 7);
    screen_expect("Your trial: WSC 120");
}

TEST(the_list_of_graphs_is_there_at_once_and_leads_to_the_introduction)
{
    screen_start(80, 24, "cutwalk");
    screen_expect("Open a graph");
    screen_press_for("?", "Introduction 1/4");
    screen_press_for("Escape", "Open a graph");
    screen_press_for("? Right Right Right Left Enter Enter", "3-chain, 9 tasks");
    screen_press_for("I", "Introduction 1/4");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SCREEN_TEST(the_stages_go_both_ways_and_share_the_walk_s_step),
        SCREEN_TEST(a_split_moved_by_hand_is_a_trial_until_it_is_adopted),
        SCREEN_TEST(each_key_changes_one_thing_and_last_heads_do_not_pile_up),
        SCREEN_TEST(a_larger_root_pulls_the_heads_forward_and_none_leaves_the_order_by_rise),
        SCREEN_TEST(local_search_replays_with_its_accepted_and_rejected_moves),
        SCREEN_TEST(a_cut_of_a_pumpkin_moves_and_is_adopted),
        SCREEN_TEST(under_single_data_the_min_cut_stands_beside_the_split),
        SCREEN_TEST(any_parallel_part_opens_as_a_pumpkin_with_totals_of_its_own),
        SCREEN_TEST(a_view_that_does_not_apply_says_why_and_is_left_when_a_graph_opens),
        SCREEN_TEST(thirty_long_chains_scroll_fold_and_zoom_in_ascii),
        SCREEN_TEST(clicks_choose_a_stage_and_move_the_split),
        SCREEN_TEST(the_list_of_graphs_is_there_at_once_and_leads_to_the_introduction),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
