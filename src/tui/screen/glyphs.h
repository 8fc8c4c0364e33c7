/* Characters on a terminal: their width, their ASCII stand-ins, and the ones that draw lines. */
#ifndef CUTWALK_TUI_SCREEN_GLYPHS_H
#define CUTWALK_TUI_SCREEN_GLYPHS_H

#include <stdbool.h>
#include <stdint.h>

/* Whether the locale is one of UTF-8, so that names can be shown beyond ASCII. */
bool glyphs_are_unicode(void);
/* Where they cannot, a character is spelled like \u00e9, so that names can still be told apart. The
 * text is empty for one that needs no escape. */
struct glyph_escape {
    char text[12];
};
struct glyph_escape glyph_escape(uint32_t code);
/* In columns, those of its escape if it has one; negative for a control character. */
int glyph_width(uint32_t code);
/* Reads a character and moves past it. Whatever could steer the terminal reads as a question mark.
 */
uint32_t glyph_next(const char **text);
/* The columns that a text takes. */
int text_width(const char *text);
/* The stand-in for a mark that the screens use; any other character comes back as it is. */
uint32_t glyph_in_ascii(uint32_t code);
/* For lines of weight 0, 1 or 2 that leave a cell upwards, downwards, leftwards and rightwards. */
uint32_t glyph_of_lines(const uint8_t arms[4], bool joined, bool ascii);

#endif
