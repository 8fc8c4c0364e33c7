/* Why the algorithm behind the order on screen takes one ready task and not another. */
#ifndef CUTWALK_EXPLORE_WALK_CHOICE_H
#define CUTWALK_EXPLORE_WALK_CHOICE_H

#include "algo/core/blocks.h"
#include "base/phrase.h"
#include "explore/session/session.h"

/* What it chooses by. From CHOSEN_BY_RISE on, that is a figure of each ready task. */
enum chosen_by {
    CHOSEN_BY_NOBODY, /* the order is no algorithm's, or no longer */
    CHOSEN_BY_SEARCH,
    CHOSEN_BY_FILE,
    CHOSEN_BY_DEPTH,
    CHOSEN_BY_RISE,
    CHOSEN_BY_TIME,
    CHOSEN_BY_RATIO,
    CHOSEN_BY_BLOCK, /* the rise/time of a task's block */
};

enum chosen_by chosen_by(const struct session *session);
/* Whether it takes single tasks by a figure. */
bool choice_is_greedy(const struct session *session);

/* What is weighed of the task at step `from`, if it is ready once `started` tasks have: the task
 * with the rise that it would have then, or the rest of its block. */
struct block choice_weighed(const struct session *session, size_t started, size_t from);
/* The same for the next task, whose block takes in those of other branches where that is why it
 * comes first. */
struct block choice_weighed_next(const struct session *session);
/* "rise", "time" or "ratio", and that figure of what was weighed. */
const char *choice_heading(enum chosen_by by);
struct number_text choice_figure(const struct graph *graph, enum chosen_by by,
                                 const struct block *weighed);

/* Each adds a space and a sentence, or nothing: why the current task was taken, and why the next
 * one is. They look at a fixed number of steps, however long the order. */
void narrate_last_choice(struct text *text, const struct session *session);
void narrate_next_choice(struct text *text, const struct session *session);

#endif
