#include "base/string_set.h"
#include "base/words.h"
#include "cli/args/commands.h"
#include "cli/common/console.h"
#include "cli/common/inputs.h"
#include "cli/common/table.h"
#include "io/file/path.h"
#include "io/text/json.h"
#include "study/jobs/jobs_report.h"

#include <math.h>
#include <string.h>
#include <unistd.h>

#define MOST_JOBS_LISTED 32
#define LISTED_COLUMNS 48

/* What the --job options name. Each file is listed once, however often it runs. */
struct job_list {
    struct string_set paths;
    struct word_list files; /* the same, as words */
    size_t *file;           /* of each run, job after job */
    size_t *run_count;      /* of each job */
    size_t runs;
    size_t capacity;
};

static bool list_jobs(const struct word_list *values, struct job_list *list, struct error *error)
{
    list->run_count = NEW(size_t, values->count);
    for (size_t job = 0; job < values->count; job++) {
        const char *at = values->words[job];
        /* A file may have a comma in its name. */
        const char *separators = access(at, F_OK) == 0 ? "" : ",";
        do {
            const size_t length = strcspn(at, separators);
            if (length == 0)
                return FAIL(error,
                            "--job %s lacks a file beside a comma: write A.dot,B.dot, "
                            "without spaces",
                            excerpt(values->words[job]).text);
            struct text path = {0};
            text_add_bytes(&path, at, length);
            APPEND(list->file, list->capacity, list->runs, string_set_add(&list->paths, path.data));
            list->run_count[job]++;
            text_free(&path);
            at += length;
        } while (*at++);
    }
    for (size_t file = 0; file < list->paths.count; file++)
        word_list_add(&list->files, string_set_at(&list->paths, file));
    return true;
}

static void job_list_free(struct job_list *list)
{
    string_set_free(&list->paths);
    free(list->files.words);
    free(list->file);
    free(list->run_count);
}

static bool draws_graphs(const struct study_arguments *asked)
{
    return asked->jobs > 0 && !asked->stagger;
}

static size_t rounds_of(const struct study_arguments *asked)
{
    if (asked->rounds > 0)
        return asked->rounds;
    return draws_graphs(asked) ? DEFAULT_ROUNDS : 1;
}

static size_t jobs_of(const struct arguments *arguments)
{
    return arguments->study.jobs > 0 ? arguments->study.jobs : arguments->operands.count;
}

static bool check_usage(const struct arguments *arguments, const struct job_list *list,
                        struct error *error)
{
    const struct study_arguments *asked = &arguments->study;
    if (asked->job.count == 0 && arguments->operands.count == 0)
        return FAIL(error, "jobs needs graphs: --job A.dot,B.dot --job C.dot, or --jobs J FILE...");
    if (asked->job.count > 0 && (asked->jobs > 0 || asked->stagger))
        return FAIL(error,
                    "--job names each job's graphs, so it does not go with --%s: leave one out",
                    asked->stagger ? "stagger" : "jobs");
    if (asked->job.count > 0 && arguments->operands.count > 0)
        return FAIL(error, "%s belongs to no job: join it to a --job with a comma, or give it one",
                    excerpt(arguments->operands.words[0]).text);
    if (rounds_of(asked) > MOST_RUNS / (asked->job.count > 0 ? list->runs : jobs_of(arguments)))
        return FAIL(error,
                    "the jobs would run more than %d graphs in all: lower --jobs or --rounds",
                    MOST_RUNS);
    return true;
}

static struct jobs make_jobs(const struct arguments *arguments, const struct job_list *list,
                             const struct graph_files *files)
{
    const struct study_arguments *asked = &arguments->study;
    if (draws_graphs(asked))
        return jobs_drawn(files->entries, files->count, asked->jobs, rounds_of(asked),
                          arguments->seed);
    if (asked->job.count == 0)
        return jobs_staggered(files->entries, files->count, jobs_of(arguments), rounds_of(asked));
    const struct jobs jobs = {NEW(struct job, asked->job.count), asked->job.count};
    const size_t *file = list->file;
    for (size_t job = 0; job < jobs.count; file += list->run_count[job++])
        for (size_t run = 0; run < list->run_count[job] * rounds_of(asked); run++)
            job_add_run(&jobs.entries[job], &files->entries[file[run % list->run_count[job]]]);
    return jobs;
}

