#include "io/text/moment.h"

#include "base/alloc.h"
#include "base/words.h"
#include "io/text/quantity.h"

#include <float.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

#define DIGITS "0123456789"

enum {
    LONGEST_MOMENT = 80,
    HOUR = 3600,
    DAY = 24 * HOUR,
};

bool moment_is_absent(const char *text)
{
    static const char *const words[] = {"",    "-",   "--",   "\u2013", "\u2014", "na",   "n/a",
                                        "nan", "nat", "null", "none",   "#n/a",   "<na>", NULL};
    return !is_digit(*text) && word_among(text, words) != NONE;
}

double seconds_in_unit(const char *word)
{
    char one[LONGEST_MOMENT];
    struct quantity unit;
    snprintf(one, sizeof one, "1 %s", word);
    return !strpbrk(word, DIGITS) && quantity_parse(one, UNIT_SECONDS, &unit, NULL) &&
                   unit.unit == UNIT_SECONDS
               ? unit.value
               : 0;
}

/* The length of the digits at `at`, with the marks among them. */
static size_t numeral_length(const char *at)
{
    size_t length = 0;
    for (size_t mark = 1; mark > 0; length += mark) {
        length += strspn(at + length, DIGITS ".,");
        mark = at[length] == '\'' || at[length] == '_' ? 1 : space_length(at + length);
        mark = starts_with(at + length, "\u2019") ? strlen("\u2019") : mark;
        mark = length > 0 && is_digit(at[length + mark]) ? mark : 0;
    }
    return length;
}

/* The numeral's decimal mark, or NULL if it has none. */
static const char *find_decimal_mark(const char *at, size_t length, unsigned style,
                                     struct moment *moment)
{
    const char *mark = at + length;
    while (mark > at && is_digit(mark[-1]))
        mark--;
    if (mark == at || (mark[-1] != '.' && mark[-1] != ','))
        return NULL;
    const bool comma = *--mark == ',';
    const bool groups = memchr(at, *mark, length) != mark;
    const size_t before = (size_t)(mark - at);
    if (before >= 1 && before <= 3 && strspn(at, DIGITS) == before && *at != '0' &&
        length == before + 4 && lower_case(at[length]) != 'e') {
        moment->depends = STYLE_DECIMAL_COMMA;
        moment->has_point = !comma;
        return comma == !!(style & STYLE_DECIMAL_COMMA) ? mark : NULL;
    }
    *(comma != groups ? &moment->shows : &moment->denies) = STYLE_DECIMAL_COMMA;
    return groups ? NULL : mark;
}

/* The worth of the last digit of a number with a unit or an exponent. In "1m 3.5s" it is 0.1. */
static double last_digit_worth(const char *text)
{
    char changed[LONGEST_MOMENT];
    const char *exponent = strpbrk(text, "eE");
    const bool scaled = exponent && exponent > text && is_digit(exponent[-1]);
    char *last = NULL;
    snprintf(changed, sizeof changed, "%s", text + (*text == '-'));
    for (char *at = changed; *at && !(scaled && lower_case(*at) == 'e'); at++)
        if (is_digit(*at))
            *(last = at) = '0';
    struct quantity worth;
    if (last)
        *last = '1';
    return quantity_parse(changed, UNIT_SECONDS, &worth, NULL) ? worth.value : 0;
}

/* Splits a plain number, which `rest` already holds as a double. */
static void keep_all_digits(const char *plain, struct moment *moment)
{
    const double exact_enough = 1e6; /* below it, a double has room for nanoseconds */
    const double most_whole = 4e18;  /* so that differences fit too */
    const char *point = strchr(plain, '.');
    const size_t decimals = point ? strlen(point + 1) : 0;
    const size_t digits = strlen(plain + strspn(plain, "-0.")) - (fabs(moment->rest) >= 1);
    moment->tick = pow(10, -(double)decimals);
    if (point && digits >= DBL_DIG && digits <= DBL_DECIMAL_DIG)
        moment->noise = 2 * DBL_EPSILON * fabs(moment->rest);
    if (moment->rest >= exact_enough && moment->rest < most_whole) {
        moment->whole = strtoll(plain, NULL, 10);
        moment->rest = point ? strtod(point, NULL) : 0;
    }
}

