#include "explore/session/session.h"
#include "explore/session/reload.h"
#include "explore/walk/frontier.h"
#include "explore/walk/preview.h"
#include "schedule/move.h"
#include "support/graphs.h"
#include "support/oracle.h"
#include "support/test.h"

#include <string.h>

#define MOST_TASKS 40
#define CHANGES 60

static void check_figures(const struct session *session)
{
    const struct graph *graph = session->graph;
    const size_t *order = session->schedule.order;
    assert_true(order_is_valid(graph, order));
    for (size_t model = 0; model < MODEL_COUNT; model++) {
        bool started[MOST_TASKS] = {0};
        double peak = 0;
        for (size_t step = 0; step < graph->task_count; step++) {
            started[order[step]] = true;
            const double memory = oracle_memory(graph, model, started);
            peak = fmax(peak, memory);
            assert_same(session->schedule.profile[model].memory[step], memory);
            assert_same(schedule_peak_between(&session->schedule, model, 0, step + 1), peak);
        }
        const double cost = oracle_cost(graph, model, order);
        assert_same(session->schedule.profile[model].totals.cost, cost);
        assert_true(session->best[model].totals.cost <= cost);
        assert_same(session->best[model].totals.cost,
                    oracle_cost(graph, model, session->best[model].order));
    }
}

static double key_of(const struct session *session, enum item_key by, size_t item)
{
    const struct items *items = &session->graph->items[session->model];
    return by == ITEM_BY_SIZE  ? items->size[item]
           : by == ITEM_BY_AGE ? -(double)session->schedule.step_of[items->producer[item]]
                               : schedule_item_cost(&session->schedule, session->model, item);
}

static void check_cut(const struct frontier *frontier, const struct session *session)
{
    const struct items *items = &session->graph->items[session->model];
    size_t *listed = NEW(size_t, items->count);
    const size_t count = frontier_cut(frontier, 0, items->count, listed);
    size_t held = 0;
    for (size_t item = 0; item < items->count; item++)
        held += schedule_holds(&session->schedule, session->model, item, session->step);
    assert_int_equal(count, held);
    for (size_t i = 0; i < count; i++) {
        assert_true(schedule_holds(&session->schedule, session->model, listed[i], session->step));
        assert_true(i == 0 || key_of(session, frontier->by, listed[i - 1]) >=
                                  key_of(session, frontier->by, listed[i]));
    }
    free(listed);
}

static void check_ready(const struct frontier *frontier, const struct session *session)
{
    const struct graph *graph = session->graph;
    const size_t next = session->step + 1;
    size_t steps[MOST_TASKS];
    const size_t count = frontier_ready(frontier, 0, MOST_TASKS, steps);
    size_t found = 0;
    for (size_t from = next; from < graph->task_count; from++) {
        size_t order[MOST_TASKS];
        memcpy(order, session->schedule.order, graph->task_count * sizeof *order);
        memmove(order + next + 1, order + next, (from - next) * sizeof *order);
        order[next] = session->schedule.order[from];
        const bool ready = order_is_valid(graph, order);
        assert_int_equal(frontier_state(frontier, order[next]), ready ? TASK_READY : TASK_WAITING);
        if (!ready)
            continue;
        REQUIRE(found < count);
        assert_int_equal(steps[found++], from);
        bool started[MOST_TASKS] = {0};
        for (size_t step = 0; step <= next; step++)
            started[order[step]] = true;
        const struct preview preview =
            preview_next(&session->schedule, session->model, session->step, from);
        assert_same(preview.memory, oracle_memory(graph, session->model, started));
        assert_same(preview.change,
                    oracle_cost(graph, session->model, order) - session_cost(session));
    }
    assert_int_equal(found, count);
}

/* What undo and redo should give, kept as whole orders. */
struct replica {
    size_t orders[CHANGES + 1][MOST_TASKS];
    size_t at;
    size_t last;
};

