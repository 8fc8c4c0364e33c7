#include "base/heap.h"

#include "base/alloc.h"

static bool goes_first(const struct heap *heap, size_t a, size_t b)
{
    if (!heap->before)
        return a < b;
    return a < b ? !heap->before(heap->context, b, a) : heap->before(heap->context, a, b);
}

void heap_push(struct heap *heap, size_t entry)
{
    RESERVE(heap->entries, heap->capacity, heap->count + 1);
    size_t at = heap->count++;
    for (; at > 0 && goes_first(heap, entry, heap->entries[(at - 1) / 2]); at = (at - 1) / 2)
        heap->entries[at] = heap->entries[(at - 1) / 2];
    heap->entries[at] = entry;
}

size_t heap_first(const struct heap *heap)
{
    return heap->entries[0];
}

size_t heap_pop(struct heap *heap)
{
    size_t *entries = heap->entries;
    const size_t first = entries[0];
    const size_t last = entries[--heap->count];
    size_t at = 0;
    for (size_t child = 1; child < heap->count; at = child, child = 2 * at + 1) {
        if (child + 1 < heap->count && goes_first(heap, entries[child + 1], entries[child]))
            child++;
        if (!goes_first(heap, entries[child], last))
            break;
        entries[at] = entries[child];
    }
    entries[at] = last;
    return first;
}

void heap_free(struct heap *heap)
{
    free(heap->entries);
    *heap = (struct heap){.before = heap->before, .context = heap->context};
}
