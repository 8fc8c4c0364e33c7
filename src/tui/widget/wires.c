#include "tui/widget/wires.h"

#include "explore/reason/symbols.h"

int task_look_width(const struct task_look *look, int name_width)
{
    int width = 1 + look->opens + min_int(text_width(look->name), name_width) + look->closes;
    if (look->last_name)
        width += 1 + min_int(text_width(look->last_name), name_width);
    return width + (look->badge ? text_width(look->badge) : 0);
}

int task_look_draw(struct app *app, const struct task_look *look, int x, int y, int name_width)
{
    struct canvas *canvas = &app->canvas;
    int at = canvas_text(canvas, x, y, look->style, state_mark(look->state));
    at = canvas_text(canvas, at, y, look->style, look->opens ? "[" : "");
    at = canvas_name(canvas, at, y, name_width, look->style, look->name);
    if (look->last_name) {
        at = canvas_text(canvas, at, y, look->style, "…");
        at = canvas_name(canvas, at, y, name_width, look->style, look->last_name);
    }
    at = canvas_text(canvas, at, y, look->style, look->closes ? "]" : "");
    if (look->badge)
        at = canvas_text(canvas, at, y, look->badge_style, look->badge);
    if (look->click)
        app_on_click(app, (struct rect){x, y, at - x, 1}, look->click, look->value);
    return at;
}

struct phrase task_look_time(const struct task_look *look)
{
    return phrase_of("t=%s", look->time.text);
}

int wire_look_width(const struct wire_look *look)
{
    return max_int(text_width(look->label.text) + 2, text_width(look->note.text) + 1);
}

void wire_look_line(struct canvas *canvas, const struct wire_look *look, int x0, int y0, int x1,
                    int y1)
{
    if (look->kind == WIRE_NO_DATA)
        canvas_dotted_line(canvas, x0, y0, x1, y1, look->style);
    else
        canvas_line(canvas, x0, y0, x1, y1, look->kind == WIRE_HELD ? WEIGHT_HEAVY : WEIGHT_LIGHT,
                    look->style);
}

void wire_look_fill(struct canvas *canvas, const struct wire_look *look, int x, int end, int y)
{
    static const char *const lines[] = {[WIRE_DATA] = "─", [WIRE_HELD] = "━", [WIRE_NO_DATA] = "┄"};
    if (look->kind != WIRE_ABSENT)
        canvas_fill(canvas, (struct rect){x, y, end - x, 1}, look->style, lines[look->kind]);
}

void wire_look_draw(struct app *app, const struct wire_look *look, int x, int end, int y,
                    bool arrives)
{
    struct canvas *canvas = &app->canvas;
    wire_look_fill(canvas, look, x, end, y);
    if (arrives && look->kind == WIRE_HELD)
        canvas_text(canvas, end - 1, y, look->style, SYMBOL_CUT);
    const struct phrase label =
        look->singled_out && *look->label.text ? phrase_of("«%s»", look->label.text) : look->label;
    canvas_text(canvas, x + (end - x - text_width(label.text)) / 2, y, look->label_style,
                label.text);
    canvas_text(canvas, x + (end - x - text_width(look->note.text)) / 2, y + 1, look->note_style,
                look->note.text);
    if (look->click)
        app_on_click(app, (struct rect){x, y, end - x, 1}, look->click, look->value);
}
