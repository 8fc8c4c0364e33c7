/* The picture of a reason as SVG shapes, for a slide or an answer key. */
#ifndef CUTWALK_EXPLORE_EXPORT_REASON_SVG_H
#define CUTWALK_EXPLORE_EXPORT_REASON_SVG_H

#include "explore/reason/reason.h"
#include "io/plot/svg.h"

/* In pixels, beyond which it gains nothing. */
double reason_svg_height(const struct reason *reason);
/* In a lower area the panels shrink, and a table keeps the rows around its focus. */
void reason_write_svg(FILE *out, struct area area, const struct reason *reason);

#endif
