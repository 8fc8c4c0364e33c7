#include "schedule/stack.h"

#include "base/sort.h"
#include "base/sum.h"

#define LEAST_SHARE 0.02

/* Adds the items of each kind to the layer that `layer_of` gives it, unless that is NONE. After the
 * kinds it has an entry for scratch. */
static void fill_layers(const struct schedule *schedule, enum model model,
                        const struct kinds *kinds, const size_t *layer_of, struct stack *stack)
{
    const struct graph *graph = schedule->graph;
    const struct items *items = &graph->items[model];
    for (size_t layer = 0; layer < stack->count; layer++)
        stack->memory[layer] = NEW(double, graph->task_count + 1);
    for (size_t item = 0; item < items->count; item++) {
        const size_t layer = layer_of[kind_of_item(kinds, items, item)];
        if (layer == NONE)
            continue;
        const struct life_span span = schedule_lifetime(schedule, model, item);
        stack->memory[layer][span.first] += items->size[item];
        stack->memory[layer][span.end] -= items->size[item];
    }
    for (size_t layer = 0; layer < stack->count; layer++) {
        const bool scratch = layer_of[kinds->count] == layer;
        struct sum held = {0};
        for (size_t step = 0; step < graph->task_count; step++) {
            sum_add(&held, stack->memory[layer][step]);
            stack->memory[layer][step] =
                fmax(sum_value(held), 0) + (scratch ? graph->scratch[schedule->order[step]] : 0);
        }
    }
}

double *memory_of_kind(const struct schedule *schedule, enum model model, const struct kinds *kinds,
                       size_t kind)
{
    struct stack stack = {.count = 1};
    size_t *layer_of = alloc_indices(kinds->count + 1, NONE);
    layer_of[min_size(kind, kinds->count)] = 0;
    fill_layers(schedule, model, kinds, layer_of, &stack);
    free(layer_of);
    return stack.memory[0];
}

/* Sets, for each kind and then for scratch, its share and how long its items stay. */
static void weigh_kinds(const struct schedule *schedule, enum model model,
                        const struct kinds *kinds, double *share, double *stay)
{
    const struct graph *graph = schedule->graph;
    const struct items *items = &graph->items[model];
    const struct totals totals = schedule->profile[model].totals;
    double *size = NEW(double, kinds->count + 1);
    double *at_peak = NEW(double, kinds->count + 1);
    for (size_t item = 0; item < items->count; item++) {
        const size_t kind = kind_of_item(kinds, items, item);
        share[kind] += schedule_item_cost(schedule, model, item);
        size[kind] += items->size[item];
        if (schedule_holds(schedule, model, item, totals.peak_step))
            at_peak[kind] += items->size[item];
    }
    for (size_t task = 0; graph->has_scratch && task < graph->task_count; task++)
        share[kinds->count] += graph->scratch[task] * graph->time[task];
    at_peak[kinds->count] = graph->scratch[schedule->order[totals.peak_step]];
    for (size_t kind = 0; kind <= kinds->count; kind++) {
        const bool any = size[kind] > 0 || (kind == kinds->count && graph->has_scratch);
        stay[kind] = size[kind] > 0 ? share[kind] / size[kind] : -1;
        share[kind] = !any ? -1
                           : fmax(totals.cost > 0 ? share[kind] / totals.cost : 0,
                                  totals.peak > 0 ? at_peak[kind] / totals.peak : 0);
    }
    free(size);
    free(at_peak);
}

struct stack stack_of(const struct schedule *schedule, enum model model, const struct kinds *kinds,
                      size_t most)
{
    double *share = NEW(double, kinds->count + 1);
    double *stay = NEW(double, kinds->count + 1);
    weigh_kinds(schedule, model, kinds, share, stay);
    size_t *ranked = indices_up_to(kinds->count + 1);
    sort_indices(ranked, kinds->count + 1, by_decreasing_key, share);
    size_t present = 0;
    while (present <= kinds->count && share[ranked[present]] >= 0)
        present++;
    size_t own = 0;
    while (own < min_size(present, most - 1) && share[ranked[own]] >= LEAST_SHARE)
        own++;
    own += own + 1 == present;
    sort_indices(ranked, own, by_decreasing_key, stay);

    struct stack stack = {.count = own + (own < present)};
    size_t *layer_of = alloc_indices(kinds->count + 1, own < present ? own : NONE);
    for (size_t layer = 0; layer < own; layer++) {
        layer_of[ranked[layer]] = layer;
        stack.kind[layer] = ranked[layer] == kinds->count ? LAYER_SCRATCH : ranked[layer];
        for (size_t other = 0; other < own; other++)
            stack.rank[layer] += other < layer ? share[ranked[other]] >= share[ranked[layer]]
                                               : share[ranked[other]] > share[ranked[layer]];
    }
    if (own < present)
        stack.kind[own] = LAYER_OTHERS;
    fill_layers(schedule, model, kinds, layer_of, &stack);
    free(layer_of);
    free(ranked);
    free(stay);
    free(share);
    return stack;
}

void stack_free(struct stack *stack)
{
    for (size_t layer = 0; layer < stack->count; layer++)
        free(stack->memory[layer]);
    *stack = (struct stack){0};
}

const char *stack_label(const struct stack *stack, const struct kinds *kinds, size_t layer)
{
    const size_t kind = stack->kind[layer];
    return kind == LAYER_SCRATCH  ? "scratch"
           : kind == LAYER_OTHERS ? "others"
                                  : kind_label(kinds, kind);
}
