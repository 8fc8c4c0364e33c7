#include "algo/window/stretches.h"

#include "base/parallel.h"

#include <math.h>

/* A sample has at least so many stretches and tasks. Fewer would often miss what can be mended. */
#define SAMPLE_STRETCHES 4
#define SAMPLE_TASKS 2048

struct stretches {
    const struct working_order *working;
    const struct stretch_method *method;
    struct stretch_job *entries;
    size_t count;
    size_t done;
};

/* The step near `from + length` before which the least is held, or the end if that is near. */
static size_t low_cut(const struct working_order *working, size_t from, size_t length, size_t end)
{
    if (end - from <= 3 * length / 2)
        return end;
    size_t cut = from + length;
    for (size_t step = cut - length / 3; step < from + 3 * length / 2; step++)
        cut = sum_value(working->held[step]) < sum_value(working->held[cut]) ? step : cut;
    return cut;
}

static struct stretches cut_stretches(const struct working_order *working, struct window window,
                                      const struct stretch_method *method, struct random *random)
{
    const size_t length = method->length;
    struct stretches all = {
        working, method, NEW(struct stretch_job, 2 * (window_length(window) / length) + 2), 0, 0};
    size_t to = window.from + 1 + random_below(random, length);
    for (size_t from = window.from; from < window.to; from = to, to += length) {
        to = method->cuts_at_lows ? low_cut(working, from, length, window.to)
                                  : min_size(to, window.to);
        all.entries[all.count++] =
            (struct stretch_job){.window = {from, to}, .random = {random_next(random)}};
    }
    return all;
}

static void reorder_one(void *context, size_t index)
{
    const struct stretches *all = context;
    struct stretch_job *stretch = &all->entries[all->done + index];
    if (budget_lasts(&stretch->budget))
        all->method->reorder(all->working, stretch, all->method->context);
}

/* Reorders up to `wanted` more stretches, and returns the first of them. A stretch that the budget
 * cannot pay for gets no new order. */
static struct stretch_job *reorder_next(struct stretches *all, size_t wanted, size_t threads,
                                        struct budget *budget)
{
    struct stretch_job *batch = all->entries + all->done;
    const size_t count = min_size(wanted, all->count - all->done);
    struct budget unclaimed = *budget;
    for (size_t i = 0; i < count; i++) {
        const double price = all->method->steps_per_task * (double)window_length(batch[i].window);
        batch[i].budget = budget_at_most(&unclaimed, price);
        budget_spend(&unclaimed, price);
    }
    parallel_for(count, threads, reorder_one, all);
    for (size_t i = 0; i < count; i++)
        budget_spend(budget, batch[i].budget.spent);
    all->done += count;
    return batch;
}

/* Returns the stretch's score from then on. */
static struct score keep_if_better(struct incumbent *best, const struct stretch_method *method,
                                   const struct stretch_job *stretch)
{
    if (stretch->tasks)
        incumbent_try(best, stretch->window, stretch->tasks, method->name, method->max_peak);
    free(stretch->tasks);
    return working_order_score(&best->working, stretch->window);
}

static int highest_first(const void *first, const void *second)
{
    const struct stretch_job *a = first;
    const struct stretch_job *b = second;
    if (a->peak != b->peak)
        return a->peak > b->peak ? -1 : 1;
    return (a->window.from > b->window.from) - (a->window.from < b->window.from);
}

static bool lower_peak(struct incumbent *best, struct stretches *all, struct budget *budget)
{
    for (size_t i = 0; i < all->count; i++)
        all->entries[i].peak = working_order_score(all->working, all->entries[i].window).peak;
    qsort(all->entries, all->count, sizeof *all->entries, highest_first);
    double stuck = all->method->max_peak;
    bool fell = false;
    while (all->done < all->count && all->entries[all->done].peak > stuck && budget_lasts(budget)) {
        const struct stretch_job *stretch =
            reorder_next(all, 2 + all->done / 4 * 2, best->request->threads, budget);
        for (; stretch < all->entries + all->done; stretch++) {
            stuck = fmax(stuck, keep_if_better(best, all->method, stretch).peak);
            fell |= stretch->peak > stuck;
        }
    }
    return fell;
}

static bool lower_cost(struct incumbent *best, struct stretches *all, struct budget *budget)
{
    /* The first and the last stretch differ from all others, and so are always in the sample. */
    for (size_t i = 1; i < all->count; i++) {
        const size_t other =
            i == 1 ? all->count - 1 : i + random_below(&best->random, all->count - i);
        const struct stretch_job stretch = all->entries[i];
        all->entries[i] = all->entries[other];
        all->entries[other] = stretch;
    }
    const size_t sample = max_size(SAMPLE_STRETCHES, SAMPLE_TASKS / all->method->length);
    bool pays = true;
    while (pays && all->done < all->count && budget_lasts(budget)) {
        const struct stretch_job *stretch =
            reorder_next(all, max_size(sample, all->done), best->request->threads, budget);
        double before = 0;
        double after = 0;
        for (; stretch < all->entries + all->done; stretch++) {
            before += working_order_score(all->working, stretch->window).cost;
            after += keep_if_better(best, all->method, stretch).cost;
        }
        pays = after < (1 - all->method->least_gain) * before;
        incumbent_offer_if_due(best);
    }
    return pays;
}

bool stretches_improve(struct incumbent *best, struct window window,
                       const struct stretch_method *method, struct budget *budget)
{
    if (!budget_lasts(budget))
        return false;
    struct stretches all = cut_stretches(&best->working, window, method, &best->random);
    const bool too_high = method->max_peak < INFINITY &&
                          working_order_score(&best->working, window).peak > method->max_peak;
    const bool paid = (too_high ? lower_peak : lower_cost)(best, &all, budget);
    free(all.entries);
    return paid;
}

void stretches_replace(struct incumbent *best, struct working_order *working, struct window window,
                       const struct stretch_method *method, struct budget *budget)
{
    struct stretches all = cut_stretches(working, window, method, &best->random);
    reorder_next(&all, all.count, best->request->threads, budget);
    for (size_t i = 0; i < all.count; i++) {
        if (all.entries[i].tasks)
            working_order_rearrange(working, all.entries[i].window, all.entries[i].tasks);
        free(all.entries[i].tasks);
    }
    free(all.entries);
}
