#include "tui/action/autosave.h"

#include "base/clock.h"
#include "io/write/recovery.h"

#include <math.h>
#include <string.h>

/* Edits that follow each other faster share one write. */
#define LEAST_DELAY 0.4
/* On a large graph the delay grows, so that writing takes at most this share of the time. */
#define MOST_SHARE 0.1

static bool has_edits(const struct session *session)
{
    return session && (session_unsaved(session) || session_graph_unsaved(session));
}

/* The new file takes the place of the one that held these edits so far. */
static bool write_edits(const struct app *app, struct text *path, struct error *error)
{
    const struct session *session = app->session;
    /* A file of a saved order may not fit the changed graph, so that order is kept as well. */
    size_t *order =
        session_unsaved(session) || session->origin.edit ? session_edited_order(session) : NULL;
    const struct unsaved unsaved = {.graph_path = source_file(&app->source),
                                    .contents = app->source.stamp.contents,
                                    .opened = session_first_graph(session),
                                    .graph = session->graph,
                                    .changed = session_graph_unsaved(session),
                                    .order = order};
    const bool written = recovery_save(&unsaved, path, error);
    const char *old = app->source.recovery_path;
    if (written && old && strncmp(old, path->data, (size_t)(strrchr(old, '.') - old) + 1) != 0)
        recovery_remove(old);
    free(order);
    return written;
}

void autosave_end(struct autosave *autosave)
{
    if (autosave->claim)
        fclose(autosave->claim);
    autosave->claim = NULL;
}

static void bring_up_to_date(struct autosave *autosave, struct app *app)
{
    struct text path = {0};
    struct error error;
    const double began = clock_now();
    const bool wanted = has_edits(app->session);
    if (wanted && !write_edits(app, &path, &error)) {
        if (!autosave->failed)
            app_warn(app, "Unsaved edits would not survive a crash: %s.", error.message);
        autosave->failed = true;
    } else if (wanted || autosave->written) {
        if (!wanted && app->source.recovery_path)
            recovery_remove(app->source.recovery_path);
        autosave_end(autosave);
        free(app->source.recovery_path);
        app->source.recovery_path = text_take(&path).data;
        autosave->claim = wanted ? recovery_claim(app->source.recovery_path) : NULL;
        autosave->written = wanted;
    }
    autosave->seconds = clock_now() - began;
    text_free(&path);
}

double autosave_tick(struct autosave *autosave, struct app *app, double now)
{
    const struct session *session = app->session;
    if (!session)
        return INFINITY;
    const size_t state[COUNT_OF(autosave->state)] = {session->revision, session->version,
                                                     session->saved_version, session->saved_edit};
    if (memcmp(state, autosave->state, sizeof state) != 0 && autosave->due_at == 0 &&
        (has_edits(session) || autosave->written))
        autosave->due_at = now + fmax(LEAST_DELAY, autosave->seconds / MOST_SHARE);
    memcpy(autosave->state, state, sizeof state);
    if (autosave->due_at > 0 && now >= autosave->due_at) {
        autosave->due_at = 0;
        bring_up_to_date(autosave, app);
    }
    return autosave->due_at > 0 ? autosave->due_at - now : INFINITY;
}

void autosave_rescue(const struct app *app, struct text *report)
{
    if (!has_edits(app->session))
        return;
    struct text path = {0};
    struct error error;
    if (write_edits(app, &path, &error)) {
        const bool orphan = session_graph_unsaved(app->session) && !source_file(&app->source);
        text_printf(report, "your unsaved edits will be offered when you next %s; they are in ",
                    orphan ? "start cutwalk without a file" : "open this graph");
        text_add_printable(report, path.data);
    } else {
        text_printf(report, "your unsaved edits could not be kept: %s", error.message);
    }
    text_free(&path);
}
