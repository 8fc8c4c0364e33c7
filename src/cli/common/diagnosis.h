/* What `check --explain` adds: the diagnosis of an order against the best one found. */
#ifndef CUTWALK_CLI_COMMON_DIAGNOSIS_H
#define CUTWALK_CLI_COMMON_DIAGNOSIS_H

#include "cli/args/arguments.h"
#include "explore/diagnosis/diagnose.h"
#include "io/format/json.h"

struct advice {
    struct result best;
    struct diagnosis diagnosis;
};

/* Searches with the algorithm of -a, and passes the bound that it proves on to `given`. */
bool advice_find(const struct arguments *arguments, const struct request *request,
                 struct result *given, struct advice *advice, struct error *error);
void advice_print(FILE *out, const struct advice *advice);
/* Writes the member "explain". */
void advice_json(struct json *json, const struct request *request, const struct advice *advice);
/* Accepts a zeroed struct. */
void advice_free(struct advice *advice);

#endif
