#include "algo/chains/cut_result.h"

bool cut_search_applies(const char *name, const struct graph *graph, enum model model,
                        struct error *why_not)
{
    if (graph->shape > SHAPE_PUMPKIN) {
        struct chains chains;
        struct error reason = {""};
        chains_find(graph, &chains, &reason);
        chains_free(&chains);
        return FAIL(why_not, "%s needs a k-chain or a pumpkin, but %s: use auto", name,
                    reason.message);
    }
    return model == MODEL_WSC ||
           FAIL(why_not, "%s needs single data (WSC): switch the model, or use %s", name,
                graph->shape == SHAPE_PUMPKIN ? "min-cut" : "tree");
}

void result_from_cut(const struct lanes *lanes, const struct cut *cut, struct result *result)
{
    const struct cut_order through = cut_order_best(lanes, cut);
    result->order = through.order;
    result->findings.block_start = through.block_start;
    if (cut->last_chain != NONE)
        result->findings.last_head = through.order[through.cut_step];
    free(through.blocks);
}

bool result_without_phases(const struct graph *graph, struct result *result, struct error *error)
{
    struct lanes lanes;
    if (!lanes_find(graph, MODEL_WSC, &lanes, error))
        return false;
    struct cut cut = cut_new(&lanes);
    result_from_cut(&lanes, &cut, result);
    result->optimal = true;
    cut_free(&cut);
    lanes_free(&lanes);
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
