#include "algo/sweep/sweep.h"

#include "algo/baseline/depth_first.h"
#include "algo/sweep/patching.h"
#include "algo/sweep/portfolio.h"

#include <math.h>

/* A small graph needs only so many passes, and a large one can afford only a dozen sweeps or two.
 */
static double steps_for(const struct request *request, const struct hypergraph *graph)
{
    const double needed = 4000 * (double)hypergraph_extent(graph);
    const struct budget budget = request_budget(request, 0);
    if (request->time_limit > 0)
        return fmin(4 * needed, budget_left(&budget) / 2);
    const bool capped = request_peak_aim(request) < INFINITY;
    const double tasks = (double)graph->count;
    const double usual =
        fmin(needed, 2e8 + fmin(4000 * tasks, 2e8 + 2000 * tasks)) + (capped ? 3e8 : 0);
    /* A low effort leaves a small graph its listed sweeps, which cost next to nothing. */
    return fmax(request->effort * usual, fmin(needed / 3, 1.5e7) * (capped ? 4 : 1));
}

static bool run(const struct request *request, struct result *result, struct error *error)
{
    (void)error;
    request_stage(request, "sweeping", -1);
    size_t *numbering = request->start ? COPY(size_t, request->start, request->graph->task_count)
                                       : depth_first_order(request->graph);
    struct hypergraph graph = hypergraph_of(request->graph, request->model, numbering);
    const double steps = steps_for(request, &graph);
    struct portfolio portfolio = {.graph = &graph,
                                  .request = request,
                                  .max_peak = number_cap_reach(request_peak_aim(request)),
                                  .random = random_stream(request->seed, 0),
                                  .most_steps = 0.85 * steps};
    portfolio_run(&portfolio);
    struct patching patching = {.request = request,
                                .graph = &graph,
                                .placement = placement_of(&graph, portfolio.finalists[0].order),
                                .max_peak = portfolio.max_peak,
                                .steps = steps - portfolio.steps,
                                .random = portfolio.random};
    portfolio_free(&portfolio);
    patching_run(&patching);
    result->order = NEW(size_t, graph.count);
    for (size_t step = 0; step < graph.count; step++)
        result->order[step] = numbering[patching.placement.order[step]];
    free(numbering);
    placement_free(&patching.placement);
    hypergraph_free(&graph);
    return true;
}

const struct algorithm algorithm_sweep = {
    .name = "sweep",
    .summary = "goes through a long graph from end to end",
    .needs = "any graph",
    .fit = fit_any,
    .run = run,
};
