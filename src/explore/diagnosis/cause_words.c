#include "explore/diagnosis/cause_words.h"

#include "base/phrase.h"
#include "explore/reason/wording.h"

#include <math.h>
#include <string.h>

#define MOST_NAMED_IN_HEADLINE 3

bool causes_have_news(const struct causes *causes)
{
    return causes->goal == GOAL_AVERAGE && causes->count > 0 && causes->excess > 0;
}

struct number_text causes_share(const struct causes *causes, double part)
{
    const double share = part / causes->excess;
    return number_percent(fabs(share) < 0.01 ? share : round(100 * share) / 100);
}

const char *rule_time_key(enum rule_time when)
{
    return when == RULE_EARLY ? "early" : "late";
}

/* The largest cause, with the others that wait for the same kind unless they are slight; and the
 * next, if it is large too. */
static void tell_what_waits(struct text *text, const struct causes *causes)
{
    const struct cause *first = causes->list;
    size_t named[MOST_NAMED_IN_HEADLINE] = {0};
    size_t kind_count = 0;
    struct cause all = {0};
    for (const struct cause *cause = first; cause < first + causes->count; cause++) {
        if (cause->waits_for != first->waits_for || cause->excess < first->excess / 20)
            continue;
        if (kind_count++ < COUNT_OF(named))
            named[kind_count - 1] = cause->kind;
        all.item_count += cause->item_count;
        all.size += cause->size;
        all.excess += cause->excess;
    }
    text_printf(text, "%zu item%s of ", all.item_count, plural(all.item_count));
    kinds_list(text, causes->kinds, named, kind_count, COUNT_OF(named));
    text_printf(text, " (%s%s) ", say_size(causes->graph, all.size).text,
                all.item_count > 1 ? " in all" : "");
    const bool one = all.item_count == 1;
    if (first->waits_for == NONE)
        text_add(text, one ? "is made early and kept" : "are made early and kept");
    else
        text_printf(text, "%s for %s", one ? "waits" : "wait",
                    kind_label(causes->kinds, first->waits_for));
    const struct cause *next = first;
    while (next < first + causes->count && next->waits_for == first->waits_for)
        next++;
    if (next < first + causes->count && 4 * next->excess >= causes->excess &&
        first->waits_for != NONE) {
        text_printf(text, ", and %zu of %s for %s", next->item_count,
                    kind_label(causes->kinds, next->kind),
                    kind_label(causes->kinds, next->waits_for));
        all.excess += next->excess;
    }
    text_printf(text, ", %s of the excess",
                all.excess > causes->excess ? "all" : causes_share(causes, all.excess).text);
}

static struct phrase what_is_left(const struct causes *causes, const struct rule *rule)
{
    const double left = causes->goal == GOAL_PEAK ? rule->totals.peak : rule->totals.cost;
    const double best = causes->goal == GOAL_PEAK ? causes->best_peak : causes->best_cost;
    if (!number_less(best, left))
        return phrase_of("is as good as the best");
    if (best == 0)
        return phrase_of("leaves more than the best, 0");
    if (left < 10 * best)
        return phrase_of("leaves %.2f times the best", left / best);
    return phrase_of("leaves %.0f times the best", left / best);
}

void rule_describe(struct text *text, const struct causes *causes, const struct rule *rule)
{
    const struct graph *graph = causes->graph;
    const struct phrase cost =
        phrase_of("%s %s", model_name(causes->model), say_change(graph, -rule->gain).text);
    text_printf(text, "%s: ", text_string(&rule->text));
    if (causes->goal == GOAL_PEAK) {
        text_printf(text, "the peak falls to %s, which %s; %s",
                    say_size(graph, rule->totals.peak).text, what_is_left(causes, rule).text,
                    cost.text);
        return;
    }
    text_printf(text, "%s, %s", cost.text, what_is_left(causes, rule).text);
    if (rule->peak_gain != 0)
        text_printf(text, "; the peak %s to %s", rule->peak_gain > 0 ? "falls" : "rises",
                    say_size(graph, rule->totals.peak).text);
}

void causes_headline(struct text *text, const struct causes *causes)
{
    tell_what_waits(text, causes);
    if (causes->rule_count == 0) {
        text_add(text, ", and no rule by kind helps.");
        return;
    }
    text_printf(text, ": %s, which %s", text_string(&causes->rules->text),
                what_is_left(causes, causes->rules).text);
    text_add(text, ".");
}

