/* An order and all that follows from it: the one evaluator. An order is an array of task_count
 * task numbers that keeps every dependency. Steps count from 0 here, and from 1 for people.
 *
 * On several workers the order is by start, and a step lasts from one start to the next. Memory
 * rises only at a start, so each step is at its highest as it begins. */
#ifndef CUTWALK_SCHEDULE_SCHEDULE_H
#define CUTWALK_SCHEDULE_SCHEDULE_H

#include "base/exact_sum.h"
#include "schedule/placing.h"

struct totals {
    double cost; /* WSC or WLA: the sum of memory x time */
    double average;
    double peak;
    double makespan;
    size_t peak_step;            /* the first step at the peak */
    struct exact_sum whole_cost; /* the cost before rounding if the weights are whole, else 0 */
};

/* Whether a costs less than b: exactly if the weights are whole, however large they are, and
 * otherwise by more than rounding explains. */
bool totals_cheaper(struct totals a, struct totals b);

/* What one model makes of an order. */
struct profile {
    double *memory;      /* of a step, while its task runs */
    double *held;        /* of a step, once it has ended; the array `memory` where both agree */
    double *cost_so_far; /* of a step, that step included */
    size_t *freed_at;    /* of an item: the step of its last consumer, or NONE if it is kept */
    double *span_peak;   /* of each span of 32 steps */
    double *after_end;   /* of each of schedule->by_end; NULL without a placing */
    struct totals totals;
};

struct schedule {
    const struct graph *graph; /* not owned */
    size_t *order;             /* step -> task */
    size_t *step_of;           /* task -> step */
    double *start;             /* of a step; start[task_count] is the makespan */
    double *start_rest;        /* what rounding took from `start` */
    struct profile profile[MODEL_COUNT];

    struct placing placing; /* owned; the arrays below are NULL without one */
    size_t *by_end;         /* the steps, in the order in which their tasks end */
    size_t *over_at;        /* of a step: the first that starts once its task has ended */
    double *scratch;        /* of a step: that of all tasks that run as it starts */
};

/* Copies a valid order and evaluates it in both models. O(n + m). */
void schedule_init(struct schedule *schedule, const struct graph *graph, const size_t *order);
/* The same for a run, whose placing it copies. */
void schedule_init_run(struct schedule *schedule, const struct graph *graph, const size_t *order,
                       const struct placing *placing);
/* Evaluates again after a change to schedule->order or to its placing. */
void schedule_evaluate(struct schedule *schedule);
void schedule_free(struct schedule *schedule);

/* The time of the steps from `first` up to `end`. Unlike a difference of two starts, it is right
 * for short tasks that follow a very long one. */
double schedule_time_between(const struct schedule *schedule, size_t first, size_t end);

/* 1 without a placing. */
static inline size_t schedule_workers(const struct schedule *schedule)
{
    return max_size(schedule->placing.workers, 1);
}

static inline double schedule_makespan(const struct schedule *schedule)
{
    return schedule->start[schedule->graph->task_count];
}

static inline double schedule_cost(const struct schedule *schedule, enum model model)
{
    return schedule->profile[model].totals.cost;
}

static inline double schedule_scratch(const struct schedule *schedule, size_t step)
{
    return schedule->scratch ? schedule->scratch[step]
                             : schedule->graph->scratch[schedule->order[step]];
}

/* The first step that starts once a step's task has ended. */
static inline size_t schedule_over_at(const struct schedule *schedule, size_t step)
{
    return schedule->over_at ? schedule->over_at[step] : step + 1;
}

/* An item is in memory during the steps from `first` up to `end`. They are equal for an input that
 * the first step frees as it starts. */
struct life_span {
    size_t first;
    size_t end;
};

struct life_span schedule_lifetime(const struct schedule *schedule, enum model model, size_t item);
/* Whether an item is in the cut of a step. */
bool schedule_holds(const struct schedule *schedule, enum model model, size_t item, size_t step);
/* When it goes. On several workers that may be before the step at the end of its span. */
double schedule_item_end(const struct schedule *schedule, enum model model, size_t item);
/* How long an item is in memory, and that time x its size: its share of the cost. The rest
 * of the cost is scratch x time, which is the same in every order. */
double schedule_item_time(const struct schedule *schedule, enum model model, size_t item);
double schedule_item_cost(const struct schedule *schedule, enum model model, size_t item);
/* How much more is held after a step than before it. */
double schedule_rise(const struct schedule *schedule, enum model model, size_t step);

/* The largest memory of the steps from `first` up to `end`; 0 if there are none. */
double schedule_peak_between(const struct schedule *schedule, enum model model, size_t first,
                             size_t end);

/* A new array with the step of each task. */
size_t *order_steps(const size_t *order, size_t count);
/* The totals of a valid order in one model, without keeping the profile. O(n + m). */
struct totals order_totals(const struct graph *graph, enum model model, const size_t *order);
/* Whether task_count entries name each task once and keep every dependency. */
bool order_is_valid(const struct graph *graph, const size_t *order);

#endif
