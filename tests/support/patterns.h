/* A regular pattern as an algorithm must take it: with nothing to go by but its structure. */
#ifndef CUTWALK_TESTS_PATTERNS_H
#define CUTWALK_TESTS_PATTERNS_H

#include "schedule/schedule.h"

/* The pattern of that name from graph/generate.h, with its tasks and edges shuffled by the seed and
 * its names gone. `by_hand` gets the totals of the programmer's order under WSC. */
struct graph *shuffled_pattern(const char *name, size_t tasks, size_t width, uint64_t seed,
                               struct totals *by_hand);

#endif
