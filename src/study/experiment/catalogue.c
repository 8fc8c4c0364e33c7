#include "study/experiment/catalogue.h"

#define LIST(array) (array), COUNT_OF(array)

static const struct method on_chains[] = {
    {.name = "cuts"},
    {.name = "peak-sp"},
    {.name = "greedy-mem"},
    {.name = "greedy-time"},
    {.name = "greedy-ratio"},
    {.name = "random-cut"},
    {.name = "local-search"},
    {.name = "ilp", .kind = METHOD_SOLVER},
    {.name = "ilp-bound", .kind = METHOD_SOLVER_BOUND},
    {.name = "split-bound", .kind = METHOD_BOUND, .bound = "split"},
    {.name = "split-tuned-bound", .kind = METHOD_BOUND, .bound = "split-tuned"},
    {.name = "pairwise-bound", .kind = METHOD_BOUND, .bound = "pairwise"},
};
static const struct method_set chain_heuristics = {LIST(on_chains),
                                                   {{.method = 0, .plotted = true}, {.method = 1}}};

static const struct method on_dags[] = {
    {.name = "avg-sp"},      {.name = "peak-sp"},      {.name = "greedy-mem"},
    {.name = "greedy-time"}, {.name = "greedy-ratio"}, {.name = "auto"},
};
static const struct method_set dag_heuristics = {LIST(on_dags),
                                                 {{.method = 0, .plotted = true}, {.method = 1}}};

static const struct method on_series_parallel[] = {{.name = "avg-sp"}, {.name = "peak-sp"}};
static const struct method_set series_parallel_goals = {
    LIST(on_series_parallel), {{.method = 0, .plotted = true}, {.method = 1, .plotted = true}}};

static const struct method on_swept_chains[] = {
    {.name = "cuts"}, {.name = "peak-sp"}, {.name = "local-search"}};
static const struct method_set chain_goals = {
    LIST(on_swept_chains), {{.method = 0, .plotted = true}, {.method = 1, .plotted = true}}};

static const struct method on_jobs[] = {
    {.name = "by_average", .kind = METHOD_POLICY, .goal = GOAL_AVERAGE},
    {.name = "by_peak", .kind = METHOD_POLICY, .goal = GOAL_PEAK},
};
static const struct method_set policies = {LIST(on_jobs),
                                           {{.method = 1}, {.method = 1, .plotted = true}}};

static const struct experiment kchain_small[] = {
    {"kchain-small", "Heuristics and bounds on small k-chains", "kchain", &chain_heuristics, 32,
     MODEL_WSC, PARAMETER_NONE}};
static const struct experiment kchain_large[] = {
    {"kchain-large", "Heuristics and bounds on large k-chains", "kchain", &chain_heuristics, 0,
     MODEL_WSC, PARAMETER_NONE}};
static const struct experiment dag[] = {
    {"dag", "Heuristics on general graphs", "dag", &dag_heuristics, 0, MODEL_WLA, PARAMETER_NONE}};
static const struct experiment sp_peak[] = {{"sp-peak", "Least average against least peak", "sp",
                                             &series_parallel_goals, 0, MODEL_WLA,
                                             PARAMETER_PARALLELISM}};
static const struct experiment jobs[] = {{"jobs",
                                          "Jobs in one memory: ordered for average or for peak",
                                          "qr", &policies, 0, MODEL_WSC, PARAMETER_JOBS}};

#define CHAIN_RANGE(key, what, parameter)                                                          \
    {                                                                                              \
        "sweep-kchain-" key, "k-chains by " what, "kchain", &chain_goals, 0, MODEL_WSC, parameter  \
    }
#define SP_RANGE(key, what, parameter)                                                             \
    {                                                                                              \
        "sweep-sp-" key, "Series-parallel graphs by " what, "sp", &series_parallel_goals, 0,       \
            MODEL_WLA, parameter                                                                   \
    }

static const struct experiment by_parameter[] = {
    CHAIN_RANGE("chains", "number of chains", PARAMETER_CHAINS),
    CHAIN_RANGE("tasks", "number of tasks", PARAMETER_TASKS),
    CHAIN_RANGE("max-size", "largest size", PARAMETER_MAX_SIZE),
    CHAIN_RANGE("max-time", "largest time", PARAMETER_MAX_TIME),
    SP_RANGE("parallelism", "parallelism", PARAMETER_PARALLELISM),
    SP_RANGE("tasks", "number of tasks", PARAMETER_TASKS),
    SP_RANGE("max-size", "largest size", PARAMETER_MAX_SIZE),
    SP_RANGE("max-time", "largest time", PARAMETER_MAX_TIME),
};

const struct study studies[] = {
    {"kchain-small", "heuristics and bounds on k-chains of 32 tasks", "Figure 10a",
     LIST(kchain_small)},
    {"kchain-large", "the same on 256 tasks, against the true optimum", "Figure 10b",
     LIST(kchain_large)},
    {"dag", "greedy and auto against avg-sp on general graphs", "Figure 11", LIST(dag)},
    {"sp-peak", "avg-sp against peak-sp, over parallelism", "Figure 12", LIST(sp_peak)},
    {"jobs", "the joint peak of 1 to 16 jobs, under both policies", "Figure 13", LIST(jobs)},
    {"sweep", "each parameter of the generators over its range", "Appendix B", LIST(by_parameter)},
};
const size_t study_count = COUNT_OF(studies);

const struct parameter_range *parameter_range(enum parameter parameter)
{
    static const struct parameter_range ranges[] = {
        [PARAMETER_NONE] = {"", NULL, 1, {0}},
        [PARAMETER_TASKS] = {"tasks", "tasks", 5, {64, 128, 256, 512, 1024}},
        [PARAMETER_CHAINS] = {"chains", "chains", 10, {1, 2, 3, 4, 5, 6, 7, 8, 9, 10}},
        [PARAMETER_PARALLELISM] = {"parallelism",
                                   "parallelism (%)",
                                   11,
                                   {0, 10, 20, 30, 40, 50, 60, 70, 80, 90, 100}},
        [PARAMETER_MAX_TIME] = {"max-time", "largest time", 5, {1, 10, 100, 1000, 10000}},
        [PARAMETER_MAX_SIZE] = {"max-size", "largest size", 5, {1, 10, 100, 1000, 10000}},
        [PARAMETER_JOBS] = {"jobs",
                            "jobs",
                            16,
                            {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16}},
    };
    return &ranges[parameter];
}
