/* How well the words that a person typed describe an action. */
#ifndef CUTWALK_TUI_HELP_WORD_MATCH_H
#define CUTWALK_TUI_HELP_WORD_MATCH_H

#include "tui/app/actions.h"

/* Words such as "a" and "the" count only if nothing else was typed. */
struct word_match {
    int typed;
    int found; /* at least as the start of a word of the action */
    int whole;
    bool names_it; /* every word of its name is among them */
    int weight;    /* tells apart actions that have equally many: the name counts most */
};

struct word_match word_match(const struct action *action, const char *typed);

/* Whether the text goes on like a sentence, as "the graph" does after "write". */
bool starts_with_filler(const char *typed);

#endif
