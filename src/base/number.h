/* Numbers as text. Each function returns its characters by value, so that a call can stand among
 * the arguments of a printf: `number_exact(cost).text`. The program sets only LC_CTYPE, so none
 * of this depends on the locale. */
#ifndef CUTWALK_BASE_NUMBER_H
#define CUTWALK_BASE_NUMBER_H

#include <stdbool.h>

/* Whole numbers below this are exact in a double. */
#define EXACT_LIMIT 9007199254740992.0

enum unit {
    UNIT_NONE,
    UNIT_BYTES,
    UNIT_SECONDS,
    UNIT_BYTE_SECONDS,
};

struct number_text {
    char text[40];
};

/* For files: reads back as the same double. Whole numbers below 2^53 have no exponent. */
struct number_text number_exact(double value);
/* The same, to be typed back, and readably too if there is a unit: "2415683896 (2.42 GB)". */
struct number_text number_in_full(double value, enum unit unit);
/* For what commands print: whole numbers below 2^53 in full, others to two decimals or three
 * digits, whichever says more. With a unit, scaled: "1.5 MB", "250 ms". */
struct number_text number_readable(double value, enum unit unit);
/* The one form of the explorer and of figures. It is one word: "12.25", "999999", and from a
 * million up or with a unit, three digits and a prefix: "1.23M", "45.6kB". */
struct number_text number_brief(double value, enum unit unit);
/* The same number with its sign: "+3", "-1.5M", "0". */
struct number_text number_signed(struct number_text number);
/* A fraction as a percentage. What is not zero never prints as zero: "0%", "0.003%", "12.5%". */
struct number_text number_percent(double fraction);
/* An excess over a reference, to be followed by the reference: "12% above", or from twice the
 * reference on "2.5 times". */
struct number_text number_above(double excess);
/* The same, rounded up to 0.001% or more, for use after "at most". */
struct number_text number_above_at_most(double excess);
/* The same for a column, where it may be negative too: "+12%", "-3%", "2.5 times". */
struct number_text number_relative(double excess);

/* How far `value` lies above `reference`, as a fraction of it: infinite above a reference of 0. */
double number_excess(double value, double reference);
/* Whether a is below b by more than rounding explains. Exact for whole numbers below 2^53. */
bool number_less(double a, double b);
/* Whether either is so far below the other. */
bool number_differs(double a, double b);
/* The highest peak that counts as within a cap: the one rule for caps. It allows for what rounding
 * adds to decimals, so that 0.1 + 1.1 meets a cap of 1.2, and changes nothing for whole numbers. */
double number_cap_reach(double cap);

static inline bool number_within_cap(double peak, double cap)
{
    return peak <= cap || peak <= number_cap_reach(cap);
}

#endif
