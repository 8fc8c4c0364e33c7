#include "io/text/quantity.h"

#include "base/alloc.h"
#include "base/text.h"
#include "base/words.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

/* A unit is factor x 10^exponent. The exponent joins the digits before they are rounded to a
 * double, so that 1.1 kB is exactly 1100. */
struct unit_name {
    const char *names; /* each between spaces */
    enum unit kind;
    int exponent;
    double factor;
    bool flop; /* work, which stands for time but is not in seconds */
};

static const struct unit_name units[] = {
    {" b byte bytes ", UNIT_BYTES, 0, 1, false},
    {" kb kbyte kbytes kilobyte kilobytes ", UNIT_BYTES, 3, 1, false},
    {" mb mbyte mbytes megabyte megabytes ", UNIT_BYTES, 6, 1, false},
    {" gb gbyte gbytes gigabyte gigabytes ", UNIT_BYTES, 9, 1, false},
    {" tb tbyte tbytes terabyte terabytes ", UNIT_BYTES, 12, 1, false},
    {" pb ", UNIT_BYTES, 15, 1, false},
    {" eb ", UNIT_BYTES, 18, 1, false},
    {" kib ki ", UNIT_BYTES, 0, 0x1p10, false},
    {" mib mi ", UNIT_BYTES, 0, 0x1p20, false},
    {" gib gi ", UNIT_BYTES, 0, 0x1p30, false},
    {" tib ti ", UNIT_BYTES, 0, 0x1p40, false},
    {" pib ", UNIT_BYTES, 0, 0x1p50, false},
    {" eib ", UNIT_BYTES, 0, 0x1p60, false},
    {" ns nsec nanosecond nanoseconds ", UNIT_SECONDS, -9, 1, false},
    {" us \u00b5s \u03bcs usec microsecond microseconds ", UNIT_SECONDS, -6, 1, false},
    {" ms msec millisecond milliseconds ", UNIT_SECONDS, -3, 1, false},
    {" s sec secs second seconds ", UNIT_SECONDS, 0, 1, false},
    {" m min mins minute minutes ", UNIT_SECONDS, 1, 6, false},
    {" h hr hrs hour hours ", UNIT_SECONDS, 2, 36, false},
    {" d day days ", UNIT_SECONDS, 2, 864, false},
    {" flop flops ", UNIT_SECONDS, 0, 1, true},
    {" kf kflop kflops ", UNIT_SECONDS, 3, 1, true},
    {" mf mflop mflops ", UNIT_SECONDS, 6, 1, true},
    {" gf gflop gflops ", UNIT_SECONDS, 9, 1, true},
    {" tf tflop tflops ", UNIT_SECONDS, 12, 1, true},
    {" pf pflop pflops ", UNIT_SECONDS, 15, 1, true},
};

/* A number as it was typed, with '_' for each space or apostrophe that groups its digits. */
struct numeral {
    char digits[400];
    long exponent;
};

static bool unreadable(enum unit kind, struct error *error)
{
    return FAIL(error, "is not a number: write it as in 12, 2.5%s",
                kind == UNIT_BYTES     ? ", 1e9 or 10 MB"
                : kind == UNIT_SECONDS ? ", 1e9 or 250 ms"
                                       : " or 1e9");
}

static size_t grouping_length(const char *at)
{
    if (*at == '_' || *at == '\'')
        return 1;
    return starts_with(at, "\u2019") ? strlen("\u2019") : space_length(at);
}

static const char *scan_exponent(const char *at, long *exponent)
{
    const long beyond_any_double = 100000;
    if (lower_case(*at) != 'e' || !is_digit(at[at[1] == '+' || at[1] == '-' ? 2 : 1]))
        return at;
    char *end;
    *exponent = strtol(at + 1, &end, 10);
    if (*exponent > beyond_any_double || *exponent < -beyond_any_double)
        *exponent = *exponent > 0 ? beyond_any_double : -beyond_any_double;
    return end;
}

/* Returns what follows the numeral, or NULL if there is none. */
static const char *scan_numeral(const char *at, struct numeral *numeral)
{
    size_t length = 0;
    bool any_digit = false;
    while (length + 1 < sizeof numeral->digits) {
        const size_t gap = is_digit(*at) || !any_digit ? 0 : grouping_length(at);
        if (is_digit(*at) || *at == '.' || *at == ',') {
            any_digit |= is_digit(*at);
            numeral->digits[length++] = *at++;
        } else if (gap > 0 && is_digit(at[gap])) {
            numeral->digits[length++] = '_';
            at += gap;
        } else {
            numeral->digits[length] = '\0';
            numeral->exponent = 0;
            return any_digit ? scan_exponent(at, &numeral->exponent) : NULL;
        }
    }
    return NULL;
}

/* Whether `length` characters are digits alone, or in groups of three after the first. */
static bool well_grouped(const char *digits, size_t length)
{
    const size_t first = strspn(digits, "0123456789");
    if (first >= length)
        return true;
    if (first == 0 || first > 3 || digits[0] == '0' || (length - first) % 4 != 0)
        return false;
    for (size_t at = first; at < length; at += 4)
        if (digits[at] != digits[first] || strspn(digits + at + 1, "0123456789") != 3)
            return false;
    return true;
}

