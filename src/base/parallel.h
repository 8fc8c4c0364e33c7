/* Independent pieces of work on several cores. */
#ifndef CUTWALK_BASE_PARALLEL_H
#define CUTWALK_BASE_PARALLEL_H

#include <pthread.h>
#include <stdbool.h>
#include <stddef.h>

/* Calls work(context, i) for each i below `count`, on at most `threads` threads (0: one per core),
 * the caller's among them, and returns when all calls have. */
void parallel_for(size_t count, size_t threads, void (*work)(void *context, size_t index),
                  void *context);

/* Starts a thread that leaves the process's signals to the main thread. */
bool parallel_start(pthread_t *thread, void *(*run)(void *context), void *context);

/* Whether this process has ever started one. */
bool parallel_has_started(void);

#endif
