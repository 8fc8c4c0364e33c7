#include "tui/screen/keyboard.h"

#include "base/alloc.h"
#include "tui/screen/canvas.h"

#include <string.h>
#include <wchar.h>

/* In bracketed paste mode the terminal marks where pasted text starts and ends. */
#define PASTE_START "\033[200~"
#define PASTE_END "\033[201~"
#define LONGEST_PASTE 4096 /* bytes that are kept */

/* In milliseconds: after how long "Esc [" is a key with Alt, and a stalled paste is shown. */
#define SEQUENCE_DELAY 100
#define PASTE_DELAY 3000

static const struct key_sequence common[] = {
    {"A", PRESS_UP},      {"B", PRESS_DOWN}, {"C", PRESS_RIGHT},    {"D", PRESS_LEFT},
    {"H", PRESS_HOME},    {"F", PRESS_END},  {"Z", PRESS_BACK_TAB}, {"1~", PRESS_HOME},
    {"3~", PRESS_DELETE}, {"4~", PRESS_END}, {"5~", PRESS_PAGE_UP}, {"6~", PRESS_PAGE_DOWN},
    {"7~", PRESS_HOME},   {"8~", PRESS_END}};

/* What the first bytes make. A length of 0 asks for more bytes. */
struct token {
    size_t length;
    struct press press;
};

static struct token token_of(size_t length, int key)
{
    return (struct token){length, {.key = key}};
}

static int key_listed(const struct key_sequence *list, size_t listed, const char *bytes,
                      size_t count)
{
    for (size_t i = 0; i < listed; i++)
        if (list[i].bytes && strlen(list[i].bytes) == count &&
            memcmp(list[i].bytes, bytes, count) == 0)
            return list[i].key;
    return PRESS_NONE;
}

/* The same for what follows an Esc, among the terminal's own sequences. */
static int key_described(const struct keyboard *keyboard, const char *bytes, size_t count)
{
    char whole[sizeof keyboard->bytes + 1] = {PRESS_ESCAPE};
    memcpy(whole + 1, bytes, count);
    return key_listed(keyboard->described, keyboard->described_count, whole, count + 1);
}

/* A byte that is no character in this locale is dropped alone. */
static struct token read_character(const char *bytes, size_t count)
{
    if (!(*bytes & 0x80))
        return token_of(1, *bytes);
    mbstate_t state = {0};
    wchar_t code;
    const size_t length = mbrtowc(&code, bytes, count, &state);
    if (length == (size_t)-2)
        return token_of(0, PRESS_NONE);
    const bool valid = length != (size_t)-1 && !(code >= 0xD800 && code <= 0xDFFF);
    return valid && code < PRESS_UP ? token_of(length, (int)code) : token_of(1, PRESS_NONE);
}

static struct token read_typed(const char *bytes, size_t count)
{
    if (*bytes == '\r')
        return token_of(1, PRESS_ENTER);
    return *bytes == CONTROL('H') ? token_of(1, PRESS_BACKSPACE) : read_character(bytes, count);
}

/* The terminal counts cells from 1, and adds Shift, Alt and Ctrl to the button. */
static struct press mouse_press(long button, long column, long row)
{
    enum {
        LEFT = 0,
        MODIFIERS = 4 | 8 | 16,
        WHEEL_UP = 64,
        WHEEL_DOWN = 65,
        FARTHEST = 1 << 15
    };
    if (column < 1 || column > FARTHEST || row < 1 || row > FARTHEST)
        return (struct press){0};
    struct press press = {PRESS_NONE, (int)column - 1, (int)row - 1};
    button &= ~MODIFIERS;
    if (button == LEFT)
        press.key = PRESS_CLICK;
    else if (button == WHEEL_UP || button == WHEEL_DOWN)
        press.key = button == WHEEL_UP ? PRESS_WHEEL_UP : PRESS_WHEEL_DOWN;
    return press;
}

