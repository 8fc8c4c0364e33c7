#include "explore/diagnosis/rule_search.h"

#include "algo/core/floors.h"

#include <math.h>
#include <string.h>

#define LEAST_TRIALS 60
#define MOST_TRIALS 1200
#define FIRST_SEEDS 3
#define LONGEST_WALK 10
#define MOST_SUSPECTS 32
/* What a further kind must gain, while the search goes on and once it is over. Beyond some kinds a
 * rule is a long list anyway, and more of them are free. These prices and the three below are
 * shares of a rule's gain, or of the cost that it leaves if that is less. */
#define PRICE_IN_SEARCH 0.002
#define PRICE_OF_KIND 0.02
#define MOST_PRICED_KINDS 10
/* Raising a priority is what most runtimes offer, so an early rule may gain so much less. */
#define FAVOUR_OF_EARLY 0.05
/* What dropping kinds may lose in all, and how near to the best order ends the search. */
#define PRICE_OF_PRUNING 0.03
#define NEAR_ENOUGH 0.03
/* A peak often stays until the last of several kinds moves, so the average counts a little too. */
#define WEIGHT_OF_AVERAGE 0.01
/* Keeps the gain of a rule that leaves nothing finite. */
#define LEAST_LEFT 1e-12

struct candidate {
    struct rule_choice choice;
    double gain; /* the logarithm of the measure before it over what it leaves */
};

struct rule_hunt {
    const struct rule_question *question;
    struct rule_trial *trial;
    size_t trials_left;
    size_t task_kinds;
    double before; /* the measure without a rule */
    double fixed;  /* the part of the cost that a trial leaves out */
    bool *chosen;
    double *blame; /* as the last trial left it */
    struct candidate best[RULE_TIME_COUNT];
};

static bool may_try(const struct rule_hunt *hunt)
{
    return hunt->trials_left > 0 && !(hunt->question->stop && *hunt->question->stop);
}

static double measure(const struct rule_question *question, double cost, double peak)
{
    const double time = schedule_makespan(question->schedule);
    if (question->goal == GOAL_AVERAGE)
        return cost;
    return peak + (time > 0 ? WEIGHT_OF_AVERAGE * cost / time : 0);
}

static double measure_of(const struct rule_question *question, const struct schedule *schedule)
{
    const struct totals totals = schedule->profile[question->model].totals;
    return measure(question, totals.cost, totals.peak);
}

static double gain_of(const struct rule_hunt *hunt, double left)
{
    return log(hunt->before / fmax(left, LEAST_LEFT * hunt->before));
}

/* A gain less a price. A small gain is about the share that it saves. From a large one the price
 * takes a share of what is left, since 5 times the best is far worse than the best, even where both
 * remove nearly all of the excess. */
static double less(double gain, double price)
{
    return gain - price * fmin(gain, 1);
}

static double worth(const struct candidate *candidate, double price)
{
    const size_t priced = min_size(candidate->choice.kind_count, MOST_PRICED_KINDS);
    return less(candidate->gain, price * (double)priced);
}

static bool keeps_limit(const struct rule_hunt *hunt)
{
    const struct rule_question *question = hunt->question;
    const double peak = question->schedule->profile[question->model].totals.peak;
    if (question->peak_limit == INFINITY)
        return true;
    size_t *order = rule_trial_order(hunt->trial);
    const struct totals totals = order_totals(question->schedule->graph, question->model, order);
    free(order);
    return number_within_cap(totals.peak, fmax(question->peak_limit, peak));
}

static struct candidate run(struct rule_hunt *hunt, const struct rule_choice *choice)
{
    const size_t kind_count = hunt->question->kinds->count;
    memset(hunt->chosen, 0, kind_count * sizeof *hunt->chosen);
    memset(hunt->blame, 0, kind_count * sizeof *hunt->blame);
    for (size_t i = 0; i < choice->kind_count; i++)
        hunt->chosen[choice->kinds[i]] = true;
    hunt->trials_left -= hunt->trials_left > 0;
    const double cost = rule_trial_run(hunt->trial, hunt->chosen, choice->when, hunt->blame);
    double peak = 0;
    if (hunt->question->goal == GOAL_PEAK) {
        memset(hunt->blame, 0, kind_count * sizeof *hunt->blame);
        peak = rule_trial_peak(hunt->trial, choice->when, hunt->blame);
    }
    return (struct candidate){*choice,
                              gain_of(hunt, measure(hunt->question, hunt->fixed + cost, peak))};
}

