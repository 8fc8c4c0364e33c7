/* The memory that some tracks hold together, by an exact pass over the instants at which one of
 * them changes. It keeps O(tracks) memory, however long they are. Times that differ only by
 * rounding, as number_less judges, are one instant. What ends at an instant is gone before what
 * starts there. Levels that last no time count: if several tracks have some at one instant, the
 * largest of each are taken to coincide. */
#ifndef CUTWALK_SCHEDULE_MOMENTS_H
#define CUTWALK_SCHEDULE_MOMENTS_H

#include "base/heap.h"
#include "base/sum.h"

/* From `start` on a track holds `memory`, until its next level. */
struct level {
    double start;
    double memory;
};

struct tracks {
    size_t count;
    const void *context;
    /* Sets a track's level of that index, or returns false if it has no more. Each track has at
     * least one, and its last holds nothing. */
    bool (*level)(const void *context, size_t track, size_t index, struct level *level);
};

struct memory_moment {
    double start;
    double end;    /* the next moment's start; the last moment has no length */
    double top;    /* at the instant `start` */
    double memory; /* from then until `end`; at most `top` */
};

struct moments {
    struct tracks tracks;
    struct track_state *states;
    size_t holders; /* tracks that hold anything */
    struct sum memory;
    struct heap waiting;
};

struct moments moments_begin(struct tracks tracks);
/* False after the last moment. O(log tracks) for each level. */
bool moments_next(struct moments *moments, struct memory_moment *moment);
void moments_free(struct moments *moments);

#endif
