/* What the benchmarks share. */
#ifndef CUTWALK_TESTS_BENCH_H
#define CUTWALK_TESTS_BENCH_H

#include "graph/graph.h"

#include <sys/types.h>

/* Ends the benchmark with "could not" and `what`, unless the condition holds. */
void need(bool holds, const char *what);
const char *verdict(bool met);

struct usage {
    double seconds;
    double mib; /* of the largest process */
};

/* Waits for a child that has just been started, and that must succeed. */
struct usage usage_of_child(pid_t child, const char *what);
/* Runs `program word path` with its output thrown away. A program starts with the peak memory of
 * its parent, so the caller must have stayed small if that figure is to count. */
struct usage usage_of(const char *program, const char *word, const char *path);
struct usage usage_least(struct usage a, struct usage b);

/* The program under test, which `make bench` names. */
const char *bench_program(void);
void bench_write(const struct graph *graph, const char *path);

#endif
