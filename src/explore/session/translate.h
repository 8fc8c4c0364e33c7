/* Orders from one version of a graph to another. Tasks are matched by name. */
#ifndef CUTWALK_EXPLORE_SESSION_TRANSLATE_H
#define CUTWALK_EXPLORE_SESSION_TRANSLATE_H

#include "schedule/repair.h"

/* A new array: for each task of `old`, the task of `graph` with the same name, or NONE. */
size_t *match_tasks(const struct graph *old, const struct graph *graph);
/* The valid order of `graph` that is nearest to an order of `old`. */
struct repair order_translate(const struct graph *old, const size_t *order,
                              const struct graph *graph);

#endif
