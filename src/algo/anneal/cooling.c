#include "algo/anneal/cooling.h"

#include "algo/anneal/population.h"
#include "algo/window/stretches.h"
#include "base/sort.h"

#include <math.h>

#define LONGEST_STRETCH 16384 /* tasks: an annealer of that size still fits in the cache */
#define MEMBERS 4             /* of a population; fixed, so that the cores change nothing */
#define LONGEST_ROUND 4e6     /* steps between two looks at the budget: some 15 ms */
#define STRETCH_ROUNDS 12     /* temperatures that a stretch goes through in one pass */
#define GROWTH 6              /* each cooling of a population is so much longer than the last */
#define LEAST_GAIN 5e-4       /* of such a cooling, for the next to be worth its time */
#define LEAST_POLISH 3e-4     /* the same for polishing; it grows beyond 100,000 tasks */
#define POLISH_PASSES 4       /* at most, with one length of stretch */

double cooling_steps(size_t length)
{
    const double tasks = (double)length;
    return fmin(fmin(200 * tasks * tasks * tasks, 3e6 * tasks), 1e9 + fmin(2e4 * tasks, 1.4e9));
}

struct temperatures {
    double hot;
    double cold;
};

/* The mean and the lower quartile of the values above 0; 1 if there are none. Frees `values`. */
static struct temperatures spread_of(double *values, size_t count)
{
    size_t kept = 0;
    double total = 0;
    for (size_t i = 0; i < count; i++)
        if (values[i] > 0)
            total += values[kept++] = values[i];
    size_t *ranked = sorted_indices(kept, by_increasing_key, values);
    struct temperatures spread = {1, 1};
    if (kept > 0)
        spread = (struct temperatures){total / (double)kept, values[ranked[kept / 4]]};
    free(ranked);
    free(values);
    return spread;
}

/* When it is hot, typical tasks pass each other freely. When it is cold, not even light ones do. */
static struct temperatures temperatures_of(const struct working_order *working,
                                           struct window window)
{
    const size_t count = window_length(window);
    double *rises = NEW(double, count);
    double *times = NEW(double, count);
    for (size_t i = 0; i < count; i++) {
        const struct sum *held = &working->held[window.from + i];
        rises[i] = fabs(sum_value(held[1]) - sum_value(held[0]));
        times[i] = working->graph->time[working->order[window.from + i]];
    }
    const struct temperatures rise = spread_of(rises, count);
    const struct temperatures time = spread_of(times, count);
    const double hot = 25 * rise.hot * time.hot;
    return (struct temperatures){hot, fmax(hot * 1e-7, 0.3 * rise.cold * time.cold)};
}

/* Falls geometrically as `progress` goes from 0 to 1, and is 0 at the end. Unlike pow, sqrt rounds
 * alike everywhere. */
static double temperature_at(struct temperatures range, double progress)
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

static bool is_enough(const struct cooling *cooling, struct score score)
{
    return score.peak <= cooling->enough.peak && score.cost <= cooling->enough.cost;
}

static bool is_over(const struct incumbent *best, const struct cooling *cooling)
{
    return !budget_lasts(&cooling->budget) ||
           is_enough(cooling, working_order_score(&best->working, cooling->window));
}

static void report(struct incumbent *best, const struct cooling *cooling)
{
    incumbent_offer_if_due(best);
    request_stage(best->request, "annealing", budget_progress(&cooling->budget));
}

/* One cooling from hot to cold, of at most so many steps. */
static void cool_population(struct incumbent *best, struct cooling *cooling,
                            struct population *population, double steps)
{
    const struct temperatures range = temperatures_of(&best->working, cooling->window);
    struct budget own = budget_at_most(&cooling->budget, steps);
    const double planned = fmax(1, budget_left(&own));
    const double rounds = fmin(200, fmax(10, planned / (400 * (double)population->arrays->count)));
    const double stride = ceil(fmin(planned / rounds, LONGEST_ROUND));
    bool enough = false;
    for (size_t round = 0; !enough && budget_lasts(&own); round++) {
        const struct score before = population->score;
        population_run(population, temperature_at(range, budget_progress(&own) + 1 / rounds),
                       (size_t)stride, best->request->threads);
        if (round % 8 == 7)
            population_select(population);
        budget_spend(&own, stride);
        budget_spend(&cooling->budget, stride);
        if (score_better(population->score, before, population->max_peak)) {
            size_t *tasks = window_arrays_tasks(population->arrays, population->best);
            incumbent_try(best, cooling->window, tasks, "anneal", cooling->max_peak);
            free(tasks);
            enough = is_over(best, cooling);
        }
        report(best, cooling);
    }
}

/* Runs coolings of growing length, so that an easy window is done early and a hard one gets several
 * tries. */
