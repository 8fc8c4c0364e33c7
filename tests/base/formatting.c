#include "base/number.h"
#include "base/text.h"
#include "support/test.h"

TEST(whole_numbers_print_without_an_exponent)
{
    assert_string_equal(number_exact(9007199254740991.0).text, "9007199254740991");
    assert_string_equal(number_readable(551654720951672.0, UNIT_NONE).text, "551654720951672");
    assert_string_equal(number_exact(-0.0).text, "0");
    assert_string_equal(number_exact(0.1).text, "0.1");
}

TEST(short_forms_keep_three_digits_and_the_unit)
{
    assert_string_equal(number_brief(999999, UNIT_NONE).text, "999999");
    assert_string_equal(number_brief(12.25, UNIT_NONE).text, "12.25");
    assert_string_equal(number_brief(-0.0, UNIT_NONE).text, "0");
    assert_string_equal(number_brief(96888212000, UNIT_NONE).text, "96.9G");
    assert_string_equal(number_brief(1.06e21, UNIT_NONE).text, "1.06Z");
    assert_string_equal(number_brief(9e-12, UNIT_NONE).text, "9p");
    assert_string_equal(number_brief(2e-30, UNIT_SECONDS).text, "2e-30s");
    assert_string_equal(number_brief(2e40, UNIT_NONE).text, "2e+40");
    assert_string_equal(number_brief(999999.7, UNIT_NONE).text, "1M");
    assert_string_equal(number_brief(45600, UNIT_BYTES).text, "45.6kB");
    assert_string_equal(number_readable(0.25, UNIT_SECONDS).text, "250 ms");
    assert_string_equal(number_readable(111.0 / 25, UNIT_NONE).text, "4.44");
    assert_string_equal(number_signed(number_brief(3, UNIT_NONE)).text, "+3");
    assert_string_equal(number_signed(number_percent(0)).text, "0%");
    assert_string_equal(number_percent(0.00003).text, "0.003%");
    assert_string_equal(number_above(1e-7).text, "nearly 0% above");
    assert_string_equal(number_relative(-1e-9).text, "nearly 0%");
}

TEST(from_twice_the_reference_on_an_excess_is_so_many_times)
{
    assert_string_equal(number_above(0.125).text, "12.5% above");
    assert_string_equal(number_above(1).text, "2 times");
    assert_string_equal(number_above(1305.06).text, "1306 times");
    assert_string_equal(number_above(2e4).text, "20001 times");
    assert_string_equal(number_above_at_most(1.501).text, "2.51 times");
    assert_string_equal(number_above_at_most(1e-9).text, "0.001% above");
    assert_string_equal(number_relative(-0.03).text, "-3%");
    assert_string_equal(number_relative(11.34).text, "12.3 times");
}

TEST(a_cap_forgives_the_rounding_of_decimals_and_nothing_more)
{
    assert_true(0.2 + 2.2 > 2.4);
    assert_true(number_within_cap(0.2 + 2.2, 2.4));
    assert_false(number_within_cap(2.40000000001, 2.4));
    assert_false(number_within_cap(EXACT_LIMIT - 1, EXACT_LIMIT - 2));
    assert_false(number_within_cap(1e17 + 1024, 1e17));
    assert_false(number_within_cap(1e-300, 0));
}

TEST(control_bytes_become_escapes)
{
    struct text text = {0};
    text_add_printable(&text, "a\x1b[2J\xff\xc2\x9b\xe2\x80\xa8 \xe6\xbc\xa2");
    assert_string_equal(text_string(&text), "a\\x1b[2J\\xff\\x9b\\u2028 \xe6\xbc\xa2");
    text_free(&text);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(whole_numbers_print_without_an_exponent),
        cmocka_unit_test(short_forms_keep_three_digits_and_the_unit),
        cmocka_unit_test(from_twice_the_reference_on_an_excess_is_so_many_times),
        cmocka_unit_test(a_cap_forgives_the_rounding_of_decimals_and_nothing_more),
        cmocka_unit_test(control_bytes_become_escapes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
