/* The values of the options of generate, jobs and study. */
#ifndef CUTWALK_CLI_STUDY_ARGUMENTS_H
#define CUTWALK_CLI_STUDY_ARGUMENTS_H

#include "cli/values.h"

struct study_arguments {
    size_t tasks;
    size_t chains;
    size_t parallelism;
    size_t max_time;
    size_t max_size;

    struct word_list job;
    size_t jobs;
    size_t rounds;
    double rate;
    bool stagger;

    size_t graphs;
    const char *out;
    bool ilp;
};

#endif
