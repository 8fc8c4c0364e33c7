#include "explore/lesson/replay.h"

#include <string.h>

/* Enough rejections after the last gain to show that the search has stalled. */
#define LAST_REJECTIONS 3
#define MOST_SEEDS 8

/* How many moves there are up to the last one that was accepted. */
static size_t gains_end(const struct search_trace *trace)
{
    size_t end = trace->count;
    while (end > 0 && !trace->moves[end - 1].accepted)
        end--;
    return end;
}

/* On a small graph many a start needs no move, and would show nothing. */
static void record(void *context, struct monitor *monitor)
{
    struct replay *replay = context;
    replay->request.monitor = monitor;
    replay->trace = search_trace_of(replay->algorithm, &replay->request, replay->phases);
    for (size_t seeds = 1; seeds < MOST_SEEDS && !replay->is_own && replay->trace.count > 0 &&
                           gains_end(&replay->trace) == 0 && !monitor->stop;
         seeds++) {
        search_trace_free(&replay->trace);
        replay->request.seed++;
        replay->trace = search_trace_of(replay->algorithm, &replay->request, replay->phases);
    }
}

void replay_record(struct replay *replay, const struct phases *phases,
                   const struct session *session, const struct request *settings)
{
    const size_t draws = session_findings(session).draws;
    replay_stop(replay);
    replay->phases = phases;
    replay->is_own = draws > 0;
    replay->algorithm = draws > 0 && strcmp(session->origin.name, algorithm_random_cut.name) == 0
                            ? &algorithm_random_cut
                            : &algorithm_local_search;
    replay->request = request_for(phases->lanes.graph, MODEL_WSC);
    replay->request.seed = settings->seed;
    replay->request.draws = draws > 0 ? draws : settings->draws;
    worker_start(&replay->worker, record, replay);
}

void replay_record_another(struct replay *replay)
{
    replay_stop(replay);
    replay->is_own = false;
    replay->request.seed++;
    worker_start(&replay->worker, record, replay);
}

bool replay_collect(struct replay *replay, double seconds)
{
    if (!worker_collect(&replay->worker, seconds))
        return false;
    replay->length = min_size(gains_end(&replay->trace) + LAST_REJECTIONS, replay->trace.count);
    replay->made = 0;
    return true;
}

void replay_stop(struct replay *replay)
{
    worker_stop(&replay->worker);
    search_trace_free(&replay->trace);
}

bool replay_is_over(const struct replay *replay)
{
    return replay->made > replay->length;
}

void replay_turn(struct replay *replay, bool on, bool to_kept)
{
    do {
        if (on ? replay_is_over(replay) : replay->made == 0)
            return;
        replay->made = on ? replay->made + 1 : replay->made - 1;
    } while (to_kept && replay->made > 0 && !replay_is_over(replay) &&
             !replay->trace.moves[replay->made - 1].accepted);
}

struct cut replay_cut(const struct replay *replay)
{
    if (replay->made == 0)
        return cut_copy(&replay->phases->lanes, &replay->trace.start);
    return search_trace_cut(replay->phases, &replay->trace, replay->made - 1,
                            replay_is_over(replay));
}

double replay_cost_after(const struct replay *replay, size_t moves)
{
    while (moves > 0 && !replay->trace.moves[moves - 1].accepted)
        moves--;
    return moves > 0 ? replay->trace.moves[moves - 1].cost : replay->trace.start_cost;
}
