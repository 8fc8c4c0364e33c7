/* The facts that the text and the JSON of an explanation share. */
#ifndef CUTWALK_IO_EXPORT_EXPLAIN_FACTS_H
#define CUTWALK_IO_EXPORT_EXPLAIN_FACTS_H

#include "algo/chains/min_cut.h"
#include "algo/chains/phases.h"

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

#endif
