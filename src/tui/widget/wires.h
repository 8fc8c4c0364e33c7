/* How a task and a wire look, in every drawing of a graph. */
#ifndef CUTWALK_TUI_WIDGET_WIRES_H
#define CUTWALK_TUI_WIDGET_WIRES_H

#include "tui/widget/widgets.h"

/* A task, or several that are folded into one block. Text that is NULL is left out. */
struct task_look {
    const char *name;
    const char *last_name; /* of a folded block */
    enum task_state state;
    enum style style;
    struct number_text time;
    bool opens; /* a bracket stands before it, and one after it */
    bool closes;
    const char *badge;
    enum style badge_style;
    click_fn *click;
    size_t value;
};

/* Both count the mark of its state. A name takes at most `name_width` columns. */
int task_look_width(const struct task_look *look, int name_width);
/* Returns the column after it. */
int task_look_draw(struct app *app, const struct task_look *look, int x, int y, int name_width);
/* "t=3". */
struct phrase task_look_time(const struct task_look *look);

enum wire_kind {
    WIRE_ABSENT,
    WIRE_DATA,
    WIRE_HELD,    /* its data is in the cut */
    WIRE_NO_DATA, /* a bare dependency */
};

struct wire_look {
    enum wire_kind kind;
    enum style style;
    struct phrase label; /* its size; may be empty */
    enum style label_style;
    bool singled_out;   /* the label stands between « and » */
    struct phrase note; /* for the row below; may be empty */
    enum style note_style;
    click_fn *click;
    size_t value;
};

/* The least columns that show its label, its note and its kind. */
int wire_look_width(const struct wire_look *look);
/* Its line alone, level or upright, joined to the lines that it ends on. */
void wire_look_line(struct canvas *canvas, const struct wire_look *look, int x0, int y0, int x1,
                    int y1);
/* Its line alone, over a row's columns from x up to, but without, `end`. */
void wire_look_fill(struct canvas *canvas, const struct wire_look *look, int x, int end, int y);
/* The same with its label and its note. If it `arrives`, a held one ends in the mark of the cut. */
void wire_look_draw(struct app *app, const struct wire_look *look, int x, int end, int y,
                    bool arrives);

#endif
