#include "support/screen.h"
#include "support/test.h"

static void start_sample(const char *command)
{
    screen_start(80, 24, command);
    screen_expect("step 1/");
}

TEST(stepping_keeps_the_totals_the_cut_and_the_sentence_in_step)
{
    screen_shell("echo s b1 b2 c1 a1 a2 c2 c3 a3 >best.order");
    start_sample("cutwalk $SAMPLES/three-chains.dot --order best.order");
    screen_expect("3-chain, 9 tasks single data loaded: optimal");
    screen_expect("time from node `time`, sizes from node `size`");
    screen_keys("Right l Space");
    screen_expect("step 4/9");
    screen_expect("WSC 56 / 111 WLA 98/153 memory 9 peak 9 / 11 time 8 / 25");
    screen_expect("c1 adds 3. The 6 from s stay until a1, their last consumer, starts.");
    screen_expect("Cut: size 9, 2 items");
    screen_expect("s 6 8 a1");
    screen_expect("a1 memory 11 as scheduled");
    screen_expect("c2 memory 13 WSC +38");
    screen_expect("▶c1 ━━3━╳○c2");
    screen_keys("Left h");
    screen_expect("WSC 14 / 111");
    screen_keys("q");
    screen_expect("exit 0");
}

TEST(jumps_go_to_the_peak_the_phase_end_a_name_and_a_number)
{
    static const char *const jumps[][2] = {
        {"G", "step 9/9"},
        {"g", "step 1/9"},
        {"p", "This is the peak"},
        {"End", "step 9/9"},
        {"c", "step 5/9"},
        {"Home", "step 1/9"},
        {"/ C Enter", "step 4/9"},
        {"n", "step 7/9"},
        {": 3 Enter", "step 3/9"},
        {"NPage", "step 9/9"},
        {"PPage", "step 1/9"},
        {"/ z z Enter", "No task has \"zz\""},
        {": 1 0 Enter", "steps go from 1 to 9"},
        {"/ x y C-u a 2 Enter", "step 6/9"},
        {"P", "step 9/9"},
        {"t", "runs along steps"},
        {"&", "does nothing here"},
    };
    start_sample("cutwalk $SAMPLES/three-chains.dot");
    for (size_t i = 0; i < sizeof jumps / sizeof *jumps; i++) {
        screen_keys(jumps[i][0]);
        screen_expect(jumps[i][1]);
    }
}

TEST(an_item_of_the_cut_leads_to_its_consumer_and_its_producer)
{
    start_sample("cutwalk $SAMPLES/three-chains.dot");
    screen_keys("l l l Tab");
    screen_expect(
        "s made this 6 at step 1; in all it costs 43.2% of the WSC. It waits for a1 (step 5), "
        "which is ready now.");
    screen_keys("Down Enter");
    screen_expect("step 7/9");
    screen_keys("h h s y");
    screen_expect("step 4/9");
    screen_expect("by age");
    screen_keys("z");
    screen_expect_gone("Schedule");
    screen_keys("Escape");
    screen_expect("Schedule");
}

TEST(the_graph_pane_travels_along_edges_on_rails_and_in_layers)
{
    start_sample("cutwalk $SAMPLES/out-tree.dot");
    screen_expect("▶map");
    screen_keys("BTab BTab j Enter");
    screen_expect("▶south");
    screen_expect("south reads from map (8). It makes 7 for coast and s1.");
    screen_keys("v");
    screen_expect("«6»");
    screen_keys("Enter");
    screen_expect("▶coast");
}

TEST(the_selected_item_stays_selected_while_it_is_held)
{
    start_sample("cutwalk $SAMPLES/odd-pipeline.dot --order $SAMPLES/odd-pipeline.order");
    screen_press_for("l Tab j", "weights made this 400MB");
    screen_press_for("l l", "step 4/10");
    screen_expect("weights made this 400MB");
}

TEST(the_picker_filters_says_why_not_and_runs_an_algorithm)
{
    start_sample("cutwalk $SAMPLES/three-chains.dot");
    screen_keys("a m i n");
    screen_expect("Does not apply");
    screen_keys("C-u g r e e d y - t Enter");
    screen_expect("greedy-time: ");
    screen_expect("above optimal");
    screen_keys("b");
    screen_expect("cuts: optimal");
    screen_keys("m");
    screen_expect("by tree: optimal");
}

