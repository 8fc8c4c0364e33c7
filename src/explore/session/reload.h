/* From one version of a graph to the next: a file read again, or another rule for freeing. */
#ifndef CUTWALK_EXPLORE_SESSION_RELOAD_H
#define CUTWALK_EXPLORE_SESSION_RELOAD_H

#include "explore/session/session.h"

/* A session on `graph`, which it takes over, with as much of the old session's orders, position and
 * unsaved edits as still holds; tasks are matched by name. It has no undo beyond those edits. A
 * sentence on what changed begins in `of_tasks` and ends in `of_order`, which may be one text. */
struct session *session_reload(const struct session *old, struct graph *graph,
                               struct text *of_tasks, struct text *of_order);

/* Replaces the session's graph by a copy under that rule, so nothing may point to it. The order,
 * the step and the history stay; what was proven or found under the old rule is forgotten. */
void session_set_free_rule(struct session *session, enum free_rule rule);

/* If the graph lists its tasks as they ran, that order becomes the loaded one, and with `show` the
 * first order on screen. False for any other graph. */
bool session_take_recorded(struct session *session, bool show);

#endif
