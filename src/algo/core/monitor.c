#include "algo/core/monitor.h"

#include "base/alloc.h"

#include <math.h>

void monitor_init(struct monitor *monitor)
{
    *monitor = (struct monitor){.progress = {.fraction = -1, .best_cost = INFINITY}};
    pthread_mutex_init(&monitor->lock, NULL);
}

void monitor_free(struct monitor *monitor)
{
    pthread_mutex_destroy(&monitor->lock);
    free(monitor->best_order);
    monitor->best_order = NULL;
}

struct progress monitor_read(struct monitor *monitor)
{
    pthread_mutex_lock(&monitor->lock);
    const struct progress progress = monitor->progress;
    pthread_mutex_unlock(&monitor->lock);
    return progress;
}

size_t *monitor_copy_best(struct monitor *monitor)
{
    pthread_mutex_lock(&monitor->lock);
    size_t *order =
        monitor->best_order ? COPY(size_t, monitor->best_order, monitor->task_count) : NULL;
    pthread_mutex_unlock(&monitor->lock);
    return order;
}

void monitor_stage(struct monitor *monitor, const char *stage, double fraction)
{
    pthread_mutex_lock(&monitor->lock);
    monitor->progress.stage = stage;
    monitor->progress.fraction = fraction;
    pthread_mutex_unlock(&monitor->lock);
}

void monitor_offer(struct monitor *monitor, const size_t *order, size_t task_count, double cost)
{
    pthread_mutex_lock(&monitor->lock);
    if (cost < monitor->progress.best_cost) {
        free(monitor->best_order);
        monitor->best_order = COPY(size_t, order, task_count);
        monitor->task_count = task_count;
        monitor->progress.best_cost = cost;
        monitor->progress.offers++;
    }
    pthread_mutex_unlock(&monitor->lock);
}

void monitor_bound(struct monitor *monitor, double lower_bound)
{
    pthread_mutex_lock(&monitor->lock);
    monitor->progress.lower_bound = fmax(monitor->progress.lower_bound, lower_bound);
    pthread_mutex_unlock(&monitor->lock);
}
