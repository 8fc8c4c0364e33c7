#include "tui/widget/reason_view.h"

#include "tui/widget/chart.h"
#include "tui/widget/dialogs.h"
#include "tui/widget/grid.h"
#include "tui/widget/widgets.h"

#include <string.h>

#define MOST_TABS 4
#define LINE_HEIGHT 3
#define PANEL_HEIGHT 13
#define LEAST_PANEL 6
#define LEAST_BAR 8
#define WIDEST_BAR 40
#define BOX_WIDTH 96
#define GAP 3
#define WIDEST_PANEL 56
#define LEAST_BARS 3

/* Lines whose cells, parted by tabs, stand in columns. */
static void draw_lines(struct canvas *canvas, struct rect area, const struct text *lines)
{
    int widths[MOST_TABS] = {0};
    for (int pass = 0; pass < 2; pass++) {
        char *copy = alloc_string(text_string(lines));
        int y = area.y;
        for (char *rest = copy; rest && *rest && y < rect_bottom(area); y++) {
            char *line = strsep(&rest, "\n");
            const bool several = strchr(line, '\t') != NULL;
            int x = area.x;
            for (size_t i = 0; line && i < MOST_TABS; x += widths[i++] + 2) {
                const char *cell = strsep(&line, "\t");
                widths[i] = max_int(widths[i], line ? text_width(cell) : 0);
                if (pass == 1)
                    canvas_fit(canvas, x, y, rect_right(area) - x,
                               several && i == 0 ? STYLE_STRONG : STYLE_PLAIN, cell);
            }
        }
        free(copy);
    }
}

static void draw_number_line(struct canvas *canvas, struct rect area,
                             const struct number_line *line)
{
    const int y = area.y + 1;
    const int left = canvas_text(canvas, area.x, y, STYLE_DIM, line->name) + 2;
    const int pitch = min_int((rect_right(area) - 1 - left) / (int)line->count, 24);
    const int end = left + pitch * (int)line->count;
    canvas_fill(canvas, (struct rect){left, y, end - left, 1}, STYLE_FRAME, "─");
    canvas_text(canvas, end, y, STYLE_FRAME, "→");
    for (size_t i = 0; i < line->count; i++) {
        canvas_text(canvas, left + pitch * (int)i, y, STYLE_CUT, "┴");
        canvas_fit(canvas, left + pitch * (int)i, area.y, pitch - 1, STYLE_CUT,
                   line->marks[i].text);
    }
    if (line->at < 0)
        return;
    const double share = line->at - floor(line->at);
    const int x = left + pitch * (int)line->at +
                  (share > 0 ? clamp_int((int)(share * pitch + 0.5), 1, pitch - 1) : 0);
    canvas_text(canvas, x, y + 1, STYLE_RUNNING, "▲");
    if (x + 2 + text_width(line->pointer.text) <= rect_right(area))
        canvas_text(canvas, x + 2, y + 1, STYLE_RUNNING, line->pointer.text);
    else
        canvas_right(canvas, x - 1, y + 1, STYLE_RUNNING, line->pointer.text);
}

static int bar_length(double value, double scale)
{
    return value == 0 ? 0 : max_int((int)(fabs(value) * scale + 0.5), 1);
}

/* A bar without a finite length is as long as the longest of the others. */
static void draw_bars(struct canvas *canvas, struct rect area, const struct reason_table *table,
                      const struct table_row *rows, size_t shown)
{
    double reach[2] = {0, 0};
    for (size_t i = 0; i < shown; i++)
        if (isfinite(rows[i].bar))
            reach[rows[i].bar > 0] = fmax(reach[rows[i].bar > 0], rows[i].band + fabs(rows[i].bar));
    const double longest = reach[0] + reach[1] > 0 ? fmax(reach[0], reach[1]) : 1;
    for (size_t i = 0; i < shown; i++)
        if (!isfinite(rows[i].bar))
            reach[rows[i].bar > 0] = longest;
    const int margin = strstr(table->bar_head, "│") ? 6 : 0;
    const int width = max_int(min_int(area.width, WIDEST_BAR) - 2 - 2 * margin, LEAST_BAR - 2);
    const double scale = reach[0] + reach[1] > 0 ? width / (reach[0] + reach[1]) : 0;
    const int zero =
        area.x + max_int(bar_length(reach[0], scale), min_int(margin, area.width - 2 - width));
    /* A line in the heading stands over the line of zero, if there is room for that. */
    const char *middle = strstr(table->bar_head, "│");
    const int last = rect_right(area) - text_width(table->bar_head);
    const int x = middle ? zero - (int)(middle - table->bar_head) : area.x;
    if (last >= area.x)
        canvas_text(canvas, clamp_int(x, area.x, last), area.y, STYLE_DIM, table->bar_head);
    for (size_t i = 0; i < shown; i++) {
        const int y = area.y + 1 + (int)i;
        const int band = bar_length(rows[i].band, scale);
        const int whole = bar_length(rows[i].band + fmin(fabs(rows[i].bar), longest), scale);
        canvas_text(canvas, zero, y, STYLE_FRAME, "│");
        canvas_fill(canvas, (struct rect){rows[i].bar < 0 ? zero - whole : zero + 1, y, whole, 1},
                    STYLE_DONE, "■");
        canvas_fill(canvas, (struct rect){zero + 1, y, band, 1}, STYLE_CUT, "╱");
    }
}

