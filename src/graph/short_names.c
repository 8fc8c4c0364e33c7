#include "graph/short_names.h"

#include "base/words.h"
#include "graph/name_parts.h"

#include <string.h>

#define SHORT_ENOUGH 16
#define TOO_LONG 24
#define LEAST_AFTER_DOT 9 /* so that a file is not called by its extension */
#define MOST_NUMBERS 64
#define LONGEST_PATH 1000 /* only so much of the end of a stem is searched for a cut */
#define IN_PLACE '\1'     /* in a stem: a number that stays with its word */
#define LEFT_OUT '\2'     /* and one whose word is left out */
#define WORD_GAPS "_-./: "

/* How much a name shows. The names of a stem rise together until they all differ. */
enum detail {
    DETAIL_VARYING,
    DETAIL_CONSTANTS, /* those that are not 0 */
    DETAIL_HASHES,
    DETAIL_ZEROS,
};

/* The names that differ only in their numbers and hashes. */
struct pattern {
    const char *first;
    uint64_t varying; /* a bit for each of its numbers */
    size_t stem;
};

struct stem {
    const char *shown; /* the end of it that is kept */
    enum detail detail;
    size_t hash_count;
};

struct shortener {
    const char *const *names;
    size_t count;
    bool *shaped; /* of a name: it ends in a shape, and is shown by the rest */
    size_t *pattern_of;
    struct pattern *patterns;
    struct string_set stem_texts;
    struct stem *stems;
    struct string_set thinned; /* what is shown of them */
    bool prefixed;             /* all share a prefix */
    struct string_set hashes;
    size_t *hash_serials;
    struct text scratch;
};

static bool is_noisy(const char *name)
{
    const size_t length = strlen(name);
    if (length > SHORT_ENOUGH || strstr(name, "('"))
        return true;
    if (length >= 8)
        FOR_EACH_PART (part, name)
            if (part.sort == NAME_HASH)
                return true;
    return false;
}

static size_t list_numbers(const char *name, struct name_part numbers[MOST_NUMBERS])
{
    size_t count = 0;
    FOR_EACH_PART (part, name)
        if (name_part_is_number(part) && count < MOST_NUMBERS)
            numbers[count++] = part;
    return count;
}

static void note_variation(struct pattern *pattern, const char *name)
{
    struct name_part ours[MOST_NUMBERS];
    struct name_part theirs[MOST_NUMBERS];
    const size_t count = min_size(list_numbers(name, ours), list_numbers(pattern->first, theirs));
    for (size_t i = 0; i < count; i++)
        if (ours[i].length != theirs[i].length ||
            memcmp(ours[i].text, theirs[i].text, ours[i].length) != 0)
            pattern->varying |= (uint64_t)1 << i;
}

static void find_patterns(struct shortener *shortener)
{
    struct string_set forms = {0};
    struct text *form = &shortener->scratch;
    size_t capacity = 0;
    for (size_t i = 0; i < shortener->count; i++) {
        const char *name = shortener->names[i];
        text_clear(form);
        FOR_EACH_PART (part, name)
            if (part.sort == NAME_WORD || part.sort == NAME_MARK)
                text_add_bytes(form, part.text, part.length);
            else
                text_add(form, part.sort == NAME_HASH ? "\2" : "\1");
        const size_t known = forms.count;
        const size_t pattern = shortener->pattern_of[i] = string_set_add(&forms, text_string(form));
        if (pattern < known) {
            note_variation(&shortener->patterns[pattern], name);
            continue;
        }
        RESERVE(shortener->patterns, capacity, known + 1);
        name_stem(name, IN_PLACE, form);
        shortener->patterns[pattern] =
            (struct pattern){name, 0, string_set_add(&shortener->stem_texts, form->data)};
    }
    string_set_free(&forms);
}

