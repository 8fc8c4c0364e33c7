#include "algo/chains/cut_search.h"

#include "algo/chains/cut_relaxation.h"
#include "algo/chains/cut_result.h"
#include "base/sort.h"

#include <float.h>
#include <string.h>

/* The most open options that the waiting branches may hold together: 48 MiB. */
#define WAITING_LIMIT ((size_t)1 << 21)
/* How many steps a task counts for when a cut is turned into an order. */
#define ORDER_STEPS 200
#define MOST_BLENDS 1000
#define BLEND_STEPS 5e8
#define MOST_SWEEPS 200
#define SWEEPS_PER_CLOSING 4
/* A relaxation that cannot close its branch is improved until its bound can gain no more than this
 * part of the gap that is left. */
#define CLOSE_ENOUGH 0.3
/* Every last head starts from the first relaxation, so that one is improved further. */
#define ROOT_CLOSE_ENOUGH 0.001

/* The cheapest choice so far. */
struct best_choice {
    size_t *chosen;
    size_t last;
    double cost;  /* in the core, as its relaxation counts */
    double error; /* of that cost */
    double total; /* the WSC of its order; negative until needed */
    bool offered;
};

/* A chain ends its phase 1 at `option` or before it, or else after it. */
struct split {
    size_t option;
    bool shorter;
};

/* The other side of a split. It is applied only when its turn comes, as that writes to `chosen`. */
struct other_side {
    struct relaxation relaxation;
    struct split split;
    double bound;
};

struct cut_search {
    const struct core *core;
    struct pair_table table;
    struct best_choice best;
    double *head_bound; /* of a chain: on the choices that end phase 1 with its head; infinite
                           once they are all ruled out */
    size_t last;        /* the chain whose head is last in the branches at hand */
    size_t *chosen;     /* of a chain that they have closed */
    struct other_side *waiting;
    size_t waiting_count;
    size_t waiting_capacity;
    size_t waiting_options;
    double next_report;
};

static double total_of(struct cut_search *search, const size_t *chosen, size_t last)
{
    const struct phases *phases = search->core->phases;
    struct cut cut = core_cut(search->core, chosen, last);
    const double total = phases_cut_cost(phases, &cut);
    cut_free(&cut);
    pair_table_spend(&search->table, ORDER_STEPS * (double)phases->lanes.graph->task_count);
    return total;
}

static double best_total(struct cut_search *search)
{
    if (search->best.total < 0)
        search->best.total = total_of(search, search->best.chosen, search->best.last);
    return search->best.total;
}

/* A choice that costs more than this is no better than the best. */
static double cutoff(const struct cut_search *search)
{
    const double most = search->best.cost + search->best.error;
    const bool whole = search->core->phases->lanes.graph->whole;
    return whole ? most - 1 : nextafter(most, -INFINITY);
}

static struct relaxation relaxation_of_choice(struct cut_search *search, const size_t *chosen)
{
    double *share = NEW(double, search->core->option_count);
    for (size_t chain = 0; chain < search->core->chain_count; chain++)
        share[chosen[chain]] = 1;
    const struct relaxation relaxation = relaxation_at(&search->table, share);
    free(share);
    return relaxation;
}

/* Keeps the choice at hand if it is the best so far. Where rounding leaves that open, the orders
 * decide: their costs are sums of positive terms, and so far more precise. */
static void consider(struct cut_search *search)
{
    struct best_choice *best = &search->best;
    const size_t bytes = search->core->chain_count * sizeof *best->chosen;
    if (best->last == search->last && memcmp(best->chosen, search->chosen, bytes) == 0)
        return;
    struct relaxation exact = relaxation_of_choice(search, search->chosen);
    relaxation_add_last_head(&search->table, &exact, search->last);
    const double cost = exact.cost;
    const double error = relaxation_error(&search->table, &exact);
    free(exact.open);
    if (cost - error > cutoff(search))
        return;
    double total = -1;
    if (best->last != NONE && !(cost + error < best->cost - best->error)) {
        total = total_of(search, search->chosen, search->last);
        if (total >= best_total(search))
            return;
    }
    memcpy(best->chosen, search->chosen, bytes);
    *best = (struct best_choice){best->chosen, search->last, cost, error, total, false};
}

