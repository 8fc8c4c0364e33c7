/* Runs the real program, in a scratch folder that is the test's working directory. */
#ifndef CUTWALK_TESTS_PROGRAM_H
#define CUTWALK_TESTS_PROGRAM_H

#include "base/text.h"

/* A group's set-up and tear-down. They need CUTWALK and SOURCE_DIR, which `make check` sets. */
int scratch_enter(void **state);
int scratch_leave(void **state);

/* Runs a line with no signal ignored or blocked, and returns its status, or 128 + the signal that
 * ended it. Its standard output is added to `output`, unless that is NULL.
 *
 * After TEST_PATIENCE seconds (90 by default; 0: never) all that it has started is killed, and the
 * test fails. */
int shell_run(const char *line, struct text *output);

struct run {
    int status; /* 128 + the signal, if one ended it */
    const char *out;
    const char *err;
};

/* Runs a line of shell in which `cutwalk` is the program. The output lasts until the next run. */
TAKES_FORMAT(1) struct run run_shell(const char *format, ...);
/* Fails the test unless the line ends with this status. */
struct run expect_status(int status, const char *line);

void write_file(const char *path, const char *contents);
/* The contents last until the next call. */
const char *read_file(const char *path);

#define assert_contains(text, part) expect_part((text), (part), true, __FILE__, __LINE__)
#define assert_lacks(text, part) expect_part((text), (part), false, __FILE__, __LINE__)
void expect_part(const char *text, const char *part, bool present, const char *file, int line);

/* The graph of THREE_CHAINS. */
#define THREE_CHAINS_DOT                                                                           \
    "digraph { s [time=1, size=6]; a1 [time=1, size=8]; a2 [time=6, size=1]; a3 [time=4];\n"       \
    "b1 [time=1, size=2]; b2 [time=4]; c1 [time=2, size=3]; c2 [time=2, size=7]; c3 [time=4];\n"   \
    "s -> a1 -> a2 -> a3; s -> b1 -> b2; s -> c1 -> c2 -> c3 }\n"

#endif
