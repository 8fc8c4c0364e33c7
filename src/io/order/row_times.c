#include "io/order/row_times.h"

#include "base/words.h"
#include "io/order/time_column.h"

#include <math.h>

/* Typed numbers mean what they say, and measured ones are rounded. A log counts as measured if it
 * spans so many of its last digit, and from the second count on two of its own times may differ by
 * a whole digit. */
#define MEASURED_TICKS 20
#define FINE_TICKS 100

struct clock {
    const struct order_names *names;
    struct time_column start;
    struct time_column end; /* or the durations */
    bool durations;
    struct moment origin;
    double graph_unit; /* the seconds in the graph's 1 */
};

/* The seconds in a 1 of this value. */
static double unit_of(const struct clock *clock, const struct time_column *column,
                      struct moment moment)
{
    if (moment.form != MOMENT_BARE)
        return 1;
    return column->unit > 0 ? column->unit : clock->graph_unit;
}

/* Dividing by 1,000 gives the nearest double, and multiplying by 0.001 need not. */
static double in_graph_unit(const struct clock *clock, double value, double unit)
{
    const double factor = unit / clock->graph_unit;
    return factor < 1 ? value / round(1 / factor) : value * factor;
}

static double length_of(const struct clock *clock, const struct time_column *column,
                        struct moment moment)
{
    return in_graph_unit(clock, moment_since(moment, (struct moment){0}),
                         unit_of(clock, column, moment));
}

/* A difference of decimals is rounded to their digits: 500.3 - 500.1 is 0.2. */
static double time_of(const struct clock *clock, const struct time_column *column,
                      struct moment moment)
{
    const double unit = unit_of(clock, column, moment);
    if (unit != unit_of(clock, &clock->start, clock->origin))
        return length_of(clock, column, moment) - length_of(clock, &clock->start, clock->origin);
    const double since = moment_since(moment, clock->origin);
    const double ticks = round(1 / fmin(moment.tick, clock->origin.tick));
    const bool decimal = moment.form != MOMENT_WITH_UNIT &&
                         clock->origin.form != MOMENT_WITH_UNIT && ticks > 1 &&
                         fabs(since) * ticks * LOG_ROUNDING < 1;
    return in_graph_unit(clock, decimal ? round(since * ticks) / ticks : since, unit);
}

/* Values with units of their own, such as 204ms and 1m 3s, are given to two or three digits. */
static double tick_of(const struct clock *clock, const struct time_column *column,
                      struct moment moment)
{
    const double two_digits = 0.02;
    const double own =
        moment.form == MOMENT_WITH_UNIT ? fmin(moment.tick, two_digits * moment.rest) : 0;
    return in_graph_unit(clock, fmax(own, column->tick), unit_of(clock, column, moment));
}

static void convert(struct clock *clock, struct row_times *times)
{
    const struct order_names *names = clock->names;
    const struct moment *starts = clock->start.moments;
    bool found = false;
    for (size_t entry = 0; entry < names->count; entry++) {
        if (!isnan(starts[entry].rest) &&
            (!found || time_of(clock, &clock->start, starts[entry]) < 0)) {
            clock->origin = starts[entry];
            found = true;
        }
    }
    for (size_t entry = 0; entry < names->count; entry++) {
        struct row_time *row = &times->rows[entry];
        const size_t task = names->entries[entry].name;
        const struct moment end = clock->end.moments[entry];
        row->start = time_of(clock, &clock->start, starts[entry]);
        row->start_slack = tick_of(clock, &clock->start, starts[entry]);
        row->end = row->start;
        row->end_slack = row->start_slack;
        if (times->own_ends && !isnan(end.rest) && !isnan(row->start)) {
            row->end = clock->durations ? row->start + length_of(clock, &clock->end, end)
                                        : time_of(clock, &clock->end, end);
            row->end_slack = fmax(row->start_slack, tick_of(clock, &clock->end, end));
        } else if (task < names->graph->task_count) {
            row->end += names->graph->time[task];
        }
    }
}

/* How many times longer the tasks take in the log than in the graph; NaN if nothing tells. Without
 * its own ends, a task lasts until its first reader starts. */
static double stretch_of(const struct order_names *names, const struct row_times *times)
{
    const struct graph *graph = names->graph;
    size_t *entry_of = alloc_indices(graph->task_count, NONE);
    for (size_t entry = 0; entry < names->count; entry++)
        if (names->entries[entry].name < graph->task_count)
            entry_of[names->entries[entry].name] = entry;
    double logged = 0;
    double given = 0;
    for (size_t task = 0; task < graph->task_count; task++) {
        if (entry_of[task] == NONE)
            continue;
        const struct row_time *row = &times->rows[entry_of[task]];
        double end = times->own_ends ? row->end : NAN;
        FOR_EACH (reader, graph->successors, task)
            if (!times->own_ends && entry_of[reader] != NONE)
                end = fmin(end, times->rows[entry_of[reader]].start);
        if (end >= row->start) {
            logged += end - row->start;
            given += graph->time[task];
        }
    }
    free(entry_of);
    return logged > 0 && given > 0 && !graph->untimed ? logged / given : NAN;
}

