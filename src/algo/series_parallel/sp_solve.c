/* The blocks of a subtree are a set with both a least and a greatest member at hand. It is kept as
 * a few sorted runs, each under half as long as the one before, on one stack. That gives the
 * amortised bounds of a mergeable heap, and reads memory in order where a heap would jump. */
#include "algo/series_parallel/sp_solve.h"

#include "algo/core/blocks.h"
#include "base/exact_sum.h"

#include <string.h>

/* A block whose tasks are a linked list of leaves, numbered as the solver meets them. */
struct strand {
    double rise;
    double extent; /* its time; or for the peak its top, the highest that it takes memory */
    uint32_t first;
    uint32_t last;
};

struct sp_run {
    struct strand *begin;
    struct strand *end;
};

struct leaf {
    uint32_t task;
    uint32_t next;
};

/* What rounding has taken from a strand's rise and time. */
struct rest {
    double rise;
    double time;
};

struct solver {
    bool peak;
    struct rest *rests; /* of the strand that starts at a leaf; NULL where sums are exact */
    struct leaf *leaves;
    struct strand *spare;
    struct sp_run runs[SP_MOST_DEPTH * SP_MOST_DEPTH];
    size_t run_count;
    size_t sets[SP_MOST_DEPTH]; /* the first run of each */
    size_t set_count;
};

static struct sum rise_of(const struct solver *solver, const struct strand *strand)
{
    return (struct sum){strand->rise, solver->rests[strand->first].rise};
}

static struct sum time_of(const struct solver *solver, const struct strand *strand)
{
    return (struct sum){strand->extent, solver->rests[strand->first].time};
}

/* Whether the ratio of a is below that of b, with the rests deciding between near neighbours. */
static bool is_exactly_below(const struct solver *solver, const struct strand *a,
                             const struct strand *b)
{
    const double left = a->rise * b->extent;
    if (fabs(left) < 0x1p-800 || fabs(left - b->rise * a->extent) > 0x1p-48 * fabs(left))
        return ratio_compare(a->rise, a->extent, b->rise, b->extent) < 0;
    struct exact_sum difference = {0};
    exact_sum_add_product(&difference, rise_of(solver, a), time_of(solver, b));
    exact_sum_add_product(&difference, sum_negated(rise_of(solver, b)), time_of(solver, a));
    return exact_sum_value(difference) < 0;
}

static inline bool goes_before(const struct solver *solver, const struct strand *a,
                               const struct strand *b)
{
    if (solver->rests)
        return is_exactly_below(solver, a, b);
    if (!solver->peak)
        return ratio_compare(a->rise, a->extent, b->rise, b->extent) < 0;
    if ((a->rise < 0) != (b->rise < 0))
        return a->rise < 0;
    return a->rise < 0 ? a->extent < b->extent : a->rise - a->extent < b->rise - b->extent;
}

static struct strand join(struct solver *solver, const struct strand *a, const struct strand *b)
{
    solver->leaves[a->last].next = b->first;
    if (solver->rests) {
        struct sum rise = rise_of(solver, a);
        struct sum time = time_of(solver, a);
        sum_add_sum(&rise, rise_of(solver, b));
        sum_add_sum(&time, time_of(solver, b));
        solver->rests[a->first] = (struct rest){sum_rest(rise), sum_rest(time)};
        return (struct strand){sum_value(rise), sum_value(time), a->first, b->last};
    }
    const double extent =
        solver->peak ? fmax(a->extent, a->rise + b->extent) : a->extent + b->extent;
    return (struct strand){a->rise + b->rise, extent, a->first, b->last};
}

static size_t length(struct sp_run run)
{
    return (size_t)(run.end - run.begin);
}

static void merge_top_runs(struct solver *solver)
{
    struct sp_run upper = solver->runs[--solver->run_count];
    struct sp_run *merged = &solver->runs[solver->run_count - 1];
    struct strand *out = merged->begin;
    while (out < merged->end && !goes_before(solver, upper.begin, out))
        out++;
    struct sp_run lower = {solver->spare, solver->spare + (merged->end - out)};
    memcpy(lower.begin, out, length(lower) * sizeof *out);
    while (lower.begin < lower.end && upper.begin < upper.end) {
        const bool take_upper = goes_before(solver, upper.begin, lower.begin);
        *out++ = *(take_upper ? upper.begin : lower.begin);
        upper.begin += take_upper;
        lower.begin += !take_upper;
    }
    const struct sp_run rest = lower.begin < lower.end ? lower : upper;
    memmove(out, rest.begin, length(rest) * sizeof *out);
    merged->end = out + length(rest);
}

/* Makes the top set a single run. The top run is never empty. */
static struct sp_run *flatten_top_set(struct solver *solver)
{
    while (solver->run_count > solver->sets[solver->set_count - 1] + 1)
        merge_top_runs(solver);
    return &solver->runs[solver->run_count - 1];
}

