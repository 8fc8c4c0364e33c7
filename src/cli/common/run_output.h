/* What `check --explain` says of a run on several workers. */
#ifndef CUTWALK_CLI_COMMON_RUN_OUTPUT_H
#define CUTWALK_CLI_COMMON_RUN_OUTPUT_H

#include "algo/core/algorithm.h"
#include "io/text/json.h"

/* Searches with a progress line. Writes the member "explain" if there is `json`, and else text. */
void run_explain(FILE *out, struct json *json, const struct request *request,
                 const struct result *run);

#endif
