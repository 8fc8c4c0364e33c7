#include "algo/baseline/greedy.h"
#include "explore/practice/hints.h"
#include "explore/practice/marking.h"
#include "support/graphs.h"
#include "support/loading.h"
#include "support/oracle.h"
#include "support/test.h"

#include <stdio.h>
#include <string.h>

static struct exercise generated(enum exercise_kind kind, enum model model, uint64_t seed)
{
    struct exercise exercise;
    REQUIRE(exercise_open(&exercise, &(struct exercise_request){kind, NULL, model, seed}, NULL));
    return exercise;
}

/* Also checks that a wrong answer has its price and a picture. */
static bool is_right(const struct exercise *exercise, double least)
{
    struct verdict verdict;
    size_t *order = exercise_order(exercise);
    REQUIRE(exercise_is_answered(exercise, NULL) && order_is_valid(exercise->graph, order));
    exercise_mark(exercise, &verdict);
    assert_same(verdict.cost, oracle_cost(exercise->graph, exercise->model, order));
    const struct phrase price = phrase_of(": %s more than the optimum",
                                          say_cost(exercise->graph, verdict.cost - least).text);
    assert_int_equal(strstr(verdict.words.data, price.text) != NULL, verdict.cost > least);
    const bool right = verdict.right;
    REQUIRE(right || verdict.reason_count > 0);
    for (size_t i = 0; i < verdict.reason_count; i++)
        REQUIRE(verdict.reasons[i].question && reason_has_picture(&verdict.reasons[i]));
    verdict_free(&verdict);
    free(order);
    return right;
}

TEST(a_seed_gives_the_same_exercise_everywhere)
{
    struct exercise exercise = generated(EXERCISE_ORDER, MODEL_WSC, 1);
    assert_string_equal(graph_words(exercise.graph),
                        "s:1:9 a1:3:8 a2:2:0 b1:5:8 b2:2:0 c1:1:1 c2:2:3 c3:3:0 "
                        "s>a1:9 a1>a2:8 s>b1:9 b1>b2:8 s>c1:9 c1>c2:1 c2>c3:3");
    exercise_free(&exercise);
}

TEST(every_greedy_order_fails_on_every_generated_exercise)
{
    for (uint64_t seed = 0; seed < 64; seed++) {
        struct exercise exercise =
            generated((enum exercise_kind)(seed % 4), (enum model)(seed / 4 % 2), seed);
        const struct graph *graph = exercise.graph;
        const double least = oracle_least_cost(graph, exercise.model);
        REQUIRE(graph->task_count <= 12 && exercise.best.optimal);
        assert_same(exercise.best.totals.cost, least);
        for (enum greed greed = GREED_MEMORY; greed <= GREED_RATIO; greed++) {
            size_t *order = greedy_order(graph, exercise.model, greed);
            REQUIRE(oracle_cost(graph, exercise.model, order) > least);
            free(order);
        }
        if (exercise.kind == EXERCISE_MEND || exercise.kind == EXERCISE_MIN_CUT)
            assert_false(is_right(&exercise, least));
        exercise_free(&exercise);
    }
}

static struct graph *any_graph(struct random *random, enum shape shape, size_t round)
{
    return (round % 3 == 0 ? random_wide_graph : random_graph)(random, shape, 4 + round % 5);
}

TEST(an_order_is_right_exactly_if_it_has_the_least_cost)
{
    struct random random = {1};
    size_t outcomes[2] = {0};
    for (size_t round = 0; round < 140; round++) {
        struct graph *graph = any_graph(&random, (enum shape)(round % (SHAPE_DAG + 1)), round);
        const enum model model = (enum model)(round % 2);
        const double least = oracle_least_cost(graph, model);
        struct exercise exercise;
        REQUIRE(exercise_open(&exercise,
                              &(struct exercise_request){EXERCISE_ORDER, graph, model, 1}, NULL));
        for (size_t attempt = 0; attempt < 6; attempt++) {
            size_t ready[MOST_EXERCISE_TASKS];
            exercise_restart(&exercise);
            for (size_t count; (count = exercise_ready(&exercise, ready)) > 0;) {
                assert_false(exercise_is_answered(&exercise, NULL));
                exercise_run(&exercise, ready[random_below(&random, count)]);
            }
            const bool right = is_right(&exercise, least);
            assert_int_equal(right, oracle_cost(graph, model, exercise.schedule.order) == least);
            outcomes[right]++;
        }
        exercise_free(&exercise);
        graph_free(graph);
    }
    REQUIRE(outcomes[false] > 100 && outcomes[true] > 100);
}

