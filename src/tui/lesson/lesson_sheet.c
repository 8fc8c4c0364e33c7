/* The table beside a lesson's profile. */
#include "base/words.h"
#include "tui/lesson/lesson_view.h"
#include "tui/widget/grid.h"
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

void lesson_sheet_draw(struct app *app, struct rect frame, const struct sheet *sheet)
{
    const struct rect rows = grid_rows(frame_inside(frame));
    const size_t shown = min_size(sheet->count, (size_t)rows.height);
    const size_t top =
        min_size(sheet->focus - min_size(sheet->focus, shown / 2), sheet->count - shown);
    frame_title(&app->canvas, frame, false, "%s", text_string(&sheet->title));
    struct text heads = {0};
    const char *cells[SHEET_COLUMNS];
    text_add(&heads, sheet->heads);
    split_cells(&heads, cells);
    /* The last column is the first to go. */
    struct column columns[1 + SHEET_COLUMNS] = {{" ", COLUMN_MARK, 0}};
    for (int i = 0; i < SHEET_COLUMNS; i++)
        columns[1 + i] = (struct column){cells[i], i == 0 ? COLUMN_NAME : COLUMN_RIGHT_NAME, i};
    struct grid grid = {
        .columns = columns, .column_count = COUNT_OF(columns), .readable_name = 5, .tight = true};
    for (size_t row = top; row < top + shown; row++) {
        const bool current = sheet->marked && row == sheet->focus;
        struct text line = {0};
        sheet->row(lesson_on_screen(app), row, &line);
        split_cells(&line, cells);
        grid_add(&grid, STYLE_KEY, current ? "»" : " ");
        for (size_t i = 0; i < SHEET_COLUMNS; i++) {
            grid_add(&grid, current ? STYLE_STRONG : STYLE_PLAIN, cells[i]);
            if (i > 0 && is_digit(cells[i][*cells[i] == '-' || *cells[i] == '+']))
                columns[1 + i].kind = COLUMN_NUMBER; /* a number is never shortened */
        }
        text_free(&line);
    }
    grid_draw(&grid, &app->canvas, frame_inside(frame));
    scrollbar_draw(&app->canvas, rows, top, sheet->count);
    text_free(&heads);
}
