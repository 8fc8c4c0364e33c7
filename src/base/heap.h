/* A binary heap of indices. Start one as {.before = ..., .context = ...}. Ties go to the smaller
 * index, and so do all comparisons if `before` is NULL. */
#ifndef CUTWALK_BASE_HEAP_H
#define CUTWALK_BASE_HEAP_H

#include "base/sort.h"

struct heap {
    before_fn *before;
    const void *context;
    size_t *entries; /* entries[0] is the first */
    size_t count;
    size_t capacity;
};

void heap_push(struct heap *heap, size_t entry);
/* The first entry of a heap that is not empty. */
size_t heap_first(const struct heap *heap);
/* Takes out the first entry of a heap that is not empty. */
size_t heap_pop(struct heap *heap);
void heap_free(struct heap *heap);

#endif
