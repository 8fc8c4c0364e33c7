/* The cut and the ready tasks at a session's step, as lists that can be scrolled. A step costs
 * only the edges of its task, however large the graph. A zeroed struct is ready for one graph. */
#ifndef CUTWALK_EXPLORE_WALK_FRONTIER_H
#define CUTWALK_EXPLORE_WALK_FRONTIER_H

#include "base/sum.h"
#include "explore/session/session.h"
#include "explore/walk/ranking.h"
#include "schedule/waits.h"

enum task_state {
    TASK_DONE,
    TASK_RUNNING,
    TASK_READY, /* could run next */
    TASK_WAITING,
};

struct bit_set {
    uint64_t *words;
    size_t count; /* of members */
};

/* The items of one kind in the cut. */
struct held_kind {
    struct wait wait; /* with the kind that the most of their size waits for */
    size_t count;
    struct sum size;
};

struct frontier {
    const struct session *session;
    size_t revision;
    size_t step;
    enum item_key by;
    struct ranking ranking[MODEL_COUNT];
    size_t *ready_from;   /* of a task: how many steps must have started before it is ready */
    struct bit_set cut;   /* ranks */
    struct bit_set ready; /* steps */
    struct sum cut_size;
    /* The cut once more, by size; kept only while it is ranked by another key. */
    struct ranking by_size[MODEL_COUNT];
    struct bit_set largest;

    bool by_kind; /* as the session; if not, the members below are empty */
    struct waits waits;
    struct held_kind *groups; /* what the cut holds of each of those */
    struct held_kind *kinds;  /* in the cut, the largest first */
    size_t kind_count;
};

void frontier_update(struct frontier *frontier, const struct session *session, enum item_key by);
void frontier_free(struct frontier *frontier);

/* Write up to `most` entries, from the `first` on, and return how many: the items of the cut in
 * the order asked for, and the steps of the ready tasks in the order of the schedule. */
size_t frontier_cut(const struct frontier *frontier, size_t first, size_t most, size_t *items);
size_t frontier_ready(const struct frontier *frontier, size_t first, size_t most, size_t *steps);
/* The same for the largest items of the cut, whatever order was asked for. */
size_t frontier_largest(const struct frontier *frontier, size_t most, size_t *items);
/* The same as frontier_cut, for the items of one kind. O(the items of the cut that it passes). */
size_t frontier_cut_of_kind(const struct frontier *frontier, size_t kind, size_t first, size_t most,
                            size_t *items);

enum task_state frontier_state(const struct frontier *frontier, size_t task);

/* How many of some tasks, listed in the order in which they run, come before a step. O(log n). */
size_t count_before_step(const struct schedule *schedule, const size_t *tasks, size_t count,
                         size_t step);

#endif
