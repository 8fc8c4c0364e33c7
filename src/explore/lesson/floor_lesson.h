/* The min-cut on any graph: the least that every order holds at the current task, the items that
 * make it, and that floor under the whole order. Both are worked out off the key loop. */
#ifndef CUTWALK_EXPLORE_LESSON_FLOOR_LESSON_H
#define CUTWALK_EXPLORE_LESSON_FLOOR_LESSON_H

#include "algo/bound/least_cut.h"
#include "algo/bound/wavefront.h"
#include "explore/reason/reason.h"
#include "explore/session/session.h"
#include "explore/session/worker.h"

/* A worker owns its request and what it seeks while it is busy. */
struct floor_lesson {
    const struct session *session;
    size_t top; /* the row of the items to keep in view */

    struct {
        struct worker worker;
        struct request request;
        size_t *start;
        struct wavefront found; /* its floor is NULL until it is sought */
    } whole;

    struct {
        struct worker worker;
        struct request request;
        size_t task;
        bool complete;
        struct least_cut found;
    } here;
};

/* A zeroed lesson with its session set is ready for its first poll. Starts and takes in the work
 * for the session's model and task, waiting at most `seconds`. True while there is more to come. */
bool floor_lesson_poll(struct floor_lesson *lesson, double seconds);
void floor_lesson_release(struct floor_lesson *lesson);

/* Of each task, and the cut of the current one; NULL while they are sought. */
const struct wavefront *floor_lesson_floor(const struct floor_lesson *lesson);
const struct least_cut *floor_lesson_cut(const struct floor_lesson *lesson);

/* The step with the most area above the floor, or NONE if that is not known. O(n). */
size_t floor_lesson_worst_step(const struct floor_lesson *lesson);

/* The table of the cut's items, and the words, which show the floor's `symbol` unless it is NULL.
 * O(items). */
void floor_lesson_describe(const struct floor_lesson *lesson, const char *symbol,
                           struct reason *reason);

#endif
