#include "study/jobs/jobs_report.h"

#include "base/phrase.h"
#include "io/file/atomic_file.h"
#include "io/file/path.h"
#include "io/plot/plot.h"
#include "io/text/csv.h"

#include <math.h>

/* More curves than this would only blot each other out. */
#define MOST_CURVES 32

static const struct ink ink_sum = {.colour = SVG_GREY, .width = 2, .fill = 0.16};

struct jobs_report jobs_report_for(const struct jobs *jobs, double rate)
{
    const struct graph *first = jobs->entries[0].runs[0].graph->graph;
    struct jobs_report report = {
        .jobs = jobs, .rate = 1, .time_unit = first->time_unit, .size_unit = first->size_unit};
    for (const struct job *job = jobs->entries; job < jobs->entries + jobs->count; job++) {
        for (const struct run *run = job->runs; run < job->runs + job->run_count; run++) {
            if (run->graph->graph->time_unit != first->time_unit)
                report.time_unit = UNIT_NONE;
            if (run->graph->graph->size_unit != first->size_unit)
                report.size_unit = UNIT_NONE;
        }
    }
    if (rate > 0) {
        report.rate = rate;
        report.time_unit = UNIT_SECONDS;
    }
    return report;
}

struct number_text jobs_report_time(const struct jobs_report *report, double time)
{
    return number_readable(time / report->rate, report->time_unit);
}

struct number_text jobs_report_size(const struct jobs_report *report, double size)
{
    return number_readable(size, report->size_unit);
}

void jobs_report_add_verdict(const struct jobs_report *report, struct text *text)
{
    const double excess = number_excess(report->by[GOAL_AVERAGE].peak, report->by[GOAL_PEAK].peak);
    if (excess == 0)
        text_add(text, "Ordering for average gives the same joint peak as ordering for peak.");
    else if (isinf(excess))
        text_add(text, "Only ordering for peak holds no memory at all.");
    else if (excess >= 1)
        text_printf(text, "Ordering for average gives %s the joint peak of ordering for peak.",
                    number_above(excess).text);
    else
        text_printf(text, "Ordering for average gives a joint peak %s %s than ordering for peak.",
                    number_percent(fabs(excess)).text, excess < 0 ? "lower" : "higher");
}

static void draw_curve(const struct plot *plot, const struct jobs_report *report,
                       const struct jobs *jobs, enum goal goal, struct ink ink)
{
    struct moments moments = joint_moments(jobs, goal);
    struct memory_moment moment;
    moments_next(&moments, &moment);
    struct pen pen = pen_begin(plot, moment.start / report->rate);
    do {
        pen_step(&pen, moment.start / report->rate, moment.top);
        pen_step(&pen, moment.start / report->rate, moment.memory);
    } while (moments_next(&moments, &moment));
    pen_end(&pen, moment.end / report->rate, ink);
    moments_free(&moments);
}

static struct ink job_ink(const struct jobs *jobs, size_t job)
{
    if (jobs->count > SVG_COLOUR_COUNT)
        return (struct ink){.colour = SVG_BLUE, .width = 0.7};
    return (struct ink){.colour = svg_colour(job), .width = 2};
}

static void draw_panel(FILE *out, const struct jobs_report *report, enum goal goal)
{
    const struct jobs *jobs = report->jobs;
    const struct joint *joint = &report->by[goal];
    struct plot plot = {out, plot_area(goal, GOAL_COUNT, true),
                        .x = {.label = "time", .unit = report->time_unit},
                        .y = {.label = "memory", .unit = report->size_unit}};
    scale_span(&plot.x, 0, jobs_makespan(jobs) / report->rate, 6);
    scale_span(&plot.y, 0, 1.04 * fmax(report->by[GOAL_AVERAGE].peak, report->by[GOAL_PEAK].peak),
               8);
    const struct phrase title = phrase_of("%s: peak %s, average %s", goal_phrase(goal),
                                          number_brief(joint->peak, report->size_unit).text,
                                          number_brief(joint->average, report->size_unit).text);
    plot_frame(&plot, title.text);

    draw_curve(&plot, report, jobs, goal, ink_sum);
    for (size_t job = 0; job < min_size(jobs->count, MOST_CURVES); job++) {
        const struct jobs one = jobs_only(jobs, job);
        draw_curve(&plot, report, &one, goal, job_ink(jobs, job));
    }
    plot_level(&plot, joint->average, ink_average);
    svg_diamond(out, plot_point(&plot, joint->peak_time / report->rate, joint->peak), ink_peak);
}

static void write_svg(FILE *out, const struct jobs_report *report)
{
    const struct jobs *jobs = report->jobs;
    struct text verdict = {0};
    const struct phrase title =
        phrase_of("%zu job%s in one memory", jobs->count, plural(jobs->count));
    jobs_report_add_verdict(report, &verdict);
    svg_begin(out, title.text, text_string(&verdict));
    text_free(&verdict);
    for (enum goal goal = 0; goal < GOAL_COUNT; goal++)
        draw_panel(out, report, goal);

    struct legend legend = {0};
    legend_add(&legend, SWATCH_AREA, ink_sum, "sum");
    legend_add(&legend, SWATCH_DIAMOND, ink_peak, "peak");
    legend_add(&legend, SWATCH_LINE, ink_average, "average");
    if (jobs->count > SVG_COLOUR_COUNT)
        legend_add(&legend, SWATCH_LINE, job_ink(jobs, 0), "jobs 1 to %zu",
                   min_size(jobs->count, MOST_CURVES));
    for (size_t job = 0; jobs->count <= SVG_COLOUR_COUNT && job < jobs->count; job++)
        legend_add(&legend, SWATCH_LINE, job_ink(jobs, job), "job %zu", job + 1);
    svg_legend(out, &legend);
    svg_end(out);
}

static void write_row(struct csv *csv, enum goal goal, double start, double time, double memory)
{
    csv_text(csv, goal_key(goal));
    csv_number(csv, start);
    csv_number(csv, time);
    csv_number(csv, memory);
    csv_end_row(csv);
}

static void write_csv(FILE *out, const struct jobs_report *report)
{
    struct csv csv = {.out = out};
    fputs("policy,start,time,memory\n", out);
    for (enum goal goal = 0; goal < GOAL_COUNT; goal++) {
        struct moments moments = joint_moments(report->jobs, goal);
        for (struct memory_moment moment; moments_next(&moments, &moment);) {
            const double start = moment.start / report->rate;
            if (moment.top > moment.memory)
                write_row(&csv, goal, start, 0, moment.top);
            if (moment.end > moment.start)
                write_row(&csv, goal, start, (moment.end - moment.start) / report->rate,
                          moment.memory);
        }
        moments_free(&moments);
    }
}

bool jobs_report_exports_to(const char *path)
{
    return path_ends_in(path, ".svg") || path_ends_in(path, ".csv");
}

bool jobs_report_export(const struct jobs_report *report, const char *path, struct error *error)
{
    struct atomic_file file;
    if (!atomic_open(&file, path, error))
        return false;
    (path_ends_in(path, ".svg") ? write_svg : write_csv)(file.stream, report);
    return atomic_commit(&file, error);
}
