/* From one version of a graph to the next. */
#ifndef CUTWALK_EXPLORE_SESSION_RELOAD_H
#define CUTWALK_EXPLORE_SESSION_RELOAD_H

#include "explore/session/session.h"

/* A session on `graph`, which it takes over, with as much of the old session's orders, position and
 * unsaved edits as still holds; tasks are matched by name. It has no undo beyond those edits. Adds
 * a sentence on what changed to `news`. */
struct session *session_reload(const struct session *old, struct graph *graph, struct text *news);

#endif
