/* Logs, stored results and graphs read as runs on several workers. */
#include "io/order/order_file.h"
#include "schedule/schedule.h"
#include "support/graphs.h"
#include "support/loading.h"
#include "support/program.h"
#include "support/test.h"

#include <math.h>
#include <string.h>

#define JOIN "digraph { x [time=3]; y [time=2]; z [time=1]; x -> z; y -> z }"
#define AS_PLANNED "x 0-3 @0, y 0-2 @1, z 3-4 @0, |"

/* Each task with its start, its end and its lane's label, then a bar, the faults and the notices;
 * or the error. Without a table the graph itself is read. It lasts until the next call. */
static const char *run_for(size_t workers, const char *dot, const char *table)
{
    static struct text said;
    struct loaded_graph loaded = must_load(dot, (struct load_options){.workers = workers});
    const struct graph *graph = loaded.graph;
    struct order_file file;
    struct error error;
    text_clear(&said);
    if (table ? order_read_memory(workers, table, strlen(table), graph, &file, &error)
              : order_read_graph(workers, graph, &file, &error)) {
        assert_true(order_is_valid(graph, file.order));
        for (size_t step = 0; file.run.start && step < graph->task_count; step++) {
            const size_t task = file.run.order[step];
            text_printf(&said, "%s %s-%s @%s, ", graph_name(graph, task),
                        number_exact(file.run.start[task]).text,
                        number_exact(file.run.end[task]).text,
                        string_set_at(&file.run.labels, file.run.lane[task]));
        }
        text_printf(&said, "%s|%s%s%s", file.run.start ? "" : "no run", text_string(&file.faults),
                    text_string(&file.notices), text_string(&loaded.notices));
        order_file_free(&file);
    } else {
        text_add(&said, error.message);
    }
    loaded_graph_free(&loaded);
    return said.data;
}

static const char *run_of(const char *dot, const char *table)
{
    return run_for(WORKERS_OF_LOG, dot, table);
}

TEST(one_run_is_read_alike_in_every_unit_and_form)
{
    static const char *const tables[] = {
        "task,start\nx,700\ny,700\nz,703\n",
        "task,start,end,worker\nz,703.1,704.1,0\nx,700.1,703.1,0\ny,700.1,702.1,1\n",
        "task;Start (ms);Duration\nx;500;3000\ny;500;2000\nz;3500;1000\n",
        "task,start (ms)\nx,0\ny,0\nz,3000\n",
        "task,start (ms)\nx,0\ny,0\nz,3\n",
        "task,start\nx,1900000000000000001\ny,1900000000000000001\nz,1900000003000000001\n",
        "name\tstart\tcomplete\t%cpu\nx\t2031-02-28 23:59:59.5\t2031-03-01 00:00:02.5\t98\n"
        "y\t2031-02-28 23:59:59.5\t2031-03-01 00:00:01.5\t97\nz\t2031-03-01 00:00:02.5\t-\t9\n",
        "step,task,start,time,memory,worker\n1,x,0,3,1,0\n2,y,0,2,2,1\n3,z,3,1,0,0\n",
        "step  task  start  time  label  worker\n   1  x  0 s  3 s  an x  0\n   2  y  0 s  2 s  1\n"
        "   3  z  3 s  1 s  z  0\n\nWSC 5\n",
        "{\"traceEvents\": [{\"ph\": \"M\", \"name\": \"thread_name\"},"
        "{\"ph\": \"X\", \"name\": \"x\", \"ts\": 0, \"dur\": 3e6, \"tid\": 0},"
        "{\"ph\": \"X\", \"name\": \"y\", \"ts\": 0, \"dur\": 2e6, \"tid\": 1},"
        "{\"ph\": \"X\", \"name\": \"z\", \"ts\": 3e6, \"dur\": 1e6, \"tid\": 0}]}"};
    for (size_t i = 0; i < COUNT_OF(tables); i++)
        assert_contains(run_of(JOIN, tables[i]), AS_PLANNED);
    assert_contains(run_of(JOIN, "task;start\nx;1.001\ny;1.001\nz;1.004\n"), AS_PLANNED);
    assert_contains(run_of(JOIN, tables[0]), "in the unit of the graph's times");
    assert_contains(run_of(JOIN, tables[5]), "in nanoseconds");
    assert_contains(run_of(JOIN, "task,start,end\nx,0,3000\ny,0,2000\nz,3000,4000\n"),
                    "as in `start (ms)`");
}

