/* A mutating fuzzer. A program lists its targets and calls fuzz_main. Without arguments that is a
 * short seeded test; with SECONDS [SEED] each target runs for that long. Built by `make fuzz`, it
 * also keeps the inputs that reach new code. A failing input is saved as fuzz-NAME.failed, and
 * --replay FILE runs it again. */
#ifndef CUTWALK_TESTS_FUZZ_H
#define CUTWALK_TESTS_FUZZ_H

#include <stddef.h>

struct fuzz_target {
    const char *name;
    const char *const *seeds; /* sound inputs to start from; the list ends with NULL */
    const char *const *words; /* pieces to put in; the same */
    size_t short_run;         /* how many inputs the test tries */
    /* Checks with cmocka's assertions. A NUL follows the bytes, which may hold others. */
    void (*run)(const char *bytes, size_t length);
};

int fuzz_main(int count, char **words, const struct fuzz_target *targets, size_t target_count);

#endif
