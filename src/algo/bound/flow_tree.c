#include "algo/bound/flow_tree.h"

#include <string.h>

#define NO_ENTRY UINT32_MAX
#define FEW_LINKS                                                                                  \
    64 /* A search that met fewer than one link in so many clears them one by one.                 \
        */
/* The buckets cover distances up to this. No set gains by a place that lies further away than half
 * of its weight, and the peak's sets lie half of their weight away on average. */
#define FURTHEST_FOR_COST 0.5
#define FURTHEST_FOR_PEAK 2.0
#define LINKS_PER_BUCKET 16
#define FEWEST_BUCKETS 64

/* A link has one length from whichever place it is entered, so it is queued only once. */
struct queued {
    uint32_t link;
    uint32_t parent; /* the branch that reached it */
    uint32_t next;   /* in its bucket */
    float distance;  /* of its other places */
};

struct reached {
    uint32_t place;
    uint32_t branch;
};

struct grove_room {
    const struct flow_net *net;
    bool *seen_place;
    bool *seen_link;
    struct queued *queue;
    struct reached *reached; /* by the bucket in hand */
    float *distance;         /* of a branch */
    uint32_t *buckets;       /* the entry of the queue that came last */
    uint32_t bucket_count;
    float buckets_per_length;
    size_t branch_capacity;
    size_t tree_capacity;
};

/* One run of Dijkstra's method. */
struct search {
    const struct grove_room *room;
    const float *length;
    struct branch *branches;
    uint32_t branch_count;
    uint32_t queued;
    uint32_t highest; /* bucket in use */
    size_t pins;      /* looked at */
    double weight;    /* of the places reached */
    double squares;   /* of their weights */
    double distance;  /* the sum of their weight x distance */
};

struct grove grove_new(const struct flow_net *net)
{
    struct grove_room *room = NEW(struct grove_room, 1);
    const uint32_t count = FEWEST_BUCKETS + net->link_count / LINKS_PER_BUCKET;
    const double furthest = net->goal == GOAL_PEAK ? FURTHEST_FOR_PEAK : FURTHEST_FOR_COST;
    *room = (struct grove_room){.net = net,
                                .seen_place = NEW(bool, net->place_count),
                                .seen_link = NEW(bool, net->link_count),
                                .queue = NEW(struct queued, net->link_count + 1),
                                .reached = NEW(struct reached, net->place_count + 1),
                                .distance = NEW(float, net->link_count + 2),
                                .buckets = NEW(uint32_t, count + 1),
                                .bucket_count = count,
                                .buckets_per_length = (float)(count / furthest)};
    memset(room->buckets, 0xFF, (count + 1) * sizeof *room->buckets);
    return (struct grove){.room = room};
}

void grove_clear(struct grove *grove)
{
    grove->branch_count = grove->tree_count = 0;
}

void grove_free(struct grove *grove)
{
    free(grove->room->seen_place);
    free(grove->room->seen_link);
    free(grove->room->queue);
    free(grove->room->reached);
    free(grove->room->distance);
    free(grove->room->buckets);
    free(grove->room);
    free(grove->branches);
    free(grove->trees);
    *grove = (struct grove){0};
}

/* The next two loops write every entry and count only the new ones: a branch there would be
 * mispredicted half of the time. */

/* Makes a branch of each link in a bucket that leads to new places. Returns how many those are. */
static uint32_t empty_bucket(struct search *search, uint32_t bucket)
{
    const struct grove_room *room = search->room;
    const struct short_lists places = room->net->places;
    bool *restrict seen = room->seen_place;
    struct reached *restrict reached = room->reached;
    uint32_t count = 0;
    uint32_t branch = search->branch_count;
    for (uint32_t at = room->buckets[bucket]; at != NO_ENTRY; at = room->queue[at].next) {
        const struct queued entry = room->queue[at];
        const uint32_t before = count;
        const uint32_t end = places.start[entry.link + 1];
        for (uint32_t pin = places.start[entry.link]; pin < end; pin++) {
            const uint32_t place = places.entry[pin];
            reached[count] = (struct reached){place, branch};
            count += !seen[place];
            seen[place] = true;
        }
        search->pins += end - places.start[entry.link];
        search->branches[branch] = (struct branch){entry.link, entry.parent, 0};
        room->distance[branch] = entry.distance;
        branch += count > before;
    }
    search->branch_count = branch;
    room->buckets[bucket] = NO_ENTRY;
    return count;
}

