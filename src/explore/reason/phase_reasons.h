/* The reasons behind the two phases. Each fills a zeroed reason from a list of what_if.h that is
 * not empty, and dwells on one of its entries. O(n), and O(1) for each entry. */
#ifndef CUTWALK_EXPLORE_REASON_PHASE_REASONS_H
#define CUTWALK_EXPLORE_REASON_PHASE_REASONS_H

#include "algo/chains/what_if.h"
#include "explore/reason/reason.h"

/* The cheapest entry; among equals the one whose last head is the task `favourite`. */
size_t last_heads_winner(const struct what_ifs *heads, size_t favourite);
/* The cheapest but for the winner, if there is another. */
size_t last_heads_runner_up(const struct what_ifs *heads, size_t winner);
/* The entry of root sizes that is optimal at that size. */
size_t root_sizes_find(const struct what_ifs *sizes, double size);

/* An item of a chain, and for how long two orders hold it. A size of 0 stands for none. */
struct held_longer {
    size_t producer;
    double size;
    double longer;
    double shorter;
};

/* The one whose cost differs most in favour of the cheaper order. */
struct held_longer held_longer_find(const struct lanes *lanes, const size_t *dearer,
                                    const size_t *cheaper);
/* Adds " (above all, the 8 from a1 is held for 3, not 1)", or the other way round. */
void held_longer_add(struct text *words, const struct graph *graph, struct held_longer held,
                     bool longer);

/* Why this last head: a row for each, and what the entry `rival` loses to `winner`. */
void reason_last_head(struct reason *reason, const struct phases *phases,
                      const struct what_ifs *heads, size_t winner, size_t rival);

/* Why two phases: the split as the root's size grows, and why the entry `focus` gives way. */
void reason_root_sizes(struct reason *reason, const struct phases *phases,
                       const struct what_ifs *sizes, size_t focus);

#endif
