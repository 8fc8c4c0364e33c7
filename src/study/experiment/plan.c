#include "study/experiment/plan.h"

#include "algo/registry/algorithms.h"
#include "study/jobs/job.h"

struct study_plan plan_for(const struct study *study)
{
    struct study_plan plan = {.study = study,
                              .graphs = DEFAULT_GRAPHS,
                              .base = recipe_for(NULL),
                              .rounds = DEFAULT_ROUNDS};
    plan.base.tasks = 0;
    return plan;
}

bool plan_is_of_jobs(const struct study_plan *plan)
{
    return plan->study->experiments[0].parameter == PARAMETER_JOBS;
}

bool plan_tries_files(const struct study_plan *plan)
{
    return plan->file_count > 0 && !plan_is_of_jobs(plan);
}

enum model plan_model(const struct study_plan *plan, const struct experiment *experiment)
{
    return plan->model_given ? plan->base.model : experiment->model;
}

const struct parameter_range *plan_range(const struct study_plan *plan,
                                         const struct experiment *experiment)
{
    return parameter_range(plan_tries_files(plan) ? PARAMETER_NONE : experiment->parameter);
}

size_t plan_samples(const struct study_plan *plan)
{
    return plan_tries_files(plan) ? plan->file_count : plan->graphs;
}

uint64_t plan_seed(const struct study_plan *plan, size_t sample)
{
    struct random random = random_stream(plan->base.seed, sample);
    return random_next(&random) >> 33;
}

struct recipe plan_recipe(const struct study_plan *plan, const struct experiment *experiment,
                          size_t group, size_t sample)
{
    struct recipe recipe = plan->base;
    recipe.generator = generator_find(experiment->generator);
    recipe.model = plan_model(plan, experiment);
    recipe.seed = plan_seed(plan, sample);
    if (recipe.tasks == 0)
        recipe.tasks = experiment->tasks ? experiment->tasks : recipe_for(NULL).tasks;
    size_t *const varied[] = {[PARAMETER_TASKS] = &recipe.tasks,
                              [PARAMETER_CHAINS] = &recipe.chains,
                              [PARAMETER_PARALLELISM] = &recipe.parallelism,
                              [PARAMETER_MAX_TIME] = &recipe.max_time,
                              [PARAMETER_MAX_SIZE] = &recipe.max_size,
                              [PARAMETER_JOBS] = NULL};
    if (varied[experiment->parameter])
        *varied[experiment->parameter] = parameter_range(experiment->parameter)->values[group];
    return recipe;
}

struct graph *plan_generate(const struct study_plan *plan, const struct recipe *recipe,
                            struct error *error)
{
    struct graph *graph = generate(recipe, error);
    if (!graph || graph->free_rule == plan->free_rule)
        return graph;
    struct graph *changed = graph_with_free_rule(graph, plan->free_rule);
    graph_free(graph);
    return changed;
}

static bool check_fit(const struct study_plan *plan, const struct experiment *experiment,
                      const struct graph *graph, const char *name, struct error *error)
{
    const struct method_set *compared = experiment->compared;
    const char *reference = compared->methods[compared->against[GOAL_AVERAGE].method].name;
    struct error why_not;
    if (algorithm_find(reference)->fit(graph, plan_model(plan, experiment), &why_not) != FIT_NONE)
        return true;
    return FAIL(error, "the %s study measures against %s, which cannot order %s: %s",
                plan->study->name, reference, name, why_not.message);
}

bool plan_check_graphs(const struct study_plan *plan, struct error *error)
{
    if (plan_is_of_jobs(plan))
        return true;
    const struct experiment *experiment = plan->study->experiments;
    for (size_t i = 0; i < plan->file_count; i++)
        if (!check_fit(plan, experiment, plan->files[i].graph, plan->files[i].name, error))
            return false;
    if (plan->file_count > 0)
        return true;
    const struct recipe recipe =
        plan_recipe(plan, experiment, plan_range(plan, experiment)->count - 1, 0);
    struct graph *graph = plan_generate(plan, &recipe, error);
    const bool fits = graph && check_fit(plan, experiment, graph, "its graphs", error);
    graph_free(graph);
    return fits;
}

static bool check_recipes(const struct study_plan *plan, const struct experiment *experiment,
                          struct error *error)
{
    for (size_t group = 0; group < plan_range(plan, experiment)->count; group++) {
        const struct recipe recipe = plan_recipe(plan, experiment, group, 0);
        if (!recipe_check(&recipe, error))
            return false;
    }
    return true;
}

static bool has_solver(const struct study *study)
{
    const struct method_set *compared = study->experiments[0].compared;
    for (size_t i = 0; i < compared->method_count; i++)
        if (compared->methods[i].kind == METHOD_SOLVER)
            return true;
    return false;
}

bool plan_check(const struct study_plan *plan, struct error *error)
{
    const struct study *study = plan->study;
    if (plan->file_count > 0 && study->experiment_count > 1)
        return FAIL(error,
                    "the %s study varies generated graphs, so it takes no files: leave "
                    "them out, or run sp-peak on them",
                    study->name);
    if (plan->ilp_seconds > 0 && !has_solver(study))
        return FAIL(error,
                    "the %s study has no place for ilp: leave out --ilp, or run "
                    "kchain-small",
                    study->name);
    if (plan->graphs > MOST_GRAPHS)
        return FAIL(error, "a study takes at most %d graphs a box: lower --graphs", MOST_GRAPHS);
    const struct parameter_range *jobs = parameter_range(PARAMETER_JOBS);
    if (plan->rounds > MOST_RUNS / jobs->values[jobs->count - 1])
        return FAIL(error, "the jobs would run more than %d graphs in all: lower --rounds",
                    MOST_RUNS);
    for (size_t i = 0; plan->file_count == 0 && i < study->experiment_count; i++)
        if (!check_recipes(plan, &study->experiments[i], error))
            return false;
    return true;
}
