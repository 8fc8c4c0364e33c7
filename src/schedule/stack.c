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
                fmax(sum_value(held), 0) + (scratch ? schedule_scratch(schedule, step) : 0);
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
    at_peak[kinds->count] = schedule_scratch(schedule, totals.peak_step);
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

static void give_if_free(struct stack *stack, size_t layer, size_t shade)
{
    for (size_t other = 0; other < stack->count; other++)
        if (stack->shade[other] == shade)
            return;
    if (stack->shade[layer] == NONE && stack->kind[layer] != LAYER_OTHERS)
        stack->shade[layer] = shade;
}

/* Each layer gets its first wish if that is free, or else its second, or else any. */
static void give_shades(struct stack *stack, const size_t *first, const size_t *second)
{
    for (size_t layer = 0; layer < stack->count; layer++)
        stack->shade[layer] = NONE;
    for (size_t layer = 0; layer < stack->count; layer++)
        give_if_free(stack, layer, first[layer]);
    for (size_t layer = 0; layer < stack->count; layer++)
        give_if_free(stack, layer, second[layer]);
    for (size_t layer = 0; layer < stack->count; layer++)
        for (size_t shade = 0; shade < MOST_LAYERS; shade++)
            give_if_free(stack, layer, shade);
}

/* By the total size of each kind, which no order changes. */
static void shade_by_size(struct stack *stack, const struct graph *graph, enum model model,
                          const struct kinds *kinds)
{
    const struct items *items = &graph->items[model];
    double *size = NEW(double, kinds->count + 1);
    for (size_t item = 0; item < items->count; item++)
        size[kind_of_item(kinds, items, item)] += items->size[item];
    for (size_t task = 0; graph->has_scratch && task < graph->task_count; task++)
        size[kinds->count] += graph->scratch[task];
    size_t wish[MOST_LAYERS] = {0};
    for (size_t layer = 0; layer < stack->count; layer++) {
        const size_t own = min_size(stack->kind[layer], kinds->count);
        size_t larger = 0;
        for (size_t kind = 0; kind <= kinds->count; kind++)
            larger += kind < own ? size[kind] >= size[own] : size[kind] > size[own];
        wish[layer] = larger < MOST_LAYERS ? larger : NONE;
    }
    give_shades(stack, wish, wish);
    free(size);
}

void stack_keep_shades(struct stack *stack, const struct stack *earlier)
{
    const struct stack fresh = *stack;
    size_t had[MOST_LAYERS] = {0};
    for (size_t layer = 0; layer < stack->count; layer++) {
        had[layer] = NONE;
        for (size_t other = 0; other < earlier->count; other++)
            if (earlier->kind[other] == stack->kind[layer])
                had[layer] = earlier->shade[other];
    }
    give_shades(stack, had, fresh.shade);
}

struct stack stack_of(const struct schedule *schedule, enum model model, const struct kinds *kinds,
                      size_t most)
{
    double *share = NEW(double, kinds->count + 1);
    double *stay = NEW(double, kinds->count + 1);
    weigh_kinds(schedule, model, kinds, share, stay);
    size_t *ranked = sorted_indices(kinds->count + 1, by_decreasing_key, share);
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
    }
    if (own < present)
        stack.kind[own] = LAYER_OTHERS;
    shade_by_size(&stack, schedule->graph, model, kinds);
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
    if (kind == LAYER_SCRATCH)
        return "scratch";
    return kind == LAYER_OTHERS ? "others" : kind_label(kinds, kind);
}
