/* Why an order holds as much memory as it does, and what to change, in plain words. */
#ifndef CUTWALK_EXPLORE_DIAGNOSIS_DIAGNOSE_H
#define CUTWALK_EXPLORE_DIAGNOSIS_DIAGNOSE_H

#include "base/text.h"
#include "schedule/move.h"

#include <stdatomic.h>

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
    double gain;   /* exactly what the cost falls by; above 0 */
    size_t *tasks; /* those that move, in their present order */
    size_t task_count;
    size_t anchor;     /* the task that they go next to; NONE for REMEDY_REORDER */
    bool before;       /* they go just before it, not just after */
    size_t first_step; /* the steps that change */
    size_t step_count;
    size_t *new_order;    /* of those steps */
    struct text sentence; /* "move a2 before c2: WSC -24" */
};

struct diagnosis {
    struct text verdict; /* a few whole sentences on one line */
    size_t standing_length;
    size_t held_count;
    struct held_item held[MOST_HELD_ITEMS]; /* the largest excess first */
    size_t remedy_count;
    struct remedy remedies[MOST_REMEDIES]; /* the largest gain first */
    bool complete;                         /* every move of a single task was priced */
};

struct diagnosis_request {
    const struct schedule *schedule;
    enum model model;
    const size_t *best; /* the best order known, or NULL; it may be no better */
    bool best_is_optimal;
    const atomic_bool *stop;  /* or NULL; once set, the findings so far come back */
    const double *peak_limit; /* or NULL; no remedy lifts the peak above it */
};

/* If the best order is cheaper there is always a remedy. Up to about 1,500 tasks it prices every
 * move; beyond, the short ones, and the long ones of the tasks that look most at fault.
 * O((n + m) log n) and a fixed number of steps. */
void diagnose(const struct diagnosis_request *request, struct diagnosis *diagnosis);
void diagnosis_free(struct diagnosis *diagnosis);
/* Adds the start of the verdict, which says how the order stands and nothing of moves. */
void diagnosis_standing(struct text *text, const struct diagnosis *diagnosis);

/* Changes the order that was diagnosed, or a copy of it. */
void remedy_apply(const struct remedy *remedy, size_t *order);

#endif
