#include "schedule/repair.h"

#include "base/increasing.h"
#include "base/sort.h"

#include <math.h>
#include <string.h>

size_t *repair_places(const struct graph *graph, const size_t *list, size_t count)
{
    struct lists entries = lists_group(graph->task_count, list, NULL, count);
    size_t *place = alloc_indices(graph->task_count, NONE);
    for (size_t i = 0; i < graph->task_count; i++) {
        const size_t task = graph->topological[i];
        size_t ready_at = 0;
        FOR_EACH (predecessor, graph->predecessors, task)
            if (place[predecessor] != NONE)
                ready_at = max_size(ready_at, place[predecessor]);
        FOR_EACH (entry, entries, task)
            if (place[task] == NONE || (place[task] < ready_at && entry > ready_at))
                place[task] = entry;
    }
    lists_free(&entries);
    return place;
}

/* For each task, the last place among it and its ancestors, and the first among it and its
 * descendants; infinite where none of them has a place. */
struct reach {
    double *last_before;
    double *first_after;
};

static struct reach find_reach(const struct graph *graph, const size_t *place, const bool *counts)
{
    const size_t count = graph->task_count;
    struct reach reach = {NEW(double, count), NEW(double, count)};
    for (size_t i = 0; i < count; i++) {
        const size_t task = graph->topological[i];
        reach.last_before[task] = counts[task] ? (double)place[task] : -INFINITY;
        FOR_EACH (other, graph->predecessors, task)
            reach.last_before[task] = fmax(reach.last_before[task], reach.last_before[other]);
    }
    for (size_t i = count; i-- > 0;) {
        const size_t task = graph->topological[i];
        reach.first_after[task] = counts[task] ? (double)place[task] : INFINITY;
        FOR_EACH (other, graph->successors, task)
            reach.first_after[task] = fmin(reach.first_after[task], reach.first_after[other]);
    }
    return reach;
}

static void reach_free(struct reach *reach)
{
    free(reach->last_before);
    free(reach->first_after);
}

/* The tasks that are listed after a descendant or before an ancestor. */
struct suspects {
    size_t *tasks; /* in topological order */
    size_t count;
};

static size_t words_for_bits(size_t bits)
{
    return (bits + 63) / 64;
}

/* A row for each suspect, which marks its ancestors among the suspects that are listed after it. */
static uint64_t *find_inversions(const struct graph *graph, const size_t *place,
                                 struct suspects suspects)
{
    const size_t words = words_for_bits(suspects.count);
    uint64_t *rows = NEW(uint64_t, suspects.count * words);
    for (size_t word = 0; word < words; word++) {
        const size_t first = 64 * word;
        const size_t end = min_size(first + 64, suspects.count);
        uint64_t *ancestors = NEW(uint64_t, graph->task_count);
        for (size_t i = first; i < end; i++)
            ancestors[suspects.tasks[i]] = (uint64_t)1 << i % 64;
        for (size_t i = 0; i < graph->task_count; i++)
            FOR_EACH (predecessor, graph->predecessors, graph->topological[i])
                ancestors[graph->topological[i]] |= ancestors[predecessor];
        for (size_t row = 0; row < suspects.count; row++)
            for (size_t i = first; i < end; i++)
                if (place[suspects.tasks[i]] > place[suspects.tasks[row]])
                    rows[row * words + word] |= ancestors[suspects.tasks[row]] & (uint64_t)1
                                                                                     << i % 64;
        free(ancestors);
    }
    return rows;
}

/* A matching between two copies of the elements, the upper and the lower. */
struct matching {
    const uint64_t *below;
    size_t words;
    size_t *upper_of;
    size_t *lower_of;
    size_t *reached_from; /* of a lower element */
    uint64_t *lower_seen;
    size_t *queue; /* the upper elements that the search has reached */
    size_t queued;
};

static void augment(struct matching *matching, size_t lower)
{
    while (lower != NONE) {
        const size_t upper = matching->reached_from[lower];
        const size_t released = matching->lower_of[upper];
        matching->lower_of[upper] = lower;
        matching->upper_of[lower] = upper;
        lower = released;
    }
}

/* Follows alternating paths from the queue. Returns the free lower element that ends one, or
 * NONE. */
static size_t find_augmenting_path(struct matching *matching)
{
    memset(matching->lower_seen, 0, matching->words * sizeof *matching->lower_seen);
    for (size_t at = 0; at < matching->queued; at++) {
        const size_t upper = matching->queue[at];
        const uint64_t *row = matching->below + upper * matching->words;
        for (size_t word = 0; word < matching->words; word++) {
            uint64_t fresh = row[word] & ~matching->lower_seen[word];
            matching->lower_seen[word] |= fresh;
            for (; fresh; fresh &= fresh - 1) {
                const size_t lower = 64 * word + (size_t)__builtin_ctzll(fresh);
                matching->reached_from[lower] = upper;
                if (matching->upper_of[lower] == NONE)
                    return lower;
                matching->queue[matching->queued++] = matching->upper_of[lower];
            }
        }
    }
    return NONE;
}

/* A largest set of elements of a partial order of which no two are comparable. `below` has a row of
 * words_for_bits(count) words for each element, with a bit for each element that is below it,
 * directly or not. Returns a new array that marks the members. They are what a least vertex cover
 * of the relation leaves out (Fulkerson 1956). O(count^3 / 64). */