static void change_something(struct random *random, struct session *session,
                             struct replica *replica)
{
    const struct graph *graph = session->graph;
    const size_t count = graph->task_count;
    const size_t choice = random_below(random, 8);
    if (choice < 2) {
        assert_int_equal(session_cross(session, -1), replica->at > 0);
        replica->at -= replica->at > 0;
    } else if (choice < 3) {
        assert_int_equal(session_cross(session, 1), replica->at < replica->last);
        replica->at += replica->at < replica->last;
    } else if (choice < 5) {
        size_t *order = replica->orders[replica->last = ++replica->at];
        memcpy(order, session->schedule.order, count * sizeof *order);
        const struct move move = {random_below(random, count), 1, random_below(random, count)};
        const size_t step = move_apply(graph, move, order);
        session_edit(session, order, step);
    } else if (choice < 6) {
        /* As a search does: a first order, then a better version in its place. */
        replica->last = ++replica->at;
        for (size_t version = 0; version < 2; version++) {
            size_t *order = random_order(random, graph);
            struct result result = result_of_order(graph, session->model, "random", order);
            session_show(session, &result, NULL, version == 0);
            memcpy(replica->orders[replica->at], order, count * sizeof *order);
            result_free(&result);
            free(order);
        }
    } else if (choice < 7) {
        session_go(session, random_below(random, count));
    } else {
        session_set_model(session, model_other(session->model));
    }
}

TEST(after_any_edits_undos_and_redos_every_figure_is_fresh)
{
    struct random random = {5};
    struct replica *replica = NEW(struct replica, 1);
    for (size_t round = 0; round < 160; round++) {
        struct graph *graph =
            random_graph(&random, round % (SHAPE_DAG + 1), 1 + round % MOST_TASKS);
        struct session *session = session_new(graph, MODEL_WSC);
        struct frontier frontier = {0};
        replica->at = replica->last = 0;
        memcpy(replica->orders[0], graph->topological, graph->task_count * sizeof(size_t));
        for (size_t change = 0; change < CHANGES; change++) {
            change_something(&random, session, replica);
            assert_memory_equal(session->schedule.order, replica->orders[replica->at],
                                graph->task_count * sizeof(size_t));
            check_figures(session);
            frontier_update(&frontier, session, (round + change / 25) % ITEM_KEY_COUNT);
            check_cut(&frontier, session);
            check_ready(&frontier, session);
        }
        frontier_free(&frontier);
        session_free(session);
    }
    free(replica);
}

static void edit_to(struct session *session, const char *names)
{
    size_t *order = order_of(session->graph, names);
    session_edit(session, order, 1);
    free(order);
}

TEST(only_changes_by_hand_are_unsaved_even_under_an_algorithm_s_order)
{
    struct session *session = session_new(graph_of("a:1:1 b:1:1 c:1:1"), MODEL_WSC);
    struct result result =
        result_of_order(session->graph, MODEL_WSC, "file", session->graph->topological);
    session_show(session, &result, NULL, true);
    assert_false(session_unsaved(session));
    edit_to(session, "c a b");
    session_show(session, &result, NULL, true);
    session_mark_saved(session);
    assert_true(session_unsaved(session));
    size_t *edited = session_edited_order(session);
    assert_memory_equal(edited, ((size_t[]){2, 0, 1}), 3 * sizeof *edited);
    session_cross(session, -1);
    session_mark_saved(session);
    assert_false(session_unsaved(session));
    edit_to(session, "b a c");
    assert_true(session_unsaved(session));
    session_cross(session, -1);
    assert_false(session_unsaved(session));
    free(edited);
    result_free(&result);
    session_free(session);
}

TEST(a_reload_keeps_the_order_the_task_and_the_unsaved_edits)
{
    struct session *old = session_new(graph_of("a:1:1 b:1:1 c:1:1 d:1:1"), MODEL_WLA);
    edit_to(old, "d c b a");
    struct text news = {0};
    struct session *session =
        session_reload(old, graph_of("a:1:1 b:1:1 c:1:1 e:1:1 e>c"), &news, &news);
    size_t *expected = order_of(session->graph, "e c b a");
    assert_memory_equal(session->schedule.order, expected, 4 * sizeof *expected);
    assert_string_equal(graph_name(session->graph, session_task(session)), "c");
    assert_int_equal(session->model, MODEL_WLA);
    assert_true(session_unsaved(session));
    assert_non_null(strstr(text_string(&news), "1 new task, 1 gone"));
    free(expected);
    text_free(&news);
    session_free(session);
    session_free(old);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(after_any_edits_undos_and_redos_every_figure_is_fresh),
        cmocka_unit_test(only_changes_by_hand_are_unsaved_even_under_an_algorithm_s_order),
        cmocka_unit_test(a_reload_keeps_the_order_the_task_and_the_unsaved_edits),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
