#include "support/bench.h"

#include "base/clock.h"
#include "io/write/dot_write.h"

#include <fcntl.h>
#include <math.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

void need(bool holds, const char *what)
{
    if (!holds) {
        fprintf(stderr, "bench: could not %s\n", what);
        exit(EXIT_FAILURE);
    }
}

const char *verdict(bool met)
{
    return met ? "met" : "MISSED";
}

struct usage usage_of_child(pid_t child, const char *what)
{
    const double began = clock_now();
    struct rusage used = {0};
    int status = 0;
    need(child > 0 && wait4(child, &status, 0, &used) == child && status == 0, what);
    return (struct usage){clock_now() - began, (double)used.ru_maxrss / 1024};
}

struct usage usage_of(const char *program, const char *word, const char *path)
{
    const pid_t child = fork();
    if (child == 0) {
        const int nowhere = open("/dev/null", O_WRONLY);
        if (nowhere >= 0 && dup2(nowhere, STDOUT_FILENO) >= 0 && dup2(nowhere, STDERR_FILENO) >= 0)
            execlp(program, program, word, path, (char *)NULL);
        _exit(EXIT_FAILURE);
    }
    return usage_of_child(child, *word == '-' ? "run gc, of the package graphviz" : "run cutwalk");
}

struct usage usage_least(struct usage a, struct usage b)
{
    return (struct usage){fmin(a.seconds, b.seconds), fmin(a.mib, b.mib)};
}

const char *bench_program(void)
{
    const char *program = getenv("CUTWALK");
    return program ? program : "./cutwalk";
}

void bench_write(const struct graph *graph, const char *path)
{
    FILE *out = fopen(path, "w");
    need(graph && out, "make a graph's file");
    dot_write_graph(out, graph, NULL);
    need(fclose(out) == 0, "write a graph");
}
