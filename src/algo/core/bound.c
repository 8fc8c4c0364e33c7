#include "algo/core/bound.h"

#include "base/clock.h"

#include <math.h>

double bound_steps(const struct request *request, double steps)
{
    const double per_second = 3e8;
    return request->deadline > 0 ? per_second * fmax(0, request->deadline - clock_now())
                                 : request->effort * steps;
}
