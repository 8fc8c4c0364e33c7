#include "explore/picture/wiring.h"

#include "base/sort.h"

#include <math.h>
#include <string.h>

#define MOST_ROWS 200
#define MOST_TRACKS 60
#define SWEEPS 8
/* What a bend costs in the choice among arrangements, in rows of upright wire. A wire that
 * forks must bend anyway, so any other pays twice. */
#define BEND_COST 2

int wiring_port_row(const struct wiring *wiring, size_t from, size_t to)
{
    int row = wiring->nodes[to].top;
    for (const size_t *port = lists_at(wiring->ports, to); *port != from; port++)
        row++;
    return row;
}

struct placer {
    const struct layout *layout;
    struct wiring *wiring;
    int *offset; /* of a node: its top, were its layer packed from row 0 */
    int *height; /* of a layer, when it is packed */
};

static int port_count(const struct wiring *wiring, size_t node)
{
    return (int)min_size(max_size(lists_count(wiring->ports, node), 1), MOST_ROWS + 1);
}

/* The uprights of two tasks' ports must not touch, or in ASCII they would read as one. */
static void pack_layer(struct placer *placer, size_t layer, bool timed)
{
    const struct layout *layout = placer->layout;
    int end = 0;
    int upright_end = -1;
    FOR_EACH (node, layout->layers, layer) {
        const int ports = port_count(placer->wiring, node);
        placer->offset[node] = end + (ports > 1 && upright_end == end);
        end = placer->offset[node] + ports;
        upright_end = ports > 1 ? end : -1;
        end += ports == 1 && timed && layout->nodes[node].task == node;
    }
    placer->height[layer] = end;
    if (end > placer->wiring->rows)
        placer->wiring->rows = end;
}

static void put_node(struct wiring *wiring, size_t node, int top)
{
    wiring->nodes[node].top = top;
    wiring->nodes[node].row = top + (port_count(wiring, node) - 1) / 2;
}

/* The top at which a node's wires would run straightest on one side. */
static struct wish wish_of(const struct placer *placer, size_t node, bool by_ports)
{
    const struct wiring *wiring = placer->wiring;
    const struct wired_node *own = &wiring->nodes[node];
    const struct lists others = by_ports ? wiring->ports : placer->layout->next;
    const size_t count = lists_count(others, node);
    double sum = 0;
    FOR_EACH (other, others, node)
        sum += by_ports ? wiring->nodes[other].row - wiring_port_row(wiring, other, node)
                        : wiring_port_row(wiring, node, other) - own->row;
    const double shift = count > 0 ? sum / (double)count : 0;
    return (struct wish){own->top + shift - placer->offset[node],
                         layout_weight(placer->layout, node, count)};
}

static void settle(struct placer *placer, size_t layer, bool by_ports)
{
    const size_t *members = lists_at(placer->layout->layers, layer);
    const size_t count = lists_count(placer->layout->layers, layer);
    struct wish *wishes = NEW(struct wish, count);
    for (size_t i = 0; i < count; i++)
        wishes[i] = wish_of(placer, members[i], by_ports);
    wishes_reconcile(wishes, count);
    const double most = placer->wiring->rows - placer->height[layer];
    for (size_t i = 0; i < count; i++)
        put_node(placer->wiring, members[i],
                 placer->offset[members[i]] + (int)fmin(fmax(wishes[i].row, 0), most));
    free(wishes);
}

static double crookedness(const struct layout *layout, const struct wiring *wiring)
{
    double total = 0;
    for (size_t node = 0; node < layout->node_count; node++) {
        int row = wiring->nodes[node].top;
        FOR_EACH (from, wiring->ports, node) {
            const int rise = abs(wiring->nodes[from].row - row++);
            const int bend = lists_count(layout->next, from) > 1 ? BEND_COST : 2 * BEND_COST;
            total += rise > 0 ? rise + bend : 0;
        }
    }
    return total;
}

/* The nodes keep the layout's order, in as few rows as the fullest layer takes. */
static bool place_nodes(const struct layout *layout, bool timed, struct wiring *wiring)
{
    const size_t count = layout->node_count;
    struct placer placer = {layout, wiring, NEW(int, count), NEW(int, layout->layer_count)};
    for (size_t layer = 0; layer < layout->layer_count; layer++)
        pack_layer(&placer, layer, timed);
    for (size_t node = 0; node < count; node++)
        put_node(wiring, node,
                 placer.offset[node] +
                     (wiring->rows - placer.height[layout->nodes[node].layer]) / 2);
    struct wired_node *best = COPY(struct wired_node, wiring->nodes, count);
    double least = INFINITY;
    for (size_t sweep = 0; sweep < SWEEPS && wiring->rows <= MOST_ROWS; sweep++) {
        const bool rightward = sweep % 2 == 0;
        for (size_t i = 0; i < layout->layer_count; i++)
            settle(&placer, rightward ? i : layout->layer_count - 1 - i, rightward);
        const double total = crookedness(layout, wiring);
        if (total < least) {
            least = total;
            memcpy(best, wiring->nodes, count * sizeof *best);
        }
    }
    free(wiring->nodes);
    wiring->nodes = best;
    free(placer.offset);
    free(placer.height);
    return wiring->rows <= MOST_ROWS;
}

/* A wire that leaves on some row must turn off it before another wire comes onto it. Those rules
 * form a graph; the wires take tracks in its order, and a detour breaks each cycle. */
#define GRID_ROWS (2 * MOST_ROWS + 2)