static bool check_rate(double rate, const struct graph_files *files, struct error *error)
{
    for (size_t i = 0; rate > 0 && i < files->count; i++)
        if (files->entries[i].graph->time_unit == UNIT_SECONDS)
            return FAIL(error, "%s has its times in seconds already: leave out --rate",
                        files->entries[i].name);
    return true;
}

static bool order_graphs(const struct arguments *arguments, const struct graph_files *files,
                         struct error *error)
{
    struct watch watch;
    struct request settings = arguments_request(arguments, files->entries[0].graph);
    settings.monitor = watch_begin(&watch, "ordering");
    const bool ordered = job_graphs_order(files->entries, files->count, &settings, error);
    if (watch_end(&watch))
        console_say("interrupted: the graphs have the best orders so far");
    return ordered;
}

static bool add_up(struct jobs_report *report, struct error *error)
{
    struct watch watch;
    watch_begin(&watch, "adding up the jobs");
    for (enum goal goal = 0; goal < GOAL_COUNT; goal++)
        report->by[goal] = joint_totals(report->jobs, goal, NULL, &watch.monitor.stop);
    if (watch_end(&watch))
        raise(SIGINT);
    return isfinite(jobs_makespan(report->jobs) / report->rate) ||
           FAIL(error, "at this --rate the times overflow: give flop per second, such as 1e9");
}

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

/* Prints the report as text or JSON. An -o that ends in .svg or .csv gets the plot or the joint
 * profile, and leaves the report on standard output. */
static bool jobs_output(const struct arguments *arguments, const struct jobs_report *report,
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

static bool run_jobs(const struct arguments *arguments, const struct job_list *list,
                     const struct graph_files *files, struct error *error)
{
    graph_files_say_mixed_units(files);
    if (!check_rate(arguments->study.rate, files, error) ||
        !output_prepare(arguments->output, error) || !order_graphs(arguments, files, error))
        return false;
    struct jobs jobs = make_jobs(arguments, list, files);
    struct jobs_report report = jobs_report_for(&jobs, arguments->study.rate);
    const bool done = add_up(&report, error) && jobs_output(arguments, &report, files, error);
    jobs_free(&jobs);
    return done;
}

static enum status run(const struct arguments *arguments, struct error *error)
{
    struct job_list list = {0};
    enum status status = STATUS_USAGE;
    if (list_jobs(&arguments->study.job, &list, error) && check_usage(arguments, &list, error)) {
        const struct word_list *paths = list.runs > 0 ? &list.files : &arguments->operands;
        struct graph_files files;
        const bool done = graph_files_load(&files, arguments, paths, error) &&
                          run_jobs(arguments, &list, &files, error);
        graph_files_free(&files);
        status = done ? STATUS_DONE : STATUS_BAD_INPUT;
    }
    job_list_free(&list);
    return status;
}

static void show_examples(void)
{
    puts("\nExamples:\n"
         "  cutwalk jobs --job A.dot,B.dot --job C.dot    A then B, beside C\n"
         "  cutwalk jobs --jobs 8 *.dot -o jobs.svg       8 jobs that draw 16 graphs each\n"
         "  cutwalk jobs --jobs 3 --stagger A.dot         3 copies, as in the explorer");
}

const struct command command_jobs = {
    .name = "jobs",
    .usage = "{--job FILE,FILE... | --jobs J FILE...}",
    .summary = "run several jobs in one memory",
    .options = GRAPH_OPTIONS EFFORT_OPTIONS "job jobs rounds stagger rate json output",
    .most_operands = SIZE_MAX,
    .run = run,
    .more_help = show_examples,
};
