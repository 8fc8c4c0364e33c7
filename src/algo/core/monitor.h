/* The link between work in progress and whoever watches it from another thread. */
#ifndef CUTWALK_ALGO_CORE_MONITOR_H
#define CUTWALK_ALGO_CORE_MONITOR_H

#include <pthread.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>

struct progress {
    const char *stage; /* a string constant such as "annealing"; NULL before the first report */
    double fraction;   /* of that stage, from 0 to 1; negative if unknown */
    double best_cost;  /* infinite until an order is offered */
    double lower_bound;
    size_t offers; /* how many times the best order has changed */
};

struct monitor {
    atomic_bool stop; /* set it, from any thread or a signal handler, to ask for the best so far */
    pthread_mutex_t lock;
    struct progress progress;
    size_t *best_order;
    size_t task_count;
};

void monitor_init(struct monitor *monitor);
void monitor_free(struct monitor *monitor);

/* For the watcher. */
struct progress monitor_read(struct monitor *monitor);
/* A copy of the best order offered so far, or NULL. */
size_t *monitor_copy_best(struct monitor *monitor);

/* For the worker. An offer or a bound that is no better than the last is ignored. */
void monitor_stage(struct monitor *monitor, const char *stage, double fraction);
void monitor_offer(struct monitor *monitor, const size_t *order, size_t task_count, double cost);
void monitor_bound(struct monitor *monitor, double lower_bound);

#endif