/* The length of the words that start every stem, and after which each has another. */
static size_t shared_prefix(const struct string_set *stems)
{
    const char *first = string_set_at(stems, 0);
    size_t length = strlen(first);
    for (size_t i = 1; i < stems->count; i++) {
        const char *other = string_set_at(stems, i);
        size_t same = 0;
        while (same < length && other[same] == first[same])
            same++;
        length = same;
    }
    while (length > 0 && !strchr(WORD_GAPS, first[length - 1]))
        length--;
    return length > 3 && first[length] ? length : 0;
}

/* The end of a path after its next slash, colon or dot; or NULL. */
static const char *next_cut(const char *path)
{
    const size_t length = strlen(path);
    for (size_t at = length - min_size(length, LONGEST_PATH); at + 1 < length; at++)
        if ((path[at] == '/' || path[at] == ':' ||
             (path[at] == '.' && length - at > LEAST_AFTER_DOT)) &&
            (is_letter(path[at + 1]) || path[at + 1] == '_'))
            return path + at + 1;
    return NULL;
}

/* Each stem loses the start of its path while it is long and no other stem ends the same way. */
static void cut_paths(struct shortener *shortener)
{
    const size_t count = shortener->stem_texts.count;
    const size_t prefix = shared_prefix(&shortener->stem_texts);
    struct string_set ends = {0};
    struct string_set shared = {0};
    shortener->prefixed = prefix > 0;
    shortener->stems = NEW(struct stem, count);
    for (size_t i = 0; i < count; i++) {
        const char *stem = string_set_at(&shortener->stem_texts, i);
        shortener->stems[i].shown = stem + (stem[prefix] ? prefix : 0);
        for (const char *end = shortener->stems[i].shown; end; end = next_cut(end)) {
            const size_t known = ends.count;
            if (string_set_add(&ends, end) < known)
                string_set_add(&shared, end);
        }
    }
    for (size_t i = 0; i < count; i++) {
        const char **shown = &shortener->stems[i].shown;
        for (const char *end; strlen(*shown) > SHORT_ENOUGH && (end = next_cut(*shown)) &&
                              string_set_find(&shared, end) == NONE;)
            *shown = end;
    }
    string_set_free(&ends);
    string_set_free(&shared);
}

/* Sets `word` to the word that starts a text, and returns what follows it and its gap. */
static const char *take_word(const char *text, struct text *word)
{
    const size_t length = strcspn(text, WORD_GAPS);
    text_set_bytes(word, text, length);
    return text + length + (text[length] != '\0');
}

/* Returns, for each word that it adds to the set, how many stems have it. */
static size_t *count_words(struct shortener *shortener, struct string_set *words)
{
    const size_t count = shortener->stem_texts.count;
    size_t *stems_with = NEW(size_t, shortener->stem_texts.strings.length);
    size_t *latest = alloc_indices(shortener->stem_texts.strings.length, NONE);
    for (size_t i = 0; i < count; i++) {
        for (const char *at = string_set_at(&shortener->stem_texts, i); *at;) {
            at = take_word(at, &shortener->scratch);
            const size_t word = string_set_add(words, shortener->scratch.data);
            stems_with[word] += latest[word] != i;
            latest[word] = i;
        }
    }
    free(latest);
    return stems_with;
}

/* A stem that is still too long loses each later word that repeats the one before it, or that most
 * stems have; unless it would then read like another. */
static void thin_stems(struct shortener *shortener)
{
    const size_t count = shortener->stem_texts.count;
    struct string_set words = {0};
    size_t *stems_with = count_words(shortener, &words);
    size_t *number = NEW(size_t, count);
    struct text thin = {0};
    for (size_t i = 0; i < count; i++)
        number[i] = string_set_add(&shortener->thinned, shortener->stems[i].shown);
    for (size_t i = 0; i < count; i++) {
        const char *shown = shortener->stems[i].shown;
        if (strlen(shown) <= TOO_LONG)
            continue;
        text_clear(&thin);
        size_t before = NONE;
        for (const char *at = shown, *next; *at; at = next) {
            next = take_word(at, &shortener->scratch);
            const size_t word = string_set_find(&words, shortener->scratch.data);
            const bool common = word != NONE && count > 2 && 3 * stems_with[word] >= 2 * count;
            if (at == shown || !(common || word == before))
                text_add_bytes(&thin, at - (at > shown), shortener->scratch.length + (at > shown));
            else
                for (const char *byte = at; byte < next; byte++)
                    text_add_bytes(&thin, (const char[]){LEFT_OUT}, *byte == IN_PLACE);
            before = word;
        }
        if (string_set_find(&shortener->thinned, thin.data) == NONE)
            number[i] = string_set_add(&shortener->thinned, thin.data);
    }
    for (size_t i = 0; i < count; i++)
        shortener->stems[i].shown = string_set_at(&shortener->thinned, number[i]);
    text_free(&thin);
    free(number);
    free(stems_with);
    string_set_free(&words);
}

