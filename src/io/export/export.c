#include "io/export/export.h"

#include "base/words.h"
#include "io/export/dot_write.h"
#include "io/file/atomic_file.h"
#include "io/file/path.h"

struct format {
    const char *extension;
    void (*write)(FILE *out, const struct profile_figure *figure);
};

static const struct format *format_of(const char *path, struct error *error)
{
    static const struct format formats[] = {{".dot", dot_write_schedule},
                                            {".gv", dot_write_schedule},
                                            {".svg", profile_write_svg},
                                            {".csv", profile_write_csv}};
    for (size_t i = 0; i < COUNT_OF(formats); i++)
        if (path_ends_in(path, formats[i].extension))
            return &formats[i];
    error_set(error,
              "cannot tell the format of %s: end it in .dot for the graph, .svg for the "
              "plot or .csv for the table",
              excerpt(path).text);
    return NULL;
}

bool export_check_path(const char *path, struct error *error)
{
    return format_of(path, error) != NULL;
}

bool export_schedule(const char *path, const struct profile_figure *figure, struct error *error)
{
    const struct format *format = format_of(path, error);
    struct atomic_file file;
    if (!format || !atomic_open(&file, path, error))
        return false;
    format->write(file.stream, figure);
    return atomic_commit(&file, error);
}
