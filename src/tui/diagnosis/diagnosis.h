/* The actions that say what is wrong with an order. */
#ifndef CUTWALK_TUI_DIAGNOSIS_DIAGNOSIS_H
#define CUTWALK_TUI_DIAGNOSIS_DIAGNOSIS_H

#include "tui/widget/widgets.h"

void diagnosis_open(struct app *app);
void lifetimes_open(struct app *app);
void bounds_open(struct app *app);
void diagnosis_next_difference(struct app *app);

/* Goes to the next step at which two orders part, and after the last one to the first. False if
 * they are the same. */
bool diagnosis_go_to_difference(struct app *app, const struct schedule *a,
                                const struct schedule *b);
/* Closes the dialog, goes to the step of an item's producer, or else of its last consumer, and says
 * which it is. */
void diagnosis_go_to_item(struct app *app, size_t item, bool producer);

#endif
