#include "algo/exact/dominance.h"

#include "algo/core/rounding.h"

#include <math.h>

void dominance_init(struct dominance *dominance, const struct graph *graph, enum model model,
                    const size_t *rank, double max_peak)
{
    const struct items *items = &graph->items[model];
    *dominance = (struct dominance){.graph = graph,
                                    .rank = rank,
                                    .most_rise = NEW(struct sum, graph->task_count),
                                    .least_rise = NEW(double, graph->task_count),
                                    .max_peak = max_peak,
                                    .age = NEW(size_t, graph->task_count)};
    for (size_t task = 0; task < graph->task_count; task++) {
        dominance->most_rise[task] = task_most_rise(items, task);
        struct sum least = task_data(items, items->outputs, task);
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
    free(dominance->age);
}

void dominance_begin(struct dominance *dominance, double memory)
{
    for (; dominance->count > 0; dominance->count--)
        dominance->age[dominance->recent[dominance->count].task] = 0;
    dominance->memory = memory;
    dominance->recent[0] = (struct recent_step){.highest = memory};
}

void dominance_recall(struct dominance *dominance, size_t task, double rise)
{
    const struct graph *graph = dominance->graph;
    const struct recent_step *after = &dominance->recent[dominance->count++];
    const double before = dominance->memory - (after->rise + rise);
    /* Past this many successors, looking for a recent one costs more than it is likely to save. */
    bool loose = lists_count(graph->successors, task) <= DOMINANCE_DEPTH;
    for (size_t i = 0; loose && i < lists_count(graph->successors, task); i++)
        loose = dominance->age[lists_at(graph->successors, task)[i]] == 0;
    dominance->recent[dominance->count] =
        (struct recent_step){.task = task,
                             .rise = after->rise + rise,
                             .time = after->time + graph->time[task],
                             .magnitude = after->magnitude + fabs(rise),
                             .highest = before > after->highest ? before : after->highest,
                             .loose = loose};
    dominance->age[task] = dominance->count;
}

/* `change` bounds what a move adds to the cost, and `scale` the terms that it was summed from. The
 * move puts the task `now` where `was` stood. */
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

/* Moving a task changes the memory of each step that it crosses by its rise at that step, which
 * lies between its least and its most. */
bool dominance_rules_out(const struct dominance *dominance, size_t task, double rise)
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
    const double time = graph->time[task];
    const double most = sum_value(dominance->most_rise[task]);
    for (size_t age = 1; age <= free_steps; age++) {
        const struct recent_step *step = &dominance->recent[age];
        const double change = most * step->time + time * (most - rise - step->rise);
        const double scale =
            fabs(most) * step->time + time * (fabs(most) + fabs(rise) + step->magnitude);
        if (is_gain(dominance, change, scale, task, step->task) &&
            fits(dominance, step->highest, most))
            return true;
    }
    for (size_t age = 2; age <= dominance->count; age++) {
        const struct recent_step *step = &dominance->recent[age];
        if (!step->loose || needed >> age & 1)
            continue;
        const struct recent_step *after = step - 1;
        const double least = dominance->least_rise[step->task];
        const double own_time = graph->time[step->task];
        const double change = own_time * (after->rise + rise) - least * (after->time + time);
        const double scale =
            own_time * (after->magnitude + fabs(rise)) + fabs(least) * (after->time + time);
        if (is_gain(dominance, change, scale, after->task, step->task) &&
            fits(dominance, fmax(after->highest, dominance->memory + rise), -least))
            return true;
    }
    return false;
}
