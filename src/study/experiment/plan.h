/* A study as it was asked for, cut into trials that can run in any order. */
#ifndef CUTWALK_STUDY_EXPERIMENT_PLAN_H
#define CUTWALK_STUDY_EXPERIMENT_PLAN_H

#include "graph/generate.h"
#include "study/experiment/catalogue.h"

#define DEFAULT_GRAPHS 50
#define MOST_GRAPHS 10000
/* How many trees the jobs study generates when it has no files. */
#define GENERATED_POOL 16

struct study_plan {
    const struct study *study;
    size_t graphs;            /* for each box; in the jobs study, draws */
    struct recipe base;       /* its generator is ignored; with 0 tasks, the study's own number */
    bool model_given;         /* the base's model replaces the study's */
    enum free_rule free_rule; /* of the graphs that it generates */
    size_t rounds;            /* of each job */
    size_t draws;             /* of random-cut and local-search; 0: their default */
    double ilp_seconds;       /* for each graph; 0: no ilp */
    size_t threads;           /* 0: one per core */

    /* Graphs to take instead of generated ones. The jobs study orders them, and draws from them. */
    struct job_graph *files;
    size_t file_count;
};

struct study_plan plan_for(const struct study *study);
/* Refuses settings that the study cannot take. Of the files it needs only their count. */
bool plan_check(const struct study_plan *plan, struct error *error);
/* Refuses graphs that the study's reference cannot order. */
bool plan_check_graphs(const struct study_plan *plan, struct error *error);

bool plan_is_of_jobs(const struct study_plan *plan);
/* Whether each file is a trial. */
bool plan_tries_files(const struct study_plan *plan);
enum model plan_model(const struct study_plan *plan, const struct experiment *experiment);
/* The values that the experiment varies. With files there is one group, and nothing varies. */
const struct parameter_range *plan_range(const struct study_plan *plan,
                                         const struct experiment *experiment);
/* How many graphs, or draws of jobs, are tried for each value of the range. */
size_t plan_samples(const struct study_plan *plan);
/* Sample number `sample` has the same seed in every group, so that groups differ only by their
 * parameter. It is below 2^31, to be typed or read by any tool. */
uint64_t plan_seed(const struct study_plan *plan, size_t sample);
struct recipe plan_recipe(const struct study_plan *plan, const struct experiment *experiment,
                          size_t group, size_t sample);
struct graph *plan_generate(const struct study_plan *plan, const struct recipe *recipe,
                            struct error *error);

#endif
