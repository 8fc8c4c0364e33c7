#include "algo/auto/divide_and_conquer.h"

#include "algo/anneal/cooling.h"
#include "algo/auto/direct.h"
#include "algo/core/rounding.h"
#include "algo/window/decompose.h"
#include "algo/window/window_graph.h"

#include <math.h>

#define STEPS_PER_VISIT 60 /* of a task or an edge, each time that its window is examined */
#define VISITS 10

struct open_part {
    struct window window;
    struct proof proof;
};

struct solver {
    struct search *search;
    const struct request *share;
    struct window whole;
    double steps; /* left for splitting */
    struct windows queue;
    struct open_part *open;
    size_t open_count;
    size_t open_capacity;

    struct sum bound; /* on the parts that are done with */
    bool optimal;
    bool mixed; /* several methods have had a hand */
    const char *method;
};

static void close_part(struct solver *solver, struct window window, struct proof proof,
                       const char *method)
{
    const double cost = sequence_score(&solver->search->sequence, window).cost;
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
    struct search *search = solver->search;
    struct part part = part_of(&search->sequence, window);
    const struct algorithm *method = direct_method(part.graph, part.model);
    const double size = (double)part.count / (double)window_length(solver->whole);
    const struct request share = request_share(solver->share, size / 2);
    const struct request request = part_request(&part, &share);
    struct result result = {0};
    const bool known = method && algorithm_run(method, &request, &result, NULL) && result.has_bound;
    if (known) {
        part_strip(&part, result.order);
        if (result.optimal) {
            sequence_rearrange(&search->sequence, window, result.order);
            close_part(solver, window, (struct proof){.optimal = true}, method->name);
        } else {
            search_try(search, window, result.order, INFINITY);
            leave_open(solver, window, part_cost_outside(&part) + result.lower_bound);
        }
    }
    result_free(&result);
    part_free(&part);
    return known;
}

/* Memory is never below 0, so Sidney's rule finds nothing in a window that starts and ends there.
 */
static bool may_split_by_ratio(const struct search *search, struct window window)
{
    const struct sum *held = search->sequence.held;
    return search->exact && (sum_value(held[window.from]) > 0 || sum_value(held[window.to]) > 0);
}

static void examine(struct solver *solver, struct window window)
{
    struct search *search = solver->search;
    if (window_length(window) < 2) {
        close_part(solver, window, (struct proof){.optimal = true}, NULL);
        return;
    }
    if (solver->steps <= 0 || request_stopped(solver->share)) {
        leave_open(solver, window, 0);
        return;
    }
    struct piece piece = piece_of(&search->sequence, window);
    solver->steps -= STEPS_PER_VISIT * (double)piece_extent(&piece);
    if (piece.makespan == 0) {
        close_part(solver, window, (struct proof){.optimal = true}, NULL);
    } else if (!decompose_series(&piece, window, &solver->queue) &&
               !(piece.count < search->sequence.graph->task_count &&
                 solve_directly(solver, window)) &&
               !(may_split_by_ratio(search, window) &&
                 decompose_sidney(&search->sequence, &piece, window, solver->share, &solver->steps,
                                  &solver->queue))) {
        leave_open(solver, window, 0);
    }
    piece_free(&piece);
}

/* Breadth first, so that the large windows are split before the steps run out. */
static void split(struct solver *solver)
{
    struct sequence *sequence = &solver->search->sequence;
    const struct graph *graph = sequence->graph;
    const double extent = (double)(graph->task_count + 2 * graph->edge_count);
    solver->steps = solver->share->effort * 1e8 + VISITS * STEPS_PER_VISIT * extent;
    request_stage(solver->search->request, "splitting", -1);
    if (window_length(solver->whole) < graph->task_count ||
        !decompose_components(sequence, &solver->queue))
        windows_add(&solver->queue, solver->whole);
    for (size_t next = 0; next < solver->queue.count; next++)
        examine(solver, solver->queue.entries[next]);
}

/* Together the open parts get no more steps than one window of their length would. */
static void refine_open_parts(struct solver *solver, const struct starts *starts)
{
    struct search *search = solver->search;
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
        const struct refining refining = {
            .window = part->window,
            .share = &share,
            .steps = solver->share->effort * cooling_steps(length) *
                     fmin(1, cooling_steps(tasks) / wanted),
            .bound_elsewhere = solver->whole.from == 0 ? sum_value(solver->bound) : -1};
        if (solver->queue.count > 1) {
            search->method = NULL;
            starts_try(starts, search, part->window, INFINITY);
        }
        refine(search, &refining, &part->proof);
        close_part(solver, part->window, part->proof, search->method);
        solver->mixed |= !search->method;
        left -= length;
        if (search_offer_is_due(search))
            search_offer(search);
    }
}

struct proof solve_window(struct search *search, const struct starts *starts, struct window window,
                          const struct request *share)
{
    struct solver solver = {.search = search, .share = share, .whole = window, .optimal = true};
    split(&solver);
    search_offer(search);
    refine_open_parts(&solver, starts);
    free(solver.queue.entries);
    free(solver.open);
    search->method = solver.mixed ? NULL : solver.method;
    const struct sequence *sequence = &search->sequence;
    return (struct proof){solver.optimal, rounding_of_positive_sum(sequence->graph, sequence->model,
                                                                   sum_value(solver.bound))};
}
