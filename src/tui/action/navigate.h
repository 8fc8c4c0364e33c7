/* The actions that move along the order. */
#ifndef CUTWALK_TUI_ACTION_NAVIGATE_H
#define CUTWALK_TUI_ACTION_NAVIGATE_H

#include "tui/app/app.h"

/* On, or back for a negative number. */
void navigate_steps(struct app *app, int steps);
void navigate_half_pages(struct app *app, int halves);

void navigate_peak(struct app *app);
void navigate_split_point(struct app *app);
void navigate_find(struct app *app);
void navigate_find_next(struct app *app);
void navigate_number(struct app *app);
void navigate_switch_axis(struct app *app);
void navigate_play(struct app *app);

/* While playing: takes a step if one is due, and returns the seconds until the next. */
double navigate_play_on(struct app *app);

#endif
