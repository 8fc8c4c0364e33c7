#include "graph/sp_ize.h"

/* A task or a synchronisation point in the tree of open branches. It follows its parent. */
struct sp_point {
    size_t parent;
    size_t jump; /* an ancestor, so chosen that any other is O(log n) jumps and steps away */
    size_t depth;
    size_t first_child;
    size_t next_sibling;
    size_t piece;    /* the task; or the branches that a synchronisation point closed */
    size_t stand_in; /* itself while it is open, then a point that closed it */
    size_t ends;     /* of a synchronisation point: how many of its tasks have none after them */
    size_t end_of;   /* of such a task: that point */
};

struct growth {
    struct sp_draft draft;
    struct lists needs;
    bool backwards;
    struct sp_point *points; /* the tasks, the root, then the synchronisation points */
    size_t point_count;
    size_t *closing;
};

static void open_point(struct growth *growth, size_t id, size_t parent, size_t piece)
{
    struct sp_point *points = growth->points;
    const struct sp_point *above = &points[parent];
    const struct sp_point *far = &points[above->jump];
    const bool even = above->depth - far->depth == far->depth - points[far->jump].depth;
    points[id] = (struct sp_point){.parent = parent,
                                   .jump = even ? far->jump : parent,
                                   .depth = above->depth + 1,
                                   .first_child = NONE,
                                   .next_sibling = above->first_child,
                                   .piece = piece,
                                   .stand_in = id,
                                   .end_of = NONE};
    points[parent].first_child = id;
}

static size_t stand_in(struct sp_point *points, size_t id)
{
    while (points[id].stand_in != id)
        id = points[id].stand_in = points[points[id].stand_in].stand_in;
    return id;
}

static size_t ancestor_at(const struct sp_point *points, size_t id, size_t depth)
{
    while (points[id].depth > depth)
        id = points[points[id].jump].depth >= depth ? points[id].jump : points[id].parent;
    return id;
}

static size_t common_ancestor(const struct sp_point *points, size_t a, size_t b)
{
    a = ancestor_at(points, a, points[b].depth);
    b = ancestor_at(points, b, points[a].depth);
    while (a != b) {
        const bool leap = points[a].jump != points[b].jump;
        a = leap ? points[a].jump : points[a].parent;
        b = leap ? points[b].jump : points[b].parent;
    }
    return a;
}

/* Closes the branch that starts at `top`, and returns it as one piece. */
static size_t close_branch(struct growth *growth, size_t top, size_t sync)
{
    struct sp_point *points = growth->points;
    size_t count = 0;
    growth->closing[count++] = top;
    for (size_t i = 0; i < count; i++)
        for (size_t child = points[growth->closing[i]].first_child; child != NONE;
             child = points[child].next_sibling)
            if (points[child].stand_in == child)
                growth->closing[count++] = child;

    /* Children stand together in the list, after their parent. */
    for (size_t i = count, child = count; i-- > 0;) {
        struct sp_point *point = &points[growth->closing[i]];
        size_t rest = NONE;
        for (; child > i + 1 && points[growth->closing[child - 1]].parent == growth->closing[i];
             child--)
            rest = sp_parallel(&growth->draft, points[growth->closing[child - 1]].piece, rest);
        if (rest == NONE) {
            point->end_of = sync;
            points[sync].ends++;
        }
        point->piece = growth->backwards ? sp_series(&growth->draft, rest, point->piece)
                                         : sp_series(&growth->draft, point->piece, rest);
        point->stand_in = sync;
    }
    return points[top].piece;
}

/* A new synchronisation point after those branches of `fork` that the task needs. */
static size_t synchronise(struct growth *growth, size_t fork, size_t task)
{
    struct sp_point *points = growth->points;
    const size_t sync = growth->point_count++;
    open_point(growth, sync, fork, NONE);
    FOR_EACH (needed, growth->needs, task) {
        const size_t id = stand_in(points, needed);
        if (id == sync || points[id].depth <= points[fork].depth)
            continue;
        const size_t branch =
            close_branch(growth, ancestor_at(points, id, points[sync].depth), sync);
        points[sync].piece = sp_parallel(&growth->draft, points[sync].piece, branch);
    }
    return sync;
}

/* The open point that a task must follow. */
static size_t find_parent(struct growth *growth, size_t task)
{
    size_t lowest = growth->draft.task_count;
    bool forked = false;
    FOR_EACH (needed, growth->needs, task) {
        const size_t id = stand_in(growth->points, needed);
        const size_t common = common_ancestor(growth->points, lowest, id);
        if (common == id)
            continue;
        forked |= common != lowest;
        lowest = forked ? common : id;
    }
    return forked ? synchronise(growth, lowest, task) : lowest;
}

/* Whether the task needs every task that ends the branches before its parent. */
static bool follows_anyway(const struct growth *growth, size_t task, size_t parent)
{
    size_t ends = 0;
    FOR_EACH (needed, growth->needs, task)
        ends += growth->points[needed].end_of == parent;
    return ends == growth->points[parent].ends;
}

bool sp_ize(size_t task_count, struct lists needs, const size_t *guide, bool backwards,
            struct sp_tree *tree)
{
    const size_t root = task_count;
    struct growth growth = {.draft = sp_draft_new(task_count),
                            .needs = needs,
                            .backwards = backwards,
                            .points = NEW(struct sp_point, 2 * task_count + 1),
                            .point_count = task_count + 1,
                            .closing = NEW(size_t, 2 * task_count + 1)};
    growth.points[root] = (struct sp_point){
        .parent = NONE, .jump = root, .first_child = NONE, .piece = NONE, .stand_in = root};
    bool exact = true;
    for (size_t step = 0; step < task_count; step++) {
        const size_t task = guide[backwards ? task_count - 1 - step : step];
        const size_t parent = find_parent(&growth, task);
        exact = exact && follows_anyway(&growth, task, parent);
        open_point(&growth, task, parent, task);
    }
    close_branch(&growth, root, root);
    free(growth.points);
    free(growth.closing);
    *tree = sp_draft_finish(&growth.draft);
    return exact;
}
