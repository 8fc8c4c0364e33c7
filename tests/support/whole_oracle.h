/* Exhaustive search in exact arithmetic, for graphs whose weights doubles cannot add up. */
#ifndef CUTWALK_TESTS_WHOLE_ORACLE_H
#define CUTWALK_TESTS_WHOLE_ORACLE_H

#include "base/random.h"
#include "graph/graph.h"

/* Memory counts in tenths here, and cost in hundredths, if the weights are tenths. */
__extension__ typedef __int128 whole;
#define NO_CAP ((whole)1 << 126)

enum weights {
    WEIGHTS_TENTHS,
    WEIGHTS_HUGE, /* small whole numbers beside others near 10^17 */
};

struct weighed {
    struct graph *graph;
    enum model model;
    double scale; /* what makes a weight whole */
};

/* A random graph of at most 12 tasks, plain or wide, with such weights. */
struct weighed random_weighed(struct random *random, enum shape shape, size_t tasks,
                              enum weights weights);

struct whole_totals {
    whole cost;
    whole peak;
};

struct whole_totals whole_totals_of(const struct weighed *weighed, const size_t *order);
/* The least cost and the least peak among the orders within a cap; NO_CAP if there is none. */
struct whole_totals whole_least(const struct weighed *weighed, whole cap);

/* The nearest doubles, as a person's decimals would be read. */
double whole_size(const struct weighed *weighed, whole size);
double whole_cost(const struct weighed *weighed, whole cost);

#endif
