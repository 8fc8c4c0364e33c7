#include "tui/screen/name_fit.h"

#include "base/alloc.h"
#include "graph/name_parts.h"
#include "tui/screen/glyphs.h"

#include <string.h>

#define STEM_BLOCKS 8 /* so the first 512 stems are known */
#define MOST_WORDS 24
#define LEAST_LETTERS 3
#define ELLIPSIS "…"

struct stem_set {
    uint64_t bits[STEM_BLOCKS];
};

struct word {
    const char *text;
    int length;
    int kept; /* letters */
};

/* A name taken apart. */
struct pieces {
    struct word words[MOST_WORDS];
    size_t count;
    struct text numbers; /* with a space before them, unless they start with the # of a hash */
};

static bool is_capital(char c)
{
    return c >= 'A' && c <= 'Z';
}

/* A capital after a small letter starts a new word. Of too many words, the last stay. */
static void add_words(struct pieces *pieces, struct name_part part)
{
    for (size_t from = 0, to = 1; from < part.length; from = to++) {
        while (to < part.length && !(is_capital(part.text[to]) && part.text[to - 1] >= 'a'))
            to++;
        if (pieces->count == MOST_WORDS)
            memmove(pieces->words, pieces->words + 1, --pieces->count * sizeof *pieces->words);
        pieces->words[pieces->count++] = (struct word){part.text + from, (int)(to - from), 0};
    }
}

static struct pieces take_apart(const char *name)
{
    struct pieces pieces = {0};
    const char *gap = " ";
    FOR_EACH_PART (part, name) {
        if (part.sort == NAME_WORD) {
            add_words(&pieces, part);
        } else if (part.sort != NAME_MARK) {
            const bool serial = part.text > name && part.text[-1] == '#' && !pieces.numbers.length;
            const struct name_part value = name_part_value(part);
            text_add(&pieces.numbers, serial ? "#" : gap);
            text_add_bytes(&pieces.numbers, value.text, value.length);
            gap = serial ? " " : ",";
        }
    }
    return pieces;
}

static const char *spell_word(struct word word, struct text *spelling)
{
    text_set_bytes(spelling, word.text, (size_t)word.length);
    return spelling->data;
}

void fitter_learn(struct name_fitter *fitter, const char *name)
{
    const size_t stem = fitter->stems.count;
    if (stem == (size_t)64 * STEM_BLOCKS)
        return;
    struct text spelling = {0};
    name_stem(name, 0, &spelling);
    if (string_set_add(&fitter->stems, spelling.data) == stem) {
        struct pieces pieces = take_apart(name);
        for (size_t i = 0; i < pieces.count; i++) {
            const size_t known = fitter->words.count;
            const size_t word =
                string_set_add(&fitter->words, spell_word(pieces.words[i], &spelling));
            RESERVE(fitter->stems_with, fitter->word_capacity, known + 1);
            if (word == known)
                fitter->stems_with[word] = (struct stem_set){{0}};
            fitter->stems_with[word].bits[stem / 64] |= (uint64_t)1 << stem % 64;
        }
        text_free(&pieces.numbers);
    }
    text_free(&spelling);
}

/* How many stems of `rivals` have a word. With `narrow`, the others leave the set. */
static size_t count_with(const struct name_fitter *fitter, size_t word, struct stem_set *rivals,
                         bool narrow)
{
    size_t count = 0;
    for (size_t i = 0; i < STEM_BLOCKS; i++) {
        const uint64_t both = word == NONE ? 0 : rivals->bits[i] & fitter->stems_with[word].bits[i];
        count += (size_t)__builtin_popcountll(both);
        rivals->bits[i] = narrow ? both : rivals->bits[i];
    }
    return count;
}

/* Keeps, again and again, the word that leaves the fewest other stems to be confused with. */
static void keep_telling_words(const struct name_fitter *fitter, struct pieces *pieces)
{
    size_t known[MOST_WORDS];
    struct text spelling = {0};
    for (size_t i = 0; i < pieces->count; i++)
        known[i] = string_set_find(&fitter->words, spell_word(pieces->words[i], &spelling));
    text_free(&spelling);
    struct stem_set rivals;
    memset(&rivals, 0xFF, sizeof rivals);
    for (size_t left = NONE; left > 1;) {
        size_t best = NONE;
        for (size_t i = 0; i < pieces->count; i++) {
            const size_t count = count_with(fitter, known[i], &rivals, false);
            best = count < left ? i : best;
            left = min_size(left, count);
        }
        if (best == NONE)
            break;
        pieces->words[best].kept = pieces->words[best].length;
        count_with(fitter, known[best], &rivals, true);
    }
}

/* Adds what is kept of the words to `out` unless that is NULL, and returns its width. Neighbours
 * keep a short mark between them; an ellipsis stands for whatever else lay between two words. */
