#include "algo/sweep/portfolio.h"

#include "algo/sweep/blend.h"
#include "algo/sweep/growth.h"
#include "algo/sweep/loops.h"
#include "algo/sweep/rankings.h"
#include "base/parallel.h"
#include "base/sort.h"

#include <math.h>

#define BATCH 2     /* sweeps run side by side; a fixed number, so that the cores change nothing */
#define FINALISTS 6 /* orders that are kept for blending */
#define AT_LEAST 6  /* sweeps */
#define LISTED_SHARE 0.65       /* of the budget, after which only the best sweeps are worked on */
#define HOPELESS 1.4            /* times the best cost: no sweep goes on beyond that */
#define FEWEST_IN_PARALLEL 1000 /* tasks */

enum ranking {
    BY_FIEDLER,
    BY_AXIS_1,
    BY_AXIS_2,
    BY_AXIS_3,
    BY_DEPTH,
    BY_HEIGHT,
    BY_BEST, /* the best order so far */
};

struct sweep_recipe {
    enum ranking ranking;
    bool reversed;
    struct growth_rule rule;
};

#define LOOSE 0.06
#define STRICT (-1e-9)

/* The most useful first. The comments name a graph on which each wins. */
/* clang-format off */
static const struct sweep_recipe first_recipes[] = {
    {BY_FIEDLER, false, {DEMAND_CHEAPEST, .tolerance = LOOSE}},                      /* stencil */
    {BY_FIEDLER, false, {DEMAND_ALL, .light_first = true, .tolerance = LOOSE}},      /* pipeline */
    {BY_FIEDLER, true,  {DEMAND_CHEAPEST, .tolerance = LOOSE}},                      /* rechunk */
    {BY_FIEDLER, false, {DEMAND_OUTCOME, .tolerance = LOOSE}},                       /* matmul */
    {BY_DEPTH,   false, {DEMAND_FORKS, .tolerance = LOOSE}},                         /* cholesky */
    {BY_FIEDLER, false, {DEMAND_OUTCOME, .tolerance = STRICT}},                      /* fft */
    {BY_FIEDLER, true,  {DEMAND_ENDS, .light_first = true, .tolerance = LOOSE}},     /* training */
    {BY_HEIGHT,  false, {DEMAND_ALL, .tolerance = 0}},                               /* matmul */
    {BY_FIEDLER, false, {DEMAND_NEAREST, .backwards = true, .tolerance = LOOSE}},    /* halo */
    {BY_FIEDLER, true,  {DEMAND_ALL, .light_first = true, .tolerance = LOOSE}},      /* pipeline */
    {BY_AXIS_1,  false, {DEMAND_CHEAPEST, .tolerance = LOOSE}},                      /* square table */
    {BY_AXIS_2,  false, {DEMAND_CHEAPEST, .tolerance = LOOSE}},                      /* square table */
    {BY_FIEDLER, true,  {DEMAND_CHEAPEST, .backwards = true, .tolerance = LOOSE}},   /* dask's sums */
    {BY_HEIGHT,  false, {DEMAND_LAYERS, .tolerance = 0}},                            /* cholesky */
    {BY_DEPTH,   false, {DEMAND_ALL, .backwards = true, .tolerance = LOOSE}},        /* dask's overlap */
    {BY_FIEDLER, false, {DEMAND_ALL, .backwards = true, .tolerance = LOOSE}},        /* xarray's resample */
    {BY_FIEDLER, true,  {DEMAND_ALL, .tolerance = STRICT}},                          /* fft */
    {BY_FIEDLER, false, {DEMAND_ALL, .tolerance = STRICT}},                          /* anomaly */
    {BY_FIEDLER, false, {DEMAND_ENDS, .tolerance = LOOSE}},                          /* xarray's rolling */
    {BY_FIEDLER, false, {DEMAND_OUTCOME, .backwards = true, .tolerance = LOOSE}},    /* dask's product */
};
/* clang-format on */

/* Growing an order again mends its small faults, and backwards it mends other ones. */
static const struct sweep_recipe last_recipes[] = {
    {BY_BEST, false, {.demand = DEMAND_ALL, .backwards = true}},
    {BY_BEST, false, {.demand = DEMAND_CHEAPEST, .backwards = true, .tolerance = LOOSE}},
    {BY_BEST, false, {.demand = DEMAND_ALL}},
    {BY_BEST, false, {.demand = DEMAND_CHEAPEST, .tolerance = LOOSE}},
};

struct finalist {
    size_t *order;
    struct score score;
};

struct portfolio {
    const struct hypergraph *graph;
    struct sweep_options options;
    struct random *random;
    struct budget *budget;
    double makespan;
    struct finalist finalists[FINALISTS]; /* from the best, and no two with one score */
    size_t count;
    struct finalist eager; /* two sweeps to splice, which need not be finalists */
    struct finalist lazy;
};

