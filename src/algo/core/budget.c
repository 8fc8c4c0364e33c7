#include "algo/core/budget.h"

#include "base/clock.h"

#include <math.h>

#define STEPS_PER_SECOND 3e8 /* about what one core takes, in any of the searches */

static double (*read_clock)(void) = clock_now;

double budget_clock(void)
{
    return read_clock();
}

void budget_set_clock(double (*now)(void))
{
    read_clock = now;
}

struct budget budget_of_steps(double steps)
{
    return (struct budget){.allowed = fmax(0, steps)};
}

struct budget budget_at_most(const struct budget *budget, double steps)
{
    struct budget part = budget_of_steps(fmin(steps, budget->allowed - budget->spent));
    part.began = budget->deadline > 0 ? budget_clock() : 0;
    part.deadline = budget->deadline;
    part.stop = budget->stop;
    return part;
}

struct budget budget_share(const struct budget *budget, double share)
{
    struct budget part = budget_at_most(budget, INFINITY);
    part.allowed = share > 0 ? share * part.allowed : 0;
    part.deadline = fmin(part.deadline, part.began + share * (part.deadline - part.began));
    return part;
}

void budget_spend(struct budget *budget, double steps)
{
    budget->spent += steps;
}

bool budget_has_time(const struct budget *budget)
{
    return !(budget->stop && *budget->stop) &&
           (budget->deadline == 0 || budget_clock() < budget->deadline);
}

bool budget_lasts(const struct budget *budget)
{
    return budget->spent < budget->allowed && budget_has_time(budget);
}

double budget_left(const struct budget *budget)
{
    double left = budget->allowed - budget->spent;
    if (budget->deadline > 0)
        left = fmin(left, STEPS_PER_SECOND * (budget->deadline - budget_clock()));
    return budget->stop && *budget->stop ? 0 : fmax(0, left);
}

double budget_progress(const struct budget *budget)
{
    if (!budget_lasts(budget))
        return 1;
    double progress = budget->spent / budget->allowed;
    if (budget->deadline > 0)
        progress =
            fmax(progress, (budget_clock() - budget->began) / (budget->deadline - budget->began));
    return fmin(progress, 1);
}