struct router {
    const struct layout *layout;
    struct wiring *wiring;
    size_t layer;
    size_t leaver[GRID_ROWS]; /* of a row: the wire that leaves on it, or NONE */
    bool used[GRID_ROWS];     /* of a row: some wire runs along it */
    bool taken[MOST_TRACKS][GRID_ROWS];
};

/* The track on which a wire leaves its own row, or -1 while it has none. */
static int turning_track(const struct wired_node *node)
{
    return node->detour_track >= 0 ? node->detour_track : node->track;
}

/* Uprights on one track keep a row between them. Returns the track, or -1 if none is left. */
static int take_track(struct router *router, int first, int low, int high)
{
    const size_t length = (size_t)(high - low) + 2;
    for (int track = first; track < MOST_TRACKS; track++) {
        if (memchr(&router->taken[track][low], true, length))
            continue;
        memset(&router->taken[track][low], true, length);
        if (track >= router->wiring->tracks[router->layer])
            router->wiring->tracks[router->layer] = track + 1;
        return track;
    }
    return -1;
}

/* What a wire needs of its track. */
struct fork {
    int low;
    int high;
    int first_track;
    size_t blocker; /* a wire that must turn before it and has not, or NONE */
};

static struct fork fork_of(const struct router *router, size_t wire)
{
    const struct wired_node *nodes = router->wiring->nodes;
    const int start = nodes[wire].detour_track >= 0 ? nodes[wire].detour_row : nodes[wire].row;
    struct fork fork = {start, start, nodes[wire].detour_track + 1, NONE};
    FOR_EACH (target, router->layout->next, wire) {
        const int row = wiring_port_row(router->wiring, wire, target);
        const size_t other = router->leaver[row];
        fork.low = row < fork.low ? row : fork.low;
        fork.high = row > fork.high ? row : fork.high;
        if (other == NONE || other == wire)
            continue;
        if (turning_track(&nodes[other]) < 0)
            fork.blocker = other;
        else if (turning_track(&nodes[other]) >= fork.first_track)
            fork.first_track = turning_track(&nodes[other]) + 1;
    }
    return fork;
}

/* Every wire that is left waits for another, so following them ends up in a cycle. One wire of it
 * moves to the nearest row that no other uses. */
static bool break_cycle(struct router *router, size_t wire, size_t left)
{
    while (left-- > 0)
        wire = fork_of(router, wire).blocker;
    struct wired_node *node = &router->wiring->nodes[wire];
    int row = node->row;
    for (int away = 1; row < 0 || router->used[row]; away++)
        row += away % 2 ? away : -away;
    router->used[row] = true;
    if (row >= router->wiring->rows)
        router->wiring->rows = row + 1;
    node->detour_row = row;
    node->detour_track = row < node->row ? take_track(router, 0, row, node->row)
                                         : take_track(router, 0, node->row, row);
    return node->detour_track >= 0 && row < MOST_ROWS;
}

static void begin_layer(struct router *router, size_t layer)
{
    struct wiring *wiring = router->wiring;
    router->layer = layer;
    memset(router->used, false, sizeof router->used);
    memset(router->taken, false, sizeof router->taken);
    for (size_t row = 0; row < GRID_ROWS; row++)
        router->leaver[row] = NONE;
    FOR_EACH (wire, router->layout->layers, layer) {
        wiring->nodes[wire].track = wiring->nodes[wire].detour_track = -1;
        FOR_EACH (target, router->layout->next, wire) {
            router->leaver[wiring->nodes[wire].row] = wire;
            router->used[wiring->nodes[wire].row] = true;
            router->used[wiring_port_row(wiring, wire, target)] = true;
        }
    }
}

static bool route_layer(struct router *router, size_t layer)
{
    begin_layer(router, layer);
    for (;;) {
        size_t left = 0;
        size_t waiting = NONE;
        bool moved = false;
        FOR_EACH (wire, router->layout->layers, layer) {
            struct wired_node *node = &router->wiring->nodes[wire];
            if (node->track >= 0)
                continue;
            const struct fork fork = fork_of(router, wire);
            if (fork.blocker != NONE) {
                waiting = wire;
                left++;
                continue;
            }
            moved = true;
            node->track = fork.low == fork.high
                              ? 0
                              : take_track(router, fork.first_track, fork.low, fork.high);
            if (node->track < 0)
                return false;
        }
        if (left == 0)
            return true;
        if (!moved && !break_cycle(router, waiting, left))
            return false;
    }
}

static struct lists ports_of(const struct layout *layout)
{
    struct lists ports = lists_invert(layout->next, layout->node_count, layout->node_count);
    double *rows = NEW(double, layout->node_count);
    for (size_t node = 0; node < layout->node_count; node++)
        rows[node] = layout->nodes[node].row;
    for (size_t node = 0; node < layout->node_count; node++)
        sort_indices(ports.entry + ports.start[node], lists_count(ports, node), by_increasing_key,
                     rows);
    free(rows);
    return ports;
}

bool wiring_make(const struct layout *layout, bool timed, struct wiring *wiring)
{
    *wiring = (struct wiring){.nodes = NEW(struct wired_node, layout->node_count),
                              .ports = ports_of(layout),
                              .tracks = NEW(int, layout->layer_count)};
    bool wired = place_nodes(layout, timed, wiring);
    struct router *router = NEW(struct router, 1);
    router->layout = layout;
    router->wiring = wiring;
    for (size_t layer = 0; wired && layer < layout->layer_count; layer++)
        wired = route_layer(router, layer);
    free(router);
    if (!wired)
        wiring_free(wiring);
    return wired;
}

void wiring_free(struct wiring *wiring)
{
    free(wiring->nodes);
    lists_free(&wiring->ports);
    free(wiring->tracks);
    *wiring = (struct wiring){0};
}
