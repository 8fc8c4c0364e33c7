#include "schedule/schedule.h"

#include "base/sort.h"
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
    free(profile->after_end);
}

/* What a step adds to memory, and to the number of items above size 0. */
struct memory_change {
    struct sum size;
    ptrdiff_t items;
};

/* Goes through the items in storage order, which is far kinder to the cache than step order. */
static struct memory_change *changes_by_step(const struct graph *graph, const struct items *items,
                                             const size_t *step_of, size_t *freed_at)
{
    struct memory_change *changes = NEW(struct memory_change, graph->task_count);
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
            struct memory_change *made = &changes[item_made_at(items, item, step_of)];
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

static void add_cost(struct exact_sum *cost, struct sum memory, double time)
{
    if (sum_value(memory) * time < EXACT_LIMIT)
        exact_sum_add(cost, sum_value(memory) * time);
    else
        exact_sum_add_product(cost, memory, sum_of(time));
}

static void note_memory(struct profile *profile, size_t step, double memory)
{
    profile->memory[step] = memory;
    if (step % SPAN == 0 || memory > profile->span_peak[step / SPAN])
        profile->span_peak[step / SPAN] = memory;
    if (memory > profile->totals.peak) {
        profile->totals.peak = memory;
        profile->totals.peak_step = step;
    }
}

static void note_cost(struct totals *totals, struct exact_sum cost, double makespan)
{
    totals->cost = exact_sum_value(cost);
    totals->makespan = makespan;
    totals->average = makespan > 0 ? totals->cost / makespan : 0;
}

static void evaluate(const struct graph *graph, enum model model, const size_t *order,
                     const size_t *step_of, struct profile *profile)
{
    const struct items *items = &graph->items[model];
    struct memory_change *changes = changes_by_step(graph, items, step_of, profile->freed_at);
    profile->totals = (struct totals){0};
    struct memory_change held = {0};
    struct exact_sum cost = {0};
    for (size_t step = 0; step < graph->task_count; step++) {
        __builtin_prefetch(&graph->time[order[min_size(step + LOOK_AHEAD, graph->task_count - 1)]]);
        sum_add_sum(&held.size, changes[step].size);
        held.items += changes[step].items;
        if (held.items == 0 || sum_value(held.size) < 0)
            held.size = (struct sum){0};
        const struct sum during =
            held_during(held.size, graph, items, order[step], step, profile->freed_at);
        add_cost(&cost, during, graph->time[order[step]]);
        profile->held[step] = sum_value(held.size);
        note_memory(profile, step, sum_value(during));
        profile->cost_so_far[step] = exact_sum_value(cost);
    }
    note_cost(&profile->totals, cost, graph->makespan);
    if (graph->whole)
        profile->totals.whole_cost = cost;
    free(changes);
}

static void change_by(struct memory_change *held, double size)
{
    sum_add(&held->size, size);
    held->items += (size > 0) - (size < 0);
    if (held->items == 0)
        held->size = (struct sum){0};
}

static void let_go(const struct schedule *schedule, enum model model, size_t step,
                   struct memory_change *held)
{
    const struct items *items = &schedule->graph->items[model];
    FOR_EACH (item, items->inputs, schedule->order[step])
        if (schedule->profile[model].freed_at[item] == step)
            change_by(held, -items->size[item]);
}

/* Sets the step of the consumer that frees each item, and returns what is there from the start. */
static struct memory_change begin_run(struct schedule *schedule, enum model model)
{
    const struct graph *graph = schedule->graph;
    const struct items *items = &graph->items[model];
    const bool at_end = graph->free_rule == FREE_AT_END;
    size_t *freed_at = schedule->profile[model].freed_at;
    struct memory_change held = {0};
    for (size_t item = 0; item < items->count; item++) {
        freed_at[item] = NONE;
        change_by(&held, items->producer[item] == NONE ? items->size[item] : 0);
    }
    for (size_t i = 0; i < graph->task_count; i++) {
        const size_t step = at_end ? schedule->by_end[i] : i;
        FOR_EACH (item, items->inputs, schedule->order[step])
            freed_at[item] = step;
    }
    return held;
}

/* Goes through the starts and the ends, in the order that schedule/placing.h gives them. */
static void evaluate_run(struct schedule *schedule, enum model model)
{
    const struct graph *graph = schedule->graph;
    const size_t count = graph->task_count;
    struct profile *profile = &schedule->profile[model];
    struct memory_change held = begin_run(schedule, model);
    struct exact_sum cost = {0};
    double now = 0;
    free(profile->after_end);
    profile->after_end = NEW(double, count);
    profile->totals = (struct totals){0};
    for (size_t step = 0, ended = 0; step < count; step++) {
        FOR_EACH (item, graph->items[model].outputs, schedule->order[step])
            change_by(&held, graph->items[model].size[item]);
        change_by(&held, graph->scratch[schedule->order[step]]);
        if (graph->free_rule == FREE_AT_START)
            let_go(schedule, model, step, &held);
        note_memory(profile, step, sum_value(held.size));
        for (; ended < count && schedule->over_at[schedule->by_end[ended]] == step + 1; ended++) {
            const size_t task = schedule->order[schedule->by_end[ended]];
            add_cost(&cost, held.size, schedule->placing.end[task] - now);
            now = schedule->placing.end[task];
            change_by(&held, -graph->scratch[task]);
            if (graph->free_rule == FREE_AT_END)
                let_go(schedule, model, schedule->by_end[ended], &held);
            profile->after_end[ended] = sum_value(held.size);
        }
        add_cost(&cost, held.size, schedule->start[step + 1] - now);
        now = schedule->start[step + 1];
        profile->held[step] = sum_value(held.size);
        profile->cost_so_far[step] = exact_sum_value(cost);
    }
    note_cost(&profile->totals, cost, now);
}

static void order_ends(struct schedule *schedule)
{
    const size_t count = schedule->graph->task_count;
    double *end = NEW(double, count);
    for (size_t step = 0; step < count; step++) {
        schedule->start[step] = schedule->placing.start[schedule->order[step]];
        schedule->start_rest[step + 1] = 0;
        end[step] = schedule->placing.end[schedule->order[step]];
    }
    schedule->by_end = indices_up_to(count);
    schedule->over_at = NEW(size_t, count);
    sort_indices(schedule->by_end, count, by_increasing_key, end);
    schedule->start[count] = end[schedule->by_end[count - 1]];
    for (size_t i = 0, next = 0; i < count; i++) {
        const size_t step = schedule->by_end[i];
        while (next <= step || schedule->start[next] < end[step])
            next++;
        schedule->over_at[step] = next;
    }
    free(end);
}

static void sum_scratch(struct schedule *schedule)
{
    const struct graph *graph = schedule->graph;
    struct memory_change held = {0};
    schedule->scratch = NEW(double, graph->task_count);
    for (size_t step = 0, ended = 0; step < graph->task_count; step++) {
        while (schedule->over_at[schedule->by_end[ended]] <= step)
            change_by(&held, -graph->scratch[schedule->order[schedule->by_end[ended++]]]);
        change_by(&held, graph->scratch[schedule->order[step]]);
        schedule->scratch[step] = sum_value(held.size);
    }
}

bool totals_cheaper(struct totals a, struct totals b)
{
    return number_less(a.cost, b.cost) || exact_sum_difference(a.whole_cost, b.whole_cost) < 0;
}

void schedule_init(struct schedule *schedule, const struct graph *graph, const size_t *order)
{
    schedule_init_run(schedule, graph, order, &(struct placing){0});
}

void schedule_init_run(struct schedule *schedule, const struct graph *graph, const size_t *order,
                       const struct placing *placing)
{
    *schedule = (struct schedule){
        .graph = graph,
        .order = COPY(size_t, order, graph->task_count),
        .step_of = NEW(size_t, graph->task_count),
        .start = NEW(double, graph->task_count + 1),
        .start_rest = NEW(double, graph->task_count + 1),
        .profile = {profile_new(graph, MODEL_WSC), profile_new(graph, MODEL_WLA)},
        .placing = placing_copy(placing, graph->task_count),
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
    free(schedule->by_end);
    free(schedule->over_at);
    free(schedule->scratch);
    schedule->by_end = schedule->over_at = NULL;
    schedule->scratch = NULL;
    if (schedule->placing.start) {
        order_ends(schedule);
        sum_scratch(schedule);
    }
    for (enum model model = 0; model < MODEL_COUNT; model++) {
        if (schedule->placing.start)
            evaluate_run(schedule, model);
        else
            evaluate(graph, model, schedule->order, schedule->step_of, &schedule->profile[model]);
    }
}

void schedule_free(struct schedule *schedule)
{
    free(schedule->order);
    free(schedule->step_of);
    free(schedule->start);
    free(schedule->start_rest);
    placing_free(&schedule->placing);
    free(schedule->by_end);
    free(schedule->over_at);
    free(schedule->scratch);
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

static bool goes_between_starts(const struct schedule *schedule, size_t freed_at)
{
    return schedule->over_at && freed_at != NONE && schedule->graph->free_rule == FREE_AT_END;
}

struct life_span schedule_lifetime(const struct schedule *schedule, enum model model, size_t item)
{
    const size_t freed_at = schedule->profile[model].freed_at[item];
    return (struct life_span){item_made_at(&schedule->graph->items[model], item, schedule->step_of),
                              goes_between_starts(schedule, freed_at)
                                  ? schedule->over_at[freed_at]
                                  : item_gone_at(schedule->graph, freed_at)};
}

bool schedule_holds(const struct schedule *schedule, enum model model, size_t item, size_t step)
{
    const struct life_span lifetime = schedule_lifetime(schedule, model, item);
    return lifetime.first <= step && step < lifetime.end;
}

double schedule_item_end(const struct schedule *schedule, enum model model, size_t item)
{
    const size_t freed_at = schedule->profile[model].freed_at[item];
    return goes_between_starts(schedule, freed_at)
               ? schedule->placing.end[schedule->order[freed_at]]
               : schedule->start[item_gone_at(schedule->graph, freed_at)];
}

double schedule_item_time(const struct schedule *schedule, enum model model, size_t item)
{
    const struct life_span lifetime = schedule_lifetime(schedule, model, item);
    if (schedule->placing.start)
        return schedule_item_end(schedule, model, item) - schedule->start[lifetime.first];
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
