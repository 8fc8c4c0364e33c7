#include "explore/workers/run_words.h"

#include "explore/reason/wording.h"

size_t workers_busy(const struct session *session)
{
    size_t busy = 0;
    for (size_t worker = 0; worker < session->crew.count; worker++)
        busy += crew_activity(&session->crew, &session->schedule, worker, session->step).doing <
                AWAITS_TASK;
    return busy;
}

static struct activity activity_of(const struct session *session, size_t worker)
{
    return crew_activity(&session->crew, &session->schedule, worker, session->step);
}

struct phrase say_activity(const struct session *session, size_t worker)
{
    const struct activity activity = activity_of(session, worker);
    const struct phrase task =
        activity.task == NONE ? (struct phrase){""} : say_task(session->graph, activity.task);
    switch (activity.doing) {
    case DOING_TASK:
        return phrase_of("runs %s", task.text);
    case DOING_START:
        return phrase_of("takes %s next", task.text);
    case AWAITS_TASK:
        return phrase_of("waits for %s", task.text);
    case AWAITS_MEMORY:
        return phrase_of("waits for memory");
    case AWAITS_UNKNOWN:
        return phrase_of("is idle");
    default:
        return phrase_of("has no more tasks");
    }
}

static void add_reason(struct text *text, const struct session *session, struct activity activity)
{
    const struct graph *graph = session->graph;
    if (activity.doing == AWAITS_UNKNOWN) {
        text_printf(text, ", though %s is ready", say_task(graph, activity.task).text);
    } else if (activity.doing == AWAITS_MEMORY) {
        text_printf(text, ": %s is ready, but held back ", say_task(graph, activity.task).text);
        if (session->aim.max_peak < INFINITY)
            text_printf(text, "under the cap of %s", say_size(graph, session->aim.max_peak).text);
        else
            text_add(text, "to hold less");
    }
    text_add(text, ".");
}

void narrate_worker(struct text *text, const struct session *session, size_t worker)
{
    const struct schedule *schedule = &session->schedule;
    const struct activity activity = activity_of(session, worker);
    const double makespan = schedule_makespan(schedule);
    text_printf(text, "Worker %s %s", worker_label(schedule, worker).text,
                say_activity(session, worker).text);
    if (activity.doing == DOING_TASK || activity.doing == AWAITS_TASK)
        text_printf(text, ", which ends at %s",
                    say_time(session->graph, schedule->placing.end[activity.task]).text);
    add_reason(text, session, activity);
    const size_t count = lists_count(session->crew.steps, worker);
    if (makespan > 0 && count > 0)
        text_printf(
            text, " In all it has %zu task%s, and works %s of the time.", count, plural(count),
            number_percent(crew_busy_until(&session->crew, schedule, worker, makespan) / makespan)
                .text);
}

/* The first idle worker that has something to wait for speaks for the others. */
static void add_idle(struct text *text, const struct session *session)
{
    size_t idle = 0;
    size_t speaker = NONE;
    for (size_t worker = 0; worker < session->crew.count; worker++) {
        const enum doing doing = activity_of(session, worker).doing;
        idle += doing >= AWAITS_TASK;
        if (speaker == NONE && doing >= AWAITS_TASK && doing != AWAITS_NOTHING)
            speaker = worker;
    }
    idle += schedule_workers(&session->schedule) - session->crew.count;
    if (idle == 0)
        return;
    if (speaker == NONE) {
        text_printf(text, " %zu worker%s idle: no task is ready.", idle,
                    idle > 1 ? "s are" : " is");
        return;
    }
    const struct activity activity = activity_of(session, speaker);
    const struct phrase label = worker_label(&session->schedule, speaker);
    if (idle == 1)
        text_printf(text, " Worker %s %s", label.text, say_activity(session, speaker).text);
    else if (activity.doing == AWAITS_TASK)
        text_printf(text, " %zu are idle, with no task ready: worker %s %s", idle, label.text,
                    say_activity(session, speaker).text);
    else if (activity.doing == AWAITS_MEMORY)
        text_printf(text, " %zu are idle, and worker %s waits for memory", idle, label.text);
    else
        text_printf(text, " %zu workers are idle", idle);
    add_reason(text, session, activity);
}

void narrate_start(struct text *text, const struct session *session)
{
    const struct graph *graph = session->graph;
    const struct timeline timeline = session_timeline(session);
    const struct slot slot = timeline_slot(&timeline, session->step);
    const struct totals totals = timeline.profile->totals;
    text_printf(text, "At %s, %s starts on worker %s: memory is %s%s.",
                say_time(graph, slot.start).text, say_task(graph, slot.task).text,
                worker_label(&session->schedule, slot.worker).text,
                say_size(graph, timeline.profile->memory[session->step]).text,
                session->step == totals.peak_step && totals.peak > 0 ? ", the peak" : "");
    add_idle(text, session);
}

struct phrase say_time_price(double makespan, double reference)
{
    const double excess = number_excess(makespan, reference);
    if (!number_differs(makespan, reference))
        return phrase_of("the same time");
    if (excess >= 1)
        return phrase_of("%s as long", number_above(excess).text);
    return phrase_of("%s %s time", number_percent(fabs(excess)).text, excess > 0 ? "more" : "less");
}

void narrate_run_standing(struct text *text, const struct session *session)
{
    const struct result *best = &session->best[session->model];
    const struct totals own = session_profile(session)->totals;
    if (!aim_allows_time(session->aim, own.makespan))
        text_printf(text, ": slow, %s", say_time_price(own.makespan, best->totals.makespan).text);
    else if (number_less(best->totals.cost, own.cost) && best->totals.cost > 0)
        text_printf(text, ": %s the best",
                    number_above(number_excess(own.cost, best->totals.cost)).text);
    else if (session_is_optimal(session) &&
             own.makespan <= best->makespan_bound * (1 + session->aim.slack) &&
             session->aim.goal == GOAL_AVERAGE)
        text_add(text, ": optimal");
    else if (session->aim.max_peak < INFINITY)
        text_printf(text, ": best known in cap %s",
                    say_size(session->graph, session->aim.max_peak).text);
    else if (!number_less(best->totals.cost, own.cost))
        text_add(text, ": best known");
}
