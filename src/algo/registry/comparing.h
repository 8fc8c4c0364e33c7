#include "algo/core/better.h"
#include "algo/registry/algorithms.h"
