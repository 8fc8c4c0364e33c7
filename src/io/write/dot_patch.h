/* A DOT file brought up to date with a changed graph. Tasks, items and edges are matched by name,
 * and the text changes only where they differ. */
#ifndef CUTWALK_IO_WRITE_DOT_PATCH_H
#define CUTWALK_IO_WRITE_DOT_PATCH_H

#include "io/load/load.h"

struct patching {
    const struct text *original;
    const struct load_options *options; /* that it was read with */
    const struct loaded_graph *old;     /* what came of that */
    const struct graph *graph;
    /* Every weight is written, and times under a name of their own. Some edits change how a whole
     * file is read, as when its last edge with a size goes. */
    bool in_full;
    bool without_run; /* the run that its tasks carry is no longer to be scored unasked */
};

/* Replaces `patched` with a file in the original's encoding that needs no options. The caller reads
 * it back, since not every graph can be told in every file. O(length + m log m). */
void dot_patch(const struct patching *patching, struct text *patched);

#endif
