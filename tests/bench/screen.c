/* How fast the real program answers on a pseudo-terminal: from a key to the last byte of its
 * screen, from the start to the first screen, and what it burns while idle. */
#include "base/alloc.h"
#include "base/clock.h"
#include "base/sort.h"
#include "support/bench.h"
#include "support/program.h"

#include <fcntl.h>
#include <math.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/wait.h>
#include <unistd.h>

#define PRESSES 41
#define IDLE_SECONDS 3
#define MOST_IDLE_MS 0.5 /* of CPU in a second: it wakes only to look at its file */

struct explorer {
    pid_t pid;
    int terminal;
    double first_screen;
};

/* Reads until the program has been silent for `quiet` milliseconds. Returns when its last byte
 * came, or 0 if none did within `patience`. */
static double drain(const struct explorer *explorer, int patience, int quiet, struct text *seen)
{
    double last = 0;
    struct pollfd source = {explorer->terminal, POLLIN, 0};
    while (poll(&source, 1, last > 0 ? quiet : patience) > 0) {
        char bytes[65536];
        const ssize_t count = read(explorer->terminal, bytes, sizeof bytes);
        need(count > 0, "keep the explorer alive");
        last = clock_now();
        if (seen)
            text_add_bytes(seen, bytes, (size_t)count);
    }
    return last;
}

static struct explorer start(const char *path)
{
    struct explorer explorer = {.terminal = posix_openpt(O_RDWR | O_NOCTTY)};
    need(explorer.terminal >= 0 && grantpt(explorer.terminal) == 0 &&
             unlockpt(explorer.terminal) == 0,
         "open a pseudo-terminal");
    ioctl(explorer.terminal, TIOCSWINSZ, &(struct winsize){.ws_row = 40, .ws_col = 120});
    const double began = clock_now();
    explorer.pid = fork();
    if (explorer.pid == 0) {
        setsid();
        const int terminal = open(ptsname(explorer.terminal), O_RDWR);
        for (int stream = STDIN_FILENO; stream <= STDERR_FILENO; stream++)
            dup2(terminal, stream);
        execlp("env", "env", "TERM=xterm-256color", "LC_ALL=C.UTF-8", bench_program(), path,
               (char *)NULL);
        _exit(EXIT_FAILURE);
    }
    struct text seen = {0};
    while (!strstr(text_string(&seen), "Schedule")) {
        explorer.first_screen = drain(&explorer, 120000, 0, &seen) - began;
        need(explorer.first_screen > 0, "get a first screen");
    }
    text_free(&seen);
    return explorer;
}

static void stop(const struct explorer *explorer)
{
    kill(explorer->pid, SIGKILL);
    waitpid(explorer->pid, NULL, 0);
    close(explorer->terminal);
}

static double processor_seconds(const struct explorer *explorer)
{
    clockid_t clock;
    struct timespec used = {0};
    need(clock_getcpuclockid(explorer->pid, &clock) == 0 && clock_gettime(clock, &used) == 0,
         "read the explorer's clock");
    return (double)used.tv_sec + 1e-9 * (double)used.tv_nsec;
}

/* Types keys, stops any search that they start, and waits until the program does no more than
 * draw its answer to a key. */
static void settle(const struct explorer *explorer, const char *keys)
{
    need(write(explorer->terminal, keys, strlen(keys)) >= 0, "type");
    drain(explorer, 300, 30, NULL);
    for (double before = -1; processor_seconds(explorer) - before > 0.02;) {
        before = processor_seconds(explorer);
        need(write(explorer->terminal, "\033", 1) == 1, "type");
        drain(explorer, 200, 200, NULL);
    }
}

/* The median in milliseconds, over the keys of a string in turn. */
static double answer_time(const struct explorer *explorer, const char *keys)
{
    double times[PRESSES];
    for (size_t i = 0; i < PRESSES; i++) {
        const double began = clock_now();
        need(write(explorer->terminal, &keys[i % strlen(keys)], 1) == 1, "type");
        times[i] = 1000 * (drain(explorer, 5000, 10, NULL) - began);
        need(times[i] > 0, "get an answer to a key");
    }
    size_t *order = indices_up_to(PRESSES);
    sort_indices(order, PRESSES, by_increasing_key, times);
    const double median = times[order[PRESSES / 2]];
    free(order);
    return median;
}

