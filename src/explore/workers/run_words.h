/* The sentences of the walk on several workers. */
#ifndef CUTWALK_EXPLORE_WORKERS_RUN_WORDS_H
#define CUTWALK_EXPLORE_WORKERS_RUN_WORDS_H

#include "explore/session/session.h"

/* What starts where, what that does to memory, and what the idle workers wait for. */
void narrate_start(struct text *text, const struct session *session);
void narrate_worker(struct text *text, const struct session *session, size_t worker);
/* The same in a few words: "runs a2", "waits for b1", "waits for memory". */
struct phrase say_activity(const struct session *session, size_t worker);
/* How many workers run a task at the step's instant, or take one then. */
size_t workers_busy(const struct session *session);

/* For the header: how the run on screen stands against the best known, after a colon. */
void narrate_run_standing(struct text *text, const struct session *session);

/* "the same time", "12% more time" or "2.4 times as long". */
struct phrase say_time_price(double makespan, double reference);

#endif
