#include "io/dot/dot_census.h"

#include "io/file/graph_format.h"

enum {
    MOST_SUBGRAPHS = 2000000,
    MOST_MEMBERSHIPS = 20000000,
};

struct operand {
    size_t tasks;
    size_t group_name; /* or NONE */
};

bool census_task(struct census *census, const char *name, struct error *error)
{
    const size_t known = census->tasks.count;
    const size_t task = string_set_add(&census->tasks, name);
    if (task == MOST_TASKS)
        return FAIL(error, TOO_MANY_TASKS);
    if (task == known) {
        RESERVE(census->seen_in, census->seen_capacity, known + 1);
        census->seen_in[task] = NONE;
    }
    if (census->open_groups > 0)
        APPEND(census->members, census->member_capacity, census->member_count, task);
    return true;
}

static void push_operand(struct census *census, struct operand operand)
{
    APPEND(census->operands, census->operand_capacity, census->operand_count, operand);
}

void census_list(struct census *census, size_t tasks)
{
    push_operand(census, (struct operand){tasks, NONE});
}

struct group census_open(struct census *census, const char *name)
{
    const size_t known = census->group_names.count;
    const size_t number = name ? string_set_add(&census->group_names, name) : NONE;
    if (number == known) {
        RESERVE(census->group_size, census->group_capacity, known + 1);
        census->group_size[number] = 0;
    }
    census->open_groups++;
    return (struct group){number, census->member_count};
}

bool census_close(struct census *census, struct group group, struct error *error)
{
    size_t kept = group.first_member;
    for (size_t at = kept; at < census->member_count; at++) {
        const size_t task = census->members[at];
        if (census->seen_in[task] != census->subgraphs)
            census->members[kept++] = task;
        census->seen_in[task] = census->subgraphs;
    }
    const size_t tasks = kept - group.first_member;
    census->member_count = --census->open_groups > 0 ? kept : 0;
    if (group.name != NONE)
        census->group_size[group.name] += tasks;
    push_operand(census, (struct operand){tasks, group.name});

    census->memberships += tasks;
    if (++census->subgraphs > MOST_SUBGRAPHS || census->memberships > MOST_MEMBERSHIPS)
        return FAIL(error, "the subgraphs pass the limit of 2,000,000, or of 20,000,000 members "
                           "in all: flatten them");
    return true;
}

static double size_of(const struct census *census, struct operand operand)
{
    if (operand.group_name == NONE)
        return (double)operand.tasks;
    return (double)min_size(census->group_size[operand.group_name], census->tasks.count);
}

bool census_statement(struct census *census, size_t arrows, struct error *error)
{
    census->operand_count -= arrows + 1;
    const struct operand *operands = census->operands + census->operand_count;
    for (size_t i = 0; i < arrows; i++)
        census->edges += size_of(census, operands[i]) * size_of(census, operands[i + 1]);
    if (census->edges > MOST_EDGES)
        return FAIL(error,
                    "the graph has %.0f edges or more, and the limit is 5,000,000: where "
                    "many tasks all lead to many, put one task between them",
                    census->edges);
    return true;
}

void census_free(struct census *census)
{
    string_set_free(&census->tasks);
    string_set_free(&census->group_names);
    free(census->members);
    free(census->seen_in);
    free(census->group_size);
    free(census->operands);
}