/* "button;column;row", before the M of a report in the modern form. */
static struct press read_mouse_numbers(const char *at)
{
    long numbers[3];
    for (size_t i = 0; i < COUNT_OF(numbers); i++) {
        char *end;
        numbers[i] = strtol(at, &end, 10);
        if (end == at || *end != ";;M"[i])
            return (struct press){0};
        at = end + 1;
    }
    return mouse_press(numbers[0], numbers[1], numbers[2]);
}

/* From the '[' or 'O' after an Esc. One that is unknown is dropped whole. */
static struct token read_sequence(const struct keyboard *keyboard, const char *bytes, size_t count,
                                  bool silent)
{
    if (count == 1)
        return token_of(silent ? 1 : 0, PRESS_NONE);
    if (bytes[0] == '[' && bytes[1] == 'M') { /* The old form has three bytes, each plus 32. */
        const unsigned char *values = (const unsigned char *)bytes + 2;
        if (count < 5)
            return token_of(0, PRESS_NONE);
        return (struct token){5, mouse_press(values[0] - 32, values[1] - 32, values[2] - 32)};
    }
    /* The Linux console's sequences have a second '[', and some of rxvt's end in '$'. */
    size_t last = bytes[1] == '[' ? 2 : 1;
    while (last < count && bytes[last] >= ' ' && bytes[last] < '@' && bytes[last] != '$')
        last++;
    if (last == count)
        return token_of(0, PRESS_NONE);
    if (bytes[last] < ' ' || bytes[last] > '~')
        return token_of(last, PRESS_NONE);
    if (bytes[1] == '<')
        return (struct token){last + 1, read_mouse_numbers(bytes + 2)};
    const int key = key_described(keyboard, bytes, last + 1);
    return token_of(last + 1, key ? key : key_listed(common, COUNT_OF(common), bytes + 1, last));
}

static bool opens_sequence(char byte)
{
    return byte == '[' || byte == 'O';
}

/* Terminals send Alt as an Esc before the key, and rxvt does so before an arrow's sequence too. */
static struct token read_escaped(const struct keyboard *keyboard, const char *bytes, size_t count,
                                 bool silent, bool doubled)
{
    if (count == 1)
        return token_of(silent ? 1 : 0, PRESS_ESCAPE);
    struct token token;
    if (opens_sequence(bytes[1])) {
        token = read_sequence(keyboard, bytes + 1, count - 1, silent);
    } else if (doubled) {
        return token_of(1, PRESS_ESCAPE);
    } else if (key_described(keyboard, bytes + 1, 1)) {
        token = token_of(1, key_described(keyboard, bytes + 1, 1));
    } else {
        token = bytes[1] == PRESS_ESCAPE
                    ? read_escaped(keyboard, bytes + 1, count - 1, silent, true)
                    : read_typed(bytes + 1, count - 1);
        token.press.key |= token.press.key ? WITH_ALT : 0;
    }
    token.length += token.length > 0;
    return token;
}

/* Whether these may be the rest of a sequence whose Esc came too long before. A person's "[" or "O"
 * is followed by silence. */
static bool ends_late_sequence(const char *bytes, size_t count, bool silent)
{
    if (!opens_sequence(bytes[0]) || count == 1)
        return opens_sequence(bytes[0]) && !silent;
    return bytes[1] && strchr(bytes[0] == '[' ? "0123456789<ABCDFHMZ" : "ABCDFH", bytes[1]);
}

static struct token read_token(const struct keyboard *keyboard, bool silent)
{
    const char *bytes = keyboard->bytes;
    if (keyboard->pasting)
        return read_character(bytes, keyboard->count);
    if (*bytes == PRESS_ESCAPE)
        return read_escaped(keyboard, bytes, keyboard->count, silent, false);
    if (keyboard->after_escape && ends_late_sequence(bytes, keyboard->count, silent))
        return read_sequence(keyboard, bytes, keyboard->count, silent);
    return read_typed(bytes, keyboard->count);
}

