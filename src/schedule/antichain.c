#include "schedule/antichain.h"

#include "base/alloc.h"

#include <string.h>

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

bool *largest_antichain(const uint64_t *below, size_t count)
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
