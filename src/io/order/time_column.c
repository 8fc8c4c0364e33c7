#include "io/order/time_column.h"

#include "base/sort.h"
#include "base/words.h"
#include "io/order/task_column.h"

#include <math.h>
#include <string.h>

struct time_source {
    const struct order_names *names;
    size_t column;
    size_t date_column; /* that has the day to this column's time, or NONE */
    const bool *may_lack;
    struct text joined;
};

static struct heading heading_at(const struct order_names *names, size_t column)
{
    return heading_read(sheet_cell(&names->sheet, 0, column));
}

static bool is_surer(struct heading a, size_t column_a, struct heading b, size_t column_b)
{
    if (a.date != b.date)
        return b.date;
    return a.doubt != b.doubt ? a.doubt < b.doubt : column_a < column_b;
}

size_t column_with_role(const struct order_names *names, enum role role, size_t after)
{
    const struct heading limit = heading_at(names, after);
    struct heading surest = {0};
    size_t best = NONE;
    for (size_t column = 0; column < sheet_width(&names->sheet, 0); column++) {
        const struct heading heading = heading_at(names, column);
        if (heading.role == role && column != names->task_column &&
            (after == NONE || is_surer(limit, after, heading, column)) &&
            (best == NONE || is_surer(heading, column, surest, best))) {
            best = column;
            surest = heading;
        }
    }
    return best;
}

struct error place_of_row(const struct order_names *names, size_t row)
{
    const size_t line = sheet_line(&names->sheet, row);
    struct error place;
    if (names->sheet.of_graph)
        error_set(&place, "task %s", excerpt(sheet_cell(&names->sheet, row, 0)).text);
    else
        error_set(&place, line > 0 ? "line %zu" : "entry %zu", line > 0 ? line : row);
    return place;
}

/* A spreadsheet may have "Start date" beside "Start time", or one "Date" for the whole row. */
static size_t find_date_column(const struct order_names *names, size_t column)
{
    const struct heading own = heading_at(names, column);
    size_t found = NONE;
    for (size_t other = 0; !own.date && other < sheet_width(&names->sheet, 0); other++) {
        const struct heading heading = heading_at(names, other);
        const bool of_row = word_is(sheet_cell(&names->sheet, 0, other), "date") &&
                            own.role != ROLE_DURATION && found == NONE;
        if (heading.date && (heading.role == own.role || of_row))
            found = other;
    }
    return found;
}

static const char *cell_of(struct time_source *source, size_t entry)
{
    const size_t row = source->names->entries[entry].row;
    const char *cell = order_cell(source->names, row, source->column);
    struct moment alone;
    if (source->date_column == NONE || !moment_parse(cell, 0, &alone) || alone.form != MOMENT_CLOCK)
        return cell;
    text_clear(&source->joined);
    text_printf(&source->joined, "%s %s", order_cell(source->names, row, source->date_column),
                cell);
    return moment_parse(source->joined.data, 0, &alone) ? source->joined.data : cell;
}

/* Returns the first entry that cannot be read, or NONE. */
static size_t read_moments(struct time_source *source, unsigned style, struct moment *moments)
{
    size_t values = 0;
    if (heading_at(source->names, source->column).clock == FORMAT_MINUTES)
        style |= STYLE_MINUTES_FIRST;
    for (size_t entry = 0; entry < source->names->count; entry++) {
        const char *cell = cell_of(source, entry);
        if (moment_is_absent(cell) && source->may_lack[entry])
            moments[entry] = (struct moment){.rest = NAN};
        else if (moment_parse(cell, style, &moments[entry]))
            values++;
        else
            return entry;
    }
    return values > 0 ? NONE : 0;
}

