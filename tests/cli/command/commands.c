#include "support/graphs.h"
#include "support/program.h"
#include "support/test.h"

#include <jansson.h>

#define POOR_ORDER "s a1 b1 c1 c2 a2 b2 a3 c3"

static int set_up(void **state)
{
    if (scratch_enter(state) != 0)
        return -1;
    write_file("g.dot", THREE_CHAINS_DOT);
    write_file("best", THREE_CHAINS_ORDER);
    write_file("poor", POOR_ORDER);
    return 0;
}

static json_t *json_of(int status, const char *line)
{
    json_error_t problem;
    const char *out = expect_status(status, line).out;
    json_t *json = json_loads(out, JSON_DECODE_INT_AS_REAL | JSON_REJECT_DUPLICATES, &problem);
    if (!json)
        FAIL_TEST("%s: %s\n%s", line, problem.text, out);
    assert_same(json_number_value(json_object_get(json, "format")), 1);
    return json;
}

static double number_at(const json_t *json, const char *key)
{
    REQUIRE(json_is_number(json_object_get(json, key)));
    return json_number_value(json_object_get(json, key));
}

/* A graph on which a search goes on until it is stopped. */
static void write_hard_graph(void)
{
    struct random random = {1};
    struct text dot = {0};
    text_add(&dot, "digraph {\n");
    for (size_t task = 0; task < 400; task++) {
        text_printf(&dot, "%zu [time=%zu, size=%zu]\n", task, 1 + random_below(&random, 9),
                    1 + random_below(&random, 9));
        for (int i = 0; i < 2 && task >= 40; i++)
            text_printf(&dot, "%zu -> %zu\n", task - 1 - random_below(&random, 40), task);
    }
    text_add(&dot, "}\n");
    write_file("hard.dot", dot.data);
    text_free(&dot);
}

TEST(schedule_prints_steps_then_totals_and_says_what_it_read)
{
    const struct run run = expect_status(0, "cutwalk schedule g.dot --order best");
    assert_contains(run.out, "step  task  start  time  memory  rise\n"
                             "   1  s         0     1       6    +6\n");
    assert_contains(run.out, "   6  a2        9     6       4    -7\n");
    assert_contains(run.out, "WSC 111   WLA 153   average 4.44   peak 11 at step 5   makespan 25");
    assert_string_equal(run.err, "cutwalk: g.dot: 9 tasks, 8 edges; time from node `time`, sizes "
                                 "from node `size`\n");
}

TEST(schedule_json_has_the_documented_keys)
{
    const struct run run = expect_status(0, "cutwalk schedule --json -a cuts g.dot");
    assert_contains(run.out, "{\"format\": 1, \"model\": \"wsc\", \"algorithm\": \"cuts\", "
                             "\"tasks\": 9, \"shape\": \"k-chain\", \"order\": [\"s\", ");
    assert_contains(run.out, "\"cost\": 111, \"wsc\": 111, \"wla\": 153, \"average\": 4.44, "
                             "\"peak\": 11, \"makespan\": 25, \"optimal\": true, ");
    assert_contains(run.out, "\"lower_bound\": 111, ");
    json_t *json = json_of(0, "cutwalk schedule --json --algorithm=file -mwla g.dot");
    assert_true(json_is_null(json_object_get(json, "lower_bound")));
    assert_same(number_at(json, "cost"), number_at(json, "wla"));
    assert_true(number_at(json, "seconds") >= 0);
    json_decref(json);
}

TEST(schedule_explains_in_text_and_json)
{
    assert_contains(expect_status(0, "cutwalk schedule g.dot --explain").out, "last head");
    json_t *json = json_of(0, "cutwalk schedule g.dot --explain --json");
    assert_true(json_is_object(json_object_get(json_object_get(json, "explain"), "phases")));
    json_decref(json);
}

