#ifndef CUTWALK_CLI_COMMON_JOBS_OUTPUT_H
#define CUTWALK_CLI_COMMON_JOBS_OUTPUT_H

#include "cli/common/inputs.h"
#include "study/jobs/jobs_report.h"

/* Prints the report as text or JSON. An -o that ends in .svg or .csv gets the plot or the joint
 * profile, and leaves the report on standard output. */
bool jobs_output(const struct arguments *arguments, const struct jobs_report *report,
                 const struct graph_files *files, struct error *error);

#endif
