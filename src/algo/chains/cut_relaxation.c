#include "algo/chains/cut_relaxation.h"

#include <float.h>

/* The most numbers that the table keeps: 64 MiB. */
#define TABLE_LIMIT ((size_t)1 << 23)
/* How many steps an option counts for in core_pair_costs. */
#define PAIR_COST_STEPS 24
#define STEPS_BETWEEN_CHECKS 1e6

void pair_table_spend(struct pair_table *table, double steps)
{
    struct budget *budget = table->budget;
    budget_spend(budget, steps);
    if (budget->spent < table->next_check)
        return;
    table->next_check = fmin(budget->spent + STEPS_BETWEEN_CHECKS, budget->allowed);
    table->exhausted |= !budget_lasts(budget);
    request_stage(table->request, "searching cuts", budget_progress(budget));
}

static void forget_columns(struct pair_table *table)
{
    for (size_t a = 0; a < table->core->option_count; a++) {
        free(table->columns[a]);
        table->columns[a] = NULL;
    }
    table->column_count = 0;
}

void pair_table_free(struct pair_table *table)
{
    forget_columns(table);
    free(table->columns);
}

static double *pair_costs(struct pair_table *table, const double *share)
{
    double *cost = NEW(double, table->core->option_count);
    core_pair_costs(table->core, share, cost);
    pair_table_spend(table, PAIR_COST_STEPS * (double)table->core->option_count);
    return cost;
}

static void compute_column(struct pair_table *table, size_t option)
{
    double *share = NEW(double, table->core->option_count);
    share[option] = 1;
    table->columns[option] = pair_costs(table, share);
    table->column_count++;
    free(share);
}

static void need_columns(struct pair_table *table, size_t a, size_t b)
{
    if (table->columns[a] && table->columns[b])
        return;
    if (table->column_count * table->core->option_count > TABLE_LIMIT)
        forget_columns(table);
    if (!table->columns[a])
        compute_column(table, a);
    if (!table->columns[b])
        compute_column(table, b);
}

struct relaxation relaxation_at(struct pair_table *table, const double *share)
{
    const struct core *core = table->core;
    struct relaxation relaxation = {.open = NEW(struct open_option, core->option_count),
                                    .count = core->option_count,
                                    .roundings = 16 + 4 * (double)core->option_count};
    double *pairs = pair_costs(table, share);
    for (size_t a = 0; a < core->option_count; a++) {
        const struct cut_option *option = &core->options[a];
        /* The pair costs count an option against itself, which no order pays. */
        const double alone = core->phases->lanes.bypass * option->early - option->self / 2;
        relaxation.open[a] =
            (struct open_option){(uint32_t)a, (uint32_t)option->chain, share[a], alone + pairs[a]};
        relaxation.cost += share[a] * (alone + pairs[a] / 2);
    }
    free(pairs);
    return relaxation;
}

struct relaxation relaxation_copy(const struct relaxation *relaxation)
{
    struct relaxation copy = *relaxation;
    copy.open = COPY(struct open_option, relaxation->open, relaxation->count);
    return copy;
}

double relaxation_error(const struct pair_table *table, const struct relaxation *relaxation)
{
    return DBL_EPSILON * (relaxation->roundings * table->core->scale + relaxation->drift);
}

double relaxation_bound(struct pair_table *table, const struct relaxation *relaxation)
{
    const struct open_option *open = relaxation->open;
    double gain = 0;
    for (size_t at = 0; at < relaxation->count;) {
        double least = INFINITY;
        double mean = 0;
        for (const uint32_t chain = open[at].chain;
             at < relaxation->count && open[at].chain == chain; at++) {
            least = open[at].slope < least ? open[at].slope : least;
            mean += open[at].share * open[at].slope;
        }
        gain += mean - least;
    }
    pair_table_spend(table, 2 * (double)relaxation->count);
    return relaxation->cost - gain - relaxation_error(table, relaxation);
}

double pair_table_curvature(struct pair_table *table, const struct open_option *a,
                            const struct open_option *b)
{
    need_columns(table, a->option, b->option);
    const double *of_a = table->columns[a->option];
    const double *of_b = table->columns[b->option];
    return (of_a[a->option] - of_b[a->option]) + (of_b[b->option] - of_a[b->option]);
}

static double change_by_shift(struct pair_table *table, const struct open_option *from,
                              const struct open_option *to, double amount)
{
    return amount * (to->slope - from->slope + amount * pair_table_curvature(table, from, to) / 2);
}

/* Moves an amount of share between two options of a chain. */
static void shift(struct pair_table *table, struct relaxation *relaxation, size_t from, size_t to,
                  double amount)
{
    struct open_option *open = relaxation->open;
    relaxation->cost += change_by_shift(table, &open[from], &open[to], amount);
    relaxation->drift += amount * relaxation->roundings * table->core->chain_scale[open[to].chain];
    relaxation->roundings += 3;
    open[from].share -= amount;
    open[to].share += amount;
    const double *less = table->columns[open[from].option];
    const double *more = table->columns[open[to].option];
    for (size_t i = 0, count = relaxation->count; i < count; i++)
        open[i].slope += amount * (more[open[i].option] - less[open[i].option]);
    pair_table_spend(table, (double)relaxation->count + 16);
}

/* How far to go, at most `most`, along a parabola that starts with this fall. */
static double best_amount(double fall, double curvature, double most)
{
    return fall < curvature * most ? fall / curvature : most;
}

