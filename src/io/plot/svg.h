/* A 16:9 slide in SVG: a heading, a legend, and shapes in pixels from the top left. The caller
 * checks the stream. */
#ifndef CUTWALK_IO_PLOT_SVG_H
#define CUTWALK_IO_PLOT_SVG_H

#include "base/error.h"

#include <stdio.h>

#define SVG_WIDTH 1280.0
#define SVG_HEIGHT 720.0
#define SVG_MARGIN 32.0
/* Where the heading and the legend end. */
#define SVG_BODY_TOP 140.0
#define SVG_DOT_RADIUS 3.5
/* From one line of text to the next, in font sizes. */
#define SVG_LEADING 1.3

/* Okabe and Ito's colours, which people with any common colour blindness tell apart. */
#define SVG_BLUE "#0072b2"
#define SVG_VERMILION "#d55e00"
#define SVG_GREEN "#009e73"
#define SVG_ORANGE "#e69f00"
#define SVG_PURPLE "#cc79a7"
#define SVG_SKY "#56b4e9"
#define SVG_INK "#222222"
#define SVG_GREY "#595959"
#define SVG_FAINT "#e2e2e2"
#define SVG_COLOUR_COUNT 6

/* The colours above in turn, for the series of a figure. */
const char *svg_colour(size_t index);

struct point {
    double x;
    double y;
};

struct area {
    double x;
    double y;
    double width;
    double height;
};

struct ink {
    const char *colour;
    double width;     /* of the line; 0: none */
    const char *dash; /* a stroke-dasharray, or NULL */
    double fill;      /* opacity of the inside; 0: none */
    bool doubled;     /* svg_line draws two lines side by side */
};

enum anchor {
    ANCHOR_START,
    ANCHOR_MIDDLE,
    ANCHOR_END,
};

struct font {
    double size;
    enum anchor anchor;
    bool bold;
    bool muted;
    bool upward; /* turned to read from bottom to top */
    double room; /* text that is wider is set smaller, then cut; 0: no limit */
};

/* All text may hold any bytes. */
void svg_begin(FILE *out, const char *title, const char *subtitle);
void svg_end(FILE *out);

/* An estimate, at a font size of 1. */
double svg_text_width(const char *string);
/* `at` is on the baseline. */
void svg_text(FILE *out, struct point at, struct font font, const char *string);
void svg_line(FILE *out, struct point from, struct point to, struct ink ink);
void svg_rect(FILE *out, struct area area, struct ink ink);
void svg_round_rect(FILE *out, struct area area, double radius, struct ink ink);
void svg_dot(FILE *out, struct point centre, struct ink ink);
void svg_diamond(FILE *out, struct point centre, struct ink ink);

/* Lines no wider than the font's room, the first at `at`. Returns their height; a NULL stream only
 * measures. */
double svg_wrap(FILE *out, struct point at, struct font font, const char *words);
/* Any bytes as the text of an element, in SVG or HTML. */
void svg_escape(FILE *out, const char *string);

/* Fills an area with rising lines, as the screens mark a floor. */
void svg_hatch(FILE *out, struct area area, struct ink ink);

void svg_path_begin(FILE *out, struct point from);
void svg_path_to(FILE *out, struct point to);
void svg_path_end(FILE *out, struct ink ink);

enum swatch {
    SWATCH_AREA,
    SWATCH_LINE,
    SWATCH_UPRIGHT,
    SWATCH_DOT,
    SWATCH_DIAMOND,
};

struct legend_entry {
    enum swatch swatch;
    struct ink ink;
    char label[96];
};

/* One row. A zeroed struct is an empty one. */
struct legend {
    struct legend_entry entries[10];
    size_t count;
    double y; /* of its middle; 0: under the heading */
};

TAKES_FORMAT(4)
void legend_add(struct legend *legend, enum swatch swatch, struct ink ink, const char *format, ...);
void svg_legend(FILE *out, const struct legend *legend);

#endif
