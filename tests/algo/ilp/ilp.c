#include "algo/ilp/ilp.h"
#include "algo/ilp/cbc_answer.h"
#include "algo/registry/bounds.h"
#include "base/clock.h"
#include "base/parallel.h"
#include "support/graphs.h"
#include "support/oracle.h"
#include "support/test.h"
#include "support/trials.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

/* A folder that is first on PATH and is TMPDIR too. A fake solver there finds the name of its
 * solution file in $out. */
static char folder[] = "/tmp/cutwalk-ilp-XXXXXX";
static struct text fake;
static char *real_path;

static int set_up(void **state)
{
    (void)state;
    const char *path = getenv("PATH");
    real_path = alloc_string(path ? path : "/usr/bin:/bin");
    if (!mkdtemp(folder))
        return -1;
    text_printf(&fake, "%s/cbc", folder);
    return setenv("TMPDIR", folder, 1);
}

static int tear_down(void **state)
{
    (void)state;
    unlink(fake.data);
    text_free(&fake);
    free(real_path);
    return rmdir(folder);
}

static void use_fake(const char *script)
{
    FILE *file = fopen(fake.data, "w");
    REQUIRE(file);
    fprintf(file,
            "#!/bin/sh\nPATH='%s'\nwhile [ \"$1\" != -solution ]; do shift; done\nout=$2\n%s\n",
            real_path, script);
    fclose(file);
    chmod(fake.data, 0700);
    setenv("PATH", folder, 1);
}

static void use_real_or_skip(void)
{
    setenv("PATH", real_path, 1);
    struct graph *graph = graph_of("a:1");
    const struct request request = request_for(graph, MODEL_WSC);
    struct ilp_solution solution = {0};
    struct error error;
    const bool missing = !ilp_solve(&request, graph->topological, 30, &solution, &error) &&
                         strstr(error.message, "not on PATH");
    free(solution.order);
    graph_free(graph);
    if (missing)
        skip();
}

static void assert_nothing_is_left(void)
{
    assert_true(waitpid(-1, NULL, WNOHANG) < 0 && errno == ECHILD);
    DIR *listing = opendir(folder);
    REQUIRE(listing);
    for (const struct dirent *entry; (entry = readdir(listing));)
        if (entry->d_name[0] != '.')
            assert_string_equal(entry->d_name, "cbc");
    closedir(listing);
}

/* Every process that the solver starts inherits the pipe, which closes when the last has ended. */
static void assert_only_a_notice(const char *words)
{
    int ends[2];
    REQUIRE(pipe(ends) == 0);
    const int far_end = fcntl(ends[1], F_DUPFD, 9);
    close(ends[1]);
    struct graph *graph = graph_of(THREE_CHAINS);
    struct request request = request_for(graph, MODEL_WSC);
    request.effort = strstr(words, "no answer") ? 0.01 : 10;
    struct result result = result_of(&algorithm_ilp, &request);
    if (!strstr(text_string(&result.notices), words))
        FAIL_TEST("the notice \"%s\" lacks \"%s\"", text_string(&result.notices), words);
    assert_same(result.totals.cost, 111);
    assert_same(result.lower_bound, 111);
    assert_string_equal(result.algorithm, "cuts");
    close(far_end);
    assert_int_equal(poll(&(struct pollfd){ends[0], POLLIN, 0}, 1, 60000), 1);
    close(ends[0]);
    assert_nothing_is_left();
    result_free(&result);
    graph_free(graph);
}

static void check_against_search(void *context, size_t round)
{
    bool *agrees = context;
    struct random random = random_stream(1, round);
    struct graph *graph = round < 160
                              ? (round % 4 ? whole_graph : rough_graph)(&random, 8)
                              : (round % 4 ? whole_wide_graph : rough_wide_graph)(&random, 8);
    const struct request request = request_for(graph, round / 4 % MODEL_COUNT);
    size_t *start = random_order(&random, graph);
    const double least = oracle_least_cost(graph, request.model);
    struct ilp_solution solution = {0};
    struct error error = {"the answer is not the optimum"};
    agrees[round] = ilp_solve(&request, start, 60, &solution, &error) && solution.finished &&
                    solution.bound <= least;
    if (agrees[round] && round % 4)
        agrees[round] =
            solution.bound == least && oracle_cost(graph, request.model, solution.order) == least;
    if (!agrees[round])
        print_error("round %zu: %s\n", round, error.message);
    free(solution.order);
    free(start);
    graph_free(graph);
}

TEST(cbc_agrees_with_exhaustive_search_from_a_random_start_on_two_threads)
{
    use_real_or_skip();
    bool agrees[280];
    parallel_for(COUNT_OF(agrees), 2, check_against_search, agrees);
    for (size_t round = 0; round < COUNT_OF(agrees); round++)
        assert_true(agrees[round]);
    assert_nothing_is_left();
}

