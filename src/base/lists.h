/* A list of indices for each of many owners, all in two flat arrays. */
#ifndef CUTWALK_BASE_LISTS_H
#define CUTWALK_BASE_LISTS_H

#include <stdbool.h>
#include <stddef.h>

struct lists {
    size_t *start; /* the list of owner i is entry[start[i]] up to entry[start[i + 1]] */
    size_t *entry;
};

/* Runs its body with `name` set to each entry in the list of `owner`. */
#define FOR_EACH(name, lists, owner)                                                               \
    for (size_t name##_at = (lists).start[owner], name##_end = (lists).start[(owner) + 1],         \
                (name) = 0;                                                                        \
         name##_at < name##_end && ((name) = (lists).entry[name##_at], (void)(name), 1);           \
         name##_at++)

static inline size_t lists_count(struct lists lists, size_t owner)
{
    return lists.start[owner + 1] - lists.start[owner];
}

static inline const size_t *lists_at(struct lists lists, size_t owner)
{
    return lists.entry + lists.start[owner];
}

static inline bool lists_hold(struct lists lists, size_t owner, size_t wanted)
{
    FOR_EACH (held, lists, owner)
        if (held == wanted)
            return true;
    return false;
}

/* Puts entry[i] (or i itself, if `entry` is NULL) in the list of owner[i], keeping their order.
 * An owner of NONE leaves its entry out. */
struct lists lists_group(size_t owners, const size_t *owner, const size_t *entry, size_t count);
/* For each of `entries` possible entries, the owners whose lists hold it, in increasing order. */
struct lists lists_invert(struct lists lists, size_t owners, size_t entries);
/* Keeps only the first copy of an entry in each list. Entries are below `entries`. */
void lists_drop_repeats(struct lists *lists, size_t owners, size_t entries);
void lists_free(struct lists *lists);

#endif
