#include "algo/auto/prove_or_anneal.h"

#include "algo/anneal/cooling.h"
#include "algo/bound/held.h"
#include "algo/bound/pairwise.h"
#include "algo/bound/profile.h"
#include "algo/core/rounding.h"
#include "algo/exact/exact.h"
#include "algo/window/window_graph.h"
#include "base/parallel.h"

#include <math.h>

#define SURELY_EXACT 16 /* tasks: `exact` is then quicker than a bound */

/* The two ways to a proof, which run side by side. */
struct attempt {
    struct request request; /* for the part */
    bool solved;
    struct result result;
    bool bounded; /* no more effort would raise the bound */
    double bound;
    bool far;     /* the order is far above the bound so far, as on wide graphs */
    double floor; /* from bound_profile */
};

static void try_exact(struct attempt *attempt)
{
    attempt->solved = algorithm_run(&algorithm_exact, &attempt->request, &attempt->result, NULL) &&
                      attempt->result.optimal;
    if (!attempt->solved)
        result_free(&attempt->result);
}

static void try_bounds(struct attempt *attempt)
{
    /* The default effort of a bound is that of a command that does nothing else. */
    struct request request = attempt->request;
    request.effort /= 2;
    struct bound bound = {0};
    if (attempt->bounded || !bound_pairwise.compute(&request, &bound, NULL))
        return;
    attempt->bound = fmax(attempt->bound, bound.value);
    attempt->bounded = bound.complete;
}

/* Where `exact` fails, its thread has time for the bound that suits wide graphs. */
static void try_exact_or_floor(struct attempt *attempt)
{
    const struct request request = attempt->request;
    struct bound bound = {0};
    try_exact(attempt);
    if (!attempt->solved && attempt->far && bound_profile.pays(request.graph, request.model) &&
        bound_profile.compute(&request, &bound, NULL))
        attempt->floor = bound.value;
}

static void try_either(void *context, size_t index)
{
    (index == 0 ? try_exact_or_floor : try_bounds)(context);
}

/* Runs the attempt on the window as it stands, and takes over what it proves. */
static void prove(struct search *search, const struct refining *refining, double share,
                  struct attempt *attempt, struct proof *proof)
{
    const struct window window = refining->window;
    const struct request request = request_share(refining->share, share);
    struct part part = part_of(&search->sequence, window);
    attempt->request = part_request(&part, &request);
    request_stage(search->request, "looking for a proof", -1);
    if (part.count <= SURELY_EXACT)
        try_exact(attempt);
    if (!attempt->solved) {
        attempt->bound = fmax(attempt->bound, bound_held_value(part.graph, part.model));
        parallel_for(2, request.threads, try_either, attempt);
    }
    proof->bound =
        fmax(proof->bound, part_cost_outside(&part) + fmax(attempt->bound, attempt->floor));
    if (attempt->solved) {
        part_strip(&part, attempt->result.order);
        sequence_rearrange(&search->sequence, window, attempt->result.order);
        search->method = algorithm_exact.name;
        proof->optimal = true;
        result_free(&attempt->result);
    }
    part_free(&part);
}

static void report_bound(const struct search *search, const struct refining *refining,
                         const struct proof *proof)
{
    const struct request *request = search->request;
    if (refining->bound_elsewhere >= 0 && search_offer_is_due(search))
        request_bound(request, rounding_of_positive_sum(request->graph, request->model,
                                                        refining->bound_elsewhere + proof->bound));
}

void refine(struct search *search, const struct refining *refining, struct proof *proof)
{
    static const struct {
        double proving;
        double annealing;
    } rounds[] = {{0.03, 0.04}, {0.35, 1}};
    struct attempt attempt = {0};
    for (size_t i = 0; i < COUNT_OF(rounds) && !request_stopped(refining->share); i++) {
        prove(search, refining, rounds[i].proving, &attempt, proof);
        if (proof->optimal)
            return;
        report_bound(search, refining, proof);
        const struct cooling cooling = {
            .window = refining->window,
            .max_peak = INFINITY,
            .enough = {proof->bound, INFINITY},
            .steps = rounds[i].annealing * refining->steps,
            .deadline = request_share(refining->share, rounds[i].annealing).deadline};
        cooling_run(search, &cooling);
        const double cost = sequence_score(&search->sequence, refining->window).cost;
        attempt.far = cost > 1.05 * proof->bound;
        proof->optimal = search->exact && cost <= proof->bound;
        if (proof->optimal)
            return;
    }
}
