/* Runs on several workers, against their definition and against exhaustive search. */
#include "algo/auto/auto.h"
#include "explore/walk/frontier.h"
#include "schedule/timeline.h"
#include "solve/cap_curve.h"
#include "solve/run_bounds.h"
#include "solve/run_moves.h"
#include "solve/run_shifts.h"
#include "solve/solve.h"
#include "support/graphs.h"
#include "support/oracle.h"
#include "support/run_oracle.h"
#include "support/test.h"

/* Two graphs in three get a cap, from the order's own peak up. */
static struct request random_request(struct random *random, const struct graph *graph,
                                     const size_t *order)
{
    struct request request = request_for(graph, (enum model)random_below(random, MODEL_COUNT));
    request.workers = 2 + random_below(random, 3);
    request.effort = 0.0005;
    if (random_below(random, 3) > 0)
        request.max_peak = request_totals(&request, order).peak + (double)random_below(random, 8);
    return request;
}

static struct graph *any_graph(struct random *random, size_t most)
{
    const enum shape shape = random_below(random, 2) ? SHAPE_DAG : SHAPE_IN_TREE;
    return (random_below(random, 4) ? random_wide_graph
                                    : random_graph)(random, shape, 1 + random_below(random, most));
}

static void check_timeline(const struct request *request, const struct result *result)
{
    const struct graph *graph = request->graph;
    struct schedule schedule = result_schedule(graph, result);
    const struct timeline timeline = timeline_of(&schedule, request->model);
    const struct items *items = &graph->items[request->model];
    double cost = 0;
    for (size_t step = 0; step < graph->task_count; step++) {
        const struct slot slot = timeline_slot(&timeline, step);
        double held = 0;
        for (size_t item = 0; item < items->count; item++)
            held += schedule_holds(&schedule, request->model, item, step) ? items->size[item] : 0;
        for (size_t before = 0; before < step; before++) {
            const struct slot other = timeline_slot(&timeline, before);
            REQUIRE(other.worker != slot.worker || other.end <= slot.start);
            held += other.end > slot.start ? graph->scratch[other.task] : 0;
        }
        REQUIRE(slot.worker < request->workers);
        assert_same(timeline.profile->memory[step], held + graph->scratch[slot.task]);
        assert_same(
            timeline.profile->memory[step],
            oracle_run_memory(graph, request->model, result->order, result->placing.start, step));
        cost += graph->scratch[slot.task] * graph->time[slot.task];
    }
    for (size_t item = 0; item < items->count; item++)
        cost += schedule_item_cost(&schedule, request->model, item);
    assert_same(cost, result->totals.cost);
    struct moments moments = timeline_moments(&timeline);
    struct run_figures seen = {0};
    for (struct memory_moment moment; moments_next(&moments, &moment);)
        seen = (struct run_figures){moment.end,
                                    seen.cost + moment.memory * (moment.end - moment.start),
                                    fmax(seen.peak, moment.top)};
    assert_same(seen.cost, result->totals.cost);
    assert_same(seen.peak, result->totals.peak);
    assert_same(seen.makespan, result->totals.makespan);
    moments_free(&moments);
    schedule_free(&schedule);
}

static void check_run(const struct request *request, const struct result *result)
{
    const struct graph *graph = request->graph;
    REQUIRE(oracle_run_is_valid(graph, result->order, result->placing.start, request->workers));
    const struct run_figures figures = oracle_run_figures(graph, request->model, result->order,
                                                          result->placing.start, graph->task_count);
    assert_same(result->totals.makespan, figures.makespan);
    assert_same(result->totals.cost, figures.cost);
    assert_same(result->totals.peak, figures.peak);
    REQUIRE(number_within_cap(figures.peak, request->max_peak));
    check_timeline(request, result);
}

TEST(priorities_and_the_bankers_rule_start_each_task_when_their_definition_does)
{
    struct random random = {1};
    for (int round = 0; round < 600; round++) {
        struct graph *graph = any_graph(&random, round % 50 ? 16 : 90);
        size_t *order = random_order(&random, graph);
        const struct request request = random_request(&random, graph, order);
        struct result result;
        REQUIRE(solve_from(order, "given", &request, &result, NULL) == SOLVE_DONE);
        check_run(&request, &result);
        double *start =
            oracle_priorities(graph, request.model, order, request.workers, request.max_peak);
        for (size_t task = 0; task < graph->task_count; task++)
            assert_same(result.placing.start[task], start[task]);
        free(start);
        result_free(&result);
        free(order);
        graph_free(graph);
    }
}

static void check_draft(const struct request *request, const struct draft *draft)
{
    const struct graph *graph = request->graph;
    REQUIRE(oracle_run_is_valid(graph, draft->order, draft->start, request->workers));
    const struct run_figures figures =
        oracle_run_figures(graph, request->model, draft->order, draft->start, graph->task_count);
    assert_same(draft->makespan, figures.makespan);
    assert_same(draft->cost, figures.cost);
    REQUIRE(figures.peak <= draft->peak && figures.peak <= request->max_peak);
}

