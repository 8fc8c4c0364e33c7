/* Turns the bytes that a terminal sends into keys, clicks and pastes. It never waits itself.
 *
 * A slow connection may stall at any byte, and pasted text or a mouse's coordinates must never run
 * as keys. So silence settles only what a person could have typed, such as Esc. */
#ifndef CUTWALK_TUI_SCREEN_KEYBOARD_H
#define CUTWALK_TUI_SCREEN_KEYBOARD_H

#include "tui/screen/keys.h"

struct key_sequence {
    const char *bytes; /* or NULL */
    int key;
};

/* A zeroed struct, with the first three fields set, is ready. */
struct keyboard {
    const struct key_sequence *described; /* those of this terminal; they go before common ones */
    size_t described_count;
    int escape_delay; /* milliseconds of silence after which an Esc is the key itself */

    char bytes[32]; /* that do not make a key yet */
    size_t count;
    size_t marked;     /* bytes of the mark that would start or end a paste, seen just now */
    bool after_escape; /* the last key was an Esc, and the rest of its sequence may yet come */

    bool pasting;
    bool has_words; /* this paste */
    bool gap;       /* since its last word */
    bool handed_over;
    struct text pasted; /* of the latest PRESS_PASTE: one line without control characters */
};

/* Call it only after keyboard_next has returned PRESS_NONE. */
void keyboard_feed(struct keyboard *keyboard, char byte);
/* The next key, or PRESS_NONE. `silent` says that keyboard_patience has passed without a byte. */
struct press keyboard_next(struct keyboard *keyboard, bool silent);
/* The milliseconds after the last byte at which silence means something, or -1. */
int keyboard_patience(const struct keyboard *keyboard);
void keyboard_free(struct keyboard *keyboard);

#endif
