#include "algo/bound/spreading.h"
#include "algo/auto/auto.h"
#include "algo/bound/flow_sum.h"
#include "algo/bound/held.h"
#include "algo/bound/wavefront.h"
#include "support/graphs.h"
#include "support/oracle.h"
#include "support/patterns.h"
#include "support/test.h"
#include "support/trials.h"

static struct bound bound_by(const struct bound_method *method, const struct request *request,
                             double to_beat)
{
    struct bound bound = {.to_beat = to_beat};
    REQUIRE(method->compute(request, &bound, NULL));
    return bound;
}

/* Two layers of like tasks, with weights that round. Only the flows see that it holds much. */
static struct graph *tangle(struct random *random)
{
    const size_t half = 6;
    struct builder builder = {.free_rule = random_below(random, 2) ? FREE_AT_END : FREE_AT_START};
    for (size_t task = 0; task < 2 * half; task++)
        builder_add_task(&builder, NULL, NULL, 1 + random_unit(random) / 3, 0.7);
    for (size_t task = 0; task < half; task++) {
        builder_add_edge(&builder, task, half + task, 0.7);
        builder_add_edge(&builder, task, half + (task + 1 + random_below(random, half - 1)) % half,
                         0.7);
    }
    return builder_finish(&builder, NULL);
}

/* Each chunk is loaded, perhaps copied, and used with the small rims of its two neighbours. */
static struct graph *ring_of_chunks(struct random *random, size_t chunks)
{
    enum {
        LOAD,
        RIM,
        COPY,
        USE,
        KINDS
    };
    struct builder builder = {.free_rule = random_below(random, 2) ? FREE_AT_END : FREE_AT_START};
    for (size_t task = 0; task < KINDS * chunks; task++)
        builder_add_task(&builder, NULL, NULL, 1 + random_unit(random),
                         task % KINDS == RIM ? 0.1 : 9 + random_unit(random));
    for (size_t at = 0; at < KINDS * chunks; at += KINDS) {
        const size_t edges[][2] = {{at + LOAD, at + RIM},
                                   {at + LOAD, at + COPY},
                                   {at + (random_below(random, 3) ? COPY : LOAD), at + USE},
                                   {at + RIM, (at + KINDS) % (KINDS * chunks) + USE},
                                   {(at + KINDS) % (KINDS * chunks) + RIM, at + USE}};
        for (size_t i = 0; i < COUNT_OF(edges); i++)
            builder_add_edge(&builder, edges[i][0], edges[i][1], builder.tasks[edges[i][0]].size);
    }
    return builder_finish(&builder, NULL);
}

TEST(chunks_that_exchange_rims_are_held_together)
{
    struct random random = {3};
    for (size_t round = 0; round < 40; round++) {
        const size_t chunks = round < 38 ? 2 + round % 3 : 100;
        struct graph *graph = ring_of_chunks(&random, chunks);
        struct request request = request_for(graph, chunks < 100 ? round % MODEL_COUNT : MODEL_WSC);
        request.effort = 0.1;
        const struct bound bound = bound_by(&bound_spreading, &request, 0);
        if (chunks < 100)
            assert_true(bound.value <= oracle_least_cost(graph, request.model) &&
                        bound.peak <= oracle_least_peak(graph, request.model));
        else /* A chunk has 9 or more. A halving cuts the ring twice; the cost's flows see one. */
            assert_true(bound.peak > 1.5 * 9 && bound.value > 0.75 * 9 * graph->makespan);
        graph_free(graph);
    }
}

