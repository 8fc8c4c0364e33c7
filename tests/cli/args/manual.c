/* Holds the manual, the help and the completion to the program's tables. */
#include "algo/registry/algorithms.h"
#include "algo/registry/bounds.h"
#include "base/words.h"
#include "cli/args/commands.h"
#include "cli/args/options.h"
#include "graph/generate.h"
#include "study/experiment/catalogue.h"
#include "support/program.h"
#include "support/test.h"
#include "tui/loop/key_table.h"
#include "tui/loop/views.h"

#include <string.h>

static const char *manual(void)
{
    return expect_status(0, "cat \"$SOURCE_DIR/man/cutwalk.1\"").out;
}

/* Whether the word stands in the text after `before`, and ends there. */
static bool names(const char *text, const char *before, const char *word)
{
    struct text wanted = {0};
    text_printf(&wanted, "%s%s", before, word);
    const char *at = strstr(text, wanted.data);
    while (at && at[wanted.length] != ' ' && at[wanted.length] != '\n')
        at = strstr(at + 1, wanted.data);
    text_free(&wanted);
    return at != NULL;
}

static void assert_names(const char *text, const char *before, const char *word)
{
    if (!names(text, before, word))
        FAIL_TEST("`%s%s` is missing", before, word);
}

/* What bash offers for the last of these words, each after a line end. */
static const char *completions(const char *words)
{
    const struct run run = run_shell(
        "bash -c '. \"$SOURCE_DIR/src/cli/completion.bash\"; COMP_WORDS=(\"$CUTWALK\" \"$@\"); "
        "COMP_CWORD=$#; _cutwalk \"$CUTWALK\" \"${COMP_WORDS[-1]}\" \"${COMP_WORDS[-2]}\"; "
        "printf \"\\n%%s\" \"${COMPREPLY[@]}\"; echo' bash %s",
        words);
    assert_string_equal(run.err, "");
    return run.out;
}

TEST(the_manual_has_every_command_and_option)
{
    const char *page = manual();
    for (size_t i = 0; i < command_count; i++)
        if (commands[i]->name)
            assert_names(page, "\n.Ss ", commands[i]->name);
    for (size_t i = 0; i < option_count; i++) {
        const char letter[] = {option_table[i].letter, '\0'};
        struct text before = {0};
        text_printf(&before, *letter ? "\n.It Fl %s , Fl -" : "\n.It Fl -%s", letter);
        assert_names(page, before.data, option_table[i].name);
        text_free(&before);
    }
}

TEST(the_manual_has_no_option_that_the_program_lacks)
{
    size_t seen = 0;
    for (const char *at = manual(); (at = strstr(at, "Fl -")); seen++) {
        at += strlen("Fl -");
        const size_t length = strcspn(at, " \n");
        if (length > 0 && !option_named(at, length))
            FAIL_TEST("there is no option --%.*s", (int)length, at);
    }
    assert_true(seen >= option_count);
}

/* Adds the text under a heading of the second level, or nothing if there is no such heading. */
static void add_subsection(struct text *text, const char *page, const char *title, size_t length)
{
    struct text heading = {0};
    text_printf(&heading, "\n.Ss %.*s\n", (int)length, title);
    const char *start = strstr(page, heading.data);
    text_free(&heading);
    if (!start)
        return;
    const char *end = start + 1;
    while (*end && !starts_with(end, "\n.Ss ") && !starts_with(end, "\n.Sh "))
        end++;
    text_add_bytes(text, start, (size_t)(end - start));
}

/* A command's sentence "It takes ...", the entries of its own options, and those of the groups of
 * options that the sentence names. What the entries say is left out. */
static struct text options_listed(const char *page, const char *title)
{
    struct text all = {0};
    add_subsection(&all, page, title, strlen(title));
    const char *sentence = strstr(text_string(&all), "\nIt takes\n");
    if (!sentence)
        FAIL_TEST("the manual does not say what options `%s` takes", title);
    const char *own = strstr(sentence, "\n.Bl");
    struct text listed = {0};
    text_add_bytes(&listed, sentence, own ? (size_t)(own - sentence) : strlen(sentence));
    struct text entries = {0};
    text_add(&entries, own ? own : "");
    for (const char *at = listed.data; (at = strstr(at, "\n.Sx "));) {
        at += strlen("\n.Sx ");
        add_subsection(&entries, page, at, strcspn(at, " \n"));
    }
    for (const char *at = text_string(&entries); (at = strstr(at, "\n.It Fl ")); at++)
        text_add_bytes(&listed, at, 1 + strcspn(at + 1, "\n"));
    text_add(&listed, "\n");
    text_free(&entries);
    text_free(&all);
    return listed;
}

