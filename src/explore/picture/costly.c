#include "explore/picture/costly.h"

#include <math.h>

/* A wait stands out if it costs this share of the costliest and so many times the mean, and only
 * so many others cost as much. */
#define SHARE_OF_COSTLIEST 0.5
#define TIMES_THE_MEAN 2
#define MOST_PEERS 2
/* Most items are ruled out by their lifetimes, widened to multiples of so many steps. */
#define COARSE_STEPS 250

static double wait_cost(const struct session *session, size_t item)
{
    const struct items *items = &session->graph->items[session->model];
    if (items->producer[item] == NONE && item_is_kept(items, item))
        return 0;
    return schedule_item_cost(&session->schedule, session->model, item);
}

/* No less than an item's cost, from the starts of few steps, which stay in the processor's cache.
 */
static double cost_at_most(const struct session *session, size_t item)
{
    const struct schedule *schedule = &session->schedule;
    const struct life_span span = schedule_lifetime(schedule, session->model, item);
    const size_t first = span.first / COARSE_STEPS * COARSE_STEPS;
    const size_t end =
        min_size((span.end / COARSE_STEPS + 1) * COARSE_STEPS, session->graph->task_count);
    return session->graph->items[session->model].size[item] *
           (schedule->start[end] - schedule->start[first]);
}

void costly_update(struct costly *costly, const struct session *session)
{
    if (costly->revision == session->revision)
        return;
    *costly = (struct costly){.revision = session->revision};
    const size_t count = session->graph->items[session->model].count;
    for (size_t item = 0; item < count; item++) {
        if (cost_at_most(session, item) < costly->costs[MOST_COSTLY - 1])
            continue;
        const double cost = wait_cost(session, item);
        if (cost <= costly->costs[MOST_COSTLY - 1])
            continue;
        costly->count = min_size(costly->count + 1, MOST_COSTLY);
        size_t at = costly->count - 1;
        for (; at > 0 && costly->costs[at - 1] < cost; at--) {
            costly->costs[at] = costly->costs[at - 1];
            costly->items[at] = costly->items[at - 1];
        }
        costly->costs[at] = cost;
        costly->items[at] = item;
    }
    const double mean = session_cost(session) / (double)max_size(count, 1);
    costly->notable = fmax(fmax(SHARE_OF_COSTLIEST * costly->costs[0], TIMES_THE_MEAN * mean),
                           nextafter(costly->costs[MOST_PEERS + 1], INFINITY));
}

bool costly_stands_out(const struct costly *costly, const struct session *session, size_t item)
{
    return wait_cost(session, item) >= costly->notable;
}
