#include "algo/anneal/cooling.h"

#include "algo/anneal/population.h"
#include "algo/anneal/temperature.h"
#include "base/clock.h"
#include "base/parallel.h"

#include <math.h>

#define LONGEST_WHOLE 4096 /* longer windows cool in stretches */
#define LONGEST_STRETCH 16384
#define WORTH_IT 0.003 /* the gain on a stretch, as a share of its cost */
#define MEMBERS 4
#define LONGEST_ROUND 8e6 /* steps between two looks at the clock and the watcher */

double cooling_steps(size_t length)
{
    const double tasks = (double)length;
    return fmin(fmin(200 * tasks * tasks * tasks, 3e6 * tasks), 1e9 + fmin(2e4 * tasks, 1.4e9));
}

/* How far a cooling has come: by its steps, or by the clock if that is further along. */
struct pace {
    double steps;
    double taken;
    double began;
    double deadline;
};

static double progress_of(const struct pace *pace)
{
    const double by_steps = pace->taken / pace->steps;
    if (pace->deadline == 0)
        return by_steps;
    const double now = clock_now();
    if (now >= pace->deadline)
        return 1;
    return fmax(by_steps, (now - pace->began) / (pace->deadline - pace->began));
}

static void report(struct incumbent *best, const struct pace *pace)
{
    if (incumbent_offer_is_due(best))
        incumbent_offer(best);
    request_stage(best->request, "annealing", fmin(1, progress_of(pace)));
}

bool cooling_is_enough(const struct cooling *cooling, struct score score)
{
    return score.peak <= cooling->enough.peak && score.cost <= cooling->enough.cost;
}

/* Runs coolings of growing length, so that an easy window is done early and a hard one gets several
 * tries. */
static void cool_whole(struct incumbent *best, const struct cooling *cooling, struct pace *all)
{
    const struct request *request = best->request;
    struct window_arrays arrays = window_arrays_of(&best->working, cooling->window);
    const struct range range = temperatures(&best->working, cooling->window);
    struct population population =
        population_new(&arrays, MEMBERS, cooling->max_peak * ROUNDING_SLACK, &best->random);

    const double count = (double)arrays.count;
    const double longest = cooling->deadline > 0 ? INFINITY : 1.5e6 * count;
    double length = fmin(cooling->steps, fmin(1e4, 50 * count) * count);
    bool over = false;
    while (!over) {
        const double left = all->steps - all->taken;
        struct pace pace = {left < 2 * length ? left : length, 0, clock_now(), cooling->deadline};
        const double rounds = fmin(200, fmax(10, pace.steps / (400 * count)));
        const double stride = ceil(fmin(pace.steps / rounds, LONGEST_ROUND));
        for (size_t round = 0; !over && progress_of(&pace) < 1; round++) {
            const struct score before = population.score;
            const double temperature = temperature_at(range, progress_of(&pace) + 1 / rounds);
            population_run(&population, temperature, (size_t)stride, request->threads);
            if (round % 8 == 7)
                population_select(&population);
            pace.taken += stride;
            all->taken += stride;
            if (score_better(population.score, before, population.max_peak)) {
                size_t *tasks = window_arrays_tasks(&arrays, population.best);
                incumbent_try(best, cooling->window, tasks, "anneal", cooling->max_peak);
                free(tasks);
                over = cooling_is_enough(cooling,
                                         working_order_score(&best->working, cooling->window));
            }

            report(best, all);
            over |= request_stopped(request);
        }
        over |= progress_of(all) >= 1;
        length = fmin(6 * length, longest);
    }

    population_free(&population);
    window_arrays_free(&arrays);
}

struct stretch {
    struct window window;
    struct random random;
    size_t *order;
};

/* One pass over a long window. */
struct pass {
    const struct request *request;
    const struct working_order *working;
    struct stretch *stretches;
    struct range range;
    double from; /* the progress at its start and at its end */
    double to;
    double steps_per_task;
    double max_peak;
};

/* With a cap only the best order is safe to keep, so each pass then cools all the way. */
static void cool_stretch(void *context, size_t index)
{
    const struct pass *pass = context;
    struct stretch *stretch = &pass->stretches[index];
    struct window_arrays arrays = window_arrays_of(pass->working, stretch->window);
    struct annealer *annealer =
        annealer_new(&arrays, pass->max_peak * ROUNDING_SLACK, stretch->random);
    const bool capped = pass->max_peak < INFINITY;
    const double to = capped ? 1 : pass->to;
    const double steps = pass->steps_per_task * (double)arrays.count;
    const size_t rounds = 8 + (size_t)(steps / LONGEST_ROUND);
    for (size_t round = 1; round <= rounds && !request_stopped(pass->request); round++) {
        const double progress = pass->from + (to - pass->from) * (double)round / (double)rounds;
        annealer_run(annealer, temperature_at(pass->range, progress), (size_t)steps / rounds);
    }
    const size_t *order = capped || to >= 1 ? annealer_best(annealer) : annealer_order(annealer);
    stretch->order = window_arrays_tasks(&arrays, order);
    annealer_free(annealer);
    window_arrays_free(&arrays);
}

