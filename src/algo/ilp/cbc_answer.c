#include "algo/ilp/cbc_answer.h"

#include "base/alloc.h"
#include "base/words.h"

#include <math.h>
#include <string.h>

/* Long enough for all that is read; the rest of a line is dropped. */
struct answer_line {
    char text[160];
};

static bool next_line(struct bytes *bytes, struct answer_line *line)
{
    if (bytes->length == 0)
        return false;
    const char *end = memchr(bytes->data, '\n', bytes->length);
    const size_t length = end ? (size_t)(end - bytes->data) : bytes->length;
    const size_t kept = min_size(length, sizeof line->text - 1);
    memcpy(line->text, bytes->data, kept);
    line->text[kept] = '\0';
    bytes->data += length + (end != NULL);
    bytes->length -= length + (end != NULL);
    return true;
}

static bool read_number(const char *text, double *number)
{
    char *end;
    const double value = strtod(text, &end);
    if (end == text || !isfinite(value))
        return false;
    *number = value;
    return true;
}

static bool number_after(const struct answer_line *line, const char *words, double *number)
{
    const char *found = strstr(line->text, words);
    return found && read_number(found + strlen(words), number);
}

/* The last of the bounds that the log reports on its way. */
static double bound_in(struct bytes log)
{
    double bound = -INFINITY;
    for (struct answer_line line; next_line(&log, &line);) {
        if (number_after(&line, "Continuous objective value is ", &bound))
            bound -= 1e-5 * fabs(bound); /* it has only six digits */
        else
            number_after(&line, "Lower bound:", &bound);
    }
    return isfinite(bound) ? bound : -INFINITY;
}

/* A line is an index, a name, a value and a reduced cost. Only the x matter. */
static bool read_variable(const struct answer_line *line, size_t tasks, bool *ahead)
{
    const char *name = strstr(line->text, " x_");
    if (!name)
        return true;
    char *end;
    const unsigned long first = strtoul(name + strlen(" x_"), &end, 10);
    if (*end != '_')
        return false;
    const unsigned long second = strtoul(end + 1, &end, 10);
    double value;
    if (first >= second || second >= tasks || !read_number(end, &value))
        return false;
    ahead[first * tasks + second] = value > 0.5;
    return true;
}

bool cbc_answer_parse(struct bytes solution, struct bytes log, size_t tasks,
                      struct cbc_answer *answer, struct error *error)
{
    *answer = (struct cbc_answer){.bound = -INFINITY};
    struct answer_line line;
    if (!next_line(&solution, &line))
        return FAIL(error, "cbc wrote no solution");
    if (starts_with(line.text, "Infeasible") || starts_with(line.text, "Integer infeasible"))
        return FAIL(error, "cbc calls the program infeasible, as it may when its time runs out");
    answer->finished = starts_with(line.text, "Optimal");
    if ((!answer->finished && !starts_with(line.text, "Stopped")) ||
        !number_after(&line, "objective value", &answer->objective))
        return FAIL(error, "cbc wrote a solution that cannot be read");
    answer->bound = answer->finished ? answer->objective : bound_in(log);
    if (strstr(line.text, "no integer solution"))
        return true;
    answer->ahead = NEW(bool, tasks *tasks);
    while (next_line(&solution, &line))
        if (!read_variable(&line, tasks, answer->ahead)) {
            free(answer->ahead);
            answer->ahead = NULL;
            return FAIL(error, "cbc wrote a solution to some other program");
        }
    return true;
}
