#ifndef CUTWALK_ALGO_BASELINE_FILE_ORDER_H
#define CUTWALK_ALGO_BASELINE_FILE_ORDER_H

#include "algo/core/algorithm.h"

/* Of the ready tasks, always the one that the file names first. A baseline. O(n). */
extern const struct algorithm algorithm_file;

#endif
