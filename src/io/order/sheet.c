#include "io/order/sheet.h"

#include "base/alloc.h"
#include "base/words.h"
#include "io/text/moment.h"

#include <string.h>

struct sheet_row {
    size_t first_cell;
    size_t line;
};

/* The words of a role, the surest first. A role that is `loose` allows any other words beside. */
static const struct {
    enum role role;
    bool loose;
    const char *const *words;
} roles[] = {
    {ROLE_START, true,
     (const char *const[]){"start", "starts", "started", "starting", "starttime", "startdate",
                           "tstart", "begin", "began", "begintime", NULL}},
    {ROLE_END, true,
     (const char *const[]){"end", "ends", "ended", "endtime", "enddate", "tend", "finish",
                           "finished", "finishtime", "stop", "stopped", "complete", "completed",
                           "completion", NULL}},
    {ROLE_STEP, true,
     (const char *const[]){"step", "steps", "order", "ordering", "rank", "ranks", "ranking", NULL}},
    {ROLE_DURATION, false,
     (const char *const[]){"realtime", "duration", "dur", "runtime", "elapsed", "walltime", "wall",
                           "run", "execution", "exec", "time", NULL}},
    {ROLE_WORKER, false,
     (const char *const[]){"worker", "workerid", "processor", "proc", "lane", "slot", "core", "cpu",
                           NULL}},
    {ROLE_THREAD, false, (const char *const[]){"thread", "threadid", "tid", NULL}},
    {ROLE_HOST, false, (const char *const[]){"host", "hostname", "machine", "node", NULL}},
    {ROLE_TASK, false,
     (const char *const[]){"task", "tasks", "taskid", "job", "jobid", "name", "key", "id", "label",
                           "output", "target", NULL}},
};

/* Words that add nothing to the one beside them. */
static const char *const fillers[] = {"id",   "no", "nr", "num", "number", "index",  "name",
                                      "task", "in", "at", "job", "date",   "actual", NULL};

enum {
    MOST_WORDS = 8,
    LONGEST_WORD = 16,
};

struct words {
    char word[MOST_WORDS][LONGEST_WORD];
    size_t count;
};

static bool is_in_word(char c)
{
    return is_letter(c) || is_digit(c) || c == '%' || c & 0x80;
}

/* Cuts at marks and spaces, and where a capital follows a small letter. */
static struct words words_of(const char *text)
{
    struct words words = {0};
    for (const char *at = text; *at && words.count < MOST_WORDS;) {
        if (space_length(at) > 0 || !is_in_word(*at)) {
            at += max_size(space_length(at), 1);
            continue;
        }
        char *word = words.word[words.count++];
        size_t length = 0;
        for (bool cut = false; !cut && is_in_word(*at) && space_length(at) == 0; at++) {
            if (length + 1 < LONGEST_WORD)
                word[length++] = lower_case(*at);
            cut = *at >= 'a' && *at <= 'z' && at[1] != lower_case(at[1]);
        }
    }
    return words;
}

/* Takes a format such as hh:mm:ss out of the words. */
static enum clock_format take_format(struct words *words, const char *text)
{
    static const char *const hours[] = {"h", "hh", "hr", "hrs", "hours", NULL};
    static const char *const minutes[] = {"m", "mm", "min", "mins", "minutes", NULL};
    static const char *const seconds[] = {"s", "ss", "sec", "secs", "seconds", NULL};
    for (size_t i = 0; strchr(text, ':') && i + 1 < words->count; i++) {
        const bool from_hours = word_among(words->word[i], hours) != NONE;
        if ((from_hours || word_among(words->word[i], minutes) != NONE) &&
            word_among(words->word[i + 1], from_hours ? minutes : seconds) != NONE) {
            words->count = i;
            return from_hours ? FORMAT_HOURS : FORMAT_MINUTES;
        }
    }
    return FORMAT_UNSAID;
}

struct heading heading_read(const char *text)
{
    struct words words = words_of(text);
    struct heading heading = {.clock = take_format(&words, text)};
    /* How far a task has come, as in "% complete", is not when it ended. */
    if (strchr(text, '%') || strstr(text, "ercent"))
        return heading;
    for (size_t i = 0; i < words.count; i++) {
        heading.date |= strstr(words.word[i], "date") != NULL;
        if (i > 0 && seconds_in_unit(words.word[i]) > 0)
            heading.unit = seconds_in_unit(words.word[i]);
    }
    for (size_t role = 0; role < COUNT_OF(roles); role++) {
        size_t best = NONE;
        size_t others = 0;
        for (size_t i = 0; i < words.count; i++) {
            const size_t place = word_among(words.word[i], roles[role].words);
            best = min_size(best, place);
            const bool unit =
                roles[role].role <= ROLE_DURATION && roles[role].role != ROLE_TASK &&
                (word_is(words.word[i], "time") || seconds_in_unit(words.word[i]) > 0);
            others += place == NONE && !unit && word_among(words.word[i], fillers) == NONE;
        }
        /* Of these, "run" and "exec" are durations only with "time" or a unit after them. */
        const bool vague = roles[role].role == ROLE_DURATION && best != NONE && heading.unit == 0 &&
                           !heading.clock && best >= word_among("wall", roles[role].words) &&
                           !word_is(words.word[words.count - 1], "time");
        if (best == NONE || vague || (others > 0 && !roles[role].loose))
            continue;
        heading.role = roles[role].role;
        heading.doubt = (others * LONGEST_WORD + best) * MOST_WORDS + words.count - 1;
        break;
    }
    return heading;
}

void sheet_add_row(struct sheet *sheet, size_t line)
{
    APPEND(sheet->rows, sheet->row_capacity, sheet->row_count,
           (struct sheet_row){sheet->cell_count, line});
}

void sheet_add_cell(struct sheet *sheet, const char *text)
{
    APPEND(sheet->cell_at, sheet->cell_capacity, sheet->cell_count, sheet->strings.length);
    text_add_bytes(&sheet->strings, text, strlen(text) + 1);
}

void sheet_drop_row(struct sheet *sheet)
{
    const size_t first = sheet->rows[--sheet->row_count].first_cell;
    if (first < sheet->cell_count)
        sheet->strings.length = sheet->cell_at[first];
    sheet->cell_count = first;
}

void sheet_free(struct sheet *sheet)
{
    free(sheet->rows);
    free(sheet->cell_at);
    text_free(&sheet->strings);
    *sheet = (struct sheet){0};
}

size_t sheet_width(const struct sheet *sheet, size_t row)
{
    const size_t end =
        row + 1 < sheet->row_count ? sheet->rows[row + 1].first_cell : sheet->cell_count;
    return end - sheet->rows[row].first_cell;
}

size_t sheet_line(const struct sheet *sheet, size_t row)
{
    return sheet->rows[row].line;
}

const char *sheet_cell(const struct sheet *sheet, size_t row, size_t column)
{
    if (column >= sheet_width(sheet, row))
        return "";
    return sheet->strings.data + sheet->cell_at[sheet->rows[row].first_cell + column];
}
