#include "explore/export/drawing.h"

#include "explore/picture/layout.h"
#include "explore/reason/wording.h"
#include "graph/builder.h"

#include <math.h>
#include <string.h>

#define MARGIN 14.0
#define BOX_HEIGHT 50.0
#define ROW_PITCH 68.0
#define BEND_WIDTH 46.0
#define TAG_HEIGHT 26.0
#define NAME_ROOM 10.0 /* in font sizes */
/* In a larger graph, the tasks of neighbouring steps lie too far apart to be seen together. */
#define MOST_IN_LAYERS 250
#define LANES 5
/* The viewer picks the font, and a lit name is bold. */
#define WIDEST_FONT 1.2

struct artist {
    struct drawing *drawing;
    const struct profile_figure *figure;
    const struct graph *graph;
    const struct items *items;
    const size_t *step_of;
    struct layout layout; /* of the boxes, if they stand in layers */
    double box_width;
    double gap; /* between two columns */
};

struct phrase drawing_short_name(const char *name, double room)
{
    const size_t length = strlen(name);
    struct phrase brief = phrase_of("%s", name);
    for (size_t half = min_size(length / 2, 30); half > 0; half--) {
        if (strlen(brief.text) <= 64 && svg_text_width(brief.text) <= room)
            break;
        brief = phrase_of_ends(name, half, half);
    }
    return brief;
}

static struct drawn_box *add_box(struct drawing *drawing, const char *name, const char *note,
                                 size_t task, struct life_span lit)
{
    RESERVE(drawing->boxes, drawing->box_capacity, drawing->box_count + 1);
    struct drawn_box *box = &drawing->boxes[drawing->box_count++];
    *box = (struct drawn_box){.task = task, .lit = lit};
    snprintf(box->name, sizeof box->name, "%.70s", drawing_short_name(name, NAME_ROOM).text);
    snprintf(box->note, sizeof box->note, "%.50s", note);
    box->area.width = 16 + WIDEST_FONT * fmax(svg_text_width(box->name) * DRAWING_NAME_FONT,
                                              svg_text_width(box->note) * DRAWING_NOTE_FONT);
    return box;
}

static void add_tasks(const struct artist *artist)
{
    const struct graph *graph = artist->graph;
    for (size_t task = 0; task < graph->task_count; task++) {
        const size_t step = artist->step_of[task];
        add_box(
            artist->drawing, graph_label(graph, task),
            phrase_of("time %s", say_time(graph, graph->time[task]).text).text, task,
            (struct life_span){step, schedule_over_at(artist->figure->timeline.schedule, step)});
    }
}

static void add_data_nodes(const struct artist *artist)
{
    const struct graph *graph = artist->graph;
    const struct profile_figure *figure = artist->figure;
    for (size_t node = 0; node < graph->node_count; node++) {
        const bool copied =
            figure->timeline.model == MODEL_WLA && lists_count(graph->readers, node) > 1;
        add_box(artist->drawing, item_label(graph, MODEL_WSC, node),
                phrase_of("%s%s", say_size(artist->graph, graph->nodes[node].size).text,
                          copied ? " each" : "")
                    .text,
                NONE, (struct life_span){0, 0});
    }
    for (size_t item = 0; graph->node_count > 0 && item < artist->items->count; item++) {
        const struct life_span life =
            schedule_lifetime(figure->timeline.schedule, figure->timeline.model, item);
        struct life_span *lit =
            &artist->drawing->boxes[graph->task_count + artist->items->node[item]].lit;
        *lit = (struct life_span){life.first, max_size(lit->end, life.end)};
    }
}

/* A graph whose tasks are this one's tasks and then its data nodes. */
static struct graph *graph_of_boxes(const struct graph *graph)
{
    struct builder builder = {0};
    for (size_t box = 0; box < graph->task_count + graph->node_count; box++)
        builder_add_task(&builder, NULL, NULL, 0, 0);
    for (const struct edge *edge = graph->edges; edge < graph->edges + graph->edge_count; edge++)
        if (edge->control)
            builder_add_control_edge(&builder, edge->from, edge->to);
    for (size_t node = 0; node < graph->node_count; node++) {
        if (graph->nodes[node].producer != NONE)
            builder_add_edge(&builder, graph->nodes[node].producer, graph->task_count + node, 0);
        FOR_EACH (reader, graph->readers, node)
            builder_add_edge(&builder, graph->task_count + node, reader, 0);
    }
    return builder_finish(&builder, NULL);
}

static void measure(struct artist *artist, bool tagged)
{
    const struct drawing *drawing = artist->drawing;
    double widest_tag = 0;
    for (size_t item = 0; tagged && item < artist->items->count; item++)
        widest_tag = fmax(widest_tag,
                          svg_text_width(say_size(artist->graph, artist->items->size[item]).text));
    artist->gap = BEND_WIDTH + (tagged ? 16 + WIDEST_FONT * widest_tag * DRAWING_NAME_FONT : 0);
    artist->box_width = 60;
    for (size_t box = 0; box < drawing->box_count; box++)
        artist->box_width = fmax(artist->box_width, drawing->boxes[box].area.width);
}

