/* The stages that work on one part at a time, and what the parts prove together. */
#include "algo/auto/search.h"

#include "algo/anneal/cooling.h"
#include "algo/bound/pairwise.h"
#include "algo/core/rounding.h"
#include "algo/exact/exact.h"
#include "algo/window/window_graph.h"

#include <math.h>

/* Tasks. A longer part is bounded through the whole graph, since a graph of its own would take as
 * much memory again. */
#define LONGEST_COPIED 250000
/* A brief annealing that gains this share has met a graph whose order only annealing finds. There a
 * cooling that gains nothing says little about the next, so all of them run. */
#define RUGGED 0.003
/* The share of the cost that the splits may have lost to rounding, in an order called optimal. */
#define PROVEN_LOSS 1e-12

void parts_add(struct parts *parts, struct part part)
{
    APPEND(parts->entries, parts->capacity, parts->count, part);
}

void search_begin(struct auto_search *search)
{
    search->best = incumbent_new(search->request);
    search->cap = INFINITY;
    parts_add(&search->parts, search->whole);
}

void search_free(struct auto_search *search)
{
    result_free(&search->direct);
    incumbent_free(&search->best);
    free(search->parts.entries);
    free(search->lowest);
}

const char *search_method(const struct auto_search *search)
{
    const char *method = search->closed_by;
    bool mixed = search->mixed;
    for (size_t i = 0; i < search->parts.count; i++) {
        const char *own = search->parts.entries[i].method;
        mixed |= !own || (method && method != own);
        method = own;
    }
    return mixed ? NULL : method;
}

static double sum_of_parts(const struct auto_search *search)
{
    struct sum sum = search->closed_cost;
    for (size_t i = 0; i < search->parts.count; i++) {
        const struct part *part = &search->parts.entries[i];
        sum_add(&sum, part->solved ? part_score(search, part).cost : part->bound);
    }
    return sum_value(sum);
}

double search_bound(const struct auto_search *search)
{
    const struct working_order *working = &search->best.working;
    return fmax(search->whole.bound, rounding_of_positive_sum(working->graph, working->model,
                                                              sum_of_parts(search) - search->loss));
}

bool search_is_optimal(const struct auto_search *search)
{
    bool solved = true;
    for (size_t i = 0; i < search->parts.count; i++)
        solved &= search->parts.entries[i].solved;
    const double cost = sum_of_parts(search);
    const bool whole = search->best.working.graph->whole && cost < EXACT_LIMIT;
    return solved && search->loss <= (whole ? 0.5 : PROVEN_LOSS * cost);
}

static void check_bound(const struct auto_search *search, struct part *part)
{
    part->solved |= search->phase == PHASE_COST && search->best.exact &&
                    part_score(search, part).cost <= part->bound;
}

void stage_kept_orders(struct auto_search *search, struct part *part, const struct request *share)
{
    (void)share;
    incumbent_try_kept(&search->best, 0, part->window, search->cap);
}

void stage_exact(struct auto_search *search, struct part *part, const struct request *share)
{
    struct incumbent *best = &search->best;
    struct window_graph own = window_graph_of(&best->working, part->window, false);
    struct request request = window_graph_request(&own, share);
    request.goal = search->phase == PHASE_PEAK ? GOAL_PEAK : GOAL_AVERAGE;
    request.max_peak = search->phase == PHASE_CAPPED ? search->cap - own.outside : INFINITY;
    struct result result;
    part->solved = window_graph_run(&own, &algorithm_exact, &request, &result) &&
                   (request.goal == GOAL_PEAK ? result.least_peak : result.optimal_within_cap);
    if (part->solved && search->phase == PHASE_COST) {
        working_order_rearrange(&best->working, part->window, result.order);
        best->method = algorithm_exact.name;
    } else if (part->solved) {
        incumbent_try(best, part->window, result.order, algorithm_exact.name, search->cap);
    }
    if (part->solved && search->phase == PHASE_PEAK) {
        search->floor = fmax(search->floor, own.outside + result.totals.peak);
        search->cap = fmax(search->cap, part_score(search, part).peak);
    }
    result_free(&result);
    window_graph_free(&own);
}

static struct bound bound_by(const struct bound_method *method, const struct request *request,
                             double to_beat)
{
    struct bound bound = {.to_beat = to_beat};
    if (!method->pays || method->pays(request->graph, request->model))
        method->compute(request, &bound, NULL);
    return bound;
}

void stage_bound(struct auto_search *search, struct part *part, const struct request *share)
{
    const struct working_order *working = &search->best.working;
    const size_t length = window_length(part->window);
    const bool all = length == working->graph->task_count;
    struct request request = *share;
    struct bound bound = {0};
    if (!all && part != &search->whole && length <= LONGEST_COPIED) {
        struct window_graph own = window_graph_of(working, part->window, false);
        request = window_graph_request(&own, share);
        request.start = own.graph->topological;
        bound = bound_by(search->bound_method, &request, part->bound - own.cost_outside);
        part->bound = fmax(part->bound, own.cost_outside + bound.value);
        window_graph_free(&own);
    } else if (search->whole.window.from == 0) {
        request.start = working->order;
        const double known = fmax(search->whole.bound, all ? part->bound : 0);
        bound = bound_by(search->bound_method, &request, search->phase == PHASE_PEAK ? 0 : known);
        search->whole.bound = fmax(search->whole.bound, bound.value);
        part->bound = fmax(part->bound, all ? bound.value : 0);
    }
    part->paired |= search->bound_method == &bound_pairwise && bound.complete;
    if (search->phase == PHASE_PEAK) {
        search->floor = fmax(search->floor, bound.peak);
        search->cap = fmax(search->cap, number_cap_reach(search->floor));
    }
    if (part != &search->whole)
        check_bound(search, part);
}

/* Together the parts get no more steps than one window of their length would. */
static struct cooling cooling_for(const struct auto_search *search, const struct part *part,
                                  const struct request *share, double steps_per_task)
{
    const size_t length = window_length(part->window);
    const double portion = (double)length / (double)search->open_tasks;
    const double steps = fmin(cooling_steps(length) / portion, cooling_steps(search->open_tasks));
    /* Where nothing rounds, the brief stages go on to the bound itself, which is a proof. */
    const double close = search->best.exact && !part->annealed ? 1 : CLOSE;
    const bool rugged = part->gain > RUGGED && part_score(search, part).cost > FAR * part->bound;
    return (struct cooling){
        .window = part->window,
        .max_peak = search->cap,
        .enough = {search->phase == PHASE_PEAK ? INFINITY : part->bound * close, search->cap},
        .budget = request_budget(share, steps + steps_per_task * (double)search->open_tasks),
        .retrial = part->annealed && !rugged && share->time_limit == 0};
}

void stage_polish(struct auto_search *search, struct part *part, const struct request *share)
{
    /* Unlike annealing it gains as much on each stretch of a long part as on a short part. */
    const double steps_per_task = 15000;
    cooling_polish(&search->best, cooling_for(search, part, share, steps_per_task));
    check_bound(search, part);
}

void stage_anneal(struct auto_search *search, struct part *part, const struct request *share)
{
    const struct score before = part_score(search, part);
    cooling_run(&search->best, cooling_for(search, part, share, 0));
    const struct score after = part_score(search, part);
    part->annealed = search->phase == PHASE_COST;
    if (search->phase == PHASE_PEAK)
        part->gain = after.peak < before.peak ? 1 - after.peak / before.peak : 0;
    else
        part->gain = after.cost < before.cost ? 1 - after.cost / before.cost : 0;
    check_bound(search, part);
}
