/* The wires between two layers of a layout. */
#ifndef CUTWALK_EXPLORE_WALK_ROUTING_H
#define CUTWALK_EXPLORE_WALK_ROUTING_H

#include "explore/walk/layout_nodes.h"

/* Gives each wire an upright track, so that two wires overlap only on their way to the same nodes
 * and the drawing shows no edge that the graph lacks. False if a gap needs too many tracks. */
bool routing_assign_tracks(struct layout *layout);

#endif
