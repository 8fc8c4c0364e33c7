#include "explore/diagnosis/rule_trial.h"

#include <math.h>

#define NO_STEP UINT32_MAX

struct trial_lists {
    uint32_t *start;
    uint32_t *entry;
};

struct trial_item {
    double size;
    double best_cost;
    uint32_t producer; /* or NO_STEP */
    uint32_t consumers_end;
};

/* Where a run has put a task. */
struct trial_place {
    uint32_t step;
    uint32_t anchor; /* the task outside the rule that decides its place, or NO_STEP */
};

/* A task's number is its step in the schedule. */
struct rule_trial {
    const struct schedule *schedule;
    uint32_t count;
    uint32_t *kind;
    double *time;
    /* What a task sets free, the last to run first: its successors, and late its predecessors. */
    struct trial_lists frees[RULE_TIME_COUNT];
    struct trial_item *items;
    size_t item_count;
    uint32_t *consumers;

    uint32_t placed;
    uint32_t *waiting; /* of a task of the rule; 0 for the others */
    uint32_t *stack;
    uint32_t *order;
    struct trial_place *places;
    double *start;
};

/* Turns `needs` round, so that each list runs against the direction in which a rule places. */
static struct trial_lists list_freed(const struct schedule *schedule, enum rule_time when)
{
    const struct graph *graph = schedule->graph;
    const size_t count = graph->task_count;
    const struct lists needs = when == RULE_EARLY ? graph->predecessors : graph->successors;
    const struct lists frees = when == RULE_EARLY ? graph->successors : graph->predecessors;
    struct trial_lists lists = {NEW(uint32_t, count + 1), NEW(uint32_t, needs.start[count])};
    for (size_t step = 0; step < count; step++)
        lists.start[step + 1] =
            lists.start[step] + (uint32_t)lists_count(frees, schedule->order[step]);
    uint32_t *next = COPY(uint32_t, lists.start, count);
    for (size_t i = 0; i < count; i++) {
        const size_t step = when == RULE_EARLY ? count - 1 - i : i;
        FOR_EACH (other, needs, schedule->order[step])
            lists.entry[next[schedule->step_of[other]]++] = (uint32_t)step;
    }
    free(next);
    return lists;
}

static void add_item(struct rule_trial *trial, enum model model, const struct schedule *best,
                     size_t item)
{
    const struct schedule *schedule = trial->schedule;
    const struct items *items = &schedule->graph->items[model];
    if (items->size[item] == 0)
        return;
    uint32_t end = trial->item_count > 0 ? trial->items[trial->item_count - 1].consumers_end : 0;
    FOR_EACH (consumer, items->consumers, item)
        trial->consumers[end++] = (uint32_t)schedule->step_of[consumer];
    const size_t producer = items->producer[item];
    trial->items[trial->item_count++] = (struct trial_item){
        .size = items->size[item],
        .best_cost = best ? schedule_item_cost(best, model, item) : 0,
        .producer = producer == NONE ? NO_STEP : (uint32_t)schedule->step_of[producer],
        .consumers_end = end};
}

struct rule_trial *rule_trial_new(const struct schedule *schedule, enum model model,
                                  const struct kinds *kinds, const struct schedule *best)
{
    const struct graph *graph = schedule->graph;
    const struct items *items = &graph->items[model];
    const size_t count = graph->task_count;
    struct rule_trial *trial = NEW(struct rule_trial, 1);
    *trial = (struct rule_trial){
        .schedule = schedule,
        .count = (uint32_t)count,
        .kind = NEW(uint32_t, count),
        .time = NEW(double, count),
        .frees = {list_freed(schedule, RULE_EARLY), list_freed(schedule, RULE_LATE)},
        .items = NEW(struct trial_item, items->count),
        .consumers = NEW(uint32_t, items->consumers.start[items->count]),
        .waiting = NEW(uint32_t, count),
        .stack = NEW(uint32_t, count),
        .order = NEW(uint32_t, count),
        .places = NEW(struct trial_place, count),
        .start = NEW(double, count + 1)};
    for (size_t step = 0; step < count; step++) {
        const size_t task = schedule->order[step];
        trial->kind[step] = kinds->of_task[task];
        trial->time[step] = graph->time[task];
        FOR_EACH (item, items->outputs, task)
            add_item(trial, model, best, item);
    }
    for (size_t item = 0; item < items->count; item++)
        if (items->producer[item] == NONE)
            add_item(trial, model, best, item);
    return trial;
}

void rule_trial_free(struct rule_trial *trial)
{
    for (size_t when = 0; when < RULE_TIME_COUNT; when++) {
        free(trial->frees[when].start);
        free(trial->frees[when].entry);
    }
    free(trial->kind);
    free(trial->time);
    free(trial->items);
    free(trial->consumers);
    free(trial->waiting);
    free(trial->stack);
    free(trial->order);
    free(trial->places);
    free(trial->start);
    free(trial);
}

