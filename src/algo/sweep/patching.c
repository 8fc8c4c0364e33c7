#include "algo/sweep/patching.h"

#include "algo/sweep/portfolio.h"
#include "base/parallel.h"
#include "base/sort.h"

#include <math.h>

#define SHORTEST_WINDOW 48
#define SAMPLE 4        /* windows that show whether their length is worth the work */
#define COST_PASSES 450 /* over its tasks and edges, that a window gets */
#define PEAK_PASSES 900
#define WORTH_IT 0.002 /* the gain, as a share of the cost of the windows just tried */
#define PEAK_ROUNDS 12 /* through all lengths */

struct patch {
    struct window window;
    struct random random;
    size_t *places; /* its tasks in their new order, by their old places in it */
    struct score before;
    struct score after;
    double steps;
};

/* The windows of about one length, and the order that they are written into. */
struct level {
    struct patching *patching;
    double passes;
    bool unlisted;
    double price; /* of a window, in steps */
    struct patch *patches;
    size_t count;
    size_t done;
    size_t *order;
};

static void sweep_window(void *context, size_t index)
{
    const struct level *level = context;
    const struct patching *patching = level->patching;
    struct patch *patch = &level->patches[level->done + index];
    struct hypergraph part =
        hypergraph_window(patching->graph, &patching->placement, patch->window);
    struct request alone = *patching->request;
    alone.threads = 1;
    struct portfolio portfolio = {.graph = &part,
                                  .request = &alone,
                                  .max_peak = patching->max_peak,
                                  .unlisted = level->unlisted,
                                  .random = patch->random,
                                  .most_steps = level->passes * (double)hypergraph_extent(&part)};
    portfolio_run(&portfolio);
    patch->places = COPY(size_t, portfolio.finalists[0].order, part.count);
    patch->before = portfolio.given;
    patch->after = portfolio.finalists[0].score;
    patch->steps = portfolio.steps;
    portfolio_free(&portfolio);
    hypergraph_free(&part);
}

/* Sweeps up to `wanted` more windows side by side. False if it could afford none. */
static bool sweep_windows(struct level *level, size_t wanted)
{
    struct patching *patching = level->patching;
    const size_t count =
        min_size(level->count - level->done,
                 (size_t)fmax(0, fmin((double)wanted, patching->steps / level->price)));
    if (count == 0 || request_stopped(patching->request))
        return false;
    parallel_for(count, patching->request->threads, sweep_window, level);
    for (const size_t end = level->done + count; level->done < end; level->done++) {
        const struct patch *patch = &level->patches[level->done];
        const size_t from = patch->window.from;
        for (size_t i = 0; i < window_length(patch->window); i++)
            level->order[from + i] = patching->placement.order[from + patch->places[i]];
        free(patch->places);
        patching->steps -= patch->steps;
    }
    return true;
}

/* Cuts the order into windows of about that length, where the memory is lowest. */
static struct level level_new(struct patching *patching, size_t length, double passes)
{
    const size_t tasks = patching->graph->count;
    const double *held = patching->placement.held;
    struct level level = {.patching = patching,
                          .passes = passes,
                          .price = passes * (double)hypergraph_extent(patching->graph) *
                                   (double)length / (double)tasks,
                          .patches = NEW(struct patch, 2 * (tasks / length) + 2),
                          .order = COPY(size_t, patching->placement.order, tasks)};
    for (size_t from = 0, to; from < tasks; from = to) {
        to = tasks;
        if (tasks - from > 3 * length / 2) {
            to = from + length;
            for (size_t step = to - length / 3; step < from + length + length / 2; step++)
                to = held[step] < held[to] ? step : to;
        }
        struct patch *patch = &level.patches[level.count++];
        *patch = (struct patch){.window = {from, to}, .random = {random_next(&patching->random)}};
        for (size_t step = from; step < to; step++)
            patch->before.peak = fmax(patch->before.peak, patching->placement.memory[step]);
    }
    return level;
}

static void level_finish(struct level *level)
{
    struct patching *patching = level->patching;
    if (level->done > 0) {
        placement_free(&patching->placement);
        patching->placement = placement_of(patching->graph, level->order);
    }
    free(level->order);
    free(level->patches);
}

/* The first and the last window differ from all others, and so are always in the sample. */
static void lower_cost(struct patching *patching, size_t length)
{
    struct level level = level_new(patching, length, COST_PASSES);
    for (size_t i = 1; i < level.count; i++) {
        const size_t other =
            i == 1 ? level.count - 1 : i + random_below(&patching->random, level.count - i);
        const struct patch patch = level.patches[i];
        level.patches[i] = level.patches[other];
        level.patches[other] = patch;
    }
    bool pays = SAMPLE * level.price <= patching->steps / 2;
    for (size_t first = 0; pays && sweep_windows(&level, max_size(SAMPLE, first));) {
        double before = 0;
        double after = 0;
        for (; first < level.done; first++) {
            before += level.patches[first].before.cost;
            after += level.patches[first].after.cost;
        }
        pays = after < (1 - WORTH_IT) * before;
    }
    level_finish(&level);
}

static bool is_higher(const void *patches, size_t a, size_t b)
{
    return ((const struct patch *)patches)[a].before.peak >
           ((const struct patch *)patches)[b].before.peak;
}

/* Takes the windows from the highest, until one stays as high as the next. Says whether any fell.
 */
static bool lower_peak(struct patching *patching, size_t length, bool unlisted)
{
    struct level level = level_new(patching, length, PEAK_PASSES);
    level.unlisted = unlisted;
    struct patch *patches = COPY(struct patch, level.patches, level.count);
    size_t *ranked = indices_up_to(level.count);
    sort_indices(ranked, level.count, is_higher, patches);
    for (size_t i = 0; i < level.count; i++)
        level.patches[i] = patches[ranked[i]];
    free(patches);
    free(ranked);
    bool fell = false;
    double stuck = 2 * level.price <= patching->steps / 2 ? patching->max_peak : INFINITY;
    for (size_t first = 0; first < level.count && level.patches[first].before.peak > stuck &&
                           sweep_windows(&level, 2 + first / 4 * 2);)
        for (; first < level.done; first++) {
            const struct patch *patch = &level.patches[first];
            stuck = fmax(stuck, patch->after.peak);
            fell |= patch->after.peak < patch->before.peak && patch->before.peak > stuck;
        }
    level_finish(&level);
    return fell;
}

void patching_run(struct patching *patching)
{
    const size_t count = patching->graph->count;
    const struct score *score = &patching->placement.score;
    for (size_t round = 0, idle = 0; round < PEAK_ROUNDS && idle < 4; round++) {
        idle++;
        for (size_t length = count * (6 - round % 3) / 12;
             length >= SHORTEST_WINDOW && score->peak > patching->max_peak && patching->steps > 0;
             length /= 3)
            idle = lower_peak(patching, length, round % 2 == 1) ? 0 : idle;
    }
    patching->max_peak = fmax(patching->max_peak, score->peak);
    for (size_t length = count / 4; length >= SHORTEST_WINDOW && patching->steps > 0; length /= 4)
        lower_cost(patching, length);
}
