/* Every claim, on weights that doubles cannot add up, against exhaustive search in whole numbers.
 */
#include "algo/auto/auto.h"
#include "algo/exact/exact.h"
#include "algo/registry/algorithms.h"
#include "algo/registry/bounds.h"
#include "algo/series_parallel/sp_algorithms.h"
#include "explore/diagnosis/diagnose.h"
#include "schedule/move.h"
#include "support/graphs.h"
#include "support/test.h"
#include "support/whole_oracle.h"

#include <string.h>

#define GRAPHS 350

typedef size_t check_fn(struct random *random, const struct weighed *weighed);

/* Each check returns how many true claims it saw; `least` of them are due for each kind of weight.
 */
static void on_rough_graphs(uint64_t seed, size_t graphs, check_fn *check, size_t least)
{
    struct random random = {seed};
    for (enum weights weights = WEIGHTS_TENTHS; weights <= WEIGHTS_HUGE; weights++) {
        size_t claims = 0;
        for (size_t round = 0; round < graphs; round++) {
            const struct weighed weighed =
                random_weighed(&random, round % (SHAPE_DAG + 1), 2 + round % 8, weights);
            claims += check(&random, &weighed);
            graph_free(weighed.graph);
        }
        if (claims < least)
            FAIL_TEST("only %zu claims, where %zu are due", claims, least);
    }
}

static struct request quick_request(const struct weighed *weighed)
{
    struct request request = request_for(weighed->graph, weighed->model);
    request.effort = 0.005;
    request.threads = 1;
    return request;
}

/* The cost of an optimal order is its own bound, and tenths are rounded as they are read. */
static void check_result(const struct weighed *weighed, const struct result *result, whole least)
{
    const double forgiven = weighed->scale > 1 ? 1e-15 : 0;
    if (result->optimal && whole_totals_of(weighed, result->order).cost != least)
        FAIL_TEST("%s calls an order optimal that is not", result->algorithm);
    if (result->has_bound && result->lower_bound > whole_cost(weighed, least) * (1 + forgiven))
        FAIL_TEST("the bound of %s is above the optimum", result->algorithm);
}

static size_t check_algorithms(struct random *random, const struct weighed *weighed)
{
    (void)random;
    const struct request request = quick_request(weighed);
    const whole least = whole_least(weighed, NO_CAP).cost;
    size_t claims = 0;
    for (size_t i = 0; i < algorithm_count; i++) {
        const struct algorithm *algorithm = algorithms[i];
        struct result result;
        if (strcmp(algorithm->name, "ilp") == 0 ||
            !algorithm_run(algorithm, &request, &result, NULL))
            continue;
        check_result(weighed, &result, least);
        if (algorithm == &algorithm_auto || algorithm == &algorithm_exact ||
            algorithm == &algorithm_tree)
            assert_true(result.optimal);
        claims += result.optimal;
        result_free(&result);
    }
    return claims;
}

TEST(no_algorithm_calls_an_order_optimal_that_is_not)
{
    on_rough_graphs(1, GRAPHS, check_algorithms, (size_t)3 * GRAPHS);
}

static size_t check_bounds(struct random *random, const struct weighed *weighed)
{
    (void)random;
    const struct request request = quick_request(weighed);
    const double least = whole_cost(weighed, whole_least(weighed, NO_CAP).cost);
    struct bounds bounds = bounds_compute(&request, NULL);
    const double best = bounds.best;
    bounds_free(&bounds);
    assert_true(best <= least * (1 + (weighed->scale > 1 ? 1e-15 : 0)));
    return best >= least * (1 - 1e-9);
}

TEST(no_bound_is_above_the_optimum_and_nearly_all_reach_it)
{
    on_rough_graphs(2, GRAPHS, check_bounds, GRAPHS * 9 / 10);
}

/* The cap is the least peak or the peak of a random order, so some order just meets it. */
static size_t check_cap(struct random *random, const struct weighed *weighed)
{
    const struct whole_totals least = whole_least(weighed, NO_CAP);
    size_t *order = random_order(random, weighed->graph);
    const whole cap = random_below(random, 3) ? least.peak : whole_totals_of(weighed, order).peak;
    free(order);
    struct request request = quick_request(weighed);
    request.max_peak = whole_size(weighed, cap);
    const struct algorithm *const methods[] = {&algorithm_auto, &algorithm_exact};
    size_t binding = 0;
    for (size_t i = 0; i < COUNT_OF(methods); i++) {
        struct result result;
        struct error error;
        if (!algorithm_run(methods[i], &request, &result, &error))
            FAIL_TEST("%s: %s", methods[i]->name, error.message);
        check_result(weighed, &result, least.cost);
        const struct whole_totals totals = whole_totals_of(weighed, result.order);
        assert_true(number_within_cap(whole_size(weighed, totals.peak), request.max_peak));
        assert_true(result.optimal_within_cap);
        assert_true(totals.cost <= whole_least(weighed, cap).cost);
        binding += !result.optimal;
        result_free(&result);
    }
    return binding;
}