TEST(without_a_terminal_a_file_is_scheduled)
{
    assert_contains(expect_status(0, "cutwalk g.dot").out, "WSC 111 ");
    assert_contains(expect_status(0, "cutwalk - <g.dot").out, "WSC 111 ");
    assert_contains(expect_status(0, "cat g.dot | cutwalk").out, "WSC 111 ");
    assert_contains(expect_status(0, "cp g.dot ./-g; cutwalk -- -g").out, "WSC 111 ");
    const struct run run = expect_status(1, "cutwalk lost.dot g.dot");
    assert_contains(run.out, "# g.dot\nstep");
    assert_contains(run.err, "lost.dot: cannot open it");
}

TEST(every_form_of_output_reads_back_as_an_order)
{
    static const char *const writers[] = {
        "schedule odd.dot -o o.csv", "schedule odd.dot --json -o o.csv", "export odd.dot -o o.csv"};
    write_file("odd.dot", "digraph { \"=a b\" -> \"q\\\",\" -> 7 -> \"\u6f22\"; 7 [label=seven] }");
    for (size_t i = 0; i < COUNT_OF(writers); i++) {
        const struct run run =
            run_shell("cutwalk %s && cutwalk check odd.dot --order o.csv", writers[i]);
        assert_contains(run.out, "The order is valid");
    }
}

TEST(names_stay_text_in_every_output)
{
    write_file("names.dot", "digraph { \"\x1b[2J\" -> \"a\nb\" -> \"\xc2\x9b\\\"\" }");
    const struct run run = expect_status(0, "cutwalk names.dot; cutwalk names.dot --json; "
                                            "printf '\\033x' | cutwalk check names.dot --order - "
                                            "2>&1; cutwalk \"$(printf '\\033.dot')\" 2>&1 || :");
    assert_lacks(run.out, "\x1b");
    assert_lacks(run.out, "\xc2\x9b");
    assert_lacks(expect_status(0, "cutwalk export names.dot -o t.csv && cat t.csv").out, "\x1b");
    expect_status(0, "cutwalk check names.dot --order t.csv");
    expect_status(0, "cutwalk names.dot | cutwalk check names.dot --order -");
    json_t *json = json_of(0, "cutwalk names.dot --json");
    const json_t *order = json_object_get(json, "order");
    assert_string_equal(json_string_value(json_array_get(order, 0)), "\x1b[2J");
    assert_string_equal(json_string_value(json_array_get(order, 2)), "\xc2\x9b\"");
    json_decref(json);
}

TEST(check_scores_a_valid_order_and_lists_the_faults_of_another)
{
    assert_contains(expect_status(0, "cutwalk check g.dot --order poor").out, "WSC 216 ");
    write_file("bad", "s\na2\na1\nbb1\nb2\nc1\nc1\nc2\nc3\n");
    const struct run run = expect_status(1, "cutwalk check g.dot --order bad");
    assert_string_equal(run.out, "");
    assert_contains(run.err, "line 4: unknown task bb1; did you mean b1?");
    assert_contains(run.err, "line 7: task c1 is repeated");
    assert_contains(run.err, "task a3 is missing");
    assert_contains(run.err, "breaks the dependency a1 -> a2");
    json_t *json = json_of(1, "cutwalk check g.dot --order bad --json");
    assert_true(json_is_false(json_object_get(json, "valid")));
    assert_int_equal(json_array_size(json_object_get(json, "faults")), 4);
    json_decref(json);
}

TEST(each_move_that_check_offers_gains_what_it_says)
{
    assert_contains(expect_status(0, "cutwalk check g.dot --order poor --explain").out, "move ");
    json_t *json = json_of(0, "cutwalk check g.dot --order poor --explain --json");
    const json_t *moves = json_object_get(json_object_get(json, "explain"), "moves");
    assert_same(number_at(json, "lower_bound"), 111);
    assert_true(json_array_size(moves) > 0);
    for (size_t i = 0; i < json_array_size(moves); i++) {
        const json_t *move = json_array_get(moves, i);
        const json_t *steps = json_object_get(move, "new_steps");
        json_t *order = json_deep_copy(json_object_get(json, "order"));
        for (size_t at = 0; at < json_array_size(steps); at++)
            json_array_set(order, (size_t)number_at(move, "first_step") - 1 + at,
                           json_array_get(steps, at));
        json_dump_file(order, "moved", 0);
        json_t *after = json_of(0, "cutwalk check g.dot --order moved --json");
        assert_same(number_at(after, "cost"), 216 - number_at(move, "gain"));
        json_decref(after);
        json_decref(order);
    }
    json_decref(json);
    assert_contains(expect_status(0, "cutwalk check g.dot --order best --explain").out,
                    "WSC 111 is optimal");
}

