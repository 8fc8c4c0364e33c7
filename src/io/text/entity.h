/* The character entities of HTML 4, which Graphviz knows in labels. */
#ifndef CUTWALK_IO_TEXT_ENTITY_H
#define CUTWALK_IO_TEXT_ENTITY_H

#include <stddef.h>
#include <stdint.h>

/* Reads the entity that starts a string, such as &eacute; or &#233;, and returns its length. That
 * is 0 if there is none, or if it stands for a control character. */
size_t entity_decode(const char *string, uint32_t *code);

#endif