void relaxation_improve(struct pair_table *table, struct relaxation *relaxation)
{
    const struct open_option *open = relaxation->open;
    for (size_t at = 0; at < relaxation->count && !table->exhausted;) {
        size_t from = at;
        size_t to = at;
        for (const uint32_t chain = open[at].chain;
             at < relaxation->count && open[at].chain == chain; at++) {
            to = open[at].slope < open[to].slope ? at : to;
            if (open[at].share > 0 && (open[from].share == 0 || open[at].slope > open[from].slope))
                from = at;
        }
        const double fall = open[from].slope - open[to].slope;
        if (fall > 0)
            shift(table, relaxation, from, to,
                  best_amount(fall, pair_table_curvature(table, &open[from], &open[to]),
                              open[from].share));
    }
    pair_table_spend(table, 2 * (double)relaxation->count);
}

void relaxation_blend(struct pair_table *table, struct relaxation *relaxation)
{
    struct open_option *open = relaxation->open;
    double *share = NEW(double, relaxation->count);
    for (size_t at = 0, end; at < relaxation->count; at = end) {
        end = relaxation_chain_end(relaxation, at);
        share[relaxation_cheapest(relaxation, at, end)] = 1;
    }
    struct relaxation corner = relaxation_at(table, share);
    double fall = 0;
    for (size_t i = 0; i < relaxation->count; i++)
        fall += (open[i].share - share[i]) * open[i].slope;
    const double curvature = 2 * (corner.cost - relaxation->cost + fall);
    const double amount = fall > 0 ? best_amount(fall, curvature, 1) : 0;
    for (size_t i = 0; i < relaxation->count; i++) {
        open[i].share += amount * (share[i] - open[i].share);
        open[i].slope += amount * (corner.open[i].slope - open[i].slope);
    }
    relaxation->cost += amount * (amount * curvature / 2 - fall);
    relaxation->drift += amount * relaxation->roundings * table->core->scale;
    relaxation->roundings += 3;
    pair_table_spend(table, 8 * (double)relaxation->count);
    free(corner.open);
    free(share);
}

void relaxation_round(struct pair_table *table, struct relaxation *relaxation, size_t *chosen)
{
    const struct open_option *open = relaxation->open;
    for (size_t i = 0, holder = NONE; i < relaxation->count; i++) {
        if (open[i].share == 0)
            continue;
        if (holder == NONE || open[holder].chain != open[i].chain) {
            holder = i;
        } else if (!table->exhausted) {
            const bool moves_on =
                change_by_shift(table, &open[holder], &open[i], open[holder].share) <
                change_by_shift(table, &open[i], &open[holder], open[i].share);
            const size_t from = moves_on ? holder : i;
            holder = moves_on ? i : holder;
            shift(table, relaxation, from, holder, open[from].share);
        }
        chosen[open[holder].chain] = open[holder].option;
    }
    pair_table_spend(table, 2 * (double)relaxation->count);
}

/* Hands the shares of one chain's closed options to its cheapest other, and returns how many
 * others there are. */
static size_t hand_over(struct pair_table *table, struct relaxation *relaxation, const bool *closed,
                        size_t at, size_t end)
{
    const struct open_option *open = relaxation->open;
    size_t heir = NONE;
    size_t left = 0;
    for (size_t i = at; i < end; i++) {
        left += !closed[i];
        if (!closed[i] && (heir == NONE || open[i].slope < open[heir].slope))
            heir = i;
    }
    for (size_t i = at; i < end && left > 0 && !table->exhausted; i++)
        if (closed[i] && open[i].share > 0)
            shift(table, relaxation, i, heir, open[i].share);
    return left;
}

bool relaxation_close(struct pair_table *table, struct relaxation *relaxation, bool *closed,
                      size_t *chosen)
{
    struct open_option *open = relaxation->open;
    size_t left = 1;
    for (size_t at = 0, end; at < relaxation->count && left > 0; at = end) {
        end = relaxation_chain_end(relaxation, at);
        left = hand_over(table, relaxation, closed, at, end);
        for (size_t i = at; i < end && left == 1; i++) {
            if (!closed[i])
                chosen[open[i].chain] = open[i].option;
            closed[i] = true;
        }
    }
    size_t kept = 0;
    for (size_t i = 0; i < relaxation->count; i++)
        if (!closed[i])
            open[kept++] = open[i];
    pair_table_spend(table, 8 * (double)relaxation->count + 64);
    relaxation->count = kept;
    free(closed);
    return left > 0 && !table->exhausted;
}

void relaxation_add_last_head(struct pair_table *table, struct relaxation *relaxation, size_t chain)
{
    const struct core *core = table->core;
    const struct cut_option *head = &core->options[core->first_option[chain]];
    const struct lanes *lanes = &core->phases->lanes;
    relaxation->cost -= lanes->bypass * (head->early - lanes_overlap(lanes, head->early));
    for (size_t i = 0; i < relaxation->count; i++) {
        struct open_option *open = &relaxation->open[i];
        const double loss =
            open->chain == chain ? 0 : core_overtaking(head, &core->options[open->option]);
        open->slope += loss;
        relaxation->cost += open->share * loss;
    }
    relaxation->roundings += (double)relaxation->count;
    pair_table_spend(table, 4 * (double)relaxation->count);
}
