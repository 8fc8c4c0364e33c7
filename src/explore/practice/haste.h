/* The second question of the exercise on the min-cut: what it costs to run a task too early. */
#ifndef CUTWALK_EXPLORE_PRACTICE_HASTE_H
#define CUTWALK_EXPLORE_PRACTICE_HASTE_H

#include "algo/chains/min_cut.h"
#include "base/text.h"

struct haste {
    size_t chain;
    size_t late_chain;
    struct block early; /* the first task of `chain` beyond the min-cut */
    struct block due;   /* the last task of `late_chain` before it */
    double cost;        /* of `early` just before `due`, over that of the reverse */
};

/* The two tasks for which that costs most. False if no task can run too early. */
bool haste_find(const struct min_cut *min_cut, struct haste *haste);
/* "a3 before b2 costs 14 more: ...", with the sum spelled out. */
void haste_explain(const struct haste *haste, const struct graph *graph, struct text *text);

#endif
