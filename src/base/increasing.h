#ifndef CUTWALK_BASE_INCREASING_H
#define CUTWALK_BASE_INCREASING_H

#include <stdbool.h>
#include <stddef.h>

/* Sets kept[i] for the members of a longest strictly increasing subsequence of at least one value,
 * and returns its length. The rest are the fewest that must move to sort them. O(n log n). */
size_t mark_longest_increasing(const size_t *values, size_t count, bool *kept);

/* A new array of those fewest, for tasks that are to be sorted by `step_of`. */
size_t *tasks_to_move(const size_t *tasks, size_t count, const size_t *step_of, size_t *moved);

#endif
