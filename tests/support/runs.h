/* Graphs like the runs of real programs, with the names that such programs give. Each lists its
 * tasks in a poor order, for one known cause. */
#ifndef CUTWALK_TESTS_RUNS_H
#define CUTWALK_TESTS_RUNS_H

#include "graph/graph.h"

enum poor_run {
    RUN_STORES,      /* dask: the stores of the loaded variables are left to the end */
    RUN_CALIBRATION, /* ONNX: large tensors wait for tiny ReduceMin and ReduceMax */
    RUN_RUNNING_SUM, /* dask: a running sum is finished long before its rows are used */
    RUN_GRADIENTS,   /* XLA: the weight gradients are put off */
    RUN_OPTIMIZER,   /* PyTorch, with kinds and named items: gradients wait for the optimizer */
    RUN_STENCIL,     /* dask: a grid is entered in several places, and no rule by kind helps */
    RUN_COUNT,
};

const char *run_name(enum poor_run run);
/* Of about so many tasks, with short names. */
struct graph *run_graph(enum poor_run run, size_t tasks);

#endif
