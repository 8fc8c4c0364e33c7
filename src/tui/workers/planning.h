/* The actions that change the aim, and plan again. */
#ifndef CUTWALK_TUI_WORKERS_PLANNING_H
#define CUTWALK_TUI_WORKERS_PLANNING_H

#include "tui/app/app.h"

void planning_ask_workers(struct app *app);
void planning_ask_cap(struct app *app);
void planning_ask_slack(struct app *app);

#endif