static void consider_rounded(struct cut_search *search, const struct relaxation *relaxation)
{
    struct relaxation rounded = relaxation_copy(relaxation);
    relaxation_round(&search->table, &rounded, search->chosen);
    if (!(rounded.cost - relaxation_error(&search->table, &rounded) > cutoff(search)))
        consider(search);
    free(rounded.open);
}

/* The bound on the whole graph's WSC that follows from one on the core's cost. */
static double total_bound(struct cut_search *search, double bound)
{
    const double total = best_total(search);
    const double gap = fmax(0, search->best.cost + search->best.error - bound);
    const double least = fmax(0, total - gap - 16 * DBL_EPSILON * (total + gap));
    return search->core->phases->lanes.graph->whole ? ceil(least) : least;
}

static double least_head_bound(const struct cut_search *search)
{
    double least = INFINITY;
    for (size_t chain = 0; chain < search->core->chain_count; chain++)
        least = fmin(least, search->head_bound[chain]);
    return least;
}

/* Tells the watcher, seldom enough that building the order costs little. What that costs is not
 * counted, so that being watched does not change the result. */
static void report(struct cut_search *search)
{
    const struct request *request = search->table.request;
    if (!request->monitor || request->part || search->table.budget->spent < search->next_report)
        return;
    search->next_report =
        search->table.budget->spent + 20 * ORDER_STEPS * (double)request->graph->task_count;
    struct budget uncounted = *search->table.budget;
    struct cut_search aside = *search;
    aside.table.budget = &uncounted;
    request_bound(request, total_bound(&aside, least_head_bound(search)));
    if (search->best.offered)
        return;
    struct cut cut = core_cut(search->core, search->best.chosen, search->best.last);
    request_offer_cut(request, search->core->phases, &cut);
    cut_free(&cut);
    search->best.offered = true;
}

static bool close_dear_options(struct cut_search *search, struct relaxation *relaxation,
                               double room)
{
    const struct open_option *open = relaxation->open;
    bool *closed = NEW(bool, relaxation->count);
    for (size_t at = 0, end; at < relaxation->count; at = end) {
        end = relaxation_chain_end(relaxation, at);
        const double least = open[relaxation_cheapest(relaxation, at, end)].slope;
        for (size_t i = at; i < end; i++)
            closed[i] = open[i].slope - least > room;
    }
    return relaxation_close(&search->table, relaxation, closed, search->chosen);
}

/* Improves a relaxation for as long as that promises much, and returns its bound. */
static double tighten(struct cut_search *search, struct relaxation *relaxation)
{
    const double target = cutoff(search);
    for (size_t sweeps = 0;; sweeps++) {
        const double bound = relaxation_bound(&search->table, relaxation);
        const double slack = relaxation->cost - bound;
        if (bound > target || sweeps == MOST_SWEEPS || search->table.exhausted ||
            slack <= 2 * relaxation_error(&search->table, relaxation) ||
            (sweeps > 0 && slack < CLOSE_ENOUGH * (target - bound)))
            return bound;
        if (sweeps % SWEEPS_PER_CLOSING == 1 &&
            !close_dear_options(search, relaxation, target - bound))
            return bound;
        relaxation_improve(&search->table, relaxation);
    }
}

/* Chooses the split where spreading a share over both sides gains the relaxation most, and its
 * likelier side. */
static struct split choose_split(struct cut_search *search, const struct relaxation *relaxation)
{
    const struct open_option *open = relaxation->open;
    struct split split = {open[0].option, open[0].share > 0};
    double most = 0;
    double shorter = 0;
    for (size_t i = 0, holder = NONE; i < relaxation->count && !search->table.exhausted; i++) {
        if (open[i].share == 0)
            continue;
        if (holder == NONE || open[holder].chain != open[i].chain) {
            shorter = 0;
        } else {
            const double gain = shorter * (1 - shorter) *
                                pair_table_curvature(&search->table, &open[holder], &open[i]);
            if (gain > most) {
                most = gain;
                split = (struct split){open[(holder + i) / 2].option, shorter > 0.5};
            }
        }
        shorter += open[i].share;
        holder = i;
    }
    return split;
}

/* Twins can trade their options, so only choices in which each is no longer than the next count.
 * A split therefore also holds for the twins on one side of its chain. */