/* Where commas part the cells, a point is the decimal mark. Where semicolons do, either may be. */
struct column_style column_style_find(const struct order_names *names)
{
    unsigned shows = 0;
    unsigned denies = 0;
    bool commas = false;
    for (size_t column = 0; column < sheet_width(&names->sheet, 0); column++) {
        const enum role role = heading_at(names, column).role;
        for (size_t entry = 0; role >= ROLE_STEP && role <= ROLE_DURATION && entry < names->count;
             entry++) {
            const char *cell = order_cell(names, names->entries[entry].row, column);
            struct moment moment;
            if (!strpbrk(cell, ".,/-:") || !moment_parse(cell, 0, &moment))
                continue;
            shows |= moment.shows;
            denies |= moment.denies;
            commas |= moment.depends & STYLE_DECIMAL_COMMA && !moment.has_point;
            if (moment.form != MOMENT_CLOCK &&
                (moment.shows || moment.denies || (moment.form == MOMENT_DATE && !moment.depends)))
                break;
        }
    }
    if (names->sheet.separator != ';' && !commas)
        denies |= STYLE_DECIMAL_COMMA & ~shows;
    return (struct column_style){shows & ~denies, shows ^ denies};
}

struct reading {
    size_t broken; /* dependencies */
    size_t early;  /* those whose reader would start before half of the graph's time has passed */
    double span;
    size_t *ranks; /* the entries, sorted */
};

static struct reading judge(const struct order_names *names, const struct moment *moments,
                            struct heading heading)
{
    const struct graph *graph = names->graph;
    double *value = NEW(double, names->count);
    size_t *entry_of = alloc_indices(graph->task_count, NONE);
    double least = INFINITY;
    double most = -INFINITY;
    for (size_t entry = 0; entry < names->count; entry++) {
        value[entry] = moment_since(moments[entry], (struct moment){0});
        least = fmin(least, value[entry]);
        most = fmax(most, value[entry]);
        if (isnan(value[entry]))
            value[entry] = INFINITY;
        else if (names->entries[entry].name < graph->task_count)
            entry_of[names->entries[entry].name] = entry;
    }
    struct reading reading = {.span = most - least, .ranks = indices_up_to(names->count)};
    const bool timed = heading.role == ROLE_START && !graph->untimed && heading.unit == 0;
    for (size_t task = 0; task < graph->task_count; task++) {
        FOR_EACH (needed, graph->predecessors, task) {
            if (entry_of[task] == NONE || entry_of[needed] == NONE)
                continue;
            const double gap = value[entry_of[task]] - value[entry_of[needed]];
            reading.broken += gap < 0;
            reading.early += timed && gap < graph->time[needed] / 2;
        }
    }
    sort_indices(reading.ranks, names->count, by_increasing_key, value);
    free(value);
    free(entry_of);
    return reading;
}

static const char *words_for(unsigned question, bool set)
{
    if (question == STYLE_DECIMAL_COMMA)
        return set ? "a comma as the decimal mark; write numbers without marks for thousands"
                   : "a point as the decimal mark; write numbers without marks for thousands";
    if (question == STYLE_YEAR_FIRST)
        return set ? "the year first; write dates as in 2024-03-05"
                   : "the year last; write dates as in 2024-03-05";
    if (question == STYLE_MONTH_FIRST)
        return set ? "the month before the day; write dates as in 2024-03-05"
                   : "the day before the month; write dates as in 2024-03-05";
    return set ? "a run that passes midnight; add the dates" : "a run within a day; add the dates";
}

/* Decimals that end in 0 are padded, as all their column would be: so 3.000 beside 900 is grouped.
 */
static bool marks_group(struct time_source *source, const struct moment *moments)
{
    bool padded = false;
    bool plain = false;
    for (size_t entry = 0; entry < source->names->count; entry++) {
        const char *cell = cell_of(source, entry);
        padded |= moments[entry].depends && cell[strlen(cell) - 1] == '0';
        plain |= moments[entry].rest > 0 && !strpbrk(cell, ".,");
    }
    return padded && plain;
}

/* Takes the reading that breaks fewer dependencies, and else mostly the one with the shorter span.
 */
