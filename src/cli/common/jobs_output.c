#include "cli/common/jobs_output.h"

#include "cli/common/console.h"
#include "cli/common/solve.h"
#include "cli/common/table.h"
#include "io/file/path.h"
#include "io/text/json.h"

#include <string.h>

#define MOST_JOBS_LISTED 32
#define LISTED_COLUMNS 48

static void put_policy(struct json *json, const struct jobs_report *report,
                       const struct graph_files *files, enum goal goal)
{
    json_open(json, goal_key(goal), '{');
    json_put_number(json, "peak", report->by[goal].peak);
    json_put_number(json, "average", report->by[goal].average);
    json_put_number(json, "peak_time", report->by[goal].peak_time / report->rate);
    json_put_bool(json, "proven", job_graphs_proven(files->entries, files->count, goal));
    json_close(json, '}');
}

static void print_json(FILE *out, const struct jobs_report *report, const struct graph_files *files)
{
    const struct jobs *jobs = report->jobs;
    struct json json = json_begin(out);
    for (enum goal goal = 0; goal < GOAL_COUNT; goal++)
        put_policy(&json, report, files, goal);
    json_put_number(&json, "makespan", jobs_makespan(jobs) / report->rate);
    json_put_bool(&json, "interrupted", console_was_interrupted());
    json_open(&json, "jobs", '[');
    for (const struct job *job = jobs->entries; job < jobs->entries + jobs->count; job++) {
        json_open(&json, NULL, '{');
        json_put_number(&json, "start", job->runs[0].start / report->rate);
        json_put_number(&json, "end", sum_value(job->end) / report->rate);
        json_open(&json, "graphs", '[');
        for (size_t run = 0; run < job->run_count; run++)
            json_put_string(&json, NULL, job->runs[run].graph->name);
        json_close(&json, ']');
        json_close(&json, '}');
    }
    json_close(&json, ']');
    json_end(&json);
}

static void list_graphs(const struct job *job, struct text *list)
{
    for (size_t run = 0; run < job->run_count; run++) {
        const char *name = path_title(job->runs[run].graph->name);
        if (run > 0 && list->length + strlen(name) > LISTED_COLUMNS - strlen(" and 99 more")) {
            text_printf(list, " and %zu more", job->run_count - run);
            return;
        }
        text_printf(list, "%s%s", run > 0 ? ", " : "", name);
    }
}

static void print_jobs(FILE *out, const struct jobs_report *report)
{
    const struct jobs *jobs = report->jobs;
    struct table table = {.alignment = "rrrl"};
    TABLE_ROW(&table, "job", "start", "end", "graphs");
    for (size_t i = 0; i < min_size(jobs->count, MOST_JOBS_LISTED); i++) {
        struct text graphs = {0};
        list_graphs(&jobs->entries[i], &graphs);
        TABLE_ROW(&table, number_exact((double)(i + 1)).text,
                  jobs_report_time(report, jobs->entries[i].runs[0].start).text,
                  jobs_report_time(report, sum_value(jobs->entries[i].end)).text,
                  text_string(&graphs));
        text_free(&graphs);
    }
    table_print(&table, out);
    if (jobs->count > MOST_JOBS_LISTED)
        fprintf(out, "and %zu more; --json lists all\n", jobs->count - MOST_JOBS_LISTED);
}

static void print_text(FILE *out, const struct jobs_report *report, const struct graph_files *files)
{
    print_jobs(out, report);
    putc('\n', out);
    struct table table = {.alignment = "lrrrl"};
    TABLE_ROW(&table, "graphs", "joint peak", "at time", "joint average", "orders");
    for (enum goal goal = 0; goal < GOAL_COUNT; goal++) {
        const char *best = goal == GOAL_AVERAGE ? "optimal" : "least peak";
        TABLE_ROW(&table, goal_phrase(goal), jobs_report_size(report, report->by[goal].peak).text,
                  jobs_report_time(report, report->by[goal].peak_time).text,
                  jobs_report_size(report, report->by[goal].average).text,
                  job_graphs_proven(files->entries, files->count, goal) ? best : "best found");
    }
    table_print(&table, out);
    struct text verdict = {0};
    jobs_report_add_verdict(report, &verdict);
    fprintf(out, "\n%s\n", text_string(&verdict));
    text_free(&verdict);
}

bool jobs_output(const struct arguments *arguments, const struct jobs_report *report,
                 const struct graph_files *files, struct error *error)
{
    const bool exported = arguments->output && jobs_report_exports_to(arguments->output);
    if (exported && !jobs_report_export(report, arguments->output, error))
        return false;
    FILE *out = output_open(exported ? NULL : arguments->output, error);
    if (out)
        (arguments->json ? print_json : print_text)(out, report, files);
    return out != NULL;
}
