/* The diagnosis of a peak, held against the oracle. */
#include "algo/auto/auto.h"
#include "algo/exact/exact.h"
#include "explore/diagnosis/diagnose.h"
#include "support/graphs.h"
#include "support/loading.h"
#include "support/oracle.h"
#include "support/program.h"
#include "support/runs.h"
#include "support/test.h"
#include "support/trials.h"

static void check_groups(const struct schedule *schedule, enum model model,
                         const struct kinds *kinds)
{
    for (enum grouping by = GROUP_BY_KIND; by <= GROUP_BY_ITEM; by++) {
        const struct item_groups groups = peak_groups(schedule, model, kinds, NONE, by);
        double total = 0;
        for (size_t i = 0; i < groups.count; i++) {
            assert_true(groups.list[i].size > 0 &&
                        (i == 0 || groups.list[i].size <= groups.list[i - 1].size));
            for (size_t other = 0; by == GROUP_BY_KIND && other < i; other++)
                assert_int_not_equal(groups.list[other].kind, groups.list[i].kind);
            total += groups.list[i].size;
        }
        assert_same(total, oracle_peak(schedule->graph, model, schedule->order));
        free(groups.list);
    }
}

/* By taking each task out and putting it back everywhere. */
static double lowest_after_one_move(const struct schedule *schedule, enum model model)
{
    const struct graph *graph = schedule->graph;
    double lowest = INFINITY;
    for (size_t from = 0; from < graph->task_count; from++) {
        for (size_t to = 0; to < graph->task_count; to++) {
            size_t *order = COPY(size_t, schedule->order, graph->task_count);
            for (size_t at = from; at != to; at += to > from ? 1 : NONE)
                order[at] = order[to > from ? at + 1 : at - 1];
            order[to] = schedule->order[from];
            lowest = order_is_valid(graph, order) ? fmin(lowest, oracle_peak(graph, model, order))
                                                  : lowest;
            free(order);
        }
    }
    return lowest;
}

static void check_remedies(const struct schedule *schedule, enum model model,
                           const struct diagnosis *diagnosis)
{
    const struct graph *graph = schedule->graph;
    const double peak = oracle_peak(graph, model, schedule->order);
    for (size_t i = 0; i < diagnosis->remedy_count; i++) {
        const struct remedy *remedy = &diagnosis->remedies[i];
        size_t *order = COPY(size_t, schedule->order, graph->task_count);
        remedy_apply(remedy, order);
        assert_true(order_is_valid(graph, order));
        assert_same(remedy->peak_gain, peak - oracle_peak(graph, model, order));
        assert_same(remedy->gain,
                    oracle_cost(graph, model, schedule->order) - oracle_cost(graph, model, order));
        assert_true(diagnosis->lowers_peak ? remedy->peak_gain > 0 : remedy->peak_gain == 0);
        assert_true(i == 0 || remedy->peak_gain <= remedy[-1].peak_gain);
        for (size_t moved = 0; moved < remedy->task_count; moved++)
            assert_int_not_equal(remedy->tasks[moved], remedy->anchor);
        free(order);
    }
    if (diagnosis->lowers_peak) {
        assert_true(diagnosis->remedy_count > 0);
        assert_true(peak - diagnosis->remedies->peak_gain <=
                    lowest_after_one_move(schedule, model));
    }
}

TEST(what_is_held_adds_up_and_moves_are_ranked_by_what_the_peak_gains)
{
    struct random random = {1};
    size_t seen[REMEDY_REORDER + 1] = {0};
    for (size_t round = 0; round < 700; round++) {
        struct graph *graph = (round / 2 % 2 ? random_wide_graph : random_graph)(
            &random, round % (SHAPE_DAG + 1), 2 + round % 11);
        struct request request = request_for(graph, round % MODEL_COUNT);
        request.goal = GOAL_PEAK;
        struct result best = result_of(&algorithm_exact, &request);
        struct kinds kinds = kinds_find(graph);
        size_t *order = random_order(&random, graph);
        struct schedule schedule;
        schedule_init(&schedule, graph, order);
        struct diagnosis diagnosis;
        diagnose(&(struct diagnosis_request){&schedule, request.model, best.order,
                                             .peak_limit = &best.totals.peak, .goal = GOAL_PEAK},
                 &diagnosis);
        const double least = oracle_least_peak(graph, request.model);
        assert_int_equal(diagnosis.lowers_peak, oracle_peak(graph, request.model, order) > least);
        assert_true(diagnosis.floor.bound <= least);
        check_groups(&schedule, request.model, &kinds);
        check_remedies(&schedule, request.model, &diagnosis);
        seen[diagnosis.remedies->kind] += diagnosis.lowers_peak;
        diagnosis_free(&diagnosis);
        schedule_free(&schedule);
        free(order);
        kinds_free(&kinds);
        result_free(&best);
        graph_free(graph);
    }
    assert_true(seen[REMEDY_MOVE] > 50 && seen[REMEDY_BLOCK] > 10 && seen[REMEDY_REORDER] > 0);
}

