/* cmocka, with the headers that it needs first. */
#ifndef CUTWALK_TESTS_TEST_H
#define CUTWALK_TESTS_TEST_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>
#include <math.h>
#include <stdlib.h>

#define TEST(name) static void name(void **state __attribute__((unused)))

/* Like fail_msg, but the compiler and the linter know that it does not come back. */
#define FAIL_TEST(...)                                                                             \
    do {                                                                                           \
        fail_msg(__VA_ARGS__);                                                                     \
        abort();                                                                                   \
    } while (0)

#define REQUIRE(condition)                                                                         \
    do {                                                                                           \
        if (!(condition))                                                                          \
            FAIL_TEST("%s does not hold", #condition);                                             \
    } while (0)

/* Equal to twelve digits, and so exactly equal for the whole numbers of small graphs. */
#define assert_same(actual, expected)                                                              \
    do {                                                                                           \
        const double got_ = (actual), wanted_ = (expected);                                        \
        if (got_ != wanted_ && !(fabs(got_ - wanted_) <= 1e-12 * fabs(wanted_)))                   \
            FAIL_TEST("%s is %.17g, not %.17g", #actual, got_, wanted_);                           \
    } while (0)

#endif
