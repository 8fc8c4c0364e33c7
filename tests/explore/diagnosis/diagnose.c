#include "explore/diagnosis/diagnose.h"
#include "algo/baseline/greedy.h"
#include "algo/exact/exact.h"
#include "algo/series_parallel/sp_algorithms.h"
#include "explore/diagnosis/difference.h"
#include "support/graphs.h"
#include "support/oracle.h"
#include "support/test.h"

#include <string.h>

/* Of every shape in turn; plain for two rounds, one in each model, and then wide for two. */
static struct graph *any_graph(struct random *random, size_t round, size_t tasks)
{
    return (round / 2 % 2 ? random_wide_graph : random_graph)(random, round % (SHAPE_DAG + 1),
                                                              tasks);
}

static double cost_of(const struct diagnosis_request *request, const size_t *order)
{
    return oracle_cost(request->schedule->graph, request->model, order);
}

static void check_findings(const struct diagnosis_request *request,
                           const struct diagnosis *diagnosis)
{
    const struct schedule *schedule = request->schedule;
    const double cost = cost_of(request, schedule->order);
    for (size_t i = 0; i < diagnosis->remedy_count; i++) {
        const struct remedy *remedy = &diagnosis->remedies[i];
        size_t *order = COPY(size_t, schedule->order, schedule->graph->task_count);
        remedy_apply(remedy, order);
        assert_true(order_is_valid(schedule->graph, order));
        assert_true(remedy->gain > 0 && (i == 0 || remedy->gain <= remedy[-1].gain));
        assert_same(cost - cost_of(request, order), remedy->gain);
        if (!request->peak_limit)
            assert_int_equal(remedy->kind == REMEDY_MOVE, remedy->task_count == 1);
        free(order);
    }
    for (size_t i = 0; i < diagnosis->held_count; i++) {
        const struct held_item *held = &diagnosis->held[i];
        assert_true(held->time > held->best_time && (i == 0 || held->excess <= held[-1].excess));
    }
    if (cost_of(request, request->best) < cost)
        assert_true(diagnosis->remedy_count > 0);
}

/* By taking each task out and putting it back everywhere. */
static double best_single_gain(const struct diagnosis_request *request)
{
    const struct schedule *schedule = request->schedule;
    const size_t count = schedule->graph->task_count;
    const double cost = cost_of(request, schedule->order);
    size_t *order = NEW(size_t, count);
    double gain = 0;
    for (size_t from = 0; from < count; from++)
        for (size_t to = 0; to < count; to++) {
            for (size_t step = 0; step < count; step++) {
                const size_t other = step - (step > to);
                order[step] = schedule->order[step == to ? from : other + (other >= from)];
            }
            if (order_is_valid(schedule->graph, order))
                gain = fmax(gain, cost - cost_of(request, order));
        }
    free(order);
    return gain;
}

/* Applies the last remedy of each diagnosis until none is left, and counts their kinds. */
static void cure(const struct diagnosis_request *request, struct schedule *schedule, size_t *kinds)
{
    for (bool cured = false; !cured;) {
        struct diagnosis diagnosis;
        diagnose(request, &diagnosis);
        check_findings(request, &diagnosis);
        cured = diagnosis.remedy_count == 0;
        const char *verdict = text_string(&diagnosis.verdict);
        const double single = best_single_gain(request);
        assert_true(diagnosis.complete && diagnosis.remedies[0].gain >= single);
        assert_int_equal(strstr(verdict, "No single move helps") != NULL, !cured && single == 0);
        assert_int_equal(strstr(verdict, "is optimal") != NULL, cured);
        for (size_t i = 0; i < diagnosis.remedy_count; i++)
            kinds[diagnosis.remedies[i].kind]++;
        if (!cured)
            remedy_apply(&diagnosis.remedies[diagnosis.remedy_count - 1], schedule->order);
        schedule_evaluate(schedule);
        diagnosis_free(&diagnosis);
    }
}