static const char *unit_name(double seconds)
{
    static const struct {
        double seconds;
        const char *name;
    } units[] = {{1e-9, "nanoseconds"}, {1e-6, "microseconds"}, {1e-3, "milliseconds"},
                 {1, "seconds"},        {60, "minutes"},        {3600, "hours"}};
    for (size_t i = 0; i < COUNT_OF(units); i++)
        if (units[i].seconds == seconds)
            return units[i].name;
    return "days";
}

/* Bare times in the graph are seconds beside a unit, unless they fit the log's own unit better. */
static void settle_unit(struct clock *clock, struct row_times *times)
{
    const double suspect = 100; /* a stretch that another unit explains better than a slow run */
    const struct graph *graph = clock->names->graph;
    const double unit = clock->start.unit;
    const bool told = unit > 0 || !clock->start.bare;
    clock->graph_unit = 1;
    convert(clock, times);
    const double stretch = stretch_of(clock->names, times);
    if (graph->time_unit == UNIT_NONE && unit > 0 &&
        fabs(log(stretch / unit)) < fabs(log(stretch))) {
        clock->graph_unit = unit;
        convert(clock, times);
    }
    times->unit = told && clock->graph_unit == 1 ? UNIT_SECONDS : graph->time_unit;
    if (clock->names->sheet.stored)
        return;
    struct text *said = &times->run_notices;
    text_printf(said, "the run starts its tasks at `%s`, ", excerpt(clock->start.heading).text);
    if (told || graph->time_unit != UNIT_NONE)
        text_printf(said, "in %s%s", unit_name(unit > 0 ? unit : 1),
                    clock->graph_unit != 1 || !told ? " like the graph's times" : "");
    else
        text_add(said, "in the unit of the graph's times");
    if (times->own_ends)
        text_printf(said, ", and ends them %s `%s`\n", clock->durations ? "after" : "at",
                    excerpt(clock->end.heading).text);
    else
        text_add(said, ", and ends them after their time in the graph\n");
    const struct time_column *unsure = clock->start.may_be_minutes ? &clock->start : &clock->end;
    if (unsure->heading && unsure->may_be_minutes)
        text_printf(said,
                    "`%s` is read as hours and minutes: for minutes and seconds, add (mm:ss) to "
                    "its heading\n",
                    excerpt(unsure->heading).text);
    if (!told && (stretch > suspect || stretch < 1 / suspect))
        text_printf(said,
                    "its tasks take %.3g times as long as in the graph: if it counts in another "
                    "unit, say so in the heading, as in `start (%s)`\n",
                    stretch, stretch > 1 ? "ms" : "d");
}

static void settle_slack(const struct clock *clock, struct row_times *times)
{
    const size_t count = clock->names->count;
    double span = 0;
    for (size_t entry = 0; entry < count; entry++)
        span = fmax(span, times->rows[entry].end);
    const double ticks = span / tick_of(clock, &clock->start, clock->origin);
    const bool counted = clock->start.bare && clock->start.unit == 0 && clock->start.tick >= 1;
    const bool timed = clock->origin.form != MOMENT_BARE;
    double factor = ticks >= MEASURED_TICKS || timed ? 1 - 1e-6 : 0;
    if ((times->own_ends || clock->names->sheet.stored) && !counted && ticks >= FINE_TICKS)
        factor = 1.5;
    for (struct row_time *row = times->rows; row < times->rows + count; row++) {
        row->start_slack *= clock->names->sheet.exact ? 0 : factor;
        row->end_slack *= clock->names->sheet.exact ? 0 : factor;
        if (row->end != floor(row->end) || !counted)
            row->end_slack = fmax(row->end_slack, LOG_ROUNDING * row->end);
    }
}

bool row_follows(const struct row_time *next, const struct row_time *last)
{
    return last->end <= next->start ||
           (next->start >= last->start &&
            last->end - next->start < fmax(last->end_slack, next->start_slack));
}

static void note_line(struct text *notices, const struct error *line, const char *after)
{
    if (*line->message)
        text_printf(notices, "%s%s\n", line->message, after);
}

