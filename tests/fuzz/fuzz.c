#include "fuzz/fuzz.h"

#include "base/alloc.h"
#include "base/clock.h"
#include "base/random.h"
#include "io/file/input.h"
#include "support/test.h"

#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

enum {
    LONGEST_INPUT = 4096,
    MOST_KEPT = 4096,
};

static struct {
    double seconds; /* 0: the short run */
    uint64_t seed;
    const char *replay;
    struct text kept[MOST_KEPT];
    size_t kept_count;
    struct text input;
    struct text failure_path;
    int failure_file;
} fuzzer;

static _Thread_local bool tracing;
static bool seen[1 << 18];
static size_t seen_count;

/* `make fuzz` has the compiler call this in every block of the library, and of nothing else. */
void trace_block(void) __asm__("__sanitizer_cov_trace_pc");
void trace_block(void)
{
    static size_t last;
    if (!tracing)
        return;
    const size_t block = (size_t)((uintptr_t)__builtin_return_address(0) - (uintptr_t)seen);
    bool *jump = &seen[(block ^ last * 31) % sizeof seen];
    seen_count += !*jump;
    *jump = true;
    last = block;
}

static size_t count_of(const char *const *list)
{
    size_t count = 0;
    while (list[count])
        count++;
    return count;
}

/* Replaces a stretch of the input, often an empty one, with nothing, a byte, a word, or a stretch
 * of another input. */
static void mutate(const struct fuzz_target *target, struct random *random)
{
    const struct text old = fuzzer.input;
    const size_t from = random_below(random, old.length + 1);
    const size_t cut = random_below(random, 2) * random_below(random, 1 + random_below(random, 12));
    const size_t to = min_size(from + cut, old.length);
    const struct text *other = &fuzzer.kept[random_below(random, fuzzer.kept_count)];
    const size_t start = random_below(random, other->length + 1);
    const char byte = (char)random_below(random, random_below(random, 2) ? 128 : 256);

    struct text input = {0};
    text_add_bytes(&input, old.data, from);
    const size_t kind = random_below(random, 8);
    if (kind < 2)
        text_add_bytes(&input, &byte, 1);
    else if (kind < 5)
        text_add(&input, target->words[random_below(random, count_of(target->words))]);
    else if (kind < 7)
        text_add_bytes(&input, other->data + start,
                       random_below(random, other->length - start + 1));
    text_add_bytes(&input, old.data + to, old.length - to);
    input.length = min_size(input.length, LONGEST_INPUT);
    text_free(&fuzzer.input);
    fuzzer.input = input;
}

/* Saved beforehand, since a sanitizer gives no second chance. */
static void try_input(const struct fuzz_target *target)
{
    const size_t length = fuzzer.input.length;
    REQUIRE(pwrite(fuzzer.failure_file, fuzzer.input.data, length, 0) == (ssize_t)length);
    REQUIRE(ftruncate(fuzzer.failure_file, (off_t)length) == 0);
    /* A block of just this size lets the sanitizer see a read past the end. */
    char *bytes = NEW(char, length + 1);
    memcpy(bytes, fuzzer.input.data, length);
    tracing = true;
    target->run(bytes, length);
    tracing = false;
    free(bytes);
}

static void keep_input(void)
{
    if (fuzzer.kept_count < MOST_KEPT)
        text_add_bytes(&fuzzer.kept[fuzzer.kept_count++], fuzzer.input.data, fuzzer.input.length);
}

static void set_input(const char *bytes, size_t length)
{
    text_clear(&fuzzer.input);
    text_add_bytes(&fuzzer.input, bytes, length);
}

static void explore(const struct fuzz_target *target)
{
    while (fuzzer.kept_count > 0)
        text_free(&fuzzer.kept[--fuzzer.kept_count]);
    for (const char *const *seed = target->seeds; *seed; seed++) {
        set_input(*seed, strlen(*seed));
        try_input(target);
        keep_input();
    }
    struct random random = {fuzzer.seed};
    const double end = clock_now() + fuzzer.seconds;
    size_t tried = 0;
    for (; fuzzer.seconds > 0 ? clock_now() < end : tried < target->short_run; tried++) {
        const struct text *parent = &fuzzer.kept[random_below(&random, fuzzer.kept_count)];
        set_input(parent->data, parent->length);
        for (size_t changes = 1 + random_below(&random, 4); changes > 0; changes--)
            mutate(target, &random);
        const size_t seen_before = seen_count;
        try_input(target);
        if (seen_count > seen_before)
            keep_input();
    }
    print_message("%s: %zu inputs from seed %llu, %zu kept\n", target->name, tried,
                  (unsigned long long)fuzzer.seed, fuzzer.kept_count);
}

static void fuzz_target(void **state)
{
    const struct fuzz_target *target = *state;
    text_clear(&fuzzer.failure_path);
    text_printf(&fuzzer.failure_path, "fuzz-%s.failed", target->name);
    if (fuzzer.replay) {
        if (!strstr(fuzzer.replay, fuzzer.failure_path.data))
            skip();
        text_clear(&fuzzer.input);
        REQUIRE(input_read(fuzzer.replay, (struct read_watcher){0}, &fuzzer.input, NULL));
        target->run(fuzzer.input.data, fuzzer.input.length);
        return;
    }
    fuzzer.failure_file = open(fuzzer.failure_path.data, O_WRONLY | O_CREAT | O_CLOEXEC, 0666);
    REQUIRE(fuzzer.failure_file >= 0);
    explore(target);
    close(fuzzer.failure_file);
    unlink(fuzzer.failure_path.data);
}

int fuzz_main(int count, char **words, const struct fuzz_target *targets, size_t target_count)
{
    fuzzer.replay = count > 2 && strcmp(words[1], "--replay") == 0 ? words[2] : NULL;
    fuzzer.seconds = count > 1 ? strtod(words[1], NULL) : 0;
    fuzzer.seed = count > 2 ? strtoull(words[2], NULL, 10) : 1;
    int failed = 0;
    for (size_t i = 0; i < target_count; i++) {
        struct fuzz_target target = targets[i];
        const struct CMUnitTest tests[] = {{target.name, fuzz_target, NULL, NULL, &target}};
        failed += cmocka_run_group_tests(tests, NULL, NULL);
    }
    return failed;
}
