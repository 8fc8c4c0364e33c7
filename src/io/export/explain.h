/* What `schedule --explain` prints: the blocks of an order and, for a k-chain or a pumpkin, its
 * phases and its min-cut with their shares of the cost. Any valid order can be explained; blocks
 * appear only if the algorithm reported some. */
#ifndef CUTWALK_IO_EXPORT_EXPLAIN_H
#define CUTWALK_IO_EXPORT_EXPLAIN_H

#include "algo/core/algorithm.h"
#include "io/format/json.h"

/* Adds paragraphs for people, each after an empty line. O(n log n + m). */
void explain_text(const struct graph *graph, enum model model, const struct result *result,
                  struct text *text);

/* Writes the member "explain": an object with "blocks", "phases" and "min_cut", of which those that
 * do not apply are null. */
void explain_json(struct json *json, const struct graph *graph, enum model model,
                  const struct result *result);

#endif