/* Of the runs from `first` up to `end`, the one with the least block; NULL if all are empty. */
static struct sp_run *run_of_least(const struct solver *solver, struct sp_run *first,
                                   const struct sp_run *end)
{
    struct sp_run *best = NULL;
    for (struct sp_run *run = first; run < end; run++)
        if (run->begin < run->end && (!best || goes_before(solver, run->begin, best->begin)))
            best = run;
    return best;
}

static struct sp_run *run_of_greatest(const struct solver *solver, struct sp_run *first,
                                      const struct sp_run *end)
{
    struct sp_run *best = NULL;
    for (struct sp_run *run = first; run < end; run++)
        if (run->begin < run->end && (!best || !goes_before(solver, run->end - 1, best->end - 1)))
            best = run;
    return best;
}

/* Joins blocks where two sets in series meet, until every block of the early set goes strictly
 * before every block of the late one. From then on their order alone keeps them in series. */
static void mend_seam(struct solver *solver, struct sp_run *larger, struct sp_run *smaller,
                      bool larger_first)
{
    struct sp_run *const early = larger_first ? larger : smaller;
    struct sp_run *const late = larger_first ? smaller : larger;
    const struct sp_run *const early_end = larger_first ? smaller : smaller + 1;
    const struct sp_run *const late_end = larger_first ? smaller + 1 : smaller;
    struct sp_run *left = run_of_greatest(solver, early, early_end);
    struct sp_run *right = run_of_least(solver, late, late_end);
    if (!left || !right || goes_before(solver, left->end - 1, right->begin))
        return;
    struct strand seam = join(solver, --left->end, right->begin++);
    left = run_of_greatest(solver, early, early_end);
    right = run_of_least(solver, late, late_end);
    for (;;) {
        if (left && !goes_before(solver, left->end - 1, &seam)) {
            seam = join(solver, --left->end, &seam);
            left = run_of_greatest(solver, early, early_end);
        } else if (right && !goes_before(solver, &seam, right->begin)) {
            seam = join(solver, &seam, right->begin++);
            right = run_of_least(solver, late, late_end);
        } else {
            break;
        }
    }
    *(larger_first ? --smaller->begin : smaller->end++) = seam;
}

static void combine_top_sets(struct solver *solver, enum sp_kind kind)
{
    struct sp_run *top = flatten_top_set(solver);
    struct sp_run *larger = &solver->runs[solver->sets[--solver->set_count - 1]];
    if (kind != SP_PARALLEL)
        mend_seam(solver, larger, top, kind == SP_LARGER_FIRST);
    for (; top > larger && length(top[-1]) <= 2 * length(*top); top--)
        merge_top_runs(solver);
}

static void solve(struct sp_tree tree, bool peak, const double *rise, const double *rise_rest,
                  const double *extent, size_t *order)
{
    struct strand *stack = NEW(struct strand, tree.task_count);
    struct solver solver;
    solver.peak = peak;
    solver.rests = rise_rest ? NEW(struct rest, tree.task_count) : NULL;
    solver.leaves = NEW(struct leaf, tree.task_count);
    solver.spare = NEW(struct strand, tree.task_count);
    solver.run_count = solver.set_count = 0;
    uint32_t leaf = 0;
    for (size_t node = 0; node <= sp_root(tree); node++) {
        const struct sp_node ahead = tree.nodes[min_size(node + LOOK_AHEAD, sp_root(tree))];
        if (ahead.kind == SP_TASK) {
            __builtin_prefetch(&rise[ahead.value]);
            __builtin_prefetch(&extent[ahead.value]);
        }
        if (solver.set_count > 1 && tree.nodes[node].kind != SP_TASK) {
            combine_top_sets(&solver, tree.nodes[node].kind);
            continue;
        }
        const uint32_t task = solver.leaves[leaf].task = tree.nodes[node].value;
        struct strand *top = solver.run_count > 0 ? solver.runs[solver.run_count - 1].end : stack;
        *top = (struct strand){rise[task], extent[task], leaf, leaf};
        if (rise_rest)
            solver.rests[leaf].rise = rise_rest[task];
        leaf++;
        solver.sets[solver.set_count++] = solver.run_count;
        solver.runs[solver.run_count++] = (struct sp_run){top, top + 1};
    }
    const struct sp_run *all = flatten_top_set(&solver);
    for (const struct strand *strand = all->begin; strand < all->end; strand++) {
        for (leaf = strand->first; leaf != strand->last; leaf = solver.leaves[leaf].next)
            *order++ = solver.leaves[leaf].task;
        *order++ = solver.leaves[leaf].task;
    }
    free(stack);
    free(solver.leaves);
    free(solver.spare);
    free(solver.rests);
}

void sp_least_cost(struct sp_tree tree, const double *rise, const double *rise_rest,
                   const double *time, size_t *order)
{
    solve(tree, false, rise, rise_rest, time, order);
}

void sp_least_peak(struct sp_tree tree, const double *rise, const double *top, size_t *order)
{
    solve(tree, true, rise, NULL, top, order);
}
