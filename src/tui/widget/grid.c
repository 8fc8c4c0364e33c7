#include "tui/widget/grid.h"

#include "base/alloc.h"

#define GAP 2
#define READABLE_NAME 12
#define LEAST_NAME 3
#define MOST_SQUEEZED 4 /* gaps that may narrow to keep a column */

void grid_add(struct grid *grid, enum style style, const char *text)
{
    RESERVE(grid->cells, grid->capacity, grid->cell_count + 1);
    grid->cells[grid->cell_count++] = (struct grid_cell){alloc_string(text), style};
}

static int gap_after(const struct column *column)
{
    return column->kind == COLUMN_MARK ? 1 : GAP;
}

static int fitted(const struct column *column, int width, int longest_name)
{
    return column->kind == COLUMN_NAME ? min_int(width, longest_name) : width;
}

static int total_width(const struct grid *grid, const int *widths, int longest_name)
{
    int total = -GAP;
    for (size_t i = 0; i < grid->column_count; i++)
        if (widths[i] > 0)
            total +=
                fitted(&grid->columns[i], widths[i], longest_name) + gap_after(&grid->columns[i]);
    return total;
}

static int squeezable(const struct grid *grid, const int *widths)
{
    int gaps = -1;
    for (size_t i = 0; i < grid->column_count; i++)
        gaps += widths[i] > 0 && gap_after(&grid->columns[i]) == GAP;
    return clamp_int(gaps, 0, MOST_SQUEEZED);
}

static bool drop_columns(const struct grid *grid, int *widths)
{
    int most_spare = 0;
    for (size_t i = 0; i < grid->column_count; i++)
        if (widths[i] > 0)
            most_spare = max_int(most_spare, grid->columns[i].spare);
    for (size_t i = 0; i < grid->column_count && most_spare > 0; i++)
        if (grid->columns[i].spare == most_spare)
            widths[i] = 0;
    return most_spare > 0;
}

/* Returns by how much the gaps must narrow. */
static int plan(const struct grid *grid, int room, int *widths)
{
    for (size_t i = 0; i < grid->column_count; i++) {
        if (!grid->columns[i].heading)
            continue;
        widths[i] = text_width(grid->columns[i].heading);
        for (size_t cell = i; cell < grid->cell_count; cell += grid->column_count)
            widths[i] = max_int(widths[i], text_width(grid->cells[cell].text));
    }
    while (total_width(grid, widths, READABLE_NAME) > room + squeezable(grid, widths) &&
           drop_columns(grid, widths))
        continue;
    const int squeeze =
        clamp_int(total_width(grid, widths, READABLE_NAME) - room, 0, squeezable(grid, widths));
    int longest_name = max_int(room, LEAST_NAME);
    while (longest_name > LEAST_NAME && total_width(grid, widths, longest_name) > room + squeeze)
        longest_name--;
    for (size_t i = 0; i < grid->column_count; i++)
        widths[i] = fitted(&grid->columns[i], widths[i], longest_name);
    return squeeze;
}

static void draw_cell(struct canvas *canvas, struct rect cell, enum column_kind kind,
                      enum style style, const char *text)
{
    if (kind == COLUMN_NUMBER)
        canvas_right(canvas, rect_right(cell), cell.y, style, text);
    else
        (kind == COLUMN_NAME ? canvas_name : canvas_fit)(canvas, cell.x, cell.y, cell.width, style,
                                                         text);
}

int grid_draw(struct grid *grid, struct canvas *canvas, struct rect area)
{
    int widths[MOST_COLUMNS] = {0};
    int squeeze = plan(grid, area.width, widths);
    const struct rect outer = canvas_clip(canvas, area);
    int x = area.x;
    for (size_t i = 0; i < grid->column_count; i++) {
        const struct column *column = &grid->columns[i];
        if (widths[i] == 0)
            continue;
        struct rect cell = {x, area.y, widths[i], 1};
        draw_cell(canvas, cell, column->kind == COLUMN_NAME ? COLUMN_WORD : column->kind, STYLE_DIM,
                  column->heading);
        for (size_t at = i; at < grid->cell_count; at += grid->column_count) {
            cell.y++;
            draw_cell(canvas, cell, column->kind, grid->cells[at].style, grid->cells[at].text);
        }
        x += widths[i] + gap_after(column);
        if (squeeze > 0 && gap_after(column) == GAP) {
            x--;
            squeeze--;
        }
    }
    canvas->clip = outer;
    for (size_t at = 0; at < grid->cell_count; at++)
        free(grid->cells[at].text);
    free(grid->cells);
    *grid = (struct grid){0};
    return min_int(x - GAP, rect_right(area));
}
