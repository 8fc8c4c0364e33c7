/* The integer program of Benoit, Marchal and Obrecht 2026, 5.4.2, for any graph and both models.
 *
 * x_i_j, for i < j, is 1 if task i runs before task j; only open pairs have one. s_i is the start
 * of task i, tied to the x by a big M of the makespan. f_d_k is 1 if shared item d is freed while
 * task k runs. The cost is the sum of rise x time over pairs, so no products need linearising. Rows
 * that carry an order along dependencies make the relaxation as tight as bound_pairwise, and on
 * small graphs rows against cycles of three make it tighter. */
#ifndef CUTWALK_ALGO_ILP_ILP_MODEL_H
#define CUTWALK_ALGO_ILP_ILP_MODEL_H

#include "algo/core/budget.h"
#include "algo/window/working_order.h"

/* Tasks are numbered by their step in the working order, so that order has every x at 1. */
struct ilp_model {
    struct text program; /* in the LP format of CPLEX */
    struct text start;   /* that order, as CBC's mipstart reads it */
    size_t pairs;        /* the number of x */
    double unit;         /* the cost that 1 in the objective stands for: a power of two */
    double tolerance;    /* how far a solver's arithmetic may put a cost out */
};

/* O(n (n + m)), and O(n^3) on small graphs. The program is empty if the budget's time runs out. */
struct ilp_model ilp_model_of(const struct working_order *working, const struct budget *budget);
void ilp_model_free(struct ilp_model *model);

/* The order that a solution stands for, in a new array, or NULL if it is no valid order.
 * ahead[i * n + j] is x_i_j. */
size_t *ilp_model_order(const struct working_order *working, const bool *ahead);

#endif
