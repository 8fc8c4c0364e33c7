/* The diagnosis by kind: which kinds of item wait too long for which kinds of task, and the rules
 * that a programmer could apply against it. */
#ifndef CUTWALK_EXPLORE_DIAGNOSIS_CAUSES_H
#define CUTWALK_EXPLORE_DIAGNOSIS_CAUSES_H

#include "base/text.h"
#include "explore/diagnosis/difference.h"
#include "explore/diagnosis/request.h"
#include "explore/diagnosis/rule_search.h"

#define MOST_RULES 3
#define MOST_NAMED_IN_RULE 6 /* the text of a rule for more kinds does not name them all */

/* The items of one kind that wait for one kind, and cost more or less than in the best order. */
struct cause {
    size_t kind;
    size_t waits_for;                    /* NONE: they are kept */
    const struct item_difference *items; /* the largest difference of either sign first */
    size_t item_count;
    double size; /* of them all */
    double excess;
    double time; /* for which they are held: the mean, by size */
    double best_time;
    const char *where; /* of the items that have the most excess, or NULL */
    size_t where_count;
    const char *reader_where; /* of the last consumer of the costliest item; or NULL */
    /* For most of the wait the last consumers lack an input from this kind; NONE: they are ready.
     */
    size_t blocker;
    const char *blocker_where; /* of the one that holds up the costliest item; or NULL */
    size_t source; /* what the producers of the costliest and of many others follow, or NONE */
    /* The steps at which they are freed, less a tenth of them at either end. */
    size_t first_freed;
    size_t last_freed;
};

struct rule {
    struct rule_choice choice;
    size_t *order; /* after this rule and those before it */
    struct totals totals;
    double gain;      /* exactly what it adds to their gain in cost */
    double peak_gain; /* the same for the peak; the goal's is above 0 */
    struct text text; /* "run store and flush as soon as they are ready" */
};

/* Two tasks that one consumer needs, and how many steps lie between them. */
struct far_pair {
    size_t first;
    size_t second;
    size_t span; /* 0: there is no such pair */
    size_t best_span;
};

struct causes {
    const struct graph *graph;
    enum model model;
    const struct kinds *kinds;
    /* The order that they are measured against: the best that was given, or the last rule's if
     * that is better. NULL without either. */
    const size_t *best;
    double best_cost;
    double best_peak;
    double excess; /* the cost less that; the causes add up to it */

    size_t count;
    struct cause *list; /* the largest excess first, and so the negative ones last */
    struct item_difference *items;

    enum goal goal; /* what the rules lower: the peak, if that is over its limit */
    size_t rule_count;
    struct rule rules[MOST_RULES];
    double futile_gain; /* of the rules that were found, if it is too little to offer them */

    struct far_pair example; /* behind the costliest item, if the best order has them far closer */
    /* How many separate parts of the graph are under way, on average, here and in the best order.
     */
    double places;
    double best_places;
};

/* The request has kinds. O((n + m) log n) and a fixed number of steps. */
struct causes causes_find(const struct diagnosis_request *request);
void causes_free(struct causes *causes);

#endif
