#include "support/stored_screen.h"

#include "support/program.h"
#include "support/puppet.h"
#include "support/test.h"

#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define RULE "~~~ styles ~~~\n"

static char style_letter(enum style style)
{
    static const char letters[STYLE_COUNT] = {
        [STYLE_PLAIN] = ' ',  [STYLE_STRONG] = 'S',   [STYLE_DIM] = '.',     [STYLE_FRAME] = '-',
        [STYLE_FUTURE] = 'f', [STYLE_DONE] = 'd',     [STYLE_RUNNING] = 'R', [STYLE_READY] = 'r',
        [STYLE_CUT] = 'c',    [STYLE_GOOD] = 'g',     [STYLE_BAD] = 'b',     [STYLE_KEY] = 'k',
        [STYLE_BAR] = '=',    [STYLE_SELECTED] = '#', [STYLE_CURRENT] = '@', [STYLE_MARKED] = 'm'};
    if (style >= STYLE_LAYER && style < STYLE_LAYER + 6)
        return (char)('1' + style - STYLE_LAYER);
    if (!letters[style])
        FAIL_TEST("style %d needs a letter in %s", (int)style, __FILE__);
    return letters[style];
}

static void add_cell(struct text *text, const struct cell *cell, bool as_style)
{
    if (as_style)
        text_printf(text, "%c", style_letter(cell->style));
    if (!as_style && cell->code)
        text_add_code_point(text, cell->code);
    for (size_t i = 0; !as_style && i < MOST_ACCENTS && cell->accents[i]; i++)
        text_add_code_point(text, cell->accents[i]);
}

static void add_rows(struct text *text, const struct canvas *canvas, bool as_styles)
{
    for (int y = 0; y < canvas->height; y++) {
        for (int x = 0; x < canvas->width; x++)
            add_cell(text, &canvas->cells[y * canvas->width + x], as_styles);
        while (text->length > 0 && text->data[text->length - 1] == ' ')
            text->length--;
        text_add(text, "\n");
    }
}

static void add_row(struct text *report, const char *label, const char *row)
{
    text_printf(report, "%s |%.*s\n", label, (int)strcspn(row, "\n"), *row ? row : "(no row)");
}

bool screens_agree(const char *stored, const char *drawn, struct text *report)
{
    if (strcmp(stored, drawn) == 0)
        return true;
    size_t at = 0;
    size_t row_start = 0;
    size_t row = 1;
    bool in_styles = false;
    for (; stored[at] == drawn[at]; at++) {
        if (stored[at] != '\n')
            continue;
        const bool rule = strncmp(stored + row_start, RULE, strlen(RULE)) == 0;
        in_styles |= rule;
        row = rule ? 1 : row + 1;
        row_start = at + 1;
    }
    /* Back to the start of the character, and then past the blanks that a shorter row leaves out.
     */
    while (at > row_start && (stored[at] & 0xC0) == 0x80)
        at--;
    struct text same = {0};
    text_add_bytes(&same, stored + row_start, at - row_start);
    int column = text_width(text_string(&same));
    text_free(&same);
    if (stored[at] == '\n' || drawn[at] == '\n')
        column += (int)(strspn(stored + at, " ") + strspn(drawn + at, " "));
    text_printf(report, "the %s first differ in row %zu, column %d:\n",
                in_styles ? "styles" : "characters", row, column + 1);
    add_row(report, "stored", stored + row_start);
    add_row(report, " drawn", drawn + row_start);
    text_printf(report, "        %*s^\n", column, "");
    return false;
}

/* Valid until the next call. */
static const char *path_of(const char *name)
{
    static char path[4096];
    snprintf(path, sizeof path, "%s/tests/tui/screens/%s.screen", getenv("SOURCE_DIR"), name);
    return path;
}

static const char *read_stored(const char *name)
{
    if (access(path_of(name), F_OK) != 0)
        FAIL_TEST("%s is not stored yet: run `make screens`", name);
    return read_file(path_of(name));
}

static void add_characters(struct text *rows, const char *screen)
{
    const char *rule = strstr(screen, RULE);
    REQUIRE(rule);
    text_add_bytes(rows, screen, (size_t)(rule - screen));
}

void stored_screen_rows(const char *name, struct text *rows)
{
    add_characters(rows, read_stored(name));
}

static void store(const char *name, const char *drawn)
{
    char *folder = alloc_string(path_of(name));
    *strrchr(folder, '/') = '\0';
    mkdir(folder, 0777);
    free(folder);
    write_file(path_of(name), drawn);
}

static void draw(const struct stored_screen *screen, struct text *drawn)
{
    int width = 80;
    int height = 24;
    const char *ending = strrchr(screen->name, '-');
    char *cross = NULL;
    const long columns = ending ? strtol(ending + 1, &cross, 10) : 0;
    if (columns > 0 && *cross == 'x') {
        width = (int)columns;
        height = (int)strtol(cross + 1, NULL, 10);
    }
    if (screen->setup)
        expect_status(0, screen->setup);
    struct puppet puppet;
    puppet_start(&puppet, screen->arguments, width, height);
    puppet_keys(&puppet, screen->keys);
    add_rows(drawn, &puppet.app.canvas, false);
    text_add(drawn, RULE);
    add_rows(drawn, &puppet.app.canvas, true);
    puppet_end(&puppet);
}

static void check(void **state)
{
    const struct stored_screen *screen = *state;
    struct text drawn = {0};
    struct text report = {0};
    draw(screen, &drawn);
    const char *renew = getenv("RENEW_SCREENS");
    if (renew && *renew)
        store(screen->name, drawn.data);
    const bool agree = screens_agree(read_stored(screen->name), drawn.data, &report);
    if (!agree) {
        add_characters(&report, drawn.data);
        fprintf(stderr, "%s: %s", screen->name, report.data);
    }
    text_free(&drawn);
    text_free(&report);
    if (!agree)
        FAIL_TEST("%s has changed. If that is meant, run `make screens`.", screen->name);
}

int stored_screens_run(const struct stored_screen *screens, size_t count)
{
    struct CMUnitTest *tests = NEW(struct CMUnitTest, count);
    for (size_t i = 0; i < count; i++)
        tests[i] = (struct CMUnitTest){screens[i].name, check, scratch_enter, puppet_leave,
                                       (void *)&screens[i]};
    const int failures = _cmocka_run_group_tests("screens", tests, count, NULL, NULL);
    free(tests);
    return failures == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
