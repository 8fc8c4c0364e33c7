/* The real program shows in tmux what the stored screens hold, and a difference is well reported.
 */
#include "support/screen.h"
#include "support/stored_screen.h"
#include "support/test.h"

#include <locale.h>

TEST(a_terminal_shows_the_stored_screens_as_keys_come_and_its_size_changes)
{
    screen_shell("cp $SAMPLES/three-chains.dot .");
    screen_start(80, 24, "cutwalk three-chains.dot");
    screen_expect_stored("walk/first");
    screen_keys("Right Right Right");
    screen_expect_stored("walk/chains");
    screen_resize(120, 40);
    screen_expect_stored("walk/chains-120x40");
    screen_resize(80, 24);
    screen_keys("g ?");
    screen_expect_stored("dialogs/help");
    screen_keys("Escape");
    screen_expect_gone("Help");
    screen_keys("G");
    screen_expect_stored("walk/last");
}

TEST(a_terminal_shows_the_stored_screen_in_ascii)
{
    screen_shell("cp $SAMPLES/three-chains.dot .");
    screen_start(80, 24, "cutwalk --ascii three-chains.dot");
    screen_expect("optimal");
    screen_keys("l l l");
    screen_expect_stored("walk/chains-ascii");
}

TEST(wide_characters_take_the_cells_that_the_canvas_gave_them)
{
    screen_shell("echo 'digraph { \"読む\" -> \"résumé\" -> \"書く\" }' >g.dot");
    screen_start(80, 24, "cutwalk g.dot");
    screen_expect("optimal");
    screen_keys("l");
    screen_expect_stored("walk/wide-names");
}

static void expect_report(const char *stored, const char *drawn, const char *wanted)
{
    struct text report = {0};
    assert_false(screens_agree(stored, drawn, &report));
    assert_string_equal(report.data, wanted);
    text_free(&report);
}

TEST(the_report_points_at_the_first_cell_that_differs)
{
    expect_report("a\n│ ┌x\n", "a\n│ ┐y\n",
                  "the characters first differ in row 2, column 3:\n"
                  "stored |│ ┌x\n drawn |│ ┐y\n          ^\n");
    expect_report("a\n~~~ styles ~~~\nS\n", "a\n~~~ styles ~~~\nS  k\n",
                  "the styles first differ in row 1, column 4:\n"
                  "stored |S\n drawn |S  k\n           ^\n");
}

int main(void)
{
    setlocale(LC_CTYPE, "C.UTF-8");
    const struct CMUnitTest tests[] = {
        SCREEN_TEST(a_terminal_shows_the_stored_screens_as_keys_come_and_its_size_changes),
        SCREEN_TEST(a_terminal_shows_the_stored_screen_in_ascii),
        SCREEN_TEST(wide_characters_take_the_cells_that_the_canvas_gave_them),
        cmocka_unit_test(the_report_points_at_the_first_cell_that_differs),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
