/* Sorting of indices by what they stand for, and of arrays. */
#ifndef CUTWALK_BASE_SORT_H
#define CUTWALK_BASE_SORT_H

#include <stdbool.h>
#include <stddef.h>

/* Whether a goes strictly before b. */
typedef bool before_fn(const void *context, size_t a, size_t b);

/* Stable, O(n log n). */
void sort_indices(size_t *indices, size_t count, before_fn *before, const void *context);
/* A new array of the indices below `count`, sorted so. */
size_t *sorted_indices(size_t count, before_fn *before, const void *context);
/* The same for elements of `size` bytes, which `before` knows by the indices that they had. */
void sort_array(void *array, size_t count, size_t size, before_fn *before, const void *context);

/* Orders for a context that is an array of doubles. */
bool by_increasing_key(const void *keys, size_t a, size_t b);
bool by_decreasing_key(const void *keys, size_t a, size_t b);

/* A new array that holds 0, 1, ... count - 1. */
size_t *indices_up_to(size_t count);

/* How many of some values that never decrease are below `limit`. O(log count). */
size_t count_below(const size_t *values, size_t count, size_t limit);

#endif
