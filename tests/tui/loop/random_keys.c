#include "base/random.h"
#include "support/key_storm.h"
#include "support/program.h"
#include "support/test.h"

#include <stdio.h>

TEST(random_keys_leave_every_figure_right)
{
    char samples[4096];
    snprintf(samples, sizeof samples, "%s/samples", getenv("SOURCE_DIR"));
    setenv("CUTWALK_SAMPLES", samples, 1);
    setenv("PATH", "", 1); /* without cbc, which is slow to start */
    const char *wanted = getenv("KEY_STORMS");
    for (uint64_t seed = 0; seed < (wanted ? strtoull(wanted, NULL, 10) : 50); seed++) {
        struct random random = random_stream(seed, 0);
        uint8_t bytes[900];
        for (size_t i = 0; i < sizeof bytes; i++)
            bytes[i] = (uint8_t)random_next(&random);
        key_storm(bytes, sizeof bytes);
    }
    setenv("PATH", "/usr/bin:/bin", 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(random_keys_leave_every_figure_right)};
    return cmocka_run_group_tests(tests, scratch_enter, scratch_leave);
}
