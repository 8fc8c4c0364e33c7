#include "algo/sweep/sweep.h"

#include "algo/baseline/depth_first.h"
#include "algo/sweep/portfolio.h"
#include "base/parallel.h"

#include <math.h>
#include <string.h>

#define SHORTEST_WINDOW 64
#define SHRINKING 4         /* from the windows of one level to those of the next */
#define SAMPLE 4            /* windows that show whether a level is worth its work */
#define WINDOW_PASSES 450.0 /* over its tasks and edges, that a window gets */
#define WORTH_IT 0.002      /* the gain, as a share of the cost of the windows just tried */

struct sweeper {
    const struct request *request;
    struct hypergraph graph;
    struct placement placement; /* the best order so far */
    double max_peak;
    double steps; /* left */
    struct random random;
};

struct patch {
    struct window window;
    struct random random;
    size_t *places; /* its tasks in their new order, by their old places in it */
    struct score before;
    struct score after;
    double steps;
};

struct patches {
    const struct sweeper *sweeper;
    struct patch *entries;
};

static void sweep_window(void *context, size_t index)
{
    const struct sweeper *sweeper = ((struct patches *)context)->sweeper;
    struct patch *patch = &((struct patches *)context)->entries[index];
    struct hypergraph part = hypergraph_window(&sweeper->graph, &sweeper->placement, patch->window);
    struct request alone = *sweeper->request;
    alone.threads = 1;
    struct portfolio portfolio = {.graph = &part,
                                  .request = &alone,
                                  .max_peak = sweeper->max_peak,
                                  .random = patch->random,
                                  .most_steps = WINDOW_PASSES * (double)hypergraph_extent(&part)};
    portfolio_run(&portfolio);
    patch->places = COPY(size_t, portfolio.finalists[0].order, part.count);
    patch->before = portfolio.given;
    patch->after = portfolio.finalists[0].score;
    patch->steps = portfolio.steps;
    portfolio_free(&portfolio);
    hypergraph_free(&part);
}

/* Sweeps windows side by side, and writes their orders into `order`. Says whether that paid. */
static bool sweep_windows(struct sweeper *sweeper, struct patch *entries, size_t count,
                          size_t *order)
{
    parallel_for(count, sweeper->request->threads, sweep_window,
                 &(struct patches){sweeper, entries});
    double before = 0;
    double after = 0;
    bool too_high = false;
    for (struct patch *patch = entries; patch < entries + count; patch++) {
        const size_t from = patch->window.from;
        for (size_t i = 0; i < window_length(patch->window); i++)
            order[from + i] = sweeper->placement.order[from + patch->places[i]];
        free(patch->places);
        before += patch->before.cost;
        after += patch->after.cost;
        too_high |=
            patch->before.peak > sweeper->max_peak && patch->after.peak < patch->before.peak;
        sweeper->steps -= patch->steps;
    }
    return too_high || after < (1 - WORTH_IT) * before;
}

/* Cuts the order into windows of about that length, where the memory is lowest. The first and the
 * last come first, since they differ from all others, and the rest follow at random. */
static struct patch *cut_windows(struct sweeper *sweeper, size_t length, size_t *count)
{
    const size_t tasks = sweeper->graph.count;
    const double *held = sweeper->placement.held;
    struct patch *patches = NEW(struct patch, 2 * (tasks / length) + 2);
    *count = 0;
    for (size_t from = 0, to; from < tasks; from = to) {
        to = tasks;
        if (tasks - from > 3 * length / 2) {
            to = from + length;
            for (size_t step = to - length / 3; step < from + length + length / 2; step++)
                to = held[step] < held[to] ? step : to;
        }
        patches[(*count)++] =
            (struct patch){.window = {from, to}, .random = {random_next(&sweeper->random)}};
    }
    for (size_t i = 1; i < *count; i++) {
        const size_t other = i == 1 ? *count - 1 : i + random_below(&sweeper->random, *count - i);
        const struct patch patch = patches[i];
        patches[i] = patches[other];
        patches[other] = patch;
    }
    return patches;
}

/* Goes on while the windows gain, in batches that double. */
static void sweep_level(struct sweeper *sweeper, size_t length)
{
    const double price = WINDOW_PASSES * (double)hypergraph_extent(&sweeper->graph) *
                         (double)length / (double)sweeper->graph.count;
    if (SAMPLE * price > sweeper->steps / 2)
        return;
    size_t count;
    struct patch *patches = cut_windows(sweeper, length, &count);
    size_t *order = COPY(size_t, sweeper->placement.order, sweeper->graph.count);
    bool pays = true;
    for (size_t done = 0; pays && done < count && !request_stopped(sweeper->request);) {
        const size_t batch = min_size(min_size(max_size(SAMPLE, done), count - done),
                                      (size_t)fmax(0, sweeper->steps / price));
        pays = batch > 0 && sweep_windows(sweeper, patches + done, batch, order);
        done += batch;
    }
    placement_free(&sweeper->placement);
    sweeper->placement = placement_of(&sweeper->graph, order);
    free(order);
    free(patches);
}

static double steps_for(const struct request *request, const struct hypergraph *graph)
{
    return request->effort *
           fmin(4000 * (double)hypergraph_extent(graph), 2e8 + 4500 * (double)graph->count);
}

static bool run(const struct request *request, struct result *result, struct error *error)
{
    (void)error;
    request_stage(request, "sweeping", -1);
    size_t *numbering = request->start ? COPY(size_t, request->start, request->graph->task_count)
                                       : depth_first_order(request->graph);
    struct sweeper sweeper = {.request = request,
                              .graph = hypergraph_of(request->graph, request->model, numbering),
                              .max_peak = request_peak_aim(request),
                              .random = random_stream(request->seed, 0)};
    const size_t count = sweeper.graph.count;
    sweeper.steps = steps_for(request, &sweeper.graph);
    struct portfolio portfolio = {.graph = &sweeper.graph,
                                  .request = request,
                                  .max_peak = sweeper.max_peak,
                                  .random = {random_next(&sweeper.random)},
                                  .most_steps = 0.85 * sweeper.steps};
    portfolio_run(&portfolio);
    sweeper.placement = placement_of(&sweeper.graph, portfolio.finalists[0].order);
    sweeper.steps -= portfolio.steps;
    portfolio_free(&portfolio);
    for (size_t length = count / SHRINKING; length >= SHORTEST_WINDOW; length /= SHRINKING)
        sweep_level(&sweeper, length);
    result->order = NEW(size_t, count);
    for (size_t step = 0; step < count; step++)
        result->order[step] = numbering[sweeper.placement.order[step]];
    free(numbering);
    placement_free(&sweeper.placement);
    hypergraph_free(&sweeper.graph);
    return true;
}

const struct algorithm algorithm_sweep = {
    .name = "sweep",
    .summary = "goes through a long graph from end to end",
    .needs = "any graph",
    .fit = fit_any,
    .run = run,
};
