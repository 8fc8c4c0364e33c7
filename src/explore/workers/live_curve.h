/* A curve of makespan against cap, worked out off the key loop. */
#ifndef CUTWALK_EXPLORE_WORKERS_LIVE_CURVE_H
#define CUTWALK_EXPLORE_WORKERS_LIVE_CURVE_H

#include "explore/session/session.h"
#include "explore/session/worker.h"
#include "solve/cap_curve.h"

/* A zeroed struct is idle. It must not move once started. */
struct live_curve {
    struct worker worker;
    struct request request;
    enum cap_policy policy;
    struct cap_curve curve; /* not to be read while the worker is busy */
};

void live_curve_start(struct live_curve *live, const struct session *session,
                      const struct request *settings, enum cap_policy policy);
/* Waits at most `seconds`. True while there is more to come. */
bool live_curve_poll(struct live_curve *live, double seconds);
void live_curve_free(struct live_curve *live);

/* Puts a point's run on screen with its cap as the aim's, as a change that can be undone. */
void live_curve_show(const struct live_curve *live, size_t point, struct session *session);

#endif