static struct stem *stem_of(const struct shortener *shortener, size_t index)
{
    return &shortener->stems[shortener->patterns[shortener->pattern_of[index]].stem];
}

/* Numbers the hashes of a stem in the order in which they come. A name that is only a hash keeps
 * the start of it. */
static void add_hash(struct shortener *shortener, size_t index, struct text *out)
{
    struct stem *stem = stem_of(shortener, index);
    struct text *key = &shortener->scratch;
    text_clear(key);
    FOR_EACH_PART (part, shortener->names[index])
        if (part.sort == NAME_HASH)
            text_add_bytes(key, part.text, part.length);
    if (key->length > 0 && out->length == 0) {
        text_add_bytes(out, key->data, 8);
    } else if (key->length > 0 && stem->detail >= DETAIL_HASHES) {
        text_printf(key, " %td", stem - shortener->stems);
        size_t *serial = &shortener->hash_serials[string_set_add(&shortener->hashes, key->data)];
        *serial = *serial ? *serial : ++stem->hash_count;
        text_printf(out, "#%zu", *serial);
    }
}

/* Adds the stem with the numbers that touch its words, and returns the set of those. */
static uint64_t add_words(const char *stem, const struct name_part *numbers, size_t count,
                          struct text *out)
{
    size_t next = count;
    for (const char *at = stem; *at; at++)
        while ((*at == IN_PLACE || *at == LEFT_OUT) && next > 0 &&
               numbers[--next].sort != NAME_NUMBERED)
            continue;
    uint64_t placed = 0;
    for (const char *at = stem; *at; at++) {
        const size_t length = strcspn(at, (const char[]){IN_PLACE, LEFT_OUT, '\0'});
        text_add_bytes(out, at, length);
        at += length;
        if (!*at)
            break;
        while (next < count && numbers[next].sort != NAME_NUMBERED)
            next++;
        if (next < count && *at == IN_PLACE) {
            text_add_bytes(out, numbers[next].text, numbers[next].length);
            placed |= (uint64_t)1 << next;
        }
        next += next < count;
    }
    return placed;
}

/* Sets `head` to a name without the shape at its end. Returns whether it has one, and no hash. */
static bool cut_shape(const char *name, struct text *head)
{
    const size_t length = name_head_length(name);
    text_set_bytes(head, name, length);
    if (!name[length] || name[length + strspn(name + length, "0123456789 ,x()[]")])
        return false;
    FOR_EACH_PART (part, head->data)
        if (part.sort == NAME_HASH)
            return false;
    return true;
}

/* Numbers in brackets are a shape, not an index, if the name is the only one of its head. */
static void find_shapes(struct shortener *shortener)
{
    struct string_set heads = {0};
    size_t *head_of = NEW(size_t, shortener->count);
    size_t *uses = NEW(size_t, shortener->count);
    bool any = false;
    for (size_t i = 0; i < shortener->count; i++)
        any |= shortener->shaped[i] = cut_shape(shortener->names[i], &shortener->scratch);
    for (size_t i = 0; any && i < shortener->count; i++) {
        cut_shape(shortener->names[i], &shortener->scratch);
        uses[head_of[i] = string_set_add(&heads, text_string(&shortener->scratch))]++;
    }
    for (size_t i = 0; any && i < shortener->count; i++)
        shortener->shaped[i] = shortener->shaped[i] && uses[head_of[i]] == 1;
    string_set_free(&heads);
    free(head_of);
    free(uses);
}

