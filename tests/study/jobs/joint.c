#include "study/jobs/joint.h"
#include "support/graphs.h"
#include "support/oracle.h"
#include "support/test.h"

#define POOL 3

static struct job_graph in_order(const struct graph *graph, enum model model, const size_t *order)
{
    struct job_graph ordered = {.name = "graph", .graph = graph, .model = model};
    schedule_init(&ordered.by[GOAL_AVERAGE], graph, order);
    return ordered;
}

/* What a job holds during [time, time + 1), and the most that it holds at the instant `time`. */
struct holding {
    double lasting;
    double top;
    bool event;
};

static struct holding naive_holding(const struct job *job, double time)
{
    struct holding holding = {0};
    double clock = job->runs[0].start;
    for (const struct run *run = job->runs; run < job->runs + job->run_count; run++) {
        const struct graph *graph = run->graph->graph;
        bool *started = NEW(bool, graph->task_count);
        for (size_t step = 0; step < graph->task_count; step++) {
            const size_t task = run->graph->by[GOAL_AVERAGE].order[step];
            const bool lasts = clock <= time && time < clock + graph->time[task];
            started[task] = true;
            if (lasts)
                holding.lasting = oracle_memory_during(graph, run->graph->model, started, task);
            if (lasts || clock == time)
                holding.top = fmax(holding.top,
                                   oracle_memory_during(graph, run->graph->model, started, task));
            holding.event |= clock == time;
            clock += graph->time[task];
        }
        free(started);
    }
    holding.event |= clock == time;
    return holding;
}

static struct holding naive_sum(const struct jobs *jobs, double time)
{
    struct holding sum = {0};
    for (const struct job *job = jobs->entries; job < jobs->entries + jobs->count; job++) {
        const struct holding holding = naive_holding(job, time);
        const size_t step = job_step_at(job, GOAL_AVERAGE, time);
        assert_same(step == NONE ? 0 : job_memory_of(job, GOAL_AVERAGE, step), holding.top);
        sum.lasting += holding.lasting;
        sum.top += holding.top;
        sum.event |= holding.event;
    }
    return sum;
}

static void check_moments(const struct jobs *jobs, const struct holding *sums, size_t end)
{
    struct moments moments = joint_moments(jobs, GOAL_AVERAGE);
    struct memory_moment moment = {0};
    bool first = true;
    for (size_t time = 0; time <= end; time++) {
        if (sums[time].event) {
            assert_same(joint_previous_instant(jobs, GOAL_AVERAGE, (double)time),
                        first ? (double)time : moment.start);
            REQUIRE(moments_next(&moments, &moment));
            assert_same(moment.start, (double)time);
            assert_same(moment.top, sums[time].top);
            assert_same(joint_next_instant(jobs, GOAL_AVERAGE, (double)time), moment.end);
            first = false;
        }
        assert_same(moment.memory, sums[time].lasting);
    }
    assert_false(moments_next(&moments, &moment));
    moments_free(&moments);
}

static void check_against_naive_sum(const struct jobs *jobs)
{
    const size_t end = (size_t)jobs_makespan(jobs);
    struct holding *sums = NEW(struct holding, end + 1);
    double most[7] = {0};
    double naive_most[7] = {0};
    struct joint naive = {0};
    for (size_t time = 0; time <= end; time++) {
        sums[time] = naive_sum(jobs, (double)time);
        naive.cost += sums[time].lasting;
        if (sums[time].top > naive.peak)
            naive = (struct joint){sums[time].top, (double)time, naive.cost, 0};
        for (size_t seventh = 0; seventh < (time < end ? 7 : 1); seventh++) {
            double *slice = &naive_most[min_size((7 * time + seventh) / max_size(end, 1), 6)];
            *slice = fmax(*slice, seventh == 0 ? sums[time].top : sums[time].lasting);
        }
    }
    check_moments(jobs, sums, end);
    const struct joint joint =
        joint_totals(jobs, GOAL_AVERAGE, &(struct slices){(double)end, 7, most}, NULL);
    assert_same(joint.peak, naive.peak);
    assert_same(joint.peak_time, naive.peak_time);
    assert_same(joint.average, end > 0 ? naive.cost / (double)end : 0);
    assert_memory_equal(most, naive_most, sizeof most);
    free(sums);
}

TEST(the_sweep_agrees_with_a_naive_sum_at_every_instant)
{
    struct random random = {7};
    for (int round = 0; round < 400; round++) {
        struct graph *graphs[POOL];
        struct job_graph pool[POOL];
        for (size_t i = 0; i < POOL; i++) {
            graphs[i] = (round % 2 ? random_graph : random_wide_graph)(
                &random, SHAPE_DAG, 1 + random_below(&random, 7));
            size_t *order = random_order(&random, graphs[i]);
            pool[i] = in_order(graphs[i], random_below(&random, MODEL_COUNT), order);
            free(order);
        }
        const size_t count = 1 + random_below(&random, 4);
        struct jobs jobs = {NEW(struct job, count), count};
        for (struct job *job = jobs.entries; job < jobs.entries + count; job++) {
            sum_add(&job->end, round % 3 ? 0 : (double)random_below(&random, 9));
            for (size_t runs = 1 + random_below(&random, 3); runs > 0; runs--)
                job_add_run(job, &pool[random_below(&random, POOL)]);
        }
        check_against_naive_sum(&jobs);
        jobs_free(&jobs);
        for (size_t i = 0; i < POOL; i++) {
            job_graph_free(&pool[i]);
            graph_free(graphs[i]);
        }
    }
}

