#include "base/alloc.h"

#include <string.h>
#ifdef HAVE_MALLOPT
#include <malloc.h>
#endif

static void (*failure_handler)(void);

void alloc_on_failure(void (*handler)(void))
{
    failure_handler = handler;
}

void alloc_keep_pages(void)
{
#if defined HAVE_MALLOPT && defined M_MMAP_THRESHOLD
    mallopt(M_MMAP_THRESHOLD, 4 << 20);
    mallopt(M_TRIM_THRESHOLD, 64 << 20);
#endif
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