TEST(what_a_spreadsheet_says_of_its_times_is_heeded)
{
    static const char *const tables[] = {
        "task,start (mm:ss),end (min:sec)\nx,00:59,01:02\ny,00:59,01:01\nz,01:02,01:03\n",
        "task,start,Elapsed [h]:mm:ss\nx,9:00:00,0:00:03\ny,9:00:00,0:00:02\nz,9:00:03,0:00:01\n",
        "task,start,run (mm:ss)\nx,9:00:00,00:03\ny,9:00:00,00:02\nz,9:00:03,00:01\n",
        "task;start;end\n;[ms];ms\nx;0;3000\ny;0;2000\nz;3000;4000\n",
        "task;start;% complete;duration\nx;0;100;3\ny;0;100;2\nz;3;50;1\n",
        "task,planned start,actual start,time\nx,0,5,3\ny,3,5,2\nz,5,8,1\n",
        "task,start,end\nx,23:59:57,24:00:00\ny,23:59:57,23:59:59\nz,00:00:00,00:00:01\n",
        "task,start,time\nx,23:59:58 EST,3\ny,23:59:58 EST,2\nz,00:00:01 EST,1\n",
        "task,start,time\nx,31-01-30 23:59:58,3\ny,31-01-30 23:59:58,2\nz,31-01-31 0:00:01,1\n",
        "task,start,time\nx,30-01-31 23:59:58,3\ny,30-01-31 23:59:58,2\nz,31-01-31 0:00:01,1\n",
        "task,start,time\nx,2:59:58 CEST,3\ny,0:59:58 UTC,2\nz,2:00:01 CET,1\n"};
    for (size_t i = 0; i < COUNT_OF(tables); i++)
        assert_contains(run_of("digraph { x -> z; y -> z }", tables[i]), AS_PLANNED);
    assert_contains(run_of(JOIN, "task,start\nx,0:00\ny,0:00\nz,0:03\n"), "add (mm:ss)");
    assert_null(strstr(run_of(JOIN, "task,start (h:mm)\nx,0:00\ny,0:00\nz,0:03\n"), "add (mm:ss)"));
}

TEST(the_ends_of_a_log_win_and_touch_exactly)
{
    assert_contains(run_of(JOIN, "task,start,duration\nx,0,14.069\ny,14.069,0.204\nz,14.273,0\n"),
                    "x 0-14.069 @0, y 14.069-14.273 @0, z 14.273-14.273 @0, |");
    const char *said = run_of(JOIN, "task,start,duration\nx,0,1.501\ny,0,1.2\nz,1.5,0.5\n");
    assert_contains(said, "x 0-1.5 @0");
    assert_contains(said, "1 end moved back by at most 0.001");
}

TEST(a_reader_that_starts_too_early_is_a_fault_with_both_names)
{
    assert_contains(
        run_of(JOIN, "task,start\nx,0\ny,0\nz,2\n"),
        "no run|line 4: z starts at 2, before x ends at 3, which breaks the dependency");
    assert_contains(run_of(JOIN, "task,start,end\nx,0,501\ny,0,2\nz,500,600\n"), "no run|line 4");
    assert_contains(run_of(JOIN, "task,start,end\nx,0,1.503\ny,0,1\nz,1.5,2\n"), "no run|line 4");
    assert_contains(run_of(JOIN, "task,start\nx,1\ny,0\nz,0.5\n"), "z comes before x");
    assert_contains(run_of("digraph { a [time=2]; f [time=0]; b [time=1]; a -> f -> b }",
                           "task,start\na,0\nb,1\n"),
                    "b starts at 1, before a ends at 2");
}

