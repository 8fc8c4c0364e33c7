/* A timeline in the Trace Event format, which Perfetto and Chrome read. */
#ifndef CUTWALK_IO_WRITE_TRACE_H
#define CUTWALK_IO_WRITE_TRACE_H

#include "schedule/timeline.h"

#include <stdio.h>

/* A track for each worker, a slice for each task, and a counter of memory. Times are in
 * microseconds; a time without a unit counts as a second. The caller checks the stream. */
void trace_write(FILE *out, const struct timeline *timeline, const char *title);

#endif
