#include "algo/bound/meetings.h"

#define MOST_COPIES 2
#define MOST_LOOKS 256   /* at items, for each item */
#define MOST_PARTNERS 32 /* a block in three dimensions has 26 neighbours */
#define RIM_SHARE 0.25   /* an item with no more of a chunk's size is a rim */

/* Finds the items that are made before some reader of an item, or of its copies, starts. */
struct finder {
    const struct items *items;
    size_t *partners; /* those of all items so far */
    size_t count;
    size_t capacity;
    size_t first; /* of the item in hand */
    size_t item;
    size_t looks;
};

static bool is_rim(const struct finder *finder, size_t item)
{
    return finder->items->size[item] <= RIM_SHARE * finder->items->size[finder->item];
}

static void note_partner(struct finder *finder, size_t partner)
{
    if (partner == finder->item || is_rim(finder, partner) ||
        finder->count - finder->first == MOST_PARTNERS)
        return;
    for (size_t i = finder->first; i < finder->count; i++)
        if (finder->partners[i] == partner)
            return;
    APPEND(finder->partners, finder->capacity, finder->count, partner);
}

static bool may_look(struct finder *finder)
{
    return ++finder->looks <= MOST_LOOKS;
}

/* A rim is cut from a chunk, or made along with it. */
static void look_behind_rims(struct finder *finder, size_t reader)
{
    const struct items *items = finder->items;
    FOR_EACH (rim, items->inputs, reader) {
        const size_t cutter = items->producer[rim];
        if (!may_look(finder))
            return;
        if (cutter == NONE || !is_rim(finder, rim))
            continue;
        const struct lists sides[] = {items->inputs, items->outputs};
        for (size_t side = 0; side < COUNT_OF(sides); side++)
            FOR_EACH (chunk, sides[side], cutter) {
                if (!may_look(finder))
                    return;
                note_partner(finder, chunk);
            }
    }
}

/* An output of one of its readers that is about as large, or NONE. */
static size_t copy_of(const struct items *items, size_t item)
{
    size_t looks = 0;
    FOR_EACH (reader, items->consumers, item)
        FOR_EACH (output, items->outputs, reader) {
            if (++looks > MOST_LOOKS)
                return NONE;
            if (2 * items->size[output] > items->size[item] &&
                items->size[output] < 2 * items->size[item])
                return output;
        }
    return NONE;
}

/* `copies` gets, for each item, how many copies lie between it and the reader of its partners. */
static struct lists find_partners(const struct items *items, size_t *copies)
{
    struct finder finder = {.items = items};
    RESERVE(finder.partners, finder.capacity, 1);
    size_t *start = NEW(size_t, items->count + 1);
    for (size_t item = 0; item < items->count; item++) {
        finder.item = item;
        finder.first = finder.count;
        finder.looks = 0;
        for (size_t last = item; items->size[item] > 0 && last != NONE; copies[item]++) {
            FOR_EACH (reader, items->consumers, last)
                if (may_look(&finder))
                    look_behind_rims(&finder, reader);
            if (finder.count > finder.first || copies[item] == MOST_COPIES)
                break;
            last = copy_of(items, last);
        }
        start[item + 1] = finder.count;
    }
    return (struct lists){start, finder.partners};
}

static bool has_meeting(struct lists partners, size_t item)
{
    FOR_EACH (partner, partners, item)
        if (lists_hold(partners, partner, item))
            return true;
    return false;
}

/* Ties an item to its copies, unless one of them is taken: a size may count only once. */
static bool take(struct meetings *meetings, const struct items *items, size_t item, size_t copies,
                 bool *taken)
{
    size_t chain[MOST_COPIES + 1] = {item};
    for (size_t i = 0; i <= copies; i++) {
        chain[i] = i > 0 ? copy_of(items, chain[i - 1]) : item;
        if (taken[chain[i]])
            return false;
    }
    for (size_t i = 0; i <= copies; i++) {
        taken[chain[i]] = true;
        meetings->is_copy[chain[i]] = i > 0;
        meetings->copy[chain[i]] = i < copies ? chain[i + 1] : NONE;
    }
    return true;
}

struct meetings meetings_of(const struct items *items)
{
    struct meetings meetings = {.copy = alloc_indices(items->count, NONE),
                                .is_copy = NEW(bool, items->count)};
    size_t *copies = NEW(size_t, items->count);
    struct lists partners = find_partners(items, copies);
    bool *taken = NEW(bool, items->count);
    bool *meets = NEW(bool, items->count);
    for (size_t item = 0; item < items->count; item++)
        meets[item] =
            has_meeting(partners, item) && take(&meetings, items, item, copies[item], taken);

    size_t *owner = NEW(size_t, partners.start[items->count]);
    size_t *number = NEW(size_t, partners.start[items->count]);
    for (size_t item = 0; item < items->count; item++)
        FOR_EACH (partner, partners, item)
            if (item < partner && meets[item] && meets[partner] &&
                lists_hold(partners, partner, item)) {
                const size_t at = 2 * meetings.count;
                owner[at] = item;
                owner[at + 1] = partner;
                number[at] = number[at + 1] = meetings.count++;
            }
    meetings.of_item = lists_group(items->count, owner, number, 2 * meetings.count);
    free(number);
    free(owner);
    free(meets);
    free(taken);
    lists_free(&partners);
    free(copies);
    return meetings;
}

void meetings_free(struct meetings *meetings)
{
    lists_free(&meetings->of_item);
    free(meetings->copy);
    free(meetings->is_copy);
    *meetings = (struct meetings){0};
}
