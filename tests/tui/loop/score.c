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

TEST(an_exercise_in_the_explorer_says_why_it_refuses_and_gives_its_score)
{
    screen_start(80, 24, "cutwalk $SAMPLES/three-chains.dot");
    screen_expect("step 1/9");
    screen_press_for(": h o m e w o r k Enter m i n", "cutwalk practice min-cut --sheets");
    screen_press_for("Enter", "Mark the min-cut");
    screen_press_for(": e x p l o r e Enter", "No explore here: hand in your answer first.");
    screen_press_for(": r u n Enter", "No run here: it belongs to another kind of exercise.");
    screen_press_for("Enter Enter", "0 of 1 right");
    screen_press_for(": h i n t Enter", "No hint here: the answer is in; r starts again.");
    screen_press_for("q", "Score: 0 of 1 right at the first try.");
    screen_press_for("q", "0 hints Score: 0 of 1 right at the first try. exit 0");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SCREEN_TEST(bare_practice_offers_the_list_and_prints_the_score_at_the_end),
        SCREEN_TEST(an_exercise_in_the_explorer_says_why_it_refuses_and_gives_its_score),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
