#include "support/program.h"

#include "io/file/input.h"
#include "support/test.h"

#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#define PATIENCE 90

#ifndef __linux__
extern char **environ;
#endif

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

/* A script's `&` leaves SIGINT ignored, and a shell cannot undo what it inherits. */
static pid_t start_shell(const char *line, FILE *output)
{
    sigset_t all;
    sigset_t none;
    sigfillset(&all);
    sigemptyset(&none);
    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setsigdefault(&attributes, &all);
    posix_spawnattr_setsigmask(&attributes, &none);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGDEF | POSIX_SPAWN_SETSIGMASK |
                                              POSIX_SPAWN_SETPGROUP);
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    if (output)
        posix_spawn_file_actions_adddup2(&actions, fileno(output), STDOUT_FILENO);
    char *const words[] = {"sh", "-c", (char *)line, NULL};
    pid_t shell;
    const int failure = posix_spawn(&shell, "/bin/sh", &actions, &attributes, words, environ);
    posix_spawn_file_actions_destroy(&actions);
    posix_spawnattr_destroy(&attributes);
    REQUIRE(failure == 0);
    return shell;
}

static void on_alarm(int number)
{
    (void)number; /* It only ends the wait. */
}

static bool ends_in_time(pid_t shell, int *status)
{
    const char *patience = getenv("TEST_PATIENCE");
    struct sigaction before;
    sigaction(SIGALRM, &(struct sigaction){.sa_handler = on_alarm}, &before);
    alarm(patience ? (unsigned)strtoul(patience, NULL, 10) : PATIENCE);
    const bool ended = waitpid(shell, status, 0) == shell;
    alarm(0);
    sigaction(SIGALRM, &before, NULL);
    if (!ended) {
        kill(-shell, SIGKILL);
        waitpid(shell, NULL, 0);
    }
    return ended;
}

int shell_run(const char *line, struct text *output)
{
    FILE *file = output ? tmpfile() : NULL;
    REQUIRE(file || !output);
    signal(SIGCHLD, SIG_DFL); /* While it is ignored, no status is kept. */
    int status;
    const bool ended = ends_in_time(start_shell(line, file), &status);
    if (file) {
        rewind(file);
        char chunk[4096];
        for (size_t count; (count = fread(chunk, 1, sizeof chunk, file)) > 0;)
            text_add_bytes(output, chunk, count);
        fclose(file);
    }
    if (!ended)
        FAIL_TEST("this did not end in time, which TEST_PATIENCE sets:\n%s", line);
    return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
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
    const int status = shell_run(line.data, NULL);
    text_free(&line);
    const struct run run = {status, read_into(&out, ".out"), read_into(&err, ".err")};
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
