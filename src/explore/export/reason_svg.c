#include "explore/export/reason_svg.h"

#include <math.h>
#include <string.h>

#define FONT 20.0
#define ROW 28.0
#define GAP 28.0
#define PANEL_HEIGHT 300.0
#define LINE_HEIGHT (3 * ROW)
#define NO_BREAK_SPACE 0xA0
#define MOST_CELLS 10
#define WIDEST_BARS 360.0
/* Of a panel's width: a task that takes no time still needs a place for its name. */
#define LEAST_SLAB 0.03

static const struct ink ink_base = {.colour = SVG_GREY, .width = 1, .fill = 0.15};
static const struct ink ink_marked = {.colour = SVG_BLUE, .width = 1, .fill = 0.85};
static const struct ink ink_lost = {.colour = SVG_VERMILION, .width = 1, .fill = 0.85};
static const struct ink ink_floor = {.colour = SVG_GREY, .width = 1};
static const struct ink ink_rule = {.colour = SVG_GREY, .width = 1.5};

static struct area take_top(struct area *area, double height)
{
    const struct area top = {area->x, area->y, area->width, height};
    area->y += height;
    area->height -= height;
    return top;
}

/* Cells that tabs part, in columns. */
struct tab_columns {
    double width[MOST_CELLS]; /* at a font size of 1 */
    bool right[MOST_CELLS];
    double font;
};

/* The last cell of a line that is not a table's may run on under the other columns. */
static void measure(struct tab_columns *columns, const char *line, bool with_last)
{
    char *copy = alloc_string(line);
    char *rest = copy;
    for (size_t i = 0; rest && i < MOST_CELLS; i++) {
        const char *cell = strsep(&rest, "\t");
        if (rest || with_last)
            columns->width[i] = fmax(columns->width[i], 1.1 * svg_text_width(cell) + 1);
    }
    free(copy);
}

static void write_cells(FILE *out, struct area row, const struct tab_columns *columns,
                        const char *line, struct font font)
{
    char *copy = alloc_string(line);
    char *rest = copy;
    double x = row.x;
    font.size = columns->font;
    for (size_t i = 0; rest && i < MOST_CELLS; x += font.size * columns->width[i++]) {
        const double end = x + font.size * (columns->width[i] - 1);
        font.anchor = columns->right[i] ? ANCHOR_END : ANCHOR_START;
        font.room = row.x + row.width - x;
        svg_text(out, (struct point){columns->right[i] ? end : x, row.y + FONT}, font,
                 strsep(&rest, "\t"));
    }
    free(copy);
}

static void write_lines(FILE *out, struct area area, const struct text *lines)
{
    struct tab_columns columns = {.font = FONT};
    /* Lines that are indented form a picture, which needs characters of one width, and spaces that
     * SVG does not collapse. */
    const bool picture = strstr(text_string(lines), "\n ") != NULL;
    fputs(picture ? "<g font-family=\"monospace\">\n" : "<g>\n", out);
    struct text kept = {0};
    for (const char *at = text_string(lines); *at; at++) {
        if (picture && *at == ' ')
            text_add_code_point(&kept, NO_BREAK_SPACE);
        else
            text_add_bytes(&kept, at, 1);
    }
    for (int pass = 0; pass < 2; pass++) {
        char *copy = alloc_string(text_string(&kept));
        for (char *rest = copy; rest && *rest;) {
            const char *line = strsep(&rest, "\n");
            if (pass == 0)
                measure(&columns, line, false);
            else
                write_cells(out, take_top(&area, ROW), &columns, line, (struct font){0});
        }
        free(copy);
    }
    fputs("</g>\n", out);
    text_free(&kept);
}

static void write_number_line(FILE *out, struct area area, const struct number_line *line)
{
    const double y = area.y + 1.3 * ROW;
    const double left = area.x + FONT * (svg_text_width(line->name) + 2);
    const double pitch = fmin((area.x + area.width - left) / (double)line->count, 240);
    svg_text(out, (struct point){area.x, y + 6}, (struct font){.size = FONT, .muted = true},
             line->name);
    svg_line(out, (struct point){left, y}, (struct point){left + pitch * (double)line->count, y},
             ink_rule);
    for (size_t i = 0; i < line->count; i++) {
        const double x = left + pitch * (double)i;
        svg_line(out, (struct point){x, y - 8}, (struct point){x, y}, ink_rule);
        svg_text(out, (struct point){x, y - 13}, (struct font){FONT, ANCHOR_MIDDLE, .room = pitch},
                 line->marks[i].text);
    }
    if (line->at < 0)
        return;
    const struct point at = {left + pitch * line->at, y};
    svg_diamond(out, at, (struct ink){.colour = SVG_ORANGE, .fill = 1});
    svg_text(out, (struct point){at.x, y + ROW}, (struct font){FONT, ANCHOR_MIDDLE, .bold = true},
             line->pointer.text);
}

