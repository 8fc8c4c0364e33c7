/* Counts the tasks and edges that DOT statements would make, without making them, and refuses a
 * graph at the statement that passes a limit. A zeroed struct has counted nothing. */
#ifndef CUTWALK_IO_DOT_DOT_CENSUS_H
#define CUTWALK_IO_DOT_DOT_CENSUS_H

#include "base/string_set.h"

struct census {
    struct string_set tasks;
    double edges; /* as written: a repeated edge counts again */

    size_t subgraphs;
    size_t memberships; /* of a task in a subgraph, each of which cgraph stores */
    size_t open_groups;
    size_t *members; /* of the open subgraphs, outermost first */
    size_t member_count;
    size_t member_capacity;
    size_t *seen_in; /* of a task: the last subgraph that counted it */
    size_t seen_capacity;

    struct string_set group_names;
    size_t *group_size; /* a subgraph that is opened again keeps its tasks */
    size_t group_capacity;

    struct operand *operands; /* of the statements that are being read */
    size_t operand_count;
    size_t operand_capacity;
};

struct group {
    size_t name; /* or NONE */
    size_t first_member;
};

bool census_task(struct census *census, const char *name, struct error *error);

/* Each side of an arrow is a list of tasks or a subgraph, whose name may be NULL. */
void census_list(struct census *census, size_t tasks);
struct group census_open(struct census *census, const char *name);
bool census_close(struct census *census, struct group group, struct error *error);
/* Ends the statement that is made of the last `arrows` + 1 lists and subgraphs. */
bool census_statement(struct census *census, size_t arrows, struct error *error);

void census_free(struct census *census);

#endif