static bool apply_split(struct cut_search *search, struct relaxation *relaxation,
                        struct split split)
{
    const struct core *core = search->core;
    size_t first = core->options[split.option].chain;
    size_t last = first;
    const size_t place = split.option - core->first_option[first];
    while (split.shorter && core->twin[first])
        first--;
    while (!split.shorter && last + 1 < core->chain_count && core->twin[last + 1])
        last++;
    bool *closed = NEW(bool, relaxation->count);
    for (size_t i = 0; i < relaxation->count; i++) {
        const struct open_option *open = &relaxation->open[i];
        closed[i] = first <= open->chain && open->chain <= last &&
                    (open->option - core->first_option[open->chain] <= place) != split.shorter;
    }
    return relaxation_close(&search->table, relaxation, closed, search->chosen);
}

static void postpone(struct cut_search *search, struct other_side branch)
{
    APPEND(search->waiting, search->waiting_capacity, search->waiting_count, branch);
    search->waiting_options += branch.relaxation.count;
    search->table.exhausted |= search->waiting_options > WAITING_LIMIT;
}

/* Bounds a branch and rounds it. Returns whether it has yet to be split. */
static bool stays_open(struct cut_search *search, struct relaxation *relaxation, double *bound)
{
    *bound = fmax(*bound, tighten(search, relaxation));
    if (*bound > cutoff(search) || search->table.exhausted)
        return false;
    consider_rounded(search, relaxation);
    report(search);
    const double room = cutoff(search) - relaxation_bound(&search->table, relaxation);
    if (room < 0 || !close_dear_options(search, relaxation, room))
        return false;
    if (relaxation->count == 0)
        consider(search);
    return relaxation->count > 0;
}

/* Follows the likelier side of each split, and leaves the other waiting. Returns a bound on the
 * choices where it gave up, which is infinite if it did not. */
static double dive(struct cut_search *search, struct other_side branch, bool splits)
{
    bool open = !search->table.exhausted && branch.bound <= cutoff(search) &&
                apply_split(search, &branch.relaxation, branch.split);
    while (open && (open = stays_open(search, &branch.relaxation, &branch.bound)) && splits) {
        const struct split split = choose_split(search, &branch.relaxation);
        postpone(search, (struct other_side){relaxation_copy(&branch.relaxation),
                                             {split.option, !split.shorter},
                                             branch.bound});
        open = apply_split(search, &branch.relaxation, split);
    }
    free(branch.relaxation.open);
    return open || search->table.exhausted ? branch.bound : INFINITY;
}

/* Raises the bound of one last head: by the whole search, or by its first node alone. */
static void search_head(struct cut_search *search, const struct relaxation *root, size_t chain,
                        bool splits)
{
    struct other_side first = {relaxation_copy(root),
                               {search->core->first_option[chain], true},
                               search->head_bound[chain]};
    relaxation_add_last_head(&search->table, &first.relaxation, chain);
    search->last = chain;
    double bound = dive(search, first, splits);
    while (search->waiting_count > 0) {
        struct other_side branch = search->waiting[--search->waiting_count];
        search->waiting_options -= branch.relaxation.count;
        bound = fmin(bound, dive(search, branch, splits));
    }
    search->head_bound[chain] = bound;
}

static void search_heads(struct cut_search *search, const struct relaxation *root, bool splits)
{
    const size_t count = search->core->chain_count;
    size_t *heads = sorted_indices(count, by_increasing_key, search->head_bound);
    for (size_t i = 0; i < count; i++) {
        if (search->head_bound[heads[i]] > cutoff(search))
            search->head_bound[heads[i]] = INFINITY;
        else if (!search->table.exhausted)
            search_head(search, root, heads[i], splits);
    }
    free(heads);
}

/* Bounds every last head at once, from a relaxation without one. Returns the slack of its bound. */
static double bound_heads(struct cut_search *search, const struct relaxation *root,
                          const double *floors)
{
    const struct core *core = search->core;
    const double bound = relaxation_bound(&search->table, root);
    const double error = relaxation_error(&search->table, root);
    for (size_t chain = 0; chain < core->chain_count; chain++) {
        const size_t head = core->first_option[chain];
        const size_t cheapest = relaxation_cheapest(root, head, core->first_option[chain + 1]);
        const double extra = root->open[head].slope - root->open[cheapest].slope + floors[chain];
        search->head_bound[chain] =
            core->twin[chain] ? INFINITY : fmax(search->head_bound[chain], bound + extra - error);
    }
    pair_table_spend(&search->table, 4 * (double)root->count);
    return root->cost - bound - error;
}

