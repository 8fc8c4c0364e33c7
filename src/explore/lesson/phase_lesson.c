#include "explore/lesson/phase_lesson.h"

#include "algo/chains/phase_cut.h"
#include "graph/builder.h"
#include "io/file/samples.h"

/* One more halving gives 0. */
#define MOST_HALVINGS 4
#define MOST_DOUBLINGS 30

static void forget_job(struct inquiry_job *job)
{
    worker_stop(&job->worker);
    what_ifs_free(&job->sought);
    what_ifs_free(&job->found);
    job->started = false;
}

static void seek(void *context, struct monitor *monitor)
{
    struct inquiry_job *job = context;
    job->sought = job->seek(job->phases, monitor);
}

static bool poll_job(struct inquiry_job *job, bool wanted, double seconds)
{
    if (wanted && !job->started)
        worker_start(&job->worker, seek, job);
    job->started |= wanted;
    if (worker_collect(&job->worker, seconds)) {
        job->found = job->sought;
        job->sought = (struct what_ifs){0};
    }
    return job->worker.busy;
}

static void forget_graph(struct phase_lesson *phase)
{
    worker_stop(&phase->solver);
    replay_stop(&phase->replay);
    forget_job(&phase->last_heads);
    forget_job(&phase->root_sizes);
    result_free(&phase->solving);
    result_free(&phase->solved);
    phase->solving = phase->solved = (struct result){0};
    phases_free(&phase->phases);
    graph_free(phase->resized);
    free(phase->rigid);
    phase->resized = NULL;
    phase->rigid = NULL;
}

/* Takes over `resized`; NULL stands for the session's own graph. */
static bool take_graph(struct phase_lesson *phase, struct graph *resized)
{
    struct lesson *lesson = &phase->lesson;
    const struct graph *graph = resized ? resized : lesson->session->graph;
    forget_graph(phase);
    phase->resized = resized;
    if (!phases_find(graph, &phase->phases, &lesson->why_not))
        return false;
    phase->rigid = NEW(bool, graph->task_count);
    for (size_t i = 0; i < phase->phases.first_block[phase->phases.lanes.chains.count]; i++)
        for (size_t place = 1; place < phase->phases.blocks[i].count; place++)
            phase->rigid[phase->phases.blocks[i].tasks[place]] = true;
    lesson_attach(lesson, &phase->phases.lanes, NULL);
    lesson->rigid = phase->rigid;
    lesson->best = resized ? &phase->solved : &lesson->session->best[MODEL_WSC];
    return true;
}

static void follow(struct lesson *lesson)
{
    struct phase_lesson *phase = (struct phase_lesson *)lesson;
    const size_t *order = lesson->session->schedule.order;
    phase->doublings = 0;
    if (!take_graph(phase, NULL)) {
        lesson->obstacle = OBSTACLE_GRAPH;
    } else if (lesson_refuses_wide(lesson)) {
        return;
    } else if (lesson->session->model != MODEL_WSC) {
        lesson->obstacle = OBSTACLE_MODEL;
        error_set(&lesson->why_not,
                  "under multiple data each head has its own item, so nothing is shared");
    } else {
        lesson_show(lesson, order, phases_cut_of(&phase->phases, order),
                    phases_costs(&phase->phases, order).last_step);
    }
}

static void arrange(struct lesson *lesson)
{
    struct phase_lesson *phase = (struct phase_lesson *)lesson;
    phase->costs = phases_costs(&phase->phases, lesson->schedule.order);
}

/* No other chain's split moves with it, and the last head stays the same. */
static bool move(const struct lesson *lesson, struct cut *cut, size_t length, struct error *why_not)
{
    const struct phase_lesson *phase = (const struct phase_lesson *)lesson;
    if (length < phases_shortest(&phase->phases, lesson->chain))
        return FAIL(why_not, "%s reads the root's data, so it is always in phase 1",
                    say_head(lesson->lanes, lesson->chain).text);
    if (lesson->chain == cut->last_chain && length > 1)
        return FAIL(why_not,
                    phase->phases.lanes.reader_count == 1
                        ? "only %s reads the root's data, so phase 1 always ends with it"
                        : "phase 1 ends with %s, the last head; H on another chain changes that",
                    say_head(lesson->lanes, lesson->chain).text);
    cut->length[lesson->chain] = length;
    return true;
}

static struct cut best_cut(const struct lesson *lesson)
{
    return phases_cut_of(&((const struct phase_lesson *)lesson)->phases, lesson->best->order);
}

/* Selects a chain that runs more than its head in phase 1, or else one whose split can move. */
static void select_movable(struct lesson *lesson)
{
    size_t chosen = NONE;
    for (size_t chain = 0; chain < lesson->lanes->chains.count; chain++) {
        if (lesson->cut.length[chain] > 1) {
            chosen = chain;
            break;
        }
        if (chosen == NONE && chain != lesson->cut.last_chain &&
            lanes_length(lesson->lanes, chain) > 1)
            chosen = chain;
    }
    lesson_select(lesson, chosen == NONE ? 0 : chosen);
}

struct phase_lesson *phase_lesson_new(struct session *session)
{
    static const struct lesson_kind kind = {
        .model = MODEL_WSC,
        .stages = phase_stages,
        .stage_count = PHASE_STAGE_COUNT,
        .hand_stage = STAGE_SPLIT,
        .purpose = "Phases arise where one task, the root, feeds several chains of tasks that "
                   "share its data: a k-chain, or a pumpkin if the chains meet again. Phase 1 ends "
                   "with the last task that reads that data.",
        .sample = FIRST_SAMPLE,
        .follow = follow,
        .arrange = arrange,
        .move = move,
        .best_cut = best_cut,
        .describe = phase_lesson_describe};
    struct phase_lesson *phase = NEW(struct phase_lesson, 1);
    phase->lesson = (struct lesson){.kind = &kind, .session = session, .example = NONE};
    phase->last_heads = (struct inquiry_job){.phases = &phase->phases, .seek = what_if_last_heads};
    phase->root_sizes = (struct inquiry_job){.phases = &phase->phases, .seek = what_if_root_sizes};
    lesson_follow(&phase->lesson);
    if (phase->lesson.obstacle == OBSTACLE_NONE)
        select_movable(&phase->lesson);
    return phase;
}

