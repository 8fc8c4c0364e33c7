/* What the figure of a step and the page both say. */
#ifndef CUTWALK_EXPLORE_EXPORT_HANDOUT_H
#define CUTWALK_EXPLORE_EXPORT_HANDOUT_H

#include "base/phrase.h"
#include "explore/session/session.h"
#include "io/write/profile_export.h"

struct handout {
    const struct session *session;
    struct profile_figure figure;
};

/* The step's sentence, as the walk gives it. */
void handout_sentence(struct text *text, const struct handout *handout, size_t step);
/* The shape, the model, and where the order came from. */
void handout_summary(struct text *text, const struct handout *handout);
/* "phase 1", "after the min-cut", or "" if the order has no split point. */
const char *handout_side(const struct handout *handout, size_t step);

/* The name of an item; under WLA its reader too, since each has an item of its own. */
struct phrase handout_item_name(const struct handout *handout, size_t item);
/* When it goes: "until a1 starts, step 5" or "kept to the end". */
struct phrase handout_item_fate(const struct handout *handout, size_t item);
/* A new array of all items that take room, largest first. */
size_t *handout_items(const struct handout *handout, size_t *count);

/* The graph, the cut and the profile at the figure's step, on a 16:9 slide. */
void handout_write_figure(FILE *out, const struct handout *handout);
/* One HTML file that needs nothing else, and opens at the figure's step. */
void handout_write_page(FILE *out, const struct handout *handout);

#endif