TEST(a_cap_that_an_order_just_meets_is_met_by_the_best_such_order)
{
    on_rough_graphs(3, (size_t)2 * GRAPHS, check_cap, GRAPHS / 10);
}

static size_t check_impossible(struct random *random, const struct weighed *weighed)
{
    (void)random;
    struct request request = quick_request(weighed);
    request.max_peak = whole_size(weighed, whole_least(weighed, NO_CAP).peak) * (1 - 1e-12);
    struct result result;
    struct error error;
    if (request.max_peak == 0)
        return 0;
    assert_false(algorithm_run(&algorithm_auto, &request, &result, &error));
    return strstr(error.message, "no order has") != NULL;
}

TEST(a_cap_just_below_the_least_peak_is_called_impossible)
{
    on_rough_graphs(4, GRAPHS, check_impossible, GRAPHS * 8 / 10);
}

static double true_gain(const struct weighed *weighed, const size_t *before, const size_t *after)
{
    return whole_cost(weighed,
                      whole_totals_of(weighed, before).cost - whole_totals_of(weighed, after).cost);
}

static size_t check_gains(struct random *random, const struct weighed *weighed)
{
    const struct graph *graph = weighed->graph;
    const struct request request = quick_request(weighed);
    size_t *order = random_order(random, graph);
    struct schedule schedule;
    schedule_init(&schedule, graph, order);
    const double noise = weighed->scale > 1 ? 1e-12 : 0;

    struct mover mover = mover_new(&schedule, weighed->model);
    const struct move move = {random_below(random, graph->task_count), 1,
                              random_below(random, graph->task_count)};
    move_apply(graph, move, order);
    const double gain = true_gain(weighed, schedule.order, order);
    assert_true(fabs(mover_price(&mover, move).change + gain) <= noise + 1e-15 * fabs(gain));
    mover_free(&mover);

    struct result best;
    struct diagnosis diagnosis;
    REQUIRE(algorithm_run(&algorithm_exact, &request, &best, NULL));
    diagnose(&(struct diagnosis_request){.schedule = &schedule,
                                         .model = weighed->model,
                                         .best = best.order},
             &diagnosis);
    const size_t remedies = diagnosis.remedy_count;
    for (size_t i = 0; i < remedies; i++) {
        memcpy(order, schedule.order, graph->task_count * sizeof *order);
        remedy_apply(&diagnosis.remedies[i], order);
        assert_true(diagnosis.remedies[i].gain > 0);
        assert_same(diagnosis.remedies[i].gain, true_gain(weighed, schedule.order, order));
    }
    diagnosis_free(&diagnosis);
    result_free(&best);
    schedule_free(&schedule);
    free(order);
    return remedies;
}

TEST(every_move_gains_what_it_promises)
{
    on_rough_graphs(5, (size_t)8 * GRAPHS, check_gains, GRAPHS);
}

TEST(a_tree_keeps_its_small_sizes_beside_a_huge_one)
{
    struct graph *graph = graph_of("r:1:2 a:1:1e18 b:1 c:1 long:1e16 r>a r>c a>b c~long");
    const struct request request = request_for(graph, MODEL_WLA);
    struct result result;
    REQUIRE(algorithm_run(&algorithm_tree, &request, &result, NULL));
    assert_true(result.optimal);
    assert_true(result.totals.cost == 1e18);
    result_free(&result);
    graph_free(graph);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(no_algorithm_calls_an_order_optimal_that_is_not),
        cmocka_unit_test(no_bound_is_above_the_optimum_and_nearly_all_reach_it),
        cmocka_unit_test(a_cap_that_an_order_just_meets_is_met_by_the_best_such_order),
        cmocka_unit_test(a_cap_just_below_the_least_peak_is_called_impossible),
        cmocka_unit_test(every_move_gains_what_it_promises),
        cmocka_unit_test(a_tree_keeps_its_small_sizes_beside_a_huge_one),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
