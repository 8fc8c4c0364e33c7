#include "explore/diagnosis/move_search.h"

#include "base/sort.h"

/* Tasks and edges that each of the three passes may look at. */
#define PASS_WORK ((size_t)12000000)
#define LONGEST_BLOCK 12

struct move_search {
    const struct schedule *schedule;
    const atomic_bool *stop;
    struct mover mover;
    size_t work_limit;
    struct priced_move *moves; /* all that gain */
    size_t count;
    size_t capacity;
    bool single_helps;
};

static bool may_go_on(const struct move_search *search)
{
    return search->mover.work < search->work_limit && !(search->stop && *search->stop);
}

static size_t load_of(const struct priced_move *move)
{
    return move->move.count + move->dragged;
}

static struct priced_move try_towards(struct move_search *search, struct move furthest)
{
    const struct priced_move best = mover_best_towards(&search->mover, furthest);
    if (best.passed > 0) {
        APPEND(search->moves, search->capacity, search->count, best);
        search->single_helps |= load_of(&best) == 1;
    }
    return best;
}

/* Tries `count` tasks from a step, up to `reach` steps each way. Where a task does best by dragging
 * others, its best move alone is noted too. */
static void try_both_ways(struct move_search *search, size_t from, size_t count, size_t reach)
{
    const struct schedule *schedule = search->schedule;
    const size_t first = from - min_size(from, reach);
    const size_t last = min_size(from + count - 1 + reach, schedule->graph->task_count - 1);
    const struct move_range range = move_range_of(schedule, schedule->order[from]);
    if (try_towards(search, (struct move){from, count, first}).dragged > 0 && count == 1)
        try_towards(search, (struct move){from, 1, range.first});
    if (try_towards(search, (struct move){from, count, last}).dragged > 0 && count == 1)
        try_towards(search, (struct move){from, 1, range.last});
}

/* How far each of `sweeps` sweeps a step can go within a pass. */
static size_t affordable_reach(const struct move_search *search, size_t sweeps)
{
    const struct graph *graph = search->schedule->graph;
    const size_t whole_order = graph->task_count + 3 * graph->edge_count;
    return max_size(PASS_WORK / (sweeps * whole_order), 1);
}

/* Returns whether it got through the whole order. */
static bool try_every_step(struct move_search *search, size_t count, size_t reach)
{
    for (size_t from = 0; from + count <= search->schedule->graph->task_count; from++) {
        if (!may_go_on(search))
            return false;
        try_both_ways(search, from, count, reach);
    }
    return true;
}

/* The larger gain first; of equal gains the smaller load, and then the move to an earlier step. */
static bool is_preferred(const void *context, size_t first, size_t second)
{
    const struct priced_move *a = (const struct priced_move *)context + first;
    const struct priced_move *b = (const struct priced_move *)context + second;
    if (a->change != b->change)
        return a->change < b->change;
    if (load_of(a) != load_of(b))
        return load_of(a) < load_of(b);
    return a->move.to < a->move.from && b->move.to > b->move.from;
}

/* Sweeps the whole order for the suspects and, in turn, for the tasks that gained most nearby. */
static void try_far(struct move_search *search, const size_t *suspects, size_t suspect_count)
{
    const struct schedule *schedule = search->schedule;
    const size_t near_count = search->count;
    size_t *ranked = sorted_indices(near_count, is_preferred, search->moves);
    bool *tried = NEW(bool, schedule->graph->task_count);
    for (size_t i = 0; i < max_size(suspect_count, near_count) && may_go_on(search); i++) {
        const size_t steps[] = {i < suspect_count ? schedule->step_of[suspects[i]] : NONE,
                                i < near_count ? search->moves[ranked[i]].move.from : NONE};
        for (size_t k = 0; k < COUNT_OF(steps); k++) {
            if (steps[k] != NONE && !tried[steps[k]]) {
                tried[steps[k]] = true;
                try_both_ways(search, steps[k], 1, schedule->graph->task_count);
            }
        }
    }
    free(ranked);
    free(tried);
}

static bool overlap(struct move a, struct move b)
{
    return min_size(a.from, a.to) <= max_size(b.from + b.count - 1, b.to) &&
           min_size(b.from, b.to) <= max_size(a.from + a.count - 1, a.to);
}

/* A block has many variants, and an exchange can be told from either side: a block is listed only
 * where nothing gains more, and a single move only once. */
static bool is_news(const struct found_moves *found, const struct priced_move *move)
{
    size_t blocks = 0;
    for (size_t i = 0; i < found->count; i++) {
        const struct priced_move *known = &found->moves[i];
        blocks += load_of(known) > 1;
        const bool same_task = load_of(known) == 1 && known->move.from == move->move.from;
        const bool mirrored = known->move.from == move->move.to &&
                              known->move.to == move->move.from && known->passed == 1;
        if (load_of(move) > 1 ? overlap(known->move, move->move) : same_task || mirrored)
            return false;
    }
    return load_of(move) == 1 || blocks < MOST_FOUND_MOVES / 2;
}

struct found_moves move_search(const struct schedule *schedule, enum model model,
                               const atomic_bool *stop, const size_t *suspects,
                               size_t suspect_count)
{
    const size_t task_count = schedule->graph->task_count;
    struct move_search search = {.schedule = schedule,
                                 .stop = stop,
                                 .mover = mover_new(schedule, model),
                                 .work_limit = 2 * PASS_WORK};
    /* On average the two sweeps from a step cover the order once, and never more. */
    const bool all = affordable_reach(&search, 1) >= task_count;
    const bool through =
        try_every_step(&search, 1, all ? task_count : affordable_reach(&search, 2));
    struct found_moves found = {.complete = all && through};
    search.work_limit = search.mover.work + PASS_WORK;
    if (!found.complete)
        try_far(&search, suspects, suspect_count);
    search.work_limit = search.mover.work + PASS_WORK;
    for (size_t count = 2; !search.single_helps && count <= LONGEST_BLOCK; count++)
        try_every_step(&search, count, affordable_reach(&search, (size_t)2 * LONGEST_BLOCK));
    size_t *ranked = sorted_indices(search.count, is_preferred, search.moves);
    for (size_t i = 0; i < search.count && found.count < MOST_FOUND_MOVES; i++)
        if (is_news(&found, &search.moves[ranked[i]]))
            found.moves[found.count++] = search.moves[ranked[i]];
    found.single_helps = search.single_helps;
    free(ranked);
    free(search.moves);
    mover_free(&search.mover);
    return found;
}
