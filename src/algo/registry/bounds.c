#include "algo/registry/bounds.h"

#include "algo/auto/auto.h"
#include "algo/bound/held.h"
#include "algo/bound/pairwise.h"
#include "algo/bound/profile.h"
#include "algo/bound/split.h"
#include "algo/bound/spreading.h"
#include "algo/bound/wavefront.h"
#include "algo/ilp/ilp.h"
#include "base/clock.h"

#include <math.h>
#include <string.h>

const struct bound_method *const bound_methods[] = {
    &bound_held,     &bound_split,   &bound_split_tuned, &bound_spreading, &bound_wavefront,
    &bound_pairwise, &bound_profile, &bound_auto,        &bound_ilp};
const size_t bound_method_count = COUNT_OF(bound_methods);

const struct bound_method *bound_find(const char *name)
{
    for (size_t i = 0; i < bound_method_count; i++)
        if (strcmp(bound_methods[i]->name, name) == 0)
            return bound_methods[i];
    return NULL;
}

static bool is_wanted(const struct request *request, const struct bound_method *method,
                      const struct bound_method *also)
{
    return method == also || !method->pays || method->pays(request->graph, request->model);
}

struct bounds bounds_new(void)
{
    return (struct bounds){.entries = NEW(struct bound, bound_method_count)};
}

void bounds_fill(struct bounds *bounds, const struct request *request,
                 const struct bound_method *also)
{
    const struct request timed = request_timed(request);
    size_t left = 0;
    for (size_t i = 0; i < bound_method_count; i++)
        left += is_wanted(request, bound_methods[i], also);
    for (size_t i = 0; i < bound_method_count; i++) {
        const struct bound_method *method = bound_methods[i];
        if (!is_wanted(request, method, also) || (i > 0 && timed.monitor && timed.monitor->stop))
            continue;
        const struct request share =
            request_share(&timed, timed.time_limit > 0 && --left ? 0.5 : 1);
        struct bound bound = {.method = method, .to_beat = method == also ? 0 : bounds->best};
        struct error why_not;
        const double began = clock_now();
        request_stage(request, method->name, -1);
        if (method->compute(&share, &bound, &why_not)) {
            bound.seconds = clock_now() - began;
            bounds->entries[bounds->count] = bound;
            bounds->count++;
            bounds->best = fmax(bounds->best, bound.value);
            bounds->peak = fmax(bounds->peak, bound.peak);
            request_bound(request, bounds->best);
        } else {
            text_printf(&bounds->notices, "no %s bound: %s\n", method->name, why_not.message);
        }
    }
}

struct bounds bounds_compute(const struct request *request, const struct bound_method *also)
{
    struct bounds bounds = bounds_new();
    bounds_fill(&bounds, request, also);
    return bounds;
}

void bounds_free(struct bounds *bounds)
{
    free(bounds->entries);
    text_free(&bounds->notices);
    *bounds = (struct bounds){0};
}
