#include "explore/walk/find.h"

#include "base/words.h"

#include <string.h>
#include <strings.h>

enum match find_match(const char *name, const char *typed)
{
    const size_t length = strlen(typed);
    if (strcmp(name, typed) == 0)
        return MATCH_EXACT;
    if (strncasecmp(name, typed, length) == 0)
        return name[length] ? MATCH_START : MATCH_BUT_FOR_CASE;
    for (; *name; name++)
        if ((*name | 0x20) == (*typed | 0x20) && strncasecmp(name, typed, length) == 0)
            return MATCH_INSIDE;
    return MATCH_NONE;
}

/* What parts the words that were typed. */
#define GAPS " ,"

/* Where a word ends that occurs at or after `from`, or NULL. A number must match in full. */
static const char *find_word(const char *name, const char *from, const char *word, size_t length)
{
    for (const char *at = from; *at; at++) {
        if ((*at | 0x20) != (*word | 0x20) || strncasecmp(at, word, length) != 0)
            continue;
        const char *end = at + length;
        const bool joins_before = at > name && is_digit(*at) &&
                                  (is_digit(at[-1]) || (at[-1] == '.' && strchr(name, ' ')));
        const bool joins_after =
            is_digit(end[-1]) && (is_digit(*end) || (*end == '.' && is_digit(end[1])));
        if (!joins_before && !joins_after)
            return end;
    }
    return NULL;
}

/* Whether each word that was typed comes in the label, in that order. An ellipsis, or the ~ that
 * stands for one, parts words too: so whatever a pane shows of a name finds it. */
static bool matches_by_words(const char *label, const char *typed)
{
    const char *at = label;
    for (const char *word = typed; at && *(word += strspn(word, GAPS "~"));) {
        size_t length = strcspn(word, GAPS "~");
        const char *ellipsis = strstr(word, "…");
        length = ellipsis ? min_size(length, (size_t)(ellipsis - word)) : length;
        at = length > 0 ? find_word(label, at, word, length) : at;
        word += length > 0 ? length : strlen("…");
    }
    return at && at > label;
}

static enum match better_of(enum match a, enum match b)
{
    return a < b ? a : b;
}

static enum match match_task(const struct graph *graph, size_t task, const char *typed, bool words)
{
    const char *name = graph_name(graph, task);
    const char *label = graph_label(graph, task);
    enum match match = find_match(name, typed);
    if (label != name) {
        /* What is shown counts for more than a hash that happens to hold the same digits. */
        match = match == MATCH_INSIDE ? MATCH_HIDDEN : match;
        match = better_of(match, find_match(label, typed));
    }
    if (match > MATCH_WORDS && words && matches_by_words(label, typed))
        return MATCH_WORDS;
    const char *in_file = graph_long_label(graph, task);
    if (match == MATCH_NONE && in_file != name && find_match(in_file, typed) != MATCH_NONE)
        return MATCH_HIDDEN;
    return match;
}

size_t find_task(const struct schedule *schedule, size_t step, const char *typed, bool any)
{
    const struct graph *graph = schedule->graph;
    const bool words = strpbrk(typed, GAPS "~") || strstr(typed, "…");
    enum match best = MATCH_NONE;
    size_t found = NONE;
    for (size_t i = 1; i <= graph->task_count && best > (any ? MATCH_WORDS : MATCH_EXACT); i++) {
        const size_t at = (step + i) % graph->task_count;
        const enum match match = match_task(graph, schedule->order[at], typed, words);
        if (match < best) {
            best = match;
            found = at;
        }
    }
    return found;
}