/* A row without an end ends after its time in the graph. A start and an end share their unit. */
static void read_ends(struct clock *clock, struct row_times *times, struct column_style *style)
{
    const struct order_names *names = clock->names;
    bool *may_lack = NEW(bool, names->count);
    for (size_t entry = 0; entry < names->count; entry++)
        may_lack[entry] = true;
    time_column_read(&clock->end, names, ROLE_END, may_lack, style);
    note_line(&times->run_notices, &clock->end.fault, "");
    clock->durations = !clock->end.heading;
    if (clock->durations) {
        free(clock->end.moments);
        time_column_read(&clock->end, names, ROLE_DURATION, may_lack, style);
        note_line(&times->run_notices, &clock->end.fault, "");
    }
    free(may_lack);
    note_line(&times->run_notices, &clock->end.doubt, "");
    /* A column `time` may hold the time of day at which a line was logged. */
    size_t lacking = 0;
    for (size_t entry = 0; clock->end.heading && entry < names->count; entry++) {
        lacking +=
            isnan(clock->end.moments[entry].rest) && !isnan(clock->start.moments[entry].rest);
        if (clock->durations && clock->end.moments[entry].form == MOMENT_DATE)
            clock->end.heading = NULL;
    }
    times->own_ends = clock->end.heading != NULL;
    if (times->own_ends && lacking > 0)
        text_printf(&times->run_notices, "%zu row%s without `%s`: the graph's time counts there\n",
                    lacking, plural(lacking), excerpt(clock->end.heading).text);
    if (times->own_ends && clock->start.bare && clock->end.bare) {
        /* Days are how a spreadsheet counts dates, and say nothing of durations. */
        if (clock->end.unit == 0 &&
            !(clock->durations && clock->start.unit == seconds_in_unit("d")))
            clock->end.unit = clock->start.unit;
        clock->start.unit = clock->start.unit > 0 ? clock->start.unit : clock->end.unit;
    }
    if (times->own_ends && !clock->durations && clock->start.unit == clock->end.unit)
        clock->start.tick = clock->end.tick = fmin(clock->start.tick, clock->end.tick);
    if (names->sheet.exact)
        clock->start.unit = clock->end.unit = 0;
}

static void check_ends(const struct clock *clock, struct row_times *times)
{
    for (size_t entry = 0; entry < clock->names->count; entry++) {
        const struct row_time *row = &times->rows[entry];
        if (row->end < row->start || isinf(row->end)) {
            error_set(&times->no_run, "by `%s`, %s %s: mend it, or rename that column",
                      excerpt(times->own_ends ? clock->end.heading : clock->start.heading).text,
                      place_of_row(clock->names, clock->names->entries[entry].row).message,
                      isinf(row->end) ? "never ends" : "ends before it starts");
            return;
        }
    }
}

static void take_steps(struct row_times *times, const struct time_column *steps, size_t count)
{
    struct moment origin = {0};
    for (size_t entry = 0; steps->heading && entry < count; entry++)
        if (origin.whole == 0)
            origin.whole = steps->moments[entry].whole;
    for (size_t entry = 0; entry < count; entry++)
        times->rows[entry].step = steps->heading ? moment_since(steps->moments[entry], origin) : 0;
    times->step_heading = steps->heading;
}

/* Says what was not read, unless a surer column gives the order. */
static void note_order(struct row_times *times, const struct order_names *names,
                       const struct time_column *steps, const struct time_column *starts)
{
    const struct time_column *leading = times->step_leads ? steps : starts;
    struct text *said = &times->order_notices;
    const char *then = leading->heading ? "" : ": the rows are taken as they stand";
    if (!times->step_leads || !steps->heading)
        note_line(said, &starts->fault, then);
    if (!starts->heading)
        note_line(said, &steps->fault, then);
    if (leading->doubt_matters)
        note_line(said, &leading->doubt, "");
    if (!leading->heading && said->length == 0 && sheet_width(&names->sheet, 0) > 1)
        text_add(said, "no column is headed start, step, rank or order: the rows are taken as they "
                       "stand\n");
}

void row_times_read(struct row_times *times, const struct order_names *names)
{
    const struct graph *graph = names->graph;
    *times = (struct row_times){.rows = NEW(struct row_time, names->count)};
    const bool has_ends = column_with_role(names, ROLE_END, NONE) != NONE ||
                          column_with_role(names, ROLE_DURATION, NONE) != NONE;
    bool *may_lack = NEW(bool, names->count);
    for (size_t entry = 0; entry < names->count; entry++)
        may_lack[entry] = names->entries[entry].name >= graph->task_count ||
                          may_be_left_out(graph, names->entries[entry].name, has_ends);
    struct column_style style = column_style_find(names);
    struct clock clock = {.names = names};
    struct time_column steps;
    time_column_read(&clock.start, names, ROLE_START, may_lack, &style);
    time_column_read(&steps, names, ROLE_STEP, may_lack, &style);
    free(may_lack);
    take_steps(times, &steps, names->count);
    times->start_heading = clock.start.heading;
    times->step_leads = steps.heading && (!clock.start.heading || word_is(steps.heading, "step"));
    note_order(times, names, &steps, &clock.start);
    if (clock.start.heading) {
        note_line(&times->run_notices, &clock.start.fault, "");
        note_line(&times->run_notices, &clock.start.doubt, "");
        read_ends(&clock, times, &style);
        settle_unit(&clock, times);
        settle_slack(&clock, times);
        check_ends(&clock, times);
    } else if (*clock.start.fault.message) {
        times->no_run = clock.start.fault;
    } else {
        error_set(&times->no_run, "no column is headed `start`");
    }
    free(steps.moments);
    free(clock.start.moments);
    free(clock.end.moments);
}

void row_times_free(struct row_times *times)
{
    free(times->rows);
    text_free(&times->order_notices);
    text_free(&times->run_notices);
}
