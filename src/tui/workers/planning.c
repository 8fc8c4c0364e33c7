#include "tui/workers/planning.h"

#include "base/words.h"
#include "explore/reason/wording.h"
#include "io/text/quantity.h"
#include "tui/action/order_files.h"
#include "tui/widget/dialogs.h"

/* An order of the person's own stays, as priorities; the search then only offers a better one. */
static void plan_for(struct app *app, struct aim aim)
{
    const struct origin *origin = &app->session->origin;
    if (origin->edit || !origin->algorithm)
        app_say(app, "%s The order stays%s; b takes the best.", text_string(&app->message),
                aim.workers > 1 ? ", as priorities" : "");
    app_plan_for(app, aim);
}

static void accept_workers(struct app *app, const char *line)
{
    if (word_is(line, "log")) {
        order_files_take_log(app);
        return;
    }
    struct quantity count;
    if (!quantity_parse(line, UNIT_NONE, &count, NULL) || count.value < 1 ||
        count.value != floor(count.value) || count.value >= EXACT_LIMIT) {
        app_warn(app, "Type a whole number of workers from 1 up, such as 4, or log.");
        return;
    }
    struct aim aim = app->session->aim;
    aim.workers = (size_t)count.value;
    app_say(app, "Now on %zu worker%s.", aim.workers, plural(aim.workers));
    plan_for(app, aim);
}

static void accept_cap(struct app *app, const char *line)
{
    struct quantity size = {.value = INFINITY};
    if (!word_is(line, "none") &&
        (!quantity_parse(line, UNIT_BYTES, &size, NULL) || size.value < 0)) {
        app_warn(app, "Type a size, such as 40 or 2GB, or none for no cap.");
        return;
    }
    struct aim aim = app->session->aim;
    aim.max_peak = size.value;
    if (isinf(size.value))
        app_say(app, "The peak has no cap now.");
    else
        app_say(app, "The cap on the peak is %s now.",
                say_size(app->session->graph, size.value).text);
    plan_for(app, aim);
}

static void accept_slack(struct app *app, const char *line)
{
    struct aim aim = app->session->aim;
    if (!percent_parse(line, &aim.slack)) {
        app_warn(app, "Type a percentage from 0 up, such as 5.");
        return;
    }
    app_say(app, "A run%s may take %s longer than the fastest, to hold less.",
            aim.workers > 1 ? "" : " on several workers", number_percent(aim.slack).text);
    plan_for(app, aim);
}

void planning_ask_workers(struct app *app)
{
    prompt_open(app, "Workers:", phrase_of("%zu", max_size(app->session->aim.workers, 1)).text,
                accept_workers);
}

void planning_ask_cap(struct app *app)
{
    const double cap = app->session->aim.max_peak;
    prompt_open(app, "Cap on the peak, or none:", isinf(cap) ? "none" : number_exact(cap).text,
                accept_cap);
}

void planning_ask_slack(struct app *app)
{
    prompt_open(app, "Slack, in percent of the makespan:",
                phrase_of("%g", 100 * app->session->aim.slack).text, accept_slack);
}