TEST(what_is_no_run_is_refused_with_the_cause)
{
    assert_contains(run_of(JOIN, "x y z"), "an order without times");
    assert_contains(run_of(JOIN, "task,rank\nx,1\ny,2\nz,3\n"), "no column is headed `start`");
    assert_contains(run_of(JOIN, "task,start\nx,1\ny,soon\nz,3\n"), "line 3 has soon");
    assert_contains(run_of(JOIN, "task,start,end\nx,1,2\ny,2,1\nz,3,4\n"), "line 3 ends before");
    assert_contains(run_of(JOIN, NULL), "the attribute `start`");
}

TEST(workers_are_labels_and_overlap_adds_lanes)
{
    assert_contains(run_of(JOIN, "task,start,host,worker\nx,0,n10,0\ny,0,n2,0\nz,3,n2,1\n"),
                    "x 0-3 @n10/0, y 0-2 @n2/0, z 3-4 @n2/1, |");
    assert_contains(run_of(JOIN, "task,start,hostname\nx,0,big\ny,1,big\nz,3,big\n"),
                    "x 0-3 @big, y 1-3 @big #2, z 3-4 @big, |");
}

TEST(the_last_attempt_counts)
{
    const char *table = "task,start,end\nx,2,5\ny,1,3\nx,0,1\nz,5,6\n";
    assert_contains(run_of(JOIN, table), "y 0-2 @0, x 1-4 @1, z 4-5 @0, |");
    assert_contains(run_of(JOIN, table), "left out 1 earlier attempt, as at x");
    assert_contains(run_for(0, JOIN, table), "--workers log takes the last attempt");
}

TEST(what_a_log_leaves_out_takes_no_time)
{
    assert_contains(run_of("digraph { node [time=0]; a [time=2]; b [time=5]; c [time=1];"
                           "a -> fence -> c; a -> done }",
                           "task,start,worker\na,0,u\nb,1,v\nc,4,u\n"),
                    "a 0-2 @u, b 1-6 @v, done 2-2 @u, fence 4-4 @u, c 4-5 @u, |");
    assert_contains(run_of("digraph { 1 [label=\"m.c\"]; 2 [label=\"m.o\"]; 1 -> 2 }",
                           "start (ms)\tend (ms)\ttask\n4\t254\tm.o\n4\t254\tm.d\n"),
                    "1 0-0 @0, 2 0-0.25 @0, |");
    assert_contains(run_of(JOIN, "task,start,end\nx,0,3\ny,0,2\nw,1,2\nz,3,4\n"), "unknown task w");
}

TEST(a_stored_result_stands_without_a_flag_or_with_its_own)
{
    const char *result = "{\"format\": 1, \"order\": [\"x\", \"y\", \"z\"], \"workers\": 3, "
                         "\"starts\": [0, 0, 3], \"worker\": [0, 1, 0]}";
    assert_string_equal(run_for(0, JOIN, result), AS_PLANNED);
    assert_string_equal(run_for(3, JOIN, result), AS_PLANNED);
    assert_string_equal(run_of(JOIN, result), AS_PLANNED);
    assert_string_equal(run_for(2, JOIN, result), "no run|");
}

#define CARRIED                                                                                    \
    "x [time=3, Start=0, WORKER=0]; y [time=2, start=0, worker=1];"                                \
    "z [time=1, start=3, worker=0]; x -> z; y -> z }"

TEST(a_graph_may_carry_its_run)
{
    assert_contains(run_of("digraph {" CARRIED, NULL), AS_PLANNED);
    assert_string_equal(run_for(0, "digraph {" CARRIED, NULL),
                        "no run|not read: the run in `start`, which names 2 workers; --workers log "
                        "scores it\n");
    assert_string_equal(run_for(0, "digraph { order=recorded; workers=2;" CARRIED, NULL),
                        AS_PLANNED);
    assert_string_equal(run_for(4, "digraph { order=recorded; workers=2;" CARRIED, NULL),
                        "no run|");
    assert_contains(run_for(0, "digraph { order=recorded; workers=many;" CARRIED, NULL), "no run|");
    assert_contains(run_of("digraph { a [Weight=2, \"Start time\"=5, Processor=7];"
                           "b [Weight=1, \"Start time\"=9, Processor=7]; a -> b [Weight=4] }",
                           NULL),
                    "a 0-2 @7, b 4-5 @7, |");
    assert_string_equal(run_for(0, "digraph { a [start=yes, worker=ann]; b [worker=bo] }", NULL),
                        "no run|");
}

