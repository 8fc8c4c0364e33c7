#include "support/program.h"

#include "io/file/input.h"
#include "support/test.h"

#include <stdio.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

static struct text folder;
static struct text out;
static struct text err;
static struct text last_file;

int scratch_enter(void **state)
{
    (void)state;
    if (!getenv("CUTWALK") || !getenv("SOURCE_DIR")) {
        fputs("CUTWALK and SOURCE_DIR are not set: run this through make check\n", stderr);
        return -1;
    }
    const char *parent = getenv("TMPDIR");
    text_printf(&folder, "%s/cutwalk-test-XXXXXX", parent && *parent ? parent : "/tmp");
    const bool made = mkdtemp(folder.data) && setenv("SCRATCH", folder.data, 1) == 0;
    return made ? chdir(folder.data) : -1;
}

int scratch_leave(void **state)
{
    (void)state;
    text_free(&folder);
    text_free(&out);
    text_free(&err);
    text_free(&last_file);
    return chdir("/") == 0 ? system("rm -rf \"$SCRATCH\"") : -1;
}

static const char *read_into(struct text *text, const char *path)
{
    struct error error;
    text_clear(text);
    if (!input_read(path, (struct read_watcher){0}, text, &error))
        FAIL_TEST("%s: %s", path, error.message);
    return text->data;
}

struct run run_shell(const char *format, ...)
{
    struct text line = {0};
    text_add(&line, "exec </dev/null >\"$SCRATCH/.out\" 2>\"$SCRATCH/.err\"\n"
                    "cutwalk() { \"$CUTWALK\" \"$@\"; }\n");
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&line, format, arguments);
    va_end(arguments);
    const int status = system(line.data);
    text_free(&line);
    const struct run run = {WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status),
                            read_into(&out, ".out"), read_into(&err, ".err")};
    /* A sanitizer's exit status is 1, like that of bad input. */
    assert_lacks(run.err, "Sanitizer");
    assert_lacks(run.err, "runtime error");
    return run;
}

struct run expect_status(int status, const char *line)
{
    const struct run run = run_shell("%s", line);
    if (run.status != status)
        FAIL_TEST("`%s` ended with %d, not %d:\n%s", line, run.status, status, run.err);
    return run;
}

void write_file(const char *path, const char *contents)
{
    FILE *file = fopen(path, "w");
    REQUIRE(file);
    fputs(contents, file);
    assert_int_equal(fclose(file), 0);
}

const char *read_file(const char *path)
{
    return read_into(&last_file, path);
}

void expect_part(const char *text, const char *part, bool present, const char *file, int line)
{
    if ((strstr(text, part) != NULL) != present)
        FAIL_TEST("%s:%d: \"%s\" is %s:\n%.900s", file, line, part, present ? "not in" : "in",
                  text);
}
