#include "cli/args/options.h"

#include "cli/args/arguments.h"

#include <string.h>

#define FIELD(name) offsetof(struct arguments, name)

const struct option options[] = {
    {"algorithm", 'a', "NAME", parse_text, FIELD(algorithm), "the method to use (default: auto)"},
    {"model", 'm', "wsc|wla", parse_model, FIELD(model), "data per task (wsc) or per edge (wla)"},
    {"order", 0, "FILE", parse_text, FIELD(order), "an order of your own"},
    {"json", 0, NULL, parse_flag, FIELD(json), "print JSON"},
    {"explain", 0, NULL, parse_flag, FIELD(explain), "say why the order is so, or what to move"},
    {"output", 'o', "FILE", parse_text, FIELD(output), "write the result to this file"},
    {"step", 0, "N", parse_count, FIELD(step), "the step whose cut is drawn"},
    {"goal", 0, "average|peak", parse_goal, FIELD(goal), "what to keep low (default: average)"},
    {"max-peak", 0, "SIZE", parse_size, FIELD(max_peak), "accept only orders whose peak fits"},
    {"seed", 0, "N", parse_seed, FIELD(seed), "the seed of random choices (default: 1)"},
    {"time-limit", 0, "SECONDS", parse_seconds, FIELD(time_limit),
     "search by the clock, not by a count of steps"},
    {"draws", 0, "N", parse_count, FIELD(draws), "the tries of random-cut and local-search"},
    {"threads", 0, "N", parse_count, FIELD(threads), "how many to use (default: one per core)"},
    {"write-lp", 0, "FILE", parse_text, FIELD(lp_path), "keep the integer program of ilp"},
    {"time-attr", 0, "NAME", parse_text, FIELD(load.time_attribute),
     "the attribute that holds a task's time"},
    {"size-attr", 0, "NAME", parse_text, FIELD(load.size_attribute),
     "the attribute that holds sizes"},
    {"direction", 0, "forward|reverse", parse_direction, FIELD(load.direction),
     "whether a -> b runs a first, or b"},
    {"ascii", 0, NULL, parse_flag, FIELD(ascii), "draw with ASCII characters only"},
    {"tasks", 'n', "N", parse_count, FIELD(study.tasks),
     "tasks in a generated graph (default: 256)"},
    {"chains", 'k', "K", parse_count, FIELD(study.chains),
     "chains of a kchain or pumpkin (default: 5)"},
    {"parallelism", 0, "PERCENT", parse_whole, FIELD(study.parallelism),
     "from 0, a chain, to 100, a pumpkin (default: 30)"},
    {"max-time", 0, "T", parse_count, FIELD(study.max_time),
     "draw times from 1 to T (default: 10)"},
    {"max-size", 0, "W", parse_count, FIELD(study.max_size),
     "draw sizes from 1 to W (default: 10)"},
    {"job", 0, "FILE,FILE...", parse_list, FIELD(study.job),
     "add a job that runs these graphs back to back"},
    {"jobs", 0, "J", parse_count, FIELD(study.jobs),
     "run J jobs that draw their graphs from the files"},
    {"rounds", 0, "N", parse_count, FIELD(study.rounds),
     "graphs that each job draws (default: 16)"},
    {"stagger", 0, NULL, parse_flag, FIELD(study.stagger),
     "run copies with spread starts, not draws"},
    {"rate", 0, "FLOPS", parse_positive, FIELD(study.rate),
     "turn times in flop into seconds, as in 1e9"},
    {"graphs", 0, "N", parse_count, FIELD(study.graphs),
     "graphs in each box of a study (default: 50)"},
    {"out", 0, "DIR", parse_text, FIELD(study.out), "the folder for a study's rows and figures"},
    {"ilp", 0, NULL, parse_flag, FIELD(study.ilp),
     "add ilp, for --time-limit a graph (default: 2 s)"},
    {"help", 'h', NULL, parse_flag, FIELD(help), "print help, for one command or for all"},
    {"version", 0, NULL, parse_flag, FIELD(version), "print the version"},
};
const size_t option_count = COUNT_OF(options);

const struct option *option_named(const char *name, size_t length)
{
    for (size_t i = 0; i < option_count; i++)
        if (strlen(options[i].name) == length && memcmp(options[i].name, name, length) == 0)
            return &options[i];
    return NULL;
}