static bool parse_number(const char *text, unsigned style, struct moment *moment)
{
    const bool minus = *text == '-' || starts_with(text, "\u2212");
    const char *at = text + (minus && *text != '-' ? strlen("\u2212") : strspn(text, "+-"));
    const size_t length = numeral_length(at);
    const char *mark = find_decimal_mark(at, length, style, moment);
    char plain[LONGEST_MOMENT] = "-";
    size_t kept = minus;
    for (const char *digit = at; digit < at + length; digit++)
        if (is_digit(*digit) || digit == mark)
            plain[kept++] = (char)(digit == mark ? '.' : *digit);
    snprintf(plain + kept, sizeof plain - kept, "%s", at + length);
    struct quantity number;
    if (!quantity_parse(moment->depends ? plain : text, UNIT_SECONDS, &number, NULL))
        return false;
    moment->rest = number.value;
    moment->form = number.unit == UNIT_SECONDS ? MOMENT_WITH_UNIT : MOMENT_BARE;
    if (at[length])
        moment->tick = last_digit_worth(plain);
    else
        keep_all_digits(plain, moment);
    return true;
}

/* What a date and a time of day say, before it is known which number is the month. */
struct stamp {
    long numbers[3];
    size_t digits[3];
    size_t count;
    long month; /* from 1, if it is given by name */
    bool dotted;
    bool dashed;
    bool has_clock;
    long seconds; /* of the day */
    long offset;  /* of its zone, in seconds */
};

static long take_number(const char **at)
{
    char *end;
    const long number = strtol(*at, &end, 10);
    *at = end;
    return number;
}

/* Reads h:mm, h:mm:ss or m:ss.s. Returns what follows, or NULL. */
static const char *read_clock(const char *at, struct stamp *stamp, struct moment *moment)
{
    size_t fields = 1;
    stamp->seconds = take_number(&at);
    for (; fields < 3 && *at == ':' && strspn(at + 1, DIGITS) == 2; fields++) {
        at++;
        const long field = take_number(&at);
        if (field > 60)
            return NULL;
        stamp->seconds = 60 * stamp->seconds + field;
    }
    moment->tick = 1;
    if ((*at == '.' || *at == ',') && is_digit(at[1])) {
        for (at++; is_digit(*at); at++)
            moment->rest += (moment->tick /= 10) * (*at - '0');
    } else if (fields == 2) {
        moment->tick = 60;
        moment->may_be_minutes = true;
        stamp->seconds *= 60;
    }
    stamp->has_clock = true;
    return fields > 1 ? at : NULL;
}

/* Reads +01:00, -0500 or +01. */
static const char *read_offset(const char *at, struct stamp *stamp)
{
    const long sign = *at++ == '-' ? -1 : 1;
    const size_t digits = strspn(at, DIGITS);
    if (digits > 4)
        return NULL;
    long offset = take_number(&at) * (digits <= 2 ? 100 : 1);
    if (*at == ':' && strspn(++at, DIGITS) == 2)
        offset += take_number(&at);
    stamp->offset = sign * (offset / 100 * HOUR + offset % 100 * 60);
    return at;
}

/* The hours by which a zone is ahead. It matters where a log passes from summer time to winter
 * time, so of any other zone it is enough to know that its daylight time is an hour ahead. */
static long zone_hours(const char *name, size_t length)
{
    static const struct {
        const char *name;
        long hours;
    } zones[] = {{"BST", 1},  {"WEST", 1}, {"CET", 1},  {"CEST", 2}, {"MEZ", 1},  {"MESZ", 2},
                 {"EET", 2},  {"EEST", 3}, {"EST", -5}, {"EDT", -4}, {"CST", -6}, {"CDT", -5},
                 {"MST", -7}, {"MDT", -6}, {"PST", -8}, {"PDT", -7}};
    for (size_t i = 0; i < COUNT_OF(zones); i++)
        if (strlen(zones[i].name) == length && starts_with(name, zones[i].name))
            return zones[i].hours;
    return starts_with(name + length - 2, "DT");
}

/* Takes a month, a weekday, AM or PM, the T before a time, or the name of a zone. */
static const char *read_word(const char *at, struct stamp *stamp, struct moment *moment)
{
    static const char *const months[] = {"jan", "feb", "mar", "apr", "may", "jun", "jul",
                                         "aug", "sep", "oct", "nov", "dec", NULL};
    static const char *const others[] = {"mon", "tue", "wed", "thu", "fri", "sat", "sun", "t",
                                         "z",   "at",  "st",  "nd",  "rd",  "th",  NULL};
    char word[4] = "";
    size_t length = 0;
    for (; is_letter(at[length]); length++)
        if (length + 1 < sizeof word)
            word[length] = at[length];
    const bool zone = stamp->has_clock && length >= 3 && length <= 4 && *at != lower_case(*at);
    moment->may_be_minutes = false;
    if (stamp->has_clock && (word_is(word, "am") || word_is(word, "pm")))
        stamp->seconds = stamp->seconds % (DAY / 2) + (word_is(word, "pm") ? DAY / 2 : 0);
    else if (word_among(word, months) != NONE)
        stamp->month = (long)word_among(word, months) + 1;
    else if (zone && stamp->offset == 0)
        stamp->offset = HOUR * zone_hours(at, length);
    else if (!zone && word_among(word, others) == NONE)
        return NULL;
    return at + length;
}