static double weigh_cut(const struct exercise *exercise)
{
    const struct lanes *lanes = exercise_lanes(exercise);
    bool started[MOST_EXERCISE_TASKS] = {0};
    started[lanes->chains.root] = true;
    for (size_t chain = 0; chain < lanes->chains.count; chain++)
        for (size_t place = 0; place < exercise->cut.length[chain]; place++)
            started[lanes_task(lanes, chain, place)] = true;
    return oracle_memory(exercise->graph, MODEL_WLA, started);
}

/* Counts through all cuts; false after the last. */
static bool next_cut(struct exercise *exercise)
{
    for (size_t chain = 0; chain < exercise_lanes(exercise)->chains.count; chain++) {
        if (exercise_cut(exercise, chain, exercise->cut.length[chain] + 1, NULL))
            return true;
        if (!exercise_cut(exercise, chain, 0, NULL))
            exercise_cut(exercise, chain, 1, NULL);
    }
    return false;
}

TEST(a_cut_is_right_exactly_if_no_other_is_lighter)
{
    struct random random = {2};
    size_t tied = 0;
    for (size_t round = 0; round < 60; round++) {
        struct graph *graph = any_graph(&random, SHAPE_PUMPKIN, round);
        struct exercise exercise;
        if (exercise_open(&exercise, &(struct exercise_request){.kind = EXERCISE_MIN_CUT, graph},
                          NULL)) {
            const double least = oracle_least_cost(graph, MODEL_WLA);
            double lightest = weigh_cut(&exercise);
            while (next_cut(&exercise))
                lightest = fmin(lightest, weigh_cut(&exercise));
            size_t right = 0;
            do {
                assert_int_equal(is_right(&exercise, least), weigh_cut(&exercise) == lightest);
                right += weigh_cut(&exercise) == lightest;
            } while (next_cut(&exercise));
            tied += right > 1;
            exercise_free(&exercise);
        }
        graph_free(graph);
    }
    REQUIRE(tied > 5);
}

TEST(the_split_of_every_optimal_order_is_right_and_no_dearer_one_is)
{
    struct random random = {3};
    size_t outcomes[2] = {0};
    for (size_t round = 0; round < 90; round++) {
        struct graph *graph = any_graph(&random, round % 2 ? SHAPE_K_CHAIN : SHAPE_PUMPKIN, round);
        struct exercise exercise;
        const bool fits = exercise_open(
            &exercise, &(struct exercise_request){.kind = EXERCISE_SPLIT, graph}, NULL);
        const double least = oracle_least_cost(graph, MODEL_WSC);
        for (size_t attempt = 0; fits && attempt < 8; attempt++) {
            size_t *order = random_order(&random, graph);
            cut_free(&exercise.cut);
            exercise.cut = phases_cut_of(&exercise.phases, order);
            size_t *through = exercise_order(&exercise);
            const bool right = is_right(&exercise, least);
            REQUIRE(right || oracle_cost(graph, MODEL_WSC, order) > least);
            assert_int_equal(right, oracle_cost(graph, MODEL_WSC, through) == least);
            outcomes[right]++;
            free(through);
            free(order);
        }
        if (fits)
            exercise_free(&exercise);
        graph_free(graph);
    }
    REQUIRE(outcomes[false] > 50 && outcomes[true] > 50);
}

static struct phrase plainest_hint(struct exercise *exercise)
{
    struct text hint = {0};
    for (size_t i = 0; i < 3; i++) {
        text_clear(&hint);
        exercise_hint(exercise, &hint);
    }
    const struct phrase last = phrase_of("%s", text_string(&hint));
    text_free(&hint);
    return last;
}

