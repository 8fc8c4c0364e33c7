#include "explore/diagnosis/live_diagnosis.h"

#include "base/clock.h"

/* A search finds better orders faster than anyone reads, so a report stays this many seconds. */
#define READING_TIME 1.0

static void report_free(struct report *report)
{
    if (!report)
        return;
    for (size_t i = 0; i < report->diagnosis.remedy_count; i++)
        schedule_free(&report->outcomes[i]);
    diagnosis_free(&report->diagnosis);
    free(report->order);
    free(report->best);
    free(report);
}

static void work(void *context, struct monitor *monitor)
{
    struct report *report = context;
    struct schedule schedule;
    schedule_init(&schedule, report->graph, report->order);
    diagnose(&(struct diagnosis_request){&schedule, report->model, report->best,
                                         report->best_is_optimal, &monitor->stop,
                                         &report->peak_limit},
             &report->diagnosis);
    schedule_free(&schedule);
    for (size_t i = 0; i < report->diagnosis.remedy_count && !monitor->stop; i++) {
        size_t *order = COPY(size_t, report->order, report->graph->task_count);
        remedy_apply(&report->diagnosis.remedies[i], order);
        schedule_init(&report->outcomes[i], report->graph, order);
        free(order);
    }
}

static void start(struct checkup *checkup, const struct session *session)
{
    const struct result *best = &session->best[session->model];
    const size_t count = session->graph->task_count;
    checkup->next = NEW(struct report, 1);
    *checkup->next = (struct report){.graph = session->graph,
                                     .model = session->model,
                                     .revision = session->revision,
                                     .order = COPY(size_t, session->schedule.order, count),
                                     .best = COPY(size_t, best->order, count),
                                     .best_cost = best->totals.cost,
                                     .best_is_optimal = best->optimal,
                                     .peak_limit = session_peak_limit(session)};
    worker_start(&checkup->worker, work, checkup->next);
}

static void collect(struct checkup *checkup, double seconds)
{
    if (worker_collect(&checkup->worker, seconds)) {
        report_free(checkup->report);
        checkup->report = checkup->next;
        checkup->next = NULL;
        checkup->reported_at = clock_now();
    }
}

static bool is_outdated(const struct report *report, const struct result *best)
{
    return !report || report->best_cost != best->totals.cost ||
           report->best_is_optimal != best->optimal;
}

bool checkup_poll(struct checkup *checkup, const struct session *session, double seconds)
{
    const struct result *best = &session->best[session->model];
    collect(checkup, 0);
    if (checkup->report && checkup->report->revision != session->revision) {
        report_free(checkup->report);
        checkup->report = NULL;
    }
    if (!checkup->worker.busy && is_outdated(checkup->report, best) &&
        (!checkup->report || best->optimal || clock_now() >= checkup->reported_at + READING_TIME)) {
        start(checkup, session);
        collect(checkup, seconds);
    }
    return checkup->worker.busy || is_outdated(checkup->report, best);
}

void checkup_free(struct checkup *checkup)
{
    worker_stop(&checkup->worker);
    report_free(checkup->report);
    report_free(checkup->next);
    *checkup = (struct checkup){0};
}