TEST(each_promised_gain_is_obtained_and_the_remedies_lead_to_the_optimum)
{
    struct random random = {1};
    size_t kinds[REMEDY_REORDER + 1] = {0};
    for (size_t round = 0; round < 1500; round++) {
        struct graph *graph = any_graph(&random, round, 1 + round % 15);
        const struct request request = request_for(graph, round % MODEL_COUNT);
        struct result best;
        REQUIRE(algorithm_run(&algorithm_exact, &request, &best, NULL));
        size_t *order = random_order(&random, graph);
        struct schedule schedule;
        schedule_init(&schedule, graph, order);
        cure(&(struct diagnosis_request){&schedule, request.model, best.order,
                                         .best_is_optimal = true},
             &schedule, kinds);
        assert_same(schedule.profile[request.model].totals.cost, best.totals.cost);
        schedule_free(&schedule);
        free(order);
        result_free(&best);
        graph_free(graph);
    }
    assert_true(kinds[REMEDY_MOVE] > 0 && kinds[REMEDY_BLOCK] > 0 && kinds[REMEDY_REORDER] > 0);
}

TEST(no_remedy_lifts_the_peak_over_a_limit_and_a_better_order_within_it_gives_one)
{
    struct random random = {4};
    size_t dropped = 0;
    for (size_t round = 0; round < 1000; round++) {
        struct graph *graph = any_graph(&random, round, 2 + round % 11);
        struct request request = request_for(graph, round % MODEL_COUNT);
        request.goal = GOAL_PEAK;
        struct result start;
        struct result best;
        REQUIRE(algorithm_run(&algorithm_peak_sp, &request, &start, NULL));
        request.goal = GOAL_AVERAGE;
        request.max_peak = start.totals.peak;
        REQUIRE(algorithm_run(&algorithm_exact, &request, &best, NULL));
        struct schedule schedule;
        schedule_init(&schedule, graph, start.order);
        const struct diagnosis_request asked = {&schedule, request.model, best.order,
                                                .peak_limit = &request.max_peak};
        struct diagnosis diagnosis;
        diagnose(&asked, &diagnosis);
        check_findings(&asked, &diagnosis);
        for (size_t i = 0; i < diagnosis.remedy_count; i++) {
            size_t *order = COPY(size_t, start.order, graph->task_count);
            remedy_apply(&diagnosis.remedies[i], order);
            assert_true(order_totals(graph, request.model, order).peak <= request.max_peak);
            free(order);
        }
        dropped += strstr(text_string(&diagnosis.verdict), "left out") != NULL;
        diagnosis_free(&diagnosis);
        schedule_free(&schedule);
        result_free(&start);
        result_free(&best);
        graph_free(graph);
    }
    assert_true(dropped > 10);
}

TEST(the_findings_are_plain_sentences)
{
    struct graph *graph = graph_of(THREE_CHAINS);
    size_t *best = order_of(graph, THREE_CHAINS_ORDER);
    size_t *order = order_of(graph, "s b1 b2 c1 a1 c2 a2 c3 a3");
    struct schedule schedule;
    schedule_init(&schedule, graph, order);
    struct diagnosis diagnosis;
    diagnose(&(struct diagnosis_request){&schedule, MODEL_WSC, best, .best_is_optimal = true},
             &diagnosis);
    assert_string_equal(text_string(&diagnosis.verdict),
                        "WSC 149 is 38 (34.2%) above the optimum, 111.");
    assert_string_equal(text_string(&diagnosis.remedies[0].sentence), "move a2 before c2: WSC -38");
    assert_string_equal(text_string(&diagnosis.held[0].sentence),
                        "the data of c2 (size 7) waits for c3: held for 8, against 2 in the best "
                        "order, WSC +42");
    diagnosis_free(&diagnosis);
    schedule_free(&schedule);
    free(order);
    free(best);
    graph_free(graph);
}

