#include "tui/widget/layers.h"

#include <math.h>

#define LEGEND_GAP 2
#define SWATCH 2 /* a pattern and a space */

const struct stack *live_stack_get(struct live_stack *live, const struct session *session,
                                   int width)
{
    const size_t most = width < 56 ? 4 : MOST_LAYERS;
    if (!session->by_kind)
        return NULL;
    if (live->revision != session->revision || live->most != most) {
        struct stack stack = stack_of(&session->schedule, session->model, &session->kinds, most);
        stack_keep_shades(&stack, &live->stack);
        stack_free(&live->stack);
        *live = (struct live_stack){stack, session->revision, most};
    }
    return live->stack.count > 0 ? &live->stack : NULL;
}

static enum style style_of(const struct stack *stack, size_t layer)
{
    return stack->kind[layer] == LAYER_OTHERS ? STYLE_FUTURE
                                              : (enum style)(STYLE_LAYER + stack->shade[layer]);
}

static const char *pattern_of(const struct stack *stack, size_t layer)
{
    static const char *const patterns[MOST_LAYERS] = {"█", "▒", "▞", "▓", "┼", "≡"};
    return stack->kind[layer] == LAYER_OTHERS ? "░" : patterns[stack->shade[layer]];
}

/* The layer that has the most of the memory between two heights. */
static size_t layer_between(const struct stack *stack, size_t step, double low, double high)
{
    size_t best = 0;
    double most = 0;
    double bottom = 0;
    for (size_t layer = 0; layer < stack->count; layer++) {
        const double top = bottom + stack->memory[layer][step];
        const double part = fmin(top, high) - fmax(bottom, low);
        best = part > most ? layer : best;
        most = fmax(most, part);
        bottom = top;
    }
    return best;
}

void stack_draw_column(struct canvas *canvas, struct rect column, const struct stack *stack,
                       size_t step, double level)
{
    double total = 0;
    for (size_t layer = 0; layer < stack->count; layer++)
        total += stack->memory[layer][step];
    const double cells = fmin(level, 1) * column.height;
    for (int cell = 0; cell < cells; cell++) {
        const size_t layer =
            layer_between(stack, step, total * cell / cells, total * (cell + 1) / cells);
        const double filled = cells - cell;
        const char *tip = filled < 0.25 ? "▁" : "▂";
        canvas_text(canvas, column.x, rect_bottom(column) - 1 - cell, style_of(stack, layer),
                    filled >= 0.5 ? pattern_of(stack, layer) : tip);
    }
}

/* Lays out the legend with names of at most `longest` columns, draws it if it has a canvas, and
 * returns its rows. */
static int flow_legend(struct canvas *canvas, struct rect area, const struct stack *stack,
                       const struct kinds *kinds, int longest)
{
    int x = 0;
    int row = 0;
    for (size_t layer = 0; layer < stack->count; layer++) {
        const char *label = stack_label(stack, kinds, layer);
        const int width = min_int(text_width(label), longest);
        if (x > 0 && x + SWATCH + width > area.width) {
            x = 0;
            row++;
        }
        if (canvas && row < area.height) {
            canvas_text(canvas, area.x + x, area.y + row, style_of(stack, layer),
                        pattern_of(stack, layer));
            canvas_name(canvas, area.x + x + SWATCH, area.y + row, width, STYLE_PLAIN, label);
        }
        x += SWATCH + width + LEGEND_GAP;
    }
    return row + 1;
}

int stack_legend_height(const struct app *app, const struct stack *stack, int width)
{
    return flow_legend(NULL, (struct rect){.width = width}, stack, &app->session->kinds,
                       width - SWATCH);
}

void stack_draw_legend(struct app *app, struct rect area, const struct stack *stack)
{
    const struct kinds *kinds = &app->session->kinds;
    int longest = area.width - SWATCH;
    while (longest > 3 && flow_legend(NULL, area, stack, kinds, longest) > area.height)
        longest--;
    flow_legend(&app->canvas, area, stack, kinds, longest);
}
