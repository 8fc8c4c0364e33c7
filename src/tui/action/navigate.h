/* The actions that move along the order. */
#ifndef CUTWALK_TUI_ACTION_NAVIGATE_H
#define CUTWALK_TUI_ACTION_NAVIGATE_H

#include "tui/app/app.h"

void travel_next(struct app *app);
void travel_previous(struct app *app);
void travel_page_on(struct app *app);
void travel_page_back(struct app *app);
void travel_first(struct app *app);
void travel_last(struct app *app);
void travel_peak(struct app *app);
void travel_split_point(struct app *app);
void travel_find(struct app *app);
void travel_find_next(struct app *app);
void travel_number(struct app *app);
void travel_switch_axis(struct app *app);
void travel_play(struct app *app);

/* While playing: takes a step if one is due, and returns the seconds until the next. */
double travel_beat(struct app *app);

#endif
