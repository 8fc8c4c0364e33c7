/* The lessons as a person drives them, against the definitions and exhaustive search. */
#include "algo/auto/auto.h"
#include "base/alloc.h"
#include "explore/lesson/min_cut_lesson.h"
#include "explore/lesson/phase_lesson.h"
#include "support/graphs.h"
#include "support/oracle.h"
#include "support/test.h"

/* A session on a random order, which knows the optimum. */
static struct session *session_on(struct random *random, enum shape shape, size_t tasks,
                                  enum model model)
{
    struct session *session = session_new(random_graph(random, shape, tasks), model);
    const struct request request = request_for(session->graph, model);
    struct result best;
    REQUIRE(algorithm_run(&algorithm_auto, &request, &best, NULL));
    session_learn(session, model, &best);
    result_free(&best);
    size_t *order = random_order(random, session->graph);
    session_edit(session, order, 0);
    free(order);
    return session;
}

static double true_cost(const struct lesson *lesson)
{
    const struct graph *graph = lesson->lanes->graph;
    assert_true(order_is_valid(graph, lesson->schedule.order));
    return oracle_cost(graph, lesson->session->model, lesson->schedule.order);
}

static void check_split(const struct lesson *lesson)
{
    const double cost = true_cost(lesson);
    assert_same(lesson_cost(lesson), cost);
    if (lesson->kind->model == MODEL_WSC) {
        const struct phase_costs parts = ((const struct phase_lesson *)lesson)->costs;
        assert_true(parts.root_data >= 0 && parts.phase_1 >= 0 && parts.phase_2 >= 0);
        assert_same(parts.root_data + parts.phase_1 + parts.phase_2, cost);
    } else {
        const struct side_costs parts = ((const struct min_cut_lesson *)lesson)->costs;
        assert_true(parts.constant >= 0 && parts.s >= 0 && parts.t >= 0);
        assert_same(parts.constant + parts.s + parts.t, cost);
    }
}

/* As with Up and Down, and then [ or ] until the cut is there or stops. */
static void move_by_hand(struct lesson *lesson, size_t chain, size_t length)
{
    lesson_select(lesson, chain);
    while (lesson->cut.length[chain] != length &&
           lesson_move(lesson, lesson->cut.length[chain] < length, NULL))
        check_split(lesson);
}

/* The least cost on screen over all places of the chains from `chain` on. `last` stays put. */
static double least_by_hand(struct lesson *lesson, size_t chain, size_t last)
{
    if (chain == lesson->lanes->chains.count)
        return true_cost(lesson);
    if (chain == last)
        return least_by_hand(lesson, chain + 1, last);
    double least = INFINITY;
    for (size_t length = 0; length <= lanes_length(lesson->lanes, chain); length++) {
        move_by_hand(lesson, chain, length);
        least = fmin(least, least_by_hand(lesson, chain + 1, last));
    }
    return least;
}

static void try_own_cut(struct lesson *lesson)
{
    lesson_fold(lesson, false);
    lesson_try(lesson, cut_copy(lesson->lanes, &lesson->cut), SHOWN_HAND);
}

TEST(the_best_phase_cut_that_the_keys_reach_is_the_optimum)
{
    struct random random = {1};
    size_t lessons = 0;
    for (size_t round = 0; round < 600; round++) {
        struct session *session = session_on(&random, round % 2 ? SHAPE_PUMPKIN : SHAPE_K_CHAIN,
                                             2 + round % 9, MODEL_WSC);
        struct phase_lesson *phase = phase_lesson_new(session);
        struct lesson *lesson = &phase->lesson;
        if (lesson->obstacle == OBSTACLE_NONE) {
            check_split(lesson);
            try_own_cut(lesson);
            double least = INFINITY;
            for (size_t last = 0; last < lesson->lanes->chains.count; last++) {
                lesson_select(lesson, last);
                bool proven;
                phase_lesson_set_last(phase, &proven, NULL);
                if (lesson->cut.last_chain == last)
                    least = fmin(least, least_by_hand(lesson, 0, last));
            }
            assert_same(least, oracle_least_cost(session->graph, MODEL_WSC));
            lesson_take_best(lesson);
            assert_same(true_cost(lesson), least);
            lessons++;
        }
        phase_lesson_free(phase);
        session_free(session);
    }
    assert_true(lessons > 400);
}

