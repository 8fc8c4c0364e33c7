#include "explore/export/export.h"

#include "base/words.h"
#include "explore/export/handout.h"
#include "explore/walk/narrative.h"
#include "io/file/atomic_file.h"
#include "io/file/path.h"
#include "io/write/dot_write.h"
#include "io/write/trace.h"

/* Tasks and edges together. At this size a page has about 100 MB. */
#define MOST_IN_A_PAGE 600000

static void write_dot(FILE *out, const struct handout *handout)
{
    dot_write_schedule(out, &handout->figure);
}

static void write_svg(FILE *out, const struct handout *handout)
{
    if (handout->figure.step == NONE)
        profile_write_svg(out, &handout->figure);
    else
        handout_write_figure(out, handout);
}

static void write_csv(FILE *out, const struct handout *handout)
{
    profile_write_csv(out, &handout->figure);
}

static void write_trace(FILE *out, const struct handout *handout)
{
    trace_write(out, &handout->figure.timeline, handout->figure.title);
}

struct format {
    const char *extension;
    void (*write)(FILE *out, const struct handout *handout);
};

static const struct format *format_of(const char *path, struct error *error)
{
    static const struct format formats[] = {
        {".dot", write_dot},           {".gv", write_dot},
        {".svg", write_svg},           {".csv", write_csv},
        {".html", handout_write_page}, {".htm", handout_write_page},
        {".json", write_trace}};
    for (size_t i = 0; i < COUNT_OF(formats); i++)
        if (path_ends_in(path, formats[i].extension))
            return &formats[i];
    error_set(error,
              "cannot tell the format of %s: end it in .dot for the graph, .svg for the "
              "plot, .csv for the table, .html for the walk or .json for a trace",
              excerpt(path).text);
    return NULL;
}

bool export_check_path(const char *path, struct error *error)
{
    return format_of(path, error) != NULL;
}

bool export_session(const char *path, const struct session *session, const char *title, size_t step,
                    struct error *error)
{
    const struct format *format = format_of(path, error);
    if (!format)
        return false;
    const size_t parts = session->graph->task_count + session->graph->edge_count;
    if (format->write == handout_write_page && parts > MOST_IN_A_PAGE)
        return FAIL(error,
                    "this graph has %zu tasks and edges, and a browser would stall on a page of "
                    "more than %d: export a step as .svg, or the table as .csv",
                    parts, MOST_IN_A_PAGE);
    const struct handout handout = {session,
                                    {.timeline = session_timeline(session),
                                     .title = title,
                                     .algorithm = origin_label(&session->origin),
                                     .split_point = split_point_of(session).step,
                                     .step = step,
                                     .on_workers = session->aim.workers > 0}};
    struct atomic_file file;
    if (!atomic_open(&file, path, error))
        return false;
    format->write(file.stream, &handout);
    return atomic_commit(&file, error);
}
