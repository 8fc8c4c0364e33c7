/* What `check --explain` adds: the diagnosis of an order against the best one found. */
#ifndef CUTWALK_CLI_COMMON_DIAGNOSIS_H
#define CUTWALK_CLI_COMMON_DIAGNOSIS_H

#include "cli/args/arguments.h"
#include "explore/diagnosis/diagnose.h"
#include "io/text/json.h"

struct diagnosis_report {
    struct result best;
    struct diagnosis diagnosis;
    struct kinds kinds;
    enum model model;
};

/* Searches with the algorithm of -a, and passes the bound that it proves on to `given`. */
bool diagnosis_report_make(const struct arguments *arguments, const struct request *request,
                           struct result *given, struct diagnosis_report *report,
                           struct error *error);
void diagnosis_report_print(FILE *out, const struct diagnosis_report *report);
/* Writes the member "explain". */
void diagnosis_report_json(struct json *json, const struct request *request,
                           const struct diagnosis_report *report);
/* Accepts a zeroed struct. */
void diagnosis_report_free(struct diagnosis_report *report);

#endif
