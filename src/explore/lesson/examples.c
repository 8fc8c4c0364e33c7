#include "explore/lesson/examples.h"

/* So many steps on each side of the cut are searched for pairs. */
#define PAIR_REACH 24

/* The pairs kept so far, with how plain each is. */
struct pair_search {
    const struct lanes *lanes;
    const struct cut_order *through;
    struct examples *examples;
    int scores[MOST_PAIRS];
};

static struct block task_at(const struct pair_search *search, size_t step)
{
    const struct chains *chains = &search->lanes->chains;
    const size_t task = search->through->order[step];
    return lanes_block(search->lanes, chains->chain_of[task], chains->place_of[task],
                       chains->place_of[task] + 1);
}

static bool stands_alone(const struct pair_search *search, size_t step)
{
    const size_t *start = search->through->block_start;
    return start[step] == step &&
           (step + 1 == search->lanes->graph->task_count || start[step + 1] != step);
}

/* The plainest pair does not tie, runs as the rule says, and has a rectangle in each order. */
static int plainness(const struct pair_search *search, size_t first, size_t second)
{
    const struct block a = task_at(search, first);
    const struct block b = task_at(search, second);
    const size_t *place_of = search->lanes->chains.place_of;
    const size_t cut_step = search->through->cut_step;
    return 64 * (a.time > 0 && b.time > 0) + 32 * (block_compare(&a, &b) != 0) +
           16 * (block_compare(&a, &b) < 0) + 8 * (a.rise * b.rise > 0) +
           2 * (place_of[a.tasks[0]] > 0 && place_of[b.tasks[0]] > 0) +
           2 * ((first <= cut_step) == (second <= cut_step)) + (a.time != b.time) +
           stands_alone(search, first) + stands_alone(search, second);
}

static void offer_pair(struct pair_search *search, size_t first, size_t second)
{
    struct examples *examples = search->examples;
    const int score = plainness(search, first, second);
    size_t at = examples->pair_count;
    for (; at > 0 && search->scores[at - 1] < score; at--) {
        if (at < MOST_PAIRS) {
            examples->pairs[at] = examples->pairs[at - 1];
            search->scores[at] = search->scores[at - 1];
        }
    }
    if (at == MOST_PAIRS)
        return;
    const struct block a = task_at(search, first);
    const struct block b = task_at(search, second);
    examples->pairs[at] =
        block_compare(&a, &b) <= 0 ? (struct block_pair){a, b} : (struct block_pair){b, a};
    search->scores[at] = score;
    examples->pair_count = min_size(examples->pair_count + 1, MOST_PAIRS);
}

/* The last head is left out, since it frees the root's data too. */
static void find_pairs(struct pair_search *search, const struct cut *cut)
{
    const struct chains *chains = &search->lanes->chains;
    const size_t *order = search->through->order;
    const size_t cut_step = search->through->cut_step;
    const size_t skipped = cut->last_chain == NONE ? NONE : cut_step;
    const size_t end =
        min_size(cut_step + PAIR_REACH, search->lanes->graph->task_count - (chains->sink != NONE));
    for (size_t first = max_size(cut_step, PAIR_REACH + 1) - PAIR_REACH; first < end; first++)
        for (size_t second = first + 1; second < end; second++)
            if (first != skipped && second != skipped &&
                chains->chain_of[order[first]] != chains->chain_of[order[second]])
                offer_pair(search, first, second);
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
    const size_t other = chain + 1 < count ? chain + 1 : 0;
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
    const size_t count = lanes->chains.count;
    if (count < 2)
        return;
    find_pairs(&(struct pair_search){.lanes = lanes, .through = through, .examples = examples},
               cut);
    for (size_t turn = 0; turn < 2 * count && examples->join_count < MOST_EXAMPLES; turn++)
        find_joins(lanes, cut, turn % count, turn >= count, examples);
}
