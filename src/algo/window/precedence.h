/* Which pairs of a window's tasks its dependencies put in order, and which they leave open. */
#ifndef CUTWALK_ALGO_WINDOW_PRECEDENCE_H
#define CUTWALK_ALGO_WINDOW_PRECEDENCE_H

#include "algo/window/window_arrays.h"
#include "base/bit_row.h"

/* Sets of tasks are rows of bits. */
struct precedence {
    const struct window_arrays *arrays;
    size_t words;     /* in a row */
    uint64_t *after;  /* of a task: itself and its descendants */
    uint64_t *open;   /* of a task: those that may run before or after it */
    uint32_t *passed; /* of a word of `open`: how many bits are set in the words before it */
    size_t open_count;
};

/* O(n (n + m) / 64). The arrays must outlive it. */
struct precedence precedence_of(const struct window_arrays *arrays);
void precedence_free(struct precedence *precedence);

static inline const uint64_t *precedence_after(const struct precedence *precedence, size_t task)
{
    return precedence->after + task * precedence->words;
}

static inline const uint64_t *precedence_open(const struct precedence *precedence, size_t task)
{
    return precedence->open + task * precedence->words;
}

/* Numbers the open ordered pairs from 0, by `first` and then by `second`. NONE for other pairs. */
size_t precedence_pair(const struct precedence *precedence, size_t first, size_t second);
/* The time of a task and its descendants: how long its rise counts in every order. */
double precedence_time_after(const struct precedence *precedence, size_t task);

#endif
