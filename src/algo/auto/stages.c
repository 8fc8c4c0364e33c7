/* The plan of `auto`: its table of stages, when each applies, and the loop that runs them. */
#include "algo/auto/stages.h"

#include "algo/anneal/cooling.h"
#include "algo/bound/held.h"
#include "algo/bound/pairwise.h"
#include "algo/bound/profile.h"
#include "algo/bound/spreading.h"
#include "algo/bound/wavefront.h"
#include "algo/sets/recount.h"

#include <math.h>

/* Lengths, in tasks. */
#define TINY 24      /* below it `exact` and annealing need no sweep to start from */
#define SHORT 8192   /* up to it pairs can be bounded, and a proof is worth a long try */
#define CACHED 20000 /* beyond it a graph's numbering decides how often the cache misses */
#define LONG 40000   /* beyond it the sets of `exact` take 200 MB for a single order */
#define VAST 150000  /* beyond it a graph is renumbered first, which changes how ties fall */

/* The gains of a brief annealing that promise more from a long one: at all, and beyond LONG. */
#define PROMISING 0.0002
#define WORTH_WAITING 0.01

/* When a stage applies. */

static size_t length_of(const struct part *part)
{
    return window_length(part->window);
}

static bool any(const struct auto_search *search, const struct part *part)
{
    (void)search, (void)part;
    return true;
}

static bool needs_whole_proof(const struct auto_search *search, const struct part *part)
{
    (void)part;
    const struct request *request = search->request;
    return (request->goal == GOAL_AVERAGE && request->max_peak < INFINITY) ||
           recount_is_due(request);
}

static bool is_one_of_many(const struct auto_search *search, const struct part *part)
{
    return length_of(part) < length_of(&search->whole);
}

static bool is_above(const struct auto_search *search, const struct part *part, double factor)
{
    const double bound = fmax(part->bound, is_one_of_many(search, part) ? 0 : search->whole.bound);
    return part_score(search, part).cost > factor * bound;
}

static bool is_far(const struct auto_search *search, const struct part *part)
{
    return is_above(search, part, FAR);
}

static bool is_unpaired(const struct auto_search *search, const struct part *part)
{
    (void)search;
    return !part->paired;
}

static bool is_high(const struct auto_search *search, const struct part *part)
{
    return part_score(search, part).peak > search->cap;
}

static bool may_be_lower(const struct auto_search *search, const struct part *part)
{
    return !search->floor_known && is_high(search, part);
}

/* A time limit grants the time, and a short part finds out by itself when to stop. */
static bool is_promising(const struct auto_search *search, const struct part *part)
{
    if (search->phase == PHASE_PEAK ? !is_high(search, part) : !is_above(search, part, CLOSE))
        return false;
    return search->request->time_limit > 0 || length_of(part) <= LONGEST_COOLED_WHOLE ||
           part->gain > (length_of(part) > LONG ? WORTH_WAITING : PROMISING);
}

enum scope {
    WHOLE, /* it runs once, on all the steps that may change */
    PARTS, /* it runs on each part that is not solved, and they divide its share by their lengths */
};

struct auto_stage {
    enum phase phase;
    enum scope scope;
    const char *name; /* for the watcher */
    stage_fn *run;
    const struct bound_method *bound; /* for stage_bound */
    size_t shortest;                  /* it applies to parts of these lengths, */
    size_t longest;
    /* if this holds and time is left. NULL: it is quick, and runs even after the deadline. */
    bool (*applies)(const struct auto_search *search, const struct part *part);
    double effort; /* its share of the phase's effort, as a multiple of what it takes on its own */
    double time;   /* under a time limit, its share of the time that the phase has left */
};

#define ALL SIZE_MAX

