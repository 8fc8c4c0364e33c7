/* What x opens on several workers. */
#ifndef CUTWALK_TUI_WORKERS_ADVICE_DIALOG_H
#define CUTWALK_TUI_WORKERS_ADVICE_DIALOG_H

#include "tui/app/app.h"

void advice_open(struct app *app);

#endif
