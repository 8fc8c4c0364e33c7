/* Staggered jobs as a person watches them. Ordering and adding up run on a worker. */
#ifndef CUTWALK_STUDY_JOBS_SCENE_H
#define CUTWALK_STUDY_JOBS_SCENE_H

#include "explore/session/worker.h"
#include "study/jobs/jobs_report.h"

#define SCENE_SLICES 4096
#define MOST_COLUMNS_IN_SCENE (SCENE_SLICES / 4)
#define MOST_HOLDINGS 8

/* The largest items in the cut of a step, so that a screen can name them at once. */
struct holding {
    uint32_t count;                  /* of the items above size 0 in the cut */
    uint32_t largest[MOST_HOLDINGS]; /* as many of them as fit, largest first */
};

/* One for each step; release them with free. O(n + m log m). */
struct holding *holdings_of(const struct schedule *schedule, enum model model);

enum scene_stage {
    STAGE_EMPTY,
    STAGE_ORDERING,
    STAGE_ADDING,
    STAGE_READY,
    STAGE_FAILED,
};

/* A zeroed scene is empty. It must not move once it has begun. */
struct scene {
    enum scene_stage stage;
    struct error error; /* of STAGE_FAILED */
    struct worker worker;
    struct request settings;
    struct job_graph *graphs; /* not owned, but their orders are */
    size_t graph_count;
    size_t job_count;
    size_t rounds;

    /* From STAGE_ADDING on. */
    struct holding **holdings; /* for each graph, one array for each goal */
    struct jobs jobs;

    /* In STAGE_READY. */
    struct jobs_report report;
    double job_peak; /* the most that any one job holds */
    double *slices;  /* for each goal, SCENE_SLICES for each job and then for their sum */
};

void scene_begin(struct scene *scene, struct job_graph *graphs, size_t graph_count,
                 const struct request *settings);
/* Sets how many jobs run how many rounds. It comes before the first poll. */
void scene_set_jobs(struct scene *scene, size_t job_count, size_t rounds);
/* Takes in finished work and starts what follows, waiting at most `seconds` for each. Returns
 * whether work goes on. */
bool scene_poll(struct scene *scene, double seconds);
/* Leaves it empty. */
void scene_free(struct scene *scene);

/* The most that a job, or with NONE their sum, holds during each of `count` columns of time. There
 * are at most MOST_COLUMNS_IN_SCENE. */
void scene_columns(const struct scene *scene, enum goal goal, size_t job, double *most,
                   size_t count);

/* Where a job is at an instant. */
struct job_position {
    const struct job_graph *graph; /* the one that it runs, ran last, or will run first */
    size_t step;                   /* in that graph's order: the nearest, if it is not running */
    bool running;
    double memory;
    const struct holding *holding; /* NULL unless it is running */
};

struct job_position scene_locate(const struct scene *scene, enum goal goal, size_t job,
                                 double time);
/* What all jobs hold at an instant. */
double scene_memory(const struct scene *scene, enum goal goal, double time);

#endif
