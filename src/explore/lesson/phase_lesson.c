#include "explore/lesson/phase_lesson.h"

#include "algo/chains/phase_cut.h"
#include "explore/lesson/page.h"
#include "graph/builder.h"
#include "io/file/samples.h"

/* One more halving gives 0. */
#define MOST_HALVINGS 4
#define MOST_DOUBLINGS 30

static void forget_graph(struct phase_lesson *phase)
{
    worker_stop(&phase->solver);
    replay_stop(&phase->replay);
    result_free(&phase->solving);
    result_free(&phase->solved);
    phase->solving = phase->solved = (struct result){0};
    phases_free(&phase->phases);
    cut_free(&phase->home);
    graph_free(phase->resized);
    free(phase->joins);
    free(phase->rigid);
    phase->resized = NULL;
    phase->joins = NULL;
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
    phase->cuts = phases_count_cuts(&phase->phases, false);
    phase->compressed_cuts = phases_count_cuts(&phase->phases, true);
    phase->joins = phases_joins(&phase->phases, &phase->join_count);
    phase->rigid = NEW(bool, graph->task_count);
    for (size_t i = 0; i < phase->join_count; i++)
        phase->rigid[phase->joins[i].later.tasks[0]] = true;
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
    } else if (lesson->session->model != MODEL_WSC) {
        lesson->obstacle = OBSTACLE_MODEL;
        error_set(&lesson->why_not,
                  "under multiple data each head has its own item, so nothing is shared");
    } else {
        lesson_show(lesson, order, phases_cut_of(&phase->phases, order),
                    phases_costs(&phase->phases, order).last_step);
    }
}

static size_t find_interruption(const struct lesson *lesson)
{
    const struct chains *chains = &lesson->lanes->chains;
    const size_t *order = lesson->through.order;
    for (size_t step = 1; step < lesson->through.cut_step; step++) {
        const size_t chain = chains->chain_of[order[step]];
        if (chains->chain_of[order[step + 1]] != chain &&
            chains->place_of[order[step]] + 1 < lesson->cut.length[chain])
            return order[step];
    }
    return NONE;
}

static void keep_home(struct phase_lesson *phase)
{
    const struct lesson *lesson = &phase->lesson;
    const bool at_home = lesson->cut.last_chain == lesson->chain;
    if (at_home || lesson->shown != SHOWN_HAND || phase->home.last_chain != lesson->chain)
        cut_free(&phase->home);
    if (at_home)
        phase->home = cut_copy(lesson->lanes, &lesson->cut);
}

static void arrange(struct lesson *lesson)
{
    struct phase_lesson *phase = (struct phase_lesson *)lesson;
    const size_t stage = lesson->shown == SHOWN_REPLAY ? STAGE_CUT : lesson->stage;
    lesson->cut_shown = stage != STAGE_RATIOS && stage != STAGE_COMPRESSION;
    if (stage == STAGE_PHASE_1 || stage == STAGE_PHASE_2) {
        lesson_join_through(lesson);
    } else if (stage >= STAGE_COMPRESSION) {
        const size_t made = stage == STAGE_COMPRESSION ? phase->joins_made : phase->join_count;
        for (size_t i = 0; i < made; i++)
            lesson->grouping.joined[phase->joins[i].later.tasks[0]] = true;
    }
    phase->costs = phases_costs(&phase->phases, lesson->schedule.order);
    phase->interrupted = find_interruption(lesson);
    keep_home(phase);
}

static bool move(const struct lesson *lesson, struct cut *cut, size_t length, struct error *why_not)
{
    const struct phase_lesson *phase = (const struct phase_lesson *)lesson;
    if (phase->home.length) {
        cut_free(cut);
        *cut = cut_copy(lesson->lanes, &phase->home);
    }
    if (phases_move_cut(&phase->phases, cut, lesson->chain, length))
        return true;
    return FAIL(why_not,
                length == 0 ? "%s reads the root's data, so it is always in phase 1"
                            : "only %s reads the root's data, so phase 1 always ends with it",
                say_place(lesson, lesson->chain, 1).text);
}

static struct cut best_cut(const struct lesson *lesson)
{
    return phases_cut_of(&((const struct phase_lesson *)lesson)->phases, lesson->best->order);
}

