/* What `check --explain` says of the peak: what is held there, and what every order must hold. */
#ifndef CUTWALK_CLI_COMMON_PEAK_OUTPUT_H
#define CUTWALK_CLI_COMMON_PEAK_OUTPUT_H

#include "explore/diagnosis/peak.h"
#include "io/text/json.h"

void peak_print(FILE *out, const struct schedule *schedule, enum model model,
                const struct kinds *kinds, const struct peak_floor *floor);
/* Writes the members "at_peak" and "must_hold". The second is null if `floor` is NULL. */
void peak_json(struct json *json, const struct schedule *schedule, enum model model,
               const struct kinds *kinds, const struct peak_floor *floor);

#endif
