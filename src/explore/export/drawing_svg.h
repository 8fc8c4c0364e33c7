/* A drawing of a graph as SVG shapes, in the drawing's own pixels. */
#ifndef CUTWALK_EXPLORE_EXPORT_DRAWING_SVG_H
#define CUTWALK_EXPLORE_EXPORT_DRAWING_SVG_H

#include "explore/export/drawing.h"

/* What reaches into the window, as at a step. With a step of NONE nothing is lit or done, so the
 * picture tells nothing of the order. */
void drawing_write(FILE *out, const struct drawing *drawing, struct area window, size_t step);
/* The marks across the links that the split or the min-cut divides. Returns how many. */
size_t drawing_write_marks(FILE *out, const struct drawing *drawing, struct area window,
                           struct ink ink);

static inline struct area drawing_whole(const struct drawing *drawing)
{
    return (struct area){0, 0, drawing->width, drawing->height};
}

#endif
