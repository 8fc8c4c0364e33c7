#include "explore/workers/live_curve.h"

#include "algo/auto/auto.h"

static void work(void *context, struct monitor *monitor)
{
    struct live_curve *live = context;
    struct request request = live->request;
    request.monitor = monitor;
    live->curve = cap_curve_of(&request, live->policy);
}

void live_curve_start(struct live_curve *live, const struct session *session,
                      const struct request *settings, enum cap_policy policy)
{
    live->request = session_request(session, settings);
    live->policy = policy;
    worker_start(&live->worker, work, live);
}

bool live_curve_poll(struct live_curve *live, double seconds)
{
    worker_collect(&live->worker, seconds);
    return live->worker.busy;
}

void live_curve_free(struct live_curve *live)
{
    worker_stop(&live->worker);
    cap_curve_free(&live->curve);
}

void live_curve_show(const struct live_curve *live, size_t point, struct session *session)
{
    struct aim aim = session->aim;
    aim.max_peak = live->curve.points[point].cap;
    session_show_for(session, aim, &live->curve.points[point].run, &algorithm_auto, true);
}
