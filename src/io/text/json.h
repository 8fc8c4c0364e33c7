/* Writes JSON as it goes, so that an order of a million tasks needs no tree, and numbers print as
 * number_exact has them. Start one with json_begin. `key` is NULL outside an object. */
#ifndef CUTWALK_IO_TEXT_JSON_H
#define CUTWALK_IO_TEXT_JSON_H

#include "graph/graph.h"

#include <stdio.h>

#define JSON_FORMAT 1

struct json {
    FILE *out;
    bool after_value;
};

/* The outermost object, which starts with the format's number and ends its line. */
struct json json_begin(FILE *out);
void json_end(struct json *json);

/* `bracket` is one of { [ and ] }. */
void json_open(struct json *json, const char *key, char bracket);
void json_close(struct json *json, char bracket);

/* NULL, NONE and a number that is not finite are written as null. */
void json_put_string(struct json *json, const char *key, const char *string);
void json_put_number(struct json *json, const char *key, double number);
void json_put_count(struct json *json, const char *key, size_t count);
void json_put_bool(struct json *json, const char *key, bool value);
/* An array of the names of tasks. */
void json_put_tasks(struct json *json, const char *key, const struct graph *graph,
                    const size_t *tasks, size_t count);
/* An array of the lines of a text. */
void json_put_lines(struct json *json, const char *key, const char *lines);

#endif
