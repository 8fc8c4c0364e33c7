/* The numbers and names in the sentences and tables of reasons. */
#ifndef CUTWALK_EXPLORE_REASON_WORDING_H
#define CUTWALK_EXPLORE_REASON_WORDING_H

#include "algo/chains/lanes.h"
#include "base/phrase.h"
#include "base/text.h"

/* As number_brief writes them, in the graph's units. */
struct number_text say_size(const struct graph *graph, double size);
struct number_text say_time(const struct graph *graph, double time);
struct number_text say_cost(const struct graph *graph, double cost);
/* The same with a sign. */
struct number_text say_rise(const struct graph *graph, double rise);
struct number_text say_change(const struct graph *graph, double cost);
/* A block's rise / time, which at time 0 may be "inf" or "-inf". */
struct number_text say_rate(const struct block *block);

/* A long label loses its middle. */
struct phrase say_label(const char *label);
struct phrase say_task(const struct graph *graph, size_t task);
struct phrase say_head(const struct lanes *lanes, size_t chain);
/* "a2", "[a2 a3]" or "[a2…a9]". */
struct phrase say_block(const struct graph *graph, const struct block *block);
/* The names in about `width` columns; those in the middle give way to "…12 more…". */
struct phrase say_tasks(const struct graph *graph, const size_t *tasks, size_t count, size_t width);

/* The first of `count` source lines, which may be NULL: "run.py:7", "run.py:7 +2" or "". */
struct phrase say_where(const char *where, size_t count);
/* "24 more", "24 less" or "the same". */
struct phrase say_difference(const struct graph *graph, double cost);

/* A footnote that names a place in the paper. */
void cite_paper(struct text *footnote, const char *place);

/* "weighted sum cut" or "weighted linear arrangement". */
const char *say_model(enum model model);
/* What the name of a shape means, as in "chains that start at one task and meet at another". */
const char *say_shape(enum shape shape);

#endif
