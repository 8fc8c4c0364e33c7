/* The explorer and the commands on runs with long names and many tasks of each kind. */
#include "explore/walk/find.h"
#include "explore/walk/frontier.h"
#include "support/bench.h"
#include "support/graphs.h"
#include "support/program.h"
#include "support/puppet.h"
#include "support/runs.h"
#include "support/test.h"

#include <string.h>

static void start_on(struct puppet *puppet, enum poor_run run, size_t tasks, int width, int height)
{
    struct graph *graph = run_graph(run, tasks);
    bench_write(graph, "run.dot");
    graph_free(graph);
    puppet_start(puppet, "run.dot -a file --time-limit 0.05", width, height);
}

TEST(one_key_applies_a_rule_and_u_undoes_it)
{
    struct puppet puppet;
    start_on(&puppet, RUN_GRADIENTS, 80, 80, 24);
    const struct session *session = puppet.app.session;
    const double before = session_cost(session);
    puppet_keys(&puppet, "x 1");
    assert_null(puppet.app.dialog);
    assert_true(session_cost(session) < 0.8 * before);
    assert_contains(puppet.app.message.data,
                    app_cost(&puppet.app, before - session_cost(session)).text);
    puppet_keys(&puppet, "u");
    assert_true(session_shows(session, session->graph->topological));
    puppet_end(&puppet);
}

TEST(enter_goes_down_to_the_items_and_on_to_the_step)
{
    struct puppet puppet;
    start_on(&puppet, RUN_STORES, 80, 80, 24);
    const struct session *session = puppet.app.session;
    puppet_keys(&puppet, "x Enter Esc Enter");
    assert_non_null(puppet.app.dialog);
    puppet_keys(&puppet, "Enter");
    assert_contains(graph_label(session->graph, session_task(session)), "store-rain ");
    puppet_keys(&puppet, "x j Enter y");
    assert_contains(graph_label(session->graph, session_task(session)), "open-wind ");
    puppet_end(&puppet);
}

static void assert_finds(const struct schedule *schedule, const char *typed, const char *label)
{
    const size_t step = find_task(schedule, 0, typed, false);
    assert_string_equal(step == NONE ? "" : graph_label(schedule->graph, schedule->order[step]),
                        label);
}

TEST(a_search_matches_what_is_shown_word_by_word)
{
    struct graph *graph = run_graph(RUN_STORES, 200);
    struct schedule schedule;
    schedule_init(&schedule, graph, graph->topological);
    assert_finds(&schedule, "store-wind 12", "store-wind 12");
    assert_finds(&schedule, "store rain 2", "store-rain 2");
    assert_finds(&schedule, "sto…ratio 21", "store-ratio 21");
    assert_finds(&schedule, "17", "open-wind 17");
    assert_finds(&schedule, "divide 25", "");
    assert_finds(&schedule, graph_name(graph, 8), graph_label(graph, 8));
    schedule_free(&schedule);
    graph_free(graph);
}

TEST(the_folded_cut_has_the_counts_and_totals_of_its_items)
{
    struct random random = {1};
    for (enum poor_run run = 0; run < RUN_COUNT; run++) {
        struct session *session = session_new(run_graph(run, 100), run % MODEL_COUNT);
        const struct items *items = &session->graph->items[session->model];
        struct frontier frontier = {0};
        size_t *listed = NEW(size_t, items->count);
        for (size_t jump = 0; jump < 60; jump++) {
            session_go(session, random_below(&random, session->graph->task_count));
            frontier_update(&frontier, session, ITEM_BY_SIZE);
            size_t in_cut = 0;
            for (size_t i = 0; i < frontier.kind_count; i++) {
                const struct held_kind *held = &frontier.kinds[i];
                const size_t count =
                    frontier_cut_of_kind(&frontier, held->wait.kind, 0, items->count, listed);
                double size = 0;
                for (size_t k = 0; k < count; k++) {
                    assert_int_equal(kind_of_item(&session->kinds, items, listed[k]),
                                     held->wait.kind);
                    size += items->size[listed[k]];
                }
                assert_int_equal(held->count, count);
                assert_same(sum_value(held->size), size);
                in_cut += count;
            }
            assert_int_equal(in_cut, frontier.cut.count);
        }
        free(listed);
        frontier_free(&frontier);
        session_free(session);
    }
}

static bool is_filled(const struct cell *cell)
{
    return cell->style >= STYLE_LAYER || cell->style == STYLE_FUTURE;
}