/* Returns whether it is the best so far. A rule for every kind is no rule by kind. */
static bool try_choice(struct rule_hunt *hunt, const struct rule_choice *choice)
{
    struct candidate *best = &hunt->best[choice->when];
    const struct candidate candidate = run(hunt, choice);
    const bool better = choice->kind_count < hunt->task_kinds &&
                        worth(&candidate, PRICE_IN_SEARCH) > worth(best, PRICE_IN_SEARCH) &&
                        keeps_limit(hunt);
    if (better)
        *best = candidate;
    return better;
}

/* Takes a kind out of a choice, or puts it in if there is room. */
static void toggle(struct rule_choice *choice, size_t kind)
{
    size_t at = 0;
    while (at < choice->kind_count && choice->kinds[at] != kind)
        at++;
    if (at < choice->kind_count)
        memmove(&choice->kinds[at], &choice->kinds[at + 1],
                (--choice->kind_count - at) * sizeof *choice->kinds);
    else if (at < MOST_RULE_KINDS)
        choice->kinds[choice->kind_count++] = kind;
}

/* Adds the kinds whose blame is at least `share` of the largest. False if none is to blame. */
static bool add_blamed(const struct rule_hunt *hunt, struct rule_choice *choice, double share)
{
    const size_t kind_count = hunt->question->kinds->count;
    double most = 0;
    for (size_t kind = 0; kind < kind_count; kind++)
        most = fmax(most, hunt->blame[kind]);
    for (size_t kind = 0; kind < kind_count && most > 0; kind++)
        if (hunt->blame[kind] >= share * most)
            toggle(choice, kind);
    return most > 0;
}

static void walk(struct rule_hunt *hunt, struct rule_choice choice, double share)
{
    for (size_t length = 0; length < LONGEST_WALK && may_try(hunt); length++) {
        try_choice(hunt, &choice);
        if (!add_blamed(hunt, &choice, share))
            return;
    }
}

/* The kinds of tasks that the last trial left out, the most to blame first. */
static size_t list_suspects(const struct rule_hunt *hunt, size_t suspects[MOST_SUSPECTS])
{
    const struct kinds *kinds = hunt->question->kinds;
    size_t count = 0;
    for (size_t kind = 0; kind < kinds->count; kind++) {
        if (hunt->chosen[kind] || kinds->task_count[kind] == 0)
            continue;
        size_t at = count;
        count += count < MOST_SUSPECTS;
        for (; at > 0 && hunt->blame[suspects[at - 1]] < hunt->blame[kind]; at--)
            if (at < MOST_SUSPECTS)
                suspects[at] = suspects[at - 1];
        if (at < MOST_SUSPECTS)
            suspects[at] = kind;
    }
    return count;
}

/* Tries the best set less each of its kinds, and with each of some suspects, while that helps. */
static void improve(struct rule_hunt *hunt, enum rule_time when, size_t most_suspects)
{
    const struct rule_choice *best = &hunt->best[when].choice;
    for (bool improved = best->kind_count > 0; improved && may_try(hunt);) {
        size_t changes[MOST_SUSPECTS + MOST_PRICED_KINDS];
        run(hunt, best);
        size_t count = min_size(list_suspects(hunt, changes), most_suspects);
        for (size_t i = 0; i < min_size(best->kind_count, MOST_PRICED_KINDS); i++)
            changes[count++] = best->kinds[best->kind_count - 1 - i];
        improved = false;
        for (size_t i = 0; i < count && may_try(hunt); i++) {
            struct rule_choice choice = *best;
            toggle(&choice, changes[i]);
            improved |= try_choice(hunt, &choice);
        }
    }
}