TEST(compare_lists_what_applies_best_first)
{
    write_file("small.dot", "digraph { a [size=2]; b [size=1]; a -> b -> c; a -> d }");
    write_file("small", "a b d c");
    json_t *json = json_of(0, "cutwalk compare small.dot --order small --json");
    const json_t *results = json_object_get(json, "results");
    struct text names = {0};
    double cost = 0;
    for (size_t i = 0; i < json_array_size(results); i++) {
        const json_t *result = json_array_get(results, i);
        assert_true(number_at(result, "cost") >= cost);
        cost = number_at(result, "cost");
        text_printf(&names, "<%s>", json_string_value(json_object_get(result, "algorithm")));
    }
    assert_contains(names.data, "<auto>");
    assert_contains(names.data, "<cuts>");
    assert_contains(names.data, "<given>");
    assert_lacks(names.data, "<min-cut>");
    text_free(&names);
    json_decref(json);
    assert_contains(expect_status(0, "cutwalk compare small.dot --order small").out, "+20%");
}

TEST(bound_gives_each_bound_and_the_best)
{
    json_t *json = json_of(0, "cutwalk bound g.dot --json");
    assert_same(number_at(json_object_get(json, "bounds"), "pairwise"), 109);
    assert_in_range(number_at(json, "lower_bound"), 109, 111);
    json_decref(json);
}

TEST(a_cap_on_the_peak_holds_for_any_source_of_the_order)
{
    expect_status(0, "cutwalk schedule g.dot --max-peak 11");
    assert_contains(expect_status(1, "cutwalk schedule g.dot -a file --max-peak '12 B'").err,
                    "peak of 14");
    assert_contains(expect_status(1, "cutwalk check g.dot --order poor --max-peak 12").err,
                    "peak of 17");
}

TEST(export_marks_the_cut_and_loads_back)
{
    expect_status(0, "cutwalk export g.dot --order best --step 4 -o out.DOT && "
                     "cutwalk export g.dot -o out.svg && grep -q '<svg' out.svg");
    assert_string_equal(run_shell("awk '/cut=true/ { print $1, $3 }' out.DOT").out,
                        "s a1\nc1 c2\n");
    assert_contains(expect_status(0, "cutwalk check out.DOT --order best").out,
                    "WSC 111   WLA 153");
    expect_status(0, "cutwalk export g.dot -o out.dot && grep -q 'a2 .*phase=2' out.dot");
    assert_contains(expect_status(1, "cutwalk export g.dot --step 10 -o x.dot").err, "from 1 to 9");
    assert_contains(expect_status(1, "cutwalk export g.dot -o ./g.dot").err, "would replace");
    assert_string_equal(read_file("g.dot"), THREE_CHAINS_DOT);
}

TEST(export_marks_the_phases_of_an_order_from_anywhere)
{
    expect_status(0, "cutwalk export g.dot --order poor -o out.dot && cutwalk export g.dot --order "
                     "poor -o out.svg");
    assert_string_equal(run_shell("awk '/phase=1/ { print $1 }' out.dot | sort | xargs").out,
                        "a1 b1 c1 s\n");
    assert_contains(read_file("out.svg"), "phase 1 ends after step 4");
}

TEST(the_integer_program_is_written_without_a_solver_or_the_command_fails)
{
    expect_status(0, "PATH=/nowhere \"$CUTWALK\" bound g.dot --write-lp g.lp");
    assert_contains(read_file("g.lp"), "Binaries");
    assert_contains(expect_status(1, "cutwalk bound g.dot --write-lp no/g.lp").err, "no/g.lp");
    assert_contains(expect_status(1, "cutwalk schedule g.dot -a ilp --write-lp no/g.lp").err,
                    "no/g.lp");
}

