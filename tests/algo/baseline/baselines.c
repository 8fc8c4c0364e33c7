#include "algo/baseline/depth_first.h"
#include "algo/baseline/greedy.h"
#include "support/graphs.h"
#include "support/oracle.h"
#include "support/test.h"

static bool is_ready(const struct graph *graph, const bool *started, size_t task)
{
    bool ready = !started[task];
    FOR_EACH (predecessor, graph->predecessors, task)
        ready &= started[predecessor];
    return ready;
}

/* The greedy choice, from the definition of memory. */
static size_t naive_choice(const struct graph *graph, enum model model, enum greed greed,
                           bool *started)
{
    const double memory = oracle_memory(graph, model, started);
    size_t best = NONE;
    double least = 0;
    for (size_t task = 0; task < graph->task_count; task++) {
        if (!is_ready(graph, started, task))
            continue;
        started[task] = true;
        const double rise = oracle_memory(graph, model, started) - memory;
        started[task] = false;
        const double keys[] = {[GREED_MEMORY] = rise,
                               [GREED_TIME] = graph->time[task],
                               [GREED_RATIO] = rise == 0 ? 0 : rise / graph->time[task]};
        if (best == NONE || keys[greed] < least) {
            best = task;
            least = keys[greed];
        }
    }
    return best;
}

TEST(greedy_takes_the_best_ready_task_at_every_step)
{
    struct random random = {1};
    for (size_t round = 0; round < 3000; round++) {
        struct graph *graph = random_graph(&random, round % (SHAPE_DAG + 1), 1 + round % 23);
        const enum model model = round % MODEL_COUNT;
        const enum greed greed = round % 3;
        size_t *order = greedy_order(graph, model, greed);
        bool *started = NEW(bool, graph->task_count);
        for (size_t step = 0; step < graph->task_count; step++) {
            assert_int_equal(order[step], naive_choice(graph, model, greed, started));
            started[order[step]] = true;
        }
        free(started);
        free(order);
        graph_free(graph);
    }
}

TEST(depth_first_is_valid_on_any_graph)
{
    struct random random = {2};
    for (size_t round = 0; round < 2000; round++) {
        struct graph *graph = random_graph(&random, round % (SHAPE_DAG + 1), 1 + round % 40);
        size_t *order = depth_first_order(graph);
        assert_true(order_is_valid(graph, order));
        free(order);
        graph_free(graph);
    }
}

static void check_depth_first(const char *words, const char *names)
{
    struct graph *graph = graph_of(words);
    size_t *order = depth_first_order(graph);
    size_t *expected = order_of(graph, names);
    assert_memory_equal(order, expected, graph->task_count * sizeof *order);
    free(order);
    free(expected);
    graph_free(graph);
}

TEST(depth_first_finishes_a_branch_before_the_next_in_either_direction)
{
    check_depth_first(THREE_CHAINS, "s a1 a2 a3 b1 b2 c1 c2 c3");
    check_depth_first("a:1 c:1 b:1 d:1 ab:1 cd:1 r:1 a>ab b>ab c>cd d>cd ab>r cd>r",
                      "a b ab c d cd r");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(greedy_takes_the_best_ready_task_at_every_step),
        cmocka_unit_test(depth_first_is_valid_on_any_graph),
        cmocka_unit_test(depth_first_finishes_a_branch_before_the_next_in_either_direction),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
