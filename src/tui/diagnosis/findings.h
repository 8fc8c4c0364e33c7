/* What both pages of the diagnosis tell and draw of a finding. */
#ifndef CUTWALK_TUI_DIAGNOSIS_FINDINGS_H
#define CUTWALK_TUI_DIAGNOSIS_FINDINGS_H

#include "explore/diagnosis/live_diagnosis.h"
#include "tui/widget/chart.h"

/* "WSC 53, 96% above the optimum; the peak falls to 19." */
void findings_describe_outcome(struct text *text, const struct app *app,
                               const struct diagnosis_report *report, struct totals after);
/* How long an item is held, here and in the best order. */
void findings_describe_item(struct text *text, const struct app *app,
                            struct item_difference difference);

/* A chart under a title. */
void findings_draw_chart(struct app *app, struct rect area, const char *title, struct chart chart);
/* The profile now and after a change, side by side on one scale, each with its cursor on a task. */
void findings_draw_outcome(struct app *app, struct rect area, const char *title,
                           const struct schedule *outcome, size_t task);

#endif