struct phase_lesson *phase_lesson_new(struct session *session)
{
    static const char *const stages[PHASE_STAGE_COUNT] = {
        "root", "ratios", "compression", "cut", "phase 1", "phase 2", "cost"};
    static const struct lesson_kind kind = {
        .model = MODEL_WSC,
        .stages = stages,
        .stage_count = PHASE_STAGE_COUNT,
        .purpose = "Phases arise under single data, where one root feeds several chains: a "
                   "k-chain, or a pumpkin if the chains meet again. The root's data is shared, "
                   "and phase 1 lasts until it is freed.",
        .sample = FIRST_SAMPLE,
        .follow = follow,
        .arrange = arrange,
        .move = move,
        .best_cut = best_cut,
        .describe = phase_lesson_describe};
    struct phase_lesson *phase = NEW(struct phase_lesson, 1);
    phase->lesson = (struct lesson){.kind = &kind, .session = session};
    lesson_follow(&phase->lesson);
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
    if (replay->made > 0 && !replay_is_over(replay))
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
    return phase->solver.busy || phase->replay.worker.busy;
}

bool phase_lesson_set_last(struct phase_lesson *phase, struct error *why_not)
{
    struct lesson *lesson = &phase->lesson;
    if (lesson->cut.last_chain == lesson->chain || !phase->phases.reads_root[lesson->chain])
        return FAIL(why_not,
                    lesson->cut.last_chain == lesson->chain
                        ? "%s is the last head already: Up and Down select another chain"
                        : "%s does not read the root's data, so it cannot end phase 1",
                    say_place(lesson, lesson->chain, 1).text);
    struct cut cut = cut_copy(lesson->lanes, &lesson->cut);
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

static struct graph *with_root_size(const struct graph *graph, size_t root, double size,
                                    struct error *error)
{
    struct builder builder = builder_from(graph);
    builder.tasks[root].size = size;
    for (size_t i = 0; i < builder.edge_count; i++)
        if (builder.edges[i].from == root && !builder.edges[i].control)
            builder.edges[i].size = size;
    return builder_finish(&builder, error);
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
        resized = with_root_size(lesson->session->graph, lesson->lanes->chains.root, size, NULL);
    if (doublings != 0 && !resized)
        return FAIL(why_not, "the root's size goes no higher");

    const struct cut cut = cut_copy(lesson->lanes, &lesson->cut);
    phase->doublings = doublings;
    take_graph(phase, resized);
    lesson_try(lesson, cut, SHOWN_BEST);
    if (resized)
        worker_start(&phase->solver, solve, phase);
    else
        lesson_take_best(lesson);
    return true;
}

void phase_lesson_replay(struct phase_lesson *phase, uint64_t seed)
{
    if (phase->lesson.shown == SHOWN_REPLAY) {
        seed = phase->replay.request.seed + 1;
        phase->lesson.shown = SHOWN_HAND;
    }
    replay_record(&phase->replay, &phase->phases, seed);
}

static size_t chain_of_join(const struct phase_lesson *phase, size_t join)
{
    return lanes_chain_of(&phase->phases.lanes, &phase->joins[join].later);
}

void phase_lesson_turn(struct phase_lesson *phase, bool on, bool far)
{
    struct lesson *lesson = &phase->lesson;
    if (lesson->shown == SHOWN_REPLAY) {
        replay_turn(&phase->replay, on, far);
        show_replay(phase);
        return;
    }
    const size_t by = far ? phase->join_count : 1;
    phase->joins_made = on ? min_size(phase->joins_made + by, phase->join_count)
                           : phase->joins_made - min_size(phase->joins_made, by);
    lesson_select(lesson, phase->joins_made < phase->join_count
                              ? chain_of_join(phase, phase->joins_made)
                              : lesson->chain);
}

void phase_lesson_select(struct phase_lesson *phase, size_t chain)
{
    struct lesson *lesson = &phase->lesson;
    if (lesson->stage == STAGE_COMPRESSION && phase->joins_made < phase->join_count) {
        phase->joins_made = 0;
        while (phase->joins_made + 1 < phase->join_count &&
               chain_of_join(phase, phase->joins_made) < chain)
            phase->joins_made++;
    }
    lesson_select(lesson, chain);
}
