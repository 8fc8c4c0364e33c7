#include "tui/help/word_match.h"

#include "base/alloc.h"
#include "tui/screen/canvas.h"

#include <string.h>
#include <strings.h>

#define GAPS " -,.:;'?/"

/* A word this long still matches with an ending, as in "tasks" or "exporting". */
#define SHORTEST_STEM 3

struct word_span {
    const char *start;
    size_t length; /* 0 after the last */
};

static struct word_span word_at(const char *text)
{
    text += strspn(text, GAPS);
    return (struct word_span){text, strcspn(text, GAPS)};
}

static struct word_span word_after(struct word_span word)
{
    return word_at(word.start + word.length);
}

enum likeness {
    UNLIKE,
    BEGUN,
    WHOLE,
};

static bool is_ending(const char *start, size_t length)
{
    static const char *const endings[] = {"s", "es", "d", "ed", "ing"};
    for (size_t i = 0; i < COUNT_OF(endings); i++)
        if (strlen(endings[i]) == length && strncasecmp(start, endings[i], length) == 0)
            return true;
    return false;
}

static enum likeness likeness_of(struct word_span typed, struct word_span known)
{
    if (strncasecmp(typed.start, known.start, min_size(typed.length, known.length)) != 0)
        return UNLIKE;
    if (typed.length <= known.length)
        return typed.length == known.length ? WHOLE : BEGUN;
    const bool inflected = known.length >= SHORTEST_STEM &&
                           is_ending(typed.start + known.length, typed.length - known.length);
    return inflected ? WHOLE : UNLIKE;
}

static enum likeness likeness_in(struct word_span typed, const char *words)
{
    enum likeness best = UNLIKE;
    for (struct word_span known = word_at(words ? words : ""); known.length;
         known = word_after(known)) {
        const enum likeness likeness = likeness_of(typed, known);
        best = likeness > best ? likeness : best;
    }
    return best;
}

static bool is_filler(struct word_span word)
{
    return likeness_in(word, "a an the this that my me i it to of in on as for with how do s") ==
           WHOLE;
}

bool starts_with_filler(const char *typed)
{
    const struct word_span first = word_at(typed);
    return is_filler(first) && first.start[first.length] == ' ' && !strpbrk(typed, "0123456789>.");
}

static int count_words(const char *text, bool with_fillers)
{
    int count = 0;
    for (struct word_span word = word_at(text); word.length; word = word_after(word))
        count += with_fillers || !is_filler(word);
    return count;
}

struct word_match word_match(const struct action *action, const char *typed)
{
    const bool only_fillers = count_words(typed, false) == 0;
    struct word_match match = {.typed = count_words(typed, only_fillers)};
    int in_name = 0;
    for (struct word_span word = word_at(typed); word.length; word = word_after(word)) {
        if (!only_fillers && is_filler(word))
            continue;
        const enum likeness name = likeness_in(word, action->name);
        const enum likeness also = likeness_in(word, action->also);
        const enum likeness help = likeness_in(word, action->help);
        match.found += name || also || help;
        match.whole += name == WHOLE || also == WHOLE || help == WHOLE;
        match.weight += name ? 4 * (int)name : max_int(3 * (int)also, 2 * (int)help);
        in_name += name != UNLIKE;
    }
    match.names_it = in_name == count_words(action->name, true);
    match.weight += match.names_it;
    return match;
}
