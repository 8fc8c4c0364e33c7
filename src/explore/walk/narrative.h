/* An order in words. */
#ifndef CUTWALK_EXPLORE_WALK_NARRATIVE_H
#define CUTWALK_EXPLORE_WALK_NARRATIVE_H

#include "explore/session/session.h"

/* The place that algo/chains/split_point.h finds in the order on screen. Only the paper's
 * model has one. */
struct split_point {
    size_t step;       /* the last step before it; NONE if the order has no such place */
    const char *label; /* "phase 2" or "min-cut" */
};

/* O(n + m). */
struct split_point split_point_of(const struct session *session);

/* What the current step did, and why the algorithm takes the next task. Where that needs more than
 * `room` columns, the first is told more briefly. */
void narrate_step_within(struct text *text, const struct session *session,
                         struct split_point split_point, size_t room);
/* Who made an item of the cut, whom it waits for, and what that one waits for in turn. */
void narrate_item(struct text *text, const struct session *session, size_t item);
/* Where the order came from and how good it is: "cuts: optimal", "edited: 4% above optimal". */
void narrate_standing(struct text *text, const struct session *session);
/* "3-chain", "in-tree". */
void narrate_shape(struct text *text, const struct graph *graph);

#endif
