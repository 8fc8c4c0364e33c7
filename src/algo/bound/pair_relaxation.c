#include "algo/bound/pair_relaxation.h"

#include "algo/window/precedence.h"

#define MOST_TASKS 8192

/* About the number of nodes and implications. */
static size_t size_of(const struct relation *relation)
{
    const struct piece *piece = relation->piece;
    size_t size = 0;
    for (size_t task = 0; task < piece->count; task++) {
        const size_t end = task + 1 < piece->count ? relation->passed[(task + 1) * relation->words]
                                                   : relation->open_count;
        const size_t each = 1 + lists_count(piece->predecessors, task) +
                            lists_count(piece->successors, task) +
                            2 * lists_count(piece->inputs, task);
        size += each * (end - relation->passed[task * relation->words]);
    }
    return size;
}

static void imply_if_open(struct choices *choices, size_t chosen, size_t needed)
{
    if (chosen != NONE && needed != NONE)
        choices_imply(choices, chosen, needed);
}

static void add_pairs(const struct relation *relation, size_t first, struct choices *choices,
                      struct sum *constant)
{
    const struct piece *piece = relation->piece;
    sum_add(constant, piece->rise[first] * relation_time_after(relation, first));
    FOR_EACH_IN(second, relation_open(relation, first), relation->words)
    {
        const double chosen = piece->rise[first] * piece->time[second] / 2;
        const double refused = piece->rise[second] * piece->time[first] / 2;
        const size_t node = choices_add(choices, chosen - refused);
        sum_add(constant, refused);
        FOR_EACH (predecessor, piece->predecessors, first)
            imply_if_open(choices, node, relation_pair(relation, predecessor, second));
        FOR_EACH (successor, piece->successors, second)
            imply_if_open(choices, node, relation_pair(relation, first, successor));
    }
}

/* The refund for a shared item that may or may not be freed by the time that a task runs. */
static void add_refund(const struct relation *relation, size_t item, size_t task,
                       struct choices *choices, struct sum *constant)
{
    const struct piece *piece = relation->piece;
    const double half = piece->size[item] * piece->time[task] / 2;
    size_t open = 0;
    size_t only = NONE;
    FOR_EACH (consumer, piece->consumers, item)
        if (row_has(relation_open(relation, consumer), task)) {
            open++;
            only = consumer;
        }
    sum_add(constant, -half);
    if (open == 1) {
        choices->weight[relation_pair(relation, only, task)] -= half;
        choices->weight[relation_pair(relation, task, only)] += half;
        return;
    }
    const size_t freed = choices_add(choices, -half);
    const size_t held = choices_add(choices, half);
    FOR_EACH (consumer, piece->consumers, item) {
        imply_if_open(choices, freed, relation_pair(relation, consumer, task));
        imply_if_open(choices, relation_pair(relation, task, consumer), held);
    }
}

static void add_item(const struct relation *relation, size_t item, struct choices *choices,
                     struct sum *constant)
{
    const struct piece *piece = relation->piece;
    double time_freed = 0;
    for (size_t word = 0; word < relation->words; word++) {
        uint64_t surely = UINT64_MAX;
        uint64_t possibly = UINT64_MAX;
        FOR_EACH (consumer, piece->consumers, item) {
            const size_t at = consumer * relation->words + word;
            surely &= relation->after[at];
            possibly &= relation->after[at] | relation->open[at];
        }
        FOR_EACH_IN(bit, &possibly, 1)
        {
            if (row_has(&surely, bit))
                time_freed += piece->time[64 * word + bit];
            else
                add_refund(relation, item, 64 * word + bit, choices, constant);
        }
    }
    sum_add(constant, -piece->size[item] * time_freed);
}

bool pairs_relax(const struct piece *piece, size_t most, struct choices *choices, double *constant)
{
    if (piece->count > MOST_TASKS || piece_extent(piece) / 1024 * piece->count > most)
        return false;
    struct relation relation = relation_of(piece);
    const bool fits = size_of(&relation) <= most;
    if (fits) {
        struct sum total = {.high = piece->base * piece->makespan};
        for (size_t task = 0; task < piece->count; task++)
            add_pairs(&relation, task, choices, &total);
        for (size_t item = 0; item < piece->shared_count; item++)
            add_item(&relation, item, choices, &total);
        *constant = sum_value(total);
    }
    relation_free(&relation);
    return fits;
}
