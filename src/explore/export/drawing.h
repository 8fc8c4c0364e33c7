/* The graph of a schedule as shapes in pixels, each with the steps during which it is lit. The
 * figure draws one step of it, and the page any. */
#ifndef CUTWALK_EXPLORE_EXPORT_DRAWING_H
#define CUTWALK_EXPLORE_EXPORT_DRAWING_H

#include "base/phrase.h"
#include "base/text.h"
#include "io/plot/svg.h"
#include "io/write/profile_export.h"

#define DRAWING_NAME_FONT 19.0
#define DRAWING_NOTE_FONT 14.0
/* Below this scale the words are too small for a slide or a phone. */
#define DRAWING_LEAST_SCALE 0.62

/* A task with its time, a named piece of data with its size, or a bare size. */
struct drawn_box {
    struct area area;
    char name[80];
    char note[56];
    size_t task;          /* NONE for data */
    struct life_span lit; /* the step of a task, or those during which data is in memory */
};

struct drawn_link {
    size_t path_at; /* where its SVG path starts in `paths` */
    struct point from;
    struct point to;
    struct point mark;    /* where the split is drawn across it */
    struct life_span lit; /* the steps during which it crosses the cut */
    bool control;
    bool divided; /* it leads from before the split point to after it */
};

struct drawing {
    /* In layers, all that crosses a window belongs in it. Otherwise the tasks stand in the order
     * of their steps, and a window shows only the links that start or end in it. */
    bool layered;
    double width;
    double height;
    struct drawn_box *boxes; /* the tasks come first, under their own numbers */
    size_t box_count;
    size_t box_capacity;
    struct drawn_link *links;
    size_t link_count;
    size_t link_capacity;
    struct text paths;
};

/* O(n log n + m). */
struct drawing drawing_of(const struct profile_figure *figure);
void drawing_free(struct drawing *drawing);

/* A name with its middle left out, if it is wider than `room` at a font size of 1. */
struct phrase drawing_short_name(const char *name, double room);

#endif
