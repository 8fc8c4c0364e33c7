/* What the stages of `auto` share, and the stages themselves. stages.c has their table. */
#ifndef CUTWALK_ALGO_AUTO_SEARCH_H
#define CUTWALK_ALGO_AUTO_SEARCH_H

#include "algo/core/bound.h"
#include "algo/window/incumbent.h"

#define CLOSE 1.001 /* times its bound: annealing an order so good gains nothing that matters */
#define FAR 1.05    /* times its bound: the dearer stages may still raise it, or lower the cost */

/* A window that is searched on its own. */
struct part {
    struct window window;
    const char *method; /* the last to improve it, or NULL */
    bool solved;        /* it has the best order for the phase's aim, with proof */
    double bound;       /* on its cost */
    bool paired;        /* the pairwise bound has ended, so more effort would not raise it */
    bool annealed;      /* for its cost */
    double gain;        /* of its last annealing, as a share of its cost or of its peak */
};

struct parts {
    struct part *entries;
    size_t count;
    size_t capacity;
};

enum phase {
    PHASE_DIRECT, /* exact methods on the whole graph, which may end the search */
    PHASE_COST,   /* the least cost, whatever the peak */
    PHASE_PEAK,   /* a lower peak, down to the cap */
    PHASE_CAPPED, /* the least cost within the cap */
};

struct auto_search {
    const struct request *request;
    enum phase phase;
    const struct bound_method *bound_method; /* of the stage at hand */
    struct result direct;  /* of PHASE_DIRECT; without an order, if nothing there applied */
    struct incumbent best; /* from PHASE_COST on */
    struct part whole;     /* all the steps that may change */
    struct parts parts;    /* those that the splits leave open */
    size_t open_tasks;     /* in the parts that the stage at hand applies to */

    struct sum closed_cost; /* of the windows that the splits solve */
    const char *closed_by;  /* the method that solved them, or NULL */
    bool mixed;             /* several methods did */
    double loss;            /* the most that rounding in the splits has added to the least cost */

    double aim;       /* the peak that is wanted; 0 for the least */
    double floor;     /* no order has a lower peak */
    double cap;       /* the aim, or the floor, or the peak of a part that would come no lower */
    bool floor_known; /* no stage would raise it */
    size_t *lowest;   /* under a cap: the order that GOAL_PEAK gives, or NULL */
};

void parts_add(struct parts *parts, struct part part);

static inline struct score part_score(const struct auto_search *search, const struct part *part)
{
    return working_order_score(&search->best.working, part->window);
}

/* A stage works on one part, or on search->whole, with the effort or the time of `share`. */
typedef void stage_fn(struct auto_search *search, struct part *part, const struct request *share);

/* In whole.c. */
stage_fn stage_shape, stage_exact_whole, stage_quick_orders, stage_sweep, stage_renumber;
stage_fn stage_peak_sp, stage_lowest;
/* In divide.c. */
stage_fn stage_divide, stage_divide_high;
/* In parts.c. */
stage_fn stage_kept_orders, stage_exact, stage_bound, stage_polish, stage_anneal;

/* The exact method that goes by the graph's shape, or NULL. Where several fit, it is the one that
 * explains its order best. O(n + m). */
const struct algorithm *direct_method(const struct graph *graph, enum model model);

/* Makes the incumbent, with search->whole as the one part. */
void search_begin(struct auto_search *search);
void search_free(struct auto_search *search);

/* The one method that has ordered all the parts, or NULL. */
const char *search_method(const struct auto_search *search);
/* What the parts prove about the cost of search->whole. */
double search_bound(const struct auto_search *search);
bool search_is_optimal(const struct auto_search *search);

#endif
