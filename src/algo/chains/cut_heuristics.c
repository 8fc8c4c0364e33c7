#include "algo/chains/cut_heuristics.h"

#include "algo/chains/cut_result.h"
#include "base/random.h"

#include <string.h>

#define DEFAULT_DRAWS 2000
/* What the default draws may add up to, in tasks ordered, where a block counts for several. */
#define DEFAULT_WORK 4e7
#define BLOCK_WORK 16
/* More rejected moves than anyone goes through. */
#define MOST_LISTED_MOVES DEFAULT_DRAWS

/* The state of either heuristic. */
struct cut_drawing {
    const struct request *request;
    const struct phases *phases;
    struct random random;
    size_t draws;
    struct cut best;
    double best_cost;
    struct search_trace *trace; /* or NULL */
};

static size_t draws_for(const struct request *request, const struct phases *phases)
{
    if (request->draws > 0)
        return request->draws;
    if (request->time_limit > 0)
        return SIZE_MAX;
    const size_t chains = phases->lanes.chains.count;
    const size_t work =
        request->graph->task_count + BLOCK_WORK * (chains + phases->first_block[chains]);
    const double draws = request->effort * fmin(DEFAULT_DRAWS, DEFAULT_WORK / (double)work);
    return (size_t)fmin(fmax(1, draws), EXACT_LIMIT);
}

/* Takes the cut over, and keeps it if it is the best so far. */
static bool keep_if_better(struct cut_drawing *drawing, struct cut cut, double cost)
{
    if (drawing->best.length && !number_less(cost, drawing->best_cost)) {
        cut_free(&cut);
        return false;
    }
    cut_free(&drawing->best);
    drawing->best = cut;
    drawing->best_cost = cost;
    request_offer_cut(drawing->request, drawing->phases, &cut);
    return true;
}

/* Takes over the cut that a move leads to. */
static void judge(struct cut_drawing *drawing, struct cut cut, struct cut_move move)
{
    const size_t chains = drawing->phases->lanes.chains.count;
    struct search_trace *trace = drawing->trace;
    move.last_chain = cut.last_chain;
    move.cost = phases_cut_cost(drawing->phases, &cut);
    if (trace && move.chain == NONE) {
        RESERVE(trace->lengths, trace->length_capacity, (trace->count + 1) * chains);
        memcpy(trace->lengths + trace->count * chains, cut.length, chains * sizeof *cut.length);
    }
    move.accepted = keep_if_better(drawing, cut, move.cost);
    if (!trace)
        return;
    move.number = ++trace->tried;
    if (move.accepted || trace->count < MOST_LISTED_MOVES)
        APPEND(trace->moves, trace->capacity, trace->count, move);
}

static void draw_cut(struct cut_drawing *drawing)
{
    const struct phases *phases = drawing->phases;
    struct cut cut = cut_new(&phases->lanes);
    for (size_t chain = 0; chain < phases->lanes.chains.count; chain++) {
        const size_t place = random_below(&drawing->random, phases_place_count(phases, chain));
        cut.length[chain] = phases_place_length(phases, chain, place);
    }
    phases_choose_last(phases, &cut, NONE);
    judge(drawing, cut, (struct cut_move){.chain = NONE});
}

static void draw_move(struct cut_drawing *drawing)
{
    const struct phases *phases = drawing->phases;
    const size_t chain = random_below(&drawing->random, phases->lanes.chains.count);
    const size_t places = phases_place_count(phases, chain);
    if (places == 1 || (phases->lanes.reads_root[chain] && phases->lanes.reader_count == 1))
        return;
    struct cut_move move = {.chain = chain, .from = drawing->best.length[chain]};
    size_t place = 0;
    while (phases_place_length(phases, chain, place) != move.from)
        place++;
    const bool longer = place == 0 || (place + 1 < places && random_below(&drawing->random, 2));
    move.to = phases_place_length(phases, chain, longer ? place + 1 : place - 1);

    struct cut cut = cut_copy(&phases->lanes, &drawing->best);
    cut.length[chain] = move.to;
    phases_choose_last(phases, &cut, move.to > 1 ? chain : NONE);
    judge(drawing, cut, move);
}

