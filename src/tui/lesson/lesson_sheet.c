/* The table beside a lesson's profile. */
#include "base/words.h"
#include "tui/lesson/lesson_view.h"
#include "tui/widget/widgets.h"

#include <string.h>

#define SHEET_COLUMNS 5

/* Parts a row at its tabs. Cells that it lacks are empty. */
static void split_cells(struct text *row, const char *cells[SHEET_COLUMNS])
{
    char *at = row->data;
    for (size_t column = 0; column < SHEET_COLUMNS; column++) {
        cells[column] = at ? at : "";
        at = at ? strchr(at, '\t') : NULL;
        if (at)
            *at++ = '\0';
    }
}

/* Line 0 holds the headings, and line i the row before top + i. */
static void read_line(const struct lesson *lesson, const struct sheet *sheet, size_t top,
                      size_t line, struct text *row, const char *cells[SHEET_COLUMNS])
{
    text_clear(row);
    if (line == 0)
        text_add(row, sheet->heads);
    else
        sheet->row(lesson, top + line - 1, row);
    split_cells(row, cells);
}

/* The columns of a table on screen. */
struct columns {
    int widths[SHEET_COLUMNS];
    int least[SHEET_COLUMNS]; /* a number is never shortened */
};

static void measure_cell(struct columns *columns, size_t column, const char *cell)
{
    const int width = text_width(cell);
    const bool number = column > 0 && is_digit(cell[*cell == '-' || *cell == '+']);
    columns->widths[column] = max_int(columns->widths[column], width);
    columns->least[column] = max_int(columns->least[column], number ? width : min_int(width, 5));
}

/* Narrows the widest columns until all fit, or else drops the last. Returns the gap between two. */
static int fit_columns(struct columns *columns, int room)
{
    int *widths = columns->widths;
    for (;;) {
        int total = 0;
        int gaps = 0;
        size_t widest = NONE;
        size_t last = 0;
        for (size_t column = 0; column < SHEET_COLUMNS; column++) {
            total += widths[column];
            gaps += column > 0 && widths[column] > 0;
            last = widths[column] > 0 ? column : last;
            if (widths[column] > columns->least[column] &&
                (widest == NONE || widths[column] > widths[widest]))
                widest = column;
        }
        if (total + gaps <= room || last == 0)
            return clamp_int((room - total) / max_int(gaps, 1), 1, 4);
        if (widest != NONE)
            widths[widest]--;
        else
            widths[last] = 0;
    }
}

void lesson_sheet_draw(struct app *app, struct rect frame, const struct sheet *sheet)
{
    const struct lesson *lesson = lesson_on_screen(app);
    struct canvas *canvas = &app->canvas;
    const struct rect inside = frame_inside(frame);
    const struct rect rows = {inside.x, inside.y + 1, inside.width, inside.height - 1};
    const size_t shown = min_size(sheet->count, (size_t)max_int(rows.height, 0));
    const size_t top =
        min_size(sheet->focus - min_size(sheet->focus, shown / 2), sheet->count - shown);
    frame_title(canvas, frame, false, "%s", text_string(&sheet->title));
    struct text row = {0};
    const char *cells[SHEET_COLUMNS];
    struct columns columns = {0};
    const int *widths = columns.widths;
    for (size_t line = 0; line <= shown; line++) {
        read_line(lesson, sheet, top, line, &row, cells);
        for (size_t column = 0; column < SHEET_COLUMNS; column++)
            measure_cell(&columns, column, cells[column]);
    }
    const int gap = fit_columns(&columns, inside.width - 2);
    for (size_t line = 0; line <= shown; line++) {
        read_line(lesson, sheet, top, line, &row, cells);
        const bool current = sheet->marked && line > 0 && top + line - 1 == sheet->focus;
        const enum style style = line == 0 ? STYLE_DIM : current ? STYLE_STRONG : STYLE_PLAIN;
        const int y = inside.y + (int)line;
        int x = canvas_text(canvas, inside.x, y, STYLE_KEY, current ? "» " : "  ");
        for (size_t column = 0; column < SHEET_COLUMNS; column++) {
            const int slack = column > 0 ? widths[column] - text_width(cells[column]) : 0;
            (line == 0 ? canvas_fit : canvas_name)(canvas, x + max_int(slack, 0), y, widths[column],
                                                   style, cells[column]);
            x += widths[column] + gap;
        }
    }
    scrollbar_draw(canvas, rows, top, sheet->count);
    text_free(&row);
}
