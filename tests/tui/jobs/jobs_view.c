#include "support/screen.h"
#include "support/test.h"

#include <string.h>

#define SAMPLE "cutwalk $SAMPLES/shared-memory.dot"

static void open_jobs(int width, int height, const char *command)
{
    screen_start(width, height, command);
    screen_expect("q quit");
    screen_keys("5");
    screen_expect("Ordered for average");
}

static void write_two_files(void)
{
    screen_shell("echo 'digraph { x [time=4, size=5]; y [time=2]; x -> y }' > one.dot");
    screen_shell("echo 'digraph { u [time=1, size=1]; v [time=2, size=9]; w [time=6]; u -> v -> w "
                 "}' > two.dot");
}

TEST(one_file_runs_staggered_copies_with_the_figures_of_the_command)
{
    open_jobs(80, 24, SAMPLE);
    screen_expect("2 staggered copies of this graph.");
    screen_expect("gives a joint peak 19% lower than ordering for peak.");
    screen_expect("peak 17 average");
    screen_expect("peak 21 average");
    screen_expect("2 waits 0 starts at 18");
    const char *json =
        screen_shell("cutwalk jobs --jobs 2 --stagger --json $SAMPLES/shared-memory.dot");
    assert_non_null(strstr(json, "\"by_average\": {\"peak\": 17,"));
    assert_non_null(strstr(json, "\"by_peak\": {\"peak\": 21,"));
}

TEST(keys_step_through_time_and_reach_the_joint_peak_of_each_policy)
{
    open_jobs(80, 24, SAMPLE);
    screen_keys("Right Right");
    screen_expect("At time 18, ordered for average: 3 in all");
    screen_keys("Left");
    screen_expect("At time 2, ordered for average: 2 in all");
    screen_keys("p");
    screen_expect("At time 28, ordered for average: 17 in all, the joint peak");
    screen_expect("1 4/7 load 15 12 from load, 3 from pick");
    screen_expect("2 2/7 scan 2 2 from scan");
    screen_keys("Tab p");
    screen_expect("At time 18, ordered for peak: 21 in all, the joint peak");
    screen_keys(": 7 Enter");
    screen_expect("At time 7, ordered for peak: 9 in all");
    screen_keys(": 9 9 Enter");
    screen_expect("the jobs run from 0 to 54");
    screen_keys("G");
    screen_expect("At time 54");
    screen_keys("Left Left P");
    screen_expect("At time 54");
}

TEST(the_number_of_jobs_and_of_rounds_changes_within_limits)
{
    open_jobs(80, 24, SAMPLE);
    screen_keys("-");
    screen_expect("This graph alone. Ordering for average gives a joint peak 25% higher");
    screen_keys("-");
    screen_expect("This view takes 1 to 64 jobs.");
    screen_keys("+ + + + + + + ]");
    screen_expect("8 staggered copies of this graph, 2 rounds each.");
    screen_keys("j j j j j j j j j");
    screen_expect("job 8");
    screen_expect_gone("job 1");
}

TEST(enter_shows_the_order_of_the_policy_at_the_step_of_the_job)
{
    open_jobs(80, 24, SAMPLE);
    screen_keys("Tab p Enter");
    screen_expect("This is job 1, ordered for peak.");
    screen_expect("step 4/7");
    screen_expect("peak 12 / 12");
    screen_keys("5");
    screen_expect("At time 18, ordered for peak");
}

TEST(each_file_is_a_job_and_another_graph_opens_at_its_step)
{
    write_two_files();
    open_jobs(80, 24, "cutwalk one.dot two.dot");
    screen_expect("2 jobs on 2 files");
    screen_keys("p");
    screen_expect("At time 1, ordered for average: 14 in all, the joint peak");
    screen_expect("2 two.dot 2/3 v 9 9 from v");
    screen_keys("Down Enter");
    screen_expect("two.dot chain, 3 tasks");
    screen_expect("step 2/3");
    screen_keys("5");
    screen_expect("At time 1, ordered for average: 14 in all");
    screen_expect("1 one.dot 1/2 x 5");
}

TEST(a_rule_for_freeing_holds_for_every_job_and_for_the_one_that_is_opened)
{
    write_two_files();
    open_jobs(80, 24, "cutwalk one.dot two.dot");
    screen_expect("2 jobs on 2 files");
    screen_press_for("E", "free=end");
    screen_press_for("p", "At time 1, ordered for average: 15 in all, the joint peak");
    screen_press_for("Down Enter", "This is job 2");
    screen_expect("free=end");
    screen_expect("v runs with 10 = 1 held + 9 made.");
}

TEST(a_file_that_cannot_be_read_is_left_out_with_its_reason)
{
    write_two_files();
    screen_shell("echo 'digraph { a -> b -> a }' > loop.dot");
    open_jobs(100, 30, "cutwalk one.dot loop.dot two.dot");
    screen_expect("Left out of the jobs: loop.dot");
    screen_keys("Right");
    screen_expect("2 jobs on 2 files");
}

TEST(the_jobs_follow_the_model_and_leave_the_order_of_the_walk_alone)
{
    screen_shell(
        "echo 'digraph { node [time=1, size=0]; s [size=10]; s -> a; s -> b }' > fork.dot");
    open_jobs(80, 24, "cutwalk fork.dot");
    screen_expect("1 1/3 s 10");
    screen_expect("one order serves both goals");
    screen_keys("m");
    screen_expect("1 1/3 s 20");
    screen_keys(">");
    screen_expect("Enter opens a job in the walk view");
}

TEST(e_exports_the_plot_of_the_jobs)
{
    open_jobs(80, 24, SAMPLE);
    screen_keys("e Enter");
    screen_expect("Wrote shared-memory-jobs.svg.");
    screen_shell("grep -q '2 jobs in one memory' shared-memory-jobs.svg");
}

TEST(it_fits_any_size_and_draws_in_ascii)
{
    open_jobs(200, 60, SAMPLE " --ascii");
    screen_expect("Ordered for peak");
    for (const char *at = screen_text(); *at; at++)
        assert_true((unsigned char)*at < 0x80);
    screen_resize(32, 10);
    screen_expect_gone("Ordered for peak");
    screen_expect("peak 17");
    screen_keys("Tab");
    screen_expect("peak 21");
    screen_resize(80, 24);
    screen_expect("Ordered for average");
    screen_keys("z");
    screen_expect_gone("Ordered for average");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SCREEN_TEST(one_file_runs_staggered_copies_with_the_figures_of_the_command),
        SCREEN_TEST(keys_step_through_time_and_reach_the_joint_peak_of_each_policy),
        SCREEN_TEST(the_number_of_jobs_and_of_rounds_changes_within_limits),
        SCREEN_TEST(enter_shows_the_order_of_the_policy_at_the_step_of_the_job),
        SCREEN_TEST(each_file_is_a_job_and_another_graph_opens_at_its_step),
        SCREEN_TEST(a_rule_for_freeing_holds_for_every_job_and_for_the_one_that_is_opened),
        SCREEN_TEST(a_file_that_cannot_be_read_is_left_out_with_its_reason),
        SCREEN_TEST(the_jobs_follow_the_model_and_leave_the_order_of_the_walk_alone),
        SCREEN_TEST(e_exports_the_plot_of_the_jobs),
        SCREEN_TEST(it_fits_any_size_and_draws_in_ascii),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
