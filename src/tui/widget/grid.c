#include "tui/widget/grid.h"

#include "base/alloc.h"

#define GAP 2
#define READABLE_NAME 12
#define LEAST_NAME 3
#define MOST_SQUEEZED 4 /* gaps that may narrow to keep a column */
#define MOST_SPREAD 3   /* by how much the gaps of a tight grid may widen */

void grid_add(struct grid *grid, enum style style, const char *text)
{
    APPEND(grid->cells, grid->capacity, grid->cell_count,
           (struct grid_cell){alloc_string(text), style});
}

void grid_end_row(struct grid *grid)
{
    while (grid->cell_count % grid->column_count != 0)
        grid_add(grid, STYLE_PLAIN, "");
}

static int gap_of(const struct grid *grid)
{
    return grid->tight ? 1 : GAP;
}

static int gap_after(const struct grid *grid, size_t column)
{
    return grid->columns[column].kind == COLUMN_MARK ? 1 : gap_of(grid);
}

static int fitted(const struct column *column, int width, int longest_name)
{
    const bool name = column->kind == COLUMN_NAME || column->kind == COLUMN_RIGHT_NAME;
    return name ? min_int(width, longest_name) : width;
}

static int total_width(const struct grid *grid, int longest_name)
{
    int total = -gap_of(grid);
    for (size_t i = 0; i < grid->column_count; i++)
        if (grid->widths[i] > 0)
            total += fitted(&grid->columns[i], grid->widths[i], longest_name) + gap_after(grid, i);
    return total;
}

/* How many gaps can change their width: all but those after a mark. */
static int count_gaps(const struct grid *grid)
{
    int gaps = -1;
    for (size_t i = 0; i < grid->column_count; i++)
        gaps += grid->widths[i] > 0 && grid->columns[i].kind != COLUMN_MARK;
    return max_int(gaps, 0);
}

static int squeezable(const struct grid *grid)
{
    return grid->tight ? 0 : min_int(count_gaps(grid), MOST_SQUEEZED);
}

static bool drop_columns(struct grid *grid)
{
    int most_spare = 0;
    for (size_t i = 0; i < grid->column_count; i++)
        if (grid->widths[i] > 0)
            most_spare = max_int(most_spare, grid->columns[i].spare);
    for (size_t i = 0; i < grid->column_count && most_spare > 0; i++)
        if (grid->columns[i].spare == most_spare)
            grid->widths[i] = 0;
    return most_spare > 0;
}

/* Sets the widths, and returns how many gaps must narrow. */
static int fit_columns(struct grid *grid, int room)
{
    for (size_t i = 0; i < grid->column_count; i++) {
        const char *heading = grid->columns[i].heading;
        int width = heading ? max_int(grid->widths[i], text_width(heading)) : 0;
        for (size_t cell = i; heading && cell < grid->cell_count; cell += grid->column_count)
            width = max_int(width, text_width(grid->cells[cell].text));
        grid->widths[i] = width;
    }
    const int readable = grid->readable_name ? grid->readable_name : READABLE_NAME;
    while (total_width(grid, readable) > room + squeezable(grid) && drop_columns(grid))
        continue;
    const int squeeze = clamp_int(total_width(grid, readable) - room, 0, squeezable(grid));
    int longest_name = max_int(room, LEAST_NAME);
    while (longest_name > LEAST_NAME && total_width(grid, longest_name) > room + squeeze)
        longest_name--;
    for (size_t i = 0; i < grid->column_count; i++)
        grid->widths[i] = fitted(&grid->columns[i], grid->widths[i], longest_name);
    return squeeze;
}

static void draw_cell(struct canvas *canvas, struct rect cell, enum column_kind kind, bool heading,
                      enum style style, const char *text)
{
    const bool right = kind == COLUMN_NUMBER || kind == COLUMN_RIGHT_NAME;
    const int x = cell.x + (right ? max_int(cell.width - text_width(text), 0) : 0);
    const bool name = !heading && (kind == COLUMN_NAME || kind == COLUMN_RIGHT_NAME);
    (name ? canvas_name : canvas_fit)(canvas, x, cell.y, cell.width, style, text);
}

int grid_draw(struct grid *grid, struct canvas *canvas, struct rect area)
{
    int squeeze = fit_columns(grid, area.width);
    const int left_over = area.width - total_width(grid, area.width);
    const int spread =
        grid->tight ? clamp_int(left_over / max_int(count_gaps(grid), 1), 0, MOST_SPREAD) : 0;
    const struct rect outer = canvas_clip(canvas, area);
    int x = area.x;
    int end = x;
    for (size_t i = 0; i < grid->column_count; i++) {
        const struct column *column = &grid->columns[i];
        if (grid->widths[i] == 0)
            continue;
        struct rect cell = {x, area.y, grid->widths[i], 1};
        draw_cell(canvas, cell, column->kind, true, STYLE_DIM, column->heading);
        for (size_t at = i; at < grid->cell_count; at += grid->column_count) {
            cell.y++;
            draw_cell(canvas, cell, column->kind, false, grid->cells[at].style,
                      grid->cells[at].text);
        }
        end = rect_right(cell);
        x = end + gap_after(grid, i);
        if (column->kind != COLUMN_MARK)
            x += spread - (squeeze-- > 0);
    }
    canvas->clip = outer;
    for (size_t at = 0; at < grid->cell_count; at++)
        free(grid->cells[at].text);
    free(grid->cells);
    *grid = (struct grid){0};
    return min_int(end, rect_right(area));
}
