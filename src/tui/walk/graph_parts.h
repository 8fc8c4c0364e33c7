/* The ways in which the graph pane draws, one to a graph_*.c, and how the walk's tasks and wires
 * look in all of them. */
#ifndef CUTWALK_TUI_WALK_GRAPH_PARTS_H
#define CUTWALK_TUI_WALK_GRAPH_PARTS_H

#include "tui/walk/walk.h"
#include "tui/widget/wires.h"

/* How much of the whole graph an area has room for. */
enum coverage {
    COVERS_NOTHING,
    COVERS_PART, /* the part around the current task */
    COVERS_ALL,  /* every task, with its time and its sizes */
};

/* Both return how many tasks they show. */
enum coverage lanes_coverage(struct app *app, const struct walk *walk, struct rect area);
size_t lanes_draw(struct app *app, struct walk *walk, struct rect area);
enum coverage layers_coverage(struct app *app, struct walk *walk, struct rect area);
size_t layers_draw(struct app *app, struct walk *walk, struct rect area);

/* Stands for many items at once. */
#define MARK_FOLDED "▓"

struct left_out {
    size_t items; /* that are held and have no rail */
    double size;  /* of those */
    size_t tasks; /* that have no row */
};

struct left_out rails_draw(struct app *app, struct walk *walk, struct rect area);
/* What their marks mean, in as many words as fit. Returns the column after it. */
int rails_legend_draw(struct canvas *canvas, const struct walk *walk, struct rect row);

void kinds_draw(struct app *app, struct walk *walk, struct rect area);
int kinds_tracks_shown(const struct walk *walk, struct rect area);

/* A click on it goes to its step. */
struct task_look task_look_of(const struct walk *walk, size_t task);
/* An edge has its size as its label, unless that stands on the trunk of its task. */
struct wire_look edge_look_of(const struct walk *walk, size_t from, size_t to);
/* The wire that leaves a task, before it forks. It has a label if several tasks share one item. */
struct wire_look trunk_look_of(const struct walk *walk, size_t task);
/* The line of a wire that carries one more edge: it is held, or selected, if any of them is. */
void wire_look_add(struct wire_look *wire, const struct wire_look *edge);
/* The line alone of an edge. */
struct wire_look edge_line_of(const struct walk *walk, size_t from, size_t to);

/* The task that a drawing keeps in view: the selected one, or else the current one. */
size_t task_in_view(const struct walk *walk);

#endif
