/* Reads JSON with Jansson, which learns how large a document is only by building it. So the text is
 * measured first, and one that passes a limit is refused quickly. */
#ifndef CUTWALK_IO_TEXT_JSON_PARSE_H
#define CUTWALK_IO_TEXT_JSON_PARSE_H

#include "base/text.h"

#include <jansson.h>

/* Returns what follows the string whose opening quote is at `at`, or the end of the text. */
const char *json_string_end(const char *at);

/* Parses normalised text, with every number as a real. Python's NaN and Infinity, which JSON lacks,
 * are overwritten in the text and read as empty lists. A message gives the line and the column.
 * Returns NULL on failure. O(length). */
json_t *json_parse(char *text, struct error *error);

#endif
