/* A k-chain or a pumpkin, with a lane for each chain. */
#include "tui/walk/graph_parts.h"
#include "tui/widget/lane_picture.h"

/* In fewer columns not even one task of a lane can be read beside the root. */
#define NARROWEST 24

static struct task_look task_look(const void *walk, size_t task, size_t last)
{
    (void)last;
    return task_look_of(walk, task);
}

static struct wire_look wire_look(const void *context, size_t lane, size_t length)
{
    const struct walk *walk = context;
    const size_t to = lane_task(&walk->chains, lane, length);
    if (to == NONE)
        return (struct wire_look){.kind = WIRE_ABSENT};
    return edge_look_of(walk, lane_task_before(&walk->chains, lane, length), to);
}

/* The chain's latest task, so that the whole cut stays in view. */
static size_t anchor_of(const void *context, size_t chain)
{
    const struct walk *walk = context;
    const struct session *session = walk->frontier.session;
    const struct lists tasks = walk->chains.tasks;
    const size_t started = count_before_step(&session->schedule, lists_at(tasks, chain),
                                             lists_count(tasks, chain), session->step + 1);
    return max_size(started, 1) - 1;
}

static struct lane_picture picture_of(const struct walk *walk)
{
    return (struct lane_picture){.chains = &walk->chains,
                                 .context = walk,
                                 .task = task_look,
                                 .wire = wire_look,
                                 .anchor = anchor_of,
                                 .trunk = trunk_look_of(walk, walk->chains.root),
                                 .subject = walk->lane};
}

enum coverage lanes_coverage(struct app *app, const struct walk *walk, struct rect area)
{
    if (area.width < NARROWEST || area.height < 1)
        return COVERS_NOTHING;
    if (walk->chains.count > (size_t)area.height)
        return COVERS_PART;
    const struct lane_picture picture = picture_of(walk);
    return lane_picture_fits(app, area, &picture) ? COVERS_ALL : COVERS_PART;
}

size_t lanes_draw(struct app *app, struct walk *walk, struct rect area)
{
    size_t task = task_in_view(walk);
    if (walk->selection.what == SELECTED_ITEM) {
        const struct lifetime life =
            lifetime_of(&app->session->schedule, app->session->model, walk->selection.index);
        const size_t end = life.producer == walk->chains.root ? life.last_consumer : life.producer;
        task = end == NONE ? task : end;
    }
    if (walk->chains.chain_of[task] != NONE)
        walk->lane = walk->chains.chain_of[task];
    const struct lane_picture picture = picture_of(walk);
    return lane_picture_draw(app, area, &picture);
}