/* From top to bottom. The comments say where a stage wins; patterns are those of `generate`. */
/* clang-format off */
static const struct auto_stage stages[] = {
  /* Trees, k-chains, pumpkins and series-parallel graphs end here. */
  {PHASE_DIRECT, WHOLE, "solving by shape",    stage_shape,        NULL, 0, ALL, NULL, 1, 0.75},
  /* Parts prove nothing about a cap, nor about costs that doubles cannot tell apart. */
  {PHASE_DIRECT, WHOLE, "looking for a proof", stage_exact_whole,  NULL, 0, LONG, needs_whole_proof, 0.5, 0.2},

  /* At this size even the quick orders wait mostly for memory. */
  {PHASE_COST,   WHOLE, "renumbering",         stage_renumber,     NULL, VAST + 1, ALL, any, 1, 1},
  /* All that a short limit allows on a large graph, and the manual promises them. */
  {PHASE_COST,   WHOLE, "first orders",        stage_quick_orders, NULL, 0, ALL, NULL, 1, 0.1},
  /* Every pattern, and most recordings: on a halo the quick orders cost 55 times as much. */
  {PHASE_COST,   WHOLE, "sweeping",            stage_sweep,        NULL, TINY, LONG, any, 2, 0.6},
  {PHASE_COST,   WHOLE, "sweeping",            stage_sweep,        NULL, LONG + 1, ALL, any, 1, 0.6},
  {PHASE_COST,   WHOLE, "renumbering",         stage_renumber,     NULL, CACHED, VAST, any, 1, 1},
  /* So that every result has a bound. */
  {PHASE_COST,   WHOLE, "bounding",            stage_bound, &bound_held, 0, ALL, NULL, 1, 1},
  /* Proves recorded workflows, whose parts have a shape or are small. */
  {PHASE_COST,   WHOLE, "splitting",           stage_divide,       NULL, 0, ALL, any, 1, 0.4},
  /* A tree beside a stencil: each part takes the start that suits it, which gains 4%. */
  {PHASE_COST,   PARTS, "splitting",           stage_kept_orders,  NULL, 0, ALL, is_one_of_many, 1, 1},
  /* A brief round ends the easy parts in milliseconds. */
  {PHASE_COST,   PARTS, "looking for a proof", stage_exact,        NULL, 0, LONG, any, 0.03, 0.03},
  {PHASE_COST,   PARTS, "bounding",            stage_bound, &bound_held, 0, ALL, is_one_of_many, 1, 0.2},
  {PHASE_COST,   PARTS, "bounding",            stage_bound, &bound_pairwise, 0, SHORT, any, 0.015, 0.03},
  /* Mends the details of a sweep, which annealing from hot would forget: 7% on a pipeline. */
  {PHASE_COST,   PARTS, "polishing",           stage_polish,       NULL, 0, ALL, any, 0.1, 0.4},
  /* 7% on wide layers with random edges, and it shows whether a long annealing will gain. */
  {PHASE_COST,   PARTS, "annealing",           stage_anneal,       NULL, 0, ALL, any, 0.04, 0.1},
  /* A long round. `exact` proves narrow parts; pairwise comes within 1% on layers of 16 tasks,
   * profile bounds wider ones, spreading the meshes, and wavefront deep graphs such as table. */
  {PHASE_COST,   PARTS, "looking for a proof", stage_exact,        NULL, 0, SHORT, any, 0.35, 0.15},
  {PHASE_COST,   PARTS, "looking for a proof", stage_exact,        NULL, SHORT + 1, LONG, any, 0.17, 0.1},
  {PHASE_COST,   PARTS, "bounding",            stage_bound, &bound_pairwise, 0, SHORT, is_unpaired, 0.175, 0.12},
  /* On a long part it is cut short, and still the best bound on anomaly, by a quarter. */
  {PHASE_COST,   PARTS, "bounding",            stage_bound, &bound_pairwise, SHORT + 1, LONG, is_far, 0.04, 0.03},
  {PHASE_COST,   PARTS, "bounding",            stage_bound, &bound_profile, 0, SHORT, is_far, 0.35, 0.08},
  {PHASE_COST,   PARTS, "bounding",            stage_bound, &bound_spreading_cost, TINY, VAST, is_far, 0.16, 0.12},
  {PHASE_COST,   PARTS, "bounding",            stage_bound, &bound_wavefront, 0, SHORT, is_far, 0.015, 0.08},
  {PHASE_COST,   PARTS, "bounding",            stage_bound, &bound_wavefront, SHORT + 1, LONG, is_far, 0.09, 0.15},
  {PHASE_COST,   PARTS, "bounding",            stage_bound, &bound_wavefront, LONG + 1, ALL, is_far, 0.035, 0.15},
  /* Another 1% on wide layers, and up to 0.4% on matmul and cholesky. */
  {PHASE_COST,   PARTS, "annealing",           stage_anneal,       NULL, 0, ALL, is_promising, 1, 1},

  /* The least peak of trees and series-parallel graphs. */
  {PHASE_PEAK,   WHOLE, "lowering the peak",   stage_peak_sp,      NULL, 0, ALL, NULL, 1, 1},
  /* Tells the other stages when to stop. */
  {PHASE_PEAK,   WHOLE, "lowering the peak",   stage_bound, &bound_wavefront, 0, ALL, may_be_lower, 0.03, 0.04},
  {PHASE_PEAK,   WHOLE, "lowering the peak",   stage_bound, &bound_spreading_peak, TINY, VAST, may_be_lower, 0.15, 0.04},
  /* Finds straight rows, where the least cost grows a square that peaks higher. */
  {PHASE_PEAK,   WHOLE, "sweeping",            stage_sweep,        NULL, TINY, ALL, may_be_lower, 1, 0.6},
  /* The stages for the cost once more, with a penalty, and only on the parts that are too high. */
  {PHASE_PEAK,   WHOLE, "lowering the peak",   stage_divide_high,  NULL, 0, ALL, any, 1, 1},
  {PHASE_PEAK,   PARTS, "lowering the peak",   stage_kept_orders,  NULL, 0, ALL, any, 1, 1},
  {PHASE_PEAK,   PARTS, "lowering the peak",   stage_exact,        NULL, 0, LONG, is_high, 0.16, 0.2},
  {PHASE_PEAK,   PARTS, "polishing",           stage_polish,       NULL, 0, ALL, is_high, 0.2, 0.2},
  {PHASE_PEAK,   PARTS, "annealing",           stage_anneal,       NULL, LONGEST_COOLED_WHOLE + 1, ALL, is_high, 0.04, 0.05},
  {PHASE_PEAK,   PARTS, "annealing",           stage_anneal,       NULL, 0, ALL, is_promising, 0.7, 0.4},

  /* So that a cap never loses to the goal of the least peak. */
  {PHASE_CAPPED, WHOLE, "lowering the cost",   stage_lowest,       NULL, 0, ALL, NULL, 1, 1},
  /* Wins back what it can of the cost that the lower peak has added. */
  {PHASE_CAPPED, PARTS, "lowering the cost",   stage_kept_orders,  NULL, 0, ALL, any, 1, 1},
  {PHASE_CAPPED, PARTS, "lowering the cost",   stage_exact,        NULL, 0, LONG, any, 0.16, 0.3},
  {PHASE_CAPPED, PARTS, "polishing",           stage_polish,       NULL, 0, ALL, any, 0.2, 0.3},
  {PHASE_CAPPED, PARTS, "annealing",           stage_anneal,       NULL, LONGEST_COOLED_WHOLE + 1, ALL, any, 0.04, 0.05},
  {PHASE_CAPPED, PARTS, "annealing",           stage_anneal,       NULL, 0, ALL, is_promising, 0.4, 1},
};
/* clang-format on */

