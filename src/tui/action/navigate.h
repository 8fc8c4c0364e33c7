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
/* Halves the range of steps that the profile shows, or with -1 doubles it. */
void navigate_zoom(struct app *app, int direction);
/* Shifts that range, if the current step has left it. */
void navigate_follow_step(struct app *app);
void navigate_play(struct app *app);

/* While playing: takes a step if one is due, and returns the seconds until the next. */
double navigate_play_on(struct app *app);

#endif
