#include "tui/widget/line.h"

#include "base/alloc.h"
#include "base/words.h"
#include "tui/screen/keys.h"

#include <string.h>

void line_set(struct line *line, const char *text)
{
    text_set(&line->text, text);
    line->cursor = line->text.length;
}

static bool continues(const struct line *line, size_t at)
{
    return ((unsigned char)text_string(&line->text)[at] & 0xC0) == 0x80;
}

static size_t character_before(const struct line *line)
{
    size_t at = max_size(line->cursor, 1) - 1;
    while (at > 0 && continues(line, at))
        at--;
    return at;
}

static size_t character_after(const struct line *line)
{
    size_t at = min_size(line->cursor + 1, line->text.length);
    while (continues(line, at))
        at++;
    return at;
}

/* As a shell does, Ctrl-W goes by spaces, and the Alt keys go by letters and digits. Ctrl-W stops
 * at a slash too, since many lines are paths. */
static size_t field_before(const struct line *line)
{
    const char *text = text_string(&line->text);
    size_t at = line->cursor;
    while (at > 0 && strchr(" /", text[at - 1]))
        at--;
    while (at > 0 && !strchr(" /", text[at - 1]))
        at--;
    return at;
}

static bool in_word(const struct line *line, size_t at)
{
    const char byte = text_string(&line->text)[at];
    return is_letter(byte) || is_digit(byte) || byte & 0x80;
}

static size_t word_before(const struct line *line)
{
    size_t at = line->cursor;
    while (at > 0 && !in_word(line, at - 1))
        at--;
    while (at > 0 && in_word(line, at - 1))
        at--;
    return at;
}

static size_t word_after(const struct line *line)
{
    size_t at = line->cursor;
    while (at < line->text.length && !in_word(line, at))
        at++;
    while (in_word(line, at))
        at++;
    return at;
}

/* Puts a character, or nothing if it is 0, in place of some bytes. */
static void splice(struct line *line, size_t from, size_t to, int code)
{
    struct text edited = {0};
    text_add_bytes(&edited, text_string(&line->text), from);
    if (code)
        text_add_code_point(&edited, (uint32_t)code);
    line->cursor = edited.length;
    text_add(&edited, text_string(&line->text) + to);
    text_free(&line->text);
    line->text = edited;
}

void line_paste(struct line *line, const char *text)
{
    uint32_t code;
    for (size_t length; *text && (length = utf8_decode(text, &code)) > 0; text += length)
        splice(line, line->cursor, line->cursor, (int)code);
}

void line_press(struct line *line, int key)
{
    if (key_is_text(key))
        splice(line, line->cursor, line->cursor, key);
    else if (key == PRESS_BACKSPACE)
        splice(line, character_before(line), line->cursor, 0);
    else if (key == PRESS_DELETE || key == CONTROL('D'))
        splice(line, line->cursor, character_after(line), 0);
    else if (key == CONTROL('U'))
        splice(line, 0, line->cursor, 0);
    else if (key == CONTROL('K'))
        splice(line, line->cursor, line->text.length, 0);
    else if (key == CONTROL('W'))
        splice(line, field_before(line), line->cursor, 0);
    else if (key == (WITH_ALT | PRESS_BACKSPACE))
        splice(line, word_before(line), line->cursor, 0);
    else if (key == (WITH_ALT | 'b'))
        line->cursor = word_before(line);
    else if (key == (WITH_ALT | 'f'))
        line->cursor = word_after(line);
    else if (key == PRESS_LEFT || key == CONTROL('B'))
        line->cursor = character_before(line);
    else if (key == PRESS_RIGHT || key == CONTROL('F'))
        line->cursor = character_after(line);
    else if (key == PRESS_HOME || key == CONTROL('A'))
        line->cursor = 0;
    else if (key == PRESS_END || key == CONTROL('E'))
        line->cursor = line->text.length;
}

void line_draw(const struct line *line, struct canvas *canvas, struct rect row)
{
    const char *text = text_string(&line->text);
    const int cursor = text_width(text) - text_width(text + line->cursor);
    const int x = row.x - max_int(cursor + 1 - row.width, 0);
    const struct rect outer = canvas_clip(canvas, row);
    canvas_text(canvas, x, row.y, STYLE_STRONG, text);
    canvas_restyle(canvas, (struct rect){x + cursor, row.y, 1, 1}, STYLE_SELECTED);
    canvas->clip = outer;
}
