/* Fits names into narrow columns. A name keeps its numbers and the words that tell it from the
 * graph's other names: "custom-call.57.wgrad_layer_0" becomes "wgrad 57,0". No two names that are
 * fitted for one screen read alike. A zeroed struct is ready, and knows no names. */
#ifndef CUTWALK_TUI_SCREEN_NAME_FIT_H
#define CUTWALK_TUI_SCREEN_NAME_FIT_H

#include "base/string_set.h"

struct name_fitter {
    struct string_set stems;
    struct string_set words;
    struct stem_set *stems_with; /* of a word */
    size_t word_capacity;

    struct string_set shown; /* on this screen */
    struct string_set meant;
    size_t *meaning; /* of what is shown: its number in `meant` */
    size_t meaning_capacity;
};

/* Makes a name one of those that others are told from. */
void fitter_learn(struct name_fitter *fitter, const char *name);
void fitter_new_screen(struct name_fitter *fitter);
void fitter_free(struct name_fitter *fitter);

/* Sets `fitted` to at most `width` columns. */
void name_fit(struct name_fitter *fitter, const char *name, int width, struct text *fitted);

#endif
