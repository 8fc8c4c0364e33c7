#include "base/increasing.h"

#include "base/alloc.h"

size_t mark_longest_increasing(const size_t *values, size_t count, bool *kept)
{
    size_t *least_end = NEW(size_t, count); /* of the subsequences of each length */
    size_t *before = NEW(size_t, count);
    size_t longest = 0;
    for (size_t i = 0; i < count; i++) {
        size_t length = 0;
        for (size_t stride = longest; stride > 0; stride /= 2)
            while (length + stride <= longest && values[least_end[length + stride - 1]] < values[i])
                length += stride;
        before[i] = length > 0 ? least_end[length - 1] : NONE;
        least_end[length] = i;
        longest = max_size(longest, length + 1);
    }
    for (size_t i = least_end[longest - 1]; i != NONE; i = before[i])
        kept[i] = true;
    free(least_end);
    free(before);
    return longest;
}

size_t *tasks_to_move(const size_t *tasks, size_t count, const size_t *step_of, size_t *moved)
{
    size_t *steps = NEW(size_t, count);
    bool *stays = NEW(bool, count);
    for (size_t i = 0; i < count; i++)
        steps[i] = step_of[tasks[i]];
    size_t *moving = NEW(size_t, count - mark_longest_increasing(steps, count, stays));
    *moved = 0;
    for (size_t i = 0; i < count; i++)
        if (!stays[i])
            moving[(*moved)++] = tasks[i];
    free(steps);
    free(stays);
    return moving;
}