static void spell(struct shortener *shortener, size_t index, struct text *out)
{
    const char *name = shortener->names[index];
    if (shortener->shaped[index] && cut_shape(name, out))
        return;
    const struct stem *stem = stem_of(shortener, index);
    const uint64_t varying = shortener->patterns[shortener->pattern_of[index]].varying;
    struct name_part numbers[MOST_NUMBERS];
    const size_t count = list_numbers(name, numbers);
    text_clear(out);
    const uint64_t placed = add_words(stem->shown, numbers, count, out);
    add_hash(shortener, index, out);
    const char *gap = out->length > 0 ? " " : "";
    for (size_t i = 0; i < count; i++) {
        const struct name_part value = name_part_value(numbers[i]);
        const bool zero = value.length == 1 && *value.text == '0';
        if ((placed >> i & 1) ||
            !((varying >> i & 1) || stem->detail >= (zero ? DETAIL_ZEROS : DETAIL_CONSTANTS)))
            continue;
        text_add(out, gap);
        text_add_bytes(out, value.text, value.length);
        gap = ",";
    }
    if (out->length == 0 || out->length + 2 > strlen(name) ||
        !(shortener->prefixed || is_noisy(name))) {
        text_set(out, name);
    }
}

/* Names that are still alike are numbered. Returns whether some stem should show more instead. */
static bool spell_all(struct shortener *shortener, struct string_set *short_names)
{
    const size_t stem_count = shortener->stem_texts.count;
    bool *clashes = NEW(bool, stem_count);
    size_t *repeats = NEW(size_t, shortener->count);
    struct text out = {0};
    for (size_t i = 0; i < shortener->count; i++) {
        spell(shortener, i, &out);
        const size_t twin = string_set_add(short_names, text_string(&out));
        const size_t length = out.length;
        while (short_names->count == i) {
            clashes[stem_of(shortener, i) - shortener->stems] = true;
            clashes[stem_of(shortener, twin) - shortener->stems] = true;
            out.length = length;
            text_printf(&out, " #%zu", ++repeats[twin] + 1);
            string_set_add(short_names, out.data);
        }
    }
    bool again = false;
    for (size_t i = 0; i < stem_count; i++) {
        if (clashes[i] && shortener->stems[i].detail < DETAIL_ZEROS) {
            shortener->stems[i].detail++;
            again = true;
        }
    }
    text_free(&out);
    free(repeats);
    free(clashes);
    return again;
}

bool names_shorten(const char *const *names, size_t count, struct string_set *short_names)
{
    size_t plain = 0;
    while (plain < count && !is_noisy(names[plain]))
        plain++;
    if (plain == count)
        return false;
    struct shortener shortener = {.names = names,
                                  .count = count,
                                  .shaped = NEW(bool, count),
                                  .pattern_of = NEW(size_t, count),
                                  .hash_serials = NEW(size_t, count)};
    find_shapes(&shortener);
    find_patterns(&shortener);
    cut_paths(&shortener);
    thin_stems(&shortener);
    while (spell_all(&shortener, short_names))
        string_set_free(short_names);
    free(shortener.shaped);
    free(shortener.pattern_of);
    free(shortener.patterns);
    string_set_free(&shortener.stem_texts);
    free(shortener.stems);
    string_set_free(&shortener.thinned);
    string_set_free(&shortener.hashes);
    free(shortener.hash_serials);
    text_free(&shortener.scratch);
    return true;
}

void graph_shorten_labels(struct graph *graph)
{
    const char **labels = NEW(const char *, max_size(graph->task_count, graph->node_count));
    for (size_t task = 0; task < graph->task_count; task++)
        labels[task] = graph_long_label(graph, task);
    names_shorten(labels, graph->task_count, &graph->short_tasks);
    for (size_t node = 0; node < graph->node_count; node++)
        labels[node] = graph->strings + graph->nodes[node].label_at;
    names_shorten(labels, graph->node_count, &graph->short_nodes);
    free((void *)labels);
}
