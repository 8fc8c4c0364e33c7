#include "study/experiment/catalogue.h"
#include "support/program.h"
#include "support/test.h"

#include <string.h>

#define SMALL "--graphs 2 -n 16 --rounds 2 --draws 20"

static void write_jobs(void)
{
    write_file("a.dot", "digraph { x [time=4, size=5]; y [time=2]; x -> y }");
    write_file("b.dot",
               "digraph { u [time=1, size=1]; v [time=2, size=9]; w [time=1]; u -> v -> w }");
}

static size_t lines_in(const char *text)
{
    size_t count = 0;
    for (; *text; text++)
        count += *text == '\n';
    return count;
}

TEST(a_generated_graph_loads_with_its_shape_and_model_and_its_comment_makes_it_again)
{
    static const char *const cases[][2] = {{"kchain", "k-chain"},     {"pumpkin", "pumpkin"},
                                           {"intree", "in-tree"},     {"outtree", "out-tree"},
                                           {"sp", "series-parallel"}, {"dag", "dag"},
                                           {"qr", "in-tree"}};
    for (size_t i = 0; i < 2 * COUNT_OF(cases); i++) {
        const char *model = i % 2 ? "wla" : "wsc";
        const struct run run = run_shell(
            "cutwalk generate %s -n 90 -m %s --seed 7 > g.dot && $(sed -n '1s|// ||p' g.dot) | "
            "cmp - g.dot && cutwalk schedule -a file --json g.dot",
            cases[i / 2][0], model);
        assert_int_equal(run.status, 0);
        assert_contains(run.out, "\"tasks\": 90");
        assert_contains(run.out, cases[i / 2][1]);
        assert_contains(run.out, i % 2 ? "\"model\": \"wla\"" : "\"model\": \"wsc\"");
    }
}