/* Picks each chain's option by its share, at offsets that are spread evenly, so that chains with
 * like shares do not all fall the same way. */
static void spread(struct cut_search *search, const struct relaxation *root)
{
    const struct core *core = search->core;
    const double golden_section = 0.6180339887498949;
    for (size_t chain = 0; chain < core->chain_count; chain++) {
        double offset = fmod(0.5 + golden_section * (double)chain, 1);
        size_t a = core->first_option[chain];
        for (; a + 1 < core->first_option[chain + 1] && offset >= root->open[a].share; a++)
            offset -= root->open[a].share;
        search->chosen[chain] = a;
    }
}

/* Finds a first choice and first bounds without the table, which a huge core could not afford.
 * Returns the relaxation at that choice, without its last head. */
static struct relaxation begin(struct cut_search *search, const double *floors)
{
    const struct core *core = search->core;
    for (size_t chain = 0; chain < core->chain_count; chain++) {
        search->chosen[chain] = core->first_option[chain + 1] - 1;
        search->head_bound[chain] = -INFINITY;
    }
    struct relaxation root = relaxation_of_choice(search, search->chosen);
    const size_t blends = min_size((core->option_count - core->chain_count) / 16, MOST_BLENDS);
    bound_heads(search, &root, floors);
    for (size_t i = 0;
         i < blends && !search->table.exhausted && search->table.budget->spent < BLEND_STEPS; i++) {
        relaxation_blend(&search->table, &root);
        bound_heads(search, &root, floors);
    }
    spread(search, &root);
    free(root.open);
    root = relaxation_of_choice(search, search->chosen);
    for (size_t chain = 0; chain < core->chain_count; chain++)
        if (search->head_bound[chain] < search->head_bound[search->last])
            search->last = chain;
    search->chosen[search->last] = core->first_option[search->last];
    consider(search);
    return root;
}

static void search_all_heads(struct cut_search *search)
{
    double *floors = core_last_head_floors(search->core);
    struct relaxation root = begin(search, floors);
    for (size_t sweeps = 0; sweeps < MOST_SWEEPS && !search->table.exhausted; sweeps++) {
        report(search);
        relaxation_improve(&search->table, &root);
        const double slack = bound_heads(search, &root, floors);
        const double lack = cutoff(search) - least_head_bound(search);
        if (lack < 0 || slack <= ROOT_CLOSE_ENOUGH * lack ||
            search->table.budget->spent > search->table.budget->allowed / 3)
            break;
    }
    search_heads(search, &root, false);
    search_heads(search, &root, true);
    free(root.open);
    free(floors);
}

/* The cost need not be convex in the options of the given head's chain, so nothing is bounded until
 * that chain is closed. */
static void search_given_head(struct cut_search *search)
{
    const struct core *core = search->core;
    for (size_t chain = 0; chain < core->chain_count; chain++) {
        search->chosen[chain] = core->first_option[chain];
        search->head_bound[chain] = chain == core->last ? -INFINITY : INFINITY;
    }
    search->last = core->last;
    consider(search);
    struct relaxation root = relaxation_of_choice(search, search->chosen);
    search_head(search, &root, core->last, true);
    free(root.open);
}

struct cut cut_search(const struct request *request, const struct core *core, struct budget *budget,
                      struct result *result)
{
    struct budget own = budget_share(budget, 1);
    struct cut_search search = {
        .core = core,
        .table = {core, request, NEW(double *, core->option_count), .budget = &own},
        .best = {.chosen = NEW(size_t, core->chain_count), .last = NONE, .cost = INFINITY},
        .head_bound = NEW(double, core->chain_count),
        .chosen = NEW(size_t, core->chain_count)};
    (core->last == NONE ? search_all_heads : search_given_head)(&search);

    const double bound = least_head_bound(&search);
    const struct cut cut = core_cut(core, search.best.chosen, search.best.last);
    result->optimal = bound == INFINITY;
    result->has_bound = true;
    result->lower_bound = result->optimal ? 0 : total_bound(&search, bound);
    budget_spend(budget, own.spent);
    pair_table_free(&search.table);
    free(search.best.chosen);
    free(search.head_bound);
    free(search.chosen);
    free(search.waiting);
    return cut;
}