/* Weighs the places that have just been reached, and queues their links. */
static void leave_places(struct search *search, uint32_t count)
{
    const struct grove_room *room = search->room;
    const struct short_lists links = room->net->links;
    bool *restrict seen = room->seen_link;
    struct queued *restrict queue = room->queue;
    struct search now = *search;
    for (const struct reached *at = room->reached; at < room->reached + count; at++) {
        const struct reached from = *at;
        const double weight = room->net->weight[from.place];
        now.branches[from.branch].flow += weight;
        now.weight += weight;
        now.squares += weight * weight;
        now.distance += weight * (double)room->distance[from.branch];
        const uint32_t end = links.start[from.place + 1];
        for (uint32_t pin = links.start[from.place]; pin < end; pin++) {
            const uint32_t link = links.entry[pin];
            queue[now.queued].link = link;
            queue[now.queued].parent = from.branch;
            now.queued += !seen[link];
            seen[link] = true;
        }
    }
    const float last = (float)room->bucket_count;
    for (uint32_t at = search->queued; at < now.queued; at++) {
        queue[at].distance = room->distance[queue[at].parent] + now.length[queue[at].link];
        const float level = queue[at].distance * room->buckets_per_length;
        const uint32_t bucket = (uint32_t)(level < last ? level : last);
        queue[at].next = room->buckets[bucket];
        room->buckets[bucket] = at;
        now.highest = bucket > now.highest ? bucket : now.highest;
    }
    *search = now;
}

/* For the cost: the tasks of the set lie at best on both sides of the source, without a gap. For
 * the peak: at the moment that halves the weight, the half without the source lies across. */
static double need_of(const struct search *search)
{
    const struct flow_net *net = search->room->net;
    const double weight = search->weight * (1 - FLOW_SLACK);
    return net->goal == GOAL_PEAK ? weight - (1 + net->heaviest) / 2
                                  : weight * weight / 4 - search->squares / 2;
}

/* Each branch has the weight of its own places; this adds that of the places beyond. The first
 * stands for the source, and is no part of the tree. */
static void add_tree(struct grove *grove, struct flow_tree tree)
{
    struct branch *branches = grove->branches + grove->branch_count;
    for (size_t i = tree.end - tree.first; i > 0; i--)
        branches[branches[i].parent].flow += branches[i].flow;
    APPEND(grove->trees, grove->room->tree_capacity, grove->tree_count, tree);
    grove->branch_count = tree.end;
}

/* Leaves the room as it was before the search. */
static void tidy(const struct search *search, uint32_t source)
{
    const struct grove_room *room = search->room;
    const struct flow_net *net = room->net;
    memset(room->buckets, 0xFF, (search->highest + 1) * sizeof *room->buckets);
    if (search->queued > net->link_count / FEW_LINKS) {
        memset(room->seen_link, 0, net->link_count * sizeof(bool));
        memset(room->seen_place, 0, net->place_count * sizeof(bool));
        return;
    }
    room->seen_place[source] = false;
    for (uint32_t at = 0; at < search->queued; at++) {
        const uint32_t link = room->queue[at].link;
        room->seen_link[link] = false;
        for (uint32_t pin = net->places.start[link]; pin < net->places.start[link + 1]; pin++)
            room->seen_place[net->places.entry[pin]] = false;
    }
}

double grove_grow(struct grove *grove, const float *length, uint32_t source, double most_weight)
{
    struct grove_room *room = grove->room;
    const size_t root = grove->branch_count;
    RESERVE(grove->branches, room->branch_capacity, root + room->net->link_count + 2);
    struct search search = {
        .room = room, .length = length, .branches = grove->branches + root, .branch_count = 1};
    search.branches[0].flow = 0;
    room->seen_place[source] = true;
    room->reached[0] = (struct reached){source, 0};
    leave_places(&search, 1);
    const uint32_t last = room->bucket_count - (room->net->goal == GOAL_AVERAGE);
    struct flow_tree best = {0};
    double best_gain = 0;
    for (uint32_t at = 0; at <= search.highest && at <= last && search.weight < most_weight;) {
        if (room->buckets[at] == NO_ENTRY) {
            at++;
            continue;
        }
        leave_places(&search, empty_bucket(&search, at));
        const double need = need_of(&search);
        if (need - search.distance > best_gain * search.weight) {
            best_gain = (need - search.distance) / search.weight;
            best = (struct flow_tree){root + 1, root + search.branch_count, need, search.weight};
        }
    }
    tidy(&search, source);
    if (best_gain > 0)
        add_tree(grove, best);
    return (double)(2 * search.pins + search.highest + 16);
}
