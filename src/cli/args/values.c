#include "cli/args/values.h"

#include "algo/core/algorithm.h"
#include "base/words.h"
#include "io/dot/dot_read.h"
#include "io/format/quantity.h"

#include <errno.h>
#include <math.h>

void word_list_add(struct word_list *list, const char *word)
{
    RESERVE(list->words, list->capacity, list->count + 1);
    list->words[list->count++] = word;
}

bool parse_flag(const char *text, void *field, struct error *error)
{
    (void)text, (void)error;
    *(bool *)field = true;
    return true;
}

bool parse_text(const char *text, void *field, struct error *error)
{
    (void)error;
    *(const char **)field = text;
    return true;
}

bool parse_list(const char *text, void *field, struct error *error)
{
    (void)error;
    word_list_add(field, text);
    return true;
}

static bool parse_amount(const char *text, enum unit kind, double *amount, struct error *error)
{
    struct quantity quantity;
    if (!quantity_parse(text, kind, &quantity, error))
        return false;
    *amount = quantity.value;
    return *amount >= 0 || FAIL(error, "is negative");
}

bool parse_whole(const char *text, void *field, struct error *error)
{
    double value;
    if (!parse_amount(text, UNIT_NONE, &value, NULL) || value != floor(value))
        return FAIL(error, "is not a whole number from 0 up");
    if (value >= fmin(EXACT_LIMIT, (double)SIZE_MAX))
        return FAIL(error, "is too large");
    *(size_t *)field = (size_t)value;
    return true;
}

bool parse_count(const char *text, void *field, struct error *error)
{
    return (parse_whole(text, field, NULL) && *(size_t *)field > 0) ||
           FAIL(error, "is not a whole number from 1 up to 2^53");
}

bool parse_seed(const char *text, void *field, struct error *error)
{
    char *end;
    errno = 0;
    *(uint64_t *)field = strtoull(text, &end, 10);
    return (is_digit(*text) && !*end && errno == 0) ||
           FAIL(error, "is not a whole number from 0 to 2^64 - 1");
}

static bool parse_above_zero(const char *text, enum unit kind, double *amount, struct error *error)
{
    return parse_amount(text, kind, amount, error) &&
           (*amount > 0 || FAIL(error, "is not above 0"));
}

bool parse_positive(const char *text, void *field, struct error *error)
{
    return parse_above_zero(text, UNIT_NONE, field, error);
}

bool parse_seconds(const char *text, void *field, struct error *error)
{
    const double a_year = 365 * 86400.0;
    return parse_above_zero(text, UNIT_SECONDS, field, error) &&
           (*(double *)field <= a_year || FAIL(error, "is more than a year"));
}

bool parse_size(const char *text, void *field, struct error *error)
{
    return parse_amount(text, UNIT_BYTES, field, error);
}

static bool is_either(const char *text, const char *first, const char *second, struct error *error)
{
    return word_is(text, first) || word_is(text, second) ||
           FAIL(error, "is neither %s nor %s", first, second);
}

bool parse_model(const char *text, void *field, struct error *error)
{
    *(enum model *)field = word_is(text, model_key(MODEL_WSC)) ? MODEL_WSC : MODEL_WLA;
    return is_either(text, model_key(MODEL_WSC), model_key(MODEL_WLA), error);
}

bool parse_direction(const char *text, void *field, struct error *error)
{
    *(enum direction *)field = word_is(text, "forward") ? DIRECTION_FORWARD : DIRECTION_REVERSE;
    return is_either(text, "forward", "reverse", error);
}

bool parse_goal(const char *text, void *field, struct error *error)
{
    *(enum goal *)field = word_is(text, "average") ? GOAL_AVERAGE : GOAL_PEAK;
    return is_either(text, "average", "peak", error);
}