/* Draws the first cut. */
static struct cut_drawing drawing_begin(const struct request *request, const struct phases *phases)
{
    struct cut_drawing drawing = {.request = request,
                                  .phases = phases,
                                  .random = random_stream(request->seed, 0),
                                  .draws = draws_for(request, phases)};
    draw_cut(&drawing);
    return drawing;
}

/* Returns how many draws the run has made. The first cut counts as one of random-cut's. */
static size_t draw_all(struct cut_drawing *drawing, bool local)
{
    const bool clocked = drawing->draws == SIZE_MAX;
    size_t done = local ? 0 : 1;
    for (; done < drawing->draws && !request_stopped(drawing->request); done++) {
        request_stage(drawing->request, "drawing cuts",
                      clocked ? -1 : (double)done / (double)drawing->draws);
        (local ? draw_move : draw_cut)(drawing);
    }
    return done;
}

struct search_trace search_trace_of(const struct algorithm *algorithm,
                                    const struct request *request, const struct phases *phases)
{
    struct cut_drawing drawing = drawing_begin(request, phases);
    struct search_trace trace = {.start = cut_copy(&phases->lanes, &drawing.best),
                                 .start_cost = drawing.best_cost};
    drawing.trace = &trace;
    draw_all(&drawing, algorithm == &algorithm_local_search);
    cut_free(&drawing.best);
    return trace;
}

struct cut search_trace_cut(const struct phases *phases, const struct search_trace *trace,
                            size_t move, bool kept)
{
    const size_t chains = phases->lanes.chains.count;
    struct cut cut = cut_copy(&phases->lanes, &trace->start);
    for (size_t i = 0; i <= move && i < trace->count; i++) {
        if (trace->moves[i].accepted || (i == move && !kept)) {
            if (trace->moves[i].chain == NONE)
                memcpy(cut.length, trace->lengths + i * chains, chains * sizeof *cut.length);
            else
                cut.length[trace->moves[i].chain] = trace->moves[i].to;
            phases_set_last(phases, &cut, trace->moves[i].last_chain);
        }
    }
    return cut;
}

void search_trace_free(struct search_trace *trace)
{
    cut_free(&trace->start);
    free(trace->moves);
    free(trace->lengths);
    *trace = (struct search_trace){0};
}

static struct cut best_drawn(const struct request *request, const struct phases *phases,
                             struct result *result)
{
    struct cut_drawing drawing = drawing_begin(request, phases);
    result->findings.draws = draw_all(&drawing, result->algorithm == algorithm_local_search.name);
    return drawing.best;
}

static bool run(const struct request *request, struct result *result, struct error *error)
{
    return cut_solve(request, best_drawn, result, error);
}

static enum fit fit_random_cut(const struct graph *graph, enum model model, struct error *why_not)
{
    return cut_search_applies("random-cut", graph, model, why_not) ? FIT_HEURISTIC : FIT_NONE;
}

static enum fit fit_local_search(const struct graph *graph, enum model model, struct error *why_not)
{
    return cut_search_applies("local-search", graph, model, why_not) ? FIT_HEURISTIC : FIT_NONE;
}

const struct algorithm algorithm_random_cut = {
    .name = "random-cut",
    .summary = "the best of many random phase cuts",
    .needs = "k-chains and pumpkins under WSC",
    .fit = fit_random_cut,
    .run = run,
};

const struct algorithm algorithm_local_search = {
    .name = "local-search",
    .summary = "moves a random phase cut while that helps",
    .needs = "k-chains and pumpkins under WSC",
    .fit = fit_local_search,
    .run = run,
};
