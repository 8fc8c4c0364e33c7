#include "cli/args/options.h"

#include "base/words.h"
#include "io/text/quantity.h"
#include "schedule/logged_run.h"

#include <errno.h>
#include <math.h>
#include <string.h>

void word_list_add(struct word_list *list, const char *word)
{
    APPEND(list->words, list->capacity, list->count, word);
}

static bool parse_flag(const char *text, void *field, struct error *error)
{
    (void)text, (void)error;
    *(bool *)field = true;
    return true;
}

static bool parse_text(const char *text, void *field, struct error *error)
{
    (void)error;
    *(const char **)field = text;
    return true;
}

static bool parse_list(const char *text, void *field, struct error *error)
{
    (void)error;
    word_list_add(field, text);
    return true;
}

static bool parse_amount(const char *text, enum unit kind, double *amount, struct error *error)
{
    struct quantity quantity;
    if (!quantity_parse(text, kind, &quantity, error))
        return false;
    *amount = quantity.value;
    return *amount >= 0 || FAIL(error, "is negative");
}

static bool parse_whole(const char *text, void *field, struct error *error)
{
    double value;
    if (!parse_amount(text, UNIT_NONE, &value, NULL) || value != floor(value))
        return FAIL(error, "is not a whole number from 0 up");
    if (value >= fmin(EXACT_LIMIT, (double)SIZE_MAX))
        return FAIL(error, "is too large");
    *(size_t *)field = (size_t)value;
    return true;
}

static bool parse_count(const char *text, void *field, struct error *error)
{
    return (parse_whole(text, field, NULL) && *(size_t *)field > 0) ||
           FAIL(error, "is not a whole number from 1 up to 2^53");
}

static bool parse_seed(const char *text, void *field, struct error *error)
{
    char *end;
    errno = 0;
    *(uint64_t *)field = strtoull(text, &end, 10);
    return (is_digit(*text) && !*end && errno == 0) ||
           FAIL(error, "is not a whole number from 0 to 2^64 - 1");
}

static bool parse_above_zero(const char *text, enum unit kind, double *amount, struct error *error)
{
    return parse_amount(text, kind, amount, error) &&
           (*amount > 0 || FAIL(error, "is not above 0"));
}

static bool parse_positive(const char *text, void *field, struct error *error)
{
    return parse_above_zero(text, UNIT_NONE, field, error);
}

static bool parse_seconds(const char *text, void *field, struct error *error)
{
    const double a_year = 365 * 86400.0;
    return parse_above_zero(text, UNIT_SECONDS, field, error) &&
           (*(double *)field <= a_year || FAIL(error, "is more than a year"));
}

static bool parse_size(const char *text, void *field, struct error *error)
{
    return parse_amount(text, UNIT_BYTES, field, error);
}

static bool parse_workers(const char *text, void *field, struct error *error)
{
    *(size_t *)field = WORKERS_OF_LOG;
    return word_is(text, "log") || parse_count(text, field, NULL) ||
           FAIL(error, "is neither a whole number from 1 up nor the word log");
}

static bool parse_percent(const char *text, void *field, struct error *error)
{
    return percent_parse(text, field) || FAIL(error, "is not a percentage from 0 up, such as 5");
}

static bool is_either(const char *text, const char *first, const char *second, struct error *error)
{
    return word_is(text, first) || word_is(text, second) ||
           FAIL(error, "is neither %s nor %s", first, second);
}

static bool parse_model(const char *text, void *field, struct error *error)
{
    *(enum model *)field = word_is(text, model_key(MODEL_WSC)) ? MODEL_WSC : MODEL_WLA;
    return is_either(text, model_key(MODEL_WSC), model_key(MODEL_WLA), error);
}

static bool parse_direction(const char *text, void *field, struct error *error)
{
    *(enum direction *)field = word_is(text, "forward") ? DIRECTION_FORWARD : DIRECTION_REVERSE;
    return is_either(text, "forward", "reverse", error);
}

static bool parse_free_rule(const char *text, void *field, struct error *error)
{
    struct load_options *load = field;
    load->has_free_rule = true;
    load->free_rule = word_is(text, free_rule_key(FREE_AT_END)) ? FREE_AT_END : FREE_AT_START;
    return is_either(text, free_rule_key(FREE_AT_START), free_rule_key(FREE_AT_END), error);
}

static bool parse_goal(const char *text, void *field, struct error *error)
{
    *(enum goal *)field = word_is(text, "average") ? GOAL_AVERAGE : GOAL_PEAK;
    return is_either(text, "average", "peak", error);
}

static bool parse_library(const char *text, void *field, struct error *error)
{
    *(const char **)field = word_is(text, "dask") ? "dask" : "torch";
    return is_either(text, "dask", "torch", error);
}

static bool parse_dim(const char *text, void *field, struct error *error)
{
    struct load_options *load = field;
    const char *sign = strrchr(text, '=');
    const size_t digits = sign ? strspn(sign + 1, "0123456789") : 0;
    if (sign == text || digits == 0 || digits > 15 || sign[digits + 1])
        return FAIL(error, "is not a name and a whole number, as in batch=1");
    if (strchr(text, '=') != sign)
        return FAIL(error, "gives several sizes: write a --dim for each");
    size_t capacity = load->dim_count;
    APPEND(load->dims, capacity, load->dim_count, text);
    return true;
}

#define FIELD(name) offsetof(struct arguments, name)

