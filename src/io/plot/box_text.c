#include "io/plot/box_plot.h"

#include "base/alloc.h"

#include <math.h>
#include <string.h>

#define NUMBER_COLUMNS 8
#define LEAST_WIDTH 16
#define COLUMNS_PER_TICK 5

enum mark {
    MARK_NONE,
    MARK_ZERO,
    MARK_OUTLIER,
    MARK_WHISKER,
    MARK_LOW_END,
    MARK_HIGH_END,
    MARK_BOX,
    MARK_MEDIAN,
    MARK_TICK,
};

static const char *const marks[][2] = {
    [MARK_NONE] = {" ", " "},    [MARK_ZERO] = {"╎", ":"},    [MARK_OUTLIER] = {"·", "o"},
    [MARK_WHISKER] = {"─", "-"}, [MARK_LOW_END] = {"├", "|"}, [MARK_HIGH_END] = {"┤", "|"},
    [MARK_BOX] = {"▒", "="},     [MARK_MEDIAN] = {"█", "#"},  [MARK_TICK] = {"┴", "+"},
};

struct box_table {
    struct text *text;
    bool ascii;
    struct scale scale;
    int name_columns;
    size_t width; /* of the boxes' part of a line */
    enum mark *row;
};

static size_t column_of(const struct box_table *table, double value)
{
    return (size_t)lround(scale_fraction(&table->scale, value) * (double)(table->width - 1));
}

static void mark(const struct box_table *table, double from, double to, enum mark what)
{
    for (size_t column = column_of(table, from); column <= column_of(table, to); column++)
        table->row[column] = what;
}

/* Ends the line with the marks, and wipes them. */
static void add_row(const struct box_table *table)
{
    size_t end = table->width;
    while (end > 0 && table->row[end - 1] == MARK_NONE)
        end--;
    for (size_t column = 0; column < end; column++) {
        text_add(table->text, marks[table->row[column]][table->ascii]);
        table->row[column] = MARK_NONE;
    }
    text_add(table->text, "\n");
}

static void add_ruler(const struct box_table *table, const char *heading)
{
    struct text *text = table->text;
    const int indent = table->name_columns + 3 * NUMBER_COLUMNS + 2;
    int used = 0;
    mark(table, table->scale.low, table->scale.high, MARK_WHISKER);
    for (size_t tick = 0; tick < table->scale.ticks; tick++) {
        const double value = scale_tick(&table->scale, tick);
        const struct number_text label = scale_text(&table->scale, value);
        const int length = (int)strlen(label.text);
        const int end =
            indent + (int)min_size(column_of(table, value) + (size_t)length / 2 + 1, table->width);
        if (end - length > used) {
            text_printf(text, "%*s", end - used, label.text);
            used = end;
        }
        mark(table, value, value, MARK_TICK);
    }
    text_printf(text, "\n%-*s%*s%*s%*s  ", table->name_columns, heading, NUMBER_COLUMNS, "median",
                NUMBER_COLUMNS, "mean", NUMBER_COLUMNS, "max");
    add_row(table);
}

static void add_box(const struct box_table *table, const struct quartiles *box, const char *name)
{
    const double shown[] = {box->median, box->mean, box->sorted[box->count - 1]};
    text_printf(table->text, "%-*s", table->name_columns, name);
    for (size_t i = 0; i < COUNT_OF(shown); i++)
        text_printf(table->text, " %*s", NUMBER_COLUMNS - 1,
                    number_signed(number_percent(shown[i])).text);
    text_add(table->text, "  ");
    mark(table, 0, 0, MARK_ZERO);
    for (size_t i = 0; i < box->count; i++)
        mark(table, box->sorted[i], box->sorted[i], MARK_OUTLIER);
    mark(table, box->low_whisker, box->high_whisker, MARK_WHISKER);
    mark(table, box->low_whisker, box->low_whisker, MARK_LOW_END);
    mark(table, box->high_whisker, box->high_whisker, MARK_HIGH_END);
    mark(table, box->lower, box->upper, MARK_BOX);
    mark(table, box->median, box->median, MARK_MEDIAN);
    add_row(table);
}

/* A line for each group. Without a parameter there is one, and it takes the series' name. */
static void add_series(const struct box_table *table, const struct box_figure *figure,
                       const struct box_panel *panel, size_t place)
{
    for (size_t group = 0; group < figure->group_count; group++) {
        const struct quartiles *box = &panel->boxes[group * panel->series_count + place];
        if (box->count > 0 && figure->parameter)
            add_box(table, box, number_exact((double)figure->values[group]).text);
        else if (box->count > 0)
            add_box(table, box, figure->series_names[panel->series[place]]);
    }
}

static void add_panel(struct text *text, const struct box_figure *figure,
                      const struct box_panel *panel, size_t columns, bool ascii)
{
    size_t name_columns = figure->parameter ? strlen(figure->parameter) : 0;
    for (size_t i = 0; !figure->parameter && i < panel->series_count; i++)
        name_columns = max_size(name_columns, strlen(figure->series_names[panel->series[i]]));
    const size_t taken = name_columns + (size_t)3 * NUMBER_COLUMNS + 3;
    const size_t width = max_size(columns, taken + LEAST_WIDTH) - taken;
    const struct box_table table = {.text = text,
                                    .ascii = ascii,
                                    .scale =
                                        box_panel_scale(figure, panel, 0, width / COLUMNS_PER_TICK),
                                    .name_columns = (int)name_columns,
                                    .width = width,
                                    .row = NEW(enum mark, width)};
    for (size_t i = 0; i < panel->series_count; i++) {
        if (figure->parameter) {
            text_printf(text, "\n%s: %s\n", figure->series_names[panel->series[i]],
                        table.scale.label);
            add_ruler(&table, figure->parameter);
        } else if (i == 0) {
            text_printf(text, "\n%s\n", table.scale.label);
            add_ruler(&table, "");
        }
        add_series(&table, figure, panel, i);
    }
    free(table.row);
}

void box_figure_add_text(struct text *text, const struct box_figure *figure, size_t columns,
                         bool ascii)
{
    text_printf(text, "%s\n%s\n", figure->title, text_string(&figure->subtitle));
    for (size_t panel = 0; panel < figure->panel_count; panel++)
        add_panel(text, figure, &figure->panels[panel], columns, ascii);
}
