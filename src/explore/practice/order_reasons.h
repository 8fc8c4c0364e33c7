/* Why one order of any small graph costs more than another. Each fills a zeroed reason. */
#ifndef CUTWALK_EXPLORE_PRACTICE_ORDER_REASONS_H
#define CUTWALK_EXPLORE_PRACTICE_ORDER_REASONS_H

#include "explore/reason/reason.h"
#include "schedule/schedule.h"

struct rivals {
    enum model model;
    struct schedule worse;
    struct schedule better;
    const char *worse_name; /* "your order" */
    const char *better_name;
};

/* The two profiles, side by side. */
void reason_two_profiles(struct reason *reason, const struct rivals *rivals);
/* The items that are held longer or shorter, whose differences add up to that of the costs. */
void reason_items_held(struct reason *reason, const struct rivals *rivals);
/* The two neighbouring runs of tasks in the worse order that gain most by changing places. False,
 * and nothing filled, if no two gain. O(n + m), for runs of at most ten tasks together. */
bool reason_best_exchange(struct reason *reason, const struct rivals *rivals);

/* The item that costs most more in the worse order, or NONE. */
size_t rivals_dearest_item(const struct rivals *rivals);
/* "the 6 from s", or with named items "the 6 of x". */
struct phrase say_item(const struct graph *graph, enum model model, size_t item);

#endif
