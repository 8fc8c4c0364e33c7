/* Reads WfFormat 1.0 to 1.5, the JSON of WfCommons, by the rules of cutwalk-dot(5). workflow.c
 * brings all versions to one form, and this makes the graph of that. */
#ifndef CUTWALK_IO_WFFORMAT_WFFORMAT_READ_H
#define CUTWALK_IO_WFFORMAT_WFFORMAT_READ_H

#include "io/file/graph_format.h"

extern const struct graph_format format_wfformat;

#endif
