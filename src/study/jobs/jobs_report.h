/* Jobs under both goals, side by side. */
#ifndef CUTWALK_STUDY_JOBS_JOBS_REPORT_H
#define CUTWALK_STUDY_JOBS_JOBS_REPORT_H

#include "study/jobs/joint.h"

struct jobs_report {
    const struct jobs *jobs;
    struct joint by[GOAL_COUNT]; /* in the graphs' own time */
    double rate;                 /* how much of the graphs' time makes one of `time_unit` */
    enum unit time_unit;
    enum unit size_unit;
};

/* Takes the units of the graphs, where all agree. A `rate` above 0 turns their times into seconds.
 * The caller sets `by`. */
struct jobs_report jobs_report_for(const struct jobs *jobs, double rate);
struct number_text jobs_report_time(const struct jobs_report *report, double time);
struct number_text jobs_report_size(const struct jobs_report *report, double size);

/* Adds a sentence on which goal gives the lower joint peak, and by how much. */
void jobs_report_add_verdict(const struct jobs_report *report, struct text *text);

/* Whether a path ends in .svg or .csv. */
bool jobs_report_exports_to(const char *path);
/* Writes such a path atomically. The plot has each job's profile and their sum, for both goals on
 * one scale. The table has the sum, a row a moment: policy, start, time, memory. */
bool jobs_report_export(const struct jobs_report *report, const char *path, struct error *error);

#endif