void causes_beyond_rules(struct text *text, const struct causes *causes)
{
    double gain = 0;
    for (size_t i = 0; i < causes->rule_count; i++)
        gain += causes->rules[i].gain;
    if (2 * gain >= causes->excess && causes->excess - gain <= causes->best_cost)
        return;
    text_add(text, gain > 0 ? "No rule was found for the rest" : "No rule by kind helps");
    if (causes->futile_gain > 0)
        text_printf(text, " (the best found recover %s)",
                    causes_share(causes, causes->futile_gain).text);
    text_add(text, ": it matters which task of a kind runs first.");
    const struct far_pair pair = causes->example;
    if (pair.span > 0)
        text_printf(
            text,
            " Make the inputs of each %s together: %s and %s are %zu steps apart, and %zu in "
            "the best order.",
            kind_label(causes->kinds, causes->list->waits_for),
            graph_label(causes->graph, pair.first), graph_label(causes->graph, pair.second),
            pair.span, pair.best_span);
    if (causes->places >= 1.5 * fmax(causes->best_places, 1))
        text_printf(text,
                    " This order enters the graph in several places: on average %.1f separate "
                    "parts are under way, against %.1f in the best order.",
                    causes->places, causes->best_places);
}

/* Whether the first rule moves a kind that way, and gains enough to be the cure of a cause. */
static bool is_cured_by(const struct causes *causes, const struct cause *cause, enum rule_time when,
                        size_t kind)
{
    const struct rule *rule = causes->rules;
    if (causes->rule_count == 0 || rule->choice.when != when || 2 * rule->gain < cause->excess)
        return false;
    for (size_t i = 0; i < rule->choice.kind_count; i++)
        if (rule->choice.kinds[i] == kind)
            return true;
    return false;
}

static void tell_why(struct text *text, const struct causes *causes, const struct cause *cause)
{
    const char *consumer = kind_label(causes->kinds, cause->waits_for);
    const struct phrase steps =
        cause->first_freed == cause->last_freed
            ? phrase_of(" to step %zu", cause->last_freed + 1)
            : phrase_of(", mostly to steps %zu-%zu", cause->first_freed + 1, cause->last_freed + 1);
    if (cause->excess < 0)
        text_add(text, " The best order pays that to gain more elsewhere.");
    else if (cause->waits_for == NONE || is_cured_by(causes, cause, RULE_LATE, cause->kind))
        text_add(text, " They are made long before they are needed.");
    else if (cause->blocker == NONE || is_cured_by(causes, cause, RULE_EARLY, cause->waits_for))
        text_printf(text, " %s could run sooner, but is put off%s of %zu.", consumer, steps.text,
                    causes->graph->task_count);
    else if (cause->where && cause->blocker_where &&
             strcmp(cause->where, cause->blocker_where) != 0)
        text_printf(text, " Each %s also waits for %s from %s, which comes much later.", consumer,
                    kind_label(causes->kinds, cause->blocker), cause->blocker_where);
    else if (cause->blocker == cause->waits_for)
        text_printf(text, " Each %s queues behind another of its kind.", consumer);
    else if (cause->blocker == cause->kind)
        text_printf(text, " Each %s also needs neighbouring items, which are made much later.",
                    consumer);
    else
        text_printf(text, " Each %s also waits for %s, which comes much later.", consumer,
                    kind_label(causes->kinds, cause->blocker));
}

void cause_detail(struct text *text, const struct causes *causes, const struct cause *cause)
{
    text_printf(
        text, "%s held for %s%s, against %s in the best order.",
        cause->item_count > 1 ? phrase_of("These %zu are", cause->item_count).text : "It is",
        say_time(causes->graph, cause->time).text, cause->item_count > 1 ? " on average" : "",
        say_time(causes->graph, cause->best_time).text);
    tell_why(text, causes, cause);
    if (cause->where_count > 1)
        text_printf(text, " They come from %zu places, above all %s.", cause->where_count,
                    cause->where);
    else if (cause->where && cause->reader_where && strcmp(cause->where, cause->reader_where) != 0)
        text_printf(text, " From %s, read at %s.", cause->where, cause->reader_where);
    else if (cause->where)
        text_printf(text, " From %s.", cause->where);
    else if (cause->waits_for != NONE && cause->source != NONE && cause->source != cause->kind &&
             causes->kinds->task_count[cause->kind] > 0)
        text_printf(text, " Many of these items stem from %s.",
                    kind_label(causes->kinds, cause->source));
}
