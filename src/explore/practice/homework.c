#include "explore/practice/homework.h"

#include "base/random.h"
#include "explore/practice/sheets.h"
#include "explore/practice/solution.h"
#include "io/file/atomic_file.h"
#include "io/file/path.h"
#include "io/text/csv.h"
#include "io/write/dot_write.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>

void homework_write_graph(FILE *out, const struct exercise *exercise)
{
    struct text comment = {0};
    exercise_question(exercise, &comment);
    if (exercise->kind == EXERCISE_MEND)
        text_add(&comment, "\n// The order to mend: ");
    solution_add_tasks(&comment, exercise->graph, exercise->schedule.order, exercise->placed);
    dot_write_graph(out, exercise->graph, comment.data);
    text_free(&comment);
}

static bool same_graph(const struct graph *a, const struct graph *b)
{
    bool same = a->edge_count == b->edge_count;
    for (size_t task = 0; same && task < a->task_count; task++)
        same = a->time[task] == b->time[task];
    for (size_t e = 0; same && e < a->edge_count; e++)
        same = a->edges[e].from == b->edges[e].from && a->edges[e].to == b->edges[e].to &&
               a->edges[e].size == b->edges[e].size;
    return same;
}

/* Whether the order that one sheet gives to mend reads like the answer to another. */
static bool gives_away(const struct exercise *one, const struct exercise *other)
{
    bool same = one->kind == EXERCISE_MEND;
    for (size_t step = 0; same && step < one->graph->task_count; step++)
        same = strcmp(graph_name(one->graph, one->orders[step]),
                      graph_name(other->graph, other->best.order[step])) == 0;
    return same;
}

static bool go_together(const struct exercise *a, const struct exercise *b)
{
    return a->graph->task_count != b->graph->task_count ||
           (!same_graph(a->graph, b->graph) && !gives_away(a, b) && !gives_away(b, a));
}

/* The sheet lists the tasks chain by chain, so that order must not be the answer. And the key holds
 * one cut, so no chain may have two lightest edges. */
static bool suits_paper(const struct exercise *exercise)
{
    const struct graph *graph = exercise->graph;
    if (exercise_is_best(exercise, order_totals(graph, exercise->model, graph->topological).cost))
        return false;
    const struct min_cut *min_cut = &exercise->min_cut;
    for (size_t chain = 0; chain < min_cut->lanes.chains.count; chain++)
        for (size_t length = 0; length <= lanes_length(&min_cut->lanes, chain); length++)
            if (length != min_cut->cut.length[chain] && min_cut_is_lightest(min_cut, chain, length))
                return false;
    return true;
}

/* Each has a seed of its own, so that two classes with neighbouring seeds share no sheet. */
static bool set_sheets(struct homework_sheet *sheets, size_t count, struct exercise_request request,
                       struct error *error)
{
    struct random random = random_stream(request.seed, EXERCISE_KIND_COUNT + request.kind);
    for (size_t made = 0; made < count;) {
        struct homework_sheet *sheet = &sheets[made];
        request.seed = random_next(&random);
        if (!exercise_open(&sheet->exercise, &request, error))
            return false;
        bool fresh = suits_paper(&sheet->exercise);
        for (size_t other = 0; fresh && other < made; other++)
            fresh = go_together(&sheets[other].exercise, &sheet->exercise);
        if (!fresh) {
            exercise_free(&sheet->exercise);
            continue;
        }
        sheet->number = ++made;
        sheet->file = phrase_of("sheet-%0*zu.dot", count < 100 ? 2 : 3, made);
    }
    return true;
}

static void write_graph(FILE *out, const struct homework_sheet *sheets, size_t count)
{
    (void)count;
    homework_write_graph(out, &sheets->exercise);
}

static void write_table(FILE *out, const struct homework_sheet *sheets, size_t count)
{
    struct csv csv = {.out = out};
    fputs("sheet,graph,cost,answer\n", out);
    for (const struct homework_sheet *sheet = sheets; sheet < sheets + count; sheet++) {
        struct solution solution = solution_of(&sheet->exercise);
        csv_number(&csv, (double)sheet->number);
        csv_text(&csv, sheet->file.text);
        csv_number(&csv, sheet->exercise.best.totals.cost);
        csv_text(&csv, text_string(&solution.answer));
        csv_end_row(&csv);
        solution_free(&solution);
    }
}

static bool write_file(const char *folder, const char *name,
                       void (*write)(FILE *out, const struct homework_sheet *sheets, size_t count),
                       const struct homework_sheet *sheets, size_t count, struct error *error)
{
    struct text path = text_of("%s/%s", folder, name);
    struct atomic_file file;
    bool written = atomic_open(&file, path.data, error);
    if (written) {
        write(file.stream, sheets, count);
        written = atomic_commit(&file, error);
    }
    text_free(&path);
    return written;
}

static bool make_folder(const char *folder, struct error *error)
{
    struct stat status;
    if (!*folder)
        return FAIL(error, "the folder for the sheets needs a name");
    if (!path_make_folders(folder, 0777) && errno != EEXIST)
        return FAIL(error, "cannot make the folder %s: %s", folder, strerror(errno));
    return (stat(folder, &status) == 0 && S_ISDIR(status.st_mode)) ||
           FAIL(error, "%s is a file, and the sheets need a folder: choose another name", folder);
}

bool homework_write(const char *folder, const struct exercise_request *request, size_t count,
                    struct error *error)
{
    struct homework_sheet *sheets = NEW(struct homework_sheet, count);
    bool fine = make_folder(folder, error) && set_sheets(sheets, count, *request, error);
    for (size_t i = 0; fine && i < count; i++)
        fine = write_file(folder, sheets[i].file.text, write_graph, &sheets[i], 1, error);
    fine = fine && write_file(folder, "sheets.html", sheets_write, sheets, count, error) &&
           write_file(folder, "key.html", sheets_write_key, sheets, count, error) &&
           write_file(folder, "key.csv", write_table, sheets, count, error);
    for (size_t i = 0; i < count; i++)
        exercise_free(&sheets[i].exercise);
    free(sheets);
    return fine;
}
