#include "explore/lesson/examples.h"

/* How many later blocks each block is paired with. */
#define PAIR_REACH 3

static bool is_head(const struct lanes *lanes, const struct block *block)
{
    return lanes->chains.place_of[block->tasks[0]] == 0;
}

/* The plainest pair is two single tasks, each with a rectangle of its own, that do not tie. */
static int plainness(const struct lanes *lanes, const struct block_pair *pair)
{
    const struct block *a = &pair->first;
    const struct block *b = &pair->second;
    return 16 * (a->time > 0 && b->time > 0) + 16 * (block_compare(a, b) != 0) +
           6 * (a->count == 1) + 6 * (b->count == 1) + 4 * (a->rise * b->rise > 0) +
           !is_head(lanes, a) + !is_head(lanes, b);
}

static void offer_pair(const struct lanes *lanes, struct block_pair pair, struct examples *examples)
{
    const int score = plainness(lanes, &pair);
    size_t at = examples->pair_count;
    for (; at > 0 && plainness(lanes, &examples->pairs[at - 1]) < score; at--)
        if (at < MOST_EXAMPLES)
            examples->pairs[at] = examples->pairs[at - 1];
    if (at < MOST_EXAMPLES)
        examples->pairs[at] = pair;
    examples->pair_count = min_size(examples->pair_count + 1, MOST_EXAMPLES);
}

static void find_pairs(const struct lanes *lanes, const struct block *blocks, size_t count,
                       struct examples *examples)
{
    for (size_t i = 0; i < count; i++)
        for (size_t j = i + 1; j < min_size(count, i + 1 + PAIR_REACH); j++)
            if (lanes_chain_of(lanes, &blocks[i]) != lanes_chain_of(lanes, &blocks[j]))
                offer_pair(lanes, (struct block_pair){blocks[i], blocks[j]}, examples);
}

/* The task of a chain nearby that stands next to the cut, on the same side if it can. The last
 * head is no such task, since it frees the root's data too. */
static struct block neighbour_of(const struct lanes *lanes, const struct cut *cut, size_t chain,
                                 bool before)
{
    const size_t count = lanes->chains.count;
    for (size_t i = 1; i < min_size(count, MOST_EXAMPLES); i++) {
        const size_t other = (chain + i) % count;
        const size_t length = cut->length[other];
        if (before ? length > 0 && other != cut->last_chain : length < lanes_length(lanes, other))
            return lanes_block(lanes, other, length - before, length + !before);
    }
    const size_t other = (chain + 1) % count;
    const size_t length = lanes_length(lanes, other);
    return lanes_block(lanes, other, length - 1, length);
}

/* The joins of the first few tasks of a side are the first joins of all of it. */
static void find_joins(const struct lanes *lanes, const struct cut *cut, size_t chain, bool before,
                       struct examples *examples)
{
    struct block blocks[MOST_EXAMPLES];
    struct join joins[MOST_EXAMPLES];
    const size_t from = before ? 0 : cut->length[chain];
    const size_t to =
        min_size(before ? cut->length[chain] : lanes_length(lanes, chain), from + MOST_EXAMPLES);
    const size_t count = to - from - lanes_blocks(lanes, chain, from, to, blocks, joins);
    for (size_t i = 0; i < count && examples->join_count < MOST_EXAMPLES; i++)
        examples->joins[examples->join_count++] =
            (struct join_example){joins[i], neighbour_of(lanes, cut, chain, before)};
}

void examples_find(const struct lanes *lanes, const struct cut *cut,
                   const struct cut_order *through, struct examples *examples)
{
    examples->pair_count = examples->join_count = 0;
    if (lanes->chains.count < 2)
        return;
    find_pairs(lanes, through->blocks + through->blocks_before,
               through->block_count - through->blocks_before, examples);
    find_pairs(lanes, through->blocks, through->blocks_before - (cut->last_chain != NONE),
               examples);
    for (size_t turn = 0; turn < 2 * lanes->chains.count && examples->join_count < MOST_EXAMPLES;
         turn++)
        find_joins(lanes, cut, turn % lanes->chains.count, turn >= lanes->chains.count, examples);
}
