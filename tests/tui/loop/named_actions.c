/* The list behind : and the help behind ?, and the tables that both are made from. */
#include "support/program.h"
#include "support/puppet.h"
#include "support/test.h"
#include "tui/loop/controller.h"
#include "tui/loop/key_table.h"
#include "tui/loop/views.h"

#include <string.h>

static struct puppet puppet;

static void type(const char *line)
{
    puppet_keys(&puppet, ":");
    for (; *line; line++)
        controller_press(&puppet.app, (struct press){.key = *line});
    puppet_keys(&puppet, "End Home");
}

static void run(const char *line)
{
    type(line);
    puppet_keys(&puppet, "Enter");
}

static const char *screen(void)
{
    static struct text text;
    const struct canvas *canvas = &puppet.app.canvas;
    text_clear(&text);
    for (int i = 0; i < canvas->width * canvas->height; i++) {
        text_add_code_point(&text, canvas->cells[i].code);
        text_add(&text, (i + 1) % canvas->width ? "" : "\n");
    }
    return text.data;
}

TEST(plain_words_put_the_right_action_first)
{
    static const char *const cases[][2] = {
        {"add a chain", "add-chain"},
        {"export a page", "export-page"},
        {"export page", "export-page"},
        {"html", "export-page"},
        {"save", "write"},
        {"save the graph", "write-graph"},
        {"write graph", "write-graph"},
        {"write the graph", "write-graph"},
        {"remove task", "delete-task"},
        {"Remove an edge", "delete-edge"},
        {"new task", "add-task"},
        {"load an order", "read-order"},
        {"change the size of this task", "size"},
        {"change algorithm", "algorithm"},
        {"exercises", "practice"},
        {"search", "find"},
        {"go to the peak", "peak"},
        {"move task earlier", "earlier"},
        {"gloss", "glossary"},
        {"undo", "undo"},
        {"q", "quit"},
    };
    puppet_start(&puppet, "three-chains.dot", 80, 24);
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        type(cases[i][0]);
        assert_contains(screen(), phrase_of("▶ %s ", cases[i][1]).text);
        assert_null(strstr(screen(), "Enter runs:"));
        puppet_keys(&puppet, "Esc");
    }
    puppet_end(&puppet);
}

TEST(an_argument_follows_the_name)
{
    puppet_start(&puppet, "three-chains.dot", 80, 24);
    const struct session *session = puppet.app.session;
    run("find b2");
    assert_string_equal(graph_label(session->graph, session_task(session)), "b2");
    run("time 23");
    assert_true(session->graph->time[session_task(session)] == 23);
    run("algorithm sweep");
    assert_string_equal(session->origin.algorithm->name, "sweep");
    run("export-table my profile.csv");
    expect_status(0, "grep -q b2 'my profile.csv'");
    run("size many");
    assert_contains(screen(), "No change");
    run("delete-task a1");
    assert_contains(screen(), "No action fits");
    puppet_keys(&puppet, "Esc");
    type("add-ch");
    puppet_keys(&puppet, "Tab 4 Enter");
    assert_int_equal(session->graph->task_count, 13);
    assert_null(puppet.app.dialog);
    puppet_end(&puppet);
}

TEST(a_bare_number_or_range_goes_there)
{
    puppet_start(&puppet, "three-chains.dot", 80, 24);
    run("7");
    assert_int_equal(puppet.app.session->step, 6);
    run(" 2 - 5");
    assert_int_equal(puppet.app.range.first, 1);
    assert_int_equal(puppet.app.range.end, 5);
    run("10");
    assert_contains(screen(), "steps go from 1 to 9");
    puppet_end(&puppet);
}

TEST(an_action_that_does_not_apply_is_not_listed_and_says_why_if_asked_for)
{
    puppet_start(&puppet, "three-chains.dot", 80, 100);
    type("");
    assert_contains(screen(), "add-chain");
    assert_null(strstr(screen(), "add-job"));
    puppet_keys(&puppet, "Esc");
    run("add-job");
    assert_contains(screen(), "That belongs to Jobs: press 5 first.");
    run("jobs");
    type("");
    assert_contains(screen(), "add-job");
    assert_null(strstr(screen(), "add-chain"));
    puppet_keys(&puppet, "Esc");
    run("add-chain 3");
    assert_contains(screen(), "That acts on one graph's order");
    assert_int_equal(puppet.app.session->graph->task_count, 9);
    puppet_end(&puppet);
}

TEST(a_dialog_lists_its_own_actions)
{
    puppet_start(&puppet, "practice order", 80, 24);
    run("hint");
    assert_contains(screen(), "Hint: ");
    type("chain");
    assert_contains(screen(), "▶ up ");
    assert_null(strstr(screen(), "add-chain"));
    puppet_end(&puppet);
}

TEST(the_help_of_every_view_fits_one_screen)
{
    static const char *const graphs[] = {"three-chains.dot", "--ascii pumpkin-wla.dot",
                                         "series-parallel.dot"};
    for (size_t i = 0; i < COUNT_OF(graphs); i++) {
        puppet_start(&puppet, graphs[i], 80, 24);
        for (size_t view = 0; view < VIEW_COUNT; view++) {
            puppet_keys(&puppet, phrase_of("%zu ?", view + 1).text);
            char *top = alloc_string(screen());
            puppet_keys(&puppet, "End");
            assert_string_equal(screen(), top);
            assert_contains(top, view == VIEW_JOBS ? "jobs" : "undo");
            assert_contains(top, "export");
            assert_contains(top, "practice");
            assert_contains(top, ": every action");
            assert_contains(top, "glossary");
            free(top);
            puppet_keys(&puppet, "Esc");
        }
        puppet_end(&puppet);
    }
}

static void check_table(const struct action_table *table)
{
    const struct action *row;
    for (size_t i = 0; (row = action_at(table, i)); i++) {
        if (!row->name != !row->help)
            FAIL_TEST("%s: a row has both a name and words, or neither",
                      row->name ? row->name : row->help);
        if (row->name && (text_width(row->help) > 48 || strlen(row->name) > 14 ||
                          row->name[strspn(row->name, "abcdefghijklmnopqrstuvwxyz-")]))
            FAIL_TEST("%s does not fit the list of actions", row->name);
    }
}

TEST(every_row_fits_the_list)
{
    check_table(&view_actions);
    for (size_t view = 0; view < VIEW_COUNT; view++)
        check_table(&views[view]->keys);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(plain_words_put_the_right_action_first),
        cmocka_unit_test(an_argument_follows_the_name),
        cmocka_unit_test(a_bare_number_or_range_goes_there),
        cmocka_unit_test(an_action_that_does_not_apply_is_not_listed_and_says_why_if_asked_for),
        cmocka_unit_test(a_dialog_lists_its_own_actions),
        cmocka_unit_test(the_help_of_every_view_fits_one_screen),
        cmocka_unit_test(every_row_fits_the_list),
    };
    return cmocka_run_group_tests(tests, scratch_enter, puppet_leave);
}
