#include "io/plot/box_plot.h"
#include "io/plot/plot.h"
#include "io/text/csv.h"
#include "io/write/profile_export.h"
#include "support/graphs.h"
#include "support/test.h"

#include <string.h>

static char *written;
static size_t written_length;

static FILE *capture(void)
{
    free(written);
    return open_memstream(&written, &written_length);
}

static void assert_has(const char *text, const char *words)
{
    if (!strstr(text, words))
        FAIL_TEST("`%s` is not in:\n%s", words, text);
}

static void export_svg(const struct graph *graph, const size_t *order, struct profile_figure figure)
{
    struct schedule schedule;
    schedule_init(&schedule, graph, order);
    figure.timeline = timeline_of(&schedule, MODEL_WSC);
    figure.algorithm = "file";
    FILE *out = capture();
    profile_write_svg(out, &figure);
    fclose(out);
    schedule_free(&schedule);
}

TEST(csv_quotes_what_it_must_and_defuses_formulas)
{
    static const char *const fields[] = {"plain", "a,b", "say \"x\"", "two\nlines", "=1+1", "+x",
                                         "-x",    "@x",  " =x",       "=a,b",       "a=b",  ""};
    struct csv csv = {.out = capture()};
    for (size_t i = 0; i < COUNT_OF(fields); i++)
        csv_text(&csv, fields[i]);
    csv_end_row(&csv);
    csv_number(&csv, -3);
    csv_number(&csv, NAN);
    csv_number(&csv, 0.1);
    csv_end_row(&csv);
    fclose(csv.out);
    assert_string_equal(written, "plain,\"a,b\",\"say \"\"x\"\"\",two\\x0alines,'=1+1,'+x,'-x,'@x,"
                                 "\"' =x\",\"'=a,b\",a=b,\n-3,,0.1\n");
}

TEST(a_profile_table_has_a_row_for_each_step)
{
    struct graph *graph = graph_of("a:2:8 @b:1:3 c:4:0 a>@b @b>c");
    struct schedule schedule;
    schedule_init(&schedule, graph, graph->topological);
    FILE *out = capture();
    profile_write_csv(out, &(struct profile_figure){.timeline = timeline_of(&schedule, MODEL_WSC)});
    fclose(out);
    assert_string_equal(written, "step,task,start,time,memory,rise,cost_so_far\n"
                                 "1,a,0,2,8,8,16\n2,'@b,2,1,3,-5,19\n3,c,3,4,0,-3,19\n");
    schedule_free(&schedule);
    graph_free(graph);
}

TEST(a_profile_plot_names_its_peak_average_phase_end_and_step)
{
    struct graph *graph = graph_of(THREE_CHAINS);
    size_t *order = order_of(graph, THREE_CHAINS_ORDER);

    export_svg(graph, order, (struct profile_figure){.title = "t", .split_point = 4, .step = 3});
    assert_has(written, "WSC 111");
    assert_has(written, ">peak 11 at step 5<");
    assert_has(written, ">average 4.44<");
    assert_has(written, ">phase 1 ends after step 5<");
    assert_has(written, ">step 4 holds 9<");
    free(order);
    graph_free(graph);
}

TEST(any_bytes_in_a_title_make_valid_xml)
{
    FILE *out = capture();
    svg_begin(out, "<b>&\x1b\xff\xef\xbf\xbf\xc3\xa9", "");
    fclose(out);
    assert_has(written, "<title>&lt;b&gt;&amp;\\x1b\\xff&#65533;\xc3\xa9</title>");
}

TEST(degenerate_profiles_have_finite_coordinates)
{
    static const char *const graphs[] = {"a:0:0", "a:0:5 b:0:0 a>b", "a:1e-300:1e-320 b:0:0 a>b",
                                         "a:1e150:1e149 b:1e-12:0 a>b"};
    for (size_t i = 0; i < COUNT_OF(graphs); i++) {
        struct graph *graph = graph_of(graphs[i]);
        export_svg(graph, graph->topological,
                   (struct profile_figure){.title = "t", .split_point = NONE, .step = 0});
        assert_null(strstr(written, "nan"));
        assert_null(strstr(written, "inf"));
        assert_has(written, "</svg>");
        graph_free(graph);
    }
}

