#ifndef CUTWALK_ALGO_AUTO_H
#define CUTWALK_ALGO_AUTO_H

#include "algo/algorithm.h"

/* The default, for any graph: an exact method where one applies and finishes, else annealing. The
 * result names the method that gave the order, and keeps an exact method's findings. */
extern const struct algorithm algorithm_auto;

#endif
