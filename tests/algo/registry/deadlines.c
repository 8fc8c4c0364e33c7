/* Time limits and stops, on a clock that moves only when it is read. */
#include "algo/auto/auto.h"
#include "algo/ilp/ilp.h"
#include "algo/registry/algorithms.h"
#include "algo/registry/bounds.h"
#include "support/graphs.h"
#include "support/patterns.h"
#include "support/test.h"
#include "support/trials.h"

#define TICK 1e-5 /* seconds for each reading */
/* Work looks at the clock every few milliseconds, so this bounds what it does once it is over. */
#define MOST_LATE_READINGS 1000

enum ending {
    BY_TICKS, /* the deadline, and those of the stages, pass as the clock ticks */
    BY_LEAP,  /* the machine stalls until long after the deadline */
    BY_STOP,
    ENDING_COUNT,
};

static struct {
    enum ending ending;
    size_t readings;
    size_t last; /* the reading at which the time is over */
    struct monitor monitor;
} timer;

static double read_timer(void)
{
    const bool over = ++timer.readings >= timer.last;
    /* Only the quick orders may go on after a deadline, for a tenth of a second. */
    const size_t grace = timer.ending == BY_TICKS ? (size_t)(0.1 / TICK) : 0;
    if (timer.readings > timer.last + grace + MOST_LATE_READINGS)
        FAIL_TEST("it goes on after ending %d at reading %zu", timer.ending, timer.last);
    timer.monitor.stop = over && timer.ending == BY_STOP;
    return 1 + TICK * (double)timer.readings + (over && timer.ending == BY_LEAP ? 1000 : 0);
}

/* Each ending comes at every reading up to `dense`, and then at ever fewer up to `most`. */
static void end_everywhere(struct request request, size_t dense, size_t most,
                           void (*run)(const struct request *request, const void *what),
                           const void *what)
{
    budget_set_clock(read_timer);
    request.threads = 1;
    request.monitor = &timer.monitor;
    for (size_t last = 2; last <= most; last += 1 + last / dense)
        for (timer.ending = 0; timer.ending < ENDING_COUNT; timer.ending++) {
            monitor_init(&timer.monitor);
            timer.readings = 0;
            timer.last = last;
            request.time_limit = TICK * (double)last * (timer.ending == BY_TICKS ? 1 : 3);
            run(&request, what);
            monitor_free(&timer.monitor);
        }
}

/* algorithm_run checks the order. Only a cap may make it fail. */
static void run_algorithm(const struct request *request, const void *algorithm)
{
    struct result result;
    struct error error;
    if (!algorithm_run(algorithm, request, &result, &error) && isinf(request->max_peak))
        FAIL_TEST("%s", error.message);
    const struct totals listed = request_totals(request, request->graph->topological);
    assert_true(result.lower_bound <= fmin(result.totals.cost, listed.cost));
    assert_true(result.peak_bound <= fmin(result.totals.peak, listed.peak));
    result_free(&result);
}

static void run_bound(const struct request *request, const void *what)
{
    const struct bound_method *method = what;
    struct bound bound = {0};
    const struct request timed = request_timed(request);
    method->compute(&timed, &bound, NULL);
    const struct totals listed = request_totals(request, request->graph->topological);
    assert_true(bound.value <= listed.cost && bound.peak <= listed.peak);
}

/* The solver is another process, and goes by the real clock. */
TEST(every_algorithm_and_bound_ends_wherever_the_time_runs_out)
{
    static const char *const shapes[] = {"dag", "kchain", "sp"};
    for (size_t i = 0; i < COUNT_OF(shapes); i++) {
        struct graph *graph = generated(shapes[i], 60, i == 1 ? 8 : 60, 1);
        const struct request request = request_for(graph, MODEL_WSC);
        for (size_t k = 0; k < algorithm_count; k++)
            if (algorithms[k] != &algorithm_ilp && algorithms[k]->fit(graph, MODEL_WSC, NULL))
                end_everywhere(request, 3, 100, run_algorithm, algorithms[k]);
        for (size_t k = 0; k < bound_method_count; k++)
            if (bound_methods[k] != &bound_ilp && bound_methods[k] != &bound_auto)
                end_everywhere(request, 3, 100, run_bound, bound_methods[k]);
        graph_free(graph);
    }
}

TEST(so_does_auto_in_each_stage_for_either_goal_and_under_a_cap)
{
    struct graph *graph = generated("dag", 60, 60, 2);
    struct request request = request_for(graph, MODEL_WSC);
    end_everywhere(request, 25, 500, run_algorithm, &algorithm_auto);
    request.max_peak = 0.6 * request_totals(&request, graph->topological).peak;
    end_everywhere(request, 8, 500, run_algorithm, &algorithm_auto);
    request.goal = GOAL_PEAK;
    request.max_peak = INFINITY;
    end_everywhere(request, 8, 500, run_algorithm, &algorithm_auto);
    graph_free(graph);
}

TEST(so_does_a_window_that_is_long_enough_to_cool_in_stretches)
{
    struct totals by_hand;
    struct graph *graph = shuffled_pattern("halo", 4400, 0, 1, &by_hand);
    struct request request = request_for(graph, MODEL_WSC);
    request.effort = 1e-3;
    end_everywhere(request, 1, 600, run_algorithm, &algorithm_auto);
    end_everywhere(request, 1, 100, run_algorithm, algorithm_find("anneal"));
    graph_free(graph);
}

/* Each set of a star leads to thousands of others. */
TEST(exact_on_a_star_stops_long_before_its_memory_runs_out)
{
    struct builder builder = {0};
    builder_add_task(&builder, NULL, NULL, 1, 0);
    for (size_t i = 0; i < 10000; i++)
        builder_add_edge(&builder, builder_add_task(&builder, NULL, NULL, 1, 1), 0, 1);
    struct graph *graph = builder_finish(&builder, NULL);
    end_everywhere(request_for(graph, MODEL_WSC), 1, 20, run_algorithm, algorithm_find("exact"));
    graph_free(graph);
}

TEST(a_budget_cannot_be_overdrawn)
{
    budget_set_clock(read_timer);
    timer.ending = BY_LEAP;
    timer.readings = 0;
    timer.last = 10;
    struct budget budget = budget_of_steps(100);
    budget.deadline = 2;
    assert_same(budget_at_most(&budget, 1000).allowed, 100);
    budget_spend(&budget, 60);
    const struct budget half = budget_share(&budget, 0.5);
    assert_same(half.allowed, 20);
    assert_true(half.deadline > 1.4 && half.deadline < 1.6 && budget_lasts(&half));

    timer.readings = timer.last;
    const struct budget late = budget_share(&budget, 0.5);
    assert_true(late.deadline <= budget.deadline && !budget_lasts(&late));
    assert_same(budget_left(&late), 0);
    assert_same(budget_progress(&late), 1);
    budget_spend(&budget, 1000);
    assert_same(budget_share(&budget, 1).allowed, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_budget_cannot_be_overdrawn),
        cmocka_unit_test(every_algorithm_and_bound_ends_wherever_the_time_runs_out),
        cmocka_unit_test(so_does_auto_in_each_stage_for_either_goal_and_under_a_cap),
        cmocka_unit_test(so_does_a_window_that_is_long_enough_to_cool_in_stretches),
        cmocka_unit_test(exact_on_a_star_stops_long_before_its_memory_runs_out),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