/* All panels have one scale, so that equal areas look equal. */
static void write_panel(FILE *out, struct area area, const struct panel *panel, double ceiling)
{
    const struct font caption = {.size = 18, .room = area.width};
    const double captions =
        svg_wrap(NULL, (struct point){0, 0}, caption, text_string(&panel->caption));
    const double axis = area.y + area.height - ROW - fmax(captions, 2 * SVG_LEADING * caption.size);
    const double strip = panel->on_strip ? 12 : 0;
    const double scale = ceiling > 0 ? (axis - strip - area.y - 2 * ROW) / ceiling : 0;
    svg_text(out, (struct point){area.x, area.y + FONT},
             (struct font){.size = FONT, .bold = true, .room = area.width},
             text_string(&panel->title));
    svg_wrap(out, (struct point){area.x, axis + ROW + FONT}, caption, text_string(&panel->caption));
    double time = 0;
    double room = area.width;
    for (const struct slab *slab = panel->slabs; slab < panel->slabs + panel->count; slab++) {
        time += slab->time;
        room -= slab->time > 0 ? 0 : LEAST_SLAB * area.width;
    }
    double x = area.x;
    for (const struct slab *slab = panel->slabs; slab < panel->slabs + panel->count; slab++) {
        const double width = slab->time > 0 ? room * slab->time / time : LEAST_SLAB * area.width;
        const double base = strip + scale * slab->base;
        const double top = axis - base - scale * slab->marked;
        const struct font font = {18, ANCHOR_MIDDLE, .room = fmax(width, 26)};
        if (slab->time > 0) {
            svg_rect(out, (struct area){x, axis - base, width, base}, ink_base);
            svg_rect(out, (struct area){x, top, width, scale * slab->marked},
                     panel->loses ? ink_lost : ink_marked);
        }
        svg_text(out, (struct point){x + width / 2, top - 6}, font, slab->size.text);
        svg_text(out, (struct point){x + width / 2, axis + 22}, font, slab->name.text);
        svg_line(out, (struct point){x, axis}, (struct point){x, axis + 6}, ink_rule);
        x += width;
    }
    svg_line(out, (struct point){area.x, axis}, (struct point){x, axis}, ink_rule);
}

static void write_panels(FILE *out, struct area area, const struct reason *reason)
{
    double ceiling = 0;
    for (const struct panel *panel = reason->panels; panel < reason->panels + reason->panel_count;
         panel++)
        for (size_t i = 0; i < panel->count; i++)
            ceiling = fmax(ceiling, panel->slabs[i].base + panel->slabs[i].marked);
    area.width = (area.width + GAP) / (double)reason->panel_count - GAP;
    for (size_t i = 0; i < reason->panel_count; i++, area.x += area.width + GAP)
        write_panel(out, area, &reason->panels[i], ceiling);
}

/* A bar without a finite length is as long as the longest of the others. */
static void write_bars(FILE *out, struct area area, const char *head, const struct table_row *rows,
                       size_t count)
{
    double reach[2] = {0, 0};
    for (size_t i = 0; i < count; i++)
        if (isfinite(rows[i].bar))
            reach[rows[i].bar >= 0] =
                fmax(reach[rows[i].bar >= 0], rows[i].band + fabs(rows[i].bar));
    const double longest = reach[0] + reach[1] > 0 ? fmax(reach[0], reach[1]) : 1;
    for (size_t i = 0; i < count; i++)
        if (!isfinite(rows[i].bar))
            reach[rows[i].bar >= 0] = longest;
    const double scale = area.width / fmax(reach[0] + reach[1], longest);
    const double zero = area.x + scale * reach[0];
    /* A line in the head stands over the line of zero. */
    const bool centred = strstr(head, "│") != NULL;
    svg_text(out, (struct point){centred ? zero : area.x, area.y - ROW + FONT},
             (struct font){18, centred ? ANCHOR_MIDDLE : ANCHOR_START, .muted = true}, head);
    for (size_t i = 0; i < count; i++) {
        const double y = area.y + ROW * (double)i + 5;
        const double band = scale * rows[i].band;
        const double bar = scale * fmin(fabs(rows[i].bar), longest);
        svg_hatch(out, (struct area){zero, y, band, ROW - 9}, ink_floor);
        svg_rect(out, (struct area){rows[i].bar < 0 ? zero - bar : zero + band, y, bar, ROW - 9},
                 ink_marked);
    }
    svg_line(out, (struct point){zero, area.y}, (struct point){zero, area.y + ROW * (double)count},
             ink_rule);
}

