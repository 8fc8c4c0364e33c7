#include "algo/anneal/cooling.h"

#include "algo/anneal/annealer.h"
#include "algo/window/stretches.h"
#include "base/parallel.h"
#include "base/sort.h"

#include <math.h>
#include <string.h>

#define LONGEST_STRETCH 16384 /* tasks: an annealer of that size still fits in the cache */
#define MEMBERS 4             /* of a population */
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

/* Several annealers that cool side by side on one window, and learn from each other. Their number
 * is fixed and they meet only between rounds, so the number of cores changes nothing. */
struct population {
    const struct window_arrays *arrays;
    double max_peak;
    struct annealer *members[MEMBERS];
    size_t *best; /* the best order of the window so far */
    struct score score;
    double temperature; /* of the round at hand */
    size_t steps_each;
};

/* The cost of each step of an order, and its memory. */
static struct score *trace(const struct window_arrays *arrays, const size_t *order)
{
    struct score *steps = NEW(struct score, arrays->count);
    size_t *readings = NEW(size_t, arrays->shared_count);
    double held = arrays->base;
    for (size_t step = 0; step < arrays->count; step++) {
        const size_t task = order[step];
        const double if_none_freed = held += arrays->rise[task];
        FOR_EACH (item, arrays->inputs, task)
            if (++readings[item] == lists_count(arrays->consumers, item))
                held -= arrays->size[item];
        const double memory =
            (arrays->frees_at_end ? if_none_freed : held) + arrays->transient[task];
        steps[step] = (struct score){memory * arrays->time[task], memory};
    }
    free(readings);
    return steps;
}

static struct score score_join(struct score a, struct score b)
{
    return (struct score){a.cost + b.cost, fmax(a.peak, b.peak)};
}

/* Wherever two orders have run the same set of tasks, either can take over from the other. Between
 * each two such points, `order` takes the steps of `other` if those are better. */
static struct score cross(const struct population *population, size_t *order, const size_t *other)
{
    const struct window_arrays *arrays = population->arrays;
    struct score *ours = trace(arrays, order);
    struct score *theirs = trace(arrays, other);
    size_t *other_step = order_steps(other, arrays->count);
    struct score total = {0};
    for (size_t from = 0, to = 0; from < arrays->count; from = to) {
        struct score our = {0};
        struct score their = {0};
        for (size_t last = from; to <= last; to++) {
            last = max_size(last, other_step[order[to]]);
            our = score_join(our, ours[to]);
            their = score_join(their, theirs[to]);
        }
        const bool take = score_better(their, our, population->max_peak);
        if (take)
            memcpy(order + from, other + from, (to - from) * sizeof *order);
        total = score_join(total, take ? their : our);
    }
    free(ours);
    free(theirs);
    free(other_step);
    return total;
}

static struct population population_new(const struct window_arrays *arrays, double max_peak,
                                        struct random *random)
{
    struct population population = {
        .arrays = arrays, .max_peak = max_peak, .best = indices_up_to(arrays->count)};
    for (size_t i = 0; i < MEMBERS; i++)
        population.members[i] =
            annealer_new(arrays, max_peak, random_stream(random_next(random), i));
    population.score = annealer_best_score(population.members[0]);
    return population;
}

static void population_free(struct population *population)
{
    for (size_t i = 0; i < MEMBERS; i++)
        annealer_free(population->members[i]);
    free(population->best);
}

static void run_member(void *context, size_t index)
{
    const struct population *population = context;
    annealer_run(population->members[index], population->temperature, population->steps_each);
}

/* Runs the members for `steps` in all, and updates the best order. */
static void population_run(struct population *population, double temperature, size_t steps,
                           size_t threads)
{
    const size_t worth_a_thread = 100000;
    population->temperature = temperature;
    population->steps_each = steps / MEMBERS;
    parallel_for(MEMBERS, steps < worth_a_thread ? 1 : threads, run_member, population);
    for (size_t i = 0; i < MEMBERS; i++) {
        const struct annealer *member = population->members[i];
        if (score_better(annealer_best_score(member), population->score, population->max_peak))
            cross(population, population->best, annealer_best(member));
        population->score = cross(population, population->best, annealer_order(member));
    }
}

/* The member with the most energy goes on from a cross between its order and the order of the one
 * with the least. */
static void population_select(struct population *population)
{
    struct annealer *least = population->members[0];
    struct annealer *most = least;
    for (size_t i = 1; i < MEMBERS; i++) {
        struct annealer *member = population->members[i];
        least = annealer_energy(member) < annealer_energy(least) ? member : least;
        most = annealer_energy(member) > annealer_energy(most) ? member : most;
    }
    size_t *child = COPY(size_t, annealer_order(least), population->arrays->count);
    for (size_t i = 0; i < MEMBERS; i++)
        cross(population, child, annealer_order(population->members[i]));
    annealer_load(most, child);
    free(child);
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
        population_new(&arrays, cooling->max_peak * ROUNDING_SLACK, &best->random);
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
