#include "schedule/schedule.h"

#include "schedule/lifetime.h"

#define SPAN 32

static struct profile profile_new(const struct graph *graph, enum model model)
{
    double *memory = NEW(double, graph->task_count);
    const bool agree = !graph->has_scratch && graph->free_rule == FREE_AT_START;
    return (struct profile){.memory = memory,
                            .held = agree ? memory : NEW(double, graph->task_count),
                            .cost_so_far = NEW(double, graph->task_count),
                            .freed_at = NEW(size_t, graph->items[model].count),
                            .span_peak = NEW(double, graph->task_count / SPAN + 1)};
}

static void profile_free(struct profile *profile)
{
    if (profile->held != profile->memory)
        free(profile->held);
    free(profile->memory);
    free(profile->cost_so_far);
    free(profile->freed_at);
    free(profile->span_peak);
}

/* What a step adds to memory, and to the number of items above size 0. */
struct change {
    struct sum size;
    ptrdiff_t items;
};

/* Goes through the items in storage order, which is far kinder to the cache than step order. */
static struct change *changes_by_step(const struct graph *graph, const struct items *items,
                                      const size_t *step_of, size_t *freed_at)
{
    struct change *changes = NEW(struct change, graph->task_count);
    for (size_t item = 0; item < items->count; item++)
        freed_at[item] = item_freed_at(items, item, step_of);
    for (size_t item = 0; item < items->count; item++) {
        if (!items->node && item + 2 * LOOK_AHEAD < items->count) {
            __builtin_prefetch(&step_of[items->producer[item + 2 * LOOK_AHEAD]]);
            __builtin_prefetch(&changes[step_of[items->producer[item + LOOK_AHEAD]]]);
            __builtin_prefetch(&changes[freed_at[item + LOOK_AHEAD]]);
        }
        const size_t last = freed_at[item];
        if (items->size[item] > 0) {
            struct change *made = &changes[item_made_at(items, item, step_of)];
            sum_add(&made->size, items->size[item]);
            made->items++;
        }
        if (items->size[item] > 0 && last != NONE) {
            sum_add(&changes[last].size, -items->size[item]);
            changes[last].items--;
        }
    }
    return changes;
}

static void evaluate(const struct graph *graph, enum model model, const size_t *order,
                     const size_t *step_of, struct profile *profile)
{
    const struct items *items = &graph->items[model];
    struct change *changes = changes_by_step(graph, items, step_of, profile->freed_at);
    struct totals totals = {0};
    struct change held = {0};
    struct exact_sum cost = {0};
    for (size_t step = 0; step < graph->task_count; step++) {
        __builtin_prefetch(&graph->time[order[min_size(step + LOOK_AHEAD, graph->task_count - 1)]]);
        sum_add_sum(&held.size, changes[step].size);
        held.items += changes[step].items;
        if (held.items == 0 || sum_value(held.size) < 0)
            held.size = (struct sum){0};
        const struct sum during =
            held_during(held.size, graph, items, order[step], step, profile->freed_at);
        const double memory = sum_value(during);
        const double time = graph->time[order[step]];
        if (memory * time < EXACT_LIMIT)
            exact_sum_add(&cost, memory * time);
        else
            exact_sum_add_product(&cost, during, sum_of(time));
        profile->held[step] = sum_value(held.size);
        profile->memory[step] = memory;
        profile->cost_so_far[step] = exact_sum_value(cost);
        if (step % SPAN == 0 || memory > profile->span_peak[step / SPAN])
            profile->span_peak[step / SPAN] = memory;
        if (memory > totals.peak) {
            totals.peak = memory;
            totals.peak_step = step;
        }
    }
    totals.cost = exact_sum_value(cost);
    if (graph->whole)
        totals.whole_cost = cost;
    totals.average = graph->makespan > 0 ? totals.cost / graph->makespan : 0;
    profile->totals = totals;
    free(changes);
}

bool totals_cheaper(struct totals a, struct totals b)
{
    return number_less(a.cost, b.cost) || exact_sum_difference(a.whole_cost, b.whole_cost) < 0;
}

void schedule_init(struct schedule *schedule, const struct graph *graph, const size_t *order)
{
    *schedule = (struct schedule){
        .graph = graph,
        .order = COPY(size_t, order, graph->task_count),
        .step_of = NEW(size_t, graph->task_count),
        .start = NEW(double, graph->task_count + 1),
        .start_rest = NEW(double, graph->task_count + 1),
        .profile = {profile_new(graph, MODEL_WSC), profile_new(graph, MODEL_WLA)},
    };
    schedule_evaluate(schedule);
}

