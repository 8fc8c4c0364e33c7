/* Tables and logs read as orders. */
#include "base/words.h"
#include "io/order/order_file.h"
#include "support/loading.h"
#include "support/program.h"
#include "support/test.h"

#include <string.h>

#define PAIRS "digraph { node [time=1]; p -> q; r -> s }"
#define WANTED "p r s q |"

/* The order, a bar, and the faults and notices; or the error. It lasts until the next call. */
static const char *outcome(const char *dot, const char *table)
{
    static struct text said;
    struct loaded_graph loaded = must_load(dot, DEFAULTS);
    struct order_file file;
    struct error error;
    text_clear(&said);
    if (order_read_memory(0, table, strlen(table), loaded.graph, &file, &error)) {
        for (size_t step = 0; step < loaded.graph->task_count; step++)
            text_printf(&said, "%s ", graph_name(loaded.graph, file.order[step]));
        text_printf(&said, "|%s%s%s", file.fault_count > 0 ? "FAULTS " : "",
                    text_string(&file.faults), text_string(&file.notices));
        order_file_free(&file);
    } else {
        text_add(&said, error.message);
    }
    loaded_graph_free(&loaded);
    return said.data;
}

static const char *in_order(const char *table)
{
    const char *said = outcome(PAIRS, table);
    if (!starts_with(said, WANTED) || strstr(said, "FAULTS"))
        FAIL_TEST("%s\nis read as: %s", table, said);
    return said;
}

static const char *with_column(char separator, const char *heading, const char *const cells[4])
{
    struct text table = {0};
    text_printf(&table, "task%c%s\n", separator, heading);
    const size_t step_of_row[] = {0, 3, 1, 2};
    for (size_t row = 0; row < 4; row++)
        text_printf(&table, "%c%c\"%s\"\n", "pqrs"[row], separator, cells[step_of_row[row]]);
    const char *said = in_order(table.data);
    text_free(&table);
    return said;
}

TEST(any_heading_that_says_when_counts)
{
    static const char *const headings[] = {"START",    "start_time", "Start (ms)",     "StartTime",
                                           "t_start",  "began",      "Rank",           "run order",
                                           "Step no.", "started at", "start [\u00b5s]"};
    for (size_t i = 0; i < COUNT_OF(headings); i++)
        assert_contains(
            with_column(',', headings[i], (const char *[]){"0", "2000", "4000", "9000"}),
            headings[i]);
    assert_contains(outcome(PAIRS, "task,restarts\np,1\nq,4\nr,2\ns,3\n"),
                    "p q r s |no column is headed start");
}

TEST(times_are_read_as_logs_and_spreadsheets_write_them)
{
    static const char *const columns[][4] = {
        {"9:59:58", "10:00:01", "10:00:03.5", "10:01"},
        {"11:59:59 AM", "12:00:01 PM", "1:00:00 PM", "2:00:00 pm"},
        {"59:58.5", "60:01.0", "61:00.0", "62:00.0"},
        {"2031-12-31 23:59:58", "2032-01-01T00:00:01Z", "2032-01-01T02:00:00+01:00", "2032/2/29"},
        {"31.01.2031 10:00", "01.02.2031 09:00", "02.02.2031 08:00", "01.03.2031 07:00"},
        {"1/31/2031 9:00", "2/1/2031 8:00", "2/2/2031 7:00", "3/1/2031 6:00"},
        {"31/1/31", "1/2/31", "2/2/31", "1/3/31"},
        {"Fri Jan 31 23:00:00 2031", "1 Feb 2031", "February 2, 2031", "01-Mar-31 10:00:00,250"},
        {"1900000000000000001", "1900000000000000002", "1900000000000000003",
         "1900000000000000004"},
        {"1900000000.000000001", "1900000000.000000002", "1900000000.000000003", "1900000001"},
        {"950", "1,200", "11,000", "1,100,000"},
        {"950", "1,200", "11,000", "12,000"},
        {"0,95", "1,200", "11", "1.100,5"},
        {"950", "1 200", "11\u00a0000", "1'100'000"},
        {"-5", "9.5E+2", "1e3", "1.5e3"},
        {"950ms", "2 s", "1m 3s", "1h"}};
    for (size_t i = 0; i < COUNT_OF(columns); i++)
        assert_lacks(with_column(',', "start", columns[i]), "two readings");
}