/* Rewrites the digits as C does: without groups, and with a point. */
static bool settle_marks(char *digits, enum unit kind, struct error *error)
{
    const size_t length = strlen(digits);
    size_t mark = length;
    for (size_t at = 0; at < length; at++)
        if (!is_digit(digits[at]))
            mark = at;
    if (mark == length)
        return true;
    const bool all_groups = well_grouped(digits, length);
    const bool decimal = digits[mark] != '_' && strchr(digits, digits[mark]) == digits + mark &&
                         well_grouped(digits, mark);
    if (decimal && all_groups && digits[mark] == ',') {
        const double fraction = strtod(digits + mark + 1, NULL) / 1000;
        return FAIL(error, "has two readings, %.*s%s and %.6g: write the one that you mean",
                    (int)mark, digits, digits + mark + 1, strtod(digits, NULL) + fraction);
    }
    if (!decimal && !all_groups)
        return unreadable(kind, error);
    size_t kept = 0;
    for (size_t at = 0; at < length; at++)
        if (is_digit(digits[at]) || (decimal && at == mark))
            digits[kept++] = (char)(is_digit(digits[at]) ? digits[at] : '.');
    digits[kept] = '\0';
    return true;
}

static const struct unit_name *find_unit(const char *word, size_t length)
{
    char spaced[20] = " ";
    if (length + 3 > sizeof spaced)
        return NULL;
    for (size_t i = 0; i < length; i++)
        spaced[i + 1] = lower_case(word[i]);
    spaced[length + 1] = ' ';
    for (size_t i = 0; i < COUNT_OF(units); i++)
        if (strstr(units[i].names, spaced))
            return &units[i];
    return NULL;
}

static const struct unit_name *read_unit(const char *word, size_t length, enum unit kind,
                                         struct error *error)
{
    const struct unit_name *unit = find_unit(word, length);
    const bool capital = *word != lower_case(*word);
    const bool prefix_alone = length == 1 && strchr("kmgt", lower_case(*word));
    if (kind == UNIT_BYTES && prefix_alone)
        error_set(error, "may count in thousands or in 1024s: write a unit such as MB or MiB");
    else if (kind == UNIT_BYTES && unit && length == 2 && capital && word[1] == 'b')
        error_set(error, "may count bits or bytes: write %cB for bytes", *word);
    else if (kind == UNIT_NONE)
        unreadable(kind, error);
    else if (!unit || (prefix_alone && capital))
        error_set(error, "has an unknown unit: use %s",
                  kind == UNIT_BYTES ? "B, kB, MB, GB, TB, KiB, MiB, GiB or TiB"
                                     : "ns, us, ms, s, min, h or d");
    else if (unit->kind != kind)
        error_set(error, kind == UNIT_BYTES ? "is a time where a size belongs"
                                            : "is a size where a time belongs");
    else
        return unit;
    return NULL;
}

/* Reads a numeral and its unit, if it has one, and moves past them. */
static bool read_term(const char **text, enum unit kind, struct quantity *term, struct error *error)
{
    static const struct unit_name bare = {"", UNIT_NONE, 0, 1, false};
    struct numeral numeral = {"", 0};
    const char *word = scan_numeral(*text, &numeral);
    if (!word)
        return unreadable(kind, error);
    if (!settle_marks(numeral.digits, kind, error))
        return false;
    word = skip_spaces(word);
    size_t length = 0;
    while (is_letter(word[length]) || (word[length] & 0x80 && space_length(word + length) == 0))
        length++;
    const struct unit_name *unit = length > 0 ? read_unit(word, length, kind, error) : &bare;
    if (!unit)
        return false;
    char scaled[sizeof numeral.digits + 24];
    const long exponent = numeral.exponent + unit->exponent;
    if (exponent != 0)
        snprintf(scaled, sizeof scaled, "%se%ld", numeral.digits, exponent);
    term->value = strtod(exponent != 0 ? scaled : numeral.digits, NULL) * unit->factor;
    term->unit = unit->flop ? UNIT_NONE : unit->kind;
    term->flop = unit->flop;
    *text = skip_spaces(word + length);
    return true;
}

bool quantity_parse(const char *text, enum unit kind, struct quantity *quantity,
                    struct error *error)
{
    text = skip_spaces(text);
    const bool typographic_minus = starts_with(text, "\u2212");
    const bool negative = *text == '-' || typographic_minus;
    text += typographic_minus ? strlen("\u2212") : *text == '-' || *text == '+';
    if (lower_case(*text) == 'i' && (word_is(text, "inf") || word_is(text, "infinity")))
        return FAIL(error, "is infinite: write a finite number");
    if (!read_term(&text, kind, quantity, error))
        return false;
    while (*text) {
        struct quantity more = {0};
        if (quantity->unit != UNIT_SECONDS || !read_term(&text, kind, &more, NULL) ||
            more.unit != UNIT_SECONDS)
            return unreadable(kind, error);
        quantity->value += more.value;
    }
    if (isinf(quantity->value))
        return FAIL(error, "is too large for a double, so infinite: write it in a larger unit");
    if (negative && quantity->value != 0)
        quantity->value = -quantity->value;
    return true;
}

bool percent_parse(const char *text, double *share)
{
    char *number = alloc_string(text);
    char *sign = strrchr(number, '%');
    if (sign && !sign[1])
        *sign = '\0';
    struct quantity quantity = {0};
    const bool read = quantity_parse(number, UNIT_NONE, &quantity, NULL) && quantity.value >= 0;
    free(number);
    *share = quantity.value / 100;
    return read;
}
