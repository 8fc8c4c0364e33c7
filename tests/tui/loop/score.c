#include "support/screen.h"
#include "support/test.h"

TEST(bare_practice_offers_the_list_and_prints_the_score_at_the_end)
{
    screen_start(80, 24, "cutwalk practice");
    screen_expect("mark the min-cut of a pumpkin");
    screen_press_for("m i n Enter", "Mark the min-cut");
    screen_press_for("j ] ] j ] ] Enter", "It grows by");
    screen_press_for("5 1 Enter", "And yes, a1 before c2 costs 51 more");
    screen_press_for("n h Enter Enter", "1 of 2 right");
    screen_press_for("r Enter Enter q", "exit 0");
    screen_expect("min-cut, seed 1: right; WLA 493, 0 hints min-cut, seed 2: wrong, second");
    screen_expect("1 hint Score: 1 of 2 right at the first try.");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SCREEN_TEST(bare_practice_offers_the_list_and_prints_the_score_at_the_end),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
