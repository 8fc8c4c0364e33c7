/* A screenful of cells. Views draw here in UTF-8, and only the terminal code sees ncurses, so a
 * whole screen can be drawn and read back in a test. All drawing is clipped. */
#ifndef CUTWALK_TUI_SCREEN_CANVAS_H
#define CUTWALK_TUI_SCREEN_CANVAS_H

#include "tui/screen/glyphs.h"
#include "tui/screen/name_fit.h"

struct rect {
    int x;
    int y;
    int width;
    int height;
};

/* What a cell means; the terminal picks the colour. No meaning may rest on style alone. */
enum style {
    STYLE_PLAIN,
    STYLE_STRONG,
    STYLE_DIM,
    STYLE_FRAME,
    STYLE_FUTURE,  /* the part of a chart that is still to come */
    STYLE_DONE,    /* blue */
    STYLE_RUNNING, /* orange, bold */
    STYLE_READY,   /* teal */
    STYLE_CUT,     /* purple, bold */
    STYLE_MARKED,  /* gold, bold: it has a part in the selection */
    STYLE_GOOD,
    STYLE_BAD,
    STYLE_KEY,
    STYLE_BAR,      /* the header */
    STYLE_SELECTED, /* reversed */
    STYLE_CURRENT,  /* the running task, reversed */
    STYLE_LAYER,    /* the first of six, for the layers of a stacked chart */
    STYLE_COUNT = STYLE_LAYER + 6,
};

enum weight {
    WEIGHT_NONE,
    WEIGHT_LIGHT,
    WEIGHT_HEAVY,
};

enum side {
    SIDE_UP,
    SIDE_DOWN,
    SIDE_LEFT,
    SIDE_RIGHT,
    SIDE_COUNT,
};

#define MOST_ACCENTS 4 /* as many as ncurses can put on one character */

struct cell {
    uint32_t code;                  /* 0 in the right half of a wide character */
    uint32_t accents[MOST_ACCENTS]; /* its combining characters, and then zeros */
    uint8_t style;                  /* an enum style */
    uint8_t arms[SIDE_COUNT];       /* the enum weight of the line that leaves by each side */
    bool joint;                     /* a line ends here, so lines that meet here are joined */
};

struct canvas {
    int width;
    int height;
    struct cell *cells;
    struct rect clip;
    struct name_fitter names;
    bool ascii; /* marks and lines are drawn with ASCII stand-ins */
};

/* Blanks the canvas at a new size. */
void canvas_reset(struct canvas *canvas, int width, int height);
void canvas_free(struct canvas *canvas);
/* Narrows the clip and returns the old one, to be put back in canvas->clip. */
struct rect canvas_clip(struct canvas *canvas, struct rect area);

/* Each returns the column after what it drew. */
int canvas_text(struct canvas *canvas, int x, int y, enum style style, const char *text);
TAKES_FORMAT(5)
int canvas_printf(struct canvas *canvas, int x, int y, enum style style, const char *format, ...);
/* At most `width` columns; a longer text ends in an ellipsis. */
int canvas_fit(struct canvas *canvas, int x, int y, int width, enum style style, const char *text);
/* The same for the name of a file, which loses its middle instead. */
int canvas_ends(struct canvas *canvas, int x, int y, int width, enum style style, const char *text);
/* The same for the name of a task, an item or a kind, which keeps what tells it from the others. */
int canvas_name(struct canvas *canvas, int x, int y, int width, enum style style, const char *name);
/* Ends just before column `end`, and returns the column where it starts. */
int canvas_right(struct canvas *canvas, int end, int y, enum style style, const char *text);

/* Wraps text at spaces and newlines into an area. Both return how many lines all of it takes. */
int canvas_wrap(struct canvas *canvas, struct rect area, enum style style, const char *text);
int wrapped_height(const char *text, int width);

void canvas_fill(struct canvas *canvas, struct rect area, enum style style, const char *glyph);
void canvas_restyle(struct canvas *canvas, struct rect area, enum style style);

/* A level or upright line, from the middle of one cell to the middle of another. Lines join where
 * one of them ends, and cross without joining elsewhere. Heavy covers light, and the colour
 * of a marked line covers both. */
void canvas_line(struct canvas *canvas, int x0, int y0, int x1, int y1, enum weight weight,
                 enum style style);

/* The same, light and dotted where it has a cell to itself. */
void canvas_dotted_line(struct canvas *canvas, int x0, int y0, int x1, int y1, enum style style);

/* Whether a cell is within the clip and nothing has been drawn in it. */
bool canvas_is_blank(const struct canvas *canvas, int x, int y);

static inline int min_int(int a, int b)
{
    return a < b ? a : b;
}

static inline int max_int(int a, int b)
{
    return a > b ? a : b;
}

static inline int clamp_int(int value, int least, int most)
{
    return max_int(least, min_int(value, most));
}

/* The area less `dx` columns and `dy` rows on each side. */
static inline struct rect rect_inset(struct rect area, int dx, int dy)
{
    return (struct rect){area.x + dx, area.y + dy, max_int(area.width - 2 * dx, 0),
                         max_int(area.height - 2 * dy, 0)};
}

static inline struct rect rect_row(struct rect area, int row)
{
    return (struct rect){area.x, area.y + row, area.width, 1};
}

/* Takes rows off the top of an area, and a gap after them. */
static inline struct rect rect_take_top(struct rect *area, int rows, int gap)
{
    const struct rect top = {area->x, area->y, area->width, rows};
    area->y += rows + gap;
    area->height -= rows + gap;
    return top;
}

static inline int rect_right(struct rect area)
{
    return area.x + area.width;
}

static inline int rect_bottom(struct rect area)
{
    return area.y + area.height;
}

static inline bool rect_holds(struct rect area, int x, int y)
{
    return x >= area.x && x < rect_right(area) && y >= area.y && y < rect_bottom(area);
}

#endif