static void run_pass(struct pass *pass, struct working_order *working, struct window window,
                     struct random *random)
{
    const size_t length = min_size(window_length(window) / 6, LONGEST_STRETCH);
    pass->stretches = NEW(struct stretch, window_length(window) / length + 2);
    size_t count = 0;
    size_t to = window.from + 1 + random_below(random, length);
    for (size_t from = window.from; from < window.to; from = to, to += length)
        pass->stretches[count++] = (struct stretch){.window = {from, min_size(to, window.to)},
                                                    .random = {random_next(random)}};
    parallel_for(count, pass->request->threads, cool_stretch, pass);
    for (size_t i = 0; i < count; i++) {
        working_order_rearrange(working, pass->stretches[i].window, pass->stretches[i].order);
        free(pass->stretches[i].order);
    }
    free(pass->stretches);
}

/* Works on a copy of the order, because a hot order is worse than the one that it came from. */
static void cool_in_stretches(struct incumbent *best, const struct cooling *cooling,
                              struct pace *pace)
{
    const struct request *request = best->request;
    const struct window window = cooling->window;
    const size_t count = window_length(window);
    struct working_order copy =
        working_order_of(request->graph, request->model, best->working.order);
    struct pass pass = {.request = request, .working = &copy};
    pass.range = temperatures(&copy, window);
    /* Between passes the whole window is scored, which a brief cooling cannot afford often. */
    const double affordable = 2 + floor(cooling->steps / (300 * (double)count));
    const double passes = fmin(affordable, cooling->max_peak < INFINITY ? 8 : 24);
    pass.steps_per_task = cooling->steps / passes / (double)count;
    if (pace->deadline > 0)
        pass.steps_per_task = fmin(pass.steps_per_task,
                                   fmax(1, 1e7 * (pace->deadline - pace->began) / (double)count));

    struct score score = working_order_score(&copy, window);
    double last = 0;
    while (pass.to < 1 && !cooling_is_enough(cooling, score) && !request_stopped(request)) {
        pass.from = progress_of(pace);
        pace->taken += pass.steps_per_task * (double)count;
        pass.to = fmax(progress_of(pace), 2 * pass.from - last) + 1e-9;
        last = pass.from;
        /* Only the stretches near the peak need give up cost for height. */
        pass.max_peak = fmax(cooling->max_peak, 0.8 * score.peak);
        run_pass(&pass, &copy, window, &best->random);
        score = working_order_score(&copy, window);
        incumbent_try(best, window, copy.order + window.from, "anneal", cooling->max_peak);

        report(best, pace);
    }

    working_order_free(&copy);
}

void cooling_run(struct incumbent *best, const struct cooling *cooling)
{
    const size_t length = window_length(cooling->window);
    if (length < 2 || cooling->steps < 1 || request_stopped(best->request) ||
        cooling_is_enough(cooling, working_order_score(&best->working, cooling->window)))
        return;
    struct pace pace = {cooling->deadline > 0 ? INFINITY : cooling->steps, 0, clock_now(),
                        cooling->deadline};
    (length <= LONGEST_WHOLE ? cool_whole : cool_in_stretches)(best, cooling, &pace);
}

bool cooling_may_pay(struct incumbent *best, const struct cooling *cooling)
{
    const size_t length = window_length(cooling->window);
    if (length <= LONGEST_WHOLE || cooling->deadline > 0)
        return true;
    /* Under a cap the stretch that counts is the highest. */
    const size_t tried = min_size(length / 8, LONGEST_WHOLE);
    const bool high = working_order_score(&best->working, cooling->window).peak > cooling->max_peak;
    struct cooling trial = *cooling;
    struct score before = {0, -1};
    for (size_t from = cooling->window.from + (high ? 0 : length / 3);
         from < cooling->window.to && (high || before.peak < 0); from += tried / 2) {
        const struct window stretch = {from, min_size(from + tried, cooling->window.to)};
        const struct score score = working_order_score(&best->working, stretch);
        if (score.peak > before.peak) {
            before = score;
            trial.window = stretch;
        }
    }
    trial.enough = (struct score){0, 0};
    trial.steps *= (double)tried / (double)length;
    cooling_run(best, &trial);
    const struct score after = working_order_score(&best->working, trial.window);
    return high ? after.peak < before.peak : after.cost < (1 - WORTH_IT) * before.cost;
}
