/* The order of a session as a file for other programs and for people. The file's extension picks
 * the format. */
#ifndef CUTWALK_EXPLORE_EXPORT_EXPORT_H
#define CUTWALK_EXPLORE_EXPORT_EXPORT_H

#include "explore/session/session.h"

/* Whether the path ends in .html, .svg, .dot, .gv, .csv or .json; for asking before any long work.
 */
bool export_check_path(const char *path, struct error *error);
/* Writes atomically: the page, the styled graph, the table of the profile, a trace, or as SVG the
 * figure of a step. With a step of NONE, the SVG is a plot of the profile alone. */
bool export_session(const char *path, const struct session *session, const char *title, size_t step,
                    struct error *error);

#endif
