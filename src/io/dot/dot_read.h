/* Reads DOT by the rules of cutwalk-dot(5), in four passes: dot_precheck checks and simplifies the
 * text, dot_parse has cgraph read it, dot_label names the tasks, and dot_weights weighs them. */
#ifndef CUTWALK_IO_DOT_DOT_READ_H
#define CUTWALK_IO_DOT_DOT_READ_H

#include "io/file/graph_format.h"

extern const struct graph_format format_dot;

#endif