static void settle(struct time_column *column, struct time_source *source, size_t entry,
                   unsigned question, struct column_style *style)
{
    const struct order_names *names = source->names;
    const struct heading heading = heading_at(names, source->column);
    struct moment *others = NEW(struct moment, names->count);
    const bool possible = read_moments(source, style->style | question, others) == NONE;
    const struct reading clear = judge(names, column->moments, heading);
    const struct reading set = judge(names, possible ? others : column->moments, heading);
    const bool reordered = memcmp(clear.ranks, set.ranks, names->count * sizeof(size_t)) != 0;
    /* 3,000 in a file with commas between its cells is far more often three thousand. */
    const bool usual = question == STYLE_DECIMAL_COMMA && names->sheet.separator == ',';
    const bool grouped = question == STYLE_DECIMAL_COMMA && marks_group(source, column->moments);
    const bool likelier =
        !usual && (grouped ? number_less(clear.span, set.span) : number_less(set.span, clear.span));
    bool take = set.early != clear.early ? set.early < clear.early : likelier;
    take = set.broken != clear.broken ? set.broken < clear.broken : take;
    if (take) {
        memcpy(column->moments, others, names->count * sizeof *others);
        style->style |= question;
    }
    style->settled |= question;
    if (set.span != clear.span && (question != STYLE_PAST_MIDNIGHT || take || likelier)) {
        column->doubt_matters = reordered && (take || !usual);
        error_set(&column->doubt, "`%s` has two readings, as in %s (%s): it is taken to have %s",
                  excerpt(column->heading).text, excerpt(cell_of(source, entry)).text,
                  place_of_row(names, names->entries[entry].row).message,
                  words_for(question, take));
    }
    free(others);
    free(clear.ranks);
    free(set.ranks);
}

/* A bare number that would be a time between 2001 and 2100, counted from 1970, has its unit. */
static double unit_since_1970(struct moment moment)
{
    const double year_2001 = 1e9;
    const double year_2100 = 4.1e9;
    static const double units[] = {1, 1e-3, 1e-6, 1e-9};
    for (size_t i = 0; i < COUNT_OF(units); i++) {
        const double seconds = moment_since(moment, (struct moment){0}) * units[i];
        if (seconds >= year_2001 && seconds <= year_2100)
            return units[i];
    }
    return 0;
}

static void measure(struct time_column *column, size_t count, struct heading heading)
{
    double noise = 0;
    double by_size = NAN;
    column->tick = INFINITY;
    column->bare = true;
    for (const struct moment *moment = column->moments; moment < column->moments + count;
         moment++) {
        if (isnan(moment->rest))
            continue;
        column->bare &= moment->form == MOMENT_BARE;
        column->may_be_minutes |= moment->may_be_minutes && heading.clock == FORMAT_UNSAID;
        column->tick = fmin(column->tick, moment->tick);
        noise = fmax(noise, moment->noise);
        const double unit = unit_since_1970(*moment);
        by_size = isnan(by_size) || by_size == unit ? unit : 0;
    }
    column->tick = fmax(column->tick, noise);
    column->unit = heading.unit;
    if (column->unit == 0 && column->bare && heading.role != ROLE_DURATION)
        column->unit = by_size;
}

static void note_fault(struct time_column *column, struct time_source *source, size_t entry)
{
    const struct order_names *names = source->names;
    const char *cell = cell_of(source, entry);
    error_set(&column->fault, "`%s` cannot be read, since %s has %s%s",
              excerpt(sheet_cell(&names->sheet, 0, source->column)).text,
              place_of_row(names, names->entries[entry].row).message,
              *cell ? excerpt(cell).text : "no value there",
              !*cell ? "" : ", which is not like 12, 2.5 ms or 2024-03-05 10:00:01");
}

void time_column_read(struct time_column *column, const struct order_names *names, enum role role,
                      const bool *may_lack, struct column_style *style)
{
    struct time_source source = {.names = names, .column = NONE, .may_lack = may_lack};
    *column = (struct time_column){.moments = NEW(struct moment, names->count)};
    const unsigned used = role == ROLE_DURATION ? ~(unsigned)STYLE_PAST_MIDNIGHT : ~0U;
    while (!column->heading &&
           (source.column = column_with_role(names, role, source.column)) != NONE) {
        source.date_column = find_date_column(names, source.column);
        const size_t unread = read_moments(&source, style->style & used, column->moments);
        if (unread == NONE)
            column->heading = sheet_cell(&names->sheet, 0, source.column);
        else if (!*column->fault.message)
            note_fault(column, &source, unread);
    }
    for (size_t entry = 0; column->heading && entry < names->count; entry++)
        for (unsigned question = 1; question <= column->moments[entry].depends; question *= 2)
            if (question & column->moments[entry].depends & used & ~style->settled)
                settle(column, &source, entry, question, style);
    if (column->heading)
        measure(column, names->count, heading_at(names, source.column));
    text_free(&source.joined);
}