TEST(it_is_never_above_the_least_cost_or_the_least_peak)
{
    struct random random = {1};
    size_t beats_held[2] = {0};
    size_t half_the_peak = 0;
    for (size_t round = 0; round < 2000; round++) {
        struct graph *graph = round % 5 == 0
                                  ? tangle(&random)
                                  : (round % 4 < 2 ? rough_wide_graph : rough_graph)(&random, 11);
        struct request request = request_for(graph, round % MODEL_COUNT);
        request.effort = round % 3 ? 0.02 : 0.2;
        request.seed = round;
        const struct bound bound = bound_by(&bound_spreading, &request, 0);
        const double cost = oracle_least_cost(graph, request.model);
        const double peak = oracle_least_peak(graph, request.model);
        if (!(bound.value >= 0 && bound.value <= cost && bound.peak >= 0 && bound.peak <= peak))
            FAIL_TEST("round %zu: %.17g for a cost of %.17g, and %.17g for a peak of %.17g", round,
                      bound.value, cost, bound.peak, peak);
        beats_held[graph->free_rule] += bound.value > bound_held_value(graph, request.model);
        half_the_peak += bound.peak > peak / 2;
        graph_free(graph);
    }
    assert_true(beats_held[FREE_AT_START] > 10 && beats_held[FREE_AT_END] > 3);
    assert_true(half_the_peak > 200);
}

/* In a dozen tasks the flows have little to add. Here they are most of the bound. */
TEST(it_is_never_above_the_best_order_of_a_small_pattern)
{
    static const char *const names[] = {"stencil", "halo", "fft", "matmul", "cholesky", "table"};
    size_t beats_held = 0;
    for (size_t round = 0; round < 4 * COUNT_OF(names); round++) {
        struct totals by_hand;
        struct graph *graph = shuffled_pattern(names[round / 4], 48, 3, round, &by_hand);
        graph->free_rule = round % 4 < 2 ? FREE_AT_START : FREE_AT_END;
        struct request request = request_for(graph, round % MODEL_COUNT);
        const struct bound bound = bound_by(&bound_spreading, &request, 0);
        request.effort = 0.02;
        struct result best = result_of(&algorithm_auto, &request);
        assert_true(bound.value <= best.totals.cost && bound.peak <= best.totals.peak);
        beats_held += bound.value > bound_held_value(graph, request.model);
        result_free(&best);
        graph_free(graph);
    }
    assert_true(beats_held >= 8);
}

/* The flow x span of a tree's links, where place i starts at start[i]. For the peak a link spans 1
 * if it has places on both sides of `half`. */
static double spanned(const struct flow_net *net, const struct grove *grove, const double *start,
                      double half)
{
    double total = 0;
    for (size_t i = grove->trees[0].first; i < grove->trees[0].end; i++) {
        const uint32_t link = grove->branches[i].link;
        double first = INFINITY;
        double last = 0;
        for (uint32_t pin = net->places.start[link]; pin < net->places.start[link + 1]; pin++) {
            first = fmin(first, start[net->places.entry[pin]]);
            last = fmax(last, start[net->places.entry[pin]]);
        }
        assert_true(last - first >= net->least[link] - 1e-12);
        const double span = net->goal == GOAL_PEAK ? first < half && half <= last : last - first;
        total += grove->branches[i].flow * span;
    }
    return total;
}

/* A meeting lies at the start of the later of its links, and must then lie within both. */
static void place_meetings(const struct flow_net *net, double *start)
{
    for (uint32_t place = flow_net_end(net) + 1; place < net->place_count; place++)
        for (size_t turn = 0; turn < 2; turn++)
            for (uint32_t at = net->links.start[place]; at < net->links.start[place + 1]; at++) {
                const uint32_t *pins = net->places.start + net->links.entry[at];
                double last = 0;
                for (uint32_t pin = pins[0]; pin < pins[1]; pin++)
                    if (net->places.entry[pin] <= flow_net_end(net))
                        last = fmax(last, start[net->places.entry[pin]]);
                start[place] = fmax(start[place], start[net->places.entry[pins[0]]]);
                assert_true(start[place] <= last);
            }
}