void schedule_evaluate(struct schedule *schedule)
{
    const struct graph *graph = schedule->graph;
    struct sum time = {0};
    for (size_t step = 0; step < graph->task_count; step++) {
        schedule->step_of[schedule->order[step]] = step;
        sum_add(&time, graph->time[schedule->order[step]]);
        schedule->start[step + 1] = sum_value(time);
        schedule->start_rest[step + 1] = sum_rest(time);
    }
    evaluate(graph, MODEL_WSC, schedule->order, schedule->step_of, &schedule->profile[MODEL_WSC]);
    evaluate(graph, MODEL_WLA, schedule->order, schedule->step_of, &schedule->profile[MODEL_WLA]);
}

void schedule_free(struct schedule *schedule)
{
    free(schedule->order);
    free(schedule->step_of);
    free(schedule->start);
    free(schedule->start_rest);
    profile_free(&schedule->profile[MODEL_WSC]);
    profile_free(&schedule->profile[MODEL_WLA]);
    *schedule = (struct schedule){0};
}

double schedule_time_between(const struct schedule *schedule, size_t first, size_t end)
{
    return sum_value(
        sum_difference((struct sum){schedule->start[end], schedule->start_rest[end]},
                       (struct sum){schedule->start[first], schedule->start_rest[first]}));
}

struct life_span schedule_lifetime(const struct schedule *schedule, enum model model, size_t item)
{
    return (struct life_span){
        item_made_at(&schedule->graph->items[model], item, schedule->step_of),
        item_gone_at(schedule->graph, schedule->profile[model].freed_at[item])};
}

bool schedule_holds(const struct schedule *schedule, enum model model, size_t item, size_t step)
{
    const struct life_span lifetime = schedule_lifetime(schedule, model, item);
    return lifetime.first <= step && step < lifetime.end;
}

double schedule_item_time(const struct schedule *schedule, enum model model, size_t item)
{
    const struct life_span lifetime = schedule_lifetime(schedule, model, item);
    return schedule_time_between(schedule, lifetime.first, lifetime.end);
}

double schedule_item_cost(const struct schedule *schedule, enum model model, size_t item)
{
    return schedule->graph->items[model].size[item] * schedule_item_time(schedule, model, item);
}

double schedule_rise(const struct schedule *schedule, enum model model, size_t step)
{
    return sum_value(held_after((struct sum){0}, &schedule->graph->items[model],
                                schedule->order[step], step, schedule->profile[model].freed_at));
}

double schedule_peak_between(const struct schedule *schedule, enum model model, size_t first,
                             size_t end)
{
    const struct profile *profile = &schedule->profile[model];
    double peak = 0;
    while (first < end) {
        const bool whole_span = first % SPAN == 0 && first + SPAN <= end;
        const double memory =
            whole_span ? profile->span_peak[first / SPAN] : profile->memory[first];
        peak = memory > peak ? memory : peak;
        first += whole_span ? SPAN : 1;
    }
    return peak;
}

size_t *order_steps(const size_t *order, size_t count)
{
    size_t *step_of = NEW(size_t, count);
    for (size_t step = 0; step < count; step++)
        step_of[order[step]] = step;
    return step_of;
}

struct totals order_totals(const struct graph *graph, enum model model, const size_t *order)
{
    size_t *step_of = order_steps(order, graph->task_count);
    struct profile profile = profile_new(graph, model);
    evaluate(graph, model, order, step_of, &profile);
    profile_free(&profile);
    free(step_of);
    return profile.totals;
}

bool order_is_valid(const struct graph *graph, const size_t *order)
{
    const size_t count = graph->task_count;
    uint32_t *place = NEW(uint32_t, count); /* the step plus 1 */
    bool valid = true;
    for (size_t step = 0; valid && step < count; step++) {
        valid = order[step] < count;
        if (valid)
            place[order[step]] = (uint32_t)step + 1;
    }
    /* A repeated task leaves another without a place. */
    for (size_t task = 0; task < count; task++)
        valid &= place[task] > 0;
    for (size_t edge = 0; edge < graph->edge_count; edge++)
        valid &= place[graph->edges[edge].from] < place[graph->edges[edge].to];
    free(place);
    return valid;
}