/* Drops bytes, and returns whether they complete a paste's mark. It is looked for apart from the
 * keys, so that no stall within it can hide it. */
static bool consume(struct keyboard *keyboard, size_t length)
{
    const char *mark = keyboard->pasting ? PASTE_END : PASTE_START;
    for (size_t i = 0; i < length; i++) {
        const char byte = keyboard->bytes[i];
        const bool goes_on = byte && byte == mark[keyboard->marked];
        keyboard->marked = goes_on ? keyboard->marked + 1 : byte == PRESS_ESCAPE;
    }
    keyboard->count -= length;
    memmove(keyboard->bytes, keyboard->bytes + length, keyboard->count);
    if (mark[keyboard->marked])
        return false;
    keyboard->marked = 0;
    return true;
}

/* Line ends and tabs between words become a space. */
static void add_pasted(struct keyboard *keyboard, int code)
{
    if (code == PRESS_NONE || keyboard->marked > 0 || keyboard->pasted.length >= LONGEST_PASTE)
        return;
    if (key_is_text(code)) {
        text_add(&keyboard->pasted, keyboard->gap && keyboard->has_words ? " " : "");
        text_add_code_point(&keyboard->pasted, (uint32_t)code);
        keyboard->has_words = true;
    }
    keyboard->gap = !key_is_text(code);
}

static struct press hand_over_paste(struct keyboard *keyboard)
{
    keyboard->handed_over = true;
    return (struct press){.key = PRESS_PASTE};
}

/* A stalled paste is handed over as far as it has come, and goes on. If its end never comes, an Esc
 * with silence behind it gives the keys back. */
static struct press stalled_paste(struct keyboard *keyboard)
{
    if (keyboard->marked == 1) {
        keyboard->pasting = false;
        keyboard->after_escape = true;
    }
    return keyboard->pasted.length > 0 ? hand_over_paste(keyboard) : (struct press){0};
}

void keyboard_feed(struct keyboard *keyboard, char byte)
{
    /* Of an endless sequence only the start and the end count. */
    keyboard->count -= keyboard->count == sizeof keyboard->bytes;
    keyboard->bytes[keyboard->count++] = byte;
}

struct press keyboard_next(struct keyboard *keyboard, bool silent)
{
    if (keyboard->handed_over)
        text_clear(&keyboard->pasted);
    keyboard->handed_over = false;
    while (keyboard->count > 0) {
        const struct token token = read_token(keyboard, silent);
        if (token.length == 0)
            break;
        keyboard->after_escape = (token.press.key & ~WITH_ALT) == PRESS_ESCAPE;
        if (consume(keyboard, token.length)) {
            keyboard->pasting = !keyboard->pasting;
            keyboard->has_words = keyboard->gap = false;
            if (!keyboard->pasting)
                return hand_over_paste(keyboard);
        } else if (keyboard->pasting) {
            add_pasted(keyboard, token.press.key);
        } else if (token.press.key != PRESS_NONE) {
            return token.press;
        }
    }
    return keyboard->pasting && silent ? stalled_paste(keyboard) : (struct press){0};
}

int keyboard_patience(const struct keyboard *keyboard)
{
    if (keyboard->pasting) {
        const bool has_text = keyboard->pasted.length > 0 && !keyboard->handed_over;
        return has_text || keyboard->marked == 1 ? PASTE_DELAY : -1;
    }
    if (keyboard->count == 0 || read_token(keyboard, true).length == 0)
        return -1;
    const bool opened = keyboard->count > 1 && opens_sequence(keyboard->bytes[keyboard->count - 1]);
    return opened ? max_int(keyboard->escape_delay, SEQUENCE_DELAY) : keyboard->escape_delay;
}

void keyboard_free(struct keyboard *keyboard)
{
    text_free(&keyboard->pasted);
}
