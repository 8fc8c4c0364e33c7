/* Characters on a terminal: their width, their ASCII stand-ins, and the ones that draw lines. */
#ifndef CUTWALK_TUI_SCREEN_GLYPHS_H
#define CUTWALK_TUI_SCREEN_GLYPHS_H

#include <stdbool.h>
#include <stdint.h>

/* In columns; negative for a control character. */
int glyph_width(uint32_t code);
/* The stand-in for a mark that the screens use; any other character comes back as it is. */
uint32_t glyph_in_ascii(uint32_t code);
/* For lines of weight 0, 1 or 2 that leave a cell upwards, downwards, leftwards and rightwards. */
uint32_t glyph_of_lines(const uint8_t arms[4], bool joined, bool ascii);

#endif
