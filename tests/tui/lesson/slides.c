/* The key e in a lesson. */
#include "support/program.h"
#include "support/puppet.h"
#include "support/test.h"
#include "tui/lesson/lesson_view.h"

#include <string.h>
#include <unistd.h>

static struct puppet puppet;

static const char *slide(void)
{
    unlink("s.svg");
    puppet_keys(&puppet, "e s.svg Enter");
    return read_file("s.svg");
}

static void check_stages(const char *arguments, const char *keys)
{
    puppet_start(&puppet, arguments, 80, 24);
    puppet_keys(&puppet, keys);
    const struct lesson *lesson = lesson_on_screen(&puppet.app);
    for (size_t stage = 0; stage < lesson->kind->stage_count; stage++) {
        const char *svg = slide();
        struct page page = page_of(lesson);
        assert_contains(svg, phrase_of("<title>%s</title>", page.reason.question).text);
        page_free(&page);
        assert_contains(svg, "</svg>");
        assert_contains(svg, "role=\"img\"");
        static const char *const unwanted[] = {"nan",        "\"inf", "=\"-inf",    "width=\"-",
                                               "height=\"-", "Tab ",  "Try others", ":sample"};
        for (size_t i = 0; i < COUNT_OF(unwanted); i++)
            assert_lacks(svg, unwanted[i]);
        puppet_keys(&puppet, "Tab");
    }
    puppet_end(&puppet);
}

TEST(every_stage_goes_on_a_slide_under_its_question_and_names_no_key)
{
    expect_status(0, "cutwalk generate pumpkin -k 40 -n 300 >wide.dot; "
                     "echo 'digraph { node [time=0, size=0]; s -> {a b} -> t }' >empty.dot");
    check_stages("three-chains.dot", "2");
    check_stages("pumpkin-wla.dot", "3");
    check_stages("series-parallel.dot", "3 v Enter");
    check_stages("wide.dot -m wla", "3");
    check_stages("empty.dot", "2");
    check_stages("empty.dot -m wla", "3");
}

TEST(a_slide_shows_the_trial_and_other_formats_the_walk)
{
    puppet_start(&puppet, "three-chains.dot", 80, 24);
    puppet_keys(&puppet, "2 e walk.csv Enter [");
    assert_contains(read_file("walk.csv"), "step,task");
    assert_contains(slide(), "Your trial");
    puppet_keys(&puppet, "e trial.csv Enter");
    assert_int_not_equal(access("trial.csv", F_OK), 0);
    puppet_end(&puppet);
}

TEST(the_floor_of_any_graph_goes_on_a_slide)
{
    expect_status(0, "cutwalk generate dag -n 12 >dag.dot");
    puppet_start(&puppet, "dag.dot", 80, 24);
    puppet_keys(&puppet, "3 l l");
    const char *svg = slide();
    assert_contains(svg, "<title>What must every order hold?</title>");
    assert_contains(svg, ">floor<");
    assert_contains(svg, "step 3 holds");
    puppet_end(&puppet);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_stage_goes_on_a_slide_under_its_question_and_names_no_key),
        cmocka_unit_test(a_slide_shows_the_trial_and_other_formats_the_walk),
        cmocka_unit_test(the_floor_of_any_graph_goes_on_a_slide),
    };
    return cmocka_run_group_tests(tests, scratch_enter, puppet_leave);
}
