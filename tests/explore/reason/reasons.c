/* The numbers in the pictures of reasons, against the definition of the cost. */
#include "algo/auto/auto.h"
#include "explore/diagnosis/gain.h"
#include "explore/lesson/examples.h"
#include "explore/reason/errata.h"
#include "explore/reason/exchange.h"
#include "explore/reason/optimal.h"
#include "support/graphs.h"
#include "support/oracle.h"
#include "support/test.h"
#include "support/trials.h"

#include <string.h>

static double area_of(const struct panel *panel)
{
    double area = 0;
    for (size_t i = 0; i < panel->count; i++)
        area += panel->slabs[i].time * (panel->slabs[i].base + panel->slabs[i].marked);
    return area;
}

/* The cost of an order that runs these pieces one after the other, as early as they can. */
static double cost_with(const struct lanes *lanes, const struct block *const *pieces, size_t count)
{
    const struct graph *graph = lanes->graph;
    size_t *order = NEW(size_t, graph->task_count);
    bool *placed = NEW(bool, graph->task_count);
    size_t step = 0;
    placed[order[step++] = lanes->chains.root] = true;
    for (size_t chain = 0; chain < lanes->chains.count; chain++) {
        size_t before = NONE;
        for (size_t i = 0; i < count; i++)
            if (lanes_chain_of(lanes, pieces[i]) == chain)
                before = min_size(before, lanes->chains.place_of[pieces[i]->tasks[0]]);
        for (size_t place = 0; before != NONE && place < before; place++)
            placed[order[step++] = lanes_task(lanes, chain, place)] = true;
    }
    for (size_t i = 0; i < count; i++)
        for (size_t place = 0; place < pieces[i]->count; place++)
            placed[order[step++] = pieces[i]->tasks[place]] = true;
    for (size_t i = 0; i < graph->task_count; i++)
        if (!placed[graph->topological[i]])
            order[step++] = graph->topological[i];
    assert_true(order_is_valid(graph, order));
    const double cost = oracle_cost(graph, MODEL_WLA, order);
    free(order);
    free(placed);
    return cost;
}

static void check_exchange(const struct lanes *lanes, const struct reason *reason,
                           const struct block *a, const struct block *b)
{
    const double loss = cost_with(lanes, (const struct block *[]){b, a}, 2) -
                        cost_with(lanes, (const struct block *[]){a, b}, 2);
    assert_true(loss >= 0);
    assert_same(area_of(&reason->panels[1]) - area_of(&reason->panels[0]), loss);
    assert_int_equal(reason->panels[1].loses, loss > 0);
}

static void check_join(const struct lanes *lanes, const struct join_example *example)
{
    const struct block *a = &example->join.earlier;
    const struct block *b = &example->join.later;
    const struct block *x = &example->other;
    const struct block *const orders[3][3] = {{x, a, b}, {a, x, b}, {a, b, x}};
    struct reason reason = {0};
    reason_why_join(&reason, lanes, &example->join, x);
    double costs[3];
    for (size_t i = 0; i < 3; i++) {
        costs[i] = cost_with(lanes, orders[i], 3);
        assert_true(fabs(area_of(&reason.panels[i]) - area_of(&reason.panels[0]) -
                         (costs[i] - costs[0])) < 1e-6);
    }
    assert_true(costs[1] >= fmin(costs[0], costs[2]));
    reason_free(&reason);
}

static size_t check_too_early(const struct min_cut *min_cut, size_t chain, size_t late)
{
    const struct lanes *lanes = &min_cut->lanes;
    const size_t *length = min_cut->cut.length;
    struct reason reason = {0};
    if (!reason_why_min_cut(&reason, lanes, &min_cut->cut, chain, late))
        return 0;
    const struct block due = lanes_block(lanes, late, length[late] - 1, length[late]);
    const struct block early = lanes_block(lanes, chain, length[chain], length[chain] + 1);
    check_exchange(lanes, &reason, &due, &early);
    reason_free(&reason);
    return 1;
}

