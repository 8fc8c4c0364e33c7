#include "base/alloc.h"

#include <string.h>

#ifdef __GLIBC__
#include <malloc.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>
#endif

static void (*failure_handler)(void);

void alloc_on_failure(void (*handler)(void))
{
    failure_handler = handler;
}

void alloc_fail(void)
{
    if (failure_handler)
        failure_handler();
    abort();
}

void *try_alloc(size_t count, size_t size)
{
    return calloc(max_size(count, 1), max_size(size, 1));
}

void *alloc_zeroed(size_t count, size_t size)
{
    void *memory = try_alloc(count, size);
    if (!memory)
        alloc_fail();
    return memory;
}

void *alloc_copy(const void *source, size_t count, size_t size)
{
    void *memory = alloc_zeroed(count, size);
    if (count > 0)
        memcpy(memory, source, count * size);
    return memory;
}

void *alloc_grow(void *array, size_t *capacity, size_t needed, size_t size)
{
    const size_t grown = max_size(max_size(needed, 8), *capacity + *capacity / 2);
    void *memory = grown <= SIZE_MAX / size ? realloc(array, grown * size) : NULL;
    if (!memory)
        alloc_fail();
    *capacity = grown;
    return memory;
}

char *alloc_string(const char *source)
{
    return COPY(char, source, strlen(source) + 1);
}

size_t *alloc_indices(size_t count, size_t value)
{
    size_t *indices = NEW(size_t, count);
    for (size_t i = 0; i < count; i++)
        indices[i] = value;
    return indices;
}

void alloc_expect(size_t bytes)
{
#if defined __GLIBC__ && defined MADV_HUGEPAGE
    const size_t huge_page = (size_t)2 << 20;
    const size_t most = (size_t)1 << 30;
    const int usual_pad = 128 << 10;
    struct rlimit space;
    if (bytes < 8 * huge_page || getrlimit(RLIMIT_AS, &space) != 0 ||
        space.rlim_cur != RLIM_INFINITY)
        return;
    /* Grows the heap by that much at once, keeps it so, and has large arrays come from it too. */
    const int pad = (int)min_size(bytes, most);
    mallopt(M_MMAP_THRESHOLD, (int)(8 * huge_page));
    mallopt(M_TRIM_THRESHOLD, pad + pad / 2);
    mallopt(M_TOP_PAD, pad);
    char *before = sbrk(0);
    void *volatile nudge = malloc(huge_page);
    char *first = before + (huge_page - (uintptr_t)before % huge_page);
    char *end = sbrk(0);
    mallopt(M_TOP_PAD, usual_pad);
    free(nudge);
    if (end > first)
        madvise(first, (size_t)(end - first), MADV_HUGEPAGE);
#else
    (void)bytes;
#endif
}