/* The heads without the signs that say how a column is set. */
static struct text read_heads(const char *heads, struct tab_columns *columns)
{
    struct text plain = {0};
    for (size_t i = 0; *heads && i < MOST_CELLS; i++) {
        columns->right[i] = *heads != '<';
        heads += *heads == '<' || *heads == '?';
        const size_t length = strcspn(heads, "\t");
        text_printf(&plain, "%s%.*s", i > 0 ? "\t" : "", (int)length, heads);
        heads += length + (heads[length] == '\t');
    }
    return plain;
}

static void write_table(FILE *out, struct area area, const struct reason_table *table)
{
    const size_t fitting = (size_t)fmax(area.height / ROW - 0.99, 2);
    const bool all = table->total <= fitting;
    const size_t shown = min_size(table->count, fitting - !all);
    const size_t focus = table->focus - min_size(table->focus, table->first);
    const size_t top = min_size(focus - min_size(focus, shown / 2), table->count - shown);
    const struct table_row *rows = table->rows + top;
    if (table->marked && focus - top < shown && !rows[focus - top].rule) {
        svg_text(out, (struct point){area.x, area.y + ROW * (double)(focus - top + 1) + FONT},
                 (struct font){.size = FONT, .bold = true}, "»");
        area = (struct area){area.x + FONT, area.y, area.width - FONT, area.height};
    }
    struct tab_columns columns = {0};
    struct text heads = read_heads(table->heads, &columns);
    measure(&columns, text_string(&heads), true);
    for (size_t i = 0; i < shown; i++)
        measure(&columns, rows[i].rule ? "" : text_string(&rows[i].cells), true);
    double width = 0;
    for (size_t i = 0; i < MOST_CELLS; i++)
        width += columns.width[i];
    columns.font = fmin(FONT, area.width / width);
    const struct area head = take_top(&area, ROW);
    write_cells(out, head, &columns, text_string(&heads), (struct font){.muted = true});
    const double taken = columns.font * width + 2 * FONT;
    const struct area bars = {area.x + taken, area.y, fmin(area.width - taken, WIDEST_BARS), 0};
    if (table->bar_head && bars.width >= WIDEST_BARS / 4)
        write_bars(out, bars, table->bar_head, rows, shown);
    for (size_t i = 0; i < shown; i++) {
        const struct area row = take_top(&area, ROW);
        if (rows[i].rule) {
            svg_rect(out, (struct area){row.x, row.y + 2, bars.x + bars.width - row.x, ROW - 3},
                     (struct ink){.colour = SVG_FAINT, .fill = 1});
            svg_text(out, (struct point){row.x + 6, row.y + FONT}, (struct font){.size = 18},
                     text_string(&rows[i].cells));
        } else {
            write_cells(out, row, &columns, text_string(&rows[i].cells),
                        (struct font){.bold = table->marked && top + i == focus});
        }
    }
    if (!all)
        svg_text(out, (struct point){area.x, area.y + FONT},
                 (struct font){.size = 18, .muted = true},
                 phrase_of("Rows %zu to %zu of %zu.", table->first + top + 1,
                           table->first + top + shown, table->total)
                     .text);
    text_free(&heads);
}

static double lines_height(const struct text *lines)
{
    return lines->length > 0 ? ROW * ((double)text_count_lines(lines) + 0.4) : 0;
}

static double height_around(const struct reason *reason)
{
    return lines_height(&reason->lead) + (reason->line.count > 0 ? LINE_HEIGHT : 0) +
           lines_height(&reason->trail);
}

double reason_svg_height(const struct reason *reason)
{
    const double table = reason->table.heads ? ROW * ((double)reason->table.count + 1.4) : 0;
    return height_around(reason) + (reason->panel_count > 0 ? PANEL_HEIGHT : table);
}

void reason_write_svg(FILE *out, struct area area, const struct reason *reason)
{
    const double middle = fmin(area.height, reason_svg_height(reason)) - height_around(reason);
    write_lines(out, take_top(&area, lines_height(&reason->lead)), &reason->lead);
    if (reason->line.count > 0)
        write_number_line(out, take_top(&area, LINE_HEIGHT), &reason->line);
    if (reason->panel_count > 0)
        write_panels(out, take_top(&area, middle), reason);
    else if (reason->table.heads)
        write_table(out, take_top(&area, middle), &reason->table);
    write_lines(out, area, &reason->trail);
}