TEST(the_best_cut_that_the_keys_reach_in_a_pumpkin_is_the_optimum_and_the_min_cut_has_it)
{
    struct random random = {2};
    size_t lessons = 0;
    for (size_t round = 0; round < 500; round++) {
        struct session *session = session_on(&random, SHAPE_PUMPKIN, 4 + round % 7, MODEL_WLA);
        struct min_cut_lesson *own = min_cut_lesson_new(session);
        struct lesson *lesson = &own->lesson;
        if (lesson->obstacle == OBSTACLE_NONE) {
            check_split(lesson);
            try_own_cut(lesson);
            const double least = oracle_least_cost(session->graph, MODEL_WLA);
            assert_same(least_by_hand(lesson, 0, NONE), least);
            for (size_t chain = 0; chain < lesson->lanes->chains.count; chain++)
                move_by_hand(lesson, chain, own->min_cut.cut.length[chain]);
            assert_same(own->weight, own->min_cut.weight);
            assert_same(true_cost(lesson), least);
            lessons++;
        }
        min_cut_lesson_free(own);
        session_free(session);
    }
    assert_true(lessons > 300);
}

/* Returns how many places had a price. */
static size_t check_prices(struct lesson *lesson, size_t chain)
{
    size_t priced = 0;
    try_own_cut(lesson);
    lesson_set_stage(lesson, lesson->kind->hand_stage);
    lesson_select(lesson, chain % lesson->lanes->chains.count);
    for (size_t i = 0; i < lesson->stops.count; i++) {
        while (lesson_price(lesson))
            continue;
        const struct stop stop = lesson->stops.list[i];
        const bool moved = lesson_move_to(lesson, stop.length, NULL);
        assert_int_equal(moved, isfinite(stop.cost));
        if (moved)
            assert_same(true_cost(lesson), stop.cost);
        priced += moved;
    }
    return priced;
}

TEST(the_price_beside_each_place_is_the_cost_of_moving_there)
{
    struct random random = {3};
    size_t priced[MODEL_COUNT] = {0};
    for (size_t round = 0; round < 400; round++) {
        struct session *session = session_on(&random, SHAPE_PUMPKIN, 4 + round % 12, round % 2);
        struct phase_lesson *phase = phase_lesson_new(session);
        struct min_cut_lesson *own = min_cut_lesson_new(session);
        struct lesson *lesson = session->model == MODEL_WSC ? &phase->lesson : &own->lesson;
        if (lesson->obstacle == OBSTACLE_NONE)
            priced[session->model] += check_prices(lesson, round / 2);
        phase_lesson_free(phase);
        min_cut_lesson_free(own);
        session_free(session);
    }
    assert_true(priced[MODEL_WSC] > 200 && priced[MODEL_WLA] > 400);
}

static void await(struct phase_lesson *phase)
{
    while (phase_lesson_poll(phase, 1))
        continue;
}

TEST(a_resized_root_gets_its_own_optimum_and_the_graph_is_untouched)
{
    struct random random = {4};
    size_t resized = 0;
    for (size_t round = 0; round < 60; round++) {
        struct session *session = session_on(&random, SHAPE_K_CHAIN, 4 + round % 8, MODEL_WSC);
        const double cost = session_cost(session);
        struct phase_lesson *phase = phase_lesson_new(session);
        for (size_t press = 0; press < 5 && phase->lesson.obstacle == OBSTACLE_NONE; press++) {
            if (!phase_lesson_resize(phase, round % 2, NULL))
                break;
            await(phase);
            check_split(&phase->lesson);
            assert_same(true_cost(&phase->lesson),
                        oracle_least_cost(phase->lesson.lanes->graph, MODEL_WSC));
            resized++;
        }
        assert_same(oracle_cost(session->graph, MODEL_WSC, session->schedule.order), cost);
        phase_lesson_free(phase);
        session_free(session);
    }
    assert_true(resized > 100);
}

