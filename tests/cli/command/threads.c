/* Reaches every place that starts a thread, with as little work as makes it do so. CI also runs
 * this under ThreadSanitizer, so a new such place needs a case here. */
#include "algo/registry/algorithms.h"
#include "algo/registry/bounds.h"
#include "solve/solve.h"
#include "support/screen.h"
#include "support/test.h"
#include "support/trials.h"

#include <string.h>

static struct result solved(const char *algorithm, struct request request, size_t threads)
{
    struct monitor monitor;
    monitor_init(&monitor);
    request.monitor = &monitor;
    request.threads = threads;
    struct result result;
    REQUIRE(solve_by(algorithm_find(algorithm), &request, &result, NULL) == SOLVE_DONE);
    monitor_free(&monitor);
    return result;
}

TEST(searches_find_the_same_on_one_thread_and_on_three)
{
    static const struct {
        const char *algorithm;
        size_t tasks;
        double effort;
        size_t workers;
    } cases[] = {
        {"anneal", 300, 0.01, 0},    /* a population */
        {"sweep", 1100, 0.01, 0},    /* a portfolio */
        {"anneal", 20100, 0.002, 0}, /* the quick orders, and stretches */
        {"auto", 60, 0.002, 2},      /* the search for a run */
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct graph *graph = generated("dag", cases[i].tasks, 40, i);
        struct request request = request_for(graph, MODEL_WSC);
        request.effort = cases[i].effort;
        request.workers = cases[i].workers;
        struct result alone = solved(cases[i].algorithm, request, 1);
        struct result together = solved(cases[i].algorithm, request, 3);
        assert_memory_equal(alone.order, together.order, graph->task_count * sizeof *alone.order);
        result_free(&alone);
        result_free(&together);
        graph_free(graph);
    }
}

TEST(bounds_are_the_same_on_one_thread_and_on_three)
{
    static const struct {
        const char *bound;
        size_t tasks;
    } cases[] = {{"wavefront", 500},
                 {"spreading", 9000},
                 {"pairwise", 8300} /* which it takes in stretches */};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct graph *graph = generated("dag", cases[i].tasks, 10, 1);
        struct request request = request_for(graph, MODEL_WSC);
        request.effort = 0.002;
        const struct bound_method *method = bound_find(cases[i].bound);
        struct bound bounds[2] = {{.method = method}, {.method = method}};
        for (size_t run = 0; run < 2; run++) {
            request.threads = 1 + 2 * run;
            assert_true(method->compute(&request, &bounds[run], NULL));
        }
        assert_true(bounds[0].value > 0);
        assert_same(bounds[1].value, bounds[0].value);
        graph_free(graph);
    }
}

/* In a terminal, a thread draws the line of progress. */
TEST(a_study_and_a_search_run_beside_their_progress)
{
    screen_start(100, 50,
                 "cutwalk study kchain-small --graphs 2 --draws 5 --threads 3 --out rows >log && "
                 "cutwalk generate dag -n 200 | cutwalk schedule - --time-limit 0.5 >log");
    screen_expect("exit ");
    screen_expect("exit 0");
}

TEST(the_explorer_draws_while_it_searches_compares_and_diagnoses)
{
    screen_shell("cutwalk generate dag -n 200 -o g.dot");
    screen_start(100, 30,
                 "cutwalk g.dot --time-limit 0.3 2>errors && "
                 "cutwalk $SAMPLES/late-stores.dot --time-limit 0.3 2>>errors");
    screen_expect("q quit");
    screen_press_for("Right Right", "step 3/200");
    screen_press_for("4", "anneal");
    screen_keys("q");
    screen_expect("late-stores.dot");
    screen_press_for("x", "wait for");
    screen_keys("Escape q");
    screen_expect("exit ");
    assert_null(strstr(screen_shell("cat errors"), "Sanitizer"));
    screen_expect("exit 0");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(searches_find_the_same_on_one_thread_and_on_three),
        cmocka_unit_test(bounds_are_the_same_on_one_thread_and_on_three),
        SCREEN_TEST(a_study_and_a_search_run_beside_their_progress),
        SCREEN_TEST(the_explorer_draws_while_it_searches_compares_and_diagnoses),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
