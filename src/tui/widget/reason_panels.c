#include "tui/widget/reason_panels.h"

#include "tui/widget/chart.h"

#define GAP 3
#define WIDEST_PANEL 56
#define LEAST_BARS 3

/* What all panels share, so that equal areas look equal. */
struct panel_plan {
    int width; /* of one panel */
    int captions;
    double ceiling;
    bool sized; /* sizes stand above the slabs */
    bool striped;
};

static struct panel_plan make_plan(struct canvas *canvas, struct rect area,
                                   const struct reason *reason)
{
    const int count = (int)reason->panel_count;
    struct panel_plan plan = {.width = min_int((area.width + GAP) / count - GAP, WIDEST_PANEL)};
    for (size_t i = 0; i < reason->panel_count; i++) {
        const struct panel *panel = &reason->panels[i];
        const struct rect nowhere = {0, 0, max_int(plan.width, 1), 0};
        plan.captions = max_int(
            plan.captions, canvas_wrap(canvas, nowhere, STYLE_PLAIN, text_string(&panel->caption)));
        plan.striped |= panel->on_strip;
        for (size_t at = 0; at < panel->count; at++) {
            plan.ceiling = fmax(plan.ceiling, panel->slabs[at].base + panel->slabs[at].marked);
            plan.sized |= panel->slabs[at].size.text[0] != '\0';
        }
    }
    plan.captions = clamp_int(area.height - 2 - LEAST_BARS, 0, plan.captions);
    return plan;
}

/* Widths go by time, but no slab is too narrow for a short name. */
static void share_width(const struct panel *panel, int width, int widths[MOST_SLABS])
{
    const int most = clamp_int(width / (int)panel->count - 1, 1, 8);
    int least[MOST_SLABS];
    bool narrow[MOST_SLABS] = {false};
    for (size_t i = 0; i < panel->count; i++)
        least[i] = min_int(max_int(text_width(panel->slabs[i].name.text) + 1,
                                   text_width(panel->slabs[i].size.text)),
                           most);
    for (size_t round = 0; round < panel->count; round++) {
        double time = 0;
        int room = width;
        for (size_t i = 0; i < panel->count; i++) {
            time += narrow[i] ? 0 : panel->slabs[i].time;
            room -= narrow[i] ? least[i] : 0;
        }
        for (size_t i = 0; i < panel->count; i++) {
            widths[i] = narrow[i] || time == 0 ? 0 : (int)(panel->slabs[i].time / time * room);
            narrow[i] |= widths[i] < least[i];
            widths[i] = max_int(widths[i], least[i]);
        }
    }
}

static void draw_centred(struct canvas *canvas, struct rect row, enum style style, const char *text)
{
    canvas_name(canvas, row.x + max_int(row.width - text_width(text), 0) / 2, row.y, row.width,
                style, text);
}

static void draw_slab(struct canvas *canvas, struct rect bars, const struct panel_plan *plan,
                      const struct slab *slab, enum style style)
{
    const int strip = plan->striped;
    const int rows = bars.height - strip - plan->sized;
    const double scale = plan->ceiling > 0 ? rows / plan->ceiling : 0;
    const int base = min_int((int)(slab->base * scale + 0.5), rows - (slab->marked > 0));
    const int top = rect_bottom(bars) - strip - base;
    /* A task that takes no time has no area. */
    if (slab->time > 0) {
        canvas_fill(canvas, (struct rect){bars.x, top, bars.width, strip + base}, STYLE_FUTURE,
                    "░");
        if (rows > base)
            chart_bar(canvas, (struct rect){bars.x, top - rows + base, bars.width, rows - base},
                      slab->marked * scale / (rows - base), style, "█");
    }
    int y = top - 1;
    while (y > bars.y && !canvas_is_blank(canvas, bars.x, y))
        y--;
    draw_centred(canvas, (struct rect){bars.x, y, bars.width, 1}, STYLE_PLAIN, slab->size.text);
}

static void draw_panel(struct canvas *canvas, struct rect area, const struct panel_plan *plan,
                       const struct panel *panel)
{
    const enum style style = panel->loses ? STYLE_BAD : STYLE_DONE;
    const int axis = rect_bottom(area) - plan->captions - 1;
    canvas_fit(canvas, area.x, area.y, area.width, STYLE_STRONG, text_string(&panel->title));
    canvas_wrap(canvas, (struct rect){area.x, axis + 1, area.width, plan->captions}, STYLE_PLAIN,
                text_string(&panel->caption));
    int widths[MOST_SLABS] = {0};
    share_width(panel, area.width - 1, widths);
    int x = area.x;
    for (size_t i = 0; i < panel->count; x += widths[i++]) {
        draw_slab(canvas, (struct rect){x, area.y + 1, widths[i], axis - area.y - 1}, plan,
                  &panel->slabs[i], style);
        canvas_fill(canvas, (struct rect){x, axis, widths[i], 1}, STYLE_FRAME, "─");
        canvas_text(canvas, x, axis, STYLE_FRAME, i == 0 ? "└" : "┴");
        draw_centred(canvas, (struct rect){x + 1, axis, widths[i] - 1, 1}, STYLE_STRONG,
                     panel->slabs[i].name.text);
    }
    canvas_text(canvas, x, axis, STYLE_FRAME, "┘");
}

void reason_draw_panels(struct canvas *canvas, struct rect area, const struct reason *reason)
{
    const struct panel_plan plan = make_plan(canvas, area, reason);
    if (plan.width < 4 || area.height < 4)
        return;
    for (size_t i = 0; i < reason->panel_count; i++)
        draw_panel(
            canvas,
            (struct rect){area.x + (int)i * (plan.width + GAP), area.y, plan.width, area.height},
            &plan, &reason->panels[i]);
}
