#include "io/order/order_file.h"

#include "io/dot/dot_token.h"
#include "io/file/atomic_file.h"
#include "io/file/encoding.h"
#include "io/file/input.h"
#include "io/order/order_faults.h"
#include "io/order/order_names.h"
#include "io/order/row_order.h"
#include "io/order/row_run.h"

#include <string.h>

#define NEEDS_STARTS "--workers log needs a start for each task"

static bool is_scored_as_run(size_t workers, const struct sheet *sheet)
{
    return workers == WORKERS_OF_LOG ||
           (sheet->stored && (workers == 0 || workers == sheet->workers));
}

static void note_parallel(const struct order_names *names, const struct row_times *times)
{
    struct text why = {0};
    if (times->start_heading && rows_are_parallel(names, times, &why))
        text_printf(names->notices,
                    "the table %s, but is scored as one sequence: --workers log scores the run as "
                    "it stands\n",
                    why.data);
    text_free(&why);
}

static bool read_run(struct order_names *names, struct row_times *times, struct order_file *file,
                     struct error *error)
{
    if (*times->no_run.message)
        return FAIL(error, "%s%s", times->no_run.message,
                    times->start_heading || names->sheet.stored ? "" : "; " NEEDS_STARTS);
    text_add(names->notices, text_string(&times->run_notices));
    rows_arrange(names, times, true);
    order_names_audit(names, file);
    if (file->fault_count == 0)
        rows_make_run(names, times, file);
    return true;
}

static bool read_rows(size_t workers, struct order_names *names, struct order_file *file,
                      struct error *error)
{
    struct row_times times;
    bool read = true;
    row_times_read(&times, names);
    if (is_scored_as_run(workers, &names->sheet)) {
        read = read_run(names, &times, file, error);
    } else {
        text_add(names->notices, text_string(&times.order_notices));
        if (!names->sheet.stored && (times.start_heading || times.step_heading))
            rows_arrange(names, &times, false);
        if (workers == 0)
            note_parallel(names, &times);
        order_names_audit(names, file);
    }
    row_times_free(&times);
    return read;
}

bool order_read_memory(size_t workers, const char *bytes, size_t length, const struct graph *graph,
                       struct order_file *file, struct error *error)
{
    *file = (struct order_file){0};
    struct order_names names;
    struct text text = {0};
    order_names_init(&names, graph, &file->notices);
    bool read =
        encoding_normalise(bytes, length, &text, &file->notices, error) &&
        order_names_read(text.data, &names, error) &&
        (names.count > 0 ||
         FAIL(error, "the order is empty, so every task is missing: list one on each line"));
    text_free(&text);
    if (read)
        order_names_resolve(&names);
    if (read && names.sheet.row_count > 0 && names.count > 0)
        read = read_rows(workers, &names, file, error);
    else if (read && workers == WORKERS_OF_LOG)
        read = FAIL(error, "this is an order without times; " NEEDS_STARTS
                           ", as in a table with the columns `task` and `start`");
    else if (read)
        order_names_audit(&names, file);
    if (!read)
        order_file_free(file);
    order_names_free(&names);
    return read;
}

/* The graph's log has a line for each task after its heading, with tabs between the cells. */
static void start_graph_names(struct order_names *names, const struct graph *graph,
                              struct text *notices)
{
    struct sheet *sheet = &names->sheet;
    struct text cell = {0};
    *names = (struct order_names){.graph = graph,
                                  .entries = NEW(struct order_entry, graph->task_count),
                                  .count = graph->task_count,
                                  .notices = notices};
    sheet->of_graph = true;
    sheet->stored = graph->recorded && graph->workers > 0;
    sheet->workers = graph->workers;
    const char *at = graph->log;
    for (size_t row = 0; row <= graph->task_count; row++) {
        sheet_add_row(sheet, 0);
        sheet_add_cell(sheet, row > 0 ? graph_name(graph, row - 1) : "task");
        for (bool more = true; more; more = *at++ == '\t') {
            text_set_bytes(&cell, at, strcspn(at, "\t\n"));
            sheet_add_cell(sheet, text_string(&cell));
            at += cell.length;
        }
        if (row > 0)
            names->entries[row - 1] = (struct order_entry){.name = row - 1, .row = row};
    }
    text_free(&cell);
}

bool order_read_graph(size_t workers, const struct graph *graph, struct order_file *file,
                      struct error *error)
{
    *file = (struct order_file){0};
    const bool asked = workers == WORKERS_OF_LOG;
    if (asked && !graph->log)
        return FAIL(error, NEEDS_STARTS ": give the tasks the attribute `start`, or name a table "
                                        "with --order");
    const struct sheet stored = {.stored = graph->recorded && graph->workers > 0,
                                 .workers = graph->workers};
    bool read = false;
    if (graph->log && is_scored_as_run(workers, &stored)) {
        struct order_names names;
        struct row_times times;
        start_graph_names(&names, graph, &file->notices);
        row_times_read(&times, &names);
        /* An older file may use these attributes for something else. */
        if (!asked && *times.no_run.message)
            text_printf(&file->notices, "not read as a run: %s\n", times.no_run.message);
        else
            read = read_run(&names, &times, file, error);
        row_times_free(&times);
        order_names_free(&names);
    }
    if (!read && !asked)
        file->order = COPY(size_t, graph->topological, graph->task_count);
    return read || !asked;
}

void order_note_graph_run(const struct graph *graph, struct text *notices)
{
    if (!graph->log || (graph->recorded && graph->workers > 0))
        return;
    struct order_names names;
    struct row_times times;
    struct text why = {0};
    start_graph_names(&names, graph, notices);
    row_times_read(&times, &names);
    bool noted = times.start_heading && rows_are_parallel(&names, &times, &why);
    for (size_t step = 1; times.start_heading && !noted && step < graph->task_count; step++)
        noted = times.rows[graph->topological[step]].start <
                times.rows[graph->topological[step - 1]].start;
    if (noted)
        text_printf(notices, "not read: the run in `%s`, which %s; --workers log scores it\n",
                    excerpt(times.start_heading).text,
                    why.length > 0 ? why.data : "has another order than the file");
    text_free(&why);
    row_times_free(&times);
    order_names_free(&names);
}

bool order_read_file(size_t workers, const char *path, const struct graph *graph,
                     struct order_file *file, struct error *error)
{
    struct text bytes = {0};
    *file = (struct order_file){0};
    const bool read = input_read(path, (struct read_watcher){0}, &bytes, error) &&
                      order_read_memory(workers, bytes.data, bytes.length, graph, file, error);
    text_free(&bytes);
    return read || input_blame(path, error);
}

void order_file_free(struct order_file *file)
{
    logged_run_free(&file->run);
    free(file->order);
    text_free(&file->faults);
    text_free(&file->repair);
    text_free(&file->notices);
    *file = (struct order_file){0};
}

bool order_write_file(const char *path, const struct graph *graph, const size_t *order,
                      const char *comment, struct error *error)
{
    struct atomic_file file;
    if (!atomic_open(&file, path, error))
        return false;
    struct text line = {0};
    if (comment) {
        text_add_printable(&line, comment);
        fprintf(file.stream, "# %s\n", text_string(&line));
    }
    for (size_t step = 0; step < graph->task_count; step++) {
        text_clear(&line);
        dot_add_name(&line, graph_name(graph, order[step]));
        fprintf(file.stream, "%s\n", line.data);
    }
    text_free(&line);
    return atomic_commit(&file, error);
}