static bool *largest_antichain(const uint64_t *below, size_t count)
{
    struct matching matching = {.below = below,
                                .words = words_for_bits(count),
                                .upper_of = alloc_indices(count, NONE),
                                .lower_of = alloc_indices(count, NONE),
                                .reached_from = NEW(size_t, count),
                                .lower_seen = NEW(uint64_t, words_for_bits(count)),
                                .queue = NEW(size_t, count)};
    for (size_t upper = 0; upper < count; upper++) {
        matching.queue[0] = upper;
        matching.queued = 1;
        augment(&matching, find_augmenting_path(&matching));
    }
    matching.queued = 0;
    for (size_t upper = 0; upper < count; upper++)
        if (matching.lower_of[upper] == NONE)
            matching.queue[matching.queued++] = upper;
    find_augmenting_path(&matching);

    bool *member = NEW(bool, count);
    for (size_t at = 0; at < matching.queued; at++) {
        const size_t element = matching.queue[at];
        member[element] = !(matching.lower_seen[element / 64] >> element % 64 & 1);
    }
    free(matching.upper_of);
    free(matching.lower_of);
    free(matching.reached_from);
    free(matching.lower_seen);
    free(matching.queue);
    return member;
}

static bool *keep_most(const struct graph *graph, const size_t *place, struct suspects suspects)
{
    uint64_t *inversions = find_inversions(graph, place, suspects);
    bool *kept = largest_antichain(inversions, suspects.count);
    free(inversions);
    return kept;
}

/* Marks a longest run of suspects whose places rise along the valid order that `key` gives. */
static size_t keep_run(const size_t *place, struct suspects suspects, const double *key, bool *kept)
{
    double *own_key = NEW(double, suspects.count);
    for (size_t i = 0; i < suspects.count; i++)
        own_key[i] = key[suspects.tasks[i]];
    size_t *sorted = sorted_indices(suspects.count, by_increasing_key, own_key);
    size_t *places = NEW(size_t, suspects.count);
    for (size_t i = 0; i < suspects.count; i++)
        places[i] = place[suspects.tasks[sorted[i]]];
    bool *in_run = NEW(bool, suspects.count);
    const size_t length = mark_longest_increasing(places, suspects.count, in_run);
    for (size_t i = 0; i < suspects.count; i++)
        kept[sorted[i]] = in_run[i];
    free(own_key);
    free(sorted);
    free(places);
    free(in_run);
    return length;
}

/* Tries two valid orders: one makes tasks wait for their ancestors, one pulls ancestors forward. */
static bool *keep_many(const size_t *place, struct suspects suspects, struct reach reach)
{
    bool *waiting = NEW(bool, suspects.count);
    bool *pulling = NEW(bool, suspects.count);
    const bool wait = keep_run(place, suspects, reach.last_before, waiting) >=
                      keep_run(place, suspects, reach.first_after, pulling);
    free(wait ? pulling : waiting);
    return wait ? waiting : pulling;
}

/* Takes out of `stays`, which marks the listed tasks, those that must move. Returns how many. */
static size_t choose_moves(const struct graph *graph, const size_t *place, bool *stays)
{
    const size_t most_exact = 2048;
    struct reach reach = find_reach(graph, place, stays);
    struct suspects suspects = {NEW(size_t, graph->task_count), 0};
    for (size_t i = 0; i < graph->task_count; i++) {
        const size_t task = graph->topological[i];
        if (stays[task] && reach.last_before[task] > reach.first_after[task])
            suspects.tasks[suspects.count++] = task;
    }
    bool *kept = suspects.count <= most_exact ? keep_most(graph, place, suspects)
                                              : keep_many(place, suspects, reach);
    size_t moved = 0;
    for (size_t i = 0; i < suspects.count; i++) {
        stays[suspects.tasks[i]] = kept[i];
        moved += !kept[i];
    }
    free(kept);
    free(suspects.tasks);
    reach_free(&reach);
    return moved;
}

/* Puts each task as near to its place as the tasks that stay allow. */
static size_t *arrange(const struct graph *graph, const size_t *place, const bool *stays)
{
    struct reach reach = find_reach(graph, place, stays);
    double *key = NEW(double, graph->task_count);
    for (size_t i = 0; i < graph->task_count; i++) {
        const size_t task = graph->topological[i];
        const double latest = reach.first_after[task];
        const bool source = lists_count(graph->predecessors, task) == 0;
        if (place[task] != NONE)
            key[task] = fmin((double)place[task], latest);
        else
            key[task] = isfinite(latest) || source ? latest : -INFINITY;
        FOR_EACH (predecessor, graph->predecessors, task)
            key[task] = fmax(key[task], key[predecessor]);
    }
    /* No key is below that of a predecessor, and the sort is stable, so the order is valid. */
    size_t *order = COPY(size_t, graph->topological, graph->task_count);
    sort_indices(order, graph->task_count, by_increasing_key, key);
    free(key);
    reach_free(&reach);
    return order;
}

struct repair order_repair(const struct graph *graph, const size_t *list, size_t count)
{
    size_t *place = repair_places(graph, list, count);
    bool *stays = NEW(bool, graph->task_count);
    struct repair repair = {0};
    for (size_t task = 0; task < graph->task_count; task++) {
        stays[task] = place[task] != NONE;
        repair.added += !stays[task];
    }
    for (size_t entry = 0; entry < count; entry++)
        repair.dropped += list[entry] != NONE && place[list[entry]] != entry;
    repair.moved = choose_moves(graph, place, stays);
    repair.order = arrange(graph, place, stays);
    free(place);
    free(stays);
    return repair;
}
