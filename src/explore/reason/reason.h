/* A reason as it is to be drawn: a question, one picture with a graph's own numbers, a few
 * sentences, and a footnote. It refers to no graph, lesson or session once it is made.
 * tui/widget/reason_view.h draws it. */
#ifndef CUTWALK_EXPLORE_REASON_REASON_H
#define CUTWALK_EXPLORE_REASON_REASON_H

#include "explore/reason/wording.h"

#define MOST_PANELS 3
#define MOST_SLABS 10
/* A table keeps so many rows around the one in focus, and the line so many marks. */
#define MOST_ROWS 96
#define MOST_MARKS 7

/* The memory while one task or block runs. */
struct slab {
    struct phrase name;
    double time;
    double base;             /* the part that the reason is not about */
    double marked;           /* the part that it is about, drawn on top */
    struct number_text size; /* to write above it; may be empty */
};

/* A small profile. The panels of a reason stand side by side, at one scale. */
struct panel {
    struct text title;
    struct text caption;
    struct slab slabs[MOST_SLABS];
    size_t count;
    bool loses;
    bool on_strip; /* it stands on memory that is the same in all panels, and not to scale */
};

struct table_row {
    struct text cells; /* parted by tabs */
    bool rule;         /* the row is a line, with its text as a label */
    /* Its bar: `band` is drawn first, hatched. A negative `bar` goes to the left. */
    double band;
    double bar;
};

struct reason_table {
    /* Parted by tabs; NULL without a table. A column whose head starts with '<' is flush left and
     * may be shortened. One whose head starts with '?' goes first when room runs out. */
    const char *heads;
    const char *bar_head; /* NULL without bars */
    size_t total;
    size_t focus; /* among all rows: the one to keep in view */
    bool marked;  /* whether that row is the current one */
    size_t first; /* the number of rows[0] among all */
    size_t count;
    struct table_row *rows;
};

/* A line with marks at even distances, and a pointer between them. */
struct number_line {
    const char *name;
    struct number_text marks[MOST_MARKS];
    size_t count; /* 0 without a line */
    struct phrase pointer;
    double at; /* 0 is the first mark, 1.5 halfway between the next two; negative if out of sight */
};

/* A zeroed reason is empty. */
struct reason {
    const char *question;
    struct text lead; /* lines above the picture, never wrapped */
    struct panel panels[MOST_PANELS];
    size_t panel_count;
    struct number_line line;
    struct reason_table table;
    struct text trail; /* lines below it */
    struct text words;
    struct text footnote;
};

void reason_free(struct reason *reason);

static inline bool reason_has_picture(const struct reason *reason)
{
    return reason->panel_count > 0 || reason->table.heads;
}

/* Makes room for the rows around the focus, which the caller then fills. */
void table_begin(struct reason_table *table, const char *heads, size_t total, size_t focus);

#endif
