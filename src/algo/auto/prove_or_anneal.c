#include "algo/auto/prove_or_anneal.h"

#include "algo/anneal/cooling.h"
#include "algo/anneal/polish.h"
#include "algo/bound/held.h"
#include "algo/bound/pairwise.h"
#include "algo/bound/profile.h"
#include "algo/bound/wavefront.h"
#include "algo/core/rounding.h"
#include "algo/exact/exact.h"
#include "algo/window/window_graph.h"
#include "base/parallel.h"

#include <math.h>

#define SURELY_EXACT 16  /* tasks: `exact` is then quicker than a bound */
#define LONG_WINDOW 8192 /* tasks: `exact` and the pairwise bound then get less, wavefront more */
#define LONGEST_EXACT 40000 /* tasks: the sets of a single order would take 200 MB */

/* Beyond LONGEST_EXACT, reading and sweeping take most of the seconds that a person will wait. A
 * long annealing then follows a sweep only if the brief one gained this share of the cost. */
#define WORTH_WAITING 0.01

/* The two ways to a proof, which run side by side. */
struct attempt {
    const struct window_graph *part;
    struct request request; /* for the part */
    bool solved;
    struct result result;
    bool bounded; /* no more effort would raise the bound */
    double bound;
    bool far;     /* the order is far above the bound so far, as on wide graphs */
    double floor; /* from bound_wavefront and bound_profile */
};

static bool is_long(const struct attempt *attempt)
{
    return attempt->part->count > LONG_WINDOW;
}

static void try_exact(struct attempt *attempt)
{
    if (attempt->part->count > LONGEST_EXACT)
        return;
    const struct request request = request_share(&attempt->request, is_long(attempt) ? 0.5 : 1);
    attempt->solved =
        window_graph_run(attempt->part, &algorithm_exact, &request, &attempt->result) &&
        attempt->result.optimal;
    if (!attempt->solved)
        result_free(&attempt->result);
}

static void try_bounds(struct attempt *attempt)
{
    /* A bound's default effort is meant for a command that does nothing else. */
    struct request request = attempt->request;
    request.effort /= is_long(attempt) ? 5 : 2;
    struct bound bound = {0};
    if (attempt->bounded || !bound_pairwise.compute(&request, &bound, NULL))
        return;
    attempt->bound = fmax(attempt->bound, bound.value);
    attempt->bounded = bound.complete;
}

/* Where `exact` fails, its thread has time for the bounds that suit long graphs and wide ones. */
static void try_exact_or_floor(struct attempt *attempt)
{
    struct request request = attempt->request;
    struct bound bound = {0};
    try_exact(attempt);
    if (attempt->solved || !attempt->far)
        return;
    if (bound_profile.pays(request.graph, request.model) &&
        bound_profile.compute(&request, &bound, NULL))
        attempt->floor = bound.value;
    request.effort *= !is_long(attempt) ? 0.05 : attempt->part->count > LONGEST_EXACT ? 0.12 : 0.25;
    request.start = request.graph->topological;
    if (bound_wavefront.compute(&request, &bound, NULL))
        attempt->floor = fmax(attempt->floor, bound.value);
}

static void try_either(void *context, size_t index)
{
    (index == 0 ? try_exact_or_floor : try_bounds)(context);
}

/* Runs the attempt on the window as it stands, and takes over what it proves. */
static void prove(struct incumbent *best, const struct hard_window *hard, double share,
                  struct attempt *attempt, struct proof *proof)
{
    const struct window window = hard->window;
    const struct request request = request_share(hard->share, share);
    struct window_graph part = window_graph_of(&best->working, window, false);
    attempt->part = &part;
    attempt->request = window_graph_request(&part, &request);
    request_stage(best->request, "looking for a proof", -1);
    if (part.count <= SURELY_EXACT)
        try_exact(attempt);
    if (!attempt->solved) {
        attempt->bound = fmax(attempt->bound, bound_held_value(part.graph, part.model));
        parallel_for(2, request.threads, try_either, attempt);
    }
    proof->bound = fmax(proof->bound, part.cost_outside + fmax(attempt->bound, attempt->floor));
    if (attempt->solved) {

        working_order_rearrange(&best->working, window, attempt->result.order);
        best->method = algorithm_exact.name;
        proof->optimal = true;
        result_free(&attempt->result);
    }
    window_graph_free(&part);
}

static void polish_sweep(struct incumbent *best, const struct hard_window *hard,
                         struct cooling cooling)
{
    const double length = (double)window_length(hard->window);
    cooling.steps = 0.1 * hard->steps + 1500 * length * fmin(1, best->request->effort);
    cooling.deadline = request_share(hard->share, 0.4).deadline;
    polish_run(best, &cooling);
}

/* A sweep that a brief annealing could not beat seldom gains from a long one. */
static void anneal_sweep(struct incumbent *best, struct cooling cooling)
{
    const char *method = best->method;
    const double before = working_order_score(&best->working, cooling.window).cost;
    cooling.steps *= best->working.graph->task_count > LONG_WINDOW ? 0.3 : 1;
    if (cooling_may_pay(best, &cooling))
        cooling_run(best, &cooling);
    if (working_order_score(&best->working, cooling.window).cost > 0.99 * before)
        best->method = method;
}

void prove_or_anneal(struct incumbent *best, const struct hard_window *hard, struct proof *proof)
{
    static const struct {
        double proving;
        double annealing;
    } rounds[] = {{0.03, 0.04}, {0.35, 1}};
    struct attempt attempt = {0};
    const bool hurried = window_length(hard->window) > LONGEST_EXACT && hard->share->deadline == 0;
    double gain = 0; /* of the last annealing, as a share of the cost */
    /* Measured weights round, so a bound stays a little below even an optimal order. */
    const double margin = best->exact || graph_is_plain(best->working.graph) ? 0 : 1e-10;
    for (size_t i = 0; i < COUNT_OF(rounds) && !request_stopped(hard->share); i++) {
        if (window_length(hard->window) <= (i == 0 ? LONGEST_EXACT : LONGEST_PROVEN))
            prove(best, hard, rounds[i].proving, &attempt, proof);
        if (proof->optimal)
            return;
        if (hard->bound_elsewhere >= 0 && incumbent_offer_is_due(best))
            request_bound(best->request,
                          rounding_of_positive_sum(best->working.graph, best->working.model,
                                                   hard->bound_elsewhere + proof->bound));
        const struct cooling cooling = {
            .window = hard->window,
            .max_peak = INFINITY,
            .enough = {proof->bound * (1 + margin), INFINITY},
            .steps = rounds[i].annealing * hard->steps,
            .deadline = request_share(hard->share, rounds[i].annealing).deadline};
        if (i == 0 && hard->swept)
            polish_sweep(best, hard, cooling);
        const double before = working_order_score(&best->working, hard->window).cost;
        if (i == 0 || !hard->swept || gain > (hurried ? WORTH_WAITING : 0))
            cooling_run(best, &cooling);
        else if (!hurried)
            anneal_sweep(best, cooling);
        const double cost = working_order_score(&best->working, hard->window).cost;
        gain = cost < before ? 1 - cost / before : 0;
        attempt.far = cost > 1.05 * proof->bound;
        proof->optimal = best->exact && cost <= proof->bound;
        if (proof->optimal)
            return;
    }
}
