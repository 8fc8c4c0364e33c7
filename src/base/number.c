#include "base/number.h"

#include "base/error.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char *const unit_symbols[] = {"", "B", "s", "B-s"};

TAKES_FORMAT(1) static struct number_text print(const char *format, ...)
{
    struct number_text number;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(number.text, sizeof number.text, format, arguments);
    va_end(arguments);
    return number;
}

static bool is_whole(double value)
{
    return fabs(value) < EXACT_LIMIT && value == floor(value);
}

static struct number_text with_decimals(double value, int decimals)
{
    struct number_text number = print("%.*f", decimals, value);
    char *end = number.text + strlen(number.text);
    if (decimals > 0) {
        while (end[-1] == '0')
            end--;
        end[end[-1] == '.' ? -1 : 0] = '\0';
    }
    return number;
}

struct number_text number_exact(double value)
{
    if (is_whole(value))
        return print("%lld", (long long)value);
    for (int digits = 15; digits < 17; digits++) {
        const struct number_text number = print("%.*g", digits, value);
        if (strtod(number.text, NULL) == value)
            return number;
    }
    return print("%.17g", value);
}

/* Three digits and a decimal prefix. Bytes take none below one, and nor do seconds above. */
static struct number_text with_prefix(double value, enum unit unit, const char *gap)
{
    static const char *const prefixes[] = {"f", "p", "n", "u", "m", "",  "k", "M",
                                           "G", "T", "P", "E", "Z", "Y", "R", "Q"};
    const int plain = 5;
    const int lowest = unit == UNIT_SECONDS || unit == UNIT_NONE ? 0 : plain;
    const int highest =
        unit == UNIT_SECONDS ? plain : (int)(sizeof prefixes / sizeof *prefixes) - 1;
    int prefix = plain;
    double scaled = value;
    for (; fabs(scaled) >= 999.5 && prefix < highest; prefix++)
        scaled /= 1000;
    for (; scaled != 0 && fabs(scaled) < 0.9995 && prefix > lowest; prefix--)
        scaled *= 1000;
    if (fabs(scaled) < 999.5 && (prefix == plain || fabs(scaled) >= 0.9995))
        return print("%.3g%s%s%s", scaled + 0.0, gap, prefixes[prefix], unit_symbols[unit]);
    const bool digits = fabs(value) >= 1 && fabs(value) < 1e6;
    return print(digits ? "%.0f%s%s" : "%.3g%s%s", value, gap, unit_symbols[unit]);
}

struct number_text number_in_full(double value, enum unit unit)
{
    if (unit == UNIT_NONE)
        return number_exact(value);
    return print("%s (%s)", number_exact(value).text, with_prefix(value, unit, " ").text);
}

struct number_text number_readable(double value, enum unit unit)
{
    if (unit != UNIT_NONE)
        return with_prefix(value, unit, " ");
    if (is_whole(value))
        return number_exact(value);
    if (fabs(value) >= 1 && fabs(value) < EXACT_LIMIT)
        return with_decimals(value, fabs(value) < 1e6 ? 2 : 0);
    return print(fabs(value) < 1 ? "%.3g" : "%.6g", value);
}

struct number_text number_brief(double value, enum unit unit)
{
    const double size = fabs(value);
    if (unit != UNIT_NONE || size < 1e-4 || !(size < 999999.5))
        return with_prefix(value, unit, "");
    if (size < 1)
        return print("%.3g", value);
    return with_decimals(value, (size < 100) + (size < 1000));
}

struct number_text number_signed(struct number_text number)
{
    const bool bare = number.text[0] == '-' || strtod(number.text, NULL) == 0;
    return bare ? number : print("+%s", number.text);
}

struct number_text number_percent(double fraction)
{
    const double percent = 100 * fraction + 0.0;
    if (percent != 0 && fabs(percent) < 1e-4)
        return print("nearly 0%%");
    if (fabs(percent) >= 1e6 || fabs(percent) < 0.1)
        return print("%.1g%%", percent);
    const int decimals = (fabs(percent) < 1) + (fabs(percent) < 100);
    return print("%s%%", with_decimals(percent, decimals).text);
}

static struct number_text percent_up(double fraction)
{
    const double least = 0.001;
    const double percent = fmax(100 * fraction, least);
    if (fraction <= 0 || isinf(percent))
        return number_percent(fraction);
    const double last_digit = percent < 0.1 || percent >= 1e6
                                  ? pow(10, floor(log10(percent)))
                                  : 1 / pow(10, (percent < 1) + (percent < 100));
    return number_percent(ceil(percent / last_digit - 1e-9) * last_digit / 100);
}

/* Three digits, or all before the point. */
static struct number_text times(double ratio, bool up)
{
    if (ratio >= 1e15)
        return print("%.3g times", up ? ratio * 1.005 : ratio);
    const int decimals = (ratio < 10) + (ratio < 100);
    const double scale = pow(10, decimals);
    return print("%s times",
                 with_decimals(up ? ceil(ratio * scale - 1e-9) / scale : ratio, decimals).text);
}

struct number_text number_above(double excess)
{
    return excess >= 1 ? times(1 + excess, false) : print("%s above", number_percent(excess).text);
}

struct number_text number_above_at_most(double excess)
{
    return excess >= 1 ? times(1 + excess, true) : print("%s above", percent_up(excess).text);
}

struct number_text number_relative(double excess)
{
    if (isinf(excess))
        return print("n/a");
    return excess >= 1 ? times(1 + excess, false) : number_signed(number_percent(excess));
}

double number_excess(double value, double reference)
{
    if (!number_differs(value, reference))
        return 0;
    return reference > 0 ? (value - reference) / reference : INFINITY;
}

bool number_less(double a, double b)
{
    if ((is_whole(a) && is_whole(b)) || isinf(a) || isinf(b))
        return a < b;
    return b - a > 1e-13 * fmax(fabs(a), fabs(b));
}

bool number_differs(double a, double b)
{
    return number_less(a, b) || number_less(b, a);
}

/* A peak is a sum of terms that are not negative, so its relative error is that of one term: half
 * a unit in the last place each for reading it, for its unit and for the sum. The cap has two such
 * errors of its own. */
double number_cap_reach(double cap)
{
    const double slack = cap * 0x1p-50;
    return cap + (is_whole(cap) ? fmin(slack, 0.25) : slack);
}
