#include "explore/practice/haste.h"
#include "explore/practice/hints.h"
#include "io/load/load.h"
#include "support/oracle.h"
#include "support/program.h"
#include "support/test.h"

#include <string.h>

#define SHEETS 6

static size_t occurrences(const char *text, const char *part)
{
    size_t count = 0;
    for (; (text = strstr(text, part)); text++)
        count++;
    return count;
}

/* A row of key.csv against its graph, as that loads from its file. */
static void check_row(const char *row, size_t number, bool whole_order)
{
    const struct phrase start = phrase_of("%zu,sheet-%02zu.dot,", number, number);
    REQUIRE(strncmp(row, start.text, strlen(start.text)) == 0);
    char *answer;
    const double cost = strtod(row + strlen(start.text), &answer);
    const struct phrase path = phrase_of("hw/sheet-%02zu.dot", number);
    struct loaded_graph loaded = {0};
    REQUIRE(load_graph(path.text, &(struct load_options){0}, &loaded, NULL));
    const struct graph *graph = loaded.graph;
    assert_same(cost, oracle_least_cost(graph, graph->default_model));
    assert_true(oracle_cost(graph, graph->default_model, graph->topological) > cost);
    const struct phrase words = phrase_of("%.*s", (int)strcspn(answer + 1, "\n"), answer + 1);
    assert_lacks(read_file("hw/sheets.html"), words.text);
    assert_lacks(read_file(path.text), words.text);
    if (whole_order) {
        write_file("answer", words.text);
        assert_contains(
            expect_status(0, phrase_of("cutwalk check %s --order answer --json", path.text).text)
                .out,
            phrase_of("\"cost\": %.0f", cost).text);
    }
    loaded_graph_free(&loaded);
}

TEST(the_key_has_the_optimum_of_each_sheet_and_the_sheets_have_no_answer)
{
    static const char *const exercises[] = {"order", "mend -m wla", "split", "min-cut"};
    for (size_t i = 0; i < COUNT_OF(exercises); i++) {
        expect_status(
            0,
            phrase_of("cutwalk practice %s --sheets %d --seed 5 -o hw", exercises[i], SHEETS).text);
        char *table = alloc_string(read_file("hw/key.csv"));
        REQUIRE(occurrences(table, "\n") == SHEETS + 1);
        assert_memory_equal(table, "sheet,graph,cost,answer\n", 24);
        const char *row = table;
        for (size_t number = 1; number <= SHEETS; number++)
            check_row(row = strchr(row, '\n') + 1, number, i < 2);
        free(table);
        assert_int_equal(occurrences(read_file("hw/sheets.html"), "<svg"), SHEETS);
        assert_lacks(read_file("hw/sheets.html"), "#009e73");
        assert_int_equal(occurrences(read_file("hw/key.html"), "<h2>"), 2 * SHEETS);
        expect_status(
            0, phrase_of("test $(cksum hw/*.dot | cut -d' ' -f1 | sort -u | wc -l) = %d", SHEETS)
                   .text);
    }
}

TEST(a_seed_gives_the_same_sheets_and_the_next_seed_others)
{
    expect_status(0, "cutwalk practice split --sheets 2 --seed 1 -o a/b && "
                     "cutwalk practice split --sheets 3 --seed 1 -o more && "
                     "cutwalk practice split --sheets 2 --seed 2 -o other && "
                     "cmp a/b/sheet-02.dot more/sheet-02.dot && "
                     "! cmp -s a/b/sheet-02.dot other/sheet-01.dot");
}

TEST(a_request_that_cannot_be_met_names_the_cure)
{
    write_file("taken", "");
    assert_contains(expect_status(2, "cutwalk practice order --sheets 3").err, "add -o DIR");
    assert_contains(expect_status(2, "cutwalk practice order -o hw").err, "add --sheets N");
    assert_contains(expect_status(2, "cutwalk practice --sheets 3 -o hw").err, "name the exercise");
    assert_contains(run_shell("cutwalk practice order --sheets 3 -o taken").err, "need a folder");
    assert_contains(expect_status(0, "cutwalk practice").out, "predict the last head");
}

/* Both orders bring all chains to the min-cut but for the one task, and differ in one swap. */
static double cost_with(const struct exercise *exercise, const struct haste *haste, bool early)
{
    const struct lanes *lanes = &exercise->min_cut.lanes;
    const size_t due = haste->due.tasks[0];
    const size_t hasty = haste->early.tasks[0];
    size_t order[MOST_EXERCISE_TASKS] = {lanes->chains.root};
    size_t count = 1;
    for (int beyond = 0; beyond < 2; beyond++) {
        for (size_t chain = 0; chain < lanes->chains.count; chain++) {
            for (size_t place = 0; place < lanes_length(lanes, chain); place++) {
                const size_t task = lanes_task(lanes, chain, place);
                if ((place >= exercise->min_cut.cut.length[chain]) == beyond && task != due &&
                    task != hasty)
                    order[count++] = task;
            }
        }
        order[count++] = beyond ? lanes->chains.sink : (early ? hasty : due);
        if (!beyond)
            order[count++] = early ? due : hasty;
    }
    return oracle_cost(exercise->graph, MODEL_WLA, order);
}

TEST(running_a_task_too_early_costs_what_is_asked_for)
{
    for (uint64_t seed = 0; seed < 40; seed++) {
        struct exercise exercise;
        struct haste haste;
        REQUIRE(exercise_open(
            &exercise, &(struct exercise_request){.kind = EXERCISE_MIN_CUT, .seed = seed}, NULL));
        REQUIRE(haste_find(&exercise.min_cut, &haste));
        assert_same(haste.cost,
                    cost_with(&exercise, &haste, true) - cost_with(&exercise, &haste, false));
        exercise_free(&exercise);
    }
}

TEST(the_first_hint_on_an_order_names_the_shared_root)
{
    struct exercise exercise;
    struct text hint = {0};
    REQUIRE(exercise_open(&exercise, &(struct exercise_request){.seed = 1}, NULL));
    exercise_hint(&exercise, &hint);
    assert_contains(hint.data, phrase_of("share the %.0f from s", exercise.graph->size[0]).text);
    exercise_hint(&exercise, &hint);
    assert_contains(hint.data, "is the last to read");
    text_free(&hint);
    exercise_free(&exercise);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_key_has_the_optimum_of_each_sheet_and_the_sheets_have_no_answer),
        cmocka_unit_test(a_seed_gives_the_same_sheets_and_the_next_seed_others),
        cmocka_unit_test(a_request_that_cannot_be_met_names_the_cure),
        cmocka_unit_test(running_a_task_too_early_costs_what_is_asked_for),
        cmocka_unit_test(the_first_hint_on_an_order_names_the_shared_root),
    };
    return cmocka_run_group_tests(tests, scratch_enter, scratch_leave);
}