TEST(a_spike_of_no_length_shows_among_a_million_steps_in_a_small_file)
{
    const struct plot plot = {capture(), {0, 0, 1000, 100}, {.high = 1e6}, {.high = 100}};
    struct pen pen = pen_begin(&plot, 0);
    for (size_t step = 0; step < 1000000; step++) {
        if (step == 500500)
            pen_step(&pen, (double)step, 93);
        pen_step(&pen, (double)step, (double)(10 + step % 2));
    }
    pen_end(&pen, 1e6, ink_average);
    fclose(plot.out);
    const char *spike = strstr(written, " 7.0 L");
    REQUIRE(spike);
    while (*spike != 'L')
        spike--;
    assert_true(fabs(strtod(spike + 1, NULL) - 500.5) <= 1);
    assert_true(written_length < 100000);
}

TEST(a_scale_has_every_round_tick_within_it)
{
    struct random random = {1};
    for (int round = 0; round < 2000; round++) {
        const double size = pow(10, 24 * random_unit(&random) - 12);
        const double low = round % 2 ? -size * random_unit(&random) : 0;
        struct scale scale = {0};
        scale_span(&scale, low, size, 8);
        assert_in_range(scale.ticks, 3, 9);
        const double first = scale_tick(&scale, 0);
        const double last = scale_tick(&scale, scale.ticks - 1);
        assert_true(first >= low && first - scale.spacing < low);
        assert_true(last <= size && last + scale.spacing > size);
        const double lead = scale.spacing / pow(10, floor(log10(scale.spacing) + 1e-9));
        assert_true(fabs(lead - 1) < 1e-9 || fabs(lead - 2) < 1e-9 || fabs(lead - 5) < 1e-9);
    }
}

TEST(whiskers_stop_at_the_last_value_within_one_and_a_half_boxes)
{
    const double values[] = {100, 4, 1, 3, 2, 5, 6, 7, 12, -20};
    struct quartiles box = quartiles_of(values, COUNT_OF(values));
    assert_same(box.lower, 2.25);
    assert_same(box.median, 4.5);
    assert_same(box.upper, 6.75);
    assert_same(box.low_whisker, 1);
    assert_same(box.high_whisker, 12);
    assert_same(box.mean, 12);
    assert_true(quartiles_is_outlier(&box, -20) && !quartiles_is_outlier(&box, 12));
    quartiles_free(&box);
}

TEST(a_box_in_a_terminal_stands_under_its_scale)
{
    const double values[] = {0.1, 0.2, 0.2, 0.26, 0.3, 0.3, 0.6};
    struct box_figure figure = {.title = "Title",
                                .group_count = 1,
                                .series_names = {"one"},
                                .panels = {{.series_count = 1, .boxes = NEW(struct quartiles, 1)}},
                                .panel_count = 1};
    figure.panels[0].boxes[0] = quartiles_of(values, COUNT_OF(values));
    struct text text = {0};
    box_figure_add_text(&text, &figure, 61, true);
    assert_has(text.data, "                             0%  10%  20%  30%  40%  50% 60%\n"
                          "     median    mean     max  +----+----+----+----+----+----+\n"
                          "one    +26%    +28%    +60%  :    |----===#==              o\n");
    text_clear(&text);
    box_figure_add_text(&text, &figure, 61, false);
    assert_has(text.data, "╎    ├────▒▒▒█▒▒              ·\n");
    text_free(&text);
    box_figure_free(&figure);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(csv_quotes_what_it_must_and_defuses_formulas),
        cmocka_unit_test(a_profile_table_has_a_row_for_each_step),
        cmocka_unit_test(a_profile_plot_names_its_peak_average_phase_end_and_step),
        cmocka_unit_test(any_bytes_in_a_title_make_valid_xml),
        cmocka_unit_test(degenerate_profiles_have_finite_coordinates),
        cmocka_unit_test(a_spike_of_no_length_shows_among_a_million_steps_in_a_small_file),
        cmocka_unit_test(a_scale_has_every_round_tick_within_it),
        cmocka_unit_test(whiskers_stop_at_the_last_value_within_one_and_a_half_boxes),
        cmocka_unit_test(a_box_in_a_terminal_stands_under_its_scale),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
