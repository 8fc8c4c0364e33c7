#include "algo/pairs.h"

#define MOST_TASKS 8192

/* Sets of tasks are rows of bits. */
struct relation {
    const struct piece *piece;
    size_t words;     /* in a row */
    uint64_t *after;  /* of a task: itself and its descendants */
    uint64_t *open;   /* of a task: those that may run before or after it */
    uint32_t *passed; /* of a word of `open`: how many bits are set in the words before it */
    size_t open_count;
};

static bool has(const uint64_t *row, size_t task)
{
    return row[task / 64] >> task % 64 & 1;
}

/* The first task of a row from `task` on, or NONE. */
static size_t next_in(const uint64_t *row, size_t words, size_t task)
{
    for (size_t word = task / 64, skip = task % 64; word < words; word++, skip = 0)
        if (row[word] >> skip)
            return 64 * word + skip + (size_t)__builtin_ctzll(row[word] >> skip);
    return NONE;
}

#define FOR_EACH_IN(task, row, words)                                                              \
    for (size_t task = next_in(row, words, 0); (task) != NONE;                                     \
         (task) = next_in(row, words, (task) + 1))

static void gather_row(uint64_t *rows, size_t words, struct lists neighbours, size_t task)
{
    rows[task * words + task / 64] = (uint64_t)1 << task % 64;
    FOR_EACH (neighbour, neighbours, task)
        for (size_t word = 0; word < words; word++)
            rows[task * words + word] |= rows[neighbour * words + word];
}

static struct relation relation_of(const struct piece *piece)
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

static const uint64_t *open_to(const struct relation *relation, size_t task)
{
    return relation->open + task * relation->words;
}

/* The node x(first, second), or NONE if the pair is not open. */
static size_t node_of(const struct relation *relation, size_t first, size_t second)
{
    if (!has(open_to(relation, first), second))
        return NONE;
    const size_t at = first * relation->words + second / 64;
    const uint64_t lower = relation->open[at] & (((uint64_t)1 << second % 64) - 1);
    return relation->passed[at] + (size_t)__builtin_popcountll(lower);
}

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
    double time_after = 0;
    FOR_EACH_IN(second, relation->after + first * relation->words, relation->words)
    time_after += piece->time[second];
    sum_add(constant, piece->rise[first] * time_after);
    FOR_EACH_IN(second, open_to(relation, first), relation->words)
    {
        const double chosen = piece->rise[first] * piece->time[second] / 2;
        const double refused = piece->rise[second] * piece->time[first] / 2;
        const size_t node = choices_add(choices, chosen - refused);
        sum_add(constant, refused);
        FOR_EACH (predecessor, piece->predecessors, first)
            imply_if_open(choices, node, node_of(relation, predecessor, second));
        FOR_EACH (successor, piece->successors, second)
            imply_if_open(choices, node, node_of(relation, first, successor));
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
        if (has(open_to(relation, consumer), task)) {
            open++;
            only = consumer;
        }
    sum_add(constant, -half);
    if (open == 1) {
        choices->weight[node_of(relation, only, task)] -= half;
        choices->weight[node_of(relation, task, only)] += half;
        return;
    }
    const size_t freed = choices_add(choices, -half);
    const size_t held = choices_add(choices, half);
    FOR_EACH (consumer, piece->consumers, item) {
        imply_if_open(choices, freed, node_of(relation, consumer, task));
        imply_if_open(choices, node_of(relation, task, consumer), held);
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
            if (has(&surely, bit))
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
    free(relation.after);
    free(relation.open);
    free(relation.passed);
    return fits;
}