TEST(an_input_and_a_kept_item_are_told_by_their_own_names)
{
    struct graph *graph = graph_of("free=end x=4 y=3! f:1:0 g:1:0 h:5:0:2 x>f g>y");
    size_t *best = order_of(graph, "f h g");
    size_t *order = order_of(graph, "g h f");
    struct schedule schedule;
    schedule_init(&schedule, graph, order);
    struct diagnosis diagnosis;
    diagnose(&(struct diagnosis_request){&schedule, MODEL_WSC, best, .best_is_optimal = true},
             &diagnosis);
    assert_string_equal(text_string(&diagnosis.held[0].sentence),
                        "x (size 4) waits for f: held for 7, against 1 in the best order, WSC +24");
    assert_string_equal(
        text_string(&diagnosis.held[1].sentence),
        "y (size 3) is kept to the end: held for 7, against 1 in the best order, WSC +18");
    diagnosis_free(&diagnosis);
    schedule_free(&schedule);
    free(order);
    free(best);
    graph_free(graph);
}

TEST(a_large_or_stopped_diagnosis_still_keeps_its_promises)
{
    struct random random = {2};
    struct graph *graph = random_graph(&random, SHAPE_DAG, 2500);
    size_t *best = greedy_order(graph, MODEL_WLA, GREED_MEMORY);
    size_t *order = random_order(&random, graph);
    struct schedule schedule;
    schedule_init(&schedule, graph, order);
    for (int stopped = 0; stopped <= 1; stopped++) {
        struct monitor monitor = {.stop = stopped};
        const struct diagnosis_request request = {&schedule, MODEL_WLA, best, .monitor = &monitor};
        struct diagnosis diagnosis;
        diagnose(&request, &diagnosis);
        assert_false(diagnosis.complete);
        assert_true(diagnosis.remedy_count > 0);
        check_findings(&request, &diagnosis);
        diagnosis_free(&diagnosis);
    }
    schedule_free(&schedule);
    free(order);
    free(best);
    graph_free(graph);
}

static void check_difference(const struct schedule *a, const struct schedule *b, enum model model)
{
    const double expected =
        oracle_cost(a->graph, model, a->order) - oracle_cost(b->graph, model, b->order);
    size_t count;
    struct item_difference *items = difference_items(a, b, model, &count);
    double by_item = 0;
    for (size_t i = 0; i < count; i++) {
        assert_true(i == 0 || fabs(items[i].excess) <= fabs(items[i - 1].excess));
        by_item += items[i].excess;
    }
    assert_same(by_item, expected);
    free(items);
    double by_stretch = 0;
    size_t step = 0;
    for (struct stretch stretch; difference_stretch(a, b, model, step, &stretch);) {
        assert_int_equal(difference_next(a, b, step), stretch.first);
        by_stretch += stretch.excess;
        step = stretch.end;
    }
    assert_int_equal(difference_next(a, b, step), NONE);
    assert_same(by_stretch, expected);
}

TEST(items_and_stretches_each_add_up_to_the_difference_in_cost)
{
    struct random random = {3};
    for (size_t round = 0; round < 2000; round++) {
        struct graph *graph = any_graph(&random, round, 1 + round % 25);
        struct schedule schedules[2];
        for (size_t i = 0; i < COUNT_OF(schedules); i++) {
            size_t *order = random_order(&random, graph);
            schedule_init(&schedules[i], graph, order);
            free(order);
        }
        check_difference(&schedules[0], &schedules[1], round % MODEL_COUNT);
        schedule_free(&schedules[0]);
        schedule_free(&schedules[1]);
        graph_free(graph);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_promised_gain_is_obtained_and_the_remedies_lead_to_the_optimum),
        cmocka_unit_test(
            no_remedy_lifts_the_peak_over_a_limit_and_a_better_order_within_it_gives_one),
        cmocka_unit_test(the_findings_are_plain_sentences),
        cmocka_unit_test(an_input_and_a_kept_item_are_told_by_their_own_names),
        cmocka_unit_test(a_large_or_stopped_diagnosis_still_keeps_its_promises),
        cmocka_unit_test(items_and_stretches_each_add_up_to_the_difference_in_cost),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
