#include "graph/series_parallel.h"

/* An edge of the shrinking graph, with the tasks that it has swallowed. */
struct sp_link {
    uint32_t from;
    uint32_t to;
    size_t piece;
};

/* The links on one side of a task. Once a single one is left, the exclusive or names it. */
struct side_links {
    uint32_t count;
    uint32_t links;
};

struct vertex {
    struct side_links in;
    struct side_links out;
};

struct reduction {
    struct sp_draft draft;
    struct vertex *vertices; /* the tasks, then the virtual source and sink */
    struct sp_link *links;   /* from 1 */
    uint32_t link_count;
    /* The links that could get a twin, hashed by their ends; 0 is a free slot. Entries of links
     * that have since moved or gone do no harm, since a search compares the ends. */
    uint32_t *table;
    size_t table_size;
    uint32_t *pending; /* a stack of tasks with one link on each side */
    size_t pending_count;
};

static bool is_reducible(const struct reduction *reduction, size_t vertex)
{
    return reduction->vertices[vertex].in.count == 1 && reduction->vertices[vertex].out.count == 1;
}

static bool are_twins(const struct sp_link *a, const struct sp_link *b)
{
    return a->from == b->from && a->to == b->to;
}

/* Returns another link between the same ends; or files this one, and returns it. */
static uint32_t find_twin(struct reduction *reduction, uint32_t id)
{
    const struct sp_link *link = &reduction->links[id];
    const struct side_links out = reduction->vertices[link->from].out;
    const struct side_links in = reduction->vertices[link->to].in;
    /* A side with two links names the other, and its count never rises again. */
    const struct side_links fewer = out.count < in.count ? out : in;
    if (fewer.count <= 2) {
        const uint32_t other = fewer.links ^ id;
        return fewer.count == 2 && are_twins(&reduction->links[other], link) ? other : id;
    }
    if (!reduction->table)
        reduction->table = NEW(uint32_t, reduction->table_size);
    const uint64_t hash = ((uint64_t)link->from << 32 | link->to) * 0x9E3779B97F4A7C15U;
    size_t slot = (size_t)((hash >> 32) * reduction->table_size >> 32);
    for (; reduction->table[slot] != 0; slot = (slot + 1) % reduction->table_size) {
        const struct sp_link *other = &reduction->links[reduction->table[slot]];
        if (other != link && are_twins(other, link))
            return reduction->table[slot];
    }
    reduction->table[slot] = id;
    return id;
}

static void detach(struct reduction *reduction, uint32_t vertex, struct side_links *side,
                   uint32_t id)
{
    side->count--;
    side->links ^= id;
    if (is_reducible(reduction, vertex))
        reduction->pending[reduction->pending_count++] = vertex;
}

/* Replaces a task and its two links by one link, which joins its twin if it has one. */
static void reduce(struct reduction *reduction, size_t task)
{
    struct vertex *vertices = reduction->vertices;
    const uint32_t id = vertices[task].in.links;
    const uint32_t out_id = vertices[task].out.links;
    struct sp_link *link = &reduction->links[id];
    const struct sp_link *out = &reduction->links[out_id];
    link->piece = sp_series(&reduction->draft, link->piece, task);
    link->piece = sp_series(&reduction->draft, link->piece, out->piece);
    link->to = out->to;
    vertices[link->to].in.links ^= out_id ^ id;
    vertices[task] = (struct vertex){{0, 0}, {0, 0}};

    struct sp_link *twin = &reduction->links[find_twin(reduction, id)];
    if (twin == link)
        return;
    twin->piece = sp_parallel(&reduction->draft, twin->piece, link->piece);
    detach(reduction, link->from, &vertices[link->from].out, id);
    detach(reduction, link->to, &vertices[link->to].in, id);
    link->to = link->from;
}

static void add_link(struct reduction *reduction, size_t from, size_t to)
{
    const uint32_t id = ++reduction->link_count;
    reduction->links[id] = (struct sp_link){(uint32_t)from, (uint32_t)to, NONE};
    struct side_links *out = &reduction->vertices[from].out;
    struct side_links *in = &reduction->vertices[to].in;
    *out = (struct side_links){out->count + 1, out->links ^ id};
    *in = (struct side_links){in->count + 1, in->links ^ id};
}

