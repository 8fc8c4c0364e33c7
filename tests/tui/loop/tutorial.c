/* Follows man/cutwalk-tutorial.7 to the letter, in the real program. */
#include "base/alloc.h"
#include "base/text.h"
#include "base/words.h"
#include "support/screen.h"
#include "support/test.h"

#include <string.h>

/* Takes the next argument off a line of mdoc, without its quotes and escapes. False at the end of
 * the line, and at punctuation, which is not an argument. */
static bool next_argument(const char **line, struct text *argument)
{
    static const char *const escapes[][2] = {
        {"\\&", ""}, {"\\(mu", "×"}, {"\\(->", "→"}, {"\\(mi", "−"}};
    const char *at = *line + strspn(*line, " ");
    const bool quoted = *at == '"';
    if (!quoted && strchr("\n.,:", *at))
        return false;
    text_clear(argument);
    for (at += quoted; !strchr(quoted ? "\"" : " \n", *at);) {
        size_t escape = 0;
        while (escape < COUNT_OF(escapes) && !starts_with(at, escapes[escape][0]))
            escape++;
        if (escape < COUNT_OF(escapes)) {
            text_add(argument, escapes[escape][1]);
            at += strlen(escapes[escape][0]);
        } else {
            text_add_bytes(argument, at++, 1);
        }
    }
    *line = at + quoted;
    return true;
}

static void press(const char *key)
{
    screen_keys(word_is(key, "Esc") ? "Escape" : word_is(key, "Ctrl-U") ? "C-u" : key);
}

static void run(const char *line, bool first)
{
    struct text command = {0};
    text_add_bytes(&command, line, strcspn(line, "\n"));
    if (first) {
        screen_start(80, 24, command.data);
    } else {
        screen_expect("exit 0");
        text_add(&command, "\n");
        screen_type(command.data);
    }
    text_free(&command);
}

TEST(the_keys_of_the_tutorial_bring_the_screens_that_it_quotes)
{
    char *page = alloc_string(screen_shell("cat \"$SOURCE_DIR/man/cutwalk-tutorial.7\""));
    struct text argument = {0};
    size_t commands = 0;
    size_t quotes = 0;
    for (const char *line = page; (line = strstr(line, "\n.")); line++) {
        const char *rest = line + strlen("\n.Xx ");
        if (starts_with(line, "\n.Dl "))
            run(rest, commands++ == 0);
        while (starts_with(line, "\n.Ic ") && next_argument(&rest, &argument))
            press(argument.data);
        if (starts_with(line, "\n.Cm ") && next_argument(&rest, &argument))
            screen_type(argument.data);
        if (starts_with(line, "\n.Ql ") && next_argument(&rest, &argument)) {
            screen_expect(argument.data);
            quotes++;
        }
    }
    assert_true(commands >= 2 && quotes >= 30);
    text_free(&argument);
    free(page);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SCREEN_TEST(the_keys_of_the_tutorial_bring_the_screens_that_it_quotes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
