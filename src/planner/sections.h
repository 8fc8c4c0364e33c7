/* What the planner reads on standard input. Only the Python package of the same version writes it.
 *
 * The first line is "cutwalk-planner 1 COMMAND". Each section is then a line "NAME BYTES" and so
 * many bytes: doubles in the machine's own form, or for "names", strings that each end in a NUL.
 *
 *     time, scratch, names      of each task
 *     size, producer, keep      of each item; an input's producer is -1
 *     read, reader              pairs of an item and a task
 *     before, after             pairs of tasks
 *     free_at_end, workers, max_peak, least_peak, time_limit, threads      one number each
 *
 * advice.h has those that describe a runtime. Any section but "time" may be missing. */
#ifndef CUTWALK_PLANNER_SECTIONS_H
#define CUTWALK_PLANNER_SECTIONS_H

#include "graph/graph.h"

#include <stdio.h>

struct section {
    char name[16];
    size_t bytes;
    size_t count;    /* of numbers */
    double *numbers; /* a NUL follows the last byte */
};

struct sections {
    char command[16];
    struct section list[24];
    size_t count;
};

/* Release them with sections_free, also after a failure. */
bool sections_read(FILE *in, struct sections *sections, struct error *error);
void sections_free(struct sections *sections);

/* A section that is missing is empty. */
struct section sections_find(const struct sections *sections, const char *name);
double sections_number(const struct sections *sections, const char *name, double otherwise);
/* A number from 1 up. */
size_t sections_count(const struct sections *sections, const char *name);

/* The graph, with the first times and sizes if there are several guesses; NULL if the sections do
 * not describe one. Tasks and data nodes keep their numbers. */
struct graph *sections_graph(const struct sections *sections, struct error *error);

#endif
