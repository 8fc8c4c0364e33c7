/* How the time to load grows with the file, in each format that has named items. */
#include "io/load/load.h"
#include "support/bench.h"
#include "support/program.h"

#include <math.h>
#include <stdio.h>
#include <sys/resource.h>

/* In each form, task i writes file i and reads the files i - 1 and i / 2, and the input. */
static void write_dot(FILE *out, size_t tasks)
{
    fputs("digraph { free=end; input [role=data, size=9]\n", out);
    for (size_t i = 0; i < tasks; i++) {
        fprintf(out,
                "t%zu [time=%zu, kind=step]; f%zu [role=data, size=%zu]; input -> t%zu -> f%zu\n",
                i, i % 7, i, i % 1000, i, i);
        if (i > 0)
            fprintf(out, "f%zu -> t%zu; f%zu -> t%zu\n", i - 1, i, i / 2, i);
    }
    fputs("}\n", out);
}

static void write_old_file(FILE *out, const char *link, size_t file)
{
    fprintf(out, ", {\"link\": \"%s\", \"name\": \"f%zu\", \"sizeInBytes\": %zu}", link, file,
            file % 1000);
}

static void write_version_4(FILE *out, size_t tasks)
{
    fputs("{\"workflow\": {\"tasks\": [\n", out);
    for (size_t i = 0; i < tasks; i++) {
        fprintf(out,
                "{\"name\": \"t%zu\", \"runtimeInSeconds\": %zu, \"files\": [{\"link\": \"input\", "
                "\"name\": \"input\", \"sizeInBytes\": 9}",
                i, i % 7);
        write_old_file(out, "output", i);
        if (i > 0) {
            write_old_file(out, "input", i - 1);
            write_old_file(out, "input", i / 2);
            fprintf(out, "], \"parents\": [\"t%zu\", \"t%zu\"", i - 1, i / 2);
        }
        fputs(i + 1 < tasks ? "]},\n" : "]}]}}\n", out);
    }
}

static void write_version_5(FILE *out, size_t tasks)
{
    fputs("{\"workflow\": {\"specification\": {\"tasks\": [\n{\"id\": \"t0\", \"inputFiles\": "
          "[\"input\"], \"outputFiles\": [\"f0\"]}",
          out);
    for (size_t i = 1; i < tasks; i++)
        fprintf(out,
                ",\n{\"id\": \"t%zu\", \"name\": \"step\", \"parents\": [\"t%zu\", \"t%zu\"], "
                "\"inputFiles\": [\"input\", \"f%zu\", \"f%zu\"], \"outputFiles\": [\"f%zu\"]}",
                i, i - 1, i / 2, i - 1, i / 2, i);
    fputs("], \"files\": [{\"id\": \"input\", \"sizeInBytes\": 9}", out);
    for (size_t i = 0; i < tasks; i++)
        fprintf(out, ",\n{\"id\": \"f%zu\", \"sizeInBytes\": %zu}", i, i % 1000);
    fputs("]}, \"execution\": {\"tasks\": [", out);
    for (size_t i = 0; i < tasks; i++)
        fprintf(out, "%s\n{\"id\": \"t%zu\", \"runtimeInSeconds\": %zu}", i > 0 ? "," : "", i,
                i % 7);
    fputs("]}}}\n", out);
}

/* Of this process and of the children that read for it. */
static double cpu_seconds(void)
{
    struct rusage used[2];
    getrusage(RUSAGE_SELF, &used[0]);
    getrusage(RUSAGE_CHILDREN, &used[1]);
    double seconds = 0;
    for (size_t i = 0; i < 2; i++)
        seconds += (double)(used[i].ru_utime.tv_sec + used[i].ru_stime.tv_sec) +
                   1e-6 * (double)(used[i].ru_utime.tv_usec + used[i].ru_stime.tv_usec);
    return seconds;
}

struct loading {
    double megabytes;
    double seconds;
};

static struct loading measure(void (*write)(FILE *out, size_t tasks), size_t tasks)
{
    FILE *out = fopen("graph", "w");
    need(out != NULL, "make a graph's file");
    write(out, tasks);
    struct loading best = {(double)ftell(out) / 1e6, INFINITY};
    need(fclose(out) == 0, "write a graph");
    for (int round = 0; round < 3; round++) {
        struct loaded_graph loaded;
        struct error error;
        const double began = cpu_seconds();
        need(load_graph("graph", &(struct load_options){0}, &loaded, &error) &&
                 loaded.graph->task_count == tasks,
             "load a graph");
        best.seconds = fmin(best.seconds, cpu_seconds() - began);
        loaded_graph_free(&loaded);
    }
    return best;
}

int main(void)
{
    static const struct {
        const char *name;
        void (*write)(FILE *out, size_t tasks);
    } forms[] = {{"DOT with items", write_dot},
                 {"WfFormat 1.4", write_version_4},
                 {"WfFormat 1.5", write_version_5}};
    need(scratch_enter(NULL) == 0, "make a scratch folder");
    printf("\nLoading 10,000 and 100,000 tasks; CPU seconds, the best of 3 runs\n%-16s %7s %6s %7s "
           "%6s  %s\n",
           "format", "MB", "s", "MB", "s", "growth of s/MB, target 1.5");
    for (size_t i = 0; i < COUNT_OF(forms); i++) {
        const struct loading small = measure(forms[i].write, 10000);
        const struct loading large = measure(forms[i].write, 100000);
        const double growth = large.seconds / large.megabytes / (small.seconds / small.megabytes);
        printf("%-16s %7.1f %6.3f %7.1f %6.3f  %.2f %s\n", forms[i].name, small.megabytes,
               small.seconds, large.megabytes, large.seconds, growth, verdict(growth <= 1.5));
    }
    return scratch_leave(NULL);
}