TEST(a_column_with_two_readings_is_named_and_the_dependencies_choose)
{
    assert_contains(with_column(';', "start", (const char *[]){"950", "1.200", "1.300", "2.000"}),
                    "`start` has two readings, as in 2.000 (line 3): it is taken to have a comma");
    assert_contains(
        with_column(',', "start", (const char *[]){"23:59:50", "23:59:58", "0:00:01", "0:00:07"}),
        "passes midnight");
    assert_contains(
        with_column(',', "start", (const char *[]){"1/12/31", "2/1/31", "2/2/31", "2/3/31"}),
        "the month before the day");
}

TEST(a_column_that_cannot_be_read_is_named)
{
    assert_contains(outcome(PAIRS, "task,Start (s)\np,1\nq,4\nr,\ns,3\n"),
                    "p q r s |`Start (s)` cannot be read, since line 4 has no value");
    assert_contains(outcome(PAIRS, "task,rank\np,1\nq,####\nr,2\ns,3\n"), "line 3 has ####");
    assert_contains(outcome(PAIRS, "task,start\np,1.9E+18\nq,1.9E+18\nr,1.9E+18\ns,1.9E+18\n"),
                    "3 rows have the same `start`");
    assert_contains(outcome(PAIRS, "task,start\np,1,1\nq,1,4\nr,1,2\ns,1,3\n"), "more cells");
    assert_contains(outcome(PAIRS, "p,1\nq,4\nr,2\ns,3\n"), "its heading is missing");
}

TEST(a_table_is_found_in_any_dress)
{
    static const char *const tables[] = {
        "task,note,start\np,\"two\nlines, \"\"quoted\"\"\",1\nq,5\" disk,4\nr,,2\ns,\"\",3\n",
        "Night run,,\n,,\n,Name,Start\n,p,1\n,q,4\n,,\n,r,2\n,s,3\n,Total,10\n",
        "# task,start\np,1\nq,4\n# restarted\ntask,start\nr,2\ns,3\n",
        "#,task,start\n1,p,1\n2,q,4\n3,r,2\n4,s,3\n",
        "JobName|Start\np|1\nq|4\nr|2\ns|3\n",
        "task\tstart (s, wall)\np\t1\nq\t4\nr\t2\ns\t3\n",
        "  task  start\n0    p      1\n1    q      4\n2    r      2\n3    s      3\n",
        "start (s) task\n1 p\n4 q\n2 r\n3 s\n",
        "step,start\np,1\nq,4\nr,2\ns,3\n",
        "task,Start date,Start time\np,2031-01-01,22:00\nq,2031-01-03,1:00\nr,2031-01-01,23:00\n"
        "s,2031-01-02,21:00\n",
        "task;rank\np;1\nq;12.000\nr;20\ns;3.000\n",
        "Aufgabe;Notiz\np;x\nr;y\ns;z\nq;z\n",
        "[{\"task\": \"p\", \"start\": 1}, {\"start\": 4, \"task\": \"q\"},\n"
        " {\"task\": \"r\", \"start\": 2, \"more\": [1]}, {\"task\": \"s\", \"start\": \"3\"}]",
        "{\"n\": 4, \"rows\": [{\"id\": \"p\"}, {\"id\": \"r\"}, {\"id\": \"s\"}, {\"id\": "
        "\"q\"}]}",
        "{\"order\": 1, \"task\": \"p\"}\n{\"order\": 4, \"task\": \"q\"}\n"
        "{\"order\": 2, \"task\": \"r\"}\n{\"order\": 3, \"task\": \"s\"}\n",
        "{\"p\": 1900000000000000001, \"q\": 1900000000000000004, \"r\": 1900000000000000002, "
        "\"s\": 1900000000000000003}",
        "1. p\n2. r\n3. s\n4. q\n",
        "# mine\n1) p\n4) q # last\n2) \"r\"\n3) s\n",
        "     1\tp\n     2\tr\n     3\ts\n     4\tq\n",
        "- p\n- r\n- s\n- q\n"};
    for (size_t i = 0; i < COUNT_OF(tables); i++)
        in_order(tables[i]);
    assert_string_equal(outcome(PAIRS, "# task order\np r\ns q\n"), WANTED);
    assert_string_equal(outcome("digraph { \"step one\"; \"step two\" }", "step two\nstep one\n"),
                        "step two step one |");
    assert_string_equal(outcome("digraph { 1; 2; 3 }", "1. 3\n2. 1\n3. 2\n"), "3 1 2 |");
    assert_string_equal(outcome("digraph { 1; 2; 3; 4 }", "4 3\n2 1\n"), "4 3 2 1 |");
    assert_contains(outcome("digraph { start -> x -> end }", "task,start,end\nx,1,2\nend,2,3\n"
                                                             "start,0,1\n"),
                    "start x end |the rows");
    assert_contains(outcome("digraph { start -> x -> end }", "start, y, end\n"), "unknown task y");
}

