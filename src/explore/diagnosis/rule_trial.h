/* Tries rules on one order, hundreds of times a second on a graph of 100,000 tasks. It works on a
 * compact copy in which tasks go by their steps, and its costs are good for choosing only: the
 * evaluator prices the rule that is chosen. */
#ifndef CUTWALK_EXPLORE_DIAGNOSIS_RULE_TRIAL_H
#define CUTWALK_EXPLORE_DIAGNOSIS_RULE_TRIAL_H

#include "graph/kinds.h"
#include "schedule/schedule.h"

/* The tasks of a rule's kinds leave the order, and the others keep theirs. Early, each goes right
 * after the last task that it depends on; late, right before the first that depends on it. Of those
 * that go to one place, each is followed by what it makes ready before the next has its turn. */
enum rule_time {
    RULE_EARLY,
    RULE_LATE,
    RULE_TIME_COUNT,
};

struct rule_trial;

/* `best` may be NULL. The trial keeps a pointer to the schedule. O(n + m). */
struct rule_trial *rule_trial_new(const struct schedule *schedule, enum model model,
                                  const struct kinds *kinds, const struct schedule *best);
void rule_trial_free(struct rule_trial *trial);

/* Returns the cost of the items under the rule for the kinds that are `chosen`. Adds to `blame`,
 * for each other kind, how much more than in the best order the items cost that it holds up: early
 * by coming late, and late by coming early. O(n + m). */
double rule_trial_run(struct rule_trial *trial, const bool *chosen, enum rule_time when,
                      double *blame);
/* The peak of the last run, scratch included. Adds to `blame` the sizes of the items that each
 * other kind holds up there. O(n + m). */
double rule_trial_peak(struct rule_trial *trial, enum rule_time when, double *blame);
/* A new array with the order of the last run. */
size_t *rule_trial_order(const struct rule_trial *trial);
/* The tasks, edges and readings that a run looks at. */
size_t rule_trial_work(const struct rule_trial *trial);

#endif