/* The net numbers its places along request->start, so a place's start is the weight before it. */
TEST(every_order_meets_the_need_of_every_flow)
{
    struct random random = {2};
    size_t close = 0;
    size_t meetings = 0;
    for (size_t round = 0; round < 2000; round++) {
        struct graph *graph =
            round % 5 ? random_wide_graph(&random, round % (SHAPE_DAG + 1), 5 + round % 60)
                      : ring_of_chunks(&random, 2 + round % 7);
        size_t *order = random_order(&random, graph);
        struct request request = request_for(graph, round % MODEL_COUNT);
        request.goal = round % 4 < 2 ? GOAL_AVERAGE : GOAL_PEAK;
        request.start = order;
        struct flow_net net = flow_net_of(&request);
        double *start = NEW(double, net.place_count);
        double before = 0;
        double half = 0;
        for (size_t step = 0; step < graph->task_count; step++) {
            start[step] = net.goal == GOAL_PEAK ? (double)step + 1 : before;
            half = before + net.weight[step] / 2 <= 0.5 ? (double)step + 2 : half;
            before += net.weight[step];
        }
        start[flow_net_end(&net)] = net.goal == GOAL_PEAK ? (double)net.place_count : 1;
        place_meetings(&net, start);
        meetings += net.place_count - 1 - flow_net_end(&net);
        struct flow_sum sum = flow_sum_new(&net);
        struct grove grove = grove_new(&net);
        grove_grow(&grove, sum.length, (uint32_t)random_below(&random, net.place_count), 1);
        if (grove.tree_count > 0) {
            const double total = spanned(&net, &grove, start, half);
            assert_true(total >= grove.trees[0].need);
            close += total < 2 * grove.trees[0].need;
        }
        grove_free(&grove);
        flow_sum_free(&sum);
        flow_net_free(&net);
        free(start);
        free(order);
        graph_free(graph);
    }
    assert_true(close > 100 && meetings > 100);
}

TEST(a_halo_gets_half_its_cost_and_peak_and_the_same_on_any_number_of_threads)
{
    struct totals by_hand;
    struct graph *graph = shuffled_pattern("halo", 6000, 10, 1, &by_hand);
    struct request request = request_for(graph, MODEL_WSC);
    request.effort = 0.1;
    request.threads = 1;
    const struct bound alone = bound_by(&bound_spreading, &request, 0);
    assert_true(alone.value > 0.5 * by_hand.cost && alone.value <= by_hand.cost);
    assert_true(alone.peak > 0.5 * by_hand.peak && alone.peak <= by_hand.peak);
    request.threads = 3;
    const struct bound shared = bound_by(&bound_spreading, &request, 0);
    assert_true(shared.value == alone.value && shared.peak == alone.peak);
    graph_free(graph);
}

TEST(auto_reports_its_share)
{
    struct totals by_hand;
    struct graph *graph = shuffled_pattern("halo", 1200, 8, 1, &by_hand);
    struct request request = request_for(graph, MODEL_WSC);
    request.effort = 0.2;
    struct result result = result_of(&algorithm_auto, &request);
    assert_true(result.lower_bound > 0.45 * result.totals.cost);
    result_free(&result);
    graph_free(graph);
}

TEST(a_bound_that_cannot_win_does_less)
{
    struct totals by_hand;
    struct graph *graph = shuffled_pattern("stencil", 2000, 0, 1, &by_hand);
    struct request request = request_for(graph, MODEL_WSC);
    request.effort = 0.05;
    const struct bound_method *const methods[] = {&bound_spreading_cost, &bound_wavefront};
    for (size_t i = 0; i < COUNT_OF(methods); i++)
        assert_true(bound_by(methods[i], &request, 100 * by_hand.cost).value <
                    bound_by(methods[i], &request, 0).value);
    graph_free(graph);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(chunks_that_exchange_rims_are_held_together),
        cmocka_unit_test(it_is_never_above_the_least_cost_or_the_least_peak),
        cmocka_unit_test(it_is_never_above_the_best_order_of_a_small_pattern),
        cmocka_unit_test(every_order_meets_the_need_of_every_flow),
        cmocka_unit_test(a_halo_gets_half_its_cost_and_peak_and_the_same_on_any_number_of_threads),
        cmocka_unit_test(auto_reports_its_share),
        cmocka_unit_test(a_bound_that_cannot_win_does_less),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