/* Runs the tasks of an order on the worker that is free first, and logs them in shuffled rows. */
static void simulate(struct random *random, const struct graph *graph, double *start, double *end,
                     struct text *log)
{
    const size_t workers = 1 + random_below(random, 4);
    double free_at[4] = {0};
    size_t *order = random_order(random, graph);
    size_t *worker = NEW(size_t, graph->task_count);
    for (size_t step = 0; step < graph->task_count; step++) {
        const size_t task = order[step];
        for (size_t other = 1; other < workers; other++)
            worker[task] = free_at[other] < free_at[worker[task]] ? other : worker[task];
        start[task] = free_at[worker[task]];
        FOR_EACH (before, graph->predecessors, task)
            start[task] = fmax(start[task], end[before]);
        free_at[worker[task]] = end[task] = start[task] + (double)random_below(random, 4) * 137;
    }
    const bool named = random_below(random, 2);
    text_printf(log, "duration (s),task,start (s),%s\n", named ? "worker" : "note");
    for (size_t left = graph->task_count; left > 0; left--) {
        const size_t pick = random_below(random, left);
        const size_t task = order[pick];
        order[pick] = order[left - 1];
        text_printf(log, "%.3f,%s,%.3f,%zu\n", (end[task] - start[task]) / 1000,
                    graph_name(graph, task), 1900000000.123 + start[task] / 1000, worker[task]);
    }
    free(order);
    free(worker);
}

TEST(a_simulated_run_comes_back_from_its_log)
{
    struct random random = {7};
    for (int round = 0; round < 300; round++) {
        struct graph *graph = random_graph(&random, SHAPE_DAG, 5 + random_below(&random, 25));
        double start[30] = {0};
        double end[30] = {0};
        struct text log = {0};
        struct order_file file;
        simulate(&random, graph, start, end, &log);
        REQUIRE(order_read_memory(WORKERS_OF_LOG, log.data, log.length, graph, &file, NULL));
        REQUIRE(file.run.start);
        const struct logged_run *run = &file.run;
        assert_true(order_is_valid(graph, run->order) && run->lane_count <= 4);
        double busy_until[4] = {0};
        for (size_t step = 0; step < graph->task_count; step++) {
            const size_t task = run->order[step];
            assert_true(run->start[task] == start[task] / 1000);
            assert_true(fabs(run->end[task] - end[task] / 1000) < 1e-12);
            assert_true(step == 0 || run->start[run->order[step - 1]] <= run->start[task]);
            FOR_EACH (before, graph->predecessors, task)
                assert_true((run->end[before] == run->start[task]) == (end[before] == start[task]));
            if (end[task] > start[task]) {
                assert_true(busy_until[run->lane[task]] <= run->start[task]);
                busy_until[run->lane[task]] = run->end[task];
            }
        }
        order_file_free(&file);
        text_free(&log);
        graph_free(graph);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(one_run_is_read_alike_in_every_unit_and_form),
        cmocka_unit_test(what_a_spreadsheet_says_of_its_times_is_heeded),
        cmocka_unit_test(the_ends_of_a_log_win_and_touch_exactly),
        cmocka_unit_test(a_reader_that_starts_too_early_is_a_fault_with_both_names),
        cmocka_unit_test(what_is_no_run_is_refused_with_the_cause),
        cmocka_unit_test(workers_are_labels_and_overlap_adds_lanes),
        cmocka_unit_test(the_last_attempt_counts),
        cmocka_unit_test(what_a_log_leaves_out_takes_no_time),
        cmocka_unit_test(a_stored_result_stands_without_a_flag_or_with_its_own),
        cmocka_unit_test(a_graph_may_carry_its_run),
        cmocka_unit_test(a_simulated_run_comes_back_from_its_log),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
