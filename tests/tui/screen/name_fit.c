#include "tui/screen/name_fit.h"
#include "support/runs.h"
#include "support/test.h"
#include "tui/screen/glyphs.h"

#include <locale.h>

static void assert_fits_as(const char *const *names, size_t which, int width, const char *expected)
{
    struct name_fitter fitter = {0};
    struct text fitted = {0};
    for (const char *const *name = names; *name; name++)
        fitter_learn(&fitter, *name);
    name_fit(&fitter, names[which], width, &fitted);
    assert_string_equal(fitted.data, expected);
    text_free(&fitted);
    fitter_free(&fitter);
}

TEST(a_name_keeps_its_telling_word_and_its_numbers)
{
    static const char *const calls[] = {"custom-call.57.wgrad_layer_0",
                                        "custom-call.41.dgrad_layer_0", NULL};
    assert_fits_as(calls, 0, 10, "wgrad 57,0");
    assert_fits_as(calls, 1, 28, calls[1]);
    static const char *const bounds[] = {"MatMul_output_ReduceMax 3", "MatMul_output_ReduceMin 3",
                                         NULL};
    assert_fits_as(bounds, 0, 9, "Mat…Max 3");
    assert_fits_as(bounds, 1, 9, "Mat…Min 3");
    static const char *const foreign[] = {"éléments_très_lourds", NULL};
    assert_fits_as(foreign, 0, 9, "élém…urds");
}

TEST(no_two_names_of_a_screen_read_alike_and_none_is_too_wide)
{
    const size_t on_screen = 40;
    struct text fitted = {0};
    for (enum poor_run run = 0; run < RUN_COUNT; run++) {
        struct graph *graph = run_graph(run, 1200);
        struct name_fitter fitter = {0};
        for (size_t task = 0; task < graph->task_count; task++)
            fitter_learn(&fitter, graph_label(graph, task));
        for (size_t first = 0; first + on_screen < graph->task_count; first += 7) {
            const int width = 3 + (int)(first % 23);
            struct string_set shown = {0};
            fitter_new_screen(&fitter);
            for (size_t i = 0; i < on_screen; i++) {
                name_fit(&fitter, graph_label(graph, first + i), width, &fitted);
                assert_in_range(text_width(fitted.data), 1, width);
                assert_int_equal(string_set_add(&shown, fitted.data), i);
            }
            string_set_free(&shown);
        }
        fitter_free(&fitter);
        graph_free(graph);
    }
    text_free(&fitted);
}

int main(void)
{
    setlocale(LC_CTYPE, "C.UTF-8");
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_name_keeps_its_telling_word_and_its_numbers),
        cmocka_unit_test(no_two_names_of_a_screen_read_alike_and_none_is_too_wide),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
