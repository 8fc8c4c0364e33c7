/* What the commands on one graph share: loading it, and getting the order that was asked for. */
#ifndef CUTWALK_CLI_COMMON_SOLVE_H
#define CUTWALK_CLI_COMMON_SOLVE_H

#include "cli/args/commands.h"
#include "io/order/order_file.h"
#include "solve/solve.h"

/* Fails if `output`, which may be NULL, is the same file as `input`. */
bool check_not_overwritten(const char *output, const char *input, struct error *error);
/* Fails if it would replace a model, a workflow or, unless it `writes_dot`, a graph in DOT. */
bool check_no_graph_lost(const char *output, bool writes_dot, struct error *error);

/* The `run` of a command on one graph. It checks the usage, loads the first operand, writes the
 * program of --write-lp, and calls the command's `work`. It refuses to write over an input. */
enum status run_on_graph(const struct arguments *arguments, struct error *error);
#define ON_ONE_GRAPH(function)                                                                     \
    .least_operands = 1, .most_operands = 1, .run = run_on_graph, .work = (function)

/* For a command that checks an order, under --json: its faults are the result. */
void print_faults(const struct arguments *arguments, const char *faults, struct error *error);

/* The algorithm of -a, or auto. NULL, for a name that is unknown, is wrong usage. */
const struct algorithm *chosen_algorithm(const struct arguments *arguments, struct error *error);
/* Whether -a names an algorithm, and does not stand beside --order. */
bool check_order_source(const struct arguments *arguments, struct error *error);

/* Runs an algorithm with a progress line, prints its notices, and holds it to --max-peak. Even
 * after a failure, result->stopped tells whether Ctrl-C was pressed. */
bool solve_with(const struct algorithm *algorithm, const struct request *request,
                struct result *result, struct error *error);
/* Scores the order that was read from `path`, or prints its faults and fails. */
enum solved accept_order(const char *path, const struct order_file *file,
                         const struct request *request, struct result *result, struct error *error);
/* The order of --order, or else the one that the graph has recorded. */
bool solve_given(const struct arguments *arguments, const struct request *request,
                 struct result *result, struct error *error);
/* The order of --order if there is one, else that of the chosen algorithm. */
bool solve(const struct arguments *arguments, const struct request *request, struct result *result,
           struct error *error);

#endif
