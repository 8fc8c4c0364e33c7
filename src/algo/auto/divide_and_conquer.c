#include "algo/auto/divide_and_conquer.h"

#include "algo/anneal/cooling.h"
#include "algo/chains/min_cut.h"
#include "algo/chains/phase_cut.h"
#include "algo/core/rounding.h"
#include "algo/series_parallel/sp_algorithms.h"
#include "algo/sweep/sweep.h"
#include "algo/window/decompose.h"
#include "algo/window/window_graph.h"

#include <math.h>

#define STEPS_PER_VISIT 60 /* of a task or an edge, each time that its window is examined */
#define VISITS 10
/* A split by rounded weights may lose these parts of a window's cost. A long window is split even
 * where that forfeits the proof, since it would hardly get one whole. */
#define PROVEN_LOSS 1e-13
#define HARMLESS_LOSS 1e-9
#define LONG_WINDOW 256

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

struct open_part {
    struct window window;
    struct proof proof;
};

struct solver {
    struct incumbent *best;
    const struct request *share;
    struct window whole;
    struct budget budget; /* for splitting */
    struct windows queue;
    struct open_part *open;
    size_t open_count;
    size_t open_capacity;

    struct sum bound; /* on the parts that are done with */
    bool swept;       /* the order came from `sweep` */
    double loss;      /* the most that rounding in the splits can have added to the least cost */
    bool optimal;
    bool mixed; /* the parts were ordered by different methods */
    const char *method;
};

static void close_part(struct solver *solver, struct window window, struct proof proof,
                       const char *method)
{
    const double cost = working_order_score(&solver->best->working, window).cost;
    sum_add(&solver->bound, proof.optimal ? cost : proof.bound);
    solver->optimal &= proof.optimal;
    if (method) {
        solver->mixed |= solver->method && solver->method != method;
        solver->method = method;
    }
}

static void leave_open(struct solver *solver, struct window window, double bound)
{
    RESERVE(solver->open, solver->open_capacity, solver->open_count + 1);
    solver->open[solver->open_count++] = (struct open_part){window, {.bound = bound}};
}

/* False if no direct method has a proof or a bound. */
static bool solve_directly(struct solver *solver, struct window window)
{
    struct incumbent *best = solver->best;
    struct window_graph part = window_graph_of(&best->working, window, false);
    const struct algorithm *method = direct_method(part.graph, part.model);
    const double size = (double)part.count / (double)window_length(solver->whole);
    const struct request share = request_share(solver->share, size / 2);
    const struct request request = window_graph_request(&part, &share);
    struct result result = {0};
    const bool known =
        method && window_graph_run(&part, method, &request, &result) && result.has_bound;
    if (known && result.optimal) {
        working_order_rearrange(&best->working, window, result.order);
        close_part(solver, window, (struct proof){.optimal = true}, method->name);
    } else if (known) {
        incumbent_try(best, window, result.order, best->method, INFINITY);
        leave_open(solver, window, part.cost_outside + result.lower_bound);
    }
    result_free(&result);
    window_graph_free(&part);
    return known;
}

static bool split_by_ratio(struct solver *solver, const struct window_arrays *arrays,
                           struct window window)
{
    struct working_order *working = &solver->best->working;
    /* Sidney's rule cannot split a window that starts and ends with nothing in memory. */
    if (sum_value(working->held[window.from]) <= 0 && sum_value(working->held[window.to]) <= 0)
        return false;
    double loss = 0;
    if (!solver->best->exact) {
        /* Measured times are never whole, and with inputs and results no other rule parts the
         * components. In the paper's model the split is kept for weights that do not round. */
        loss = decompose_sidney_error(working, arrays, window);
        const double allowed = arrays->count > LONG_WINDOW ? HARMLESS_LOSS : PROVEN_LOSS;
        if (graph_is_plain(working->graph) ||
            loss > allowed * working_order_score(working, window).cost)
            return false;
    }
    if (!decompose_sidney(working, arrays, window, &solver->budget, &solver->queue))
        return false;
    solver->loss += loss;
    return true;
}

