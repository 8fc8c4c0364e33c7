/* The values of the options of generate, jobs and study. */
#ifndef CUTWALK_CLI_STUDY_ARGUMENTS_H
#define CUTWALK_CLI_STUDY_ARGUMENTS_H

#include <stddef.h>

struct study_arguments {
    size_t tasks;
};

#endif
