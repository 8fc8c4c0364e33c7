/* The whole `schedule` run beside Graphviz's `gc -n`, which only reads the file. */
#include "base/clock.h"
#include "graph/generate.h"
#include "io/dot_write.h"

#include <fcntl.h>
#include <math.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

struct usage {
    double seconds;
    double mib; /* of the largest process */
};

struct input {
    const char *title;
    const char *shape;
    size_t tasks;
    size_t chains;
};

static char path[] = "/tmp/cutwalk-bench-XXXXXX";

static struct usage wait_for(pid_t child, const char *what)
{
    const double began = clock_now();
    struct rusage used;
    int status;
    if (child < 0 || wait4(child, &status, 0, &used) != child || status != 0) {
        fprintf(stderr, "%s failed\n", what);
        unlink(path);
        exit(EXIT_FAILURE);
    }
    return (struct usage){clock_now() - began, (double)used.ru_maxrss / 1024};
}

static struct usage run(const char *program, const char *argument)
{
    const pid_t child = fork();
    if (child == 0) {
        const int nowhere = open("/dev/null", O_WRONLY);
        if (nowhere >= 0 && dup2(nowhere, STDOUT_FILENO) >= 0 && dup2(nowhere, STDERR_FILENO) >= 0)
            execlp(program, program, argument, path, (char *)NULL);
        _exit(EXIT_FAILURE);
    }
    return wait_for(child, program);
}

/* In a process of its own, since the programs that are measured inherit this one's peak. */
static void write_input(struct input input)
{
    const pid_t child = fork();
    if (child == 0) {
        struct recipe recipe = recipe_for(generator_find(input.shape));
        recipe.tasks = input.tasks;
        recipe.chains = input.chains;
        recipe.model = MODEL_WLA;
        struct graph *graph = generate(&recipe, NULL);
        FILE *out = fopen(path, "w");
        if (graph && out)
            dot_write_graph(out, graph, NULL);
        _exit(graph && out && fclose(out) == 0 ? EXIT_SUCCESS : EXIT_FAILURE);
    }
    wait_for(child, "writing the graph");
}

static struct usage least(struct usage a, struct usage b)
{
    return (struct usage){fmin(a.seconds, b.seconds), fmin(a.mib, b.mib)};
}

static void measure(const char *program, struct input input)
{
    const bool large = input.tasks >= 1000000;
    struct usage ours = {INFINITY, INFINITY};
    struct usage theirs = ours;
    write_input(input);
    for (int round = 0; round < (large ? 1 : 3); round++) {
        theirs = least(theirs, run("gc", "-n"));
        ours = least(ours, run(program, "schedule"));
    }
    const double time = ours.seconds / theirs.seconds;
    const double memory = ours.mib / theirs.mib;
    printf("%-18s %7zu %6.2f %6.2f %5.2f %6.0f %6.0f %5.2f  %-12s %s\n", input.title, input.tasks,
           ours.seconds, theirs.seconds, time, ours.mib, theirs.mib, memory,
           large ? "memory 1.5" : "time 2", (large ? memory <= 1.5 : time <= 2) ? "met" : "MISSED");
    fflush(stdout);
}

int main(void)
{
    static const struct input inputs[] = {
        {"in-tree", "intree", 100000, 1},
        {"pumpkin", "pumpkin", 100000, 5},
        {"series-parallel", "sp", 100000, 1},
        {"10,000 successors", "kchain", 10001, 10000},
        {"100,000 successors", "kchain", 100001, 100000},
        {"in-tree", "intree", 1000000, 1},
    };
    const char *program = getenv("CUTWALK");
    const int descriptor = program ? mkstemp(path) : -1;
    if (descriptor < 0) {
        fputs("this needs CUTWALK, which make bench sets, and room in /tmp\n", stderr);
        return EXIT_FAILURE;
    }
    close(descriptor);
    printf("\ncutwalk schedule beside gc -n, under WLA; the best of 3 runs, 1 at 1,000,000 tasks\n"
           "%-18s %7s %6s %6s %5s %6s %6s %5s  %s\n",
           "graph", "tasks", "s", "gc s", "ratio", "MiB", "gc MiB", "ratio", "target ratio");
    fflush(stdout);
    for (size_t i = 0; i < COUNT_OF(inputs); i++)
        measure(program, inputs[i]);
    unlink(path);
    return EXIT_SUCCESS;
}
