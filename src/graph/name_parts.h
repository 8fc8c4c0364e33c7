/* The parts of a name that a program made, such as ('sum-7e37bafa35e8f0fb', 4, 0). */
#ifndef CUTWALK_GRAPH_NAME_PARTS_H
#define CUTWALK_GRAPH_NAME_PARTS_H

#include "base/text.h"

enum name_part_sort {
    NAME_WORD,     /* letters of any script, and the 2d of conv2d */
    NAME_NUMBER,   /* 17 or ID017; in a tuple also -1 and 15.9 */
    NAME_NUMBERED, /* a number that touches the word before it, as in conv1 */
    NAME_HASH,     /* a token, an address or a UUID */
    NAME_MARK,     /* any other byte */
    NAME_END,
};

struct name_part {
    enum name_part_sort sort;
    const char *text;
    size_t length;
};

/* The part of `name` that starts at `at`. */
struct name_part name_part_at(const char *name, const char *at);

#define FOR_EACH_PART(part, name)                                                                  \
    for (struct name_part(part) = name_part_at((name), (name)); (part).sort != NAME_END;           \
         (part) = name_part_at((name), (part).text + (part).length))

static inline bool name_part_is_number(struct name_part part)
{
    return part.sort == NAME_NUMBER || part.sort == NAME_NUMBERED;
}

/* A number without the letters and zeros that lead it. */
struct name_part name_part_value(struct name_part number);

/* The length of a name without what it has in brackets at its end, after a space: the tag of
 * "ALIGN (liver)" or the shape of "fc.weight (10, 512)". The whole length if there is none. */
size_t name_head_length(const char *name);

/* Sets `stem` to the name without its hashes, numbers, quotes and brackets. Unless `placeholder` is
 * 0, that byte stands for each number that touches a word. */
void name_stem(const char *name, char placeholder, struct text *stem);

#endif