TEST(the_column_of_tasks_is_the_one_that_holds_them)
{
    const char *dot = "digraph { 1 -> 2; 3 -> 0 }";
    assert_contains(outcome(dot, ",Codelet,Job,Worker,Start\n0,f,3,1,0\n1,g,0,2,3\n2,f,1,3,1\n"
                                 "3,g,2,0,2\n"),
                    "3 1 2 0 |the tasks are taken from the column `Job`");
    assert_contains(outcome(dot, "task,uid,start\nf,3,0\ng,0,3\nf,1,1\ng,2,2\n"), "3 1 2 0 |the");
    assert_string_equal(
        outcome(dot, "left,right,start\n3,1,0\n0,2,1\n1,3,2\n2,0,3\n"),
        "the columns `left` and `right` both hold the graph's tasks: head the right one `task`");
    assert_contains(outcome(dot, "kernel,start\nf,0\ng,1\n"), "no column holds the graph's tasks");
}

TEST(dependencies_break_ties)
{
    assert_contains(outcome("digraph { w [time=1]; x [time=0]; y [time=0]; z [time=1]; "
                            "w -> x -> y -> z }",
                            "task,start\nz,1\ny,1\nx,1\nw,0\n"),
                    "w x y z |the rows");
    assert_contains(outcome(PAIRS, "task,rank\nq,1\np,1\ns,2\nr,2\n"), "p q r s |2 rows have");
    assert_contains(outcome(PAIRS, "{'q': 1, 'p': 1, 's': 2, 'r': 2}"), "p q r s |2 rows have");
    assert_contains(outcome(PAIRS, "task,rank\nq,1\np,2\nr,3\ns,4\n"), "FAULTS line 2: q comes");
}

TEST(tasks_of_time_0_that_a_log_leaves_out_are_placed)
{
    const char *dot = "digraph { node [time=0]; a [time=1]; b [time=1]; c [time=1];"
                      "open -> a -> sync -> wait -> c; a -> done; b }";
    assert_string_equal(outcome(dot, "task,start\na,0\nb,1\nc,2\n"),
                        "open a done b sync wait c |the table has no start for 4 tasks of time 0, "
                        "such as open: placed where needed\n");
    assert_contains(outcome(dot, "task,start\nwait,\na,0\ndone,NaN\nb,1\nc,2\n"),
                    "open a done b sync wait c |the table");
    assert_contains(outcome(dot, "task,start\na,0\nc,2\n"), "FAULTS task b is missing");
    assert_contains(outcome(dot, "a b c"), "task sync is missing");
}

TEST(a_label_that_only_one_task_has_stands_for_it)
{
    struct text dot = {0};
    struct text order = {0};
    text_printf(&dot,
                "digraph { 1 [label=\"lib/%0100d/one.o\"]; 2 [label=\"lib/%0100d/two.o\"];"
                "3 [label=\"link it all\"] }",
                0, 0);
    text_printf(&order, "link it all\nlib/%0100d/two.o\nlib/%0100d/one.o\n", 0, 0);
    assert_string_equal(outcome(dot.data, order.data), "3 2 1 |");
    assert_contains(outcome("digraph { 1 [label=cc]; 2 [label=cc] }", "cc\ncc\n"), "FAULTS");
    text_free(&dot);
    text_free(&order);
}

TEST(a_parallel_log_is_an_order_with_a_notice)
{
    assert_contains(in_order("task,start,end\np,0,5\nr,1,2\ns,2,3\nq,5,6\n"), "--workers log");
    assert_contains(in_order("task,start,core\np,0,0\nr,1,1\ns,2,1\nq,5,0\n"), "names 2 workers");
    assert_lacks(in_order("task,start,time,worker\np,14.069,0.204,w\nr,14.273,1,w\ns,16,1,w\n"
                          "q,17,1,w\n"),
                 "--workers");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(any_heading_that_says_when_counts),
        cmocka_unit_test(times_are_read_as_logs_and_spreadsheets_write_them),
        cmocka_unit_test(a_column_with_two_readings_is_named_and_the_dependencies_choose),
        cmocka_unit_test(a_column_that_cannot_be_read_is_named),
        cmocka_unit_test(a_table_is_found_in_any_dress),
        cmocka_unit_test(the_column_of_tasks_is_the_one_that_holds_them),
        cmocka_unit_test(dependencies_break_ties),
        cmocka_unit_test(tasks_of_time_0_that_a_log_leaves_out_are_placed),
        cmocka_unit_test(a_label_that_only_one_task_has_stands_for_it),
        cmocka_unit_test(a_parallel_log_is_an_order_with_a_notice),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
