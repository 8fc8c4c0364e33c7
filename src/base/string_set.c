#include "base/string_set.h"

#include "base/alloc.h"

#include <string.h>

/* FNV-1a, with its better high half folded into the bits that pick a slot. */
static size_t hash(const char *string)
{
    uint64_t bits = 0xCBF29CE484222325U;
    for (; *string; string++)
        bits = (bits ^ (unsigned char)*string) * 0x100000001B3U;
    return (size_t)(bits ^ bits >> 32);
}

const char *string_set_at(const struct string_set *set, size_t number)
{
    return set->strings.data + set->string_at[number];
}

static size_t *slot_of(const struct string_set *set, const char *string)
{
    const size_t mask = set->slot_count - 1;
    size_t at = hash(string) & mask;
    while (set->slots[at] != NONE && strcmp(string_set_at(set, set->slots[at]), string) != 0)
        at = (at + 1) & mask;
    return &set->slots[at];
}

static void grow(struct string_set *set)
{
    free(set->slots);
    set->slot_count = max_size(16, 2 * set->slot_count);
    set->slots = alloc_indices(set->slot_count, NONE);
    for (size_t number = 0; number < set->count; number++)
        *slot_of(set, string_set_at(set, number)) = number;
}

size_t string_set_add(struct string_set *set, const char *string)
{
    if (2 * set->count >= set->slot_count)
        grow(set);
    size_t *slot = slot_of(set, string);
    if (*slot == NONE) {
        RESERVE(set->string_at, set->capacity, set->count + 1);
        set->string_at[set->count] = set->strings.length;
        text_add_bytes(&set->strings, string, strlen(string) + 1);
        *slot = set->count++;
    }
    return *slot;
}

size_t string_set_find(const struct string_set *set, const char *string)
{
    return set->count > 0 ? *slot_of(set, string) : NONE;
}

void string_set_free(struct string_set *set)
{
    text_free(&set->strings);
    free(set->string_at);
    free(set->slots);
    *set = (struct string_set){0};
}
