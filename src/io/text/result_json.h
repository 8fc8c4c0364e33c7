/* A result as JSON, for the commands and the planner. It needs no library. */
#ifndef CUTWALK_IO_TEXT_RESULT_JSON_H
#define CUTWALK_IO_TEXT_RESULT_JSON_H

#include "algo/core/algorithm.h"
#include "io/text/json.h"

/* The members of a result's object, after "format". */
void report_json(struct json *json, const struct request *request, const struct result *result);

#endif