static bool means_another_option(const struct command *command, const struct option *option)
{
    for (size_t i = 0; i < option_count; i++)
        if (&option_table[i] != option && option_table[i].letter == option->letter &&
            command_takes(command, option_table[i].name))
            return true;
    return false;
}

TEST(each_command_lists_the_options_that_it_takes_and_no_others)
{
    const char *page = manual();
    for (size_t i = 0; i < command_count; i++) {
        const char *title = commands[i]->name ? commands[i]->name : "Without a command";
        struct text listed = options_listed(page, title);
        for (size_t j = 0; j < option_count; j++) {
            const char *name = option_table[j].name;
            const char letter[] = {option_table[j].letter, '\0'};
            const bool lettered = *letter && names(listed.data, "Fl ", letter) &&
                                  !means_another_option(commands[i], &option_table[j]);
            const bool found = lettered || names(listed.data, "Fl -", name);
            const bool everywhere = strcmp(name, "help") == 0 || strcmp(name, "version") == 0;
            if (!everywhere && found != command_takes(commands[i], name))
                FAIL_TEST("under `%s` the manual %s --%s", title, found ? "lists" : "lacks", name);
        }
        text_free(&listed);
    }
}

/* The keys that the manual's tables list, each between two line ends. */
static struct text keys_listed(const char *page)
{
    struct text keys = {0};
    text_add(&keys, "\n");
    for (const char *at = page; (at = strstr(at, "\n.It Ic "));) {
        for (at += strlen("\n.It Ic"); *at == ' '; at += strcspn(at, " \n")) {
            at += starts_with(at, " , ") ? 3 : 1;
            at += starts_with(at, "\\&") ? 2 : *at == '\\';
            text_printf(&keys, "%.*s\n", (int)strcspn(at, " \n"), at);
        }
    }
    return keys;
}

/* An action is in the manual by its first key, or else as :name. */
static void check_actions(const char *page, const char *listed, const struct action_table *table)
{
    const struct action *row;
    for (size_t index = 0; (row = action_at(table, index)); index++) {
        struct text key = {0};
        if (row->keys[0])
            key_spell(&key, row->keys[0], true);
        if (row->name && !names(listed, "\n", text_string(&key)) && !names(page, ":", row->name))
            FAIL_TEST("the manual lacks the action %s", row->name);
        text_free(&key);
    }
}

TEST(the_manual_has_the_actions_of_every_view)
{
    const char *page = expect_status(0, "cat \"$SOURCE_DIR/man/cutwalk-explorer.7\"").out;
    struct text listed = keys_listed(page);
    check_actions(page, listed.data, &view_actions);
    for (size_t view = 0; view < VIEW_COUNT; view++)
        check_actions(page, listed.data, &views[view]->keys);
    text_free(&listed);
}

TEST(the_longer_pages_have_every_algorithm_bound_generator_and_study)
{
    const char *page = expect_status(0, "cat \"$SOURCE_DIR/man/cutwalk-algorithms.7\"").out;
    for (size_t i = 0; i < algorithm_count; i++)
        assert_names(page, "\n.It Cm ", algorithms[i]->name);
    for (size_t i = 0; i < bound_method_count; i++)
        assert_names(page, "\n.It Cm ", bound_methods[i]->name);
    page = expect_status(0, "cat \"$SOURCE_DIR/man/cutwalk-studies.7\"").out;
    for (size_t i = 0; i < generator_count; i++)
        assert_names(page, "\n.It Cm ", generators[i].name);
    for (size_t i = 0; i < study_count; i++)
        assert_names(page, "\n.It Cm ", studies[i].name);
}