void phase_lesson_free(struct phase_lesson *phase)
{
    lesson_release(&phase->lesson);
    forget_graph(phase);
    free(phase);
}

static void show_replay(struct phase_lesson *phase)
{
    const struct replay *replay = &phase->replay;
    if (replay->made > 0 && !replay_is_over(replay) && replay->algorithm == &algorithm_local_search)
        phase->lesson.chain = replay->trace.moves[replay->made - 1].chain;
    lesson_try(&phase->lesson, replay_cut(replay), SHOWN_REPLAY);
}

bool phase_lesson_poll(struct phase_lesson *phase, double seconds)
{
    struct lesson *lesson = &phase->lesson;
    if (worker_collect(&phase->solver, seconds)) {
        phase->solved = phase->solving;
        phase->solving = (struct result){0};
        if (lesson->shown == SHOWN_BEST)
            lesson_take_best(lesson);
    }
    if (replay_collect(&phase->replay, seconds))
        show_replay(phase);
    const size_t stage = lesson->obstacle == OBSTACLE_NONE ? lesson->stage : 0;
    const bool heads = poll_job(&phase->last_heads, stage >= STAGE_SPLIT, seconds);
    const bool sizes = poll_job(&phase->root_sizes, stage >= STAGE_LAST_HEAD, seconds);
    return heads || sizes || phase->solver.busy || phase->replay.worker.busy;
}

bool phase_lesson_set_last(struct phase_lesson *phase, bool *proven, struct error *why_not)
{
    struct lesson *lesson = &phase->lesson;
    const struct what_ifs *heads = &phase->last_heads.found;
    if (!phase->phases.lanes.reads_root[lesson->chain])
        return FAIL(why_not, "%s does not read the root's data, so it cannot end phase 1",
                    say_head(lesson->lanes, lesson->chain).text);
    const size_t *order = lesson->session->schedule.order;
    for (size_t i = 0; i < heads->count; i++)
        if (what_if_last_head(&heads->list[i]) == lanes_task(lesson->lanes, lesson->chain, 0))
            order = heads->list[i].order;
    *proven = heads->count > 0;
    struct cut cut = phases_cut_of(&phase->phases, order);
    phases_set_last(&phase->phases, &cut, lesson->chain);
    lesson_try(lesson, cut, SHOWN_HAND);
    return true;
}

/* Whole sizes stay whole. A root of size 0 grows from the size of the first head's output. */
static double root_size(const struct phase_lesson *phase, int doublings)
{
    const struct graph *graph = phase->lesson.session->graph;
    const struct lanes *lanes = &phase->phases.lanes;
    double size = graph->size[lanes->chains.root];
    if (size == 0 && doublings > 0)
        size = (lanes_weight(lanes, 0, 1) > 0 ? lanes_weight(lanes, 0, 1) : 1) / 2;
    size = doublings < -MOST_HALVINGS ? 0 : ldexp(size, doublings);
    return graph->whole ? floor(size) : size;
}

static struct graph *with_root_size(const struct graph *graph, size_t root, double size)
{
    struct builder builder = builder_from(graph);
    builder.tasks[root].size = size;
    for (size_t i = 0; i < builder.edge_count; i++)
        if (builder.edges[i].from == root && !builder.edges[i].control)
            builder.edges[i].size = size;
    return builder_finish(&builder, NULL);
}

static void solve(void *context, struct monitor *monitor)
{
    struct phase_lesson *phase = context;
    struct request request = request_for(phase->resized, MODEL_WSC);
    request.monitor = monitor;
    if (!algorithm_run(&algorithm_cuts, &request, &phase->solving, NULL))
        phase->solving = (struct result){0};
}

bool phase_lesson_resize(struct phase_lesson *phase, bool larger, struct error *why_not)
{
    struct lesson *lesson = &phase->lesson;
    const int doublings = phase->doublings + (larger ? 1 : -1);
    const double size = root_size(phase, doublings);
    if (!larger && phase->phases.lanes.bypass == 0)
        return FAIL(why_not, "the root's size is 0 already");
    struct graph *resized = NULL;
    if (doublings != 0 && doublings <= MOST_DOUBLINGS && isfinite(size))
        resized = with_root_size(lesson->session->graph, lesson->lanes->chains.root, size);
    if (doublings != 0 && !resized)
        return FAIL(why_not, "the root's size goes no higher");

    const struct cut cut = cut_copy(lesson->lanes, &lesson->cut);
    phase->doublings = doublings;
    lesson->example = NONE;
    take_graph(phase, resized);
    lesson_try(lesson, cut, SHOWN_BEST);
    if (resized)
        worker_start(&phase->solver, solve, phase);
    else
        lesson_take_best(lesson);
    return true;
}

void phase_lesson_replay(struct phase_lesson *phase, const struct request *settings)
{
    if (phase->lesson.shown == SHOWN_REPLAY) {
        phase->lesson.shown = SHOWN_HAND;
        replay_record_another(&phase->replay);
    } else {
        replay_record(&phase->replay, &phase->phases, phase->lesson.session, settings);
    }
}

void phase_lesson_turn(struct phase_lesson *phase, bool on, bool far)
{
    replay_turn(&phase->replay, on, far);
    show_replay(phase);
}
