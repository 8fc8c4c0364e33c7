#include "explore/compare/order_pair.h"

#include "base/sum.h"

#include <math.h>

static void pair_free(struct pair *pair)
{
    if (!pair)
        return;
    schedule_free(&pair->schedules[PAIR_A]);
    schedule_free(&pair->schedules[PAIR_B]);
    free(pair->stretches);
    free(pair->items);
    free(pair->gap_before);
    free(pair);
}

static void work(void *context, struct monitor *monitor)
{
    (void)monitor;
    const struct pairing *pairing = context;
    struct pair *pair = pairing->next;
    const enum model model = pair->model;
    struct schedule *a = &pair->schedules[PAIR_A];
    struct schedule *b = &pair->schedules[PAIR_B];
    schedule_init_run(a, pairing->graph, pairing->orders[PAIR_A], &pairing->placings[PAIR_A]);
    schedule_init_run(b, pairing->graph, pairing->orders[PAIR_B], &pairing->placings[PAIR_B]);
    pair->items = difference_items(a, b, model, &pair->item_count);

    size_t capacity = 0;
    for (struct stretch stretch = {0}; difference_stretch(a, b, model, stretch.end, &stretch);)
        APPEND(pair->stretches, capacity, pair->stretch_count, stretch);
    pair->gap_before = NEW(double, pairing->graph->task_count + 1);
    struct sum gap = {0};
    for (size_t step = 0; step < pairing->graph->task_count; step++) {
        sum_add(&gap, a->profile[model].memory[step] - b->profile[model].memory[step]);
        pair->gap_before[step + 1] = sum_value(gap);
    }
}

static void promote(struct pairing *pairing)
{
    pair_free(pairing->pair);
    pairing->pair = pairing->next;
    pairing->next = NULL;
    for (size_t side = 0; side < PAIR_SIDES; side++) {
        free(pairing->orders[side]);
        pairing->orders[side] = NULL;
        placing_free(&pairing->placings[side]);
    }
}

static bool is_of(const struct pair *pair, const struct compared_order compared[PAIR_SIDES])
{
    bool same = pair != NULL;
    for (size_t side = 0; same && side < PAIR_SIDES; side++)
        same = pair->serials[side] == compared[side].serial &&
               pair->names[side] == compared[side].name;
    return same;
}

bool pairing_poll(struct pairing *pairing, const struct graph *graph, enum model model,
                  const struct compared_order compared[PAIR_SIDES], double seconds)
{
    if (worker_collect(&pairing->worker, 0))
        promote(pairing);
    if (pairing->worker.busy || is_of(pairing->pair, compared))
        return pairing->worker.busy;
    pairing->graph = graph;
    pairing->next = NEW(struct pair, 1);
    pairing->next->model = model;
    for (size_t side = 0; side < PAIR_SIDES; side++) {
        pairing->next->names[side] = compared[side].name;
        pairing->next->serials[side] = compared[side].serial;
        pairing->orders[side] = COPY(size_t, compared[side].order, graph->task_count);
        pairing->placings[side] = placing_copy(compared[side].placing, graph->task_count);
    }
    worker_start(&pairing->worker, work, pairing);
    if (worker_collect(&pairing->worker, seconds))
        promote(pairing);
    return pairing->worker.busy;
}

void pairing_free(struct pairing *pairing)
{
    worker_stop(&pairing->worker);
    promote(pairing);
    pair_free(pairing->pair);
    *pairing = (struct pairing){0};
}

const struct stretch *pair_stretch_at(const struct pair *pair, size_t step)
{
    size_t low = 0;
    size_t high = pair->stretch_count;
    while (low < high) {
        const size_t middle = low + (high - low) / 2;
        if (step < pair->stretches[middle].first)
            high = middle;
        else if (step >= pair->stretches[middle].end)
            low = middle + 1;
        else
            return &pair->stretches[middle];
    }
    return NULL;
}

static double cost_until(const struct schedule *schedule, enum model model, double time)
{
    size_t step = 0;
    for (size_t end = schedule->graph->task_count; end - step > 1;) {
        const size_t middle = step + (end - step) / 2;
        *(schedule->start[middle] <= time ? &step : &end) = middle;
    }
    const struct profile *profile = &schedule->profile[model];
    return (step > 0 ? profile->cost_so_far[step - 1] : 0) +
           profile->memory[step] * (time - schedule->start[step]);
}

/* The area between the profiles up to a point, where the whole axis has length 1. */
static double area_until(const struct pair *pair, bool by_time, double point)
{
    const struct graph *graph = pair->schedules[PAIR_A].graph;
    if (by_time) {
        const double time = point * graph->makespan;
        return (cost_until(&pair->schedules[PAIR_A], pair->model, time) -
                cost_until(&pair->schedules[PAIR_B], pair->model, time)) /
               graph->makespan;
    }
    const double steps = point * (double)graph->task_count;
    const size_t step = min_size((size_t)steps, graph->task_count - 1);
    const double *before = pair->gap_before;
    return (before[step] + (before[step + 1] - before[step]) * (steps - (double)step)) /
           (double)graph->task_count;
}

double pair_mean_gap(const struct pair *pair, bool by_time, double from, double to)
{
    const double rounding = 1e-9 * fmax(pair->schedules[PAIR_A].profile[pair->model].totals.peak,
                                        pair->schedules[PAIR_B].profile[pair->model].totals.peak);
    const double mean =
        (area_until(pair, by_time, to) - area_until(pair, by_time, from)) / (to - from);
    return fabs(mean) > rounding ? mean : 0;
}