TEST(a_booking_is_valid_in_both_directions_and_booking_it_again_is_no_slower)
{
    struct random random = {2};
    for (int round = 0; round < 600; round++) {
        struct graph *graph = any_graph(&random, 24);
        size_t *order = random_order(&random, graph);
        const struct request request = random_request(&random, graph, order);
        struct shifter shifter = shifter_new(&request, budget_of_steps(INFINITY));
        REQUIRE(shift_book(&shifter, order, false, round % 2 ? NONE : 3));
        check_draft(&request, &shifter.draft);
        for (int turn = 0; turn < 6; turn++) {
            const double before = shifter.draft.makespan;
            const bool later = random_below(&random, 2);
            const bool booked = (turn % 2 ? shift_all : shift_thriftily)(&shifter, later);
            check_draft(&request, &shifter.draft);
            if (!later || graph->free_rule == FREE_AT_END || request.max_peak == INFINITY)
                REQUIRE(booked && shifter.draft.makespan <= before);
        }
        shifter_free(&shifter);
        free(order);
        graph_free(graph);
    }
}

/* The same graph with each time replaced. */
static struct graph *retimed(struct graph *graph, double (*time)(double))
{
    struct builder builder = builder_from(graph);
    for (size_t task = 0; task < graph->task_count; task++)
        builder.tasks[task].time = time(graph->time[task]);
    graph_free(graph);
    return builder_finish(&builder, NULL);
}

static double short_time(double time)
{
    return fmod(time, 3);
}

static double decimal_time(double time)
{
    return time * 0.1;
}

TEST(no_run_beats_the_bounds_and_the_search_mostly_finds_the_fastest)
{
    struct random random = {3};
    int fastest = 0;
    int tight = 0;
    const int rounds = 250;
    for (int round = 0; round < rounds; round++) {
        struct graph *graph = retimed(any_graph(&random, 6), short_time);
        struct request request = random_request(&random, graph, graph->topological);
        request.slack = 0;
        const struct run_figures least =
            oracle_least_run(graph, request.model, request.workers, request.max_peak);
        const struct run_bounds bounds =
            run_bounds_of(&request, oracle_least_cost(graph, request.model),
                          oracle_least_peak(graph, request.model));
        REQUIRE(bounds.makespan <= least.makespan);
        REQUIRE(bounds.cost <= least.cost);
        REQUIRE(bounds.peak <= least.peak);
        struct result result;
        REQUIRE(solve_by(&algorithm_auto, &request, &result, NULL) == SOLVE_DONE);
        check_run(&request, &result);
        REQUIRE(!result.optimal || result.totals.cost == least.cost);
        REQUIRE(!result.least_peak || result.totals.peak == least.peak);
        fastest += result.totals.makespan == least.makespan;
        tight += bounds.cost == least.cost;
        result_free(&result);
        graph_free(graph);
    }
    REQUIRE(fastest >= rounds - 2);
    REQUIRE(tight > rounds / 2);
}

TEST(the_search_keeps_its_cap_and_its_slack_on_any_number_of_threads)
{
    struct random random = {4};
    for (int round = 0; round < 60; round++) {
        struct graph *graph = any_graph(&random, 40);
        if (round % 2)
            graph = retimed(graph, decimal_time);
        struct request request = random_request(&random, graph, graph->topological);
        request.goal = round % 3 ? GOAL_AVERAGE : GOAL_PEAK;
        struct result alone, plain, found, again;
        REQUIRE(algorithm_run(&algorithm_auto, &request, &alone, NULL));
        REQUIRE(solve_from(alone.order, "given", &request, &plain, NULL) == SOLVE_DONE);
        REQUIRE(solve_by(&algorithm_auto, &request, &found, NULL) == SOLVE_DONE);
        request.threads = 1;
        REQUIRE(solve_by(&algorithm_auto, &request, &again, NULL) == SOLVE_DONE);
        check_run(&request, &found);
        for (size_t a = 0; a < graph->task_count; a++)
            for (size_t b = 0; b < graph->task_count; b++) {
                const double overlap = found.placing.end[a] - found.placing.start[b];
                REQUIRE(overlap <= 0 || overlap > 1e-9 ||
                        found.placing.start[b] <= found.placing.start[a]);
            }
        REQUIRE(!number_less(plain.totals.makespan * (1 + request.slack), found.totals.makespan));
        assert_memory_equal(found.placing.start, again.placing.start,
                            graph->task_count * sizeof(double));
        result_free(&alone);
        result_free(&plain);
        result_free(&found);
        result_free(&again);
        graph_free(graph);
    }
}

