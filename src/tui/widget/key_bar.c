#include "tui/widget/key_bar.h"

#include "tui/widget/widgets.h"

/* In fewer columns, and in a dialog, the key for all actions leaves its room to others. */
#define NARROW 56

static const int last_keys[] = {':', '?', 'q'};

static const struct action *last_action(struct app *app, size_t index)
{
    const bool left_out = last_keys[index] == ':' && (app->dialog || app->canvas.width < NARROW);
    const struct action *action = left_out ? NULL : actions_find_key(app, last_keys[index]);
    return action && action->bar ? action : NULL;
}

int key_bar_end(struct app *app)
{
    int end = app->canvas.width;
    for (size_t i = 0; i < COUNT_OF(last_keys); i++)
        end -= last_action(app, i) ? text_width(last_action(app, i)->bar) + 2 : 0;
    return end;
}

static void click_key(struct app *app, size_t key)
{
    actions_dispatch(app, (int)key);
}

static int draw_action(struct app *app, const struct action *action, int x, int end)
{
    const int y = app->canvas.height - 1;
    const int after = hints_draw(&app->canvas, x, y, end, action->bar);
    app_on_click(app, (struct rect){x, y, after - x, 1}, click_key, (size_t)action->keys[0]);
    return after > x ? after + 2 : x;
}

static bool is_listed(struct app *app, const struct action *action)
{
    for (size_t i = 0; i < COUNT_OF(last_keys); i++)
        if (action->keys[0] == last_keys[i])
            return false;
    return action->bar && actions_find_key(app, action->keys[0]) == action &&
           !actions_refusal(app, action);
}

void key_bar_draw(struct app *app, int x)
{
    const int end = key_bar_end(app);
    /* In a view, stepping comes first, whichever table has it. */
    const struct action *first = app->dialog ? NULL : actions_find_key(app, PRESS_RIGHT);
    if (first && is_listed(app, first))
        x = draw_action(app, first, x, end);
    const struct action *action;
    for (size_t i = 0; (action = actions_row(app, i)); i++)
        if (action != first && is_listed(app, action))
            x = draw_action(app, action, x, end);
    for (size_t i = 0; i < COUNT_OF(last_keys); i++)
        if (last_action(app, i))
            x = draw_action(app, last_action(app, i), x, app->canvas.width);
}