TEST(a_missing_solver_is_named_and_the_other_bounds_stand)
{
    unlink(fake.data);
    setenv("PATH", folder, 1);
    assert_only_a_notice("coinor-cbc");
    struct graph *graph = graph_of(THREE_CHAINS);
    struct request request = request_for(graph, MODEL_WSC);
    struct bounds bounds = bounds_compute(&request, NULL);

    assert_non_null(strstr(text_string(&bounds.notices), "no ilp bound"));
    assert_in_range(bounds.best, 109, 111);
    bounds_free(&bounds);
    graph_free(graph);
}

TEST(a_solver_that_crashes_or_says_nothing_costs_a_notice)
{
    use_fake("kill -SEGV $$");
    assert_only_a_notice("crashed");
    use_fake("exit 3");
    assert_only_a_notice("status 3");
    use_fake("sleep 600 &");
    assert_only_a_notice("no solution");
}

TEST(a_solver_that_hangs_is_ended_with_its_children)
{
    use_fake("trap '' TERM INT HUP; sleep 600 & sleep 600");
    assert_only_a_notice("no answer");
}

TEST(a_wrong_answer_is_set_aside)
{
    use_fake("echo 'Infeasible - objective value 0' > $out");
    assert_only_a_notice("infeasible");
    use_fake("echo 'Optimal - objective value nan' > $out");
    assert_only_a_notice("cannot be read");
    use_fake("printf 'Optimal - objective value 111\\n0 x_3_99 1 0\\n' > $out");
    assert_only_a_notice("other program");
    use_fake("{ echo 'Optimal - objective value 5'; cat /dev/fd/3; } > $out");
    assert_only_a_notice("costs more than it says");
    use_fake("{ echo 'Optimal - objective value 112'; cat /dev/fd/3; } > $out");
    assert_only_a_notice("bound above");
    use_fake(
        "echo 'Lower bound: 200'; { echo 'Stopped - objective value 111'; cat /dev/fd/3; } >$out");
    assert_only_a_notice("bound above");
}

TEST(a_stop_ends_the_solver)
{
    use_fake("sleep 600");
    struct graph *graph = graph_of(THREE_CHAINS);
    struct monitor monitor;
    monitor_init(&monitor);
    monitor.stop = true;
    struct request request = request_for(graph, MODEL_WSC);
    request.monitor = &monitor;
    struct ilp_solution solution;
    struct error error;
    assert_false(ilp_solve(&request, graph->topological, 500, &solution, &error));
    assert_non_null(strstr(error.message, "stopped"));
    assert_nothing_is_left();
    monitor_free(&monitor);
    graph_free(graph);
}

static double hasty_clock(void)
{
    static double now;
    return ++now;
}

TEST(writing_the_program_heeds_the_clock)
{
    use_fake("sleep 600");
    struct graph *graph = graph_of(THREE_CHAINS);
    const struct request request = request_for(graph, MODEL_WSC);
    struct ilp_solution solution;
    struct error error;
    budget_set_clock(hasty_clock);
    const bool solved = ilp_solve(&request, graph->topological, 8, &solution, &error);
    budget_set_clock(clock_now);
    assert_false(solved);
    assert_non_null(strstr(error.message, "no time to write"));
    graph_free(graph);
}

static struct bytes bytes_of(const char *string)
{
    return (struct bytes){string, strlen(string)};
}

TEST(a_run_that_was_cut_short_gives_the_bound_in_its_log)
{
    const struct bytes solution =
        bytes_of("Stopped on time - objective value 12.5\n"
                 "   0 x_0_2   1   3\n** 1 x_1_2   1e-9   0\n   2 s_1 7 0");
    const struct bytes log = bytes_of("Continuous objective value is 3 - 0.01 seconds\n"
                                      "Objective value: 12.5\nLower bound:    10.250\nGap: 0.2\n");
    struct cbc_answer answer;
    REQUIRE(cbc_answer_parse(solution, log, 3, &answer, NULL) && answer.ahead);
    assert_false(answer.finished);
    assert_same(answer.bound, 10.25);
    assert_same(answer.objective, 12.5);
    assert_true(answer.ahead[0 * 3 + 2] && !answer.ahead[1 * 3 + 2]);
    free(answer.ahead);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(cbc_agrees_with_exhaustive_search_from_a_random_start_on_two_threads),
        cmocka_unit_test(a_missing_solver_is_named_and_the_other_bounds_stand),
        cmocka_unit_test(a_solver_that_crashes_or_says_nothing_costs_a_notice),
        cmocka_unit_test(a_solver_that_hangs_is_ended_with_its_children),
        cmocka_unit_test(a_wrong_answer_is_set_aside),
        cmocka_unit_test(a_stop_ends_the_solver),
        cmocka_unit_test(writing_the_program_heeds_the_clock),
        cmocka_unit_test(a_run_that_was_cut_short_gives_the_bound_in_its_log),
    };
    return cmocka_run_group_tests(tests, set_up, tear_down);
}