TEST(wrong_usage_names_the_cure)
{
    static const char *const cases[][2] = {
        {"cutwalk generate pumkin", "did you mean pumpkin?"},
        {"cutwalk generate kchain -n 4", "raise -n or lower -k"},
        {"cutwalk generate sp --parallelism 101", "from 0 to 100"},
        {"cutwalk jobs", "--job A.dot,B.dot"},
        {"cutwalk jobs --job a.dot, b.dot", "without spaces"},
        {"cutwalk jobs --job a.dot b.dot", "b.dot belongs to no job"},
        {"cutwalk jobs --job a.dot --jobs 2", "leave one out"},
        {"cutwalk jobs --jobs 1e9 --rounds 1e15 a.dot", "lower --jobs or --rounds"},
        {"cutwalk study dags --out d", "did you mean dag?"},
        {"cutwalk study dag", "--out DIR"},
        {"cutwalk study dag --out d --ilp", "leave out --ilp"},
        {"cutwalk study dag --out d --time-limit 1", "only for ilp"},
        {"cutwalk study dag --out d --graphs 1e9", "lower --graphs"},
        {"cutwalk study sweep --out d -n 8", "raise -n"},
        {"cutwalk study sweep --out d a.dot", "takes no files"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_contains(expect_status(2, cases[i][0]).err, cases[i][1]);
    assert_contains(expect_status(0, "cutwalk generate qr -k 3").err,
                    "--chains has no effect on qr");
}

TEST(jobs_run_their_graphs_back_to_back_from_time_zero)
{
    write_jobs();
    /* a's 5 meet b's 9 from time 1. Each a costs 20 and each b 19, and the longer job takes 10. */
    struct run run = expect_status(0, "cutwalk jobs --job a.dot,b.dot --job b.dot --json");
    assert_contains(run.out, "\"by_average\": {\"peak\": 14, \"average\": 5.8, \"peak_time\": 1,");
    assert_contains(run.out, "\"by_peak\": {\"peak\": 14, \"average\": 5.8,");
    assert_contains(run.out, "\"makespan\": 10,");
    assert_contains(run.out, "\"graphs\": [\"a.dot\", \"b.dot\"]");

    run = expect_status(0, "cutwalk jobs --job a.dot,b.dot --job b.dot --rate 4 --json");
    assert_contains(run.out, "\"peak\": 14, \"average\": 5.8, \"peak_time\": 0.25,");
    assert_contains(run.out, "\"makespan\": 2.5,");
    run = expect_status(0, "cp a.dot a,b.dot && cutwalk jobs --job a,b.dot --rounds 3 --json");
    assert_contains(run.out, "\"makespan\": 18,");
}

TEST(drawn_jobs_depend_on_the_seed_alone)
{
    write_jobs();
    expect_status(0, "for s in 1 01 2; do cutwalk jobs --jobs 3 --seed $s --json a.dot b.dot > $s; "
                     "done; cmp 1 01 && ! cmp 1 2");
    assert_int_equal(lines_in(run_shell("grep -o '[ab].dot' 1").out), 3 * 16);
}

TEST(jobs_write_a_plot_or_a_table_and_spare_their_input)
{
    write_jobs();
    assert_contains(expect_status(0, "cutwalk jobs a.dot b.dot -o j.svg").out, "joint peak");
    assert_contains(read_file("j.svg"), "ordered for peak: peak 14");
    expect_status(0, "cutwalk jobs a.dot b.dot -o j.csv");
    assert_contains(read_file("j.csv"), "policy,start,time,memory\nby_average,0,1,6\n"
                                        "by_average,1,2,14\nby_average,3,1,5\nby_average,4,2,0\n");
    assert_contains(expect_status(1, "cutwalk jobs a.dot b.dot -o b.dot").err, "would replace");
    write_file("s.dot", "digraph { a [time=\"2 ms\"] }");
    assert_contains(expect_status(1, "cutwalk jobs s.dot --rate 1e9").err, "leave out --rate");
    assert_contains(expect_status(0, "cutwalk jobs s.dot a.dot").err, "count as seconds");
}

TEST(each_study_is_listed_runs_small_and_writes_rows_and_figures)
{
    for (const struct study *study = studies; study < studies + study_count; study++) {
        assert_contains(expect_status(0, "cutwalk study").out, study->name);
        const struct run run =
            run_shell("cutwalk study %s " SMALL " --ascii --out out/%s", study->name, study->name);
        assert_int_equal(run.status, 0);
        assert_lacks(run.err, "missing");
        assert_contains(run.out, "median");
        assert_contains(run.out, "#");
        for (const char *at = run.out; *at; at++)
            assert_true((unsigned char)*at < 0x80);
        for (size_t i = 0; i < study->experiment_count; i++) {
            const struct experiment *experiment = &study->experiments[i];
            const struct method_set *compared = experiment->compared;
            size_t methods = 0;
            for (size_t m = 0; m < compared->method_count; m++)
                methods += compared->methods[m].kind != METHOD_SOLVER &&
                           compared->methods[m].kind != METHOD_SOLVER_BOUND;
            const struct run rows =
                run_shell("cd out/%s && grep -q '</svg>' %s.svg && grep ^%s, %s.csv", study->name,
                          experiment->name, experiment->name, study->name);
            assert_int_equal(lines_in(rows.out),
                             2 * methods * parameter_range(experiment->parameter)->count);
        }
    }
}

TEST(rows_are_the_same_on_any_number_of_threads_and_their_source_gives_their_cost)
{
    expect_status(0,
                  "for t in 1 3; do cutwalk study kchain-small --graphs 5 --draws 20 --threads $t "
                  "--out t$t > t$t.txt; done; cmp t1.txt t3.txt && diff -r t1 t3");
    assert_contains(read_file("t1.txt"), "average memory above the optimum");
    expect_status(
        0, "grep ,3,greedy-mem, t1/kchain-small.csv > row && $(cut -d, -f13 row) | "
           "cutwalk schedule - -a greedy-mem --json | grep \"\\\"cost\\\": $(cut -d, -f6 row),\"");
    const struct run wrong_side =
        run_shell("awk -F, 'NR > 1 && ($5 ~ /bound/ ? $10 > 0 : $10 < 0)' t1/kchain-small.csv");
    assert_string_equal(wrong_side.out, "");
}

TEST(a_study_takes_files_and_refuses_those_that_its_reference_cannot_order)
{
    write_jobs();
    write_file("=k.dot", THREE_CHAINS_DOT);
    write_file("n.dot", "digraph { a -> c; b -> c; b -> d }");
    expect_status(0, "cutwalk study kchain-large --out f =k.dot");
    assert_contains(read_file("f/kchain-large.csv"), ",1,cuts,111,4.44,11,true,0,");
    assert_contains(read_file("f/kchain-large.csv"), ",'=k.dot\n");
    assert_contains(expect_status(1, "cutwalk study kchain-large --out f n.dot").err,
                    "cannot order n.dot");
    assert_contains(expect_status(0, "cutwalk study sp-peak --out f n.dot").out, "1 file a box");
    assert_contains(expect_status(0, "cutwalk study jobs --graphs 2 --out f a.dot b.dot").out,
                    "from 2 files");
    assert_contains(expect_status(1, "cutwalk study dag --out a.dot").err, "not a folder");
}

TEST(an_interrupted_study_keeps_whole_rows_and_draws_them)
{
    const struct run run = expect_status(
        0,
        "(until [ \"$(cat i/sweep.csv | wc -l)\" -gt 9 ]; do sleep 0.1; done; kill -INT $$) 2>&- & "
        "exec \"$CUTWALK\" study sweep --graphs 5000 --out i");
    assert_contains(run.err, "interrupted: kept the rows of");
    assert_contains(read_file("i/sweep-kchain-chains.svg"), "Interrupted");
    assert_true(lines_in(read_file("i/sweep.csv")) > 9);
    assert_string_equal(run_shell("awk -F, 'NF != 13' i/sweep.csv").out, "");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(
            a_generated_graph_loads_with_its_shape_and_model_and_its_comment_makes_it_again),
        cmocka_unit_test(wrong_usage_names_the_cure),
        cmocka_unit_test(jobs_run_their_graphs_back_to_back_from_time_zero),
        cmocka_unit_test(drawn_jobs_depend_on_the_seed_alone),
        cmocka_unit_test(jobs_write_a_plot_or_a_table_and_spare_their_input),
        cmocka_unit_test(each_study_is_listed_runs_small_and_writes_rows_and_figures),
        cmocka_unit_test(
            rows_are_the_same_on_any_number_of_threads_and_their_source_gives_their_cost),
        cmocka_unit_test(a_study_takes_files_and_refuses_those_that_its_reference_cannot_order),
        cmocka_unit_test(an_interrupted_study_keeps_whole_rows_and_draws_them),
    };
    return cmocka_run_group_tests(tests, scratch_enter, scratch_leave);
}
