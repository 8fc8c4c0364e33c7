/* The graph of an exercise: chains as lanes, and any other shape as a table. */
#ifndef CUTWALK_TUI_PRACTICE_GRAPH_PANE_H
#define CUTWALK_TUI_PRACTICE_GRAPH_PANE_H

#include "tui/practice/sitting.h"

int graph_pane_height(const struct sitting *sitting);
void graph_pane_draw(struct app *app, struct sitting *sitting, struct rect frame);

#endif
