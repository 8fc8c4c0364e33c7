/* A memory profile that is stacked by kind. Each layer has a pattern as well as a colour. */
#ifndef CUTWALK_TUI_WIDGET_LAYERS_H
#define CUTWALK_TUI_WIDGET_LAYERS_H

#include "schedule/stack.h"
#include "tui/app/app.h"

/* The stack of the session's order. A zeroed struct is ready. */
struct live_stack {
    struct stack stack;
    size_t revision;
    size_t most;
};

/* With as many layers as a legend of that width can name. NULL unless the session goes by kind. */
const struct stack *live_stack_get(struct live_stack *live, const struct session *session,
                                   int width);

/* One column: the layers at a step, up to `level`, which is from 0 to 1. */
void stack_draw_column(struct canvas *canvas, struct rect column, const struct stack *stack,
                       size_t step, double level);

/* The rows that the legend needs for whole names. In fewer it shortens them. */
int stack_legend_height(const struct app *app, const struct stack *stack, int width);
void stack_draw_legend(struct app *app, struct rect area, const struct stack *stack);

#endif
