#include "base/string_set.h"
#include "base/words.h"
#include "cli/args/commands.h"
#include "cli/common/console.h"
#include "cli/common/jobs_output.h"

#include <math.h>
#include <string.h>
#include <unistd.h>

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
