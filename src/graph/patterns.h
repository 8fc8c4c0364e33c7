/* The graphs of regular programs. Each adds its tasks in the order that a programmer's loops would
 * run them, with the same weights every time. It makes whole rows, as many as fit in the
 * number of tasks but at least one. cutwalk-studies(7) describes each, and what its width is. */
#ifndef CUTWALK_GRAPH_PATTERNS_H
#define CUTWALK_GRAPH_PATTERNS_H

#include "graph/builder.h"

struct pattern_size {
    size_t tasks;
    size_t width; /* 0: the cube root of the tasks */
};

typedef void program_fn(struct pattern_size size, struct builder *builder);

program_fn pattern_stencil, pattern_stencil_2d, pattern_halo, pattern_table, pattern_fft,
    pattern_matmul, pattern_cholesky, pattern_training, pattern_anomaly, pattern_rechunk,
    pattern_pipeline, pattern_reduction;

#endif
