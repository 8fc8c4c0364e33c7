#include "explore/diagnosis/live_diagnosis.h"

#include "base/clock.h"

/* A search finds better orders faster than anyone reads, so a report stays this many seconds. */
#define READING_TIME 1.0

static void report_free(struct diagnosis_report *report)
{
    if (!report)
        return;
    for (size_t i = 0; i < report->diagnosis.remedy_count; i++)
        schedule_free(&report->outcomes[i]);
    for (size_t i = 0; i < MOST_RULES; i++)
        schedule_free(&report->ruled[i]);
    diagnosis_free(&report->diagnosis);
    free(report->order);
    free(report->best);
    free(report);
}

static void work(void *context, struct monitor *monitor)
{
    struct diagnosis_report *report = context;
    struct schedule schedule;
    schedule_init(&schedule, report->graph, report->order);
    const struct diagnosis_request request = {.schedule = &schedule,
                                              .model = report->model,
                                              .best = report->best,
                                              .best_is_optimal = report->best_is_optimal,
                                              .kinds = report->kinds,
                                              .monitor = monitor,
                                              .peak_limit = &report->peak_limit,
                                              .best_is_optimal_within_cap =
                                                  report->best_is_optimal_within_cap,
                                              .goal = report->goal,
                                              .peak_bound = report->peak_bound};
    diagnose(&request, &report->diagnosis);
    schedule_free(&schedule);
    const struct causes *causes = &report->diagnosis.causes;
    for (size_t i = 0; report->kinds && i < max_size(causes->rule_count, 1); i++)
        schedule_init(&report->ruled[i], report->graph,
                      causes->rule_count > 0 ? causes->rules[i].order : causes->best);
    for (size_t i = 0; i < report->diagnosis.remedy_count && !monitor->stop; i++) {
        size_t *order = COPY(size_t, report->order, report->graph->task_count);
        remedy_apply(&report->diagnosis.remedies[i], order);
        schedule_init(&report->outcomes[i], report->graph, order);
        free(order);
    }
}

static void start(struct live_diagnosis *live, const struct session *session)
{
    const struct result *best = &session->best[session->model];
    const size_t count = session->graph->task_count;
    live->next = NEW(struct diagnosis_report, 1);
    *live->next = (struct diagnosis_report){.graph = session->graph,
                                            .kinds = session->by_kind ? &session->kinds : NULL,
                                            .model = session->model,
                                            .revision = session->revision,
                                            .order = COPY(size_t, session->schedule.order, count),
                                            .best = COPY(size_t, best->order, count),
                                            .best_cost = best->totals.cost,
                                            .best_is_optimal = best->optimal,
                                            .peak_limit = session_peak_limit(session),
                                            .best_is_optimal_within_cap = best->optimal_within_cap,
                                            .goal = session->aim.goal,
                                            .peak_bound = best->peak_bound};
    worker_start(&live->worker, work, live->next);
}

static void collect(struct live_diagnosis *live, double seconds)
{
    if (!worker_collect(&live->worker, seconds))
        return;
    report_free(live->report);
    live->report = live->next;
    live->next = NULL;
    live->reported_at = clock_now();
}

static bool is_outdated(const struct diagnosis_report *report, const struct result *best)
{
    return !report || report->best_cost != best->totals.cost ||
           report->best_is_optimal != best->optimal ||
           report->best_is_optimal_within_cap != best->optimal_within_cap ||
           report->peak_bound != best->peak_bound;
}

bool live_diagnosis_poll(struct live_diagnosis *live, const struct session *session, double seconds)
{
    const struct result *best = &session->best[session->model];
    collect(live, 0);
    if (live->report && live->report->revision != session->revision) {
        report_free(live->report);
        live->report = NULL;
    }
    if (!live->worker.busy && is_outdated(live->report, best) &&
        (!live->report || best->optimal || clock_now() >= live->reported_at + READING_TIME)) {
        start(live, session);
        collect(live, seconds);
    }
    return live->worker.busy || is_outdated(live->report, best);
}

void live_diagnosis_free(struct live_diagnosis *live)
{
    worker_stop(&live->worker);
    report_free(live->report);
    report_free(live->next);
    *live = (struct live_diagnosis){0};
}
