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

TEST(the_stages_of_the_phases_go_both_ways_and_share_the_walk_s_step)
{
    open_in_view("three-chains.dot", "l l l 2");
    screen_expect("phase 1 ◀ cut ▶ phase 2");
    screen_expect("a1★");
    screen_expect("band ▒ root data 6");
    screen_expect("WSC 56 / 111");
    screen_press_for("Tab", "t=6 R=1.17");
    screen_press_for("Tab", "«7»");
    screen_press_for(".", "━7━");
    screen_press_for(",", "Joins: 0 of 1 made");
    screen_press_for(")", "Joins: 1 of 1 made");
    screen_press_for("(", "Joins: 0 of 1 made");
    screen_press_for("Tab", "here the heads and 1 more task");
    screen_expect("t=2 +24 t=4 +9");
    screen_press_for("Tab", "t=2 key=1.5");
    screen_press_for("Tab", "The blocks of phase 2, in order");
    screen_press_for("Tab", "there are 18, and 12 after compression");
    screen_press_for("Tab", "1/7 [root]");
    screen_press_for("BTab BTab", "[phase 2]");
    screen_press_for("l l", "step 6/9");
    screen_press_for("c", "step 5/9");
    screen_press_for("g p 1", "c1 6 2 9 +3");
    screen_expect("step 5/9");
}

TEST(a_cut_moved_by_hand_is_a_trial_until_it_is_adopted)
{
    open_in_view("three-chains.dot", "2");
    screen_press_for("[", "a1 reads the root's data, so it is always in phase 1");
    screen_press_for("]", "Your cut: WSC 122, +9.9% from the optimum 111");
    screen_expect("c1★");
    screen_press_for("w", "This order is only a trial");
    screen_press_for("Escape", "The walk's order: WSC 111, optimal");
    screen_press_for("j j k H", "Your cut: WSC 126, +13.5%");
    screen_expect("b1★");
    screen_press_for("H", "b1 is the last head already");
    screen_press_for("b", "The walk's order: WSC 111, optimal");
    screen_press_for("[ Enter", "Adopted the order: WSC +9.");
    screen_expect("edited: 8.1% above optimal");
    screen_press_for("u", "cuts: optimal");
}

TEST(a_larger_root_pulls_the_heads_forward_and_none_leaves_the_ratio_order)
{
    open_in_view("long-phase-one.dot", "2");
    screen_expect("order ▶s c1 c2 c3 a1 a2 a3 b1 ║ b2 b3 a4");
    screen_press_for("+", "Root size changed to 8 (file: 4). Best cut: WSC 192, optimal");
    screen_press_for("+ + + +", "Root size changed to 128");
    screen_expect("order ▶s a1 c1 b1 ║");
    screen_press_for("- - - - - - - -",
                     "Root size changed to 0 (file: 4). Best cut: WSC 70, optimal");
    screen_expect("order ▶s a1 a2 a3 a4 b1 b2 b3 c1 ║ c2 c3");
    screen_press_for("-", "the root's size is 0 already");
    screen_press_for("1", "WSC 4 / 142");
}

TEST(local_search_replays_with_its_accepted_and_rejected_moves)
{
    open_in_view("long-phase-one.dot", "2 R");
    screen_expect("local-search starts from a random cut");
    screen_press_for(".", "Move 1 of");
    screen_press_for(",", "starts from a random cut");
    screen_press_for(")", "so the move is accepted");
    screen_press_for("(", "starts from a random cut");
    screen_press_for(") ) ) ) ) ) ) )", "The search ends at");
    screen_press_for(",", "so the move is rejected");
    screen_press_for("R", "Moves, with --seed 2");
    screen_press_for("Tab", "[root]");
}

TEST(chains_that_cross_in_phase_1_are_pointed_out)
{
    open_in_view("crossing-chains.dot", "2 Tab Tab Tab Tab");
    screen_expect("Chains cross here: another cuts in after c1.");
}

TEST(the_stages_of_the_min_cut_build_up_its_cost)
{
    open_in_view("pumpkin-wla.dot", "3");
    screen_expect("S ◀ min-cut 6 ▶ T");
    screen_expect("╎ min-cut");
    screen_press_for("c", "memory 6");
    screen_press_for("Tab", "The constant: 138");
    screen_expect("min-cut 0");
    screen_press_for("Tab", "b1 (2), then [a1 a2] (0.75), then c1 (0.75)");
    screen_press_for("F", "✓[a1…a2]");
    screen_press_for("Tab", "The blocks of T, in order");
    screen_press_for("Tab", "crosses the cut at step 5, while c1 runs");
    screen_press_for("Tab", "WLA = constant 138 + S 52 + T 60 = 250");
    screen_press_for("Tab", "This cut weighs 6, the least there is");
    screen_press_for("BTab", "6/7");
    screen_press_for("Tab ]", "Your cut: WLA 266, +6.4% from the optimum 250");
    screen_expect("S ◀ cut 10 ▶ T");
    screen_press_for("b", "crosses a min-cut: WLA 250, optimal");
    screen_press_for("j j k [", "This cut weighs 10");
    screen_press_for("[", "the cut is at the start of this chain already");
    screen_press_for("Escape", "The walk's order crosses");
    screen_press_for("k ] Enter", "Adopted the order: WLA +16.");
}

TEST(tied_edges_are_all_marked)
{
    open_in_view("tied-cuts.dot", "3");
    screen_expect("Edges tie on 2 chains");
    screen_expect("a1 2 a1 2 tie");
    screen_press_for("] ]", "Your cut: WLA 153, optimal");
    screen_expect("min-cut 6");
}

