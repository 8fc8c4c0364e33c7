/* A schedule as a file for other programs. The file's extension picks the format. */
#ifndef CUTWALK_IO_EXPORT_EXPORT_H
#define CUTWALK_IO_EXPORT_EXPORT_H

#include "base/error.h"
#include "io/export/profile_export.h"

/* Whether the path ends in .dot, .gv, .svg or .csv; for asking before any long work. */
bool export_check_path(const char *path, struct error *error);
/* Writes atomically: the styled graph, the plot of the profile, or its table. */
bool export_schedule(const char *path, const struct profile_figure *figure, struct error *error);

#endif
