#include "base/parallel.h"

#include "base/alloc.h"

#include <signal.h>
#include <stdatomic.h>
#include <unistd.h>

struct pool {
    void (*work)(void *context, size_t index);
    void *context;
    size_t count;
    atomic_size_t next;
};

static atomic_bool has_started;

bool parallel_has_started(void)
{
    return has_started;
}

static size_t parallel_cores(void)
{
    const long cores = sysconf(_SC_NPROCESSORS_ONLN);
    return cores > 1 ? (size_t)cores : 1;
}

bool parallel_start(pthread_t *thread, void *(*run)(void *context), void *context)
{
    static const int faults[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGABRT};
    sigset_t blocked;
    sigset_t before;
    sigfillset(&blocked);
    for (size_t i = 0; i < COUNT_OF(faults); i++)
        sigdelset(&blocked, faults[i]);
    pthread_sigmask(SIG_BLOCK, &blocked, &before);
    has_started = true;
    const bool started = pthread_create(thread, NULL, run, context) == 0;
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return started;
}

static void *drain(void *context)
{
    struct pool *pool = context;
    for (size_t i = pool->next++; i < pool->count; i = pool->next++)
        pool->work(pool->context, i);
    return NULL;
}

void parallel_for(size_t count, size_t threads, void (*work)(void *context, size_t index),
                  void *context)
{
    struct pool pool = {.work = work, .context = context, .count = count};
    const size_t wanted = min_size(count, threads ? threads : parallel_cores());
    pthread_t *helpers = NEW(pthread_t, wanted);
    size_t started = 0;
    while (started + 1 < wanted && parallel_start(&helpers[started], drain, &pool))
        started++;
    drain(&pool);
    for (size_t i = 0; i < started; i++)
        pthread_join(helpers[i], NULL);
    free(helpers);
}