static struct area place(const struct artist *artist, size_t column, double row)
{
    return (struct area){MARGIN + (double)column * (artist->box_width + artist->gap),
                         MARGIN + row * ROW_PITCH, artist->box_width, BOX_HEIGHT};
}

static struct area place_of_node(const struct artist *artist, size_t node)
{
    return place(artist, artist->layout.nodes[node].layer, artist->layout.nodes[node].row);
}

/* A task goes on in the lane of a predecessor that is still last there, or else takes the lane
 * that has been idle longest. */
static void place_by_steps(const struct artist *artist)
{
    const size_t *order = artist->figure->timeline.schedule->order;
    size_t used_until[LANES] = {0};
    for (size_t step = 0; step < artist->graph->task_count; step++) {
        size_t lane = 0;
        for (size_t other = 1; other < LANES; other++)
            lane = used_until[other] < used_until[lane] ? other : lane;
        FOR_EACH (predecessor, artist->graph->predecessors, order[step])
            for (size_t other = 0; other < LANES; other++)
                lane = used_until[other] == artist->step_of[predecessor] + 1 ? other : lane;
        used_until[lane] = step + 1;
        artist->drawing->boxes[order[step]].area = place(artist, step, (double)lane);
    }
}

static struct point left_of(struct area area)
{
    return (struct point){area.x, area.y + area.height / 2};
}

static struct point right_of(struct area area)
{
    return (struct point){area.x + area.width, area.y + area.height / 2};
}

/* A curve that leaves and arrives level. */
static void bend(struct text *path, struct point from, struct point to)
{
    const double middle = (from.x + to.x) / 2;
    if (from.y == to.y)
        text_printf(path, "H%.0f", to.x);
    else
        text_printf(path, "C%.0f %.0f %.0f %.0f %.0f %.0f", middle, from.y, middle, to.y, to.x,
                    to.y);
}

/* The stretch of a link where a tag has room: it runs level there. */
enum tag_place {
    TAG_AT_SOURCE,
    TAG_AT_TARGET,
    TAG_ON_BEND,
};

static double level_stretch(const struct artist *artist)
{
    return artist->gap - BEND_WIDTH;
}

/* Draws the way from the end of `at` to where the last bend starts, and returns that point. */
static struct point add_way(const struct artist *artist, size_t from, size_t to, struct point at)
{
    struct text *path = &artist->drawing->paths;
    const struct area source = artist->drawing->boxes[from].area;
    const struct area target = artist->drawing->boxes[to].area;
    const struct layout_node *nodes = artist->layout.nodes;
    if (nodes) {
        for (size_t node = from; nodes[node].layer + 1 < nodes[to].layer;) {
            const struct area passage = place_of_node(artist, node = nodes[node].onward);
            bend(path, at, left_of(passage));
            bend(path, left_of(passage), at = right_of(passage));
        }
    } else if (artist->step_of[to] > artist->step_of[from] + 1) {
        const double channel = source.y + BOX_HEIGHT + 5 + 4 * (double)(artist->step_of[from] % 3);
        const struct point entry = {right_of(source).x + artist->gap, channel};
        bend(path, at, entry);
        bend(path, entry, at = (struct point){target.x - artist->gap, channel});
    }
    return at;
}

/* Returns the middle of the stretch that is kept for a tag. */
static struct point add_path(const struct artist *artist, struct drawn_link *link, size_t from,
                             size_t to, enum tag_place tag)
{
    struct text *path = &artist->drawing->paths;
    const double level = level_stretch(artist);
    const struct point start = {link->from.x + (tag == TAG_AT_SOURCE ? level : 0), link->from.y};
    const struct point end = {link->to.x - (tag == TAG_AT_TARGET ? level : 0) - 8, link->to.y};
    link->path_at = path->length;
    text_printf(path, "M%.0f %.0fH%.0f", link->from.x, link->from.y, start.x);
    const struct point last = add_way(artist, from, to, start);
    bend(path, last, end);
    text_printf(path, "H%.0fm-7 -4l7 4l-7 4", link->to.x - 1);
    text_add_bytes(path, "", 1);
    link->mark = (struct point){(last.x + end.x) / 2, (last.y + end.y) / 2};
    if (tag == TAG_ON_BEND)
        return (struct point){last.x + 0.36 * (end.x - last.x), last.y + 0.216 * (end.y - last.y)};
    return tag == TAG_AT_SOURCE ? (struct point){link->from.x + level / 2 + 3, link->from.y}
                                : (struct point){end.x + level / 2 - 3, end.y};
}

static void add_tag(const struct artist *artist, struct point centre, double size,
                    struct life_span lit)
{
    struct drawn_box *box =
        add_box(artist->drawing, say_size(artist->graph, size).text, "", NONE, lit);
    box->area = (struct area){centre.x - box->area.width / 2, centre.y - TAG_HEIGHT / 2,
                              box->area.width, TAG_HEIGHT};
}

