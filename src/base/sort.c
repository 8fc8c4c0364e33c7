#include "base/sort.h"

#include "base/alloc.h"

#include <string.h>

void sort_indices(size_t *indices, size_t count, before_fn *before, const void *context)
{
    if (count < 2)
        return;
    size_t *spare = NEW(size_t, count);
    size_t *from = indices;
    size_t *to = spare;
    for (size_t width = 1; width < count; width *= 2) {
        for (size_t first = 0; first < count; first += 2 * width) {
            const size_t middle = min_size(first + width, count);
            const size_t end = min_size(middle + width, count);
            size_t left = first;
            size_t right = middle;
            for (size_t out = first; out < end; out++) {
                const bool take_right =
                    left == middle || (right < end && before(context, from[right], from[left]));
                to[out] = from[take_right ? right++ : left++];
            }
        }
        size_t *merged = to;
        to = from;
        from = merged;
    }
    if (from != indices)
        memcpy(indices, from, count * sizeof *indices);
    free(spare);
}

size_t *sorted_indices(size_t count, before_fn *before, const void *context)
{
    size_t *indices = indices_up_to(count);
    sort_indices(indices, count, before, context);
    return indices;
}

void sort_array(void *array, size_t count, size_t size, before_fn *before, const void *context)
{
    size_t *sorted = sorted_indices(count, before, context);
    char *unsorted = alloc_copy(array, count, size);
    for (size_t i = 0; i < count; i++)
        memcpy((char *)array + i * size, unsorted + sorted[i] * size, size);
    free(unsorted);
    free(sorted);
}

bool by_increasing_key(const void *keys, size_t a, size_t b)
{
    const double *key = keys;
    return key[a] < key[b];
}

bool by_decreasing_key(const void *keys, size_t a, size_t b)
{
    return by_increasing_key(keys, b, a);
}

size_t *indices_up_to(size_t count)
{
    size_t *indices = NEW(size_t, count);
    for (size_t i = 0; i < count; i++)
        indices[i] = i;
    return indices;
}

size_t count_below(const size_t *values, size_t count, size_t limit)
{
    size_t low = 0;
    while (low < count) {
        const size_t middle = low + (count - low) / 2;
        if (values[middle] < limit)
            low = middle + 1;
        else
            count = middle;
    }
    return low;
}