static void examine(struct solver *solver, struct window window)
{
    struct incumbent *best = solver->best;
    if (window_length(window) < 2) {
        close_part(solver, window, (struct proof){.optimal = true}, NULL);
        return;
    }
    if (!budget_lasts(&solver->budget)) {
        leave_open(solver, window, 0);
        return;
    }
    struct window_arrays arrays = window_arrays_of(&best->working, window);
    budget_spend(&solver->budget, STEPS_PER_VISIT * (double)window_arrays_extent(&arrays));
    if (arrays.makespan == 0) {
        close_part(solver, window, (struct proof){.optimal = true}, NULL);
    } else if (!decompose_series(&arrays, window, &solver->queue) &&
               !(arrays.count < best->working.graph->task_count &&
                 solve_directly(solver, window)) &&
               !split_by_ratio(solver, &arrays, window)) {
        leave_open(solver, window, 0);
    }
    window_arrays_free(&arrays);
}

/* Breadth first, so that the large windows are split before the steps run out. */
static void split(struct solver *solver)
{
    struct working_order *working = &solver->best->working;
    const struct graph *graph = working->graph;
    const double extent = (double)(graph->task_count + 2 * graph->edge_count);
    solver->budget = request_budget(solver->share, 0);
    solver->budget.allowed = solver->share->effort * 1e8 + VISITS * STEPS_PER_VISIT * extent;
    request_stage(solver->best->request, "splitting", -1);
    if (window_length(solver->whole) < graph->task_count)
        windows_add(&solver->queue, solver->whole);
    else
        solver->queue = decompose_components(working);
    for (size_t next = 0; next < solver->queue.count; next++)
        examine(solver, solver->queue.entries[next]);
}

/* Together the open parts get no more steps than one window of their length would. */
static void solve_open_parts(struct solver *solver)
{
    struct incumbent *best = solver->best;
    size_t tasks = 0;
    double wanted = 0;
    for (size_t i = 0; i < solver->open_count; i++) {
        tasks += window_length(solver->open[i].window);
        wanted += cooling_steps(window_length(solver->open[i].window));
    }
    size_t left = tasks;
    for (size_t i = 0; i < solver->open_count; i++) {
        struct open_part *part = &solver->open[i];
        const size_t length = window_length(part->window);
        const size_t among = solver->share->deadline > 0 ? left : tasks;
        const struct request share = request_share(solver->share, (double)length / (double)among);
        const struct hard_window hard = {
            .window = part->window,
            .share = &share,
            .swept = solver->swept,
            .steps = solver->share->effort * cooling_steps(length) *
                     fmin(1, cooling_steps(tasks) / wanted),
            .bound_elsewhere =
                solver->whole.from == 0 ? sum_value(solver->bound) - solver->loss : -1};
        if (solver->queue.count > 1) {
            best->method = NULL;
            incumbent_try_kept(best, 0, part->window, INFINITY);
        }
        prove_or_anneal(best, &hard, &part->proof);
        close_part(solver, part->window, part->proof, best->method);
        solver->mixed |= !best->method;
        left -= length;
        if (incumbent_offer_is_due(best))
            incumbent_offer(best);
    }
}

struct proof divide_and_conquer(struct incumbent *best, struct window window,
                                const struct request *share)
{
    struct solver solver = {.best = best, .share = share, .whole = window, .optimal = true};
    solver.swept = best->method == algorithm_sweep.name;
    split(&solver);
    incumbent_offer(best);
    solve_open_parts(&solver);
    free(solver.queue.entries);
    free(solver.open);
    best->method = solver.mixed ? NULL : solver.method;
    const struct working_order *working = &best->working;
    const double bound = sum_value(solver.bound);
    const bool whole = working->graph->whole && bound < EXACT_LIMIT;
    const bool precise = solver.loss <= (whole ? 0.5 : 10 * PROVEN_LOSS * bound);
    return (struct proof){
        solver.optimal && precise,
        rounding_of_positive_sum(working->graph, working->model, bound - solver.loss)};
}
