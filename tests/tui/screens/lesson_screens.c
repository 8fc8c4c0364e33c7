/* Whole screens of each stage of the two lessons. */
#include "support/stored_screen.h"

static const struct stored_screen screens[] = {
    SCREEN("phases/1-root", "three-chains.dot", "2"),
    SCREEN("phases/2-ratios", "three-chains.dot", "2 Tab"),
    SCREEN("phases/3-compression", "three-chains.dot", "2 Tab Tab"),
    SCREEN("phases/4-cut", "three-chains.dot", "2 Tab Tab Tab"),
    SCREEN("phases/4-cut-120x40", "three-chains.dot", "2 Tab Tab Tab"),
    SCREEN("phases/4-cut-ascii", "--ascii three-chains.dot", "2 Tab Tab Tab"),
    SCREEN("phases/5-phase-1", "three-chains.dot", "2 Tab Tab Tab Tab"),
    SCREEN("phases/6-phase-2", "three-chains.dot", "2 Tab Tab Tab Tab Tab"),
    SCREEN("phases/7-costs", "three-chains.dot", "2 Tab Tab Tab Tab Tab Tab"),
    SCREEN("phases/does-not-apply", "in-tree.dot", "2"),
    SCREEN("phases/cut-moved", "three-chains.dot", "2 Tab Tab Tab j ]"),
    SCREEN("phases/joins", "long-phase-one.dot", "2 Tab Tab )"),
    SCREEN("phases/replay", "long-phase-one.dot", "2 R )"),
    SCREEN("phases/crossing", "crossing-chains.dot", "2 Tab Tab Tab Tab"),
    SCREEN("phases/pumpkin", "pumpkin-wsc.dot", "2 Tab Tab Tab"),
    SCREEN("phases/larger-root", "three-chains.dot", "2 +"),
    SCREEN("phases/other-model", "three-chains.dot", "2 m"),
    SCREEN("min-cut/1-weights", "pumpkin-wla.dot", "3"),
    SCREEN("min-cut/2-subtraction", "pumpkin-wla.dot", "3 Tab"),
    SCREEN("min-cut/3-s", "pumpkin-wla.dot", "3 Tab Tab"),
    SCREEN("min-cut/4-t", "pumpkin-wla.dot", "3 Tab Tab Tab"),
    SCREEN("min-cut/5-joined", "pumpkin-wla.dot", "3 Tab Tab Tab Tab"),
    SCREEN("min-cut/5-joined-120x40", "pumpkin-wla.dot", "3 Tab Tab Tab Tab"),
    SCREEN("min-cut/5-joined-ascii", "--ascii pumpkin-wla.dot", "3 Tab Tab Tab Tab"),
    SCREEN("min-cut/6-side-costs", "pumpkin-wla.dot", "3 Tab Tab Tab Tab Tab"),
    SCREEN("min-cut/7-other-cuts", "pumpkin-wla.dot", "3 Tab Tab Tab Tab Tab Tab"),
    SCREEN("min-cut/does-not-apply", "in-tree.dot", "3"),
    SCREEN("min-cut/cut-moved", "pumpkin-wla.dot", "3 j ]"),
    SCREEN("min-cut/tied", "tied-cuts.dot", "3 Tab Tab Tab Tab Tab Tab"),
    SCREEN("min-cut/part", "series-parallel.dot", "3"),
    SCREEN("min-cut/other-model", "pumpkin-wla.dot -m wsc", "3"),
};

int main(void)
{
    return stored_screens_run(screens, COUNT_OF(screens));
}
