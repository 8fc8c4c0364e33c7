#include "explore/diagnosis/difference.h"

#include "base/sort.h"
#include "base/sum.h"

#include <math.h>

size_t difference_next(const struct schedule *a, const struct schedule *b, size_t step)
{
    /* The sets before a step are the same if b runs none of a's earlier tasks at or after it. */
    for (size_t at = 0, reach = 0; at < a->graph->task_count; at++) {
        if (at >= step && a->order[at] != b->order[at] &&
            (reach <= at || a->order[at - 1] == b->order[at - 1]))
            return at;
        reach = max_size(reach, b->step_of[a->order[at]] + 1);
    }
    return NONE;
}

static double step_cost(const struct schedule *schedule, enum model model, size_t step)
{
    return schedule->profile[model].memory[step] * schedule->graph->time[schedule->order[step]];
}

bool difference_stretch(const struct schedule *a, const struct schedule *b, enum model model,
                        size_t step, struct stretch *stretch)
{
    while (step < a->graph->task_count && a->order[step] == b->order[step])
        step++;
    if (step >= a->graph->task_count)
        return false;
    struct sum excess = {0};
    size_t end = step + 1;
    for (size_t at = step; at < end; at++) {
        end = max_size(end, b->step_of[a->order[at]] + 1);
        sum_add(&excess, step_cost(a, model, at));
        sum_add(&excess, -step_cost(b, model, at));
    }
    *stretch = (struct stretch){step, end, sum_value(excess)};
    return true;
}

static bool by_decreasing_magnitude(const void *context, size_t a, size_t b)
{
    const double *excess = context;
    return fabs(excess[a]) > fabs(excess[b]);
}

struct item_difference *difference_items(const struct schedule *a, const struct schedule *b,
                                         enum model model, size_t *count)
{
    const size_t item_count = a->graph->items[model].count;
    double *excess = NEW(double, item_count);
    size_t *differing = NEW(size_t, item_count);
    *count = 0;
    for (size_t item = 0; item < item_count; item++) {
        const double in_a = schedule_item_cost(a, model, item);
        const double in_b = schedule_item_cost(b, model, item);
        excess[item] = in_a - in_b;
        if (number_differs(in_a, in_b))
            differing[(*count)++] = item;
    }
    sort_indices(differing, *count, by_decreasing_magnitude, excess);
    struct item_difference *differences = NEW(struct item_difference, *count);
    for (size_t i = 0; i < *count; i++)
        differences[i] = (struct item_difference){differing[i], excess[differing[i]],
                                                  schedule_item_time(b, model, differing[i])};
    free(excess);
    free(differing);
    return differences;
}
