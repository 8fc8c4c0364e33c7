#include "algo/anneal/cooling.h"

#include "algo/anneal/population.h"
#include "base/clock.h"
#include "base/parallel.h"
#include "base/sort.h"

#include <math.h>
#include <string.h>

#define LONGEST_WHOLE 4096 /* longer windows cool in stretches */
#define LONGEST_STRETCH 16384
#define MEMBERS 4
/* Annealers add up memory less carefully than the sequence, which has the last word on the cap. */
#define ROUNDING_SLACK (1 + 0x1p-42)
#define LONGEST_ROUND 8e6 /* steps between two looks at the clock and the watcher */

double cooling_steps(size_t length)
{
    const double tasks = (double)length;
    return fmin(fmin(200 * tasks * tasks * tasks, 3e6 * tasks), 1e9 + fmin(2e4 * tasks, 1.4e9));
}

struct range {
    double hot;
    double cold;
};

/* The mean and the lower quartile of the values above 0; 1 if there are none. Frees `values`. */
static struct range spread_of(double *values, size_t count)
{
    size_t kept = 0;
    double total = 0;
    for (size_t i = 0; i < count; i++)
        if (values[i] > 0)
            total += values[kept++] = values[i];
    size_t *ranked = indices_up_to(kept);
    sort_indices(ranked, kept, by_increasing_key, values);
    const struct range spread = kept
                                    ? (struct range){total / (double)kept, values[ranked[kept / 4]]}
                                    : (struct range){1, 1};
    free(ranked);
    free(values);
    return spread;
}

/* From where typical tasks pass each other freely, to where even light ones no longer do. */
static struct range temperatures(const struct sequence *sequence, struct window window)
{
    const size_t count = window_length(window);
    double *rises = NEW(double, count);
    double *times = NEW(double, count);
    for (size_t i = 0; i < count; i++) {
        const struct sum *held = &sequence->held[window.from + i];
        rises[i] = fabs(sum_value(held[1]) - sum_value(held[0]));
        times[i] = sequence->graph->time[sequence->order[window.from + i]];
    }
    const struct range rise = spread_of(rises, count);
    const struct range time = spread_of(times, count);
    const double hot = 25 * rise.hot * time.hot;
    return (struct range){hot, fmax(hot * 1e-7, 0.3 * rise.cold * time.cold)};
}

/* Falls geometrically, and is 0 for the last stretch. Square roots round alike everywhere. */
static double temperature_at(struct range range, double progress)
{
    if (progress >= 0.97 || !(range.hot > 0))
        return 0;
    double temperature = range.hot;
    double factor = range.cold / range.hot;
    for (int bit = 0; bit < 12; bit++) {
        factor = sqrt(factor);
        progress *= 2;
        if (progress >= 1) {
            temperature *= factor;
            progress -= 1;
        }
    }
    return temperature;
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

static void report(const struct search *search, const struct pace *pace)
{
    request_stage(search->request, "annealing", fmin(1, progress_of(pace)));
}

static bool is_enough(const struct cooling *cooling, struct score score)
{
    return score.peak <= cooling->enough.peak && score.cost <= cooling->enough.cost;
}

/* `placed` is the order of the piece that the window holds now. */
static void adopt(struct search *search, const struct cooling *cooling, const size_t *order,
                  size_t *placed)
{
    const size_t count = window_length(cooling->window);
    size_t *place_of = NEW(size_t, count);
    size_t *places = NEW(size_t, count);
    for (size_t i = 0; i < count; i++)
        place_of[placed[i]] = i;
    for (size_t i = 0; i < count; i++)
        places[i] = place_of[order[i]];
    if (search_try(search, cooling->window, places, cooling->max_peak)) {
        memcpy(placed, order, count * sizeof *placed);
        search->method = "anneal";
    }
    free(place_of);
    free(places);
}

/* Coolings of growing length, so that an easy window is done early and a hard one gets several
 * tries. */
static void cool_whole(struct search *search, const struct cooling *cooling, struct pace *all)
{
    const struct request *request = search->request;
    struct piece piece = piece_of(&search->sequence, cooling->window);
    const struct range range = temperatures(&search->sequence, cooling->window);
    struct population population =
        population_new(&piece, MEMBERS, cooling->max_peak * ROUNDING_SLACK, &search->random);
    size_t *placed = indices_up_to(piece.count);
    const double tasks = (double)piece.count;
    const double longest = cooling->deadline > 0 ? INFINITY : 1.5e6 * tasks;
    double length = fmin(cooling->steps, fmin(1e4, 50 * tasks) * tasks);
    bool over = false;
    while (!over) {
        const double left = all->steps - all->taken;
        struct pace pace = {left < 2 * length ? left : length, 0, clock_now(), cooling->deadline};
        const double rounds = fmin(200, fmax(10, pace.steps / (400 * tasks)));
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
                adopt(search, cooling, population.best, placed);
                over = is_enough(cooling, sequence_score(&search->sequence, cooling->window));
            }
            if (search_offer_is_due(search))
                search_offer(search);
            report(search, all);
            over |= request_stopped(request);
        }
        over |= progress_of(all) >= 1;
        length = fmin(6 * length, longest);
    }
    free(placed);
    population_free(&population);
    piece_free(&piece);
}

