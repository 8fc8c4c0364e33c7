#include "algo/chains/cut_heuristics.h"

#include "algo/chains/cut_result.h"
#include "base/random.h"

#define DEFAULT_DRAWS 2000
/* What the default draws may add up to, in tasks ordered, where a block counts for several. */
#define DEFAULT_WORK 4e7
#define BLOCK_WORK 16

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

static void draw_cut(struct cut_drawing *drawing)
{
    const struct phases *phases = drawing->phases;
    struct cut cut = cut_new(&phases->lanes);
    for (size_t chain = 0; chain < phases->lanes.chains.count; chain++) {
        const size_t place = random_below(&drawing->random, phases_place_count(phases, chain));
        cut.length[chain] = phases_place_length(phases, chain, place);
    }
    phases_choose_last(phases, &cut, NONE);
    keep_if_better(drawing, cut, phases_cut_cost(phases, &cut));
}

static void draw_move(struct cut_drawing *drawing)
{
    const struct phases *phases = drawing->phases;
    const size_t chain = random_below(&drawing->random, phases->lanes.chains.count);
    const size_t places = phases_place_count(phases, chain);
    if (places == 1 || (phases->reads_root[chain] && phases->reader_count == 1))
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
    move.last_chain = cut.last_chain;
    move.cost = phases_cut_cost(phases, &cut);
    move.accepted = keep_if_better(drawing, cut, move.cost);
    struct search_trace *trace = drawing->trace;
    if (trace) {
        RESERVE(trace->moves, trace->capacity, trace->count + 1);
        trace->moves[trace->count++] = move;
    }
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

static void repeat(struct cut_drawing *drawing, void (*draw)(struct cut_drawing *), size_t done)
{
    const bool clocked = drawing->draws == SIZE_MAX;
    for (; done < drawing->draws && !request_stopped(drawing->request); done++) {
        request_stage(drawing->request, "drawing cuts",
                      clocked ? -1 : (double)done / (double)drawing->draws);
        draw(drawing);
    }
}

struct search_trace local_search_trace(const struct request *request, const struct phases *phases)
{
    struct cut_drawing drawing = drawing_begin(request, phases);
    struct search_trace trace = {.start = cut_copy(&phases->lanes, &drawing.best),
                                 .start_cost = drawing.best_cost};
    drawing.trace = &trace;
    repeat(&drawing, draw_move, 0);
    cut_free(&drawing.best);
    return trace;
}

struct cut search_trace_cut(const struct phases *phases, const struct search_trace *trace,
                            size_t move, bool kept)
{
    struct cut cut = cut_copy(&phases->lanes, &trace->start);
    for (size_t i = 0; i <= move && i < trace->count; i++) {
        if (trace->moves[i].accepted || (i == move && !kept)) {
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
    *trace = (struct search_trace){0};
}

static struct cut best_drawn(const struct request *request, const struct phases *phases,
                             struct result *result)
{
    struct cut_drawing drawing = drawing_begin(request, phases);
    const bool local = result->algorithm == algorithm_local_search.name;
    repeat(&drawing, local ? draw_move : draw_cut, local ? 0 : 1);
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
