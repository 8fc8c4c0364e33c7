/* The search for the one rule that leaves an order the least cost or peak. */
#ifndef CUTWALK_EXPLORE_DIAGNOSIS_RULE_SEARCH_H
#define CUTWALK_EXPLORE_DIAGNOSIS_RULE_SEARCH_H

#include "algo/core/algorithm.h"
#include "explore/diagnosis/rule_trial.h"

#define MOST_RULE_KINDS 256

struct rule_choice {
    enum rule_time when;
    size_t kind_count; /* 0: no rule */
    size_t kinds[MOST_RULE_KINDS];
};

struct rule_question {
    const struct schedule *schedule;
    enum model model;
    enum goal goal; /* what the rule is to lower */
    const struct kinds *kinds;
    const struct schedule *best; /* or NULL; it guides the search */
    double peak_limit;           /* no rule lifts the peak above it */
    size_t work;                 /* about how many tasks and edges it may look at */
    const atomic_bool *stop;     /* or NULL */
};

/* Kinds often gain nothing until several move together. So from each kind that holds items up, the
 * search adds the kind that then holds them up, and so on, whether or not that gains yet. It then
 * tries the best sets with one kind more or less, and drops the kinds that hardly matter.
 * Returns the order under the rule, or NULL if none was found that gains. */
size_t *rule_search(const struct rule_question *question, struct rule_choice *choice);

#endif
