/* Long work, off the key loop. A zeroed worker is idle. It must not move while it is busy. */
#ifndef CUTWALK_EXPLORE_SESSION_WORKER_H
#define CUTWALK_EXPLORE_SESSION_WORKER_H

#include "algo/core/monitor.h"

struct worker {
    bool busy; /* from worker_start until worker_collect has returned true */
    bool threaded;
    atomic_bool done;
    pthread_t thread;
    struct monitor monitor;
    void (*work)(void *context, struct monitor *monitor);
    void *context;
};

/* Runs `work` on a thread of its own, or here and now if no thread can be had. */
void worker_start(struct worker *worker, void (*work)(void *context, struct monitor *monitor),
                  void *context);
/* Waits at most `seconds`. True, once, when the work has ended and its context is free to use. */
bool worker_collect(struct worker *worker, double seconds);
/* Asks the work to stop, and collects it. Does nothing to an idle worker. */
void worker_stop(struct worker *worker);

#endif
