#include "explore/session/worker.h"

#include "base/clock.h"
#include "base/parallel.h"

static void *run(void *context)
{
    struct worker *worker = context;
    worker->work(worker->context, &worker->monitor);
    worker->done = true;
    return NULL;
}

void worker_start(struct worker *worker, void (*work)(void *context, struct monitor *monitor),
                  void *context)
{
    *worker = (struct worker){.busy = true, .work = work, .context = context};
    monitor_init(&worker->monitor);
    worker->threaded = parallel_start(&worker->thread, run, worker);
    if (!worker->threaded)
        run(worker);
}

static void join(struct worker *worker)
{
    if (worker->threaded)
        pthread_join(worker->thread, NULL);
    monitor_free(&worker->monitor);
    worker->busy = false;
}

bool worker_collect(struct worker *worker, double seconds)
{
    if (!worker->busy)
        return false;
    const double deadline = clock_now() + seconds;
    while (!worker->done && clock_now() < deadline)
        nanosleep(&(struct timespec){.tv_nsec = 200000}, NULL);
    if (!worker->done)
        return false;
    join(worker);
    return true;
}

void worker_stop(struct worker *worker)
{
    if (worker->busy) {
        worker->monitor.stop = true;
        join(worker);
    }
}
