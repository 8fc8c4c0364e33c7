/* What `check --explain` adds: the diagnosis of an order against the best one found. */
#ifndef CUTWALK_CLI_COMMON_DIAGNOSIS_H
#define CUTWALK_CLI_COMMON_DIAGNOSIS_H

#include "cli/args/arguments.h"
#include "explore/diagnosis/diagnose.h"
#include "io/text/json.h"

struct checked_order {
    struct result best;
    struct diagnosis diagnosis;
    struct kinds kinds;
    struct schedule schedule;
    enum model model;
};

/* Searches with the algorithm of -a, and passes the bounds that it proves on to `given`. If that
 * finds no order within the cap, the search is for the least peak instead. */
bool checked_order_make(const struct arguments *arguments, const struct request *request,
                        struct result *given, struct checked_order *report, struct error *error);
void checked_order_print(FILE *out, const struct checked_order *report);
/* Writes the member "explain". */
void checked_order_json(struct json *json, const struct request *request,
                        const struct checked_order *report);
/* Accepts a zeroed struct. */
void checked_order_free(struct checked_order *report);

#endif
