/* The diagnosis by kind in words, for the explorer and for `check --explain` alike. Each function
 * adds to a text. */
#ifndef CUTWALK_EXPLORE_DIAGNOSIS_CAUSE_WORDS_H
#define CUTWALK_EXPLORE_DIAGNOSIS_CAUSE_WORDS_H

#include "explore/diagnosis/causes.h"

/* Whether there is an excess of cost to tell of. All below but rule_describe need one. */
bool causes_have_news(const struct causes *causes);
/* A part of the excess, as a percentage. */
struct number_text causes_share(const struct causes *causes, double part);

/* One sentence: what is held, what it waits for, and what to change. */
void causes_headline(struct text *text, const struct causes *causes);
/* A rule with what it gains and what it leaves: "run ...: WSC -5 GB-s, leaves 1.02 times the best;
 * the peak falls to 1 GB". */
void rule_describe(struct text *text, const struct causes *causes, const struct rule *rule);
/* If rules leave much of the excess: that they do, and what is wrong instead. */
void causes_beyond_rules(struct text *text, const struct causes *causes);
/* How long the items of a cause are held, why, and where they come from. */
void cause_detail(struct text *text, const struct causes *causes, const struct cause *cause);

/* "early" or "late". */
const char *rule_time_key(enum rule_time when);

#endif