static bool read_stamp(const char *at, struct stamp *stamp, struct moment *moment)
{
    for (bool after_clock = false; at && *(at = skip_spaces(at));) {
        const size_t digits = strspn(at, DIGITS);
        if (digits > 4)
            return false;
        if (digits > 0 && at[digits] == ':' && !stamp->has_clock) {
            at = read_clock(at, stamp, moment);
            after_clock = true;
        } else if (digits > 0 && stamp->count < COUNT_OF(stamp->numbers)) {
            stamp->digits[stamp->count] = digits;
            stamp->numbers[stamp->count++] = take_number(&at);
            stamp->dotted |= *at == '.';
            stamp->dashed |= *at == '-';
            after_clock = false;
        } else if (after_clock && (*at == '+' || *at == '-') && is_digit(at[1])) {
            at = read_offset(at, stamp);
        } else if (is_letter(*at)) {
            at = read_word(at, stamp, moment);
        } else {
            at = strchr("-/.,[]", *at) ? at + 1 : NULL;
        }
    }
    return at != NULL;
}

/* Counts from 1970, with years that start in March, so that a leap day comes last. */
static int64_t days_to(long year, long month, long day)
{
    const int64_t years = year - (month <= 2);
    const int64_t in_year = (153 * ((month + 9) % 12) + 2) / 5 + day - 1;
    return 365 * years + years / 4 - years / 100 + years / 400 + in_year - 719468;
}

static bool add_date(const struct stamp *stamp, unsigned style, struct moment *moment)
{
    const long *number = stamp->numbers;
    const bool short_year = stamp->dashed && !stamp->month && stamp->digits[0] == 2 &&
                            stamp->digits[2] == 2 && number[1] <= 12;
    const bool year_first = stamp->digits[0] == 4 || (short_year && style & STYLE_YEAR_FIRST);
    if (stamp->count != (stamp->month ? 2 : 3))
        return false;
    const long year = number[year_first ? 0 : stamp->count - 1];
    long day = number[year_first ? stamp->count - 1 : 0];
    long month = stamp->month ? stamp->month : number[1];
    if (!year_first && !stamp->month && !stamp->dotted) {
        moment->shows = month > 12 ? STYLE_MONTH_FIRST : 0;
        moment->denies = day > 12 ? STYLE_MONTH_FIRST : 0;
        moment->depends = month <= 12 && day <= 12 ? STYLE_MONTH_FIRST : 0;
        if (moment->shows || style & moment->depends) {
            day = number[1];
            month = number[0];
        }
    }
    moment->depends |= short_year ? STYLE_YEAR_FIRST : 0;
    moment->whole += DAY * days_to(year < 100 ? 2000 + year : year, month, day);
    return month >= 1 && month <= 12 && day >= 1 && day <= 31;
}

bool moment_parse(const char *text, unsigned style, struct moment *moment)
{
    *moment = (struct moment){0};
    if (strlen(text) >= LONGEST_MOMENT)
        return false;
    if (!strchr(text, ':') && parse_number(text, style, moment))
        return true;
    struct stamp stamp = {0};
    *moment = (struct moment){.tick = DAY, .form = MOMENT_DATE};
    if (!read_stamp(text, &stamp, moment))
        return false;
    moment->whole = stamp.seconds - stamp.offset;
    if (stamp.count > 0 || stamp.month || !stamp.has_clock) {
        moment->may_be_minutes = false;
        return add_date(&stamp, style, moment);
    }
    moment->form = MOMENT_CLOCK;
    if (moment->may_be_minutes && style & STYLE_MINUTES_FIRST) {
        *moment = (struct moment){.whole = stamp.seconds / 60, .tick = 1, .form = MOMENT_CLOCK};
        return true;
    }
    moment->depends = STYLE_PAST_MIDNIGHT;
    moment->denies = stamp.seconds > DAY ? STYLE_PAST_MIDNIGHT : 0;
    if (style & STYLE_PAST_MIDNIGHT && stamp.seconds < DAY / 2)
        moment->whole += DAY;
    return true;
}
