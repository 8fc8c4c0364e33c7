/* Points in time as logs and spreadsheets write them: 14.069, "3,000", 250ms, 1700000000000000001,
 * 10:00:01.5, 2024-03-05T10:00:01Z, "3/5/2024 10:00 AM", "Tue Mar 5 10:00:01 2024". */
#ifndef CUTWALK_IO_TEXT_MOMENT_H
#define CUTWALK_IO_TEXT_MOMENT_H

#include <stdbool.h>
#include <stdint.h>

/* How to read what has two readings. These are bits; without them a point is the decimal mark, the
 * day comes before the month and the year last, all clock times are of one day, and 1:30 is an hour
 * and a half. */
enum moment_style {
    STYLE_DECIMAL_COMMA = 1,
    STYLE_YEAR_FIRST = 2, /* in a date like 24-03-05 */
    STYLE_MONTH_FIRST = 4,
    STYLE_PAST_MIDNIGHT = 8,  /* a morning follows the evening */
    STYLE_MINUTES_FIRST = 16, /* only a heading settles it, so no value `depends` on it */
};

enum moment_form {
    MOMENT_BARE,
    MOMENT_WITH_UNIT, /* in seconds, like the next two */
    MOMENT_CLOCK,
    MOMENT_DATE,
};

struct moment {
    int64_t whole; /* the value is whole + rest: a double alone loses nanoseconds since 1970 */
    double rest;
    double tick;  /* the worth of its last digit */
    double noise; /* how far off it may be, if it is a double that was printed in full */
    enum moment_form form;
    bool has_point;      /* it has a point that may group thousands */
    bool may_be_minutes; /* it is like 1:30, and was read as hours and minutes */
    unsigned depends;    /* the bits of the style that its value depends on */
    unsigned shows;      /* those that its spelling proves to be set */
    unsigned denies;     /* or to be clear */
};

bool moment_parse(const char *text, unsigned style, struct moment *moment);
/* Whether the text says that there is no value: it is empty, a dash, NaN, null or the like. */
bool moment_is_absent(const char *text);

static inline double moment_since(struct moment moment, struct moment origin)
{
    return (double)(moment.whole - origin.whole) + (moment.rest - origin.rest);
}

/* The seconds in a unit of time such as "ms", or 0 if the word is none. */
double seconds_in_unit(const char *word);

#endif