static const struct {
    const char *name;
    const char *recipe;
    const char *setup;
    const char *keys;
    bool edits; /* evaluates the whole order, so only the 16 ms apply */
} trials[] = {
    {"step, walk, DAG", "dag", "p", "l", false},
    {"step, walk, k-chain", "kchain", "p", "l", false},
    {"step, walk, wide tree", "outtree", "p", "l", false},
    {"step, walk, selection", "dag", "p\t", "l", false},
    {"step, phases", "kchain", "2p", "l", false},
    {"step, min-cut", "pumpkin -m wla", "3c", "l", false},
    {"step, floor of a DAG", "dag", "3p", "l", false},
    {"step, compare", "pumpkin -m wla", "4c", "l", false},
    {"step, jobs", "intree", "5", "l", false},
    {"move and undo, DAG", "dag", "p\t\tj\n", "uU", true},
    {"move and undo, pumpkin", "pumpkin -m wla", "c\t\tj\n", "uU", true},
    {"stage, phases", "kchain", "2", "\t", true},
    {"move the split", "kchain", "2\t\t\t\t", "[]", true},
    {"stage, min-cut", "pumpkin -m wla", "3", "\t", true},
    {"move the min-cut", "pumpkin -m wla", "3", "[]", true},
    {"other order, compare", "pumpkin -m wla", "4", "jk", true},
    {"more jobs", "intree", "5", "+-", true},
};

static void generate(const char *recipe, size_t tasks)
{
    need(run_shell("cutwalk generate %s -n %zu >graph.dot", recipe, tasks).status == 0,
         "generate a graph");
}

static void time_keys(void)
{
    printf(
        "Key to screen at 120x40, median ms (target: under 16, and a step at most twice the time "
        "at 1,000 tasks)\n%-24s %8s %8s %6s\n",
        "", "1,000", "100,000", "ratio");
    for (size_t i = 0; i < COUNT_OF(trials); i++) {
        double times[2];
        for (size_t large = 0; large < 2; large++) {
            generate(trials[i].recipe, large ? 100000 : 1000);
            const struct explorer explorer = start("graph.dot");
            settle(&explorer, "");
            settle(&explorer, trials[i].setup);
            times[large] = answer_time(&explorer, trials[i].keys);
            stop(&explorer);
        }
        printf("%-24s %8.2f %8.2f %6.1f  %s\n", trials[i].name, times[0], times[1],
               times[1] / times[0],
               verdict(times[1] < 16 && (trials[i].edits || times[1] <= 2 * times[0])));
    }
}

static void time_start(const char *recipe)
{
    generate(recipe, 100000);
    double ours = INFINITY;
    double theirs = INFINITY;
    double idle = 0;
    for (size_t repeat = 0; repeat < 3; repeat++) {
        theirs = fmin(theirs, usage_of("gc", "-n", "graph.dot").seconds);
        const struct explorer explorer = start("graph.dot");
        ours = fmin(ours, explorer.first_screen);
        if (repeat == 0) {
            settle(&explorer, "");
            idle = -processor_seconds(&explorer);
            drain(&explorer, 1000 * IDLE_SECONDS, 1000, NULL);
            idle = (idle + processor_seconds(&explorer)) / IDLE_SECONDS;
        }
        stop(&explorer);
    }
    printf("%-24s %8.2f %8.2f %6.2f  %-6s %8.3f  %s\n", recipe, theirs, ours, ours / theirs,
           verdict(ours <= 2 * theirs), 1000 * idle, verdict(1000 * idle <= MOST_IDLE_MS));
}

/* The explorer's peak, from its start to the end of a walk through a million tasks. */
static void weigh_walk(void)
{
    generate("intree -m wla", 1000000);
    const struct usage theirs = usage_of("gc", "-n", "graph.dot");
    const struct explorer explorer = start("graph.dot");
    drain(&explorer, 5000, 3000, NULL);
    settle(&explorer, "p");
    const double key = answer_time(&explorer, "l");
    need(write(explorer.terminal, "q", 1) == 1, "type");
    const struct usage ours = usage_of_child(explorer.pid, "quit");
    close(explorer.terminal);
    printf("\nA walk through 1,000,000 tasks: %.1f ms a step, and %.0f MiB against %.0f for gc -n: "
           "%.2f (target: 1.5) %s\n",
           key, ours.mib, theirs.mib, ours.mib / theirs.mib, verdict(ours.mib <= 1.5 * theirs.mib));
}

int main(void)
{
    need(scratch_enter(NULL) == 0, "make a scratch folder");
    setvbuf(stdout, NULL, _IOLBF, 0);
    time_keys();
    printf("\nFirst screen at 100,000 tasks, s (target: twice gc -n), and CPU ms in an idle second "
           "while it follows the file (target: %g)\n%-24s %8s %8s %6s %16s\n",
           MOST_IDLE_MS, "", "gc -n", "cutwalk", "ratio", "idle");
    time_start("dag");
    time_start("intree");
    time_start("pumpkin");
    weigh_walk();
    return scratch_leave(NULL);
}