static void prune(struct rule_hunt *hunt, struct candidate *best)
{
    const double enough = less(best->gain, PRICE_OF_PRUNING);
    for (size_t at = best->choice.kind_count; at-- > 0 && may_try(hunt);) {
        struct rule_choice choice = best->choice;
        toggle(&choice, choice.kinds[at]);
        const struct candidate fewer = run(hunt, &choice);
        if (fewer.gain >= fmax(enough, less(best->gain, PRICE_OF_KIND)) && keeps_limit(hunt))
            *best = fewer;
    }
}

static bool is_satisfied(const struct rule_hunt *hunt)
{
    const struct rule_question *question = hunt->question;
    const double best = question->best ? measure_of(question, question->best) : 0;
    return fmax(hunt->best[RULE_EARLY].gain, hunt->best[RULE_LATE].gain) >=
           less(gain_of(hunt, best), NEAR_ENOUGH);
}

static void search(struct rule_hunt *hunt)
{
    size_t seeds[RULE_TIME_COUNT][MOST_SUSPECTS];
    size_t seed_count = 0;
    for (enum rule_time when = 0; when < RULE_TIME_COUNT; when++) {
        struct rule_choice choice = {.when = when};
        run(hunt, &choice);
        seed_count = list_suspects(hunt, seeds[when]);
        if (add_blamed(hunt, &choice, 0.25))
            walk(hunt, choice, 0.25);
    }
    for (size_t i = 0; i < seed_count && (i < FIRST_SEEDS || !is_satisfied(hunt)); i++) {
        for (enum rule_time when = 0; when < RULE_TIME_COUNT; when++)
            walk(hunt, (struct rule_choice){when, 1, {seeds[when][i]}}, 0.9);
        for (enum rule_time when = 0; when < RULE_TIME_COUNT && i + 1 == FIRST_SEEDS; when++)
            improve(hunt, when, FIRST_SEEDS);
    }
    for (enum rule_time when = 0; when < RULE_TIME_COUNT && !is_satisfied(hunt); when++)
        improve(hunt, when, MOST_SUSPECTS);
}

size_t *rule_search(const struct rule_question *question, struct rule_choice *choice)
{
    const struct kinds *kinds = question->kinds;
    struct rule_hunt hunt = {
        .question = question,
        .trial = rule_trial_new(question->schedule, question->model, kinds, question->best),
        .before = measure_of(question, question->schedule),
        .fixed = scratch_cost(question->schedule->graph),
        .chosen = NEW(bool, kinds->count),
        .blame = NEW(double, kinds->count),
        .best = {{.choice.when = RULE_EARLY}, {.choice.when = RULE_LATE}}};
    for (size_t kind = 0; kind < kinds->count; kind++)
        hunt.task_kinds += kinds->task_count[kind] > 0;
    const size_t trials = question->work / (rule_trial_work(hunt.trial) + kinds->count);
    hunt.trials_left = min_size(max_size(trials, LEAST_TRIALS), MOST_TRIALS);
    if (hunt.task_kinds > 1 && hunt.before > 0)
        search(&hunt);
    hunt.trials_left += LEAST_TRIALS / 2;
    struct candidate *early = &hunt.best[RULE_EARLY];
    struct candidate *late = &hunt.best[RULE_LATE];
    prune(&hunt, early->gain >= late->gain ? early : late);
    prune(&hunt, early->gain >= late->gain ? late : early);
    const double to_beat = less(worth(late, PRICE_OF_KIND), FAVOUR_OF_EARLY);
    *choice = (worth(early, PRICE_OF_KIND) >= to_beat ? early : late)->choice;
    size_t *order = NULL;
    if (choice->kind_count > 0) {
        run(&hunt, choice);
        order = rule_trial_order(hunt.trial);
    }
    rule_trial_free(hunt.trial);
    free(hunt.chosen);
    free(hunt.blame);
    return order;
}