TEST(wrong_usage_ends_with_2_and_suggests_what_was_meant)
{
    static const char *const cases[][2] = {
        {"", "name a graph"},
        {"shedule g.dot", "did you mean schedule?"},
        {"schedule g.dot --jsno", "did you mean --json?"},
        {"schedule g.dot -model wla", "did you mean --model?"},
        {"schedule g.dot -a gredy-mem", "did you mean greedy-mem?"},
        {"bound g.dot -a pairwize", "did you mean pairwise?"},
        {"schedule", "too few arguments"},
        {"schedule g.dot g.dot", "one argument too many"},
        {"schedule g.dot --seed", "needs a value"},
        {"schedule g.dot --seed --json", "needs a value"},
        {"schedule g.dot --seed -1", "whole number"},
        {"schedule g.dot --json=1", "takes no value"},
        {"schedule g.dot -m both", "neither wsc nor wla"},
        {"schedule g.dot --time-limit 0", "not above 0"},
        {"schedule g.dot --step 2", "not an option of schedule, but of export"},
        {"schedule g.dot -a file --order best", "leave one out"},
        {"check g.dot", "--order FILE"},
        {"check - --order -", "both"},
        {"export g.dot", "-o OUT.dot"},
        {"export g.dot -o out.png", ".svg"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const struct run run = run_shell("cutwalk %s", cases[i][0]);
        assert_contains(run.err, cases[i][1]);
        assert_string_equal(run.out, "");
        assert_int_equal(run.status, 2);
    }
}

TEST(bad_input_ends_with_1_and_the_reason)
{
    assert_contains(expect_status(1, "cutwalk schedule .").err, "folder");
    assert_contains(expect_status(1, "cutwalk schedule g.dot -a min-cut").err, "pumpkin");
    assert_contains(expect_status(1, "echo 'digraph { a -> }' | cutwalk schedule -").err,
                    "standard input: line 1: syntax error");
    assert_contains(
        expect_status(1, "dd if=/dev/null of=huge bs=1048576 seek=513; cutwalk huge").err,
        "limit of 512 MiB");
}

TEST(a_closed_pipe_is_quiet_and_a_failed_write_is_not)
{
    expect_status(0, "awk 'BEGIN { print \"digraph {\"; while (i++ < 9000) print i; print \"}\" }' "
                     ">long.dot");
    assert_lacks(run_shell("cutwalk long.dot -a file | head -n 1").err, "pipe");
    assert_lacks(run_shell("trap '' PIPE; cutwalk long.dot -a file | head -n 1").err, "pipe");
    assert_contains(expect_status(1, "cutwalk g.dot >&-").err, "cannot write to standard output");
    assert_contains(expect_status(1, "ulimit -f 8; cutwalk long.dot -a file -o cut").err,
                    "File too large");
    expect_status(1, "test -e cut");
}

TEST(running_out_of_memory_is_a_message)
{
#if defined(__SANITIZE_ADDRESS__) || defined(__APPLE__)
    skip();
#endif
    expect_status(0, "awk 'BEGIN { for (i = 0; i < 2000; i++) { a = a \" a\" i; b = b \" b\" i }"
                     "print \"digraph { {\" a \"} -> {\" b \"} }\" }' >dense.dot");
    assert_contains(expect_status(1, "ulimit -v 60000; cutwalk dense.dot").err, "out of memory");
    assert_contains(expect_status(1, "ulimit -v 60000; yes | cutwalk -").err, "out of memory");
}

TEST(ctrl_c_prints_the_best_order_so_far)
{
    write_hard_graph();
    /* The search begins right after the line that says what was read. */
    json_t *json = json_of(
        0, "mkfifo said; { read -r line; sleep 0.5; kill -INT $$; cat >&2; } <said & "
           "exec \"$CUTWALK\" schedule hard.dot -a anneal --json --time-limit 10min 2>said");
    assert_true(json_is_true(json_object_get(json, "interrupted")));
    assert_int_equal(json_array_size(json_object_get(json, "order")), 400);
    json_decref(json);
}

TEST(an_output_never_replaces_the_order_that_is_read)
{
    assert_contains(expect_status(1, "cutwalk check g.dot --order best -o ./best").err,
                    "would replace");
    assert_string_equal(read_file("best"), THREE_CHAINS_ORDER);
}

TEST(an_empty_order_is_invalid_in_json_too)
{
    assert_contains(expect_status(1, "cutwalk check g.dot --order /dev/null --json").out,
                    "\"valid\": false, \"faults\": [\"/dev/null: the order is empty");
}

TEST(compare_leaves_out_a_given_order_that_is_over_the_cap)
{
    const struct run run = expect_status(0, "cutwalk compare g.dot --order poor --max-peak 11");
    assert_contains(run.err, "given is left out");
    assert_contains(run.out, "cuts");
}

TEST(exact_names_the_method_that_stands_in_when_its_time_is_over)
{
    write_hard_graph();
    json_t *cut_short = json_of(0, "cutwalk schedule hard.dot -a exact --time-limit 1ms --json");
    assert_string_equal(json_string_value(json_object_get(cut_short, "algorithm")), "avg-sp");
    json_decref(cut_short);
}

TEST(the_best_order_within_a_cap_says_so_and_is_not_called_optimal)
{
#define CAPPED "\"$SOURCE_DIR/samples/shared-memory.dot\" --max-peak 12"
    assert_contains(
        expect_status(0, "cutwalk schedule " CAPPED " -o capped.order && cutwalk schedule " CAPPED)
            .out,
        "optimal within the cap");
    static const char *const lines[] = {"cutwalk schedule " CAPPED " --json",
                                        "cutwalk check " CAPPED
                                        " --order capped.order --explain --json"};
    for (size_t i = 0; i < COUNT_OF(lines); i++) {
        json_t *json = json_of(0, lines[i]);
        assert_true(json_is_true(json_object_get(json, "optimal_within_cap")));
        assert_true(json_is_false(json_object_get(json, "optimal")));
        json_decref(json);
    }
    json_t *json = json_of(0, "cutwalk schedule g.dot -a file --max-peak 99 --json");
    assert_true(json_is_false(json_object_get(json, "optimal_within_cap")));
    json_decref(json);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_best_order_within_a_cap_says_so_and_is_not_called_optimal),
        cmocka_unit_test(schedule_prints_steps_then_totals_and_says_what_it_read),
        cmocka_unit_test(schedule_json_has_the_documented_keys),
        cmocka_unit_test(schedule_explains_in_text_and_json),
        cmocka_unit_test(without_a_terminal_a_file_is_scheduled),
        cmocka_unit_test(every_form_of_output_reads_back_as_an_order),
        cmocka_unit_test(names_stay_text_in_every_output),
        cmocka_unit_test(check_scores_a_valid_order_and_lists_the_faults_of_another),
        cmocka_unit_test(each_move_that_check_offers_gains_what_it_says),
        cmocka_unit_test(compare_lists_what_applies_best_first),
        cmocka_unit_test(bound_gives_each_bound_and_the_best),
        cmocka_unit_test(a_cap_on_the_peak_holds_for_any_source_of_the_order),
        cmocka_unit_test(export_marks_the_cut_and_loads_back),
        cmocka_unit_test(export_marks_the_phases_of_an_order_from_anywhere),
        cmocka_unit_test(the_integer_program_is_written_without_a_solver_or_the_command_fails),
        cmocka_unit_test(wrong_usage_ends_with_2_and_suggests_what_was_meant),
        cmocka_unit_test(bad_input_ends_with_1_and_the_reason),
        cmocka_unit_test(a_closed_pipe_is_quiet_and_a_failed_write_is_not),
        cmocka_unit_test(running_out_of_memory_is_a_message),
        cmocka_unit_test(ctrl_c_prints_the_best_order_so_far),
        cmocka_unit_test(an_output_never_replaces_the_order_that_is_read),
        cmocka_unit_test(an_empty_order_is_invalid_in_json_too),
        cmocka_unit_test(compare_leaves_out_a_given_order_that_is_over_the_cap),
        cmocka_unit_test(exact_names_the_method_that_stands_in_when_its_time_is_over),
    };
    return cmocka_run_group_tests(tests, set_up, scratch_leave);
}
