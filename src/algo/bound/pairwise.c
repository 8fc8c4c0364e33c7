#include "algo/bound/pairwise.h"

#include "algo/bound/held.h"
#include "algo/bound/pair_relaxation.h"
#include "algo/core/rounding.h"
#include "algo/window/window_graph.h"
#include "base/parallel.h"

#include <math.h>

#define STEPS 2e9          /* at an effort of 1 */
#define STEPS_PER_ENTRY 60 /* what building and solving takes, for a node or an implication */
#define LARGEST 12000000   /* nodes and implications: about 300 MB */
#define STRETCH 320
#define BATCH 8 /* stretches that are solved side by side */

/* False if the graph is too large for the steps left. */
static bool solve_whole(const struct request *request, double *steps, struct bound *bound)
{
    const struct graph *graph = request->graph;
    struct piece piece = piece_of_graph(graph, request->model);
    struct choices choices = {0};
    double constant;
    const size_t most = (size_t)fmin(LARGEST, *steps / STEPS_PER_ENTRY);
    const bool fits = pairs_relax(&piece, most, &choices, &constant);
    piece_free(&piece);
    if (!fits)
        return false;
    *steps -= 8 * (double)(choices.count + choices.implication_count) +
              (double)(graph->task_count * graph->task_count);
    struct closure *closure = closure_new(&choices, 0);
    bound->complete = closure_solve(closure, request, steps);
    bound->value = rounding_of_mixed_sum(graph, request->model, constant + closure_bound(closure),
                                         rounding_is_absent(graph, request->model));
    closure_free(closure);
    return true;
}

struct batch {
    const struct request *request;
    const struct sequence *sequence;
    size_t from;
    size_t length; /* of a stretch */
    double allowed;
    double steps[BATCH];
    double values[BATCH];
};

static void solve_stretch(void *context, size_t index)
{
    struct batch *batch = context;
    const size_t from = batch->from + index * batch->length;
    const size_t to = min_size(from + batch->length, batch->sequence->graph->task_count);
    struct part part = part_alone(batch->sequence, (struct window){from, to});
    const struct request request = part_request(&part, batch->request);
    struct bound bound = {0};
    double steps = batch->allowed;
    if (!solve_whole(&request, &steps, &bound) || !bound.complete)
        bound.value = fmax(bound.value, bound_held_value(part.graph, part.model));
    batch->values[index] = bound.value;
    batch->steps[index] = batch->allowed - steps + 1000 * (double)part.count;
    part_free(&part);
}

static double solve_by_stretches(const struct request *request, double steps)
{
    const struct graph *graph = request->graph;
    const size_t count = graph->task_count;
    struct sequence sequence =
        sequence_of(graph, request->model, request->start ? request->start : graph->topological);
    const size_t stretches = (count + STRETCH - 1) / STRETCH;
    struct batch batch = {
        .request = request, .sequence = &sequence, .length = (count + stretches - 1) / stretches};
    double total = 0;
    while (batch.from < count && steps > 0 && !request_stopped(request)) {
        const size_t size = min_size(BATCH, (count - batch.from + batch.length - 1) / batch.length);
        batch.allowed = fmin(steps, STEPS / 4) / 2;
        parallel_for(size, request->threads, solve_stretch, &batch);
        for (size_t i = 0; i < size; i++) {
            total += batch.values[i];
            steps -= batch.steps[i];
        }
        batch.from += size * batch.length;
    }
    if (batch.from < count) {
        struct part rest = part_alone(&sequence, (struct window){batch.from, count});
        total += bound_held_value(rest.graph, rest.model);
        part_free(&rest);
    }
    sequence_free(&sequence);
    return rounding_of_positive_sum(graph, request->model, total);
}

static bool compute(const struct request *request, struct bound *bound, struct error *why_not)
{
    (void)why_not;
    double steps = bound_steps(request, STEPS);
    if (!solve_whole(request, &steps, bound))
        bound->value = solve_by_stretches(request, steps);
    return true;
}

const struct bound_method bound_pairwise = {
    .name = "pairwise",
    .summary = "which task of each pair runs first, by a minimum cut",
    .compute = compute,
};