struct sweep_batch {
    const struct portfolio *portfolio;
    const struct embedding *embedding;
    const struct sweep_recipe *recipes;
    const size_t *partner; /* for blends: the order to blend the best with */
    const size_t *ranking; /* for loops */
    struct finalist made[BATCH];
    struct budget budgets[BATCH];
};

static void score_made(struct sweep_batch *batch, size_t index, size_t *order)
{
    const struct hypergraph *graph = batch->portfolio->graph;
    batch->made[index].order = order;
    if (order)
        batch->made[index].score = hypergraph_score(graph, order);
    budget_spend(&batch->budgets[index], (double)hypergraph_extent(graph));
}

static void sweep_once(void *context, size_t index)
{
    struct sweep_batch *batch = context;
    const struct portfolio *portfolio = batch->portfolio;
    const struct hypergraph *graph = portfolio->graph;
    const struct sweep_recipe recipe = batch->recipes[index];
    const struct finalist *best = &portfolio->finalists[0];
    size_t *ranking;
    if (recipe.ranking == BY_BEST)
        ranking = COPY(size_t, best->order, graph->count);
    else if (recipe.ranking >= BY_DEPTH)
        ranking = ranking_by_depth(batch->embedding, graph, recipe.ranking == BY_HEIGHT);
    else
        ranking = ranking_along(batch->embedding, recipe.ranking, recipe.reversed);
    const double most_cost = best->score.peak > portfolio->options.max_peak
                                 ? best->score.peak * portfolio->makespan
                                 : best->score.cost * HOPELESS;
    score_made(batch, index,
               growth_order(graph, ranking, recipe.rule, most_cost, &batch->budgets[index]));
    free(ranking);
}

static void loop_once(void *context, size_t index)
{
    struct sweep_batch *batch = context;
    score_made(
        batch, index,
        loops_order(batch->portfolio->graph, batch->ranking, index == 1, &batch->budgets[index]));
}

static void blend_once(void *context, size_t index)
{
    struct sweep_batch *batch = context;
    const struct hypergraph *graph = batch->portfolio->graph;
    score_made(
        batch, index,
        blend_orders(graph, batch->portfolio->finalists[0].order, batch->partner, index == 1));
    budget_spend(&batch->budgets[index], (double)(hypergraph_extent(graph) + 4 * graph->count));
}

/* Takes the order over. */
static void admit(struct portfolio *portfolio, struct finalist entry)
{
    struct finalist *finalists = portfolio->finalists;
    size_t place = 0;
    while (place < portfolio->count &&
           score_better(finalists[place].score, entry.score, portfolio->options.max_peak))
        place++;
    if (!entry.order || place == FINALISTS ||
        (place < portfolio->count &&
         !score_better(entry.score, finalists[place].score, portfolio->options.max_peak))) {
        free(entry.order);
        return;
    }
    if (portfolio->count == FINALISTS)
        free(finalists[--portfolio->count].order);
    for (size_t i = portfolio->count++; i > place; i--)
        finalists[i] = finalists[i - 1];
    finalists[place] = entry;
}

/* Keeps the best sweep that runs what is free at once, and the best that runs only what an outcome
 * needs. */
static void keep_rival(struct portfolio *portfolio, struct finalist entry, struct growth_rule rule)
{
    const bool lazy = rule.demand == DEMAND_OUTCOME && rule.tolerance < 0;
    struct finalist *rival = lazy ? &portfolio->lazy : &portfolio->eager;
    if (!entry.order || (!lazy && rule.tolerance <= 0) ||
        (rival->order && rival->score.cost <= entry.score.cost))
        return;
    free(rival->order);
    *rival = (struct finalist){COPY(size_t, entry.order, portfolio->graph->count), entry.score};
}

static void run_batch(struct portfolio *portfolio, struct sweep_batch batch,
                      void (*work)(void *context, size_t index))
{
    batch.portfolio = portfolio;
    for (size_t i = 0; i < BATCH; i++)
        batch.budgets[i] = budget_at_most(portfolio->budget, INFINITY);
    const bool small = portfolio->graph->count < FEWEST_IN_PARALLEL;
    parallel_for(BATCH, small ? 1 : portfolio->options.threads, work, &batch);
    for (size_t i = 0; i < BATCH; i++) {
        budget_spend(portfolio->budget, batch.budgets[i].spent);
        if (batch.embedding)
            keep_rival(portfolio, batch.made[i], batch.recipes[i].rule);
        admit(portfolio, batch.made[i]);
    }
}

static void try_loops(struct portfolio *portfolio, const struct embedding *embedding)
{
    size_t *ranking = ranking_along(embedding, BY_FIEDLER, false);
    run_batch(portfolio, (struct sweep_batch){.ranking = ranking}, loop_once);
    free(ranking);
}

static bool may_go_on(const struct portfolio *portfolio, double share)
{
    const struct budget *budget = portfolio->budget;
    return budget_has_time(budget) && (share > 1 || budget_progress(budget) < share);
}

/* On butterflies the memory of an eager sweep rises nearly to its end, and that of a lazy one falls
 * nearly from its start. Spliced, they beat both by a sixth. */
