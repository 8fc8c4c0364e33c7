/* A largest set of elements of a partial order of which no two are comparable. */
#ifndef CUTWALK_SCHEDULE_ANTICHAIN_H
#define CUTWALK_SCHEDULE_ANTICHAIN_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

static inline size_t words_for_bits(size_t bits)
{
    return (bits + 63) / 64;
}

/* `below` has a row of words_for_bits(count) words for each element, with a bit for each element
 * that is below it, directly or not. Returns a new array that marks the members. They are what a
 * least vertex cover of the relation leaves out (Fulkerson 1956). O(count^3 / 64). */
bool *largest_antichain(const uint64_t *below, size_t count);

#endif
