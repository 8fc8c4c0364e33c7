/* The stages that split the order into parts, wherever that is safe (decompose.h). */
#include "algo/auto/search.h"

#include "algo/chains/min_cut.h"
#include "algo/chains/phase_cut.h"
#include "algo/series_parallel/sp_algorithms.h"
#include "algo/window/decompose.h"
#include "algo/window/window_graph.h"
#include "base/sort.h"

#include <math.h>

#define STEPS 1e8          /* at an effort of 1 */
#define STEPS_PER_VISIT 60 /* of a task or an edge, each time that its window is examined */
#define VISITS 10          /* of each, that any effort allows */
#define CUT_STEPS 5e8      /* at most: on a million tasks more took 20 s, and split nothing */
#define STEPS_PER_CUT 200  /* of a task or an edge: with fewer, a minimum cut seldom ends */
/* A split by rounded weights may lose these parts of a window's cost. A window of many tasks is
 * split even where that forfeits the proof, since it would hardly get one whole. */
#define PROVEN_LOSS 1e-13
#define HARMLESS_LOSS 1e-9
#define MANY_TASKS 256

const struct algorithm *direct_method(const struct graph *graph, enum model model)
{
    static const struct algorithm *const methods[] = {&algorithm_min_cut, &algorithm_cuts,
                                                      &algorithm_tree, &algorithm_avg_sp};
    /* A plain chain has no phases to explain. */
    if (graph->shape == SHAPE_CHAIN)
        return &algorithm_tree;
    for (size_t i = 0; i < COUNT_OF(methods); i++)
        if (methods[i]->fit(graph, model, NULL) >= FIT_EXACT_IF_DONE)
            return methods[i];
    return NULL;
}

struct division {
    struct auto_search *search;
    const struct request *share;
    struct budget budget;
    struct budget cuts; /* the part of it that minimum cuts may take */
    struct windows queue;
};

static void close_part(struct auto_search *search, struct part part)
{
    sum_add(&search->closed_cost, part_score(search, &part).cost);
    search->mixed |= search->closed_by && part.method && search->closed_by != part.method;
    search->closed_by = part.method ? part.method : search->closed_by;
}

/* False if no direct method has a proof or a bound. */
static bool solve_directly(const struct division *division, struct window window)
{
    struct auto_search *search = division->search;
    struct window_graph own = window_graph_of(&search->best.working, window, false);
    const struct algorithm *method = direct_method(own.graph, own.model);
    const double size = (double)own.count / (double)window_length(search->whole.window);
    const struct request share = request_share(division->share, size / 2);
    const struct request request = window_graph_request(&own, &share);
    struct result result = {0};
    const bool known =
        method && window_graph_run(&own, method, &request, &result) && result.has_bound;
    if (known && result.optimal) {
        working_order_rearrange(&search->best.working, window, result.order);
        close_part(search, (struct part){.window = window, .method = method->name});
    } else if (known) {
        incumbent_try(&search->best, window, result.order, search->best.method, INFINITY);
        parts_add(&search->parts,
                  (struct part){.window = window, .bound = own.cost_outside + result.lower_bound});
    }
    result_free(&result);
    window_graph_free(&own);
    return known;
}

static bool split_by_ratio(struct division *division, const struct window_arrays *arrays,
                           struct window window)
{
    struct working_order *working = &division->search->best.working;
    /* Sidney's rule cannot split a window that starts and ends with nothing in memory. */
    if (sum_value(working->held[window.from]) <= 0 && sum_value(working->held[window.to]) <= 0)
        return false;
    if (STEPS_PER_CUT * (double)window_arrays_extent(arrays) > budget_left(&division->cuts))
        return false;
    double loss = 0;
    if (!division->search->best.exact) {
        /* Measured times are never whole, and with inputs and results no other rule parts the
         * components. In the paper's model the split is kept for weights that do not round. */
        loss = decompose_sidney_error(working, arrays, window);
        const double allowed = arrays->count > MANY_TASKS ? HARMLESS_LOSS : PROVEN_LOSS;
        if (graph_is_plain(working->graph) ||
            loss > allowed * working_order_score(working, window).cost)
            return false;
    }
    const double before = division->cuts.spent;
    const bool split = decompose_sidney(working, arrays, window, &division->cuts, &division->queue);
    budget_spend(&division->budget, division->cuts.spent - before);
    division->search->loss += split ? loss : 0;
    return split;
}

/* Returns whether it has split the window or has dealt with it. */
static bool examine(struct division *division, struct window window)
{
    const struct working_order *working = &division->search->best.working;
    struct window_arrays arrays = window_arrays_of(working, window);
    budget_spend(&division->budget, STEPS_PER_VISIT * (double)window_arrays_extent(&arrays));
    const bool costless = arrays.makespan == 0;
    /* The whole graph has had its direct method. */
    const bool done =
        costless || decompose_series(&arrays, window, &division->queue) ||
        (arrays.count < working->graph->task_count && solve_directly(division, window)) ||
        split_by_ratio(division, &arrays, window);
    window_arrays_free(&arrays);
    return done;
}

/* Breadth first, so that the large windows are split before the budget runs out. */
void stage_divide(struct auto_search *search, struct part *part, const struct request *share)
{
    const struct graph *graph = share->graph;
    const double extent = (double)(graph->task_count + 2 * graph->edge_count);
    const struct budget time = request_budget(share, INFINITY);
    struct division division = {
        search, share,
        .budget = budget_at_most(&time, share->effort * STEPS + VISITS * STEPS_PER_VISIT * extent)};
    division.cuts = budget_at_most(&division.budget, CUT_STEPS);
    if (window_length(part->window) < graph->task_count)
        windows_add(&division.queue, part->window);
    else
        division.queue = decompose_components(&search->best.working);
    search->parts.count = 0;
    for (size_t next = 0; next < division.queue.count; next++) {
        struct part open = {.window = division.queue.entries[next]};
        if (window_length(open.window) == graph->task_count)
            open = *part;
        open.method = division.queue.count == 1 ? search->best.method : NULL;
        if (window_length(open.window) < 2)
            close_part(search, (struct part){.window = open.window});
        else if (!budget_lasts(&division.budget) || !examine(&division, open.window))
            parts_add(&search->parts, open);
    }
    free(division.queue.entries);
}

/* Only components and cuts in series are safe for the peak. The highest part comes first, since
 * the others need come no lower than it does. */
void stage_divide_high(struct auto_search *search, struct part *part, const struct request *share)
{
    struct working_order *working = &search->best.working;
    struct windows components = decompose_components(working);
    struct windows windows = {0};
    (void)part, (void)share;
    for (size_t i = 0; i < components.count; i++) {
        struct window_arrays arrays = window_arrays_of(working, components.entries[i]);
        if (!decompose_series(&arrays, components.entries[i], &windows))
            windows_add(&windows, components.entries[i]);
        window_arrays_free(&arrays);
    }
    double *peak = NEW(double, windows.count);
    for (size_t i = 0; i < windows.count; i++)
        peak[i] = working_order_score(working, windows.entries[i]).peak;
    size_t *ranked = sorted_indices(windows.count, by_decreasing_key, peak);
    search->parts.count = 0;
    for (size_t i = 0; i < windows.count && peak[ranked[i]] > search->cap; i++)
        parts_add(&search->parts, (struct part){.window = windows.entries[ranked[i]]});
    free(peak);
    free(ranked);
    free(windows.entries);
    free(components.entries);
}