/* Does what the hint says. False once there is nothing left to do. */
static bool follow_hint(struct exercise *exercise)
{
    const struct phrase hint = plainest_hint(exercise);
    const struct lanes *lanes = exercise_lanes(exercise);
    char name[40];
    char step[40];
    if (sscanf(hint.text, "A best order goes on with %39[^.]", name) == 1) {
        exercise_run(exercise, task_named(exercise->graph, name));
    } else if (strstr(hint.text, "It went wrong")) {
        exercise_take_back(exercise);
    } else if (sscanf(hint.text, "The last head is %39[^.]", name) == 1) {
        exercise_set_last_head(exercise, lanes->chains.chain_of[task_named(exercise->graph, name)],
                               NULL);
    } else if (sscanf(hint.text, "The chain of %39s", name) == 1) {
        const size_t chain = lanes->chains.chain_of[task_named(exercise->graph, name)];
        const bool on = strstr(hint.text, "further on") || strstr(hint.text, "gets further");
        REQUIRE(
            exercise_cut(exercise, chain, exercise->cut.length[chain] + (on ? 2 : 0) - 1, NULL));
    } else if (sscanf(hint.text, "Move %39s to step %39[0-9]", name, step) == 2) {
        const size_t to = strtoul(step, NULL, 10) - 1;
        const size_t *at = &exercise->schedule.step_of[task_named(exercise->graph, name)];
        while (*at != to)
            REQUIRE(exercise_shift(exercise, *at, *at < to, NULL));
    } else {
        assert_string_equal(hint.text, "Nothing is left to change: Enter hands it in.");
        return false;
    }
    return true;
}

static void solve_by_hints(struct exercise *exercise)
{
    size_t turns = 0;
    while (follow_hint(exercise))
        REQUIRE(++turns < 40);
    REQUIRE(is_right(exercise, oracle_least_cost(exercise->graph, exercise->model)));
    REQUIRE(exercise->moves <= exercise->enough);
    exercise_free(exercise);
}

TEST(the_hints_lead_to_a_right_answer_and_mend_within_the_moves_promised)
{
    struct random random = {4};
    for (uint64_t seed = 0; seed < 24; seed++) {
        struct exercise exercise = generated((enum exercise_kind)(seed % 4), MODEL_WSC, seed);
        size_t ready[MOST_EXERCISE_TASKS];
        while (exercise.kind == EXERCISE_ORDER && exercise.placed < 4)
            exercise_run(&exercise, ready[random_below(&random, exercise_ready(&exercise, ready))]);
        solve_by_hints(&exercise);
    }
    for (size_t round = 0; round < 100; round++) {
        struct graph *graph = any_graph(&random, SHAPE_DAG, round);
        struct exercise exercise;
        if (exercise_open(&exercise,
                          &(struct exercise_request){EXERCISE_MEND, graph, MODEL_WSC, round},
                          NULL)) {
            assert_false(is_right(&exercise, oracle_least_cost(graph, MODEL_WSC)));
            solve_by_hints(&exercise);
        }
        graph_free(graph);
    }
}

TEST(shifts_of_one_task_are_one_move_and_none_once_it_is_back)
{
    struct graph *graph = graph_of("a:1:9 b:5:0 c:5:0 d:5:0 e:1:0 a>e");
    struct exercise exercise;
    REQUIRE(exercise_open(&exercise, &(struct exercise_request){EXERCISE_MEND, graph, MODEL_WSC, 1},
                          NULL));
    const size_t *at = &exercise.schedule.step_of[task_named(graph, "c")];
    const bool later = *at < 2;
    REQUIRE(exercise_shift(&exercise, *at, later, NULL) &&
            exercise_shift(&exercise, *at, later, NULL));
    assert_int_equal(exercise.moves, 1);
    REQUIRE(exercise_shift(&exercise, *at, !later, NULL) &&
            exercise_shift(&exercise, *at, !later, NULL));
    assert_int_equal(exercise.moves, 0);
    exercise_free(&exercise);
    graph_free(graph);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_seed_gives_the_same_exercise_everywhere),
        cmocka_unit_test(every_greedy_order_fails_on_every_generated_exercise),
        cmocka_unit_test(an_order_is_right_exactly_if_it_has_the_least_cost),
        cmocka_unit_test(a_cut_is_right_exactly_if_no_other_is_lighter),
        cmocka_unit_test(the_split_of_every_optimal_order_is_right_and_no_dearer_one_is),
        cmocka_unit_test(the_hints_lead_to_a_right_answer_and_mend_within_the_moves_promised),
        cmocka_unit_test(shifts_of_one_task_are_one_move_and_none_once_it_is_back),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
