/* The rules of a diagnosis, for the pages that offer them. Each function needs a report. */
#ifndef CUTWALK_TUI_DIAGNOSIS_RULES_H
#define CUTWALK_TUI_DIAGNOSIS_RULES_H

#include "tui/app/app.h"

/* The first rule is row `first_row` of the page's list. Returns the rows of the screen that they
 * take, so an area of height 0 measures them. */
int rules_draw(struct app *app, struct rect area, size_t first_row, size_t *selected);

/* Applies a rule with those before it, if there are so many, and closes the diagnosis. */
void rules_apply(struct app *app, int index);

/* The rows of a table of actions that do so. */
#define RULE_ACTIONS(has_rules)                                                                    \
    ACTION({'1'}, "1 apply rule", NULL, .run_with = rules_apply, 0, .when = (has_rules)),          \
        ACTION({'2'}, NULL, NULL, .run_with = rules_apply, 1, .when = (has_rules)),                \
        ACTION({'3'}, NULL, NULL, .run_with = rules_apply, 2, .when = (has_rules))

#endif
