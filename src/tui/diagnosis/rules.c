#include "tui/diagnosis/rules.h"

#include "explore/diagnosis/cause_words.h"
#include "tui/diagnosis/findings.h"
#include "tui/diagnosis/pages.h"

#define RULE_INDENT 5

int rules_draw(struct app *app, struct rect area, size_t first_row, size_t *selected)
{
    const struct causes *causes = &report_on_screen(app)->diagnosis.causes;
    if (causes->rule_count == 0)
        return 0;
    struct canvas *canvas = &app->canvas;
    const struct rect outer = canvas_clip(canvas, area);
    canvas_fit(canvas, area.x, area.y, area.width, STYLE_STRONG,
               causes->rule_count > 1 ? "What to change; each rule builds on the one before"
                                      : "What to change");
    int used = 1;
    for (size_t i = 0; i < causes->rule_count; i++) {
        struct rect row = {area.x + RULE_INDENT, area.y + used, area.width - RULE_INDENT,
                           area.height - used};
        struct text text = {0};
        rule_describe(&text, causes, &causes->rules[i]);
        canvas_printf(canvas, area.x + 2, row.y, STYLE_KEY, "%zu", i + 1);
        const int height = canvas_wrap(canvas, row, STYLE_PLAIN, text.data);
        text_free(&text);
        row = (struct rect){area.x, row.y, area.width, min_int(height, row.height)};
        if (*selected == first_row + i) {
            canvas_text(canvas, row.x, row.y, STYLE_SELECTED, "▶");
            canvas_restyle(canvas, row, STYLE_SELECTED);
        }
        app_on_click(app, row, NULL, first_row + i)->selected = selected;
        used += height;
    }
    canvas->clip = outer;
    return used;
}

void rules_apply(struct app *app, int index)
{
    if ((size_t)index >= report_on_screen(app)->diagnosis.causes.rule_count)
        return;
    const struct causes *causes = &report_on_screen(app)->diagnosis.causes;
    const struct totals before = session_profile(app->session)->totals;
    const struct totals after = causes->rules[index].totals;
    app_close_dialog(app);
    session_edit(app->session, causes->rules[index].order, app->session->step);
    const struct phrase which = index == 0
                                    ? phrase_of("Applied: %s", text_string(&causes->rules[0].text))
                                    : phrase_of("Applied rules 1 to %d", index + 1);
    app_say(app, "%s: %s. u undoes it.", which.text,
            findings_change(app, after.cost - before.cost,
                            causes->goal == GOAL_PEAK ? after.peak - before.peak : 0)
                .text);
}