/* A spike of one short step among 2,000 reaches the top row in every range that holds it. */
TEST(no_zoom_hides_a_peak)
{
    struct text dot = {0};
    text_add(&dot,
             "digraph { node [time=10, size=1]; spike_1 [time=0.001, size=500]\n"
             "tail_1 [time=0.001]; spike_1 -> tail_1; load_700 -> spike_1; tail_1 -> use_700\n");
    for (size_t i = 0; i < 1000; i++)
        text_printf(&dot, "load_%zu -> use_%zu -> load_%zu\n", i, i, i + 1);
    text_add(&dot, "}");
    write_file("spike.dot", dot.data);
    text_free(&dot);
    struct puppet puppet;
    puppet_start(&puppet, "spike.dot -a file --time-limit 0.05", 80, 24);
    puppet_keys(&puppet, "Shift-Tab z p");
    for (size_t zoom = 0; zoom < 24; zoom++) {
        const struct canvas *canvas = &puppet.app.canvas;
        size_t on_top = 0;
        for (int x = 0; x < canvas->width; x++)
            on_top += is_filled(&canvas->cells[2 * canvas->width + x]);
        assert_true(on_top > 0);
        puppet_keys(&puppet, zoom % 2 ? "t" : "+");
    }
    assert_int_equal(puppet.app.range.end - puppet.app.range.first, 4);
    puppet_keys(&puppet, ": 100-250 Enter");
    assert_true(puppet.app.range.first == 99 && puppet.app.range.end == 250);
    puppet_keys(&puppet, "G");
    assert_int_equal(puppet.app.range.end, puppet.app.session->graph->task_count);
    puppet_keys(&puppet, "- - - -");
    assert_int_equal(puppet.app.range.end, 0);
    puppet_end(&puppet);
}

TEST(every_screen_by_kind_takes_any_key_at_any_size)
{
    static const char *const keys[] = {
        "x", "L", "F", "Enter", "Enter", "Esc", "j", "j",   "k", "1", "u", "Tab", "v",
        "+", "-", "p", "G",     "s",     "m",   "z", "End", "l", "t", "E", "y",   "Click:9,9"};
    static const int sizes[][2] = {{80, 24}, {34, 11}, {50, 14}, {132, 50}, {64, 18}, {40, 30}};
    struct random random = {2};
    for (enum poor_run run = 0; run < RUN_COUNT; run++) {
        struct puppet puppet;
        start_on(&puppet, run, 40, sizes[run][0], sizes[run][1]);
        for (size_t i = 0; i < 150; i++) {
            puppet_keys(&puppet, keys[random_below(&random, COUNT_OF(keys))]);
            const struct session *session = puppet.app.session;
            assert_true(order_is_valid(session->graph, session->schedule.order));
        }
        puppet_end(&puppet);
    }
}

TEST(tables_have_short_names_and_files_keep_the_exact_ones)
{
    expect_status(0, "cp \"$SOURCE_DIR/samples/late-stores.dot\" run.dot");
    const struct run table = expect_status(0, "cutwalk schedule run.dot -a file | tee short.txt");
    assert_contains(table.out, "\"open-wind 3\"");
    assert_lacks(table.out, "('");
    assert_contains(expect_status(0, "cutwalk check run.dot --order short.txt").out, "is valid");
    assert_contains(expect_status(0, "cutwalk schedule run.dot -o exact.txt; cat exact.txt").out,
                    "('open-wind-");
    const struct run json = expect_status(0, "cutwalk check run.dot --explain --json");
    assert_contains(json.out, "\"kinds\": [{\"kind\": \"open-");
    assert_contains(json.out, "\"when\": \"early\"");
    assert_contains(expect_status(0, "cutwalk check run.dot --explain").out,
                    "as soon as they are ready");
    assert_contains(expect_status(0, "cutwalk export run.dot -o p.svg && cat p.svg").out,
                    ">open-rain<");
    assert_contains(
        expect_status(0, "cutwalk export run.dot -o p.dot && cutwalk schedule p.dot").out,
        "\"open-wind 3\"");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup_teardown(one_key_applies_a_rule_and_u_undoes_it, scratch_enter,
                                        puppet_leave),
        cmocka_unit_test_setup_teardown(enter_goes_down_to_the_items_and_on_to_the_step,
                                        scratch_enter, puppet_leave),
        cmocka_unit_test_setup_teardown(a_search_matches_what_is_shown_word_by_word, scratch_enter,
                                        puppet_leave),
        cmocka_unit_test_setup_teardown(the_folded_cut_has_the_counts_and_totals_of_its_items,
                                        scratch_enter, puppet_leave),
        cmocka_unit_test_setup_teardown(no_zoom_hides_a_peak, scratch_enter, puppet_leave),
        cmocka_unit_test_setup_teardown(every_screen_by_kind_takes_any_key_at_any_size,
                                        scratch_enter, puppet_leave),
        cmocka_unit_test_setup_teardown(tables_have_short_names_and_files_keep_the_exact_ones,
                                        scratch_enter, puppet_leave),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