static struct reduction reduction_new(const struct graph *graph)
{
    const size_t count = graph->task_count;
    const size_t most_links = graph->successors.start[count] + 2 * count;
    struct reduction reduction = {.draft = sp_draft_new(count),
                                  .vertices = NEW(struct vertex, count + 2),
                                  .links = NEW(struct sp_link, most_links + 1),
                                  .pending = NEW(uint32_t, count)};
    for (size_t task = 0; task < count; task++) {
        if (lists_count(graph->predecessors, task) == 0)
            add_link(&reduction, count, task);
        if (lists_count(graph->successors, task) == 0)
            add_link(&reduction, task, count + 1);
        FOR_EACH (successor, graph->successors, task)
            add_link(&reduction, task, successor);
    }
    /* Each link is filed at most once at the start, and one more with each reduction. */
    reduction.table_size = (reduction.link_count + count) * 3 / 2;

    for (uint32_t id = 1; id <= reduction.link_count; id++)
        find_twin(&reduction, id);
    return reduction;
}

/* A forest needs no reduction: from the leaves on, each task joins what lies beyond it and hands
 * the piece to its parent. `parents` are the successors in an in-tree. */
static struct sp_tree forest_tree(const struct graph *graph, bool inward)
{
    const size_t count = graph->task_count;
    const struct lists parents = inward ? graph->successors : graph->predecessors;
    size_t *parent = NEW(size_t, count); /* of a turn */
    for (size_t turn = 0; turn < count; turn++) {
        const size_t task = graph->topological[inward ? turn : count - 1 - turn];
        parent[turn] = lists_count(parents, task) > 0 ? *lists_at(parents, task) : count;
    }
    struct sp_draft draft = sp_draft_new(count);
    size_t *beyond = alloc_indices(count + 1, NONE);
    for (size_t turn = 0; turn < count; turn++) {
        if (turn + 2 * LOOK_AHEAD < count) {
            __builtin_prefetch(&beyond[parent[turn + 2 * LOOK_AHEAD]]);
            sp_draft_expect(&draft, beyond[parent[turn + LOOK_AHEAD]]);
            const size_t ahead = inward ? turn + LOOK_AHEAD : count - 1 - turn - LOOK_AHEAD;
            sp_draft_expect(&draft, beyond[graph->topological[ahead]]);
        }
        const size_t task = graph->topological[inward ? turn : count - 1 - turn];
        const size_t piece =
            inward ? sp_series(&draft, beyond[task], task) : sp_series(&draft, task, beyond[task]);
        beyond[parent[turn]] = sp_parallel(&draft, beyond[parent[turn]], piece);
    }
    free(parent);
    free(beyond);
    return sp_draft_finish(&draft);
}

bool sp_decompose(const struct graph *graph, struct sp_tree *tree)
{
    const size_t count = graph->task_count;
    if (tree && (graph->shape == SHAPE_IN_TREE || graph->shape == SHAPE_OUT_TREE)) {
        *tree = forest_tree(graph, graph->shape == SHAPE_IN_TREE);
        return true;
    }
    /* A series-parallel graph has fewer than two edges a task. */
    if (graph->successors.start[count] >= 2 * count)
        return false;
    struct reduction reduction = reduction_new(graph);
    size_t reduced = 0;
    for (size_t task = 0; task < count; task++) {
        if (is_reducible(&reduction, task))
            reduction.pending[reduction.pending_count++] = (uint32_t)task;
        for (; reduction.pending_count > 0; reduced++)
            reduce(&reduction, reduction.pending[--reduction.pending_count]);
    }
    free(reduction.vertices);
    free(reduction.links);
    free(reduction.table);
    free(reduction.pending);
    if (reduced == count && tree)
        *tree = sp_draft_finish(&reduction.draft);
    sp_draft_free(&reduction.draft);
    return reduced == count;
}