TEST(without_a_file_the_picker_offers_samples_files_and_generators)
{
    screen_shell("echo 'digraph { a -> b -> a }' >loop.dot; echo 'graph { a -- b }' >plain.dot");
    screen_start(80, 24, "cutwalk");
    screen_expect("three-chains.dot sample A 3-chain: the first");
    screen_keys("i n - t Enter");
    screen_expect("in-tree, 13 tasks");
    screen_keys("o l o o p Enter");
    screen_expect("cycle");
    screen_keys("Escape");
    screen_expect("Open a graph");
    screen_keys("C-u p l a i n Enter");
    screen_expect("undirected");
    screen_keys("r");
    screen_expect("▶b");
    screen_keys("o g e n Enter C-u 2 1 Enter");
    screen_expect("How many chains (k): 5");
    screen_press_for("C-u 4 Enter", "4-chain, 21 tasks");
}

TEST(help_lists_the_keys_and_the_mouse_clicks)
{
    start_sample("cutwalk $SAMPLES/three-chains.dot");
    screen_keys("?");
    screen_expect("←→ step through the order");
    screen_press_for("w", "weighted linear arrangement");
    screen_keys("q");
    screen_expect("Schedule");
    screen_click(55, 5);
    screen_expect("step 3/9");
}

TEST(esc_stops_a_long_search_and_keeps_its_best)
{
    screen_shell("cutwalk generate dag -n 400 >big.dot");
    start_sample("cutwalk big.dot -a anneal --time-limit 600");
    screen_expect("Esc stop");
    screen_keys("Escape");
    screen_expect("Stopped. The walk has the best order found so far.");
    screen_expect_gone("Esc stop");
}

TEST(a_better_order_is_offered_to_one_who_has_stepped)
{
    screen_shell("cutwalk generate dag -n 2000 --parallelism 60 >big.dot");
    start_sample("cutwalk big.dot -a anneal --time-limit 600");
    screen_keys("l");
    screen_expect("step 2/2000");
    screen_expect("% above");
    screen_keys("Escape");
    screen_expect("Press b to take it.");
    screen_keys("b");
    screen_expect("Took the order from anneal");
}

TEST(hostile_and_wide_names_stay_text)
{
    screen_shell("printf 'digraph { \"\\033[2Jx\" -> \"漢字\" -> \"%%%%s%%%%n\" }' >names.dot");
    start_sample("cutwalk names.dot");
    screen_expect("1 \\x1b[2Jx");
    screen_expect("2 漢字");
    screen_keys("G");
    screen_expect("%s%n frees the 1 from 漢字");
}

TEST(long_names_keep_their_numbers_and_all_five_totals_fit)
{
    screen_shell("echo 'digraph { node [time=\"2.51s\", size=\"12.3GB\"]; root -> { "
                 "prepare_the_shard_10_stage_0 prepare_the_shard_11_stage_0 } -> end }' >g.dot");
    screen_start(80, 24, "cutwalk g.dot");
    screen_expect("prepare 10");
    screen_expect("prepare 11");
    screen_expect("mem 12.3GB peak 24.6GB time 2.51s");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SCREEN_TEST(stepping_keeps_the_totals_the_cut_and_the_sentence_in_step),
        SCREEN_TEST(jumps_go_to_the_peak_the_phase_end_a_name_and_a_number),
        SCREEN_TEST(an_item_of_the_cut_leads_to_its_consumer_and_its_producer),
        SCREEN_TEST(the_graph_pane_travels_along_edges_on_rails_and_in_layers),
        SCREEN_TEST(the_selected_item_stays_selected_while_it_is_held),
        SCREEN_TEST(the_picker_filters_says_why_not_and_runs_an_algorithm),
        SCREEN_TEST(without_a_file_the_picker_offers_samples_files_and_generators),
        SCREEN_TEST(help_lists_the_keys_and_the_mouse_clicks),
        SCREEN_TEST(esc_stops_a_long_search_and_keeps_its_best),
        SCREEN_TEST(a_better_order_is_offered_to_one_who_has_stepped),
        SCREEN_TEST(hostile_and_wide_names_stay_text),
        SCREEN_TEST(long_names_keep_their_numbers_and_all_five_totals_fit),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
