/* What to keep of the end of a name that is too wide. Tasks of one graph often differ only in their
 * numbers, so these outlast the letters between them: "load_shard_12_stage_3" ends in "…12…3". */
#ifndef CUTWALK_TUI_SCREEN_NAME_TAIL_H
#define CUTWALK_TUI_SCREEN_NAME_TAIL_H

#include <stddef.h>

struct name_tail {
    char text[128]; /* starts with an ellipsis */
    size_t from;    /* the byte of the name where it begins */
};

/* For a name wider than `width`. The text is empty if the plain last `plain` columns show as many
 * of its numbers, or if the end of the name is not ASCII. */
struct name_tail name_tail_of(const char *name, size_t width, size_t plain);

#endif
