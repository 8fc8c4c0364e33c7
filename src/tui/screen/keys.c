#include "tui/screen/keys.h"

#include "base/alloc.h"

bool key_is_text(int key)
{
    return (key >= ' ' && key < 0x7F) || (key >= 0xA0 && key < PRESS_UP);
}

void key_spell(struct text *text, int key, bool ascii)
{
    static const struct {
        int key;
        const char *word;
        const char *arrow;
    } names[] = {
        {PRESS_UP, "Up", "↑"},          {PRESS_DOWN, "Down", "↓"},
        {PRESS_LEFT, "Left", "←"},      {PRESS_RIGHT, "Right", "→"},
        {PRESS_HOME, "Home", NULL},     {PRESS_END, "End", NULL},
        {PRESS_PAGE_UP, "PgUp", NULL},  {PRESS_PAGE_DOWN, "PgDn", NULL},
        {PRESS_TAB, "Tab", NULL},       {PRESS_BACK_TAB, "Shift-Tab", NULL},
        {PRESS_ENTER, "Enter", NULL},   {PRESS_ESCAPE, "Esc", NULL},
        {PRESS_DELETE, "Delete", NULL}, {PRESS_BACKSPACE, "Backspace", NULL},
        {' ', "Space", NULL},
    };
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        if (names[i].key == key) {
            text_add(text, names[i].arrow && !ascii ? names[i].arrow : names[i].word);
            return;
        }
    }
    if (key < ' ')
        text_printf(text, "Ctrl-%c", key + 'A' - 1);
    else
        text_add_code_point(text, (uint32_t)key);
}