static bool applies(const struct auto_stage *stage, const struct auto_search *search,
                    const struct part *part)
{
    return !part->solved && length_of(part) >= stage->shortest &&
           length_of(part) <= stage->longest && (!stage->applies || stage->applies(search, part));
}

static void run_on_whole(const struct auto_stage *stage, struct auto_search *search,
                         const struct request *share)
{
    stage->run(search, &search->whole, share);
    if (search->parts.count == 1 && !is_one_of_many(search, search->parts.entries))
        search->parts.entries->method = search->best.method;
}

static void run_on_parts(const struct auto_stage *stage, struct auto_search *search,
                         const struct request *share)
{
    const struct parts parts = search->parts;
    bool *chosen = NEW(bool, parts.count);
    size_t unsolved = 0;
    search->open_tasks = 0;
    for (size_t i = 0; i < parts.count; i++) {
        chosen[i] = applies(stage, search, &parts.entries[i]);
        search->open_tasks += chosen[i] ? length_of(&parts.entries[i]) : 0;
        unsolved += parts.entries[i].solved ? 0 : length_of(&parts.entries[i]);
    }
    /* A bound on a short part beside long ones adds little, so it gets only its length's steps. */
    size_t left = stage->bound && share->time_limit == 0 ? unsolved : search->open_tasks;
    /* The time that one part leaves goes to the others. Steps that it leaves are saved. */
    for (size_t i = 0; i < parts.count && !request_stopped(share); i++) {
        if (!chosen[i])
            continue;
        struct part *part = &parts.entries[i];
        const struct request own = request_share(share, (double)length_of(part) / (double)left);
        left -= share->time_limit > 0 ? length_of(part) : 0;
        /* Work on the parts before it may have raised the cap. */
        if (search->phase == PHASE_PEAK && !applies(stage, search, part))
            continue;
        if (search->phase == PHASE_COST)
            search->best.method = part->method;
        stage->run(search, part, &own);
        part->method = search->best.method;
        /* The other parts need come no lower than one whose last stage is over. */
        if (search->phase == PHASE_PEAK && stage[1].phase != PHASE_PEAK)
            search->cap = fmax(search->cap, part_score(search, part).peak);
        incumbent_offer_if_due(&search->best);
    }
    free(chosen);
}

void stages_run(struct auto_search *search, enum phase phase, double share)
{
    const struct request all = request_share(search->request, share);
    search->phase = phase;
    for (const struct auto_stage *stage = stages; stage < stages + COUNT_OF(stages); stage++) {
        if (stage->phase != phase || (stage->applies && request_stopped(&all)) ||
            (stage->scope == WHOLE && !applies(stage, search, &search->whole)))
            continue;
        struct request own = request_share(&all, all.time_limit > 0 ? stage->time : stage->effort);
        if (phase != PHASE_DIRECT) {
            own = request_within(&own);
            own.graph = search->best.working.graph;
        }
        request_stage(search->request, stage->name, -1);
        search->bound_method = stage->bound;
        (stage->scope == WHOLE ? run_on_whole : run_on_parts)(stage, search, &own);
        if (phase == PHASE_COST && stage->bound && search->whole.window.from == 0)
            request_bound(search->request, search_bound(search));
    }
}
