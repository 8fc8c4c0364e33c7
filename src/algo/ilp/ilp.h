/* The integer program of ilp_model.h, solved by the cbc program (cbc.h). Its effort is time, not
 * steps: six seconds x request.effort, or the time limit. So a bound that it had no time to finish
 * differs from run to run. */
#ifndef CUTWALK_ALGO_ILP_ILP_H
#define CUTWALK_ALGO_ILP_ILP_H

#include "algo/core/bound.h"

/* Starts from the result of `auto`. If cbc is missing or gives nothing usable, that result stands,
 * with a notice. */
extern const struct algorithm algorithm_ilp;

/* The solver's dual bound, from the same start. */
extern const struct bound_method bound_ilp;

/* The program in LP format, with the tasks numbered in the file's order. It needs no solver, and
 * fails only on a graph that is too large. */
bool ilp_program(const struct graph *graph, enum model model, struct text *program,
                 struct error *error);

struct ilp_solution {
    size_t *order; /* the solver's, or the start if that is no dearer; the caller frees it */
    double bound;
    bool finished;
};

/* One run from a valid order, for at most `seconds`. It fails on an answer that is no order, has
 * another cost than it claims, or bounds the cost above that of a known order. Only the claim that
 * nothing is cheaper than both is taken on trust, less the solver's tolerance. */
bool ilp_solve(const struct request *request, const size_t *start, double seconds,
               struct ilp_solution *solution, struct error *error);

#endif
