/* A series-parallel order of tasks, as a binary tree whose leaves are the tasks. */
#ifndef CUTWALK_GRAPH_SP_TREE_H
#define CUTWALK_GRAPH_SP_TREE_H

#include "base/alloc.h"

#include <stdbool.h>

enum sp_kind {
    SP_TASK,
    SP_PARALLEL,
    SP_LARGER_FIRST, /* in series */
    SP_SMALLER_FIRST,
};

struct sp_node {
    enum sp_kind kind;
    uint32_t value; /* the task of a leaf; for any other node, how many tasks lie under it */
};

/* The nodes are in postfix order: the child with more tasks, the other child, then their parent.
 * So a subtree is a stretch of the array, and one pass over it needs a stack of only log n. */
struct sp_tree {
    size_t task_count;
    struct sp_node *nodes; /* 2 task_count - 1 of them */
};

/* More than that stack ever holds. */
#define SP_MOST_DEPTH 36

static inline size_t sp_root(struct sp_tree tree)
{
    return 2 * tree.task_count - 2;
}

static inline size_t sp_size(struct sp_tree tree, size_t node)
{
    return tree.nodes[node].kind == SP_TASK ? 1 : tree.nodes[node].value;
}

/* The children of a node that is no leaf. */
static inline size_t sp_smaller(size_t node)
{
    return node - 1;
}

static inline size_t sp_larger(struct sp_tree tree, size_t node)
{
    return node - 2 * sp_size(tree, sp_smaller(node));
}

/* A view of the tree under a node. */
static inline struct sp_tree sp_subtree(struct sp_tree tree, size_t node)
{
    const size_t size = sp_size(tree, node);
    return (struct sp_tree){size, tree.nodes + (node + 2 - 2 * size)};
}

/* Turns a tree or a view of one into the chain of its own tasks in the given order. */
void sp_tree_set_chain(struct sp_tree tree, const size_t *order);
/* A new array with each task's step in the order that runs every parallel node's larger child
 * first, or last. A task must precede another exactly if it does in both orders. */
size_t *sp_tree_steps(struct sp_tree tree, bool larger_first);
void sp_tree_free(struct sp_tree *tree);

/* A tree being put together from pieces. A piece is a task, the result of a composition, or NONE,
 * which is empty. */
struct sp_draft {
    size_t task_count;
    size_t count;
    struct sp_join *joins;
};

struct sp_draft sp_draft_new(size_t task_count);
size_t sp_series(struct sp_draft *draft, size_t first, size_t second);
size_t sp_parallel(struct sp_draft *draft, size_t a, size_t b);
/* A hint that a piece will soon be composed. */
void sp_draft_expect(const struct sp_draft *draft, size_t piece);
/* Frees a draft in which one piece holds every task, and returns its tree. O(n). */
struct sp_tree sp_draft_finish(struct sp_draft *draft);
void sp_draft_free(struct sp_draft *draft);

#endif
