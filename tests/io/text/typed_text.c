#include "base/alloc.h"
#include "base/words.h"
#include "io/file/encoding.h"
#include "io/text/quantity.h"
#include "support/program.h"
#include "support/test.h"

#define BYTES(literal) (literal), sizeof(literal) - 1

static void assert_normal(const char *bytes, size_t length, const char *expected, bool noticed)
{
    struct text text = {0};
    struct text notices = {0};
    struct error error;
    if (!encoding_normalise(bytes, length, &text, &notices, &error))
        FAIL_TEST("%s", error.message);
    assert_string_equal(text.data, expected);
    assert_int_equal(notices.length > 0, noticed);
    text_free(&text);
    text_free(&notices);
}

static void assert_not_text(const char *bytes, size_t length, const char *reason)
{
    struct text text = {0};
    struct text notices = {0};
    struct error error;
    assert_false(encoding_normalise(bytes, length, &text, &notices, &error));
    assert_contains(error.message, reason);
    text_free(&text);
}

TEST(every_encoding_gives_the_same_text)
{
    const char *clean = "a\u00e9\nb";
    assert_normal(BYTES("a\xC3\xA9\nb"), clean, false);
    assert_normal(BYTES("\xEF\xBB\xBF"
                        "a\xC3\xA9\r\nb"),
                  clean, false);
    assert_normal(BYTES("a\xE9\rb\x1A"), clean, true);
    assert_normal(BYTES("\xFF\xFE"
                        "a\0\xE9\0\r\0\n\0b\0"),
                  clean, false);
    assert_normal(BYTES("\xFE\xFF\0a\0\xE9\0\n\0b"), clean, false);
    assert_normal(BYTES("a\0\xE9\0\n\0b\0"), clean, false);
    assert_normal(BYTES("\0a\0\xE9\0\n\0b"), clean, false);
    assert_normal(BYTES("\xFF\xFE\0\0a\0\0\0\xE9\0\0\0\n\0\0\0b\0\0\0"), clean, false);
    assert_normal(BYTES("\xFF\xFE\x3D\xD8\x00\xDE"), "\U0001F600", false);
    assert_normal(BYTES("\x80"), "\u20ac", true);
}

TEST(what_is_not_text_is_refused_by_name)
{
    assert_not_text(BYTES("one line\nand a \0 here"), "line 2 holds a NUL byte");
    assert_not_text(BYTES("\x1F\x8B\x08"), "gzip");
    assert_not_text(BYTES("\xFF\xFE\x3D\xD8"
                          "a\0"),
                    "UTF-16 text is damaged at byte 2");
}

static double value_of(const char *text, enum unit kind)
{
    struct quantity quantity;
    struct error error;
    if (!quantity_parse(text, kind, &quantity, &error))
        FAIL_TEST("\"%s\" %s", text, error.message);
    return quantity.value;
}

static struct error fault_of(const char *text, enum unit kind)
{
    struct quantity quantity;
    struct error error;
    if (quantity_parse(text, kind, &quantity, &error))
        FAIL_TEST("\"%s\" reads as %g", text, quantity.value);
    return error;
}

TEST(numbers_read_as_people_type_them)
{
    static const struct {
        const char *text;
        double value;
    } cases[] = {{"1e9", 1e9},           {" 12 ", 12},
                 {"+.5", 0.5},           {"5.", 5},
                 {"1,5", 1.5},           {"0,500", 0.5},
                 {"1234,567", 1234.567}, {"1.500", 1.5},
                 {"1,500,000", 1.5e6},   {"1.500.000", 1.5e6},
                 {"1,500.25", 1500.25},  {"1.500,25", 1500.25},
                 {"1 500", 1500},        {"1\u202f500,5", 1500.5},
                 {"1'500'000", 1.5e6},   {"1_000", 1000},
                 {"1,5E+03", 1500},      {"\u22121", -1},
                 {"10 MB", 1e7},         {"1.1kB", 1100},
                 {"2 kb", 2000},         {"1.5GiB", 1610612736},
                 {"3 bytes", 3},         {"1EB", 1e18}};
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_true(value_of(cases[i].text, UNIT_BYTES) == cases[i].value);
    assert_true(value_of("250ms", UNIT_SECONDS) == 0.25);
    assert_true(value_of("3 \u00b5s", UNIT_SECONDS) == 3e-6);
    assert_true(value_of("1h 30min", UNIT_SECONDS) == 5400);
    assert_true(value_of("2 GFLOP", UNIT_SECONDS) == 2e9);
    assert_false(signbit(value_of("-0", UNIT_NONE)));
}

TEST(a_number_with_two_readings_gives_both)
{
    assert_contains(fault_of("1,500", UNIT_BYTES).message, "1500 and 1.5:");
    assert_contains(fault_of("999,001 kB", UNIT_BYTES).message, "999001 and 999.001:");
    assert_contains(fault_of("10M", UNIT_BYTES).message, "MB or MiB");
    assert_contains(fault_of("10 Mb", UNIT_BYTES).message, "bits or bytes");
}

TEST(nothing_else_passes_for_a_number)
{
    static const char *const texts[] = {"",      "-",     ".",    "nan",   "0x10",    "1e",
                                        "1 2",   "1,2,3", "1..2", "12abc", "5 ms",    "--1",
                                        "1e999", "50%",   "1:30", "1MB 2", "1,23,456"};
    for (size_t i = 0; i < COUNT_OF(texts); i++)
        assert_true(*fault_of(texts[i], UNIT_BYTES).message);
    assert_contains(fault_of("10 MB", UNIT_SECONDS).message, "a size where a time belongs");
    assert_contains(fault_of("10M", UNIT_SECONDS).message, "unknown unit");
    assert_contains(fault_of("1h 30", UNIT_SECONDS).message, "not a number");
}

static const char *suggestion(const char *typed)
{
    static const char *const words[] = {"check", "schedule", "compare", "a1", "a10"};
    struct nearest nearest = {.typed = typed};
    for (size_t i = 0; i < COUNT_OF(words); i++)
        nearest_offer(&nearest, words[i]);
    return nearest.best ? nearest.best : "";
}

TEST(a_slip_gets_the_nearest_word_and_nonsense_gets_none)
{
    assert_string_equal(suggestion("shedule"), "schedule");
    assert_string_equal(suggestion("cehck"), "check");
    assert_string_equal(suggestion("comp"), "compare");
    assert_string_equal(suggestion("A10"), "a10");
    assert_string_equal(suggestion("zebra"), "");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_encoding_gives_the_same_text),
        cmocka_unit_test(what_is_not_text_is_refused_by_name),
        cmocka_unit_test(numbers_read_as_people_type_them),
        cmocka_unit_test(a_number_with_two_readings_gives_both),
        cmocka_unit_test(nothing_else_passes_for_a_number),
        cmocka_unit_test(a_slip_gets_the_nearest_word_and_nonsense_gets_none),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
