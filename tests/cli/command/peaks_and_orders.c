/* What the commands say of a peak, and several orders of one's own. */
#include "support/program.h"
#include "support/test.h"

#include <jansson.h>

#define RUN "\"$SOURCE_DIR/samples/late-stores.dot\""

static json_t *json_of(int status, const char *line)
{
    json_t *json = json_loads(expect_status(status, line).out, 0, NULL);
    REQUIRE(json);
    return json;
}

static double number_at(const json_t *object, const char *key)
{
    assert_true(json_is_number(json_object_get(object, key)));
    return json_number_value(json_object_get(object, key));
}

static const char *text_at(const json_t *object, const char *key)
{
    const char *text = json_string_value(json_object_get(object, key));
    return text ? text : "(null)";
}

/* Returns the sum. */
static double assert_falling(const json_t *list, const char *key)
{
    double sum = 0;
    assert_true(json_array_size(list) > 0);
    for (size_t i = 0; i < json_array_size(list); i++) {
        sum += number_at(json_array_get(list, i), key);
        assert_true(i == 0 || number_at(json_array_get(list, i), key) <=
                                  number_at(json_array_get(list, i - 1), key));
    }
    return sum;
}

TEST(under_the_goal_of_least_peak_check_says_what_is_held_there_and_ranks_by_that)
{
    json_t *json = json_of(0, "cutwalk check " RUN " --goal peak --explain --json");
    const json_t *explain = json_object_get(json, "explain");
    const json_t *at_peak = json_object_get(explain, "at_peak");
    assert_same(assert_falling(at_peak, "size"), number_at(json, "peak"));
    assert_string_equal(text_at(json_array_get(at_peak, 0), "kind"), "open-wind");
    assert_string_equal(text_at(json_array_get(at_peak, 0), "waits_for"), "store-wind");
    assert_true(assert_falling(json_object_get(explain, "moves"), "peak_gain") > 0);
    assert_same(assert_falling(json_object_get(explain, "rules"), "peak_gain"), 1200e6 - 140e6);
    assert_same(number_at(json_object_get(explain, "must_hold"), "size"), 140e6);
    assert_same(number_at(json, "peak_lower_bound"), 140e6);
    json_decref(json);
}

TEST(the_lines_of_a_kind_and_the_scratch_are_told_apart)
{
    write_file("lines.dot", "digraph { order=recorded; node [time=1, kind=load]\n"
                            "a [size=5, where=\"run.py:3\"]; b [size=4, where=\"run.py:7\"]\n"
                            "c [size=3, where=\"run.py:7\"]; sort [kind=sort, scratch=20]\n"
                            "sum [kind=sum]; {a b c} -> sort -> sum; {a b c} -> sum }");
    json_t *json = json_of(0, "cutwalk check lines.dot --max-peak 32 --explain --json");
    const json_t *at_peak = json_object_get(json_object_get(json, "explain"), "at_peak");
    assert_same(assert_falling(at_peak, "size"), 32);
    assert_string_equal(text_at(json_array_get(at_peak, 0), "kind"), "scratch");
    const json_t *loads = json_array_get(at_peak, 1);
    assert_string_equal(text_at(loads, "where"), "run.py:7");
    assert_same(assert_falling(json_object_get(loads, "places"), "size"), 12);
    assert_int_equal(json_array_size(json_object_get(loads, "places")), 2);
    json_decref(json);
}

TEST(an_order_over_its_cap_is_scored_and_explained_and_still_refused)
{
    json_t *json = json_of(1, "cutwalk check " RUN " --max-peak 200MB --json");
    assert_true(json_is_true(json_object_get(json, "valid")));
    assert_true(json_is_false(json_object_get(json, "within_cap")));
    assert_same(number_at(json, "peak"), 1200e6);
    json_decref(json);
    struct run run = expect_status(1, "cutwalk check " RUN " --max-peak 200MB --explain");
    assert_contains(run.err, "above --max-peak");
    assert_contains(run.out, "Held at the peak, at step 31");
    assert_contains(run.out, "the peak falls to 140MB");
    run = expect_status(1, "cutwalk check " RUN " --max-peak 100MB --explain");
    assert_contains(run.err, "above --max-peak");
    assert_contains(run.out, "So no order keeps the limit");
    assert_contains(expect_status(1, "cutwalk schedule " RUN " --max-peak 100MB").err,
                    "every order holds at least 140MB, at best the data of open-wind");
}

TEST(compare_has_a_row_for_each_order_that_is_given)
{
    write_file("g.dot", THREE_CHAINS_DOT);
    write_file("monday", "s a1 a2 a3 b1 b2 c1 c2 c3");
    write_file("tuesday", "s b1 b2 c1 a1 c2 a2 c3 a3");
    write_file("faulty", "a1 s");
    json_t *json = json_of(0, "cutwalk compare g.dot --order monday --order tuesday --json");
    const json_t *results = json_object_get(json, "results");
    struct text given = {0};
    for (size_t i = 0; i < json_array_size(results); i++) {
        const json_t *row = json_array_get(results, i);
        if (!json_is_null(json_object_get(row, "file")))
            text_printf(&given, "%s %s %g; ", text_at(row, "algorithm"), text_at(row, "file"),
                        number_at(row, "cost"));
    }
    assert_string_equal(text_string(&given), "given monday 138; given tuesday 149; ");
    text_free(&given);
    json_decref(json);
    assert_contains(expect_status(0, "cutwalk compare g.dot --order monday --order tuesday").out,
                    "from monday");
    assert_contains(expect_status(1, "cutwalk compare g.dot --order faulty --order monday").err,
                    "faulty");
    expect_status(1, "cutwalk compare g.dot --order monday --order tuesday -o monday");
    expect_status(2, "cutwalk compare g.dot --order - --order -");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(
            under_the_goal_of_least_peak_check_says_what_is_held_there_and_ranks_by_that),
        cmocka_unit_test(the_lines_of_a_kind_and_the_scratch_are_told_apart),
        cmocka_unit_test(an_order_over_its_cap_is_scored_and_explained_and_still_refused),
        cmocka_unit_test(compare_has_a_row_for_each_order_that_is_given),
    };
    return cmocka_run_group_tests(tests, scratch_enter, scratch_leave);
}
