/* What `schedule --explain` prints: the blocks of an order and, for a k-chain or a pumpkin, its
 * phases and its min-cut with their shares of the cost. Any valid order can be explained; blocks
 * appear only if the algorithm reported some. */
#ifndef CUTWALK_IO_WRITE_EXPLAIN_H
#define CUTWALK_IO_WRITE_EXPLAIN_H

#include "algo/chains/min_cut.h"
#include "algo/chains/phases.h"
#include "io/text/json.h"

/* The facts that the text and the JSON share. */
struct explanation {
    const struct graph *graph;
    const size_t *order;
    /* As the algorithm reported them, pointing into the order. A rise is the change in memory, so
     * that of the last head counts the root's data as freed. */
    struct block *blocks;
    size_t block_count;

    bool has_phases;
    struct error no_phases; /* why not, for a k-chain or a pumpkin under WSC; else empty */
    struct phases phases;
    struct cut cut;
    struct phase_costs phase_costs;
    double best_through_cut;

    bool has_min_cut; /* a pumpkin, in either model */
    struct min_cut min_cut;
    struct crossing crossing;
    struct side_costs side_costs;
};

struct explanation explanation_of(const struct graph *graph, enum model model,
                                  const struct result *result);
void explanation_free(struct explanation *facts);

/* Adds paragraphs for people, each after an empty line. O(n log n + m). */
void explain_text(const struct graph *graph, enum model model, const struct result *result,
                  struct text *text);

/* Writes the member "explain": an object with "blocks", "phases" and "min_cut", of which those that
 * do not apply are null. */
void explain_json(struct json *json, const struct graph *graph, enum model model,
                  const struct result *result);

#endif
