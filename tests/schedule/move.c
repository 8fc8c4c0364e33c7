#include "schedule/move.h"
#include "explore/walk/preview.h"
#include "support/graphs.h"
#include "support/oracle.h"
#include "support/test.h"

/* Runs a check on random orders of random graphs, in both models. */
static void on_random_schedules(uint64_t seed, void (*check)(struct random *, struct mover *))
{
    struct random random = {seed};
    for (size_t round = 0; round < 4000; round++) {
        struct graph *graph = (round < 2000 ? random_graph : random_wide_graph)(
            &random, round % (SHAPE_DAG + 1), 1 + round % 19);
        size_t *order = random_order(&random, graph);
        struct schedule schedule;
        schedule_init(&schedule, graph, order);
        struct mover mover = mover_new(&schedule, round % MODEL_COUNT);
        for (size_t repeat = 0; repeat < 5; repeat++)
            check(&random, &mover);
        mover_free(&mover);
        schedule_free(&schedule);
        free(order);
        graph_free(graph);
    }
}

static double true_change(const struct mover *mover, struct move move)
{
    const struct schedule *schedule = mover->schedule;
    const struct graph *graph = schedule->graph;
    size_t *order = COPY(size_t, schedule->order, graph->task_count);
    const size_t landed = move_apply(graph, move, order);
    assert_true(order_is_valid(graph, order));
    assert_int_equal(order[landed], schedule->order[move.from]);
    const double cost = oracle_cost(graph, mover->model, order);
    free(order);
    return cost - oracle_cost(graph, mover->model, schedule->order);
}

static void check_price(struct random *random, struct mover *mover)
{
    const size_t count = mover->schedule->graph->task_count;
    struct move move = {random_below(random, count), 1, random_below(random, count)};
    if (random_below(random, 2))
        move.count += random_below(random, count - move.from);
    assert_same(mover_price(mover, move).change, true_change(mover, move));

    const struct priced_move best = mover_best_towards(mover, move);
    assert_same(best.change, true_change(mover, best.move));
    double least = 0;
    for (size_t to = min_size(move.from, move.to); to <= max_size(move.from, move.to); to++)
        least = fmin(least, true_change(mover, (struct move){move.from, move.count, to}));
    assert_same(best.change, least);
}

TEST(every_move_is_valid_and_costs_what_was_promised)
{
    on_random_schedules(1, check_price);
}

static void check_range(struct random *random, struct mover *mover)
{
    const struct schedule *schedule = mover->schedule;
    const struct graph *graph = schedule->graph;
    const size_t task = random_below(random, graph->task_count);
    const struct move_range range = move_range_of(schedule, task);
    double least = 0;
    for (size_t to = 0; to < graph->task_count; to++) {
        const struct move move = move_of(schedule, task, to);
        const bool within = range.first <= to && to <= range.last;
        assert_int_equal(mover_price(mover, move).dragged == 0, within);
        least = within ? fmin(least, true_change(mover, move)) : least;
    }
    assert_int_equal(range.predecessor, range.first > 0 ? schedule->order[range.first - 1] : NONE);
    assert_int_equal(range.successor,
                     range.last + 1 < graph->task_count ? schedule->order[range.last + 1] : NONE);
    assert_true(range.predecessor == NONE || oracle_has_edge(graph, range.predecessor, task));
    assert_true(range.successor == NONE || oracle_has_edge(graph, task, range.successor));
    const struct priced_move best = mover_best_place(mover, task);
    assert_same(best.change, least);
    assert_same(true_change(mover, best.move), least);
}

TEST(the_best_place_is_the_cheapest_step_between_the_blocking_tasks)
{
    on_random_schedules(2, check_range);
}

static void check_preview(struct random *random, struct mover *mover)
{
    const struct schedule *schedule = mover->schedule;
    const struct graph *graph = schedule->graph;
    const size_t from = random_below(random, graph->task_count);
    const size_t task = schedule->order[from];
    for (size_t to = max_size(move_range_of(schedule, task).first, 1); to <= from; to++) {
        const struct preview preview = preview_next(schedule, mover->model, to - 1, from);
        assert_same(preview.change, true_change(mover, move_of(schedule, task, to)));
        bool *started = NEW(bool, graph->task_count);
        for (size_t step = 0; step < to; step++)
            started[schedule->order[step]] = true;
        started[task] = true;
        assert_same(preview.memory, oracle_memory_during(graph, mover->model, started, task));
        free(started);
    }
}

TEST(the_preview_of_a_ready_task_gives_its_true_price_and_memory)
{
    on_random_schedules(3, check_preview);
}

TEST(a_nudge_drags_just_enough_to_overtake_one_task)
{
    struct graph *graph = graph_of(THREE_CHAINS);
    size_t *order = order_of(graph, THREE_CHAINS_ORDER);
    struct schedule schedule;
    schedule_init(&schedule, graph, order);
    struct mover mover = mover_new(&schedule, MODEL_WSC);
    assert_int_equal(mover_nudge(&mover, task_named(graph, "s"), true).passed, 0);
    assert_int_equal(mover_nudge(&mover, task_named(graph, "b2"), false).passed, 0);
    const struct priced_move nudge = mover_nudge(&mover, task_named(graph, "b1"), true);
    assert_int_equal(nudge.dragged, 1);
    move_apply(graph, nudge.move, order);
    size_t *expected = order_of(graph, "s c1 b1 b2 a1 a2 c2 c3 a3");
    assert_memory_equal(order, expected, graph->task_count * sizeof *order);
    free(expected);
    mover_free(&mover);
    schedule_free(&schedule);
    free(order);
    graph_free(graph);
}

TEST(a_price_is_exact_even_where_its_terms_pass_two_to_the_53)
{
    struct graph *graph = graph_of("x:9293367222:0 a:71:543884919 b:75:544984939 c:59:0 a>b b>c");
    size_t *order = order_of(graph, "x a b c");
    struct schedule schedule;
    schedule_init(&schedule, graph, order);
    struct mover mover = mover_new(&schedule, MODEL_WSC);
    assert_true(mover_price(&mover, (struct move){0, 1, 3}).change == 0);
    mover_free(&mover);
    schedule_free(&schedule);
    free(order);
    graph_free(graph);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_move_is_valid_and_costs_what_was_promised),
        cmocka_unit_test(the_best_place_is_the_cheapest_step_between_the_blocking_tasks),
        cmocka_unit_test(the_preview_of_a_ready_task_gives_its_true_price_and_memory),
        cmocka_unit_test(a_nudge_drags_just_enough_to_overtake_one_task),
        cmocka_unit_test(a_price_is_exact_even_where_its_terms_pass_two_to_the_53),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
