/* The whole `schedule` run beside Graphviz's `gc -n`, which only reads the file. */
#include "graph/generate.h"
#include "support/bench.h"
#include "support/program.h"

#include <math.h>
#include <stdio.h>
#include <unistd.h>

struct input {
    const char *title;
    const char *shape;
    size_t tasks;
    size_t chains;
};

static const char path[] = "graph.dot";

/* In a process of its own, since the programs that are measured inherit this one's peak. */
static void write_input(struct input input)
{
    const pid_t child = fork();
    if (child == 0) {
        struct recipe recipe = recipe_for(generator_find(input.shape));
        recipe.tasks = input.tasks;
        recipe.chains = input.chains;
        recipe.model = MODEL_WLA;
        bench_write(generate(&recipe, NULL), path);
        _exit(EXIT_SUCCESS);
    }
    usage_of_child(child, "write a graph");
}

static void measure(struct input input)
{
    const bool large = input.tasks >= 1000000;
    const bool small = input.tasks < 100000; /* to show the growth */
    struct usage ours = {INFINITY, INFINITY};
    struct usage theirs = ours;
    write_input(input);
    for (int round = 0; round < (large ? 1 : 3); round++) {
        theirs = usage_least(theirs, usage_of("gc", "-n", path));
        ours = usage_least(ours, usage_of(bench_program(), "schedule", path));
    }
    const double time = ours.seconds / theirs.seconds;
    const double memory = ours.mib / theirs.mib;
    printf("%-18s %7zu %6.2f %6.2f %5.2f %6.0f %6.0f %5.2f  %-12s %s\n", input.title, input.tasks,
           ours.seconds, theirs.seconds, time, ours.mib, theirs.mib, memory,
           large   ? "memory 1.5"
           : small ? "none"
                   : "time 2",
           small ? "" : verdict(large ? memory <= 1.5 : time <= 2));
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
        {"pumpkin", "pumpkin", 1000000, 5},
    };
    need(scratch_enter(NULL) == 0, "make a scratch folder");
    printf("\ncutwalk schedule beside gc -n, under WLA; the best of 3 runs, 1 at 1,000,000 tasks\n"
           "%-18s %7s %6s %6s %5s %6s %6s %5s  %s\n",
           "graph", "tasks", "s", "gc s", "ratio", "MiB", "gc MiB", "ratio", "target ratio");
    fflush(stdout);
    for (size_t i = 0; i < COUNT_OF(inputs); i++)
        measure(inputs[i]);
    return scratch_leave(NULL);
}
