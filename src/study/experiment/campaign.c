#include "study/experiment/campaign.h"

#include "base/parallel.h"
#include "io/text/csv.h"

#include <inttypes.h>
#include <math.h>

struct trial_runner {
    struct campaign *campaign;
    struct monitor *monitor;
    pthread_mutex_t lock;
    struct csv csv;
    size_t written; /* trials before this one have their rows */
};

/* Adds where a trial came from: the name of its file, the command that generates its graph, or the
 * command that draws the same jobs from the same graphs. */
static void add_source(const struct study_plan *plan, const struct trial *trial,
                       struct text *source)
{
    if (plan_is_of_jobs(plan)) {
        text_printf(source, "cutwalk jobs --jobs %zu --rounds %zu --seed %" PRIu64,
                    plan_range(plan, trial->experiment)->values[trial->group], plan->rounds,
                    plan_seed(plan, trial->sample));
    } else if (plan_tries_files(plan)) {
        text_add(source, plan->files[trial->sample].name);
    } else {
        const struct recipe recipe =
            plan_recipe(plan, trial->experiment, trial->group, trial->sample);
        recipe_describe(&recipe, source);
    }
}

static const char header[] = "experiment,parameter,value,graph,method,cost,average,peak,optimal,"
                             "average_excess,peak_excess,seed,source\n";

static void write_rows(struct csv *csv, const struct study_plan *plan, const struct trial *trial)
{
    const struct method_set *compared = trial->experiment->compared;
    const struct parameter_range *range = plan_range(plan, trial->experiment);
    struct text source = {0};
    add_source(plan, trial, &source);
    for (size_t method = 0; method < compared->method_count; method++) {
        const struct outcome *outcome = &trial->outcomes[method];
        if (!outcome->present)
            continue;
        csv_text(csv, trial->experiment->name);
        csv_text(csv, range->key);
        csv_number(csv, range->label ? (double)range->values[trial->group] : NAN);
        csv_number(csv, (double)trial->sample + 1);
        csv_text(csv, compared->methods[method].name);
        csv_number(csv, outcome->cost);
        csv_number(csv, outcome->average);
        csv_number(csv, outcome->peak);
        csv_text(csv, outcome->proven[GOAL_AVERAGE] ? "true" : "false");
        csv_number(csv, trial_excess(trial, method, GOAL_AVERAGE));
        csv_number(csv, trial_excess(trial, method, GOAL_PEAK));
        csv_number(csv, (double)plan_seed(plan, trial->sample));
        csv_text(csv, text_string(&source));
        csv_end_row(csv);
    }
    text_free(&source);
    fflush(csv->out);
}

/* Rows keep the order of the trials, so writing stops at an unfinished one. At the end it skips. */
static void write_finished(struct trial_runner *runner, bool at_end)
{
    const struct campaign *campaign = runner->campaign;
    for (; runner->written < campaign->count; runner->written++) {
        const struct trial *trial = &campaign->trials[runner->written];
        if (trial->outcomes)
            write_rows(&runner->csv, &campaign->plan, trial);
        else if (!at_end)
            return;
    }
}

static void run_one(void *context, size_t index)
{
    struct trial_runner *runner = context;
    struct campaign *campaign = runner->campaign;
    if (runner->monitor->stop)
        return;
    struct trial *trial = &campaign->trials[index];
    struct error failure = {""};
    struct outcome *outcomes = trial_run(&campaign->plan, trial, runner->monitor, &failure);
    if (!outcomes)
        return;
    pthread_mutex_lock(&runner->lock);
    trial->outcomes = outcomes;
    if (failure.message[0] && campaign->failures++ == 0)
        campaign->failure = failure;
    campaign->finished++;
    monitor_stage(runner->monitor, campaign->plan.study->name,
                  (double)campaign->finished / (double)campaign->count);
    write_finished(runner, false);
    pthread_mutex_unlock(&runner->lock);
}

static void list_trials(struct campaign *campaign)
{
    const struct study_plan *plan = &campaign->plan;
    size_t capacity = 0;
    for (size_t sample = 0; sample < plan_samples(plan); sample++) {
        for (size_t i = 0; i < plan->study->experiment_count; i++) {
            const struct experiment *experiment = &plan->study->experiments[i];
            for (size_t group = 0; group < plan_range(plan, experiment)->count; group++)
                APPEND(campaign->trials, capacity, campaign->count,
                       (struct trial){experiment, group, sample, NULL});
        }
    }
}

static bool generate_pool(struct campaign *campaign, struct error *error)
{
    struct study_plan *plan = &campaign->plan;
    campaign->pool = NEW(struct graph *, GENERATED_POOL);
    plan->files = NEW(struct job_graph, GENERATED_POOL);
    plan->file_count = GENERATED_POOL;
    for (size_t i = 0; i < GENERATED_POOL; i++) {
        struct recipe recipe = plan_recipe(plan, plan->study->experiments, 0, i);
        recipe.seed = plan->base.seed + i;
        campaign->pool[i] = plan_generate(plan, &recipe, error);
        if (!campaign->pool[i])
            return false;
        plan->files[i] = (struct job_graph){
            .name = recipe.generator->name, .graph = campaign->pool[i], .model = recipe.model};
    }
    return true;
}

static bool prepare_jobs(struct campaign *campaign, struct monitor *monitor, struct error *error)
{
    const struct study_plan *plan = &campaign->plan;
    if (plan->file_count == 0 && !generate_pool(campaign, error))
        return false;
    struct request settings = request_for(NULL, MODEL_WSC);
    settings.seed = plan->base.seed;
    settings.threads = plan->threads;
    settings.monitor = monitor;
    return job_graphs_order(plan->files, plan->file_count, &settings, error);
}

bool campaign_run(struct campaign *campaign, const struct study_plan *plan, FILE *rows,
                  struct monitor *monitor, struct error *error)
{
    *campaign = (struct campaign){.plan = *plan};
    fputs(header, rows);
    list_trials(campaign);
    if (plan_is_of_jobs(plan) && !prepare_jobs(campaign, monitor, error))
        return false;
    struct trial_runner runner = {.campaign = campaign, .monitor = monitor, .csv = {.out = rows}};
    pthread_mutex_init(&runner.lock, NULL);
    monitor_stage(monitor, plan->study->name, 0);
    parallel_for(campaign->count, plan->threads, run_one, &runner);
    pthread_mutex_destroy(&runner.lock);
    write_finished(&runner, true);
    return true;
}

void campaign_free(struct campaign *campaign)
{
    for (size_t i = 0; i < campaign->count; i++)
        free(campaign->trials[i].outcomes);
    free(campaign->trials);
    if (campaign->pool) {
        for (size_t i = 0; i < GENERATED_POOL; i++) {
            job_graph_free(&campaign->plan.files[i]);
            graph_free(campaign->pool[i]);
        }
        free(campaign->plan.files);
        free(campaign->pool);
    }
    *campaign = (struct campaign){0};
}
