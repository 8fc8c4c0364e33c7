#include "explore/diagnosis/peak_moves.h"

#include "base/sort.h"

#include <string.h>

/* The tasks and edges that all trials together may look at, and the trials that any graph gets. */
#define WORK ((size_t)12000000)
#define LEAST_TRIALS 16

struct peak_move {
    struct priced_move priced;
    double peak;
};

struct peak_search {
    const struct schedule *schedule;
    enum model model;
    const atomic_bool *stop;
    struct mover mover;
    size_t trials_left;
    size_t *order;          /* of a trial */
    struct peak_move *best; /* of a step: the best move of its task; `passed` is 0 without one */
};

static bool may_try(const struct peak_search *search)
{
    return search->trials_left > 0 && !(search->stop && *search->stop);
}

/* The lower peak first, then the lower cost, then the fewer tasks. */
static bool is_better(const struct peak_move *a, const struct peak_move *b)
{
    if (a->peak != b->peak)
        return a->peak < b->peak;
    if (a->priced.change != b->priced.change)
        return a->priced.change < b->priced.change;
    return a->priced.dragged < b->priced.dragged;
}

static bool ranks_before(const void *moves, size_t a, size_t b)
{
    return is_better((const struct peak_move *)moves + a, (const struct peak_move *)moves + b);
}

/* Only a move that passes the peak, or starts there, can change it. */
static void try_move(struct peak_search *search, size_t from, size_t to)
{
    const struct schedule *schedule = search->schedule;
    const struct graph *graph = schedule->graph;
    const struct totals now = schedule->profile[search->model].totals;
    if (from == to || min_size(from, to) > now.peak_step || max_size(from, to) < now.peak_step ||
        !may_try(search))
        return;
    search->trials_left--;
    const struct move move = {from, 1, to};
    memcpy(search->order, schedule->order, graph->task_count * sizeof *search->order);
    move_apply(graph, move, search->order);
    const double peak = order_totals(graph, search->model, search->order).peak;
    if (!number_less(peak, now.peak))
        return;
    const struct peak_move found = {mover_price(&search->mover, move), peak};
    if (search->best[from].priced.passed == 0 || is_better(&found, &search->best[from]))
        search->best[from] = found;
}

/* The furthest step one way, 1 or NONE, at which memory is within `depth` of the peak. */
static size_t edge_of_heights(const struct peak_search *search, size_t way, double depth)
{
    const struct profile *profile = &search->schedule->profile[search->model];
    size_t edge = profile->totals.peak_step;
    for (size_t step = edge; step < search->schedule->graph->task_count; step += way)
        edge = profile->memory[step] > profile->totals.peak - depth ? step : edge;
    return edge;
}

/* To lose the item at the peak, its producer must pass all the steps that would then be higher, or
 * its last consumer must. */
static void try_item(struct peak_search *search, size_t item)
{
    const struct schedule *schedule = search->schedule;
    const struct items *items = &schedule->graph->items[search->model];
    const size_t producer = items->producer[item];
    const size_t freed_at = schedule->profile[search->model].freed_at[item];
    if (producer != NONE) {
        try_move(search, schedule->step_of[producer], move_range_of(schedule, producer).last);
        try_move(search, schedule->step_of[producer],
                 edge_of_heights(search, 1, items->size[item]));
    }
    if (freed_at != NONE) {
        try_move(search, freed_at, move_range_of(schedule, schedule->order[freed_at]).first);
        try_move(search, freed_at, edge_of_heights(search, NONE, items->size[item]));
    }
}

static void try_largest_items(struct peak_search *search)
{
    const struct schedule *schedule = search->schedule;
    const struct items *items = &schedule->graph->items[search->model];
    const size_t step = schedule->profile[search->model].totals.peak_step;
    const struct move_range range = move_range_of(schedule, schedule->order[step]);
    try_move(search, step, range.first);
    try_move(search, step, range.last);
    size_t *held = NEW(size_t, items->count);
    size_t count = 0;
    for (size_t item = 0; item < items->count; item++)
        if (items->size[item] > 0 && schedule_holds(schedule, search->model, item, step))
            held[count++] = item;
    sort_indices(held, count, by_decreasing_key, items->size);
    const size_t most = search->trials_left;
    for (size_t i = 0; i < min_size(count, most) && may_try(search); i++)
        try_item(search, held[i]);
    free(held);
}

/* An exchange can be told from either side, and a run of tasks be dragged by any of them. */
static bool repeats(const struct peak_move *a, const struct peak_move *b)
{
    return a->peak == b->peak && a->priced.change == b->priced.change &&
           a->priced.passed + a->priced.dragged == b->priced.passed + b->priced.dragged;
}

static void list_best(const struct peak_search *search, struct found_moves *found)
{
    size_t *ranked = NEW(size_t, search->schedule->graph->task_count);
    size_t count = 0;
    for (size_t step = 0; step < search->schedule->graph->task_count; step++)
        if (search->best[step].priced.passed > 0)
            ranked[count++] = step;
    sort_indices(ranked, count, ranks_before, search->best);
    for (size_t i = 0; i < count; i++) {
        const struct peak_move *move = &search->best[ranked[i]];
        found->single_helps |= move->priced.dragged == 0;
        if (found->count < MOST_FOUND_MOVES &&
            (i == 0 || !repeats(move, &search->best[ranked[i - 1]])))
            found->moves[found->count++] = move->priced;
    }
    free(ranked);
}

struct found_moves peak_move_search(const struct schedule *schedule, enum model model,
                                    const atomic_bool *stop)
{
    const size_t count = schedule->graph->task_count;
    const size_t step = schedule->profile[model].totals.peak_step;
    struct peak_search search = {
        .schedule = schedule,
        .model = model,
        .stop = stop,
        .mover = mover_new(schedule, model),
        .trials_left = max_size(WORK / (count + 2 * schedule->graph->edge_count), LEAST_TRIALS),
        .order = NEW(size_t, count),
        .best = NEW(struct peak_move, count)};
    const bool all = 2 * (step + 1) * (count - step) < search.trials_left;
    for (size_t from = 0; all && from < count; from++)
        for (size_t to = 0; to < count; to++)
            try_move(&search, from, to);
    if (!all)
        try_largest_items(&search);
    struct found_moves found = {.complete = all && may_try(&search)};
    list_best(&search, &found);
    mover_free(&search.mover);
    free(search.order);
    free(search.best);
    return found;
}
