#include "base/string_set.h"

#include "base/alloc.h"

#include <string.h>

struct string_slot {
    uint32_t hash;
    uint32_t place; /* the string's number plus 1; 0 in an empty slot */
};

/* FNV-1a, with its better high half folded into the bits that pick a slot. */
static uint32_t hash_of(const char *string)
{
    uint64_t bits = 0xCBF29CE484222325U;
    for (; *string; string++)
        bits = (bits ^ (unsigned char)*string) * 0x100000001B3U;
    return (uint32_t)(bits ^ bits >> 32);
}

const char *string_set_at(const struct string_set *set, size_t number)
{
    return set->strings.data + set->string_at[number];
}

/* The slot that holds the string, or else the empty one for it. NULL matches no string. */
static struct string_slot *slot_of(const struct string_set *set, uint32_t hash, const char *string)
{
    const size_t mask = set->slot_count - 1;
    for (size_t at = hash & mask;; at = (at + 1) & mask) {
        struct string_slot *slot = &set->slots[at];
        if (slot->place == 0 || (string && slot->hash == hash &&
                                 strcmp(string_set_at(set, slot->place - 1), string) == 0))
            return slot;
    }
}

static void grow(struct string_set *set)
{
    struct string_slot *old = set->slots;
    const size_t old_count = set->slot_count;
    set->slot_count = max_size(16, 2 * old_count);
    set->slots = NEW(struct string_slot, set->slot_count);
    for (size_t at = 0; at < old_count; at++)
        if (old[at].place > 0)
            *slot_of(set, old[at].hash, NULL) = old[at];
    free(old);
}

size_t string_set_add(struct string_set *set, const char *string)
{
    if (2 * set->count >= set->slot_count)
        grow(set);
    const uint32_t hash = hash_of(string);
    struct string_slot *slot = slot_of(set, hash, string);
    if (slot->place == 0) {
        APPEND(set->string_at, set->capacity, set->count, set->strings.length);
        text_add_bytes(&set->strings, string, strlen(string) + 1);
        *slot = (struct string_slot){hash, (uint32_t)set->count};
    }
    return slot->place - 1;
}

size_t string_set_find(const struct string_set *set, const char *string)
{
    const uint32_t place = set->count > 0 ? slot_of(set, hash_of(string), string)->place : 0;
    return place > 0 ? place - 1 : NONE;
}

void string_set_free(struct string_set *set)
{
    text_free(&set->strings);
    free(set->string_at);
    free(set->slots);
    *set = (struct string_set){0};
}
