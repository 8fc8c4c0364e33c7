#include "algo/window/precedence.h"

static void gather_row(uint64_t *rows, size_t words, struct lists neighbours, size_t task)
{
    rows[task * words + task / 64] = (uint64_t)1 << task % 64;
    FOR_EACH (neighbour, neighbours, task)
        for (size_t word = 0; word < words; word++)
            rows[task * words + word] |= rows[neighbour * words + word];
}

struct relation relation_of(const struct piece *piece)
{
    const size_t count = piece->count;
    const size_t words = (count + 63) / 64;
    struct relation relation = {.piece = piece,
                                .words = words,
                                .after = NEW(uint64_t, count * words),
                                .open = NEW(uint64_t, count * words),
                                .passed = NEW(uint32_t, count * words)};
    for (size_t task = 0; task < count; task++) {
        gather_row(relation.open, words, piece->predecessors, task);
        gather_row(relation.after, words, piece->successors, count - 1 - task);
    }
    for (size_t at = 0; at < count * words; at++) {
        relation.open[at] = ~(relation.open[at] | relation.after[at]);
        if (at % words == words - 1 && count % 64 > 0)
            relation.open[at] &= ((uint64_t)1 << count % 64) - 1;
        relation.passed[at] = (uint32_t)relation.open_count;
        relation.open_count += (size_t)__builtin_popcountll(relation.open[at]);
    }
    return relation;
}

void relation_free(struct relation *relation)
{
    free(relation->after);
    free(relation->open);
    free(relation->passed);
    *relation = (struct relation){0};
}

size_t relation_pair(const struct relation *relation, size_t first, size_t second)
{
    if (!row_has(relation_open(relation, first), second))
        return NONE;
    const size_t at = first * relation->words + second / 64;
    const uint64_t lower = relation->open[at] & (((uint64_t)1 << second % 64) - 1);
    return relation->passed[at] + (size_t)__builtin_popcountll(lower);
}

double relation_time_after(const struct relation *relation, size_t task)
{
    double time = 0;
    FOR_EACH_IN(later, relation_after(relation, task), relation->words)
    time += relation->piece->time[later];
    return time;
}