static void check_step(const struct session *session, const struct frontier *frontier)
{
    const struct graph *graph = session->graph;
    const struct schedule *schedule = &session->schedule;
    const struct placing *placing = &schedule->placing;
    const double now = schedule->start[session->step];
    assert_same(
        sum_value(frontier->cut_size) + schedule_scratch(schedule, session->step),
        oracle_run_memory(graph, session->model, schedule->order, placing->start, session->step));
    size_t ready = 0;
    bool held_back = false;
    for (size_t step = session->step + 1; step < graph->task_count; step++) {
        bool known = true;
        bool due = true;
        FOR_EACH (before, graph->predecessors, schedule->order[step]) {
            known &= schedule->step_of[before] < session->step && placing->end[before] <= now;
            due &= placing->end[before] <= now;
        }
        ready += known;
        held_back |= due && schedule->start[step] > now;
    }
    assert_int_equal(frontier->ready.count, ready);
    for (size_t worker = 0; worker < session->crew.count; worker++) {
        const struct activity activity =
            crew_activity(&session->crew, schedule, worker, session->step);
        REQUIRE(activity.doing < AWAITS_TASK || (activity.doing == AWAITS_MEMORY) == held_back);
        REQUIRE(activity.doing != AWAITS_TASK || placing->end[activity.task] > now);
        REQUIRE(activity.doing > DOING_START || placing->worker[activity.task] == worker);
    }
}

TEST(the_cut_the_ready_tasks_and_the_waits_are_right_after_any_jump_move_or_undo)
{
    struct random random = {5};
    for (int round = 0; round < 150; round++) {
        struct graph *graph = any_graph(&random, 20);
        const struct request request = random_request(&random, graph, graph->topological);
        struct session *session = session_new(graph, request.model);
        struct frontier frontier = {0};
        struct result run;
        session_set_aim(session, aim_of(&request));
        REQUIRE(solve_by(&algorithm_auto, &request, &run, NULL) == SOLVE_DONE);
        session_show(session, &run, NULL, true);
        result_free(&run);
        for (int turn = 0; turn < 20; turn++) {
            const size_t task = session_task(session);
            const double start = session->schedule.start[session->step];
            struct move move;
            if (turn % 5 == 3 && run_after_nudge(&request, &session->schedule, session->step,
                                                 turn % 2, &move, &run)) {
                REQUIRE(oracle_run_is_valid(graph, run.order, run.placing.start, request.workers));
                REQUIRE(turn % 2 ? run.placing.start[task] > start
                                 : run.placing.start[task] < start);
                session_edit_run(session, &run, task);
                result_free(&run);
            }
            if (turn % 7 == 6)
                session_cross(session, -1);
            session_go(session, random_below(&random, graph->task_count));
            frontier_update(&frontier, session, ITEM_BY_SIZE);
            check_step(session, &frontier);
        }
        frontier_free(&frontier);
        session_free(session);
    }
}

TEST(each_point_of_a_curve_keeps_its_cap_and_is_faster_than_the_one_before)
{
    struct random random = {6};
    size_t points = 0;
    size_t cut_short = 0;
    for (int round = 0; round < 60; round++) {
        struct graph *graph = any_graph(&random, 30);
        struct request request = random_request(&random, graph, graph->topological);
        struct cap_curve curve =
            cap_curve_of(&request, round % 2 ? CAPS_BY_BANKER : CAPS_BY_SEARCH);
        REQUIRE(isinf(curve.points[curve.count - 1].cap));
        for (size_t i = 0; i < curve.count; i++) {
            request.max_peak = curve.points[i].cap;
            check_run(&request, &curve.points[i].run);
            REQUIRE(i == 0 || i + 1 == curve.count ||
                    curve.points[i].run.totals.makespan < curve.points[i - 1].run.totals.makespan);
        }
        REQUIRE(!curve.cut_short);
        const size_t whole = curve.count;
        points += curve.count;
        cap_curve_free(&curve);
        request.time_limit = 1e-9;
        curve = cap_curve_of(&request, CAPS_BY_BANKER);
        REQUIRE(curve.count == 1 && isinf(curve.points->cap));
        cut_short += curve.cut_short && whole > 1;
        cap_curve_free(&curve);
        graph_free(graph);
    }
    REQUIRE(points > 90 && cut_short > 10);
}

TEST(a_bound_for_one_worker_says_nothing_where_readers_free_as_they_start)
{
    struct graph *graph = graph_of("a:1:10 b:100:0 c:100:0 a>b a>c");
    struct request request = request_for(graph, MODEL_WSC);
    request.workers = 2;
    struct result result;
    REQUIRE(solve_by(&algorithm_auto, &request, &result, NULL) == SOLVE_DONE);
    assert_same(result.totals.cost, 10);
    assert_same(result.lower_bound, 10);
    assert_same(result.makespan_bound, 101);
    result_free(&result);
    graph_free(graph);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(
            priorities_and_the_bankers_rule_start_each_task_when_their_definition_does),
        cmocka_unit_test(a_booking_is_valid_in_both_directions_and_booking_it_again_is_no_slower),
        cmocka_unit_test(no_run_beats_the_bounds_and_the_search_mostly_finds_the_fastest),
        cmocka_unit_test(the_search_keeps_its_cap_and_its_slack_on_any_number_of_threads),
        cmocka_unit_test(
            the_cut_the_ready_tasks_and_the_waits_are_right_after_any_jump_move_or_undo),
        cmocka_unit_test(each_point_of_a_curve_keeps_its_cap_and_is_faster_than_the_one_before),
        cmocka_unit_test(a_bound_for_one_worker_says_nothing_where_readers_free_as_they_start),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
