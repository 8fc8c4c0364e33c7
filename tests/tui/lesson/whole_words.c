/* No stage cuts its words off at 80x24, on graphs that nobody chose. */
#include "support/program.h"
#include "support/puppet.h"
#include "support/test.h"
#include "tui/lesson/lesson_view.h"

static void go_through(const char *view)
{
    struct puppet puppet;
    puppet_start(&puppet, "g.dot", 80, 24);
    puppet_keys(&puppet, view);
    const struct lesson *lesson = lesson_on_screen(&puppet.app);
    assert_int_equal(lesson->obstacle, OBSTACLE_NONE);
    for (size_t key = 0; key < 3 * lesson->kind->stage_count; key++) {
        if (lesson->screen.words_cut)
            FAIL_TEST("view %s cuts off the words of stage %zu", view, lesson->stage + 1);
        puppet_keys(&puppet, key % 3 == 2 ? "Tab" : "Down");
    }
    puppet_end(&puppet);
}

TEST(every_stage_shows_all_its_words)
{
    for (int seed = 1; seed <= 24; seed++) {
        const bool phases = seed % 3 > 0;
        /* By turns with long names, and with large weights in units. */
        const struct run made = run_shell(
            "\"$CUTWALK\" generate %s -n %d -k %d -m %s --seed %d %s | sed -E '%s' >g.dot",
            seed % 3 == 1 ? "kchain" : "pumpkin", 10 + 2 * seed, 2 + seed % 7,
            phases ? "wsc" : "wla", seed, seed % 4 < 2 ? "" : "--max-time 9000 --max-size 9000",
            seed % 2       ? "s/\\b([a-h][0-9]+)\\b/decode_frames_\\1/g"
            : seed % 4 < 2 ? ""
                           : "s/time=([0-9]+)/time=\"\\1ms\"/; s/size=([0-9]+)/size=\"\\1kB\"/");
        assert_int_equal(made.status, 0);
        go_through(phases ? "2" : "3");
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(every_stage_shows_all_its_words)};
    return cmocka_run_group_tests(tests, scratch_enter, puppet_leave);
}
