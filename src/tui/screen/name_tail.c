#include "tui/screen/name_tail.h"

#include "base/alloc.h"
#include "base/words.h"

#include <string.h>

#define ELLIPSIS "…"
#define WIDEST 30

struct run {
    size_t from;
    size_t to;
};

/* The last number before byte `end`, or an empty run. Digits amid letters, as in a hash, are none.
 */
static struct run number_before(const char *name, size_t end)
{
    while (end > 0 && (!is_digit(name[end - 1]) || is_letter(name[end]) || is_digit(name[end])))
        end--;
    size_t from = end;
    while (from > 0 && is_digit(name[from - 1]))
        from--;
    return (struct run){from, end};
}

static void prepend(struct name_tail *tail, const char *bytes, size_t count)
{
    memmove(tail->text + count, tail->text, strlen(tail->text) + 1);
    memcpy(tail->text, bytes, count);
}

struct name_tail name_tail_of(const char *name, size_t width, size_t plain)
{
    const size_t length = strlen(name);
    const size_t head = max_size(width / 4, 1);
    const size_t room = min_size(width - min_size(width, head + 1), WIDEST);
    struct name_tail tail = {
        .from = length - min_size(is_digit(name[length - 1]) ? 0 : (plain + 1) / 2, WIDEST)};
    while (tail.from < length && is_digit(name[tail.from]) && is_digit(name[tail.from - 1]))
        tail.from++;
    size_t used = length - tail.from;
    for (size_t at = tail.from; at < length; at++)
        if (name[at] & 0x80)
            return (struct name_tail){0};
    prepend(&tail, name + tail.from, used);
    for (;;) {
        const struct run number = number_before(name, tail.from);
        const size_t gap = tail.from - number.to;
        const size_t needed = number.to - number.from + (gap > 0);
        if (number.to == 0 || number.from < head || used + needed > room)
            break;
        prepend(&tail, gap > 1 ? ELLIPSIS : name + number.to, gap > 1 ? strlen(ELLIPSIS) : gap);
        prepend(&tail, name + number.from, number.to - number.from);
        used += needed;
        tail.from = number.from;
    }
    if (tail.from + plain >= length)
        return (struct name_tail){0};
    prepend(&tail, ELLIPSIS, strlen(ELLIPSIS));
    return tail;
}
