#include "algo/sets/dominance.h"

#include "algo/core/rounding.h"

#include <math.h>

void dominance_init(struct dominance *dominance, const struct graph *graph, enum model model,
                    const size_t *rank, double max_peak)
{
    const struct items *items = &graph->items[model];
    *dominance =
        (struct dominance){.graph = graph,
                           .rank = rank,
                           .most_rise = NEW(struct sum, graph->task_count),
                           .least_rise = NEW(double, graph->task_count),
                           .outputs = NEW(struct sum, graph->task_count),
                           .plain = !graph->has_scratch && graph->free_rule == FREE_AT_START,
                           .max_peak = max_peak,
                           .age = NEW(size_t, graph->task_count)};
    for (size_t task = 0; task < graph->task_count; task++) {
        dominance->most_rise[task] = task_most_rise(items, task);
        struct sum least = dominance->outputs[task] = task_data(items, items->outputs, task);
        FOR_EACH (item, items->inputs, task)
            sum_add(&least, -items->size[item]);
        dominance->least_rise[task] = sum_value(least);
    }
    dominance->tolerance =
        graph->whole && 4 * rounding_ceiling(graph, model) < EXACT_LIMIT ? 0 : 1e-13;
}

void dominance_free(struct dominance *dominance)
{
    free(dominance->most_rise);
    free(dominance->least_rise);
    free(dominance->outputs);
    free(dominance->age);
}

void dominance_begin(struct dominance *dominance, double memory)
{
    for (; dominance->count > 0; dominance->count--)
        dominance->age[dominance->recent[dominance->count].task] = 0;
    dominance->memory = memory;
    dominance->recent[0] = (struct recent_step){.highest = memory};
}

/* The memory while a task runs that has this rise and finds `before` held. */
static double memory_during(const struct dominance *dominance, size_t task, double before,
                            double rise)
{
    const struct graph *graph = dominance->graph;
    const double added =
        graph->free_rule == FREE_AT_END ? sum_value(dominance->outputs[task]) : rise;
    return before + added + graph->scratch[task];
}

void dominance_recall(struct dominance *dominance, size_t task, double rise)
{
    const struct graph *graph = dominance->graph;
    const struct recent_step *after = &dominance->recent[dominance->count++];
    const double before = dominance->memory - (after->rise + rise);
    const double top =
        dominance->plain ? before : fmax(before, memory_during(dominance, task, before, rise));
    /* Past this many successors, looking for a recent one costs more than it is likely to save. */
    bool loose = lists_count(graph->successors, task) <= DOMINANCE_DEPTH;
    for (size_t i = 0; loose && i < lists_count(graph->successors, task); i++)
        loose = dominance->age[lists_at(graph->successors, task)[i]] == 0;
    dominance->recent[dominance->count] =
        (struct recent_step){.task = task,
                             .rise = after->rise + rise,
                             .time = after->time + graph->time[task],
                             .magnitude = after->magnitude + fabs(rise),
                             .highest = top > after->highest ? top : after->highest,
                             .loose = loose};
    dominance->age[task] = dominance->count;
}

/* `change` bounds what a move adds to the cost, and `scale` the terms that it was summed from and
 * the cost so far. A gain that the cost cannot show does not count, since the search may have
 * dropped the cheaper beginning as a tie. The move puts the task `now` where `was` stood. */
static bool is_gain(const struct dominance *dominance, double change, double scale, size_t now,
                    size_t was)
{
    if (dominance->tolerance > 0)
        return change < -dominance->tolerance * scale;
    return change < 0 || (change == 0 && dominance->rank[now] < dominance->rank[was]);
}

/* Whether memory stays within the cap if `added` comes on top of `highest`. */
static bool fits(const struct dominance *dominance, double highest, double added)
{
    return (added > 0 ? highest + added : highest) * (1 + dominance->tolerance) <=
           dominance->max_peak;
}

/* Whether `task` would do better a few steps earlier. Moving a task changes the memory of each step
 * that it crosses by its rise at that step, which lies between its least and its most. Its own step
 * goes by what is held after it, or under FREE_AT_END by what is held before it. */
static bool gains_earlier(const struct dominance *dominance, size_t task, double rise, double cost,
                          size_t free_steps)
{
    const double time = dominance->graph->time[task];
    const double most = sum_value(dominance->most_rise[task]);
    const double own = dominance->graph->free_rule == FREE_AT_END ? 0 : most - rise;
    for (size_t age = 1; age <= free_steps; age++) {
        const struct recent_step *step = &dominance->recent[age];
        const double change = most * step->time + time * (own - step->rise);
        const double scale =
            fabs(most) * step->time + time * (fabs(most) + fabs(rise) + step->magnitude);
        if (is_gain(dominance, change, scale + cost, task, step->task) &&
            fits(dominance, step->highest, most) &&
            (dominance->plain ||
             fits(dominance, memory_during(dominance, task, dominance->memory - step->rise, most),
                  0)))
            return true;
    }
    return false;
}

/* Whether the task of a recent step would do better after `task`, which needs the steps whose bits
 * are set in `needed`. */
static bool gains_later(const struct dominance *dominance, size_t task, double rise, double cost,
                        uint64_t needed)
{
    const struct graph *graph = dominance->graph;
    const bool at_end = graph->free_rule == FREE_AT_END;
    const double time = graph->time[task];
    for (size_t age = 2; age <= dominance->count; age++) {
        const struct recent_step *step = &dominance->recent[age];
        if (!step->loose || needed >> age & 1)
            continue;
        const struct recent_step *after = step - 1;
        const double least = dominance->least_rise[step->task];
        const double own_time = graph->time[step->task];
        const double own = at_end ? step->rise - least : after->rise;
        const double own_scale = at_end ? step->magnitude + fabs(least) : after->magnitude;
        const double change = own_time * (own + rise) - least * (after->time + time);
        const double scale =
            own_time * (own_scale + fabs(rise)) + fabs(least) * (after->time + time);
        if (!is_gain(dominance, change, scale + cost, after->task, step->task))
            continue;
        const double top =
            fmax(after->highest, memory_during(dominance, task, dominance->memory, rise));
        if (fits(dominance, top, -least) &&
            (dominance->plain ||
             fits(dominance,
                  memory_during(dominance, step->task, dominance->memory + rise - least, least),
                  0)))
            return true;
    }
    return false;
}

bool dominance_rules_out(const struct dominance *dominance, size_t task, double rise, double cost)
{
    const struct graph *graph = dominance->graph;
    size_t free_steps = dominance->count;
    uint64_t needed = 0;
    FOR_EACH (predecessor, graph->predecessors, task) {
        const size_t age = dominance->age[predecessor];
        needed |= UINT64_C(1) << age;
        if (age > 0)
            free_steps = min_size(free_steps, age - 1);
    }
    return gains_earlier(dominance, task, rise, cost, free_steps) ||
           gains_later(dominance, task, rise, cost, needed);
}