TEST(the_areas_of_a_picture_differ_as_the_costs_of_its_orders_do)
{
    struct random random = {1};
    size_t counts[3] = {0};
    for (size_t round = 0; round < 800; round++) {
        struct graph *graph = random_graph(&random, SHAPE_PUMPKIN, 6 + round % 10);
        struct min_cut min_cut;
        if (min_cut_find(graph, &min_cut, NULL)) {
            const struct lanes *lanes = &min_cut.lanes;
            struct cut_order through = cut_order_best(lanes, &min_cut.cut);
            struct examples examples;
            examples_find(lanes, &min_cut.cut, &through, &examples);
            for (size_t i = 0; i < examples.pair_count; i++, counts[0]++) {
                const struct block_pair *pair = &examples.pairs[i];
                struct reason reason = {0};
                reason_which_first(&reason, graph, &pair->first, &pair->second);
                check_exchange(lanes, &reason, &pair->first, &pair->second);
                reason_free(&reason);
            }
            for (size_t i = 0; i < examples.join_count; i++, counts[1]++)
                check_join(lanes, &examples.joins[i]);
            for (size_t chain = 0; chain < lanes->chains.count; chain++)
                counts[2] += check_too_early(&min_cut, chain, round % lanes->chains.count);
            cut_order_free(&through);
            min_cut_free(&min_cut);
        }
        graph_free(graph);
    }
    assert_true(counts[0] > 1000 && counts[1] > 1000 && counts[2] > 300);
}

TEST(each_erratum_sets_an_optimal_order_against_a_dearer_one)
{
    for (size_t i = 0; i < erratum_count; i++) {
        const enum model model = errata[i].graph.model;
        struct graph *graph = small_graph_build(&errata[i].graph);
        size_t *printed = small_graph_order(graph, errata[i].printed);
        size_t *right = small_graph_order(graph, errata[i].right);
        assert_true(order_is_valid(graph, printed) && order_is_valid(graph, right));
        struct reason reason = {0};
        reason_erratum(&reason, &errata[i]);
        assert_same(area_of(&reason.panels[0]), oracle_cost(graph, model, printed));
        assert_same(area_of(&reason.panels[1]), oracle_least_cost(graph, model));
        assert_true(area_of(&reason.panels[0]) > area_of(&reason.panels[1]));
        reason_free(&reason);
        free(printed);
        free(right);
        graph_free(graph);
    }
}

static void check_closest_swap(const struct session *session, const struct reason *reason)
{
    const size_t step = strtoul(strstr(reason->words.data, "at step ") + 8, NULL, 10) - 1;
    size_t *order = COPY(size_t, session->schedule.order, session->graph->task_count);
    order[step] = session->schedule.order[step + 1];
    order[step + 1] = session->schedule.order[step];
    assert_true(order_is_valid(session->graph, order));
    assert_same(area_of(&reason->panels[1]) - area_of(&reason->panels[0]),
                oracle_cost(session->graph, session->model, order) - session_cost(session));
    free(order);
}

TEST(the_swap_shown_for_an_optimal_order_costs_what_its_picture_says)
{
    struct random random = {2};
    size_t shown = 0;
    for (size_t round = 0; round < 600; round++) {
        struct graph *graph = (round % 4 < 2 ? whole_graph : whole_wide_graph)(&random, 9);
        struct session *session = session_new(graph, round % 2);
        const struct request request = request_for(graph, session->model);
        struct result best = result_of(&algorithm_auto, &request);
        session_show(session, &best, NULL, false);
        struct reason reason = {0};
        reason_optimal(&reason, session);
        if (reason.panel_count > 0)
            check_closest_swap(session, &reason);
        shown += reason.panel_count > 0;
        reason_free(&reason);
        result_free(&best);
        session_free(session);
    }
    assert_true(shown > 200);
}

TEST(the_rows_of_a_gain_add_up_to_the_change_in_cost)
{
    struct random random = {3};
    size_t lumped = 0;
    for (size_t round = 0; round < 400; round++) {
        struct graph *graph = (round % 4 < 2 ? whole_graph : whole_wide_graph)(&random, 14);
        const enum model model = round % 2;
        struct schedule schedules[2];
        for (size_t i = 0; i < 2; i++) {
            size_t *order = random_order(&random, graph);
            schedule_init(&schedules[i], graph, order);
            free(order);
        }
        struct reason reason = {0};
        reason_gain(&reason, &schedules[0], &schedules[1], model, 4);
        double change = 0;
        for (size_t i = 0; i < reason.table.count; i++) {
            change += strtod(strrchr(reason.table.rows[i].cells.data, '\t'), NULL);
            lumped += strstr(reason.table.rows[i].cells.data, "other items") != NULL;
        }
        assert_same(change, oracle_cost(graph, model, schedules[1].order) -
                                oracle_cost(graph, model, schedules[0].order));
        reason_free(&reason);
        schedule_free(&schedules[0]);
        schedule_free(&schedules[1]);
        graph_free(graph);
    }
    assert_true(lumped > 20);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_areas_of_a_picture_differ_as_the_costs_of_its_orders_do),
        cmocka_unit_test(each_erratum_sets_an_optimal_order_against_a_dearer_one),
        cmocka_unit_test(the_swap_shown_for_an_optimal_order_costs_what_its_picture_says),
        cmocka_unit_test(the_rows_of_a_gain_add_up_to_the_change_in_cost),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
