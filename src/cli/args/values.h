/* Readers for the values of options. Each stores into a field of the type named beside it. An
 * error's message goes after the text that was read: "is not a number". */
#ifndef CUTWALK_CLI_ARGS_VALUES_H
#define CUTWALK_CLI_ARGS_VALUES_H

#include "base/error.h"

#include <stddef.h>

struct word_list {
    const char **words;
    size_t count;
    size_t capacity;
};

void word_list_add(struct word_list *list, const char *word);

typedef bool value_parser(const char *text, void *field, struct error *error);

value_parser parse_flag;      /* bool; there is no text */
value_parser parse_text;      /* const char * */
value_parser parse_list;      /* struct word_list: an entry each time the option is given */
value_parser parse_whole;     /* size_t, from 0 */
value_parser parse_count;     /* size_t, from 1 */
value_parser parse_seed;      /* uint64_t */
value_parser parse_positive;  /* double */
value_parser parse_seconds;   /* double, above 0; takes a unit */
value_parser parse_size;      /* double; takes a unit */
value_parser parse_model;     /* enum model */
value_parser parse_direction; /* enum direction */
value_parser parse_goal;      /* enum goal */

#endif
