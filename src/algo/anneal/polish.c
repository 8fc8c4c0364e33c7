#include "algo/anneal/polish.h"

#include "algo/anneal/annealer.h"
#include "algo/anneal/temperature.h"
#include "base/clock.h"
#include "base/parallel.h"

#include <math.h>

#define SAMPLE_TASKS 2048 /* in the first batch of a pass */
/* The gain, as a share of the cost of the stretches just tried. It grows beyond 100,000 tasks. */
#define WORTH_IT 3e-4
#define ROUNDS 12     /* of a cooling */
#define MOST_PASSES 4 /* with one grit */

/* From the finest: short stretches mend the order within a loop's body, long ones move bodies. */
struct grit {
    size_t length;
    double steps_per_task;
    double start; /* how far from hot to cold the cooling begins */
};

static const struct grit grits[] = {{48, 500, 0.6}, {192, 3000, 0.4}, {768, 20000, 0.3}};

struct stretch {
    struct window window;
    struct random random;
    size_t *tasks;
};

struct polisher {
    struct incumbent *best;
    const struct cooling *cooling;
    double steps; /* left */
    struct grit grit;
    double max_peak;
    struct stretch *batch;
};

static bool is_over(const struct polisher *polisher)
{
    const double deadline = polisher->cooling->deadline;
    return (deadline > 0 ? clock_now() >= deadline : polisher->steps <= 0) ||
           request_stopped(polisher->best->request);
}

static void cool_stretch(void *context, size_t index)
{
    const struct polisher *polisher = context;
    struct stretch *stretch = &polisher->batch[index];
    if (is_over(polisher))
        return;
    const struct working_order *working = &polisher->best->working;
    const struct grit grit = polisher->grit;
    const struct range range = temperatures(working, stretch->window);
    struct window_arrays arrays = window_arrays_of(working, stretch->window);
    struct annealer *annealer =
        annealer_new(&arrays, polisher->max_peak * ROUNDING_SLACK, stretch->random);
    const size_t steps = (size_t)(grit.steps_per_task * (double)arrays.count) / ROUNDS;
    for (size_t round = 1; round <= ROUNDS; round++) {
        const double progress = grit.start + (1 - grit.start) * (double)round / ROUNDS;
        annealer_run(annealer, temperature_at(range, progress), steps);
    }
    stretch->tasks = window_arrays_tasks(&arrays, annealer_best(annealer));
    annealer_free(annealer);
    window_arrays_free(&arrays);
}

/* Returns whether that paid. */
static bool polish_batch(struct polisher *polisher, struct stretch *batch, size_t count)
{
    struct incumbent *best = polisher->best;
    polisher->batch = batch;
    parallel_for(count, best->request->threads, cool_stretch, polisher);
    double before = 0;
    double after = 0;
    bool lowered = false;
    for (size_t i = 0; i < count; i++) {
        if (!batch[i].tasks)
            continue;
        const struct window window = batch[i].window;
        const struct score old = working_order_score(&best->working, window);
        const bool better =
            incumbent_try(best, window, batch[i].tasks, best->method ? best->method : "anneal",
                          polisher->max_peak);
        const struct score now = better ? working_order_score(&best->working, window) : old;
        before += old.cost;
        after += now.cost;
        lowered |= old.peak > polisher->max_peak && now.peak < old.peak;
        polisher->steps -= polisher->grit.steps_per_task * (double)window_length(window);
        free(batch[i].tasks);
    }
    if (incumbent_offer_is_due(best))
        incumbent_offer(best);
    const double tasks = (double)window_length(polisher->cooling->window);
    return lowered || after < (1 - WORTH_IT * fmax(1, tasks / 1e5)) * before;
}

/* Stretches in a random order. While the window is above the cap, only those near its peak. */
static struct stretch *cut_stretches(struct polisher *polisher, size_t *count)
{
    struct incumbent *best = polisher->best;
    const struct window window = polisher->cooling->window;
    const size_t length = polisher->grit.length;
    const double peak = working_order_score(&best->working, window).peak;
    const double cap = polisher->cooling->max_peak;
    polisher->max_peak = fmax(cap, 0.95 * peak);
    struct stretch *stretches = NEW(struct stretch, window_length(window) / length + 2);
    *count = 0;
    size_t to = window.from + 1 + random_below(&best->random, length);
    for (size_t from = window.from; from < window.to; from = to, to += length) {
        const struct window stretch = {from, min_size(to, window.to)};
        if (peak > cap && working_order_score(&best->working, stretch).peak <= polisher->max_peak)
            continue;
        const size_t place = random_below(&best->random, *count + 1);
        stretches[(*count)++] = stretches[place];
        stretches[place] = (struct stretch){stretch, {random_next(&best->random)}, NULL};
    }
    return stretches;
}

/* Goes on while the stretches gain, in batches that double. Returns whether all of them did. */
static bool polish_pass(struct polisher *polisher)
{
    size_t count;
    struct stretch *stretches = cut_stretches(polisher, &count);
    const struct grit grit = polisher->grit;
    const double price = grit.steps_per_task * (double)grit.length;
    bool pays = true;
    for (size_t done = 0; pays && done < count && !is_over(polisher);) {
        size_t batch = min_size(max_size(2 + SAMPLE_TASKS / grit.length, done), count - done);
        if (polisher->cooling->deadline == 0)
            batch = min_size(batch, (size_t)fmin(polisher->steps / price, (double)count));
        pays = batch > 0 && polish_batch(polisher, stretches + done, batch);
        done += batch;
    }
    free(stretches);
    return pays;
}

void polish_run(struct incumbent *best, const struct cooling *cooling)
{
    struct polisher polisher = {.best = best, .cooling = cooling, .steps = cooling->steps};
    for (size_t i = 0; i < COUNT_OF(grits) && grits[i].length < window_length(cooling->window);
         i++) {
        polisher.grit = grits[i];
        request_stage(best->request, "polishing", -1);
        for (size_t pass = 0; pass < MOST_PASSES; pass++)
            if (is_over(&polisher) ||
                cooling_is_enough(cooling, working_order_score(&best->working, cooling->window)) ||
                !polish_pass(&polisher))
                break;
    }
}
