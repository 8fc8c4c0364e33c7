/* The default against a programmer's loops, on regular patterns with shuffled lines. Arguments
 * choose patterns, and BENCH_MILLION=1 adds the rows of a million tasks. */
#include "support/patterns.h"
#include "graph/generate.h"
#include "support/bench.h"
#include "support/program.h"

#include <math.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

static const char path[] = "graph.dot";

/* In a child, so that this process stays small. Returns the totals of the hand order. */
static struct totals write_pattern(const char *name, size_t tasks, uint64_t seed)
{
    int ends[2];
    struct totals by_hand = {0};
    need(pipe(ends) == 0, "make a pipe");
    fflush(stdout);
    const pid_t child = fork();
    if (child == 0) {
        bench_write(shuffled_pattern(name, tasks, 0, seed, &by_hand), path);
        _exit(write(ends[1], &by_hand, sizeof by_hand) != sizeof by_hand);
    }
    usage_of_child(child, "write a pattern");
    need(read(ends[0], &by_hand, sizeof by_hand) == sizeof by_hand, "score the hand order");
    close(ends[0]);
    close(ends[1]);
    return by_hand;
}

static struct usage run_to_json(const char *command)
{
    fflush(stdout);
    const pid_t child = fork();
    if (child == 0) {
        if (freopen("result.json", "w", stdout) && freopen("/dev/null", "w", stderr))
            execlp(bench_program(), bench_program(), command, path, "--json", (char *)NULL);
        _exit(EXIT_FAILURE);
    }
    return usage_of_child(child, "run cutwalk");
}

static double figure(const char *key)
{
    const char *found =
        run_shell("tail -c 2000 result.json | sed -n 's/.*\"%s\": //p' | tail -n 1", key).out;
    need(*found, "find a figure in the result");
    return strtod(found, NULL);
}

static void measure_size(const char *name, size_t tasks)
{
    const bool million = tasks > 100000;
    const struct totals by_hand = write_pattern(name, tasks, 1);
    const struct usage ours = run_to_json("schedule");
    const double ratio = figure("cost") / by_hand.cost;
    const double search = figure("seconds");
    const double reading = usage_of("gc", "-n", path).seconds;
    printf("%-10s %6.3f %-6s %6.1f s %6.1f s %-6s %5.0f MiB %-6s %6.1f s %6.2f\n", name, ratio,
           verdict(ratio <= (million ? 1.05 : 1.02)), ours.seconds, search,
           verdict(million ? search <= reading : ours.seconds <= 10), ours.mib,
           verdict(ours.mib <= (million ? 1536 : 500)), reading,
           figure("lower_bound") / by_hand.cost);
}

static void measure_compare(const char *name, size_t tasks)
{
    write_pattern(name, tasks, 1);
    const struct usage ours = run_to_json("compare");
    printf("%-10s %6.1f s %-6s %5.0f MiB %s\n", name, ours.seconds, verdict(ours.seconds <= 60),
           ours.mib, verdict(ours.mib <= 500));
}

static void measure_shuffles(const char *name, size_t tasks)
{
    double least = INFINITY;
    double most = 0;
    struct totals by_hand = {0};
    for (uint64_t seed = 1; seed <= 5; seed++) {
        by_hand = write_pattern(name, tasks, seed);
        run_to_json("schedule");
        least = fmin(least, figure("cost") / by_hand.cost);
        most = fmax(most, figure("cost") / by_hand.cost);
    }
    const int status =
        run_shell("cutwalk schedule %s --max-peak %.0f >/dev/null", path, by_hand.peak).status;
    printf("%-10s %6.3f %6.3f %5.1f%% %-6s %s\n", name, least, most, 100 * (most / least - 1),
           verdict(most <= 1.02 * least && most <= 1.02), verdict(status == 0));
}

static double wanted_bound(const char *name)
{
    static const struct {
        const char *name;
        double share;
    } targets[] = {{"halo", 0.6}, {"stencil", 0.6}, {"stencil2d", 0.45}, {"table", 0.8}};
    for (size_t i = 0; i < COUNT_OF(targets); i++)
        if (strcmp(name, targets[i].name) == 0)
            return targets[i].share;
    return 0.15;
}

static void measure_bound(const char *name, size_t tasks)
{
    const double wanted = wanted_bound(name);
    const struct totals by_hand = write_pattern(name, tasks, 1);
    const struct usage ours = run_to_json("bound");
    const double ratio = figure("lower_bound") / by_hand.cost;
    printf("%-10s %6.2f %-6s %6.1f s %-6s %9.2f %6.2f", name, ratio, verdict(ratio >= wanted),
           ours.seconds, verdict(ours.seconds <= 20), figure("spreading") / by_hand.cost,
           figure("peak_lower_bound") / by_hand.peak);
    run_to_json("schedule");
    const double reported = figure("lower_bound") / by_hand.cost;
    printf(" %8.2f %s\n", reported, verdict(reported >= wanted / 2));
}

static void for_patterns(char **names, void (*measure)(const char *name, size_t tasks),
                         size_t tasks)
{
    for (size_t i = 0; i < generator_count; i++) {
        bool wanted = !*names;
        for (char **name = names; *name; name++)
            wanted |= strcmp(*name, generators[i].name) == 0;
        if (wanted && generators[i].program)
            measure(generators[i].name, tasks);
        fflush(stdout);
    }
}

int main(int argc, char **argv)
{
    (void)argc;
    static const char columns[] =
        "pattern      cost            time   search           memory           gc -n  bound\n";
    need(scratch_enter(NULL) == 0, "make a scratch folder");
    printf("Regular patterns of 100,000 tasks, with cost and bound over the hand order's cost.\n"
           "Targets: at most 1.02, in 10 s and 500 MiB.\n%s",
           columns);
    for_patterns(argv + 1, measure_size, 100000);
    puts("\ncompare at 100,000 tasks. Target: 60 s and 500 MiB.");
    for_patterns(argv + 1, measure_compare, 100000);
    printf(
        "\nFive shuffles at 10,000 tasks, and a cap at the hand order's peak. Target: within 2%%.\n"
        "pattern     least   most spread        cap\n");
    for_patterns(argv + 1, measure_shuffles, 10000);
    printf(
        "\nThe best bound over the hand order at 30,000 tasks. Targets: 0.6 on halo and stencil,\n"
        "0.45 on stencil2d, 0.8 on table and 0.15 on all, in 20 s; half of that from schedule.\n"
        "pattern      cost            time        spreading   peak schedule\n");
    for_patterns(argv + 1, measure_bound, 30000);
    if (getenv("BENCH_MILLION")) {
        printf("\nA million tasks. Targets: at most 1.05, a search no longer than gc -n, "
               "and 1.5 GiB.\n%s",
               columns);
        for_patterns(argv + 1, measure_size, 1000000);
    } else {
        puts("\nWith BENCH_MILLION=1 it goes on to a million tasks, for a quarter of an hour.");
    }
    return scratch_leave(NULL);
}
