/* The values of one attribute, over all tasks, all data nodes or all edges. */
#ifndef CUTWALK_IO_DOT_DOT_VALUES_H
#define CUTWALK_IO_DOT_DOT_VALUES_H

#include "base/number.h"
#include "io/dot/dot_parse.h"

/* The size that marks an edge as a dependency without data. */
#define NO_DATA (-1.0)

bool marks_no_data(const char *value);
/* Counts the elements that have the attribute. A value that marks an edge without data counts only
 * if `marks` is set. It stops counting at `most`. */
size_t dot_count_values(const struct dot_graph *dot, enum element element, const char *name,
                        bool marks, size_t most);
bool dot_uses(const struct dot_graph *dot, enum element element, const char *name);
/* Puts the element, the attribute and its text in front of an error's message. Returns false. */
bool dot_refuse_value(const struct dot_graph *dot, enum element element, size_t index,
                      const char *name, struct error *error);

/* Times or sizes. Set `attribute`, and read them. */
struct weights {
    const char *attribute; /* NULL if the file has none */
    double *value;         /* NaN where it is missing */
    size_t missing;
    size_t controls; /* edges that are marked as having no data */
    enum unit unit;
};

bool weights_read(struct weights *weights, const struct dot_graph *dot, enum element element,
                  enum unit kind, struct text *notices, struct error *error);
/* 1 if the file has no such attribute, and 0 if only this element lacks it. */
double weight_of(const struct weights *weights, size_t index);
void weights_note_missing(const struct weights *weights, const char *owner, struct text *notices);

#endif