/* Places a task, and then all the tasks of the rule that it sets free. */
static void place(struct rule_trial *trial, enum rule_time when, uint32_t first, uint32_t anchor)
{
    const struct trial_lists frees = trial->frees[when];
    uint32_t *const waiting = trial->waiting;
    size_t height = 0;
    for (uint32_t task = first;; task = trial->stack[--height]) {
        const uint32_t step = when == RULE_EARLY ? trial->placed : trial->count - 1 - trial->placed;
        trial->placed++;
        trial->order[step] = task;
        trial->places[task] = (struct trial_place){step, anchor};
        for (uint32_t at = frees.start[task]; at < frees.start[task + 1]; at++)
            if (waiting[frees.entry[at]] > 0 && --waiting[frees.entry[at]] == 0)
                trial->stack[height++] = frees.entry[at];
        if (height == 0)
            return;
    }
}

static void place_all(struct rule_trial *trial, const bool *chosen, enum rule_time when)
{
    const uint32_t count = trial->count;
    const uint32_t *needs = trial->frees[when == RULE_EARLY ? RULE_LATE : RULE_EARLY].start;
    for (uint32_t task = 0; task < count; task++)
        trial->waiting[task] = chosen[trial->kind[task]] ? needs[task + 1] - needs[task] : 0;
    trial->placed = 0;
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t task = when == RULE_EARLY ? i : count - 1 - i;
        if (needs[task + 1] == needs[task] && chosen[trial->kind[task]])
            place(trial, when, task, NO_STEP);
    }
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t task = when == RULE_EARLY ? i : count - 1 - i;
        if (!chosen[trial->kind[task]])
            place(trial, when, task, task);
    }
    for (uint32_t step = 0; step < count; step++)
        trial->start[step + 1] = trial->start[step] + trial->time[trial->order[step]];
}

struct trial_life {
    struct trial_place made;
    struct trial_place freed;
    uint32_t end; /* the first step without it */
};

/* The life of an item, as in schedule/lifetime.h; tests/explore/diagnosis/causes.c holds it. */
static inline struct trial_life life_of(const struct rule_trial *trial, size_t index)
{
    const struct trial_place *places = trial->places;
    const struct trial_item *item = &trial->items[index];
    const uint32_t first = index > 0 ? item[-1].consumers_end : 0;
    struct trial_life life = {{0, NO_STEP}, {0, NO_STEP}, trial->count};
    if (item->producer != NO_STEP)
        life.made = places[item->producer];
    for (uint32_t at = first; at < item->consumers_end; at++)
        if (places[trial->consumers[at]].step >= life.freed.step)
            life.freed = places[trial->consumers[at]];
    if (first < item->consumers_end)
        life.end = life.freed.step + (trial->schedule->graph->free_rule == FREE_AT_END);
    return life;
}

static inline void add_blame(const struct rule_trial *trial, struct trial_life life,
                             enum rule_time when, double amount, double *blame)
{
    const uint32_t blamed = when == RULE_EARLY ? life.freed.anchor : life.made.anchor;
    if (amount > 0 && blamed != NO_STEP && life.made.anchor != life.freed.anchor)
        blame[trial->kind[blamed]] += amount;
}

double rule_trial_run(struct rule_trial *trial, const bool *chosen, enum rule_time when,
                      double *blame)
{
    place_all(trial, chosen, when);
    double total = 0;
    for (size_t i = 0; i < trial->item_count; i++) {
        const struct trial_life life = life_of(trial, i);
        const double cost =
            trial->items[i].size * (trial->start[life.end] - trial->start[life.made.step]);
        total += cost;
        add_blame(trial, life, when, cost - trial->items[i].best_cost, blame);
    }
    return total;
}

double rule_trial_peak(struct rule_trial *trial, enum rule_time when, double *blame)
{
    const struct schedule *schedule = trial->schedule;
    double *rise = NEW(double, trial->count + 1);
    for (size_t i = 0; i < trial->item_count; i++) {
        const struct trial_life life = life_of(trial, i);
        rise[life.made.step] += trial->items[i].size;
        rise[life.end] -= trial->items[i].size;
    }
    double held = 0;
    double peak = 0;
    uint32_t peak_step = 0;
    for (uint32_t step = 0; step < trial->count; step++) {
        held += rise[step];
        const double memory = held + schedule->graph->scratch[schedule->order[trial->order[step]]];
        peak_step = memory > peak ? step : peak_step;
        peak = fmax(peak, memory);
    }
    free(rise);
    for (size_t i = 0; i < trial->item_count; i++) {
        const struct trial_life life = life_of(trial, i);
        if (life.made.step <= peak_step && peak_step < life.end)
            add_blame(trial, life, when, trial->items[i].size, blame);
    }
    return peak;
}

size_t *rule_trial_order(const struct rule_trial *trial)
{
    size_t *order = NEW(size_t, trial->count);
    for (size_t step = 0; step < trial->count; step++)
        order[step] = trial->schedule->order[trial->order[step]];
    return order;
}

size_t rule_trial_work(const struct rule_trial *trial)
{
    const size_t readings =
        trial->item_count > 0 ? trial->items[trial->item_count - 1].consumers_end : 0;
    return 3 * (size_t)trial->count + trial->frees[RULE_EARLY].start[trial->count] +
           trial->item_count + readings;
}
