#include "base/lists.h"

#include "base/alloc.h"

struct lists lists_group(size_t owners, const size_t *owner, const size_t *entry, size_t count)
{
    size_t *start = NEW(size_t, owners + 2);
    for (size_t i = 0; i < count; i++)
        if (owner[i] != NONE)
            start[owner[i] + 2]++;
    for (size_t i = 0; i < owners; i++)
        start[i + 2] += start[i + 1];
    /* start[o + 1] is where owner o writes next, and so ends as the start of owner o + 1. */
    size_t *grouped = NEW(size_t, start[owners + 1]);
    for (size_t i = 0; i < count; i++)
        if (owner[i] != NONE)
            grouped[start[owner[i] + 1]++] = entry ? entry[i] : i;
    return (struct lists){start, grouped};
}

struct lists lists_invert(struct lists lists, size_t owners, size_t entries)
{
    size_t *owner = NEW(size_t, lists.start[owners]);
    for (size_t o = 0; o < owners; o++)
        for (size_t i = lists.start[o]; i < lists.start[o + 1]; i++)
            owner[i] = o;
    const struct lists inverse = lists_group(entries, lists.entry, owner, lists.start[owners]);
    free(owner);
    return inverse;
}

void lists_drop_repeats(struct lists *lists, size_t owners, size_t entries)
{
    size_t *seen_by = alloc_indices(entries, NONE);
    size_t kept = 0;
    size_t next = 0;
    for (size_t owner = 0; owner < owners; owner++) {
        for (; next < lists->start[owner + 1]; next++) {
            const size_t entry = lists->entry[next];
            if (seen_by[entry] != owner)
                lists->entry[kept++] = entry;
            seen_by[entry] = owner;
        }
        lists->start[owner + 1] = kept;
    }
    free(seen_by);
}

void lists_free(struct lists *lists)
{
    free(lists->start);
    free(lists->entry);
    *lists = (struct lists){0};
}
