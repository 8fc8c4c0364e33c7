#include "graph/sp_tree.h"

struct sp_join {
    struct sp_node node;
    uint32_t larger;
    uint32_t smaller;
    uint32_t place; /* in the finished tree */
};

void sp_tree_set_chain(struct sp_tree tree, const size_t *order)
{
    tree.nodes[0] = (struct sp_node){SP_TASK, (uint32_t)order[0]};
    for (size_t step = 1; step < tree.task_count; step++) {
        tree.nodes[2 * step - 1] = (struct sp_node){SP_TASK, (uint32_t)order[step]};
        tree.nodes[2 * step] = (struct sp_node){SP_LARGER_FIRST, (uint32_t)step + 1};
    }
}

size_t *sp_tree_steps(struct sp_tree tree, bool larger_first)
{
    size_t *step_of = NEW(size_t, tree.task_count);
    size_t *first_step = NEW(size_t, sp_root(tree) + 1);
    for (size_t node = sp_root(tree) + 1; node-- > 0;) {
        const enum sp_kind kind = tree.nodes[node].kind;
        if (kind == SP_TASK) {
            step_of[tree.nodes[node].value] = first_step[node];
            continue;
        }
        const bool larger = kind == SP_PARALLEL ? larger_first : kind == SP_LARGER_FIRST;
        const size_t early = larger ? sp_larger(tree, node) : sp_smaller(node);
        const size_t late = larger ? sp_smaller(node) : sp_larger(tree, node);
        first_step[early] = first_step[node];
        first_step[late] = first_step[node] + sp_size(tree, early);
    }
    free(first_step);
    return step_of;
}

void sp_tree_free(struct sp_tree *tree)
{
    free(tree->nodes);
    *tree = (struct sp_tree){0};
}

struct sp_draft sp_draft_new(size_t task_count)
{
    /* Nodes are kept to 32 bits for the sake of the cache. */
    if (task_count > UINT32_MAX / 2)
        alloc_fail();
    return (struct sp_draft){task_count, 0, NEW(struct sp_join, task_count)};
}

static uint32_t piece_size(const struct sp_draft *draft, size_t piece)
{
    return piece < draft->task_count ? 1 : draft->joins[piece - draft->task_count].node.value;
}

static size_t compose(struct sp_draft *draft, size_t a, size_t b, bool series)
{
    if (a == NONE || b == NONE)
        return a == NONE ? b : a;
    const uint32_t size_a = piece_size(draft, a);
    const uint32_t size_b = piece_size(draft, b);
    const bool in_order = size_a >= size_b;
    const enum sp_kind direction = in_order ? SP_LARGER_FIRST : SP_SMALLER_FIRST;
    draft->joins[draft->count] =
        (struct sp_join){.node = {series ? direction : SP_PARALLEL, size_a + size_b},
                         .larger = (uint32_t)(in_order ? a : b),
                         .smaller = (uint32_t)(in_order ? b : a)};
    return draft->task_count + draft->count++;
}

size_t sp_series(struct sp_draft *draft, size_t first, size_t second)
{
    return compose(draft, first, second, true);
}

size_t sp_parallel(struct sp_draft *draft, size_t a, size_t b)
{
    return compose(draft, a, b, false);
}

void sp_draft_expect(const struct sp_draft *draft, size_t piece)
{
    if (piece != NONE && piece >= draft->task_count)
        __builtin_prefetch(&draft->joins[piece - draft->task_count]);
}

static void place_piece(struct sp_draft *draft, struct sp_tree tree, size_t piece, size_t place)
{
    if (piece < draft->task_count)
        tree.nodes[place] = (struct sp_node){SP_TASK, (uint32_t)piece};
    else
        draft->joins[piece - draft->task_count].place = (uint32_t)place;
}

struct sp_tree sp_draft_finish(struct sp_draft *draft)
{
    const struct sp_tree tree = {draft->task_count, NEW(struct sp_node, 2 * draft->task_count)};
    /* The piece made last is the whole, and every other was made before its parent. */
    place_piece(draft, tree, sp_root(tree), sp_root(tree));
    for (size_t i = draft->count; i-- > 0;) {
        const struct sp_join *join = &draft->joins[i];
        if (i >= LOOK_AHEAD) {
            const struct sp_join *ahead = join - LOOK_AHEAD;
            sp_draft_expect(draft, ahead->larger);
            sp_draft_expect(draft, ahead->smaller);
            __builtin_prefetch(&tree.nodes[ahead->place]);
        }
        tree.nodes[join->place] = join->node;
        place_piece(draft, tree, join->smaller, sp_smaller(join->place));
        place_piece(draft, tree, join->larger,
                    join->place - 2 * (size_t)piece_size(draft, join->smaller));
    }
    sp_draft_free(draft);
    return tree;
}

void sp_draft_free(struct sp_draft *draft)
{
    free(draft->joins);
    *draft = (struct sp_draft){0};
}
