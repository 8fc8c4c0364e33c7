#include "tui/widget/lane_weights.h"

#include "explore/picture/links.h"
#include "explore/reason/wording.h"

/* With data nodes a chain may hold more than its edge carries, so only its weight can tell. */
static bool carries_data(const struct lane_weights *weights, size_t lane, size_t length)
{
    const struct lanes *lanes = weights->lanes;
    if (lanes->graph->node_count > 0)
        return !weights->shared || length > 0 || lane == lanes->chains.count ||
               lanes->reads_root[lane];
    struct links links = links_of(lanes->graph, MODEL_WLA);
    const struct link link = link_between(&links, lane_task_before(&lanes->chains, lane, length),
                                          lane_task(&lanes->chains, lane, length));
    links_free(&links);
    return link.item != NONE;
}

static struct phrase size_label(const struct lane_weights *weights, double size)
{
    return phrase_of("%s", say_size(weights->lanes->graph, size).text);
}

struct wire_look lane_weights_wire(const struct lane_weights *weights, size_t lane, size_t length)
{
    const struct lanes *lanes = weights->lanes;
    const bool direct = lane == lanes->chains.count;
    const double size = direct ? lanes->bypass : lanes_weight(lanes, lane, length);
    struct wire_look look = {.kind = WIRE_DATA, .style = STYLE_FRAME, .label_style = STYLE_PLAIN};
    /* A chain of a k-chain just ends, unless its last task leaves a result. */
    if (lane_task(&lanes->chains, lane, length) == NONE)
        look.kind = size > 0 ? WIRE_DATA : WIRE_ABSENT;
    else if (!carries_data(weights, lane, length))
        look.kind = WIRE_NO_DATA;
    const bool on_trunk = weights->shared && length == 0 && (direct || size == 0);
    if (look.kind == WIRE_DATA && !on_trunk)
        look.label = size_label(weights, size);
    return look;
}

struct wire_look lane_weights_trunk(const struct lane_weights *weights)
{
    struct wire_look look = {.kind = WIRE_DATA, .style = STYLE_FRAME, .label_style = STYLE_CUT};
    if (weights->shared)
        look.label = size_label(weights, weights->lanes->bypass);
    return look;
}
