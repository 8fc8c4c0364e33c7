#include "algo/window/working_order.h"

#include <math.h>

static void refresh(struct sequence *sequence, struct window window)
{
    const struct items *items = &sequence->graph->items[sequence->model];
    for (size_t step = window.from; step < window.to; step++) {
        sequence->step_of[sequence->order[step]] = step;
        FOR_EACH (item, items->inputs, sequence->order[step])
            if (sequence->freed_at[item] < window.to)
                sequence->freed_at[item] = step;
    }
    for (size_t step = window.from; step < window.to; step++) {
        struct sum held = sequence->held[step];
        FOR_EACH (item, items->outputs, sequence->order[step])
            sum_add(&held, items->size[item]);
        FOR_EACH (item, items->inputs, sequence->order[step])
            if (sequence->freed_at[item] == step)
                sum_add(&held, -items->size[item]);
        sequence->held[step + 1] = held;
    }
}

struct sequence sequence_of(const struct graph *graph, enum model model, const size_t *order)
{
    struct sequence sequence = {.graph = graph,
                                .model = model,
                                .order = COPY(size_t, order, graph->task_count),
                                .step_of = NEW(size_t, graph->task_count),
                                .freed_at = NEW(size_t, graph->items[model].count),
                                .held = NEW(struct sum, graph->task_count + 1)};
    refresh(&sequence, (struct window){0, graph->task_count});
    return sequence;
}

void sequence_free(struct sequence *sequence)
{
    free(sequence->order);
    free(sequence->step_of);
    free(sequence->freed_at);
    free(sequence->held);
    *sequence = (struct sequence){0};
}

void sequence_rearrange(struct sequence *sequence, struct window window, const size_t *places)
{
    size_t *before = COPY(size_t, sequence->order + window.from, window_length(window));
    for (size_t i = 0; i < window_length(window); i++)
        sequence->order[window.from + i] = before[places[i]];
    free(before);
    refresh(sequence, window);
}

struct score sequence_score(const struct sequence *sequence, struct window window)
{
    struct sum cost = {0};
    double peak = 0;
    for (size_t step = window.from; step < window.to; step++) {
        const double memory = fmax(0, sum_value(sequence->held[step + 1]));
        sum_add(&cost, memory * sequence->graph->time[sequence->order[step]]);
        peak = fmax(peak, memory);
    }
    return (struct score){sum_value(cost), peak};
}

bool score_better(struct score a, struct score b, double max_peak)
{
    const double height_a = a.peak > max_peak ? a.peak : max_peak;
    const double height_b = b.peak > max_peak ? b.peak : max_peak;
    return height_a != height_b ? height_a < height_b : a.cost < b.cost;
}
