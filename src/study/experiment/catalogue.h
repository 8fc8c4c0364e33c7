/* The experiments of section 6 and Appendix B of Benoit, Marchal and Obrecht 2026, as data. */
#ifndef CUTWALK_STUDY_EXPERIMENT_CATALOGUE_H
#define CUTWALK_STUDY_EXPERIMENT_CATALOGUE_H

#include "study/jobs/job_graph.h"

enum method_kind {
    METHOD_ORDER,        /* an algorithm */
    METHOD_BOUND,        /* a lower bound, which has a cost but no peak */
    METHOD_SOLVER,       /* ilp, on request, from the order of the method before it */
    METHOD_SOLVER_BOUND, /* comes next, and is the bound that the same run reached */
    METHOD_POLICY,       /* jobs whose graphs are all ordered for one goal */
};

struct method {
    const char *name;
    const char *bound; /* of METHOD_BOUND: its name in the table of bounds */
    enum method_kind kind;
    enum goal goal; /* of METHOD_POLICY */
};

enum parameter {
    PARAMETER_NONE,
    PARAMETER_TASKS,
    PARAMETER_CHAINS,
    PARAMETER_PARALLELISM,
    PARAMETER_MAX_TIME,
    PARAMETER_MAX_SIZE,
    PARAMETER_JOBS,
};

/* What the methods are measured against, on one goal. */
struct reference {
    size_t method;
    bool plotted;
};

struct method_set {
    const struct method *methods;
    size_t method_count;
    struct reference against[GOAL_COUNT];
};

/* One figure. */
struct experiment {
    const char *name; /* of its file */
    const char *title;
    const char *generator;
    const struct method_set *compared;
    size_t tasks; /* 0: the generator's default */
    enum model model;
    enum parameter parameter;
};

struct study {
    const char *name;
    const char *summary; /* at most 60 characters */
    const char *source;  /* where the paper has it */
    const struct experiment *experiments;
    size_t experiment_count;
};

extern const struct study studies[];
extern const size_t study_count;

/* The values over which a parameter is varied, from the paper's Table 2. */
struct parameter_range {
    const char *key; /* its option, without dashes */
    const char *label;
    size_t count;
    size_t values[16];
};

const struct parameter_range *parameter_range(enum parameter parameter);

#endif
