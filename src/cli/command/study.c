#include "base/words.h"
#include "cli/args/commands.h"
#include "cli/common/console.h"
#include "cli/common/inputs.h"
#include "io/file/path.h"
#include "study/experiment/figure.h"

#include <errno.h>
#include <langinfo.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

#define DEFAULT_ILP_SECONDS 2.0

static const char *study_name(size_t index)
{
    return studies[index].name;
}

static void list_studies(void)
{
    puts("\nStudies, and where the paper has them:");
    for (size_t i = 0; i < study_count; i++)
        printf("  %-13s %-52s %s\n", studies[i].name, studies[i].summary, studies[i].source);
}

static bool read_plan(const struct arguments *arguments, struct study_plan *plan,
                      struct error *error)
{
    const struct study_arguments *asked = &arguments->study;
    const size_t study =
        choice_find("study", arguments->operands.words[0], study_name, study_count, error);
    if (study == NONE)
        return false;
    *plan = plan_for(&studies[study]);
    recipe_take_arguments(&plan->base, arguments);
    plan->model_given = arguments_have(arguments, "model");
    plan->graphs = asked->graphs > 0 ? asked->graphs : plan->graphs;
    plan->rounds = asked->rounds > 0 ? asked->rounds : plan->rounds;
    plan->free_rule = arguments->load.free_rule;
    plan->draws = arguments->draws;
    plan->threads = arguments->threads;
    plan->file_count = arguments->operands.count - 1;
    if (asked->ilp)
        plan->ilp_seconds = arguments->time_limit > 0 ? arguments->time_limit : DEFAULT_ILP_SECONDS;
    else if (arguments->time_limit > 0)
        return FAIL(error, "in a study --time-limit is only for ilp: add --ilp, or leave it out");
    if (!asked->out)
        return FAIL(error, "a study needs a folder for its rows and figures: --out DIR");
    return plan_check(plan, error);
}

static void say_unused(const struct arguments *arguments, const struct study_plan *plan)
{
    unsigned takes = 0;
    for (size_t i = 0; plan->file_count == 0 && i < plan->study->experiment_count; i++) {
        const struct experiment *experiment = &plan->study->experiments[i];
        const unsigned varied =
            experiment->parameter == PARAMETER_PARALLELISM ? TAKES_PARALLELISM : 0;
        takes |= generator_find(experiment->generator)->takes & ~varied;
    }
    recipe_say_unused(arguments, takes, plan->file_count > 0 ? "files" : "this study");
}

static bool make_folder(const char *path, struct error *error)
{
    if (!path_make_folders(path, 0777) && errno != EEXIST)
        return FAIL(error, "cannot create the folder %s: %s", excerpt(path).text, strerror(errno));
    struct stat found;
    return (stat(path, &found) == 0 && S_ISDIR(found.st_mode)) ||
           FAIL(error, "%s is not a folder: give --out another name", excerpt(path).text);
}

static struct text path_in(const char *folder, const char *name, const char *extension)
{
    struct text path =
        text_of("%s%s%s.%s", folder, folder[strlen(folder) - 1] == '/' ? "" : "/", name, extension);
    return path;
}

static void print_boxes(const struct arguments *arguments, const struct box_figure *figure)
{
    struct winsize size;
    const bool sized = ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0;
    const bool garbled = sized && strcmp(nl_langinfo(CODESET), "UTF-8") != 0;
    struct text text = {0};
    box_figure_add_text(&text, figure, sized ? min_size(size.ws_col, 132) : 80,
                        arguments->ascii || garbled);
    puts(text_string(&text));
    text_free(&text);
}

static bool write_figure(const char *path, const struct box_figure *figure, struct error *error)
{
    struct atomic_file file;
    if (!atomic_open(&file, path, error))
        return false;
    box_figure_write_svg(file.stream, figure);
    return atomic_commit(&file, error);
}