static void cool_whole(struct incumbent *best, struct cooling *cooling)
{
    struct window_arrays arrays = window_arrays_of(&best->working, cooling->window);
    struct population population =
        population_new(&arrays, MEMBERS, cooling->max_peak * ROUNDING_SLACK, &best->random);
    const double count = (double)arrays.count;
    const double longest = isinf(cooling->budget.allowed) ? INFINITY : 1.5e6 * count;
    double steps =
        cooling->retrial ? cooling->budget.allowed / (1 + GROWTH) : fmin(1e4, 50 * count) * count;
    while (!is_over(best, cooling)) {
        const struct score before = population.score;
        cool_population(best, cooling, &population,
                        budget_left(&cooling->budget) < 2 * steps ? INFINITY : steps);
        if (cooling->retrial && population.score.cost > (1 - LEAST_GAIN) * before.cost)
            break;
        steps = fmin(GROWTH * steps, longest);
    }
    population_free(&population);
    window_arrays_free(&arrays);
}

/* How far from hot to cold one pass over the stretches goes. */
struct cooling_pass {
    double from;
    double to;
    double max_peak;
    const struct temperatures *range; /* NULL: each stretch has its own */
};

/* Until it is cold, a stretch keeps the order that it has reached, and not the best that it saw. */
static void cool_stretch(const struct working_order *working, struct stretch_job *stretch,
                         const void *context)
{
    const struct cooling_pass *pass = context;
    const struct temperatures range =
        pass->range ? *pass->range : temperatures_of(working, stretch->window);
    struct window_arrays arrays = window_arrays_of(working, stretch->window);
    struct annealer *annealer =
        annealer_new(&arrays, pass->max_peak * ROUNDING_SLACK, stretch->random);
    struct budget *budget = &stretch->budget;
    const double stride = ceil(fmin(budget->allowed / STRETCH_ROUNDS, LONGEST_ROUND));
    while (budget_lasts(budget)) {
        budget_spend(budget, stride);
        const double progress = budget->spent / budget->allowed;
        annealer_run(annealer,
                     temperature_at(range, pass->from + (pass->to - pass->from) * progress),
                     (size_t)stride);
    }
    stretch->tasks = window_arrays_tasks(&arrays, pass->to >= 1 ? annealer_best(annealer)
                                                                : annealer_order(annealer));
    annealer_free(annealer);
    window_arrays_free(&arrays);
}

/* Works on a copy of the order, because a hot order is worse than the one that it came from. */
static void cool_in_stretches(struct incumbent *best, struct cooling *cooling)
{
    const struct window window = cooling->window;
    const double count = (double)window_length(window);
    const bool capped = cooling->max_peak < INFINITY;
    struct budget *budget = &cooling->budget;
    struct working_order copy =
        working_order_of(best->working.graph, best->working.model, best->working.order);
    const struct temperatures range = temperatures_of(&copy, window);
    /* Between passes the whole window is scored, which a brief cooling cannot afford often. */
    const double passes = fmin(2 + floor(budget_left(budget) / (300 * count)), capped ? 8 : 24);
    struct cooling_pass pass = {.range = &range};
    const struct stretch_method method = {
        .length = min_size(window_length(window) / 6, LONGEST_STRETCH),
        .steps_per_task = fmax(1, ceil(budget_left(budget) / passes / count)),
        .reorder = cool_stretch,
        .context = &pass};
    for (double pace = 1 / passes; pass.from < 1 && !is_over(best, cooling);) {
        /* With a cap only the best order is safe to keep, so each pass then cools all the way. Only
         * the stretches near the peak need give up cost for height. */
        pass.to = capped ? 1 : pass.from + pace + 1e-9;
        pass.max_peak = fmax(cooling->max_peak, 0.8 * working_order_score(&copy, window).peak);
        stretches_replace(best, &copy, window, &method, budget);
        incumbent_try(best, window, copy.order + window.from, "anneal", cooling->max_peak);
        pace = budget_progress(budget) - pass.from;
        pass.from += pace;
        report(best, cooling);
    }
    working_order_free(&copy);
}

void cooling_run(struct incumbent *best, struct cooling cooling)
{
    const size_t length = window_length(cooling.window);
    if (length >= 2 && !is_over(best, &cooling))
        (length <= LONGEST_COOLED_WHOLE ? cool_whole : cool_in_stretches)(best, &cooling);
}

void cooling_polish(struct incumbent *best, struct cooling cooling)
{
    /* Short stretches mend the order within one turn of a loop, and long ones move whole turns. */
    static const struct {
        size_t length;
        double steps_per_task;
        double from; /* how far from hot to cold it begins */
    } levels[] = {{48, 500, 0.6}, {192, 3000, 0.4}, {768, 20000, 0.3}};
    const size_t length = window_length(cooling.window);
    for (size_t i = 0; i < COUNT_OF(levels) && levels[i].length < length; i++) {
        bool pays = true;
        for (size_t round = 0; pays && round < POLISH_PASSES && !is_over(best, &cooling); round++) {
            const double peak = working_order_score(&best->working, cooling.window).peak;
            const struct cooling_pass pass = {levels[i].from, 1,
                                              fmax(cooling.max_peak, 0.95 * peak), NULL};
            const struct stretch_method method = {.name = best->method ? best->method : "anneal",
                                                  .length = levels[i].length,
                                                  .steps_per_task = levels[i].steps_per_task,
                                                  .max_peak = pass.max_peak,
                                                  .least_gain =
                                                      LEAST_POLISH * fmax(1, (double)length / 1e5),
                                                  .reorder = cool_stretch,
                                                  .context = &pass};
            pays = stretches_improve(best, cooling.window, &method, &cooling.budget);
        }
    }
}
