/* What to call a task or an item in front of people. */
#ifndef CUTWALK_IO_DOT_DOT_LABEL_H
#define CUTWALK_IO_DOT_DOT_LABEL_H

#include "graph/builder.h"
#include "io/dot/dot_parse.h"

/* Adds the tasks or the data nodes, without weights. Each is shown by its task_label or, if its
 * name is only a number or an address, by its label, reduced to a line of text. Labels that repeat
 * are numbered. */
void dot_add_nodes(const struct dot_graph *dot, enum element element, struct builder *builder);

/* Whether the labels are like those of Snakemake, "align\nsample: A": a first line that repeats,
 * and below it keys with their values. */
bool dot_labels_have_kinds(const struct dot_graph *dot);
/* Returns whether the next line had a key and a value. */
bool dot_cut_to_first_line(struct text *label);

#endif
