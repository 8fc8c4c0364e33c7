#include "algo/chains/min_cut.h"

#include "algo/sets/recount.h"
#include "base/sum.h"

bool min_cut_find(const struct graph *graph, struct min_cut *min_cut, struct error *why_not)
{
    *min_cut = (struct min_cut){0};
    const struct lanes *lanes = &min_cut->lanes;
    if (!lanes_find(graph, MODEL_WLA, &min_cut->lanes, why_not))
        return false;
    if (lanes->chains.sink == NONE) {
        lanes_free(&min_cut->lanes);
        return FAIL(why_not, "no task joins several chains");
    }
    min_cut->lightest = NEW(double, lanes->chains.count);
    min_cut->cut = cut_new(lanes);
    for (size_t chain = 0; chain < lanes->chains.count; chain++) {
        size_t best = 0;
        for (size_t length = 1; length <= lanes_length(lanes, chain); length++)
            if (lanes_weight(lanes, chain, length) < lanes_weight(lanes, chain, best))
                best = length;
        min_cut->cut.length[chain] = best;
        min_cut->lightest[chain] = lanes_weight(lanes, chain, best);
    }

    min_cut->weight = cut_weight(lanes, &min_cut->cut);
    min_cut->constant = min_cut->weight * min_cut->lanes.span;
    return true;
}

void min_cut_free(struct min_cut *min_cut)
{
    lanes_free(&min_cut->lanes);
    free(min_cut->lightest);
    cut_free(&min_cut->cut);
    *min_cut = (struct min_cut){0};
}

struct side_costs min_cut_costs(const struct min_cut *min_cut, const size_t *order, size_t cut_step)
{
    const struct lanes *lanes = &min_cut->lanes;
    const double s = lanes_cost(lanes, order, 0, cut_step + 1, min_cut->lightest);
    const double t =
        lanes_cost(lanes, order, cut_step + 1, lanes->graph->task_count, min_cut->lightest);
    return (struct side_costs){min_cut->constant, s, t, min_cut->constant + s + t + lanes->fixed,
                               lanes->fixed};
}

static size_t distance(size_t a, size_t b)
{
    return max_size(a, b) - min_size(a, b);
}

/* For each length of each chain, the nearest length that ends at a lightest edge. */
static struct lists nearest_lightest(const struct min_cut *min_cut)
{
    const struct lanes *lanes = &min_cut->lanes;
    struct lists nearest = {NEW(size_t, lanes->chains.count + 1),
                            NEW(size_t, lanes->graph->task_count + lanes->chains.count)};
    for (size_t chain = 0; chain < lanes->chains.count; chain++) {
        const size_t edges = lanes_length(lanes, chain) + 1;
        size_t *entry = nearest.entry + nearest.start[chain];
        nearest.start[chain + 1] = nearest.start[chain] + edges;
        size_t seen = min_cut->cut.length[chain];
        for (size_t length = 0; length < edges; length++)
            entry[length] = seen = min_cut_is_lightest(min_cut, chain, length) ? length : seen;
        for (size_t length = edges - 1; length-- > 0;)
            if (distance(entry[length + 1], length) < distance(entry[length], length))
                entry[length] = entry[length + 1];
    }
    return nearest;
}

static size_t closest_step(const struct lanes *lanes, struct lists nearest, const size_t *order)
{
    const struct chains *chains = &lanes->chains;
    size_t wrong = 0;
    for (size_t chain = 0; chain < chains->count; chain++)
        wrong += lists_at(nearest, chain)[0];
    size_t closest = 0;
    for (size_t step = 1, fewest = wrong; order[step] != chains->sink; step++) {
        const size_t *entry = lists_at(nearest, chains->chain_of[order[step]]);
        const size_t place = chains->place_of[order[step]];
        wrong = wrong - distance(entry[place], place) + distance(entry[place + 1], place + 1);
        if (wrong < fewest) {
            fewest = wrong;
            closest = step;
        }
    }
    return closest;
}

struct crossing min_cut_crossing(const struct min_cut *min_cut, const size_t *order)
{
    const struct lanes *lanes = &min_cut->lanes;
    const struct chains *chains = &lanes->chains;
    struct lists nearest = nearest_lightest(min_cut);
    struct crossing crossing = {.cut = cut_new(lanes),
                                .step = closest_step(lanes, nearest, order),
                                .wrong = NEW(size_t, lanes->graph->task_count)};
    size_t *length = crossing.cut.length;
    for (size_t step = 1; step <= crossing.step; step++)
        length[chains->chain_of[order[step]]]++;
    for (size_t chain = 0; chain < chains->count; chain++)
        length[chain] = lists_at(nearest, chain)[length[chain]];
    for (size_t step = 1; order[step] != chains->sink; step++) {
        const size_t task = order[step];
        const bool in_s = chains->place_of[task] < length[chains->chain_of[task]];
        if (in_s != (step <= crossing.step)) {
            crossing.wrong[crossing.wrong_count++] = task;
            crossing.early_count += !in_s;
        }
    }
    lists_free(&nearest);
    return crossing;
}

void crossing_free(struct crossing *crossing)
{
    cut_free(&crossing->cut);
    free(crossing->wrong);
    *crossing = (struct crossing){0};
}

static enum fit fit(const struct graph *graph, enum model model, struct error *why_not)
{
    if (graph->shape == SHAPE_PUMPKIN && model == MODEL_WLA)
        return FIT_EXACT;
    /* Finding the reason reads the items under WLA, which the search's own copies may lack. */
    if (!why_not)
        return FIT_NONE;
    if (graph->shape != SHAPE_PUMPKIN) {
        struct min_cut min_cut;
        struct error reason = {""};
        min_cut_find(graph, &min_cut, &reason);
        error_set(why_not, "min-cut needs a pumpkin, but %s: use auto", reason.message);
        return FIT_NONE;
    }
    error_set(why_not, "min-cut needs multiple data (WLA): switch the model, or use cuts");
    return FIT_NONE;
}

static bool run(const struct request *request, struct result *result, struct error *error)
{
    struct min_cut min_cut;
    if (!min_cut_find(request->graph, &min_cut, error))
        return false;
    const struct cut_order through = cut_order_best(&min_cut.lanes, &min_cut.cut);
    result->order = through.order;
    result->findings.block_start = through.block_start;
    result->findings.min_cut_step = through.cut_step;
    result->optimal = true;
    recount_claim(request, result);
    free(through.blocks);
    min_cut_free(&min_cut);
    return true;
}

const struct algorithm algorithm_min_cut = {
    .name = "min-cut",
    .summary = "holds all chains' lightest edges at once",
    .needs = "pumpkins under WLA",
    .fit = fit,
    .run = run,
};
