#include "algo/bounds.h"

#include "algo/bound_held.h"
#include "algo/bound_pairwise.h"
#include "base/clock.h"

#include <math.h>
#include <string.h>

const struct bound_method *const bound_methods[] = {&bound_held, &bound_pairwise};
const size_t bound_method_count = COUNT_OF(bound_methods);

const struct bound_method *bound_find(const char *name)
{
    for (size_t i = 0; i < bound_method_count; i++)
        if (strcmp(bound_methods[i]->name, name) == 0)
            return bound_methods[i];
    return NULL;
}

double bound_steps(const struct request *request, double steps)
{
    const double per_second = 3e8;
    return request->deadline > 0 ? per_second * fmax(0, request->deadline - clock_now())
                                 : request->effort * steps;
}

struct bounds bounds_compute(const struct request *request, const struct bound_method *also)
{
    struct bounds bounds = {.entries = NEW(struct bound, bound_method_count)};
    for (size_t i = 0; i < bound_method_count; i++) {
        const struct bound_method *method = bound_methods[i];
        if (method != also && method->pays && !method->pays(request->graph, request->model))
            continue;
        struct bound bound = {.method = method};
        struct error why_not;
        const double began = clock_now();
        if (method->compute(request, &bound, &why_not)) {
            bound.seconds = clock_now() - began;
            bounds.entries[bounds.count++] = bound;
            bounds.best = fmax(bounds.best, bound.value);
        } else {
            text_printf(&bounds.notices, "no %s bound: %s\n", method->name, why_not.message);
        }
    }
    return bounds;
}

void bounds_free(struct bounds *bounds)
{
    free(bounds->entries);
    text_free(&bounds->notices);
    *bounds = (struct bounds){0};
}
