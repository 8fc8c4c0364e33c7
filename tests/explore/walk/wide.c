/* The walk on graphs with named items, scratch and either rule for freeing. */
#include "explore/session/reload.h"
#include "explore/walk/frontier.h"
#include "explore/walk/lifetimes.h"
#include "explore/walk/narrative.h"
#include "support/graphs.h"
#include "support/oracle.h"
#include "support/test.h"

#include <string.h>

#define MOST_TASKS 10

static struct session *random_session(struct random *random, uint64_t seed)
{
    struct graph *graph = random_wide_graph(random, seed % (SHAPE_DAG + 1), 1 + seed % MOST_TASKS);
    struct session *session = session_new(graph, seed / MOST_TASKS % MODEL_COUNT);
    size_t *order = random_order(random, graph);
    session_edit(session, order, 0);
    free(order);
    return session;
}

static double true_memory(const struct session *session)
{
    bool started[MOST_TASKS] = {0};
    for (size_t step = 0; step <= session->step; step++)
        started[session->schedule.order[step]] = true;
    return oracle_memory_during(session->graph, session->model, started, session_task(session));
}

TEST(the_cut_and_the_scratch_add_up_to_the_memory_after_any_jump)
{
    for (uint64_t seed = 0; seed < 400; seed++) {
        struct random random = random_stream(seed, 0);
        struct session *session = random_session(&random, seed);
        struct frontier frontier = {0};
        for (int jump = 0; jump < 20; jump++) {
            if (jump == 10)
                session_set_free_rule(session, session->graph->free_rule == FREE_AT_END
                                                   ? FREE_AT_START
                                                   : FREE_AT_END);
            session_go(session, random_next(&random) % session->graph->task_count);
            frontier_update(&frontier, session, seed % ITEM_KEY_COUNT);
            double memory = session->graph->scratch[session_task(session)];
            for (size_t i = 0, item; frontier_cut(&frontier, i, 1, &item) > 0; i++)
                memory += lifetime_of(&session->schedule, session->model, item).size;
            assert_true(memory == true_memory(session));
        }
        frontier_free(&frontier);
        session_free(session);
    }
}

/* The terms after "=", up to the end of the sentence. */
static double sum_in(const char *sentence)
{
    char *at;
    double sum = strtod(strstr(sentence, " = ") + 3, &at);
    for (; *at != '.'; at++)
        if (strncmp(at, " + ", 3) == 0 || strncmp(at, " - ", 3) == 0)
            sum += (at[1] == '+' ? 1 : -1) * strtod(at + 3, NULL);
    return sum;
}

TEST(the_sentence_of_a_step_adds_up_to_the_memory)
{
    size_t sums = 0;
    for (uint64_t seed = 0; seed < 400; seed++) {
        struct random random = random_stream(seed, 1);
        struct session *session = random_session(&random, seed);
        for (size_t step = 0; !graph_is_plain(session->graph) && step < session->graph->task_count;
             step++, sums++) {
            struct text text = {0};
            session_go(session, step);
            narrate_step_within(&text, session, split_point_of(session), SIZE_MAX);
            assert_true(strtod(strstr(text.data, "runs with ") + 10, NULL) == true_memory(session));
            assert_true(sum_in(text.data) == true_memory(session));
            text_free(&text);
        }
        session_free(session);
    }
    assert_true(sums > 1000);
}

TEST(the_fixed_cost_is_that_of_scratch_and_kept_inputs)
{
    struct graph *graph = graph_of("w=10! x=4 y=1 f:2:0:8 g:3:0 w>f x>f f>y y>g");
    const struct fixed_cost fixed = fixed_cost_of(graph, MODEL_WSC);
    assert_true(fixed.scratch == 16 && fixed.kept_inputs == 50);
    graph_free(graph);
}

TEST(another_rule_keeps_the_order_the_step_and_the_edits_but_no_proof)
{
    struct session *session = session_new(graph_of(THREE_CHAINS), MODEL_WSC);
    size_t *order = order_of(session->graph, THREE_CHAINS_ORDER);
    struct result best = result_of_order(session->graph, MODEL_WSC, "exact", order);
    best.optimal = true;
    session_learn(session, MODEL_WSC, &best);
    session_edit(session, order, 4);
    assert_true(session_is_optimal(session));

    session_set_free_rule(session, FREE_AT_END);
    assert_true(session_shows(session, order) && session->step == 4 && session_unsaved(session));
    assert_true(session_cost(session) == oracle_cost(session->graph, MODEL_WSC, order));
    assert_true(session_cost(session) > 111);
    assert_false(session_is_optimal(session));
    assert_true(session_cross(session, -1) && session_shows(session, session->graph->topological));
    session_set_free_rule(session, FREE_AT_START);
    assert_true(session_cross(session, 1) && session_cost(session) == 111);
    result_free(&best);
    free(order);
    session_free(session);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_cut_and_the_scratch_add_up_to_the_memory_after_any_jump),
        cmocka_unit_test(the_sentence_of_a_step_adds_up_to_the_memory),
        cmocka_unit_test(the_fixed_cost_is_that_of_scratch_and_kept_inputs),
        cmocka_unit_test(another_rule_keeps_the_order_the_step_and_the_edits_but_no_proof),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
