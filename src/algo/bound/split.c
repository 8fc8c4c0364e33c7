#include "algo/bound/split.h"

#include "algo/core/floors.h"
#include "algo/core/rounding.h"
#include "algo/series_parallel/sp_solve.h"
#include "base/sum.h"
#include "graph/series_parallel.h"

#include <math.h>

#define STEPS 3e8
#define STEPS_PER_VISIT 20 /* of a task or an edge in a round */
#define MOST_ROUNDS 1500

struct share_split {
    const struct graph *graph;
    const struct items *items;
    struct sp_tree tree;
    double *share; /* of each entry of items->consumers; an item's add up to 1 */
    double *rise;
    size_t *order;
    double *start;   /* of a task */
    double constant; /* the cost of scratch, and of inputs were they never freed */
};

/* The least cost with the current shares. */
static double solve(struct share_split *split)
{
    const struct graph *graph = split->graph;
    const struct items *items = split->items;
    const struct lists consumers = items->consumers;
    for (size_t task = 0; task < graph->task_count; task++)
        split->rise[task] = 0;
    struct sum cost = {split->constant, 0};
    for (size_t item = 0; item < items->count; item++) {
        if (items->producer[item] != NONE)
            split->rise[items->producer[item]] += items->size[item];
        for (size_t at = consumers.start[item]; at < consumers.start[item + 1]; at++) {
            const double freed = split->share[at] * items->size[item];
            split->rise[consumers.entry[at]] -= freed;
            if (graph->free_rule == FREE_AT_END)
                sum_add(&cost, freed * graph->time[consumers.entry[at]]);
        }
    }
    sp_least_cost(split->tree, split->rise, NULL, graph->time, split->order);
    double now = 0;
    for (size_t step = 0; step < graph->task_count; step++) {
        const size_t task = split->order[step];
        split->start[task] = now;
        sum_add(&cost, split->rise[task] * (graph->makespan - now));
        now += graph->time[task];
    }
    return sum_value(cost);
}

/* When a consumer frees its share. */
static double freeing_time(const struct share_split *split, size_t task)
{
    const struct graph *graph = split->graph;
    return split->start[task] + (graph->free_rule == FREE_AT_END ? graph->time[task] : 0);
}

/* A step of multiplicative ascent: a consumer loses up to `rate` of its share, by how much earlier
 * than the last it ran. No share falls so low that it cannot come back. */
static void shift_shares(struct share_split *split, size_t item, double rate)
{
    const size_t count = lists_count(split->items->consumers, item);
    const size_t *consumer = lists_at(split->items->consumers, item);
    double *share = split->share + split->items->consumers.start[item];
    double last = 0;
    for (size_t i = 0; i < count; i++)
        last = fmax(last, freeing_time(split, consumer[i]));
    const size_t producer = split->items->producer[item];
    const double life = last - (producer != NONE ? split->start[producer] : 0);
    if (count < 2 || !(life > 0))
        return;
    double total = 0;
    for (size_t i = 0; i < count; i++) {
        const double early = (last - freeing_time(split, consumer[i])) / life;
        share[i] = fmax(share[i] * (1 - rate * early), 1e-4 / (double)count);
        total += share[i];
    }
    for (size_t i = 0; i < count; i++)
        share[i] /= total;
}

static bool tune(const struct request *request, size_t rounds, struct bound *bound,
                 struct error *why_not)
{
    const struct graph *graph = request->graph;
    const struct items *items = &graph->items[request->model];
    struct share_split split = {.graph = graph,
                                .items = items,
                                .constant = scratch_cost(graph) + items->initial * graph->makespan};
    if (graph->shape == SHAPE_DAG || !sp_decompose(graph, &split.tree))
        return FAIL(why_not, "it needs a tree or a series-parallel graph; use pairwise");
    split.share = NEW(double, items->consumers.start[items->count]);
    split.rise = NEW(double, graph->task_count);
    split.order = NEW(size_t, graph->task_count);
    split.start = NEW(double, graph->task_count);
    for (size_t item = 0; item < items->count; item++)
        for (size_t at = items->consumers.start[item]; at < items->consumers.start[item + 1]; at++)
            split.share[at] = 1 / (double)lists_count(items->consumers, item);
    double best = solve(&split);
    size_t round = 0;
    for (; round < rounds && !request_stopped(request); round++) {
        const double left = 1 - (double)round / (double)rounds;
        for (size_t item = 0; item < items->count; item++)
            shift_shares(&split, item, 0.7 * left * left * left * left + 1e-4);
        best = fmax(best, solve(&split));
    }
    const bool exact = !items->shared && rounding_is_absent(graph, request->model);
    bound->value = exact ? request_totals(request, split.order).cost
                         : rounding_of_mixed_sum(graph, request->model, best, false);
    bound->complete = round == rounds;
    sp_tree_free(&split.tree);
    free(split.share);
    free(split.rise);
    free(split.order);
    free(split.start);
    return true;
}

static bool equal_pays(const struct graph *graph, enum model model)
{
    (void)model;
    return graph->shape != SHAPE_DAG;
}

static bool compute_equal(const struct request *request, struct bound *bound, struct error *why_not)
{
    return tune(request, 0, bound, why_not);
}

const struct bound_method bound_split = {
    .name = "split",
    .summary = "each consumer frees an equal share of an item",
    .pays = equal_pays,
    .compute = compute_equal,
};

static bool tuned_pays(const struct graph *graph, enum model model)
{
    return graph->shape != SHAPE_DAG && graph->items[model].shared;
}

static bool compute_tuned(const struct request *request, struct bound *bound, struct error *why_not)
{
    const struct graph *graph = request->graph;
    const double visits = (double)(graph->task_count + graph->edge_count);
    const struct budget budget = request_budget(request, STEPS);
    const double rounds = budget_left(&budget) / (STEPS_PER_VISIT * visits);
    const double most = graph->items[request->model].shared ? MOST_ROUNDS : 0;
    return tune(request, (size_t)fmin(rounds, most), bound, why_not);
}

const struct bound_method bound_split_tuned = {
    .name = "split-tuned",
    .summary = "the same, with shares tuned to raise it",
    .pays = tuned_pays,
    .compute = compute_tuned,
};
