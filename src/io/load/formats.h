/* The one list of the file formats that hold a graph. */
#ifndef CUTWALK_IO_LOAD_FORMATS_H
#define CUTWALK_IO_LOAD_FORMATS_H

#include "io/file/graph_format.h"

/* The endings of the files that the explorer offers to open. NULL ends the list. */
extern const char *const graph_endings[];

/* Whether to offer a file with such an ending. Most JSON is no workflow, so its start decides. */
bool graph_file_is_offered(const char *path);

/* What a file is by its start: "a graph in DOT", "a workflow" or "an ONNX model"; or NULL. */
#define KIND_DOT "a graph in DOT"
const char *graph_file_kind(const char *path);

/* Formats are told apart by content, never by the name of the file. */
const struct graph_format *graph_format_of(const char *bytes, size_t length);
/* The format that reads this file by its path, or NULL if its bytes are to be read first. */
const struct graph_format *graph_format_reading(const char *path);

#endif
