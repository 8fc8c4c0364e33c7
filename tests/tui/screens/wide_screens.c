/* Whole screens of a recorded graph with named items, scratch and inputs held while they are read.
 */
#include "support/stored_screen.h"

#define GRAPH                                                                                      \
    "echo 'digraph { free=end; order=recorded; node [role=data]; "                                 \
    "weights [size=\"6 MB\", keep=true]; image [size=\"4 MB\"]; edges [size=\"3 MB\"]; "           \
    "mask [size=\"5 MB\"]; score [size=\"1 MB\"]; area [size=\"100 kB\"]; node [role=task]; "      \
    "filter [time=\"2 s\", scratch=\"8 MB\"]; classify [time=\"9 s\", scratch=\"2 MB\"]; "         \
    "measure [time=\"1 s\"]; report [time=\"1 s\"]; "                                              \
    "image -> filter -> { edges mask }; { weights edges } -> classify -> score; "                  \
    "mask -> measure -> area -> report; classify -> report }' >g.dot"

static const struct stored_screen screens[] = {
    SCREEN("wide/first", "g.dot", "", GRAPH),
    SCREEN("wide/second-120x40", "g.dot", "l", GRAPH),
    SCREEN("wide/fixed-item", "g.dot", "l Tab", GRAPH),
    SCREEN("wide/freed-as-it-ends", "g.dot", "l Tab jj", GRAPH),
    SCREEN("wide/other-rule", "g.dot", "l > E", GRAPH),
    SCREEN("wide/other-rule-reloaded", "g.dot", "E r", GRAPH),
    SCREEN("wide/algorithm-asked-for", "g.dot -a greedy-time", "l", GRAPH),
    SCREEN("wide/about", "g.dot", "i", GRAPH),
    SCREEN("wide/lifetimes", "g.dot", "l L", GRAPH),
    SCREEN("wide/compare-120x40", "g.dot", "4 Tab Tab", GRAPH),
    SCREEN("wide/jobs", "g.dot", "5 p", GRAPH),
    SCREEN("wide/other-drawing", "g.dot", "lll v", GRAPH),
    SCREEN("wide/chains", "three-chains.dot", "llll E"),
};

int main(void)
{
    return stored_screens_run(screens, COUNT_OF(screens));
}