/* Writes every file before it prints, since printing to a closed pipe ends the program. */
static bool show_figures(const struct arguments *arguments, const struct campaign *campaign,
                         struct text *written, struct error *error)
{
    const struct study *study = campaign->plan.study;
    struct box_figure *figures = NEW(struct box_figure, study->experiment_count);
    bool done = true;
    for (size_t i = 0; i < study->experiment_count; i++) {
        figures[i] = campaign_figure(campaign, &study->experiments[i]);
        struct text path = path_in(arguments->study.out, study->experiments[i].name, "svg");
        done = done && write_figure(path.data, &figures[i], error);
        text_printf(written, "wrote %s\n", excerpt(path.data).text);
        text_free(&path);
    }
    for (size_t i = 0; i < study->experiment_count; i++) {
        if (campaign->finished > 0)
            print_boxes(arguments, &figures[i]);
        box_figure_free(&figures[i]);
    }
    free(figures);
    fflush(stdout);
    return done;
}

static void add_notices(const struct campaign *campaign, struct text *notices)
{
    if (campaign->failures > 0)
        text_printf(notices, "a method is missing from %zu of %zu trials; in one, %s\n",
                    campaign->failures, campaign->finished, campaign->failure.message);
    if (campaign->finished < campaign->count)
        text_printf(notices, "interrupted: kept the rows of %zu of %zu trials\n",
                    campaign->finished, campaign->count);
}

/* The rows go straight to their file, so that they outlive any end of the program. */
static bool run_plan(const struct arguments *arguments, const struct study_plan *plan,
                     const char *path, struct error *error)
{
    FILE *rows = fopen(path, "w");
    if (!rows)
        return FAIL(error, "cannot write %s: %s", excerpt(path).text, strerror(errno));
    struct watch watch;
    struct campaign campaign;
    watch_begin(&watch, plan->study->name);
    bool done = campaign_run(&campaign, plan, rows, &watch.monitor, error);
    watch_end(&watch);
    const bool lost = ferror(rows);
    if (fclose(rows) != 0 || lost)
        done = FAIL(error, "cannot write all of %s: make room, or give --out another folder",
                    excerpt(path).text);

    struct text notices = {0};
    add_notices(&campaign, &notices);
    text_printf(&notices, "wrote %s\n", excerpt(path).text);
    done = done && show_figures(arguments, &campaign, &notices, error);
    if (done)
        console_say(text_string(&notices));
    text_free(&notices);
    campaign_free(&campaign);
    return done;
}

static enum status run(const struct arguments *arguments, struct error *error)
{
    if (arguments->operands.count == 0) {
        printf("Usage: cutwalk study %s\n", command_study.usage);
        list_studies();
        return STATUS_DONE;
    }
    struct study_plan plan;
    if (!read_plan(arguments, &plan, error))
        return STATUS_USAGE;
    say_unused(arguments, &plan);

    const struct word_list paths = {.words = arguments->operands.words + 1,
                                    .count = plan.file_count};
    struct graph_files files;
    bool done = graph_files_load(&files, arguments, &paths, error);
    plan.files = files.entries;
    if (done && plan_is_of_jobs(&plan))
        graph_files_say_mixed_units(&files);
    struct text rows = path_in(arguments->study.out, plan.study->name, "csv");
    done = done && plan_check_graphs(&plan, error) && make_folder(arguments->study.out, error) &&
           run_plan(arguments, &plan, rows.data, error);
    text_free(&rows);
    graph_files_free(&files);
    return done ? STATUS_DONE : STATUS_BAD_INPUT;
}

const struct command command_study = {
    .name = "study",
    .usage = "NAME --out DIR [FILE...]",
    .summary = "repeat one of the paper's experiments",
    .options = GRAPH_OPTIONS EFFORT_OPTIONS RECIPE_OPTIONS "draws graphs rounds out ilp",
    .most_operands = SIZE_MAX,
    .run = run,
    .more_help = list_studies,
};
