/* What is selected in one pane is marked in all. */
#include "support/program.h"
#include "support/puppet.h"
#include "support/test.h"
#include "tui/walk/walk.h"

#include <string.h>

#define PIPELINE "odd-pipeline.dot --order odd-pipeline.order"
#define PUPPET_TEST(name) cmocka_unit_test_setup_teardown(name, scratch_enter, puppet_leave)

/* How often the screen has a text, with any run of blanks taken as one. */
static size_t times_shown(const struct puppet *puppet, const char *wanted)
{
    const struct canvas *canvas = &puppet->app.canvas;
    struct text screen = {0};
    for (int at = 0; at < canvas->width * canvas->height; at++)
        if (at == 0 || canvas->cells[at].code != ' ' || canvas->cells[at - 1].code != ' ')
            text_add_code_point(&screen, canvas->cells[at].code);
    size_t count = 0;
    for (const char *at = text_string(&screen); (at = strstr(at, wanted)); at++)
        count++;
    text_free(&screen);
    return count;
}

TEST(an_item_marks_its_producer_and_readers_in_the_graph_the_schedule_and_ready)
{
    struct puppet puppet;
    puppet_start(&puppet, PIPELINE, 120, 40);
    assert_int_equal(times_shown(&puppet, "╲") + times_shown(&puppet, "«"), 0);
    puppet_keys(&puppet, "Tab");
    assert_int_equal(times_shown(&puppet, "«900MB»"), 1);
    assert_int_equal(times_shown(&puppet, "│● 1 ▶fetch") + times_shown(&puppet, "│●▶ 1 fetch"), 2);
    assert_int_equal(times_shown(&puppet, "│◇ 3 ○unpack") + times_shown(&puppet, "│◇ 3 unpack"), 2);
    assert_int_equal(times_shown(&puppet, "│┴checksum") + times_shown(&puppet, "│◇unpack"), 2);
    assert_int_equal(times_shown(&puppet, "│┴ 9 checksum"), 1);
    puppet_end(&puppet);
}

TEST(a_ready_task_marks_what_it_would_free_and_make)
{
    struct puppet puppet;
    puppet_start(&puppet, PIPELINE, 120, 40);
    puppet_keys(&puppet, "lllll Tab Tab j");
    assert_int_equal(times_shown(&puppet, "│»preview"), 1);
    assert_int_equal(times_shown(&puppet, "│» 8 ○preview") + times_shown(&puppet, "│» 8 preview"),
                     2);
    assert_int_equal(times_shown(&puppet, "│┴unpack 600MB"), 1);
    assert_int_equal(times_shown(&puppet, "5MB × 3s"), 1);
    puppet_end(&puppet);
}

/* The bars are known from the axes: the corner, the top of the scale, and the end of the frame. */
static double band_share(const struct puppet *puppet)
{
    const struct canvas *canvas = &puppet->app.canvas;
    int corner = 0;
    while (canvas->cells[corner].code != U'└' || canvas->cells[corner - 2].code != '0')
        corner++;
    int width = 0;
    int height = 0;
    while (canvas->cells[corner + width + 1].code != U'│')
        width++;
    for (int at = corner - canvas->width;
         canvas->cells[at].code == U'│' || canvas->cells[at].code == U'┤'; at -= canvas->width)
        height++;
    size_t hatched = 0;
    for (int y = 1; y <= height; y++)
        for (int x = 1; x <= width; x++)
            hatched += canvas->cells[corner - y * canvas->width + x].style == STYLE_MARKED;
    return (double)hatched / (width * height);
}

TEST(the_area_of_the_band_is_the_cost_of_the_item)
{
    /* In gigabytes and seconds, from the sample's file; the profile is 2.4 high and 72 long. */
    static const double costs[] = {0.9 * 70, 0.6 * 61, 0.5 * 20, 0.4 * 44};
    struct puppet puppet;
    puppet_start(&puppet, PIPELINE, 200, 120);
    puppet_keys(&puppet, "p Tab");
    for (size_t i = 0; i < COUNT_OF(costs); i++) {
        assert_float_equal(band_share(&puppet) * 2.4 * 72, costs[i], 0.08 * costs[i]);
        puppet_keys(&puppet, "j");
    }
    puppet_end(&puppet);
}

TEST(a_click_on_a_rail_selects_its_item_even_if_that_is_not_yet_made)
{
    struct puppet puppet;
    puppet_start(&puppet, PIPELINE, 80, 24);
    puppet_keys(&puppet, "Click:21,5");
    assert_int_equal(times_shown(&puppet, "step 3/10"), 1);
    assert_int_equal(times_shown(&puppet, "│»unpack 600MB"), 1);
    puppet_end(&puppet);
}

TEST(the_costliest_wait_is_found_within_its_kind)
{
    struct puppet puppet;
    puppet_start(&puppet, "late-stores.dot", 80, 24);
    puppet_keys(&puppet, "p :costliest Enter");
    const struct session *session = puppet.app.session;
    const struct selection *selection = &((struct walk *)app_state(&puppet.app))->selection;
    assert_int_equal(selection->what, SELECTED_ITEM);
    for (size_t item = 0; item < session->graph->items[session->model].count; item++)
        assert_true(schedule_item_cost(&session->schedule, session->model, item) <=
                    schedule_item_cost(&session->schedule, session->model, selection->index));
    puppet_end(&puppet);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        PUPPET_TEST(an_item_marks_its_producer_and_readers_in_the_graph_the_schedule_and_ready),
        PUPPET_TEST(a_ready_task_marks_what_it_would_free_and_make),
        PUPPET_TEST(the_area_of_the_band_is_the_cost_of_the_item),
        PUPPET_TEST(a_click_on_a_rail_selects_its_item_even_if_that_is_not_yet_made),
        PUPPET_TEST(the_costliest_wait_is_found_within_its_kind),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
