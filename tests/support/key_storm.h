/* Any bytes as a run of the explorer, without a terminal: keys, clicks and resizes. */
#ifndef CUTWALK_TESTS_KEY_STORM_H
#define CUTWALK_TESTS_KEY_STORM_H

#include <stddef.h>
#include <stdint.h>

/* The first bytes choose a graph. After each key the screen is drawn, and the order and its totals
 * are held against the definitions; a difference aborts. The keys may write files, but only in the
 * working directory, so call it in a scratch folder. */
void key_storm(const uint8_t *bytes, size_t count);

#endif