const struct option option_table[] = {
    {"algorithm", 'a', "NAME", parse_text, FIELD(algorithm), "the method to use (default: auto)"},
    {"model", 'm', "wsc|wla", parse_model, FIELD(model), "data per task (wsc) or per edge (wla)"},
    {"free", 0, "start|end", parse_free_rule, FIELD(load),
     "free an item as its last reader starts or ends"},
    {"order", 0, "FILE", parse_list, FIELD(orders), "an order of your own; give many to compare"},
    {"json", 0, NULL, parse_flag, FIELD(json), "print JSON"},
    {"explain", 0, NULL, parse_flag, FIELD(explain), "say why the order is so, or what to move"},
    {"output", 'o', "FILE", parse_text, FIELD(output), "write the result to this file"},
    {"step", 0, "N", parse_count, FIELD(step), "the step whose cut is drawn"},
    {"goal", 0, "average|peak", parse_goal, FIELD(goal), "what to keep low (default: average)"},
    {"max-peak", 0, "SIZE", parse_size, FIELD(max_peak), "accept only orders whose peak fits"},
    {"workers", 0, "P|log", parse_workers, FIELD(load.workers),
     "run on P workers, or score a log as it ran"},
    {"slack", 0, "PERCENT", parse_percent, FIELD(slack),
     "time to give up for less memory (default: 5)"},
    {"sheets", 0, "N", parse_count, FIELD(sheets),
     "write homework for so many students, into -o DIR"},
    {"seed", 0, "N", parse_seed, FIELD(seed), "the seed of random choices (default: 1)"},
    {"time-limit", 0, "SECONDS", parse_seconds, FIELD(time_limit),
     "search by the clock, not by a count of steps"},
    {"draws", 0, "N", parse_count, FIELD(draws), "the tries of random-cut and local-search"},
    {"threads", 0, "N", parse_count, FIELD(threads), "how many to use (default: one per core)"},
    {"write-lp", 0, "FILE", parse_text, FIELD(lp_path), "keep the integer program of ilp"},
    {"time-attr", 0, "NAME", parse_text, FIELD(load.time_attribute),
     "the attribute that holds a task's time"},
    {"size-attr", 0, "NAME", parse_text, FIELD(load.size_attribute),
     "the attribute that holds sizes"},
    {"direction", 0, "forward|reverse", parse_direction, FIELD(load.direction),
     "whether a -> b runs a first, or b"},
    {"dim", 0, "NAME=N", parse_dim, FIELD(load), "the length of an ONNX model's symbolic size"},
    {"ascii", 0, NULL, parse_flag, FIELD(ascii), "draw with ASCII characters only"},
    {"tasks", 'n', "N", parse_count, FIELD(recipe.tasks),
     "tasks in a generated graph (default: 256)"},
    {"chains", 'k', "K", parse_count, FIELD(recipe.chains),
     "chains of a kchain or pumpkin (default: 5)"},
    {"parallelism", 0, "PERCENT", parse_whole, FIELD(recipe.parallelism),
     "from 0, a chain, to 100, a pumpkin (default: 30)"},
    {"width", 0, "W", parse_count, FIELD(recipe.width), "columns, steps or stages of a pattern"},
    {"max-time", 0, "T", parse_count, FIELD(recipe.max_time),
     "draw times from 1 to T (default: 10)"},
    {"max-size", 0, "W", parse_count, FIELD(recipe.max_size),
     "draw sizes from 1 to W (default: 10)"},
    {"job", 0, "FILE,FILE...", parse_list, FIELD(study.job),
     "add a job that runs these graphs back to back"},
    {"jobs", 0, "J", parse_count, FIELD(study.jobs),
     "run J jobs that draw their graphs from the files"},
    {"rounds", 0, "N", parse_count, FIELD(study.rounds),
     "graphs that each job draws (default: 16)"},
    {"stagger", 0, NULL, parse_flag, FIELD(study.stagger),
     "run copies with spread starts, not draws"},
    {"rate", 0, "FLOPS", parse_positive, FIELD(study.rate),
     "turn times in flop into seconds, as in 1e9"},
    {"graphs", 0, "N", parse_count, FIELD(study.graphs),
     "graphs in each box of a study (default: 50)"},
    {"out", 0, "DIR", parse_text, FIELD(study.out), "the folder for a study's rows and figures"},
    {"ilp", 0, NULL, parse_flag, FIELD(study.ilp),
     "add ilp, for --time-limit a graph (default: 2 s)"},
    {"module", 'm', "MODULE", parse_text, FIELD(script.module),
     "run a module, as python -m does, not a script"},
    {"before", 0, "COMMAND", parse_text, FIELD(script.before),
     "a shell command that cleans up before each run"},
    {"pick", 0, "N", parse_count, FIELD(script.pick),
     "record the Nth computation or training step"},
    {"library", 0, "dask|torch", parse_library, FIELD(script.library),
     "which to record, if the script uses both"},
    {"inputs", 0, "FILE.npz", parse_text, FIELD(script.inputs),
     "the arrays on which to run an ONNX model"},
    {"python-path", 0, NULL, parse_flag, FIELD(script.python_path),
     "print the PYTHONPATH for `import cutwalk`"},
    {"plan", 0, NULL, parse_flag, FIELD(script.plan),
     "print the order and its prediction; run nothing"},
    {"help", 'h', NULL, parse_flag, FIELD(help), "print help, for one command or for all"},
    {"version", 0, NULL, parse_flag, FIELD(version), "print the version"},
};
const size_t option_count = COUNT_OF(option_table);

const struct option *option_named(const char *name, size_t length)
{
    for (size_t i = 0; i < option_count; i++)
        if (strlen(option_table[i].name) == length &&
            memcmp(option_table[i].name, name, length) == 0)
            return &option_table[i];
    return NULL;
}
