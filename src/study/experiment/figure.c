#include "study/experiment/figure.h"

#include <inttypes.h>
#include <math.h>

static bool counts(const struct trial *trial, const struct experiment *experiment)
{
    return trial->experiment == experiment && trial->outcomes;
}

static struct quartiles box_for(const struct campaign *campaign,
                                const struct experiment *experiment, size_t group, size_t method,
                                enum goal goal)
{
    double *values = NEW(double, plan_samples(&campaign->plan));
    size_t count = 0;
    for (size_t i = 0; i < campaign->count; i++) {
        const struct trial *trial = &campaign->trials[i];
        if (counts(trial, experiment) && trial->group == group &&
            isfinite(trial_excess(trial, method, goal)))
            values[count++] = trial_excess(trial, method, goal);
    }
    const struct quartiles box = quartiles_of(values, count);
    free(values);
    return box;
}

static bool was_measured(const struct campaign *campaign, const struct experiment *experiment,
                         size_t method, enum goal goal)
{
    for (size_t i = 0; i < campaign->count; i++)
        if (counts(&campaign->trials[i], experiment) &&
            !isnan(trial_excess(&campaign->trials[i], method, goal)))
            return true;
    return false;
}

static bool always_proven(const struct campaign *campaign, const struct experiment *experiment,
                          enum goal goal)
{
    const size_t reference = experiment->compared->against[goal].method;
    for (size_t i = 0; i < campaign->count; i++)
        if (counts(&campaign->trials[i], experiment) &&
            !campaign->trials[i].outcomes[reference].proven[goal])
            return false;
    return true;
}

/* A panel shows every method but its own reference. It also leaves out the reference of the other
 * goal if that goal has no panel, since the method then runs only for the rows of the CSV. */
static bool is_series(const struct method_set *compared, size_t method, enum goal goal)
{
    const struct reference other = compared->against[goal_other(goal)];
    return method != compared->against[goal].method && (other.plotted || method != other.method);
}

static struct box_panel panel_for(const struct campaign *campaign,
                                  const struct experiment *experiment, enum goal goal)
{
    const struct method_set *compared = experiment->compared;
    const bool of_jobs = plan_is_of_jobs(&campaign->plan);
    struct box_panel panel = {.title = goal == GOAL_AVERAGE ? "average memory" : "peak memory"};
    const char *best = goal == GOAL_AVERAGE ? "the optimum" : "the least";
    const char *reference = of_jobs ? "that of orders for peak"
                                    : compared->methods[compared->against[goal].method].name;
    text_printf(&panel.label, "%s above %s", of_jobs ? "joint peak" : panel.title,
                always_proven(campaign, experiment, goal) ? best : reference);

    for (size_t method = 0; method < compared->method_count; method++)
        if (is_series(compared, method, goal) && was_measured(campaign, experiment, method, goal))
            panel.series[panel.series_count++] = method;
    const size_t boxes = plan_range(&campaign->plan, experiment)->count * panel.series_count;
    panel.boxes = NEW(struct quartiles, boxes);
    for (size_t i = 0; i < boxes; i++)
        panel.boxes[i] = box_for(campaign, experiment, i / panel.series_count,
                                 panel.series[i % panel.series_count], goal);
    return panel;
}

static void describe_recipe(const struct study_plan *plan, const struct experiment *experiment,
                            struct text *text)
{
    const struct recipe recipe = plan_recipe(plan, experiment, 0, 0);
    const unsigned takes = recipe.generator->takes;
    const enum parameter varied = experiment->parameter;
    if (varied != PARAMETER_TASKS)
        text_printf(text, ", %zu tasks", recipe.tasks);
    if (varied != PARAMETER_CHAINS && takes & TAKES_CHAINS)
        text_printf(text, ", %zu chain%s", recipe.chains, plural(recipe.chains));
    if (varied != PARAMETER_PARALLELISM && takes & TAKES_PARALLELISM)
        text_printf(text, ", parallelism %zu%%", recipe.parallelism);
    if (varied != PARAMETER_MAX_TIME && takes & TAKES_WEIGHTS)
        text_printf(text, ", times to %zu", recipe.max_time);
    if (varied != PARAMETER_MAX_SIZE && takes & TAKES_WEIGHTS)
        text_printf(text, ", sizes to %zu", recipe.max_size);
}

static void describe(const struct campaign *campaign, const struct experiment *experiment,
                     struct text *text)
{
    const struct study_plan *plan = &campaign->plan;
    const size_t samples = plan_samples(plan);
    if (campaign->finished < campaign->count)
        text_add(text, "Interrupted: fewer than ");
    if (plan_is_of_jobs(plan))
        text_printf(text, "%zu draw%s a box, %zu round%s from %zu %s%s", samples, plural(samples),
                    plan->rounds, plural(plan->rounds), plan->file_count,
                    campaign->pool ? "qr tree" : "file", plural(plan->file_count));
    else
        text_printf(text, "%zu %s%s a box", samples, plan->file_count > 0 ? "file" : "graph",
                    plural(samples));
    if (plan->file_count == 0 || campaign->pool)
        describe_recipe(plan, experiment, text);
    if (!plan_is_of_jobs(plan))
        text_printf(text, ", %s", model_name(plan_model(plan, experiment)));
    if (plan->free_rule == FREE_AT_END)
        text_add(text, ", freed at end");
    text_printf(text, ", seed %" PRIu64, plan->base.seed);
}

struct box_figure campaign_figure(const struct campaign *campaign,
                                  const struct experiment *experiment)
{
    const struct method_set *compared = experiment->compared;
    const struct parameter_range *range = plan_range(&campaign->plan, experiment);
    struct box_figure figure = {.title = experiment->title,
                                .parameter = range->label,
                                .values = range->values,
                                .group_count = range->count};
    describe(campaign, experiment, &figure.subtitle);
    for (size_t i = 0; i < compared->method_count; i++) {
        const struct method *method = &compared->methods[i];
        figure.series_names[i] =
            method->kind == METHOD_POLICY ? goal_phrase(method->goal) : method->name;
    }
    for (enum goal goal = 0; goal < GOAL_COUNT; goal++)
        if (compared->against[goal].plotted)
            figure.panels[figure.panel_count++] = panel_for(campaign, experiment, goal);
    return figure;
}