/* Whether a box lies before the split point. Data lies where it is made. */
static bool before_split(const struct artist *artist, size_t box)
{
    return artist->drawing->boxes[box].lit.first <= artist->figure->split_point;
}

static void add_link(const struct artist *artist, const struct graph *boxes, struct edge edge)
{
    struct drawing *drawing = artist->drawing;
    const struct drawn_box *source = &drawing->boxes[edge.from];
    const struct drawn_box *target = &drawing->boxes[edge.to];
    struct drawn_link link = {.from = right_of(source->area),
                              .to = left_of(target->area),
                              .lit = target->lit,
                              .control = edge.control,
                              .divided = before_split(artist, edge.from) &&
                                         !before_split(artist, edge.to)};
    if (edge.control)
        link.lit = (struct life_span){0, 0};
    else if (target->task != NONE)
        link.lit = (struct life_span){source->lit.first, artist->graph->free_rule == FREE_AT_END
                                                             ? target->lit.end
                                                             : target->lit.first};
    const bool per_edge = artist->figure->timeline.model == MODEL_WLA && level_stretch(artist) > 0;
    enum tag_place tag = TAG_AT_SOURCE;
    if (per_edge && lists_count(boxes->successors, edge.from) > 1)
        tag = lists_count(boxes->predecessors, edge.to) > 1 ? TAG_ON_BEND : TAG_AT_TARGET;
    const struct point centre = add_path(artist, &link, edge.from, edge.to, tag);
    if (per_edge && !edge.control && (drawing->layered || tag != TAG_ON_BEND))
        add_tag(artist, centre, edge.size, link.lit);
    APPEND(drawing->links, drawing->link_capacity, drawing->link_count, link);
}

/* Edges that join the same two boxes make one link, with the sum of their sizes. */
static void add_links(const struct artist *artist, const struct graph *boxes)
{
    size_t *source = NEW(size_t, boxes->edge_count);
    for (size_t e = 0; e < boxes->edge_count; e++)
        source[e] = boxes->edges[e].from;
    struct lists leaving = lists_group(boxes->task_count, source, NULL, boxes->edge_count);
    struct edge *joined = NEW(struct edge, boxes->task_count);
    for (size_t from = 0; from < boxes->task_count; from++) {
        FOR_EACH (to, boxes->successors, from)
            joined[to] = (struct edge){from, to, 0, true};
        FOR_EACH (e, leaving, from) {
            const struct edge *edge = &boxes->edges[e];
            joined[edge->to].size += edge->control ? 0 : edge->size;
            joined[edge->to].control &= edge->control;
        }
        FOR_EACH (to, boxes->successors, from)
            add_link(artist, boxes, joined[to]);
    }
    lists_free(&leaving);
    free(joined);
    free(source);
}

/* A shared item is written once, where its edges have not yet parted. */
static void add_shared_tags(const struct artist *artist)
{
    for (size_t item = 0; item < artist->items->count; item++) {
        struct point centre = right_of(artist->drawing->boxes[artist->items->producer[item]].area);
        centre.x += level_stretch(artist) / 2 + 3;
        add_tag(artist, centre, artist->items->size[item],
                schedule_lifetime(artist->figure->timeline.schedule, MODEL_WSC, item));
    }
}

struct drawing drawing_of(const struct profile_figure *figure)
{
    const struct graph *graph = figure->timeline.graph;
    struct drawing drawing = {0};
    struct artist artist = {.drawing = &drawing,
                            .figure = figure,
                            .graph = graph,
                            .items = &graph->items[figure->timeline.model],
                            .step_of = figure->timeline.schedule->step_of};
    const bool small = graph->task_count + graph->node_count <= MOST_IN_LAYERS;
    struct graph *with_data = small && graph->node_count > 0 ? graph_of_boxes(graph) : NULL;
    drawing.layered = small && layout_make(with_data ? with_data : graph, &artist.layout);
    add_tasks(&artist);
    if (drawing.layered)
        add_data_nodes(&artist);
    measure(&artist, graph->node_count == 0);
    for (size_t box = 0; drawing.layered && box < drawing.box_count; box++)
        drawing.boxes[box].area = place_of_node(&artist, box);
    if (!drawing.layered)
        place_by_steps(&artist);
    add_links(&artist, drawing.layered && with_data ? with_data : graph);
    if (graph->node_count == 0 && figure->timeline.model == MODEL_WSC)
        add_shared_tags(&artist);
    const struct area last =
        drawing.layered ? place(&artist, artist.layout.layer_count - 1, artist.layout.rows - 1)
                        : place(&artist, graph->task_count - 1, LANES - 1);
    drawing.width = last.x + last.width + MARGIN;
    drawing.height = last.y + last.height + MARGIN;
    layout_free(&artist.layout);
    graph_free(with_data);
    return drawing;
}

void drawing_free(struct drawing *drawing)
{
    free(drawing->boxes);
    free(drawing->links);
    text_free(&drawing->paths);
    *drawing = (struct drawing){0};
}
