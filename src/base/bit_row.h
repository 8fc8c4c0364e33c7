/* A set of tasks as a row of bits. */
#ifndef CUTWALK_BASE_BIT_ROW_H
#define CUTWALK_BASE_BIT_ROW_H

#include "base/alloc.h"

#include <stdbool.h>

static inline bool row_has(const uint64_t *row, size_t task)
{
    return row[task / 64] >> task % 64 & 1;
}

/* The first task of a row from `task` on, or NONE. */
static inline size_t row_next(const uint64_t *row, size_t words, size_t task)
{
    for (size_t word = task / 64, skip = task % 64; word < words; word++, skip = 0)
        if (row[word] >> skip)
            return 64 * word + skip + (size_t)__builtin_ctzll(row[word] >> skip);
    return NONE;
}

#define FOR_EACH_IN(task, row, words)                                                              \
    for (size_t task = row_next(row, words, 0); (task) != NONE;                                    \
         (task) = row_next(row, words, (task) + 1))

#endif
