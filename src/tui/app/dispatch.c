#include "tui/app/dispatch.h"

#include <string.h>

const struct action *action_at(const struct action_table *table, size_t index)
{
    for (; table && index >= table->count; table = table->more)
        index -= table->count;
    return table ? &table->actions[index] : NULL;
}

const struct action_table *actions_own(struct app *app)
{
    if (app->dialog && app->dialog->update_keys)
        app->dialog->update_keys(app);
    return app->dialog ? app->dialog->keys : &app->views[app->view]->keys;
}

const struct action_table *actions_shared(const struct app *app)
{
    return app->dialog ? app->dialog_actions : app->view_actions;
}

const struct action *actions_row(struct app *app, size_t index)
{
    for (const struct action_table *table = actions_own(app); table; table = table->more) {
        if (index < table->count)
            return &table->actions[index];
        index -= table->count;
    }
    return action_at(actions_shared(app), index);
}

static bool applies(struct app *app, const struct action *action)
{
    return !action->when || action->when(app);
}

const struct action *actions_find_key(struct app *app, int key)
{
    const struct action *action;
    for (size_t i = 0; (action = actions_row(app, i)); i++)
        for (size_t k = 0; k < COUNT_OF(action->keys) && action->keys[k]; k++)
            if (action->keys[k] == key && applies(app, action))
                return action;
    return NULL;
}

const struct action *actions_find_name(struct app *app, const char *name)
{
    const struct action *action;
    for (size_t i = 0; (action = actions_row(app, i)); i++)
        if (action->name && strcmp(action->name, name) == 0 && applies(app, action))
            return action;
    return NULL;
}

int actions_live_key(struct app *app, const struct action *action)
{
    for (size_t k = 0; k < COUNT_OF(action->keys) && action->keys[k]; k++) {
        const struct action *found = actions_find_key(app, action->keys[k]);
        if (found && found->run == action->run && found->run_with == action->run_with &&
            found->argument == action->argument)
            return action->keys[k];
    }
    return 0;
}

const char *actions_refusal(struct app *app, const struct action *action)
{
    const struct view *view = app->views[app->view];
    return action->blocked && view->refusal ? view->refusal(app, action) : NULL;
}

void actions_run(struct app *app, const struct action *action)
{
    const char *refusal = actions_refusal(app, action);
    if (refusal)
        app_warn(app, "%s", refusal);
    else if (action->run)
        action->run(app);
    else
        action->run_with(app, action->argument);
}

bool actions_press(struct app *app, int key)
{
    const struct action *action = actions_find_key(app, key);
    if (action)
        actions_run(app, action);
    return action != NULL;
}

void actions_dispatch(struct app *app, int key)
{
    if (app->dialog && app->dialog->press) {
        app->dialog->press(app, app->dialog, key);
    } else if (app->dialog && app->dialog->scroll) {
        if (!actions_press(app, key))
            app->dialog->scroll(app, key);
    } else if (!actions_press(app, key) && key_is_text(key)) {
        struct text name = {0};
        key_spell(&name, key, app->canvas.ascii);
        app_warn(app, "The key %s does nothing here; : lists what can be done.", name.data);
        text_free(&name);
    }
}
