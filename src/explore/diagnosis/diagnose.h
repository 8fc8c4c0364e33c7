/* Why an order holds as much memory as it does, and what to change, in plain words. */
#ifndef CUTWALK_EXPLORE_DIAGNOSIS_DIAGNOSE_H
#define CUTWALK_EXPLORE_DIAGNOSIS_DIAGNOSE_H

#include "explore/diagnosis/causes.h"
#include "explore/diagnosis/peak.h"
#include "schedule/move.h"

#define MOST_HELD_ITEMS 5
#define MOST_REMEDIES 8

/* An item that stays in memory far longer than in the best order. */
struct held_item {
    size_t item;
    size_t waits_for; /* its last consumer, or NONE if it is kept */
    double time;
    double best_time;
    double excess; /* its size x the difference */
    struct text sentence;
};

enum remedy_kind {
    REMEDY_MOVE,    /* one task moves */
    REMEDY_BLOCK,   /* several tasks move together */
    REMEDY_REORDER, /* some steps take the order that the best order has */
};

/* Each gain holds for the order that was diagnosed: after applying one, diagnose again. */
struct remedy {
    enum remedy_kind kind;
    double gain;      /* exactly what the cost falls by; above 0, unless it is to lower the peak */
    double peak_gain; /* the same for the peak; then above 0 */
    size_t *tasks;    /* those that move, in their present order */
    size_t task_count;
    size_t anchor;     /* the task that they go next to; NONE for REMEDY_REORDER */
    bool before;       /* they go just before it, not just after */
    size_t first_step; /* the steps that change */
    size_t step_count;
    size_t *new_order;    /* of those steps */
    struct text change;   /* "move a2 before c2" */
    struct text sentence; /* "move a2 before c2: WSC -24" */
};

struct diagnosis {
    struct text standing; /* how the order stands against the best */
    struct text verdict;  /* the same, and what holds for all moves; on one line */
    const size_t *best;   /* the request's, or a rule's order that beats it; or NULL */
    double best_cost;
    bool lowers_peak; /* the order is over its limit, and the remedies and rules are for that */
    bool is_noise;    /* the best order is within the noise of measured times: nothing is advised */
    bool tells_peak;  /* there is a limit, or no order helps; only then is there a floor */
    struct peak_floor floor;
    struct causes causes; /* all zero unless the request has kinds */
    size_t held_count;
    struct held_item held[MOST_HELD_ITEMS]; /* the largest excess first */
    size_t remedy_count;
    struct remedy remedies[MOST_REMEDIES]; /* the largest gain first, in the peak under GOAL_PEAK or
                                              if they lower it */
    bool complete;                         /* every move of a single task was priced */
};

/* The one way to a diagnosis. It points into the request's best order and kinds.
 * If the best order is better, beyond the noise, there is always a remedy. Up to about 1,500 tasks
 * it prices every move; beyond, the short ones, and the long ones of the tasks that look most at
 * fault. O((n + m) log n) and a fixed number of steps. */
void diagnose(const struct diagnosis_request *request, struct diagnosis *diagnosis);
void diagnosis_free(struct diagnosis *diagnosis);

/* Changes the order that was diagnosed, or a copy of it. */
void remedy_apply(const struct remedy *remedy, size_t *order);

#endif
