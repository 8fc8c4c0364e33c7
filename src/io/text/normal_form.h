/* Unicode can spell a letter with its marks as one character or as several, and macOS and other
 * systems differ in which they choose. */
#ifndef CUTWALK_IO_TEXT_NORMAL_FORM_H
#define CUTWALK_IO_TEXT_NORMAL_FORM_H

#include "base/text.h"

/* Adds valid UTF-8 with each letter taken apart, and its marks sorted by number. So the normal
 * forms NFC and NFD of a word give the same text, for the alphabets, Korean and Japanese kana. */
void text_add_decomposed(struct text *text, const char *string);

#endif