static void splice_rivals(struct portfolio *portfolio)
{
    const struct hypergraph *graph = portfolio->graph;
    if (portfolio->eager.order && portfolio->lazy.order) {
        size_t *order = splice_orders(graph->count, portfolio->eager.order, portfolio->lazy.order);
        admit(portfolio, (struct finalist){order, hypergraph_score(graph, order)});
    }
    free(portfolio->eager.order);
    free(portfolio->lazy.order);
    portfolio->eager = portfolio->lazy = (struct finalist){0};
}

/* Blends the best with each of the finalists that there are now. */
static void blend_finalists(struct portfolio *portfolio)
{
    const size_t count = portfolio->count;
    size_t *partners[FINALISTS];
    for (size_t i = 1; i < count; i++)
        partners[i] = COPY(size_t, portfolio->finalists[i].order, portfolio->graph->count);
    for (size_t i = 1; i < count; i++) {
        if (may_go_on(portfolio, 1))
            run_batch(portfolio, (struct sweep_batch){.partner = partners[i]}, blend_once);
        free(partners[i]);
    }
}

static struct sweep_recipe random_recipe(struct random *random)
{
    static const double tolerances[] = {STRICT, 0, LOOSE, LOOSE, 0.3};
    struct sweep_recipe recipe = {.ranking = (enum ranking)random_below(random, BY_BEST + 1)};
    recipe.reversed = random_below(random, 2);
    recipe.rule.demand = (enum demand)random_below(random, DEMAND_COUNT);
    recipe.rule.backwards = random_below(random, 2);
    recipe.rule.light_first = random_below(random, 2);
    recipe.rule.tolerance = tolerances[random_below(random, COUNT_OF(tolerances))];
    return recipe;
}

/* The listed recipes, and for a peak that is still too high, as many more at random. The loops do
 * much for the peak and little for the cost, so they come first for one and last for the other. */
static void sweep_afresh(struct portfolio *portfolio)
{
    struct embedding embedding =
        embedding_of(portfolio->graph, portfolio->random, portfolio->budget);
    const size_t listed = portfolio->options.unlisted ? 0 : COUNT_OF(first_recipes);
    const bool for_peak = portfolio->options.max_peak < INFINITY;
    if (listed && for_peak && may_go_on(portfolio, INFINITY))
        try_loops(portfolio, &embedding);
    for (size_t i = 0; i < listed && may_go_on(portfolio, i < AT_LEAST ? INFINITY : LISTED_SHARE);
         i += BATCH)
        run_batch(portfolio,
                  (struct sweep_batch){.embedding = &embedding, .recipes = first_recipes + i},
                  sweep_once);
    if (listed && !for_peak && may_go_on(portfolio, LISTED_SHARE))
        try_loops(portfolio, &embedding);
    for (size_t i = 0; i < COUNT_OF(first_recipes) && may_go_on(portfolio, listed ? 0.4 : 0.85) &&
                       portfolio->finalists[0].score.peak > portfolio->options.max_peak;
         i += BATCH) {
        struct sweep_recipe recipes[BATCH];
        for (size_t k = 0; k < BATCH; k++)
            recipes[k] = random_recipe(portfolio->random);
        run_batch(portfolio, (struct sweep_batch){.embedding = &embedding, .recipes = recipes},
                  sweep_once);
    }
    embedding_free(&embedding);
}

static void search(struct portfolio *portfolio)
{
    sweep_afresh(portfolio);
    splice_rivals(portfolio);
    /* Rounding can take a cost below 0, where no round would ever gain too little. */
    for (double before = INFINITY;
         before > 0 && portfolio->finalists[0].score.cost < 0.998 * before;) {
        before = portfolio->finalists[0].score.cost;
        blend_finalists(portfolio);
        for (size_t i = 0; i < COUNT_OF(last_recipes) && may_go_on(portfolio, 1); i += BATCH)
            run_batch(portfolio, (struct sweep_batch){.recipes = last_recipes + i}, sweep_once);
    }
}

void portfolio_sweep(const struct working_order *working, struct stretch_job *stretch,
                     const void *options)
{
    struct hypergraph graph = hypergraph_of(working, stretch->window);
    struct portfolio portfolio = {.graph = &graph,
                                  .options = *(const struct sweep_options *)options,
                                  .random = &stretch->random,
                                  .budget = &stretch->budget};
    size_t *given = indices_up_to(graph.count);
    portfolio.finalists[portfolio.count++] =
        (struct finalist){given, hypergraph_score(&graph, given)};
    for (size_t task = 0; task < graph.count; task++)
        portfolio.makespan += graph.time[task];
    if (budget_has_time(portfolio.budget))
        search(&portfolio);
    stretch->tasks = portfolio.finalists[0].order;
    for (size_t step = 0; step < graph.count; step++)
        stretch->tasks[step] = working->order[stretch->window.from + stretch->tasks[step]];
    for (size_t i = 1; i < portfolio.count; i++)
        free(portfolio.finalists[i].order);
    hypergraph_free(&graph);
}
