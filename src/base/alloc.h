/* Allocation. Ordinary requests never return NULL: running out of memory goes to one handler,
 * which the front end sets, and which saves what it must, says so and ends the program. Code
 * that can report the failure, as for what a child process sends, uses try_alloc instead. */
#ifndef CUTWALK_BASE_ALLOC_H
#define CUTWALK_BASE_ALLOC_H

#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>

/* An index that points at nothing: no task, no item, no step. */
#define NONE SIZE_MAX

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* A zeroed array; release it with free. */
#define NEW(type, count) ((type *)alloc_zeroed((count), sizeof(type)))
#define COPY(type, source, count) ((type *)alloc_copy((source), (count), sizeof(type)))
/* Makes room for `needed` elements in a growing array. New room is not zeroed. */
#define RESERVE(array, capacity, needed)                                                           \
    ((array) = alloc_reserve((array), &(capacity), (needed), sizeof *(array)))
/* Adds a value to the end of a growing array. */
#define APPEND(array, capacity, count, ...)                                                        \
    (RESERVE(array, capacity, (count) + 1), (array)[(count)++] = (__VA_ARGS__))

/* A loop that reads scattered places prefetches the one that it will need so many turns later. */
#define LOOK_AHEAD ((size_t)24)

#define OUT_OF_MEMORY "out of memory: free some, raise `ulimit -v`, or use a smaller graph"
#define NEVER_NULL __attribute__((returns_nonnull))

/* The handler must not return. Without one, running out of memory aborts. */
void alloc_on_failure(void (*handler)(void));
_Noreturn void alloc_fail(void);

/* Asks the allocator to keep freed arrays for use again, where it can be asked. A key that goes
 * over 100,000 tasks otherwise spends a third of its time on getting their pages back. */
void alloc_keep_pages(void);

NEVER_NULL void *alloc_zeroed(size_t count, size_t size);
NEVER_NULL void *alloc_copy(const void *source, size_t count, size_t size);
NEVER_NULL void *alloc_grow(void *array, size_t *capacity, size_t needed, size_t size);
NEVER_NULL char *alloc_string(const char *source);
/* An array of `count` indices that all hold `value`. */
NEVER_NULL size_t *alloc_indices(size_t count, size_t value);

/* Zeroed memory, or NULL if there is not enough. */
void *try_alloc(size_t count, size_t size);

static inline void *alloc_reserve(void *array, size_t *capacity, size_t needed, size_t size)
{
    return array && needed <= *capacity ? array : alloc_grow(array, capacity, needed, size);
}

static inline size_t min_size(size_t a, size_t b)
{
    return a < b ? a : b;
}

static inline size_t max_size(size_t a, size_t b)
{
    return a > b ? a : b;
}

#endif
