#include "explore/walk/routing.h"

#include "base/random.h"

#define MOST_TRACKS 40

/* A wire that leaves on some row must turn off it before another wire comes onto it. Those rules
 * form a graph; the wires take tracks in its order, and a detour breaks each cycle. */
struct router {
    struct layout *layout;
    uint64_t *group;  /* of a wire: equal for wires that reach the same nodes */
    size_t *leaver;   /* of a row: the wire that leaves on it, or NONE */
    bool *routed;     /* of a wire */
    uint64_t *owner;  /* of half a row of a track: the group on it */
    size_t *owner_in; /* and the layer in which that was so, plus 1 */
};

static bool is_straight(const struct layout *layout, size_t wire)
{
    FOR_EACH (target, layout->next, wire)
        if (layout->nodes[target].row != layout->nodes[wire].row)
            return false;
    return true;
}

/* The wire that must turn before this one comes onto the row of a target, or NONE. */
static size_t blocker(const struct router *router, size_t wire, size_t target)
{
    const size_t other = router->leaver[router->layout->nodes[target].row];
    const bool harmless = other == NONE || router->group[other] == router->group[wire] ||
                          router->layout->nodes[other].detour;
    return harmless ? NONE : other;
}

static bool take_track(struct router *router, size_t wire, int track)
{
    struct layout *layout = router->layout;
    struct layout_node *node = &layout->nodes[wire];
    int low = 2 * node->row + node->detour;
    int high = low;
    FOR_EACH (target, layout->next, wire) {
        const int half_row = 2 * layout->nodes[target].row;
        low = half_row < low ? half_row : low;
        high = half_row > high ? half_row : high;
    }
    for (; track < MOST_TRACKS; track++) {
        const size_t base = (size_t)track * 2 * (size_t)layout->rows;
        size_t at = base + (size_t)low;
        while (at <= base + (size_t)high && (router->owner_in[at] != node->layer + 1 ||
                                             router->owner[at] == router->group[wire]))
            at++;
        if (at <= base + (size_t)high)
            continue;
        for (at = base + (size_t)low; at <= base + (size_t)high; at++) {
            router->owner[at] = router->group[wire];
            router->owner_in[at] = node->layer + 1;
        }
        node->track = track;
        if (track >= layout->tracks[node->layer])
            layout->tracks[node->layer] = track + 1;
        return true;
    }
    return false;
}

/* The first track that a wire may take, or -1 while a wire that must turn before it has none. */
static int first_track(const struct router *router, size_t wire)
{
    int first = 0;
    FOR_EACH (target, router->layout->next, wire) {
        const size_t other = blocker(router, wire, target);
        if (other != NONE && !router->routed[other])
            return -1;
        if (other != NONE && router->layout->nodes[other].track >= first)
            first = router->layout->nodes[other].track + 1;
    }
    return first;
}

/* Every wire that is left waits for another, so following them ends up in a cycle. */
static void break_cycle(struct router *router, size_t layer)
{
    struct layout *layout = router->layout;
    const size_t *members = lists_at(layout->layers, layer);
    while (router->routed[*members])
        members++;
    size_t wire = *members;
    for (size_t hops = min_size(lists_count(layout->layers, layer), MOST_TRACKS); hops > 0;
         hops--) {
        const size_t waiting = wire;
        FOR_EACH (target, layout->next, waiting) {
            const size_t other = blocker(router, waiting, target);
            wire = other != NONE && !router->routed[other] ? other : wire;
        }
    }
    layout->nodes[wire].detour = layout->detours = true;
}

static bool route_layer(struct router *router, size_t layer)
{
    struct layout *layout = router->layout;
    size_t left = 0;
    FOR_EACH (wire, layout->layers, layer) {
        FOR_EACH (target, layout->next, wire)
            router->group[wire] += random_next(&(struct random){target});
        router->routed[wire] = is_straight(layout, wire);
        if (!router->routed[wire]) {
            router->leaver[layout->nodes[wire].row] = wire;
            left++;
        }
    }
    for (size_t round = 0; left > 0; round++) {
        const size_t before = left;
        FOR_EACH (wire, layout->layers, layer) {
            const int first = router->routed[wire] ? -1 : first_track(router, wire);
            if (first >= 0 && !take_track(router, wire, first))
                return false;
            router->routed[wire] |= first >= 0;
            left -= first >= 0;
        }
        if (round > (size_t)4 * MOST_TRACKS)
            return false;
        if (left == before)
            break_cycle(router, layer);
    }
    FOR_EACH (wire, layout->layers, layer)
        router->leaver[layout->nodes[wire].row] = NONE;
    return true;
}

bool routing_assign_tracks(struct layout *layout)
{
    const size_t slots = (size_t)2 * MOST_TRACKS * (size_t)layout->rows;
    struct router router = {.layout = layout,
                            .group = NEW(uint64_t, layout->node_count),
                            .leaver = alloc_indices((size_t)layout->rows, NONE),
                            .routed = NEW(bool, layout->node_count),
                            .owner = NEW(uint64_t, slots),
                            .owner_in = NEW(size_t, slots)};
    layout->tracks = NEW(int, layout->layer_count);
    bool routed = true;
    for (size_t layer = 0; routed && layer < layout->layer_count; layer++) {
        routed = route_layer(&router, layer);
        if (layout->tracks[layer] > layout->most_tracks)
            layout->most_tracks = layout->tracks[layer];
    }
    free(router.group);
    free(router.leaver);
    free(router.routed);
    free(router.owner);
    free(router.owner_in);
    return routed;
}