/* Cuts `heads` up, and returns the number of columns, with that of the mark. */
static size_t read_heads(char *heads, struct column columns[MOST_COLUMNS])
{
    size_t count = 0;
    columns[count++] = (struct column){" ", COLUMN_MARK, 0};
    while (heads && count < MOST_COLUMNS) {
        const char *head = strsep(&heads, "\t");
        columns[count++] =
            (struct column){head + (*head == '<' || *head == '?'),
                            *head == '<' ? COLUMN_NAME : COLUMN_NUMBER, *head == '?'};
    }
    return count;
}

static void add_row(struct grid *grid, const struct table_row *row, bool current)
{
    char *copy = alloc_string(row->rule ? "" : text_string(&row->cells));
    grid_add(grid, STYLE_KEY, current ? "»" : " ");
    char *rest = copy;
    for (size_t i = 1; i < grid->column_count; i++)
        grid_add(grid, current ? STYLE_STRONG : STYLE_PLAIN, rest ? strsep(&rest, "\t") : "");
    free(copy);
}

static void draw_table(struct canvas *canvas, struct rect area, const struct reason_table *table)
{
    const struct rect body = grid_rows(area);
    const size_t shown = min_size(table->count, (size_t)body.height);
    const size_t focus = table->focus - min_size(table->focus, table->first);
    const size_t top = min_size(focus - min_size(focus, shown / 2), table->count - shown);
    const struct table_row *rows = table->rows + top;
    char *heads = alloc_string(table->heads);
    struct column columns[MOST_COLUMNS];
    struct grid grid = {
        .columns = columns, .column_count = read_heads(heads, columns), .readable_name = 24};
    for (size_t i = 0; i < shown; i++)
        add_row(&grid, &rows[i], table->marked && top + i == focus);
    const int end = grid_draw(&grid, canvas, area) + 2;
    free(heads);
    if (table->bar_head && rect_right(area) - end >= LEAST_BAR)
        draw_bars(canvas, (struct rect){end, area.y, rect_right(area) - end, area.height}, table,
                  rows, shown);
    for (size_t i = 0; i < shown; i++) {
        if (!rows[i].rule)
            continue;
        canvas_fill(canvas, rect_row(body, (int)i), STYLE_CUT, "╌");
        canvas_printf(canvas, body.x + 1, body.y + (int)i, STYLE_CUT, " %s ",
                      text_string(&rows[i].cells));
    }
    scrollbar_draw(canvas, body, table->first + top, table->total);
}

static int table_height(const struct reason_table *table)
{
    return table->heads ? 1 + (int)table->count : 0;
}

int reason_picture_height(const struct reason *reason)
{
    const int lead = (int)text_count_lines(&reason->lead);
    const int trail = (int)text_count_lines(&reason->trail);
    return lead + (lead > 0) + (reason->line.count ? LINE_HEIGHT + 1 : 0) +
           (reason->panel_count ? PANEL_HEIGHT : table_height(&reason->table)) + trail +
           (trail > 0);
}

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

/* The small profiles of a reason, side by side. */
static void reason_draw_panels(struct canvas *canvas, struct rect area, const struct reason *reason)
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

void reason_draw_picture(struct canvas *canvas, struct rect area, const struct reason *reason)
{
    const struct rect outer = canvas_clip(canvas, area);
    const int wanted = reason->panel_count ? PANEL_HEIGHT - 4 : table_height(&reason->table);
    const int least = min_int(wanted, reason->panel_count ? LEAST_PANEL : 4);
    int lead = (int)text_count_lines(&reason->lead);
    int trail = (int)text_count_lines(&reason->trail);
    int line = reason->line.count ? LINE_HEIGHT : 0;
    if (lead + trail + line + least > area.height)
        lead = trail = line = 0;
    const bool air = lead + trail + line + wanted < area.height;
    area.height = min_int(area.height, reason_picture_height(reason));
    draw_lines(canvas, rect_take_top(&area, lead, air && lead > 0), &reason->lead);
    if (line)
        draw_number_line(canvas, rect_take_top(&area, line, air), &reason->line);
    const int rows = area.height - trail - (air && trail);
    const struct rect middle = rect_take_top(&area, rows, air && rows > 0);
    if (reason->panel_count)
        reason_draw_panels(canvas, middle, reason);
    else if (reason->table.heads)
        draw_table(canvas, middle, &reason->table);
    if (trail)
        draw_lines(canvas, area, &reason->trail);
    canvas->clip = outer;
}

static int reason_height(int width, const struct reason *reason)
{
    const int picture = reason_picture_height(reason);
    return picture + (picture > 0) + wrapped_height(text_string(&reason->words), width) +
           wrapped_height(text_string(&reason->footnote), width);
}

void reason_draw(struct canvas *canvas, struct rect area, const struct reason *reason)
{
    const int words = min_int(wrapped_height(text_string(&reason->words), area.width), area.height);
    const int footnote =
        min_int(wrapped_height(text_string(&reason->footnote), area.width), area.height - words);
    const int picture =
        clamp_int(area.height - words - footnote - 1, 0, reason_picture_height(reason));
    reason_draw_picture(canvas, rect_take_top(&area, picture, picture > 0), reason);
    canvas_wrap(canvas, rect_take_top(&area, words, 0), STYLE_PLAIN, text_string(&reason->words));
    canvas_wrap(canvas, rect_take_top(&area, footnote, 0), STYLE_DIM,
                text_string(&reason->footnote));
}

void reason_draw_boxed(struct app *app, const struct reason *reason, const char *hints)
{
    const int width = min_int(BOX_WIDTH, app->canvas.width - 4);
    const int height = reason_height(width, reason);
    reason_draw(&app->canvas, dialog_box(app, width, height, reason->question, hints), reason);
}