struct stretch {
    struct window window;
    struct random random;
    size_t *order;
};

/* One pass over a long window. */
struct pass {
    const struct request *request;
    const struct sequence *sequence;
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
    struct piece piece = piece_of(pass->sequence, stretch->window);
    struct annealer *annealer =
        annealer_new(&piece, pass->max_peak * ROUNDING_SLACK, stretch->random);
    const bool capped = pass->max_peak < INFINITY;
    const double to = capped ? 1 : pass->to;
    const double steps = pass->steps_per_task * (double)piece.count;
    const size_t rounds = 8 + (size_t)(steps / LONGEST_ROUND);
    for (size_t round = 1; round <= rounds && !request_stopped(pass->request); round++) {
        const double progress = pass->from + (to - pass->from) * (double)round / (double)rounds;
        annealer_run(annealer, temperature_at(pass->range, progress), (size_t)steps / rounds);
    }
    const size_t *order = capped || to >= 1 ? annealer_best(annealer) : annealer_order(annealer);
    stretch->order = COPY(size_t, order, piece.count);
    annealer_free(annealer);
    piece_free(&piece);
}

static void run_pass(struct pass *pass, struct sequence *sequence, struct window window,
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
        sequence_rearrange(sequence, pass->stretches[i].window, pass->stretches[i].order);
        free(pass->stretches[i].order);
    }
    free(pass->stretches);
}

/* Works on a copy, which is worse than the start while it is hot. */
static void cool_in_stretches(struct search *search, const struct cooling *cooling,
                              struct pace *pace)
{
    const struct request *request = search->request;
    const struct window window = cooling->window;
    const size_t count = window_length(window);
    struct sequence copy = sequence_of(request->graph, request->model, search->sequence.order);
    struct pass pass = {.request = request, .sequence = &copy};
    pass.range = temperatures(&copy, window);
    const double passes = cooling->max_peak < INFINITY ? 8 : 24;
    pass.steps_per_task = cooling->steps / passes / (double)count;
    if (pace->deadline > 0)
        pass.steps_per_task =
            fmin(pass.steps_per_task, 1e7 * (pace->deadline - pace->began) / (double)count);
    size_t *places = NEW(size_t, count);
    struct score score = sequence_score(&copy, window);
    double last = 0;
    while (pass.to < 1 && !is_enough(cooling, score) && !request_stopped(request)) {
        pass.from = progress_of(pace);
        pace->taken += pass.steps_per_task * (double)count;
        pass.to = fmax(progress_of(pace), 2 * pass.from - last) + 1e-9;
        last = pass.from;
        /* Only the stretches near the peak need give up cost for height. */
        pass.max_peak = fmax(cooling->max_peak, 0.8 * score.peak);
        run_pass(&pass, &copy, window, &search->random);
        score = sequence_score(&copy, window);
        for (size_t i = 0; i < count; i++)
            places[i] = search->sequence.step_of[copy.order[window.from + i]] - window.from;
        if (search_try(search, window, places, cooling->max_peak))
            search->method = "anneal";
        if (search_offer_is_due(search))
            search_offer(search);
        report(search, pace);
    }
    free(places);
    sequence_free(&copy);
}

void cooling_run(struct search *search, const struct cooling *cooling)
{
    const size_t length = window_length(cooling->window);
    if (length < 2 || cooling->steps < 1 || request_stopped(search->request) ||
        is_enough(cooling, sequence_score(&search->sequence, cooling->window)))
        return;
    struct pace pace = {cooling->deadline > 0 ? INFINITY : cooling->steps, 0, clock_now(),
                        cooling->deadline};
    (length <= LONGEST_WHOLE ? cool_whole : cool_in_stretches)(search, cooling, &pace);
}
