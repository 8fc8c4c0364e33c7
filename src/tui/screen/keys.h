/* What the person pressed. A key is a Unicode character, a control character, or one of these. */
#ifndef CUTWALK_TUI_SCREEN_KEYS_H
#define CUTWALK_TUI_SCREEN_KEYS_H

#include "base/text.h"

#define CONTROL(letter) ((letter) - 'A' + 1)

/* Added to a key that came right after an Esc, which is how terminals send Alt. */
#define WITH_ALT 0x1000000

enum key {
    PRESS_NONE = 0,
    PRESS_TAB = '\t',
    PRESS_ENTER = '\n',
    PRESS_ESCAPE = 0x1B,
    PRESS_BACKSPACE = 0x7F,
    PRESS_UP = 0x110000,
    PRESS_DOWN,
    PRESS_LEFT,
    PRESS_RIGHT,
    PRESS_HOME,
    PRESS_END,
    PRESS_PAGE_UP,
    PRESS_PAGE_DOWN,
    PRESS_BACK_TAB,
    PRESS_DELETE,
    PRESS_PASTE, /* terminal_pasted has the text */
    PRESS_CLICK,
    PRESS_WHEEL_UP,
    PRESS_WHEEL_DOWN,
};

struct press {
    int key;
    int x; /* where the mouse was, for a click or the wheel */
    int y;
};

/* Whether a key types a character. */
bool key_is_text(int key);
/* Adds the name by which the help calls a key: "→", "PgDn", "x". */
void key_spell(struct text *text, int key, bool ascii);

#endif