TEST(rules_and_moves_bring_down_the_peak_of_a_run)
{
    static const enum poor_run runs[] = {RUN_STORES, RUN_CALIBRATION, RUN_GRADIENTS, RUN_OPTIMIZER};
    for (size_t i = 0; i < COUNT_OF(runs); i++) {
        struct graph *graph = run_graph(runs[i], 300);
        struct request request = request_for(graph, MODEL_WSC);
        request.goal = GOAL_PEAK;
        request.effort = 0.01;
        struct result best = result_of(&algorithm_auto, &request);
        struct kinds kinds = kinds_find(graph);
        struct schedule schedule;
        schedule_init(&schedule, graph, graph->topological);
        struct diagnosis diagnosis;
        diagnose(&(struct diagnosis_request){&schedule, .best = best.order, .kinds = &kinds,
                                             .peak_limit = &best.totals.peak, .goal = GOAL_PEAK},
                 &diagnosis);
        double peak = oracle_peak(graph, MODEL_WSC, graph->topological);
        REQUIRE(diagnosis.causes.rule_count > 0 && diagnosis.remedy_count > 0);
        for (size_t rule = 0; rule < diagnosis.causes.rule_count; rule++) {
            peak -= diagnosis.causes.rules[rule].peak_gain;
            assert_true(
                fabs(peak - oracle_peak(graph, MODEL_WSC, diagnosis.causes.rules[rule].order)) <=
                1e-9 * peak);
        }
        assert_true(peak <= 1.1 * best.totals.peak);
        diagnosis_free(&diagnosis);
        schedule_free(&schedule);
        kinds_free(&kinds);
        result_free(&best);
        graph_free(graph);
    }
}

/* An array less its own mean, of which the order takes the smaller chunk a little too late. */
static struct text verdict_on(const char *attributes, size_t *remedies)
{
    struct loaded_graph loaded = must_load(
        phrase_of("digraph { %s; node [time=\"1 s\"]; a [size=\"102 MB\"]; b [size=\"100 MB\"]; "
                  "mean [time=\"2 s\"]; c; d; {a b} -> mean -> {c d}; a -> c; b -> d }",
                  attributes)
            .text,
        DEFAULTS);
    const struct graph *graph = loaded.graph;
    const struct request request = request_for(graph, MODEL_WSC);
    struct result best = result_of(&algorithm_exact, &request);
    struct schedule schedule;
    schedule_init(&schedule, graph, graph->topological);
    struct diagnosis diagnosis;
    diagnose(&(struct diagnosis_request){&schedule, .best = best.order, .best_is_optimal = true},
             &diagnosis);
    struct text text = {0};
    text_printf(&text, "%s %s", diagnosis.verdict.data, text_string(&diagnosis.floor.words));
    *remedies = diagnosis.remedy_count;
    diagnosis_free(&diagnosis);
    schedule_free(&schedule);
    result_free(&best);
    loaded_graph_free(&loaded);
    return text;
}

TEST(a_small_excess_on_measured_times_gets_no_advice_but_what_must_be_held)
{
    size_t remedies;
    struct text measured = verdict_on("order=recorded", &remedies);
    assert_contains(measured.data, "so no order helps.");
    assert_contains(measured.data, "every order holds at least 202MB");
    assert_int_equal(remedies, 0);
    struct text given = verdict_on("model=wsc", &remedies);
    assert_lacks(given.data, "no order helps");
    assert_true(remedies > 0);
    text_free(&measured);
    text_free(&given);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(what_is_held_adds_up_and_moves_are_ranked_by_what_the_peak_gains),
        cmocka_unit_test(rules_and_moves_bring_down_the_peak_of_a_run),
        cmocka_unit_test(a_small_excess_on_measured_times_gets_no_advice_but_what_must_be_held),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