TEST(the_manual_has_every_key_of_the_json)
{
    write_file("g.dot", THREE_CHAINS_DOT);
    write_file("order", "s a1 b1 c1 c2 a2 b2 a3 c3");
    const struct run run = expect_status(
        0, "for command in 'schedule --explain' 'check --explain --order order' compare bound "
           "jobs; do "
           "cutwalk $command g.dot --json --time-limit 0.1; done | grep -o '\"[a-z_0-9]*\":' | "
           "tr -d '\":' | sort -u >keys && test -s keys && while read -r key; do "
           "grep -qw \"$key\" \"$SOURCE_DIR/man/cutwalk-json.5\" || echo \"$key\"; done <keys");
    assert_string_equal(run.out, "");
}

TEST(commands_list_only_real_options_and_every_option_has_a_command)
{
    for (size_t i = 0; i < command_count; i++) {
        for (const char *at = commands[i]->options; *at; at += strspn(at, " ")) {
            assert_non_null(option_named(at, strcspn(at, " ")));
            at += strcspn(at, " ");
        }
    }
    for (size_t i = 0; i < option_count; i++) {
        bool taken = false;
        for (size_t j = 0; j < command_count; j++)
            taken |= command_takes(commands[j], option_table[i].name);
        assert_true(taken);
        for (size_t j = 0; j < i; j++)
            for (size_t k = 0; k < command_count; k++)
                assert_false(option_table[i].letter &&
                             option_table[i].letter == option_table[j].letter &&
                             command_takes(commands[k], option_table[i].name) &&
                             command_takes(commands[k], option_table[j].name));
    }
}

TEST(help_fits_80_columns_and_the_version_has_a_number)
{
    for (size_t i = 0; i < command_count; i++) {
        const struct run run =
            run_shell("cutwalk %s -h", commands[i]->name ? commands[i]->name : "");
        assert_int_equal(run.status, 0);
        assert_contains(run.out, commands[i]->summary);
        for (const char *line = run.out; *line; line += strcspn(line, "\n") + 1)
            if (strcspn(line, "\n") > 80)
                FAIL_TEST("too long: %.80s", line);
    }
    expect_status(0, "cutwalk --version | grep -Eqx 'cutwalk [0-9]+(\\.[0-9]+)+'");
}

TEST(completion_offers_every_command_and_its_options)
{
    for (size_t i = 0; i < command_count; i++) {
        const char *name = commands[i]->name ? commands[i]->name : "";
        struct text words = {0};
        text_printf(&words, "%s --", name);
        const char *offered = completions(words.data);
        size_t lines = 0;
        for (const char *at = offered; (at = strstr(at, "\n--")); at++)
            lines++;
        for (size_t j = 0; j < option_count; j++) {
            if (command_takes(commands[i], option_table[j].name)) {
                assert_names(offered, "\n--", option_table[j].name);
                lines--;
            }
        }
        assert_int_equal(lines, 0);
        if (*name)
            assert_names(completions("''"), "\n", name);
        text_free(&words);
    }
}

TEST(completion_offers_the_values_of_options)
{
    const char *offered = completions("schedule -a ''");
    for (size_t i = 0; i < algorithm_count; i++)
        assert_names(offered, "\n", algorithms[i]->name);
    write_file("my order", "");
    assert_string_equal(completions("bound -a pa"), "\npairwise\n");
    assert_string_equal(completions("--model = w"), "\nwsc\nwla\n");
    assert_string_equal(completions("--direction r"), "\nreverse\n");
    assert_string_equal(completions("check --order my"), "\nmy order\n");
    assert_string_equal(completions("schedule --json my"), "\nmy order\n");
    assert_string_equal(completions("schedule --seed my"), "\n\n");
    assert_string_equal(completions("generate pum"), "\npumpkin\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_manual_has_every_command_and_option),
        cmocka_unit_test(the_manual_has_no_option_that_the_program_lacks),
        cmocka_unit_test(each_command_lists_the_options_that_it_takes_and_no_others),
        cmocka_unit_test(the_manual_has_the_actions_of_every_view),
        cmocka_unit_test(the_longer_pages_have_every_algorithm_bound_generator_and_study),
        cmocka_unit_test(the_manual_has_every_key_of_the_json),
        cmocka_unit_test(commands_list_only_real_options_and_every_option_has_a_command),
        cmocka_unit_test(help_fits_80_columns_and_the_version_has_a_number),
        cmocka_unit_test(completion_offers_every_command_and_its_options),
        cmocka_unit_test(completion_offers_the_values_of_options),
    };
    return cmocka_run_group_tests(tests, scratch_enter, scratch_leave);
}
