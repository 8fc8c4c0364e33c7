/* Reads DOT by the rules of cutwalk-dot(5). dot_precheck checks and simplifies the text, and
 * dot_parse has cgraph read it. Once items are told from tasks, dot_label names both,
 * dot_weights weighs them, and dot_details adds the rest. */
#ifndef CUTWALK_IO_DOT_DOT_READ_H
#define CUTWALK_IO_DOT_DOT_READ_H

#include "io/file/graph_format.h"

extern const struct graph_format format_dot;

#endif
