/* The reasons that the walk gives for a step, held against the oracle. */
#include "explore/walk/choice.h"
#include "algo/registry/algorithms.h"
#include "algo/series_parallel/sp_explain.h"
#include "algo/series_parallel/sp_order.h"
#include "support/graphs.h"
#include "support/oracle.h"
#include "support/program.h"
#include "support/test.h"
#include "support/trials.h"

#define MOST_TASKS 14

static struct session *session_by(struct graph *graph, enum model model, const char *name)
{
    struct session *session = session_new(graph, model);
    const struct request request = request_for(graph, model);
    struct result result = result_of(algorithm_find(name), &request);
    session_show(session, &result, algorithm_find(name), false);
    result_free(&result);
    return session;
}

static struct graph *any_graph(struct random *random, size_t round)
{
    return (round / 2 % 2 ? random_wide_graph : random_graph)(
        random, round % (SHAPE_DAG + 1), 2 + random_below(random, MOST_TASKS - 1));
}

static bool is_ready(const struct graph *graph, const bool *started, size_t task)
{
    for (size_t other = 0; other < graph->task_count; other++)
        if (!started[other] && oracle_has_edge(graph, other, task))
            return false;
    return !started[task];
}

TEST(a_ready_task_has_the_rise_that_the_oracle_says_and_a_greedy_step_has_the_least_figure)
{
    static const char *const names[] = {"greedy-mem", "greedy-time", "greedy-ratio"};
    struct random random = {1};
    size_t choices = 0;
    for (size_t round = 0; round < 600; round++) {
        struct session *session =
            session_by(any_graph(&random, round), round % 2, names[round % 3]);
        const struct graph *graph = session->graph;
        bool started[MOST_TASKS] = {0};
        for (size_t step = 0; step + 1 < graph->task_count; step++) {
            session_go(session, step);
            started[session_task(session)] = true;
            const double held = oracle_memory(graph, session->model, started);
            size_t ready = 0;
            for (size_t from = step + 1; from < graph->task_count; from++) {
                const size_t task = session->schedule.order[from];
                if (!is_ready(graph, started, task))
                    continue;
                ready++;
                started[task] = true;
                assert_same(choice_weighed(session, step + 1, from).rise,
                            oracle_memory(graph, session->model, started) - held);
                started[task] = false;
            }
            struct text text = {0};
            narrate_next_choice(&text, session);
            assert_contains(text.data, names[round % 3]);
            assert_contains(text.data, ready > 1 ? "for the least" : "the only task");
            choices += ready > 1;
            text_free(&text);
        }
        session_free(session);
    }
    assert_true(choices > 1000);
}

TEST(an_exact_method_has_a_reason_by_rise_and_time_for_every_step)
{
    struct random random = {2};
    size_t joined = 0;
    for (size_t round = 0; round < 600; round++) {
        const enum shape shape = SHAPE_IN_TREE + round % 3;
        struct session *session =
            session_by(random_graph(&random, shape, MOST_TASKS), MODEL_WLA, "avg-sp");
        for (size_t step = 0; step + 1 < MOST_TASKS; step++) {
            struct text text = {0};
            session_go(session, step);
            narrate_next_choice(&text, session);
            assert_lacks(text.data, "search");
            joined += choice_weighed_next(session).count >
                      choice_weighed(session, step + 1, step + 1).count;
            text_free(&text);
        }
        session_free(session);
    }
    assert_true(joined > 10);
}

static void assert_told(const char *algorithm, size_t step, const char *sentence)
{
    struct session *session = session_by(graph_of(THREE_CHAINS), MODEL_WSC, algorithm);
    struct text text = {0};
    session_go(session, step);
    narrate_next_choice(&text, session);
    assert_string_equal(text_string(&text), sentence);
    text_free(&text);
    session_free(session);
}

TEST(the_sentence_has_the_figures_of_the_next_task_and_of_the_runner_up)
{
    assert_told("greedy-ratio", 0,
                " Next, greedy-ratio takes c1 for the least rise/time, +3/2 = 1.5; b1 has 2.");
    assert_told(
        "greedy-time", 0,
        " Next, greedy-time takes a1 for the least time, 1; b1 ties, but is later in the file.");
    assert_told("exact", 0,
                " Next, exact takes b1. A search has no reason for one step; the runner-up, c1, "
                "would cost 15 more.");
}

/* The pairs that follow each other directly in the tree, and are no edges of the graph. */
static size_t count_added(const struct graph *graph, struct sp_tree tree, size_t task)
{
    size_t *steps[] = {sp_tree_steps(tree, true), sp_tree_steps(tree, false)};
    bool before[MOST_TASKS][MOST_TASKS];
    for (size_t a = 0; a < graph->task_count; a++)
        for (size_t b = 0; b < graph->task_count; b++)
            before[a][b] = steps[0][a] < steps[0][b] && steps[1][a] < steps[1][b];
    size_t added = 0;
    for (size_t other = 0; other < graph->task_count; other++) {
        bool direct = before[other][task];
        for (size_t between = 0; between < graph->task_count; between++)
            direct &= !before[other][between] || !before[between][task];
        added += direct && !oracle_has_edge(graph, other, task);
    }
    free(steps[0]);
    free(steps[1]);
    return added;
}

TEST(the_additions_are_what_the_tree_has_and_the_graph_lacks)
{
    struct random random = {3};
    size_t all = 0;
    for (size_t round = 0; round < 600; round++) {
        struct graph *graph = any_graph(&random, round);
        size_t *order = random_order(&random, graph);
        size_t *step_of = order_steps(order, graph->task_count);
        struct sp_tree tree = sp_tree_along(graph, round % 2, order, round / 4 % 2);
        size_t count;
        struct sp_addition *additions = sp_additions(graph, tree, step_of, &count);
        size_t added[MOST_TASKS] = {0};
        for (size_t i = 0; i < count; i++) {
            added[additions[i].task] += additions[i].count;
            assert_false(oracle_has_edge(graph, additions[i].waits_for, additions[i].task));
            assert_true(step_of[additions[i].waits_for] < step_of[additions[i].task]);
        }
        for (size_t task = 0; task < graph->task_count; task++)
            assert_int_equal(added[task], count_added(graph, tree, task));
        all += count;
        free(additions);
        sp_tree_free(&tree);
        free(step_of);
        free(order);
        graph_free(graph);
    }
    assert_true(all > 100);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(
            a_ready_task_has_the_rise_that_the_oracle_says_and_a_greedy_step_has_the_least_figure),
        cmocka_unit_test(an_exact_method_has_a_reason_by_rise_and_time_for_every_step),
        cmocka_unit_test(the_sentence_has_the_figures_of_the_next_task_and_of_the_runner_up),
        cmocka_unit_test(the_additions_are_what_the_tree_has_and_the_graph_lacks),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
