/* What a piece of work may spend: a count of steps, which is the same on every machine, and the
 * time up to a deadline. A step is about one task, edge or number looked at. A budget cannot be
 * overdrawn: what is left is never below 0, and a part of it never has more, nor lasts longer. */
#ifndef CUTWALK_ALGO_CORE_BUDGET_H
#define CUTWALK_ALGO_CORE_BUDGET_H

#include <stdatomic.h>
#include <stdbool.h>

/* Most come from request_budget. One thread spends a budget: give each other thread a part, and
 * afterwards spend what the parts have spent. */
struct budget {
    double allowed; /* steps; infinite if only the clock counts */
    double spent;
    double began;            /* on budget_clock(); only with a deadline */
    double deadline;         /* the same; 0: none */
    const atomic_bool *stop; /* ends it early; or NULL */
};

/* So many steps, with no deadline and no stop. */
struct budget budget_of_steps(double steps);
/* A share, from 0 to 1, of the steps and of the time that are left. */
struct budget budget_share(const struct budget *budget, double share);
/* At most so many of the steps that are left, with the same deadline. */
struct budget budget_at_most(const struct budget *budget, double steps);

void budget_spend(struct budget *budget, double steps);
/* Whether steps and time are left, and nobody has asked to stop. Ask every few milliseconds. */
bool budget_lasts(const struct budget *budget);
/* The same, whatever the steps. */
bool budget_has_time(const struct budget *budget);
/* The steps left, to plan by. Before a deadline they are about as many as fit in the time. */
double budget_left(const struct budget *budget);
/* From 0 to 1, by the steps, or by the clock if that is further along. */
double budget_progress(const struct budget *budget);

/* The seconds that deadlines go by: clock_now, unless a test has set a clock of its own. */
double budget_clock(void);
void budget_set_clock(double (*now)(void));

#endif
