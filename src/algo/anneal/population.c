#include "algo/anneal/population.h"

#include "base/parallel.h"
#include "base/sort.h"

#include <math.h>
#include <string.h>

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

struct population population_new(const struct window_arrays *arrays, size_t count, double max_peak,
                                 struct random *random)
{
    struct population population = {.arrays = arrays,
                                    .max_peak = max_peak,
                                    .count = count,
                                    .members = NEW(struct annealer *, count),
                                    .best = indices_up_to(arrays->count)};
    for (size_t i = 0; i < count; i++)
        population.members[i] =
            annealer_new(arrays, max_peak, random_stream(random_next(random), i));
    population.score = annealer_best_score(population.members[0]);
    return population;
}

void population_free(struct population *population)
{
    for (size_t i = 0; i < population->count; i++)
        annealer_free(population->members[i]);
    free(population->members);
    free(population->best);
}

static void run_member(void *context, size_t index)
{
    const struct population *population = context;
    annealer_run(population->members[index], population->temperature, population->steps_each);
}

void population_run(struct population *population, double temperature, size_t steps, size_t threads)
{
    const size_t worth_a_thread = 100000;
    population->temperature = temperature;
    population->steps_each = steps / population->count;
    parallel_for(population->count, steps < worth_a_thread ? 1 : threads, run_member, population);
    for (size_t i = 0; i < population->count; i++) {
        const struct annealer *member = population->members[i];
        if (score_better(annealer_best_score(member), population->score, population->max_peak))
            cross(population, population->best, annealer_best(member));
        population->score = cross(population, population->best, annealer_order(member));
    }
}

void population_select(struct population *population)
{
    struct annealer *least = population->members[0];
    struct annealer *most = least;
    for (size_t i = 1; i < population->count; i++) {
        struct annealer *member = population->members[i];
        least = annealer_energy(member) < annealer_energy(least) ? member : least;
        most = annealer_energy(member) > annealer_energy(most) ? member : most;
    }
    size_t *child = COPY(size_t, annealer_order(least), population->arrays->count);
    for (size_t i = 0; i < population->count; i++)
        cross(population, child, annealer_order(population->members[i]));
    annealer_load(most, child);
    free(child);
}
