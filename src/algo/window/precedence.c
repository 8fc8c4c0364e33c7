#include "algo/window/precedence.h"

static void gather_row(uint64_t *rows, size_t words, struct lists neighbours, size_t task)
{
    rows[task * words + task / 64] = (uint64_t)1 << task % 64;
    FOR_EACH (neighbour, neighbours, task)
        for (size_t word = 0; word < words; word++)
            rows[task * words + word] |= rows[neighbour * words + word];
}

struct precedence precedence_of(const struct window_arrays *arrays)
{
    const size_t count = arrays->count;
    const size_t words = (count + 63) / 64;
    struct precedence precedence = {.arrays = arrays,
                                    .words = words,
                                    .after = NEW(uint64_t, count * words),
                                    .open = NEW(uint64_t, count * words),
                                    .passed = NEW(uint32_t, count * words)};
    for (size_t task = 0; task < count; task++) {
        gather_row(precedence.open, words, arrays->predecessors, task);
        gather_row(precedence.after, words, arrays->successors, count - 1 - task);
    }
    for (size_t at = 0; at < count * words; at++) {
        precedence.open[at] = ~(precedence.open[at] | precedence.after[at]);
        if (at % words == words - 1 && count % 64 > 0)
            precedence.open[at] &= ((uint64_t)1 << count % 64) - 1;
        precedence.passed[at] = (uint32_t)precedence.open_count;
        precedence.open_count += (size_t)__builtin_popcountll(precedence.open[at]);
    }
    return precedence;
}

void precedence_free(struct precedence *precedence)
{
    free(precedence->after);
    free(precedence->open);
    free(precedence->passed);
}

size_t precedence_pair(const struct precedence *precedence, size_t first, size_t second)
{
    if (!row_has(precedence_open(precedence, first), second))
        return NONE;
    const size_t at = first * precedence->words + second / 64;
    const uint64_t lower = precedence->open[at] & (((uint64_t)1 << second % 64) - 1);
    return precedence->passed[at] + (size_t)__builtin_popcountll(lower);
}

double precedence_time_after(const struct precedence *precedence, size_t task)
{
    double time = 0;
    FOR_EACH_IN (later, precedence_after(precedence, task), precedence->words)
        time += precedence->arrays->time[later];
    return time;
}