static struct joint side_by_side(const char *first, const char *second)
{
    struct graph *graphs[] = {graph_of(first), graph_of(second)};
    struct job_graph pool[2];
    for (size_t i = 0; i < 2; i++)
        pool[i] = in_order(graphs[i], MODEL_WSC, graphs[i]->topological);
    struct jobs jobs = jobs_staggered(pool, 2, 2, 1);
    const struct joint joint = joint_totals(&jobs, GOAL_AVERAGE, NULL, NULL);
    jobs_free(&jobs);
    for (size_t i = 0; i < 2; i++) {
        job_graph_free(&pool[i]);
        graph_free(graphs[i]);
    }
    return joint;
}

TEST(a_step_that_ends_does_not_meet_one_that_starts_even_after_rounding)
{
    assert_same(side_by_side("a:3:5 b:1:0 a>b", "a:3:0 b:1:7 c:1:0 a>b b>c").peak, 7);
    assert_same(side_by_side("a:0.1:5 b:0.2:5 c:1:0 a>b b>c", "a:0.3:0 b:1:7 c:1:0 a>b b>c").peak,
                7);
}

TEST(steps_of_zero_time_count_in_the_peak_and_not_in_the_average)
{
    const struct joint joint = side_by_side("a:2:0 b:0:100 c:2:0 a>b b>c", "a:4:5 b:0:0 a>b");
    assert_same(joint.peak, 105);
    assert_same(joint.peak_time, 2);
    assert_same(joint.average, 5);
}

TEST(a_tiny_step_after_a_huge_one_keeps_its_peak_and_its_cost)
{
    const struct joint joint = side_by_side("a:1e12:0 b:1e-12:1e12 c:0:0 a>b b>c", "a:1:0");
    assert_same(joint.peak, 1e12);
    assert_same(joint.cost, 1);
}

TEST(more_jobs_and_rounds_add_to_the_same_draws_and_copies_start_evenly_spread)
{
    struct graph *graph = graph_of("a:12:0");
    const struct job_graph pool[POOL] = {{.graph = graph}, {.graph = graph}, {.graph = graph}};
    struct jobs few = jobs_drawn(pool, POOL, 2, 30, 5);
    struct jobs many = jobs_drawn(pool, POOL, 4, 40, 5);
    size_t drawn[POOL] = {0};
    size_t alike = 0;
    for (size_t run = 0; run < 30; run++) {
        assert_ptr_equal(few.entries[1].runs[run].graph, many.entries[1].runs[run].graph);
        drawn[few.entries[1].runs[run].graph - pool]++;
        alike += few.entries[0].runs[run].graph == few.entries[1].runs[run].graph;
    }
    assert_true(drawn[0] > 0 && drawn[1] > 0 && drawn[2] > 0 && alike < 30);

    struct jobs copies = jobs_staggered(pool, 2, 5, 2);
    const double starts[] = {0, 0, 4, 6, 8};
    for (size_t job = 0; job < 5; job++) {
        assert_ptr_equal(copies.entries[job].runs[1].graph, &pool[job % 2]);
        assert_same(copies.entries[job].runs[0].start, starts[job]);
    }
    assert_same(jobs_makespan(&copies), 32);
    jobs_free(&few);
    jobs_free(&many);
    jobs_free(&copies);
    graph_free(graph);
}

TEST(each_policy_reaches_the_best_there_is_on_small_graphs)
{
    struct random random = {11};
    for (int round = 0; round < 300; round++) {
        struct graph *graph = (round % 3 ? random_wide_graph : random_graph)(
            &random, round % 2 ? SHAPE_DAG : SHAPE_IN_TREE, 9);
        const enum model model = random_below(&random, MODEL_COUNT);
        struct job_graph ordered = {.name = "graph", .graph = graph, .model = model};
        const struct request settings = request_for(NULL, model);
        REQUIRE(job_graphs_order(&ordered, 1, &settings, NULL));
        assert_same(ordered.by[GOAL_AVERAGE].profile[model].totals.cost,
                    oracle_least_cost(graph, model));
        assert_same(ordered.by[GOAL_PEAK].profile[model].totals.peak,
                    oracle_least_peak(graph, model));
        job_graph_free(&ordered);
        graph_free(graph);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_sweep_agrees_with_a_naive_sum_at_every_instant),
        cmocka_unit_test(a_step_that_ends_does_not_meet_one_that_starts_even_after_rounding),
        cmocka_unit_test(steps_of_zero_time_count_in_the_peak_and_not_in_the_average),
        cmocka_unit_test(a_tiny_step_after_a_huge_one_keeps_its_peak_and_its_cost),
        cmocka_unit_test(more_jobs_and_rounds_add_to_the_same_draws_and_copies_start_evenly_spread),
        cmocka_unit_test(each_policy_reaches_the_best_there_is_on_small_graphs),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
