#include "algo/exact/dominance.h"

#include <math.h>

void exchange_init(struct exchange *exchange, const struct graph *graph, enum model model,
                   const size_t *rank, double max_peak)
{
    const struct items *items = &graph->items[model];
    *exchange = (struct exchange){.graph = graph,
                                  .rank = rank,
                                  .most_rise = NEW(struct sum, graph->task_count),
                                  .least_rise = NEW(double, graph->task_count),
                                  .max_peak = max_peak,
                                  .age = NEW(size_t, graph->task_count)};
    double total = 0;
    for (size_t task = 0; task < graph->task_count; task++) {
        struct sum *most = &exchange->most_rise[task];
        FOR_EACH (item, items->outputs, task)
            sum_add(most, items->size[item]);
        total += sum_value(*most);
        struct sum least = *most;
        FOR_EACH (item, items->inputs, task) {
            sum_add(&least, -items->size[item]);
            if (lists_count(items->consumers, item) == 1)
                sum_add(most, -items->size[item]);
        }
        exchange->least_rise[task] = sum_value(least);
    }
    exchange->tolerance = graph->whole && 4 * total * graph->makespan < EXACT_LIMIT ? 0 : 1e-13;
}

void exchange_free(struct exchange *exchange)
{
    free(exchange->most_rise);
    free(exchange->least_rise);
    free(exchange->age);
}

void exchange_begin(struct exchange *exchange, double memory)
{
    for (; exchange->count > 0; exchange->count--)
        exchange->age[exchange->recent[exchange->count].task] = 0;
    exchange->memory = memory;
    exchange->recent[0] = (struct recent_step){.highest = memory};
}

void exchange_recall(struct exchange *exchange, size_t task, double rise)
{
    const struct graph *graph = exchange->graph;
    const struct recent_step *after = &exchange->recent[exchange->count++];
    const double before = exchange->memory - (after->rise + rise);
    /* Past this many successors, looking for a recent one costs more than it is likely to save. */
    bool loose = lists_count(graph->successors, task) <= EXCHANGE_DEPTH;
    for (size_t i = 0; loose && i < lists_count(graph->successors, task); i++)
        loose = exchange->age[lists_at(graph->successors, task)[i]] == 0;
    exchange->recent[exchange->count] =
        (struct recent_step){.task = task,
                             .rise = after->rise + rise,
                             .time = after->time + graph->time[task],
                             .magnitude = after->magnitude + fabs(rise),
                             .highest = before > after->highest ? before : after->highest,
                             .loose = loose};
    exchange->age[task] = exchange->count;
}

/* `change` bounds what a move adds to the cost, and `scale` the terms that it was summed from. The
 * move puts the task `now` where `was` stood. */
static bool is_gain(const struct exchange *exchange, double change, double scale, size_t now,
                    size_t was)
{
    if (exchange->tolerance > 0)
        return change < -exchange->tolerance * scale;
    return change < 0 || (change == 0 && exchange->rank[now] < exchange->rank[was]);
}

/* Whether memory stays within the cap if `added` comes on top of `highest`. */
static bool fits(const struct exchange *exchange, double highest, double added)
{
    return (added > 0 ? highest + added : highest) * (1 + exchange->tolerance) <=
           exchange->max_peak;
}

/* Moving a task changes the memory of each step that it crosses by its rise at that step, which
 * lies between its least and its most. */
bool exchange_rules_out(const struct exchange *exchange, size_t task, double rise)
{
    const struct graph *graph = exchange->graph;
    size_t free_steps = exchange->count;
    uint64_t needed = 0;
    FOR_EACH (predecessor, graph->predecessors, task) {
        const size_t age = exchange->age[predecessor];
        needed |= UINT64_C(1) << age;
        if (age > 0)
            free_steps = min_size(free_steps, age - 1);
    }
    const double time = graph->time[task];
    const double most = sum_value(exchange->most_rise[task]);
    for (size_t age = 1; age <= free_steps; age++) {
        const struct recent_step *step = &exchange->recent[age];
        const double change = most * step->time + time * (most - rise - step->rise);
        const double scale =
            fabs(most) * step->time + time * (fabs(most) + fabs(rise) + step->magnitude);
        if (is_gain(exchange, change, scale, task, step->task) &&
            fits(exchange, step->highest, most))
            return true;
    }
    for (size_t age = 2; age <= exchange->count; age++) {
        const struct recent_step *step = &exchange->recent[age];
        if (!step->loose || needed >> age & 1)
            continue;
        const struct recent_step *after = step - 1;
        const double least = exchange->least_rise[step->task];
        const double own_time = graph->time[step->task];
        const double change = own_time * (after->rise + rise) - least * (after->time + time);
        const double scale =
            own_time * (after->magnitude + fabs(rise)) + fabs(least) * (after->time + time);
        if (is_gain(exchange, change, scale, after->task, step->task) &&
            fits(exchange, fmax(after->highest, exchange->memory + rise), -least))
            return true;
    }
    return false;
}