static int join_words(const struct pieces *pieces, struct text *out)
{
    int width = 0;
    const struct word *last = NULL;
    for (const struct word *word = pieces->words; word < pieces->words + pieces->count; word++) {
        if (word->kept == 0)
            continue;
        const ptrdiff_t gap = last ? word->text - (last->text + last->length) : 0;
        const bool elided = last && (last->kept < last->length || last + 1 < word);
        width += word->kept + (elided || gap > 0);
        if (out && (elided || gap > 0))
            text_add_bytes(out, elided ? ELLIPSIS : word->text - 1, elided ? strlen(ELLIPSIS) : 1);
        if (out)
            text_add_bytes(out, word->text, (size_t)word->kept);
        last = word;
    }
    const bool open = last && last->kept < last->length;
    if (out && open)
        text_add(out, ELLIPSIS);
    return width + open;
}

/* Takes letters from the longest word until all fit; the first of equals loses them first. */
static void trim_words(struct pieces *pieces, int room)
{
    while (join_words(pieces, NULL) > room) {
        struct word *longest = pieces->words;
        for (size_t i = 1; i < pieces->count; i++)
            longest = pieces->words[i].kept > longest->kept ? &pieces->words[i] : longest;
        longest->kept = longest->kept > room ? room : longest->kept - 1;
    }
}

/* Gives the room that is left to the other words: to the first, and then from the last. */
static void add_other_words(struct pieces *pieces, int room)
{
    for (size_t i = 0; i < pieces->count; i++) {
        struct word *word = &pieces->words[i == 0 ? 0 : pieces->count - i];
        if (word->kept > 0)
            continue;
        word->kept = word->length <= room ? word->length : room;
        while (word->kept > 0 && join_words(pieces, NULL) > room)
            word->kept = word->kept > LEAST_LETTERS ? word->kept - 1 : 0;
    }
}

/* False if the name is not made for this, or its numbers leave no room for a word. */
static bool fit_by_words(const struct name_fitter *fitter, const char *name, int width,
                         struct text *fitted)
{
    struct pieces pieces = take_apart(name);
    const char *numbers = text_string(&pieces.numbers);
    const bool tight = *numbers == ' ' && width - (int)strlen(numbers) <= LEAST_LETTERS;
    const int room = width - (int)strlen(numbers + tight);
    const bool fits = pieces.count > 0 && room >= 2 && text_width(name) == (int)strlen(name) &&
                      !strchr(name, '\\');
    if (fits) {
        keep_telling_words(fitter, &pieces);
        trim_words(&pieces, room);
        add_other_words(&pieces, room);
        join_words(&pieces, fitted);
        text_add(fitted, numbers + tight);
    }
    text_free(&pieces.numbers);
    return fits;
}

/* Where a text reaches so many columns. A wide character is passed only if `beyond`. */
static const char *after_columns(const char *text, int columns, bool beyond)
{
    while (*text) {
        const char *next = text;
        const int width = glyph_width(glyph_next(&next));
        if (columns < (beyond && width == 2 ? 1 : width))
            break;
        columns = columns > width ? columns - width : 0;
        text = next;
    }
    return text;
}

/* The start of a name, an ellipsis, and its last `tail` columns. */
static void fit_by_ends(const char *name, int width, int tail, struct text *fitted)
{
    text_set_bytes(fitted, name, (size_t)(after_columns(name, width - 1 - tail, false) - name));
    text_add(fitted, ELLIPSIS);
    text_add(fitted, after_columns(name, text_width(name) - tail, true));
}

/* Notes what a text stands for on this screen. False if it stands for another name already. */
static bool claim(struct name_fitter *fitter, const char *shown, const char *name)
{
    const size_t meant = string_set_add(&fitter->meant, name);
    const size_t known = fitter->shown.count;
    const size_t number = string_set_add(&fitter->shown, shown);
    RESERVE(fitter->meaning, fitter->meaning_capacity, known + 1);
    if (number == known)
        fitter->meaning[number] = meant;
    return fitter->meaning[number] == meant;
}

void name_fit(struct name_fitter *fitter, const char *name, int width, struct text *fitted)
{
    text_set(fitted, "");
    if (text_width(name) <= width) {
        text_add(fitted, name);
        claim(fitter, name, name);
        return;
    }
    if (width < 1 ||
        (fit_by_words(fitter, name, width, fitted) && claim(fitter, fitted->data, name)))
        return;
    for (int i = 0; i < width; i++) {
        fit_by_ends(name, width, ((width - 1) / 2 + i) % width, fitted);
        if (claim(fitter, fitted->data, name))
            return;
    }
    /* Names that differ only in the middle get a letter each. */
    for (int i = 0; i < 52 && width > 1; i++) {
        fit_by_ends(name, width - 1, 0, fitted);
        text_printf(fitted, "%c", i < 26 ? 'A' + i : 'a' + i - 26);
        if (claim(fitter, fitted->data, name))
            return;
    }
}

void fitter_new_screen(struct name_fitter *fitter)
{
    string_set_free(&fitter->shown);
    string_set_free(&fitter->meant);
}

void fitter_free(struct name_fitter *fitter)
{
    fitter_new_screen(fitter);
    string_set_free(&fitter->stems);
    string_set_free(&fitter->words);
    free(fitter->stems_with);
    free(fitter->meaning);
    *fitter = (struct name_fitter){0};
}
