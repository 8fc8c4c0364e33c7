/* A result, as text and as JSON. */
#ifndef CUTWALK_CLI_COMMON_REPORT_H
#define CUTWALK_CLI_COMMON_REPORT_H

#include "io/text/result_json.h"

/* A step a line, with short names unless `exact`. Either way it reads back as an order file. */
void report_steps(FILE *out, const struct schedule *schedule, enum model model, bool exact,
                  bool on_workers);
/* The graph, and then costs, average and peak, in two lines. */
void report_totals(FILE *out, const struct request *request, const struct result *result);
/* The line that says what is proven. */
void report_standing(FILE *out, const struct request *request, const struct result *result);
/* "k-chain, 9 tasks, single data (WSC)". */
void report_graph(FILE *out, const struct request *request);
/* Adds what is proven, such as "optimal" or "at most 2% above optimal"; perhaps nothing. */
void report_proof(const struct result *result, struct text *text);

#endif
