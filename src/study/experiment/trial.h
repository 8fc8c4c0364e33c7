/* Every method of an experiment on one graph, or on one draw of jobs. */
#ifndef CUTWALK_STUDY_EXPERIMENT_TRIAL_H
#define CUTWALK_STUDY_EXPERIMENT_TRIAL_H

#include "study/experiment/plan.h"

struct outcome {
    bool present;
    bool proven[GOAL_COUNT]; /* no order does better on that goal */
    double cost;
    double average;
    double peak; /* not a number for a bound */
};

struct trial {
    const struct experiment *experiment;
    size_t group;
    size_t sample;
    struct outcome *outcomes; /* of each method; NULL until the trial has finished */
};

/* The outcomes, or NULL if the monitor's stop cut the trial short. A method that fails is absent,
 * and `failure` says why. The jobs study needs its graphs in plan->files, ordered. */
struct outcome *trial_run(const struct study_plan *plan, const struct trial *trial,
                          struct monitor *monitor, struct error *failure);

/* How far a method lies above the reference of a goal, as a fraction of it. Not a number if either
 * has no such figure. */
double trial_excess(const struct trial *trial, size_t method, enum goal goal);

#endif
