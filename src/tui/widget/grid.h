/* The rows of a table that are on screen, in columns as wide as their contents. When room runs out
 * names are shortened and the least needed columns go. Every table is drawn with this. */
#ifndef CUTWALK_TUI_WIDGET_GRID_H
#define CUTWALK_TUI_WIDGET_GRID_H

#include "tui/screen/canvas.h"

#define MOST_COLUMNS 12

enum column_kind {
    COLUMN_NUMBER, /* flush right */
    COLUMN_WORD,
    COLUMN_NAME,       /* may be shortened */
    COLUMN_RIGHT_NAME, /* the same, flush right */
    COLUMN_MARK,       /* close to the next column */
};

struct column {
    const char *heading; /* NULL leaves the column out */
    enum column_kind kind;
    int spare; /* the higher, the sooner it goes, with its equals; 0: never */
};

struct grid_cell {
    char *text;
    enum style style;
};

/* Set the columns; the three members after them are optional. */
struct grid {
    const struct column *columns;
    size_t column_count;
    int widths[MOST_COLUMNS]; /* least widths, so that columns do not jump as the rows scroll */
    int readable_name;        /* columns go before names get shorter than this; 0 stands for 12 */
    bool tight; /* gaps start at one column instead of two, and take up the room left over */

    struct grid_cell *cells;
    size_t cell_count;
    size_t capacity;
};

/* Fills the next cell, row by row. */
void grid_add(struct grid *grid, enum style style, const char *text);
/* Leaves the rest of the row empty. */
void grid_end_row(struct grid *grid);
/* Draws the headings on the first row of the area and the cells below, and frees them. Returns the
 * column after the table. */
int grid_draw(struct grid *grid, struct canvas *canvas, struct rect area);

/* The area under the headings. */
static inline struct rect grid_rows(struct rect area)
{
    return (struct rect){area.x, area.y + 1, area.width, max_int(area.height - 1, 0)};
}

#endif
