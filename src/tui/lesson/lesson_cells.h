/* The two things that a lesson's lane is made of: cells, each a task or a folded block, and the
 * edges between them. */
#ifndef CUTWALK_TUI_LESSON_LESSON_CELLS_H
#define CUTWALK_TUI_LESSON_LESSON_CELLS_H

#include "tui/lesson/lesson_view.h"

struct lane {
    struct app *app;
    const struct lesson *lesson;
    const struct page *page;
    size_t chain;
    int y;
    bool noted;     /* there is a row below for times, ratios and prices */
    int name_width; /* at most */
    int cell_width; /* at least */
    int edge_width; /* at least */
};

/* The places from `from` up to, but without, `to`. */
struct span {
    size_t from;
    size_t to;
};

/* The cell that holds a place. */
struct span cell_around(const struct lane *lane, size_t place);
int cell_width(const struct lane *lane, struct span cell);
/* Each returns the column after what it drew. */
int cell_draw(const struct lane *lane, int x, struct span cell);
/* Stands for tasks that there is no room for. */
int gap_draw(const struct lane *lane, int x, struct span gap);
int gap_width(struct span gap);
/* The root or the sink. */
int end_draw(const struct lane *lane, int x, size_t task);
int end_width(const struct lane *lane, size_t task);

/* An edge is known by how many tasks of its chain come before it. */
int edge_width(const struct lane *lane, size_t length);
int edge_draw(const struct lane *lane, int x, size_t length);
/* That edge's wire alone, over the columns from x up to, but without, `end`. */
void wire_extend(const struct lane *lane, int x, int end, size_t length);

#endif
