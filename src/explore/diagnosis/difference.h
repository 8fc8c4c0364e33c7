/* How two schedules of one graph differ. */
#ifndef CUTWALK_EXPLORE_DIAGNOSIS_DIFFERENCE_H
#define CUTWALK_EXPLORE_DIAGNOSIS_DIFFERENCE_H

#include "schedule/schedule.h"

/* The first step from `step` on at which the orders part, or NONE: they run different tasks there,
 * and just before it they ran the same task or had finished the same set. O(n). */
size_t difference_next(const struct schedule *a, const struct schedule *b, size_t step);

/* Steps in which two orders run the same tasks in different orders. Memory depends only on the set
 * of tasks that have run, so either order can take over the other's stretch, and its cost. */
struct stretch {
    size_t first;
    size_t end;    /* the step after its last */
    double excess; /* what a costs in it, minus what b does */
};

/* Finds the first such stretch, as short as it can be, from `step` on. That step is 0 or the end of
 * a stretch. O(the steps passed). */
bool difference_stretch(const struct schedule *a, const struct schedule *b, enum model model,
                        size_t step, struct stretch *stretch);

struct item_difference {
    size_t item;
    double excess;     /* its cost in a, minus its cost in b */
    double other_time; /* for which b holds it */
};

/* A new array of the items whose costs differ, the largest difference of either sign first. They
 * add up to the difference in cost. O(items log items). */
struct item_difference *difference_items(const struct schedule *a, const struct schedule *b,
                                         enum model model, size_t *count);

#endif
