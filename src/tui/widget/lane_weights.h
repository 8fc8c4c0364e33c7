/* The wires of lanes with the weights that the phases and the min-cut go by, as the lessons and the
 * exercises show them before they add marks of their own. */
#ifndef CUTWALK_TUI_WIDGET_LANE_WEIGHTS_H
#define CUTWALK_TUI_WIDGET_LANE_WEIGHTS_H

#include "algo/chains/lanes.h"
#include "tui/widget/lane_picture.h"

struct lane_weights {
    const struct lanes *lanes;
    bool shared; /* the heads share the root's data, so its size stands once, on the trunk */
};

/* The edge of a lane that has `length` tasks before it. */
struct wire_look lane_weights_wire(const struct lane_weights *weights, size_t lane, size_t length);
struct wire_look lane_weights_trunk(const struct lane_weights *weights);

#endif