TEST(a_loaded_order_that_misses_the_min_cut_shows_its_stray_tasks)
{
    screen_shell("echo s a1 a2 a3 b1 b2 c1 c2 c3 t >order");
    open_in_view("pumpkin-wla.dot --order order", "3");
    screen_expect("The walk's order misses the min-cut: WLA 347, +38.8%");
    screen_expect("b1!");
    screen_press_for("Tab Tab Tab Tab", "On the wrong side");
    screen_expect("c1 7 S too late");
}

TEST(under_single_data_the_min_cut_stands_beside_the_phase_cut)
{
    open_in_view("pumpkin-wla.dot -m wsc", "3");
    screen_expect("The min-cut ║ and the phase cut ╳ differ on 1 of 3 chains.");
    screen_expect("8─╳");
    screen_press_for("]", "this cut moves under multiple data");
    screen_press_for("m", "1/7 [weights]");
}

TEST(any_parallel_part_opens_as_a_pumpkin)
{
    open_in_view("series-parallel.dot", "3");
    screen_expect("Part demux to mux.");
    screen_press_for("v", "video to blend 2 branches, 3 tasks");
    screen_press_for("v i d Enter", "Part video to blend.");
    screen_press_for("m", "they are not merged at a min-cut");
}

TEST(a_view_that_does_not_apply_says_why_and_offers_a_way_on)
{
    open_in_view("in-tree.dot", "2");
    screen_expect("both have no predecessor");
    screen_press_for("Enter", "The root s makes one item");
    screen_press_for("m", "each head has its own item");
    screen_press_for("m", "The root s makes one item");
    screen_press_for("3", "This view does not apply");
    screen_press_for("Enter", "weight 2 + 3 + 1 = 6");
    screen_shell("echo 'digraph { s -> a -> t; s -> b -> t; s -> t }' >direct.dot");
    screen_start(80, 24, "cutwalk direct.dot");
    screen_expect("optimal");
    screen_press_for("2", "no phases");
}

TEST(thirty_long_chains_scroll_fold_and_zoom_in_ascii)
{
    for (int view = 2; view <= 3; view++) {
        screen_shell("cutwalk generate pumpkin -n 1024 -k 30 -m %s >g.dot",
                     view == 2 ? "wsc" : "wla");
        screen_start(80, 24, "cutwalk --ascii g.dot");
        screen_expect("optimal");
        screen_press_for(view == 2 ? "2 Tab Tab Tab" : "3 Tab Tab Tab", "chain 1 of 30");
        for (int chain = 1; chain < 30; chain++)
            screen_keys("j");
        screen_expect("chain 30 of 30");
        screen_press_for("F", "Blocks are unfolded.");
        screen_press_for("F", "Blocks are folded");
        screen_keys("z");
        screen_expect_gone("Memory");
        screen_press_for("[", "Your cut: ");
        for (const char *at = screen_text(); *at; at++)
            assert_true((unsigned char)*at < 0x80);
        screen_press_for("z", "Memory");
    }
}

TEST(clicks_choose_a_stage_and_move_the_cut)
{
    open_in_view("three-chains.dot", "2");
    screen_expect("[root]");
    screen_click(39, 16);
    screen_expect("[cut]");
    screen_click(55, 3);
    screen_expect("Your cut: WSC 122");
}

TEST(prices_under_a_lane_count_from_the_best_order_through_the_cut)
{
    open_in_view("three-chains.dot -a greedy-time", "2 Tab Tab Tab");
    screen_expect("t=6 -9 t=4 +2");
}

TEST(what_else_changes_with_a_cut_is_said)
{
    open_in_view("three-chains.dot", "2");
    screen_press_for("]", "c1 takes over as the last head.");
    screen_press_for("j j ]", "a1 takes over as the last head, so its chain's cut comes back");
    screen_press_for("m", "Your cut is dropped.");
}

TEST(a_part_shows_totals_only_for_its_own_steps)
{
    open_in_view("series-parallel.dot", "3");
    screen_expect("Step 1 is outside this part");
    screen_expect_gone("▶demux");
    screen_press_for("l", "part: WSC");
    screen_expect("▶demux");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SCREEN_TEST(the_stages_of_the_phases_go_both_ways_and_share_the_walk_s_step),
        SCREEN_TEST(a_cut_moved_by_hand_is_a_trial_until_it_is_adopted),
        SCREEN_TEST(a_larger_root_pulls_the_heads_forward_and_none_leaves_the_ratio_order),
        SCREEN_TEST(local_search_replays_with_its_accepted_and_rejected_moves),
        SCREEN_TEST(chains_that_cross_in_phase_1_are_pointed_out),
        SCREEN_TEST(the_stages_of_the_min_cut_build_up_its_cost),
        SCREEN_TEST(tied_edges_are_all_marked),
        SCREEN_TEST(a_loaded_order_that_misses_the_min_cut_shows_its_stray_tasks),
        SCREEN_TEST(under_single_data_the_min_cut_stands_beside_the_phase_cut),
        SCREEN_TEST(any_parallel_part_opens_as_a_pumpkin),
        SCREEN_TEST(a_view_that_does_not_apply_says_why_and_offers_a_way_on),
        SCREEN_TEST(thirty_long_chains_scroll_fold_and_zoom_in_ascii),
        SCREEN_TEST(clicks_choose_a_stage_and_move_the_cut),
        SCREEN_TEST(prices_under_a_lane_count_from_the_best_order_through_the_cut),
        SCREEN_TEST(what_else_changes_with_a_cut_is_said),
        SCREEN_TEST(a_part_shows_totals_only_for_its_own_steps),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
