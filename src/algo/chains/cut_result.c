#include "algo/chains/cut_result.h"

#include "algo/sets/recount.h"

bool cut_search_applies(const char *name, const struct graph *graph, enum model model,
                        struct error *why_not)
{
    if (graph->shape > SHAPE_PUMPKIN) {
        struct chains chains;
        struct error reason = {""};
        chains_find(graph, &chains, &reason);
        return FAIL(why_not, "%s needs a k-chain or a pumpkin, but %s: use auto", name,
                    reason.message);
    }
    if (model != MODEL_WSC)
        return FAIL(why_not, "%s needs single data (WSC): switch the model, or use %s", name,
                    graph->shape == SHAPE_PUMPKIN ? "min-cut" : "tree");
    if (graph->node_count == 0)
        return true;
    struct lanes lanes;
    struct error reason;
    const bool found = lanes_find(graph, model, &lanes, &reason);
    lanes_free(&lanes);
    return found ||
           FAIL(why_not, "%s needs chains that share data only among their heads, but %s: use auto",
                name, reason.message);
}

bool cut_solve(const struct request *request, cut_finder *find, struct result *result,
               struct error *error)
{
    struct phases phases;
    result->optimal = !phases_find(request->graph, &phases, NULL);
    if (result->optimal && !lanes_find(request->graph, MODEL_WSC, &phases.lanes, error))
        return false;
    struct cut cut = result->optimal ? cut_new(&phases.lanes) : find(request, &phases, result);
    const struct cut_order through = cut_order_best(&phases.lanes, &cut);
    result->order = through.order;
    result->findings.block_start = through.block_start;
    recount_claim(request, result);
    free(through.blocks);
    cut_free(&cut);
    phases_free(&phases);
    return true;
}

void request_offer_cut(const struct request *request, const struct phases *phases,
                       const struct cut *cut)
{
    if (!request->monitor || request->part)
        return;
    struct cut_order through = cut_order_best(&phases->lanes, cut);
    request_offer(request, through.order,
                  order_totals(request->graph, MODEL_WSC, through.order).cost);
    cut_order_free(&through);
}
