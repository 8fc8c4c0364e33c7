#include "base/alloc.h"
#include "base/random.h"
#include "fuzz/fuzz.h"
#include "support/key_storm.h"
#include "support/program.h"
#include "support/test.h"

#include <fcntl.h>
#include <unistd.h>

enum {
    SEED_COUNT = 8,
    SEED_LENGTH = 300,
};

static int start_folder;

/* Keys can write files, so they are typed in the scratch folder. */
static void type_keys(const char *bytes, size_t length)
{
    const char *scratch = getenv("SCRATCH");
    REQUIRE(scratch && chdir(scratch) == 0);
    key_storm((const uint8_t *)bytes, length);
    REQUIRE(fchdir(start_folder) == 0);
}

int main(int count, char **words)
{
    static char bytes[SEED_COUNT][SEED_LENGTH + 1];
    const char *seeds[SEED_COUNT + 1] = {0};
    struct random random = {1};
    for (size_t seed = 0; seed < SEED_COUNT; seed++) {
        for (size_t i = 0; i < SEED_LENGTH; i++)
            bytes[seed][i] = (char)(1 + random_below(&random, 255));
        seeds[seed] = bytes[seed];
    }
    start_folder = open(".", O_RDONLY | O_CLOEXEC);
    if (start_folder < 0 || scratch_enter(NULL) != 0 || fchdir(start_folder) != 0)
        return EXIT_FAILURE;
    struct text samples = {0};
    text_printf(&samples, "%s/samples", getenv("SOURCE_DIR"));
    setenv("CUTWALK_SAMPLES", samples.data, 1);
    text_free(&samples);

    const struct fuzz_target target = {"keys", seeds, seeds, 8, type_keys};
    const int failed = fuzz_main(count, words, &target, 1);
    return scratch_leave(NULL) != 0 || failed > 0;
}