TEST(a_replay_shows_each_move_at_its_cost_and_accepts_only_gains)
{
    struct random random = {5};
    size_t verdicts[2] = {0};
    for (size_t round = 0; round < 60; round++) {
        struct session *session = session_on(&random, SHAPE_K_CHAIN, 20, MODEL_WSC);
        struct phase_lesson *phase = phase_lesson_new(session);
        const struct replay *replay = &phase->replay;
        if (phase->lesson.obstacle == OBSTACLE_NONE) {
            phase_lesson_replay(phase, &(struct request){.seed = round});
            await(phase);
            double least = true_cost(&phase->lesson);
            for (phase_lesson_turn(phase, true, false); !replay_is_over(replay);
                 phase_lesson_turn(phase, true, false)) {
                const struct cut_move move = replay->trace.moves[replay->made - 1];
                assert_same(true_cost(&phase->lesson), move.cost);
                assert_int_equal(move.accepted, move.cost < least);
                least = fmin(least, move.cost);
                verdicts[move.accepted]++;
            }
            assert_same(true_cost(&phase->lesson), least);
        }
        phase_lesson_free(phase);
        session_free(session);
    }
    assert_true(verdicts[0] > 0 && verdicts[1] > 0);
}

TEST(a_replay_is_the_run_that_made_the_order)
{
    struct random random = {7};
    size_t short_of_best = 0;
    for (size_t round = 0; round < 80; round++) {
        struct session *session = session_on(&random, SHAPE_K_CHAIN, 24, MODEL_WSC);
        const struct algorithm *algorithm =
            round % 2 ? &algorithm_random_cut : &algorithm_local_search;
        struct request request = request_for(session->graph, MODEL_WSC);
        request.seed = round;
        request.draws = 1 + round % 7;
        struct result result;
        if (algorithm_run(algorithm, &request, &result, NULL)) {
            session_show(session, &result, algorithm, true);
            struct phase_lesson *phase = phase_lesson_new(session);
            if (phase->lesson.obstacle == OBSTACLE_NONE) {
                phase_lesson_replay(phase, &(struct request){.seed = round});
                await(phase);
                assert_ptr_equal(phase->replay.algorithm, algorithm);
                for (phase_lesson_turn(phase, true, false); !replay_is_over(&phase->replay);
                     phase_lesson_turn(phase, true, false))
                    assert_same(true_cost(&phase->lesson),
                                phase->replay.trace.moves[phase->replay.made - 1].cost);
                assert_same(true_cost(&phase->lesson), result.totals.cost);
                short_of_best += result.totals.cost > session->best[MODEL_WSC].totals.cost;
            }
            phase_lesson_free(phase);
            result_free(&result);
        }
        session_free(session);
    }
    assert_true(short_of_best > 10);
}

TEST(adopting_a_cut_of_a_parallel_part_changes_the_graph_s_cost_as_it_does_the_part_s)
{
    struct random random = {6};
    size_t adopted = 0;
    for (size_t round = 0; round < 300; round++) {
        struct session *session =
            session_on(&random, SHAPE_SERIES_PARALLEL, 6 + round % 12, MODEL_WLA);
        session_show(session, &session->best[MODEL_WLA], NULL, true);
        struct min_cut_lesson *own = min_cut_lesson_new(session);
        struct lesson *lesson = &own->lesson;
        /* The last part is within no other, so no other task runs among its own. */
        if (own->parts.count > 0) {
            min_cut_lesson_pick(own, own->parts.count - 1);
            const double rest = session_cost(session) - true_cost(lesson);
            if (lesson->shown == SHOWN_SESSION && lesson_move(lesson, round % 2, NULL)) {
                const double part = true_cost(lesson);
                adopted += lesson_adopt(lesson);
                assert_true(order_is_valid(session->graph, session->schedule.order));
                assert_same(oracle_cost(session->graph, MODEL_WLA, session->schedule.order),
                            rest + part);
            }
        }
        min_cut_lesson_free(own);
        session_free(session);
    }
    assert_true(adopted > 20);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_best_phase_cut_that_the_keys_reach_is_the_optimum),
        cmocka_unit_test(
            the_best_cut_that_the_keys_reach_in_a_pumpkin_is_the_optimum_and_the_min_cut_has_it),
        cmocka_unit_test(the_price_beside_each_place_is_the_cost_of_moving_there),
        cmocka_unit_test(a_resized_root_gets_its_own_optimum_and_the_graph_is_untouched),
        cmocka_unit_test(a_replay_is_the_run_that_made_the_order),
        cmocka_unit_test(a_replay_shows_each_move_at_its_cost_and_accepts_only_gains),
        cmocka_unit_test(
            adopting_a_cut_of_a_parallel_part_changes_the_graph_s_cost_as_it_does_the_part_s),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
