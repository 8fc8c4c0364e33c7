/* The mark of each way to part a graph, in every view and export. Each is one column wide, and has
 * an ASCII stand-in of its own. */
#ifndef CUTWALK_EXPLORE_REASON_SYMBOLS_H
#define CUTWALK_EXPLORE_REASON_SYMBOLS_H

/* On an edge whose data is in memory at the current step. */
#define SYMBOL_CUT "╳"
/* Where phase 1 ends. */
#define SYMBOL_SPLIT "╏"
/* The min-cut, or the cut that the person puts in its place. */
#define SYMBOL_MIN_CUT "║"

#endif
