/* Whole screens of the compare view. */
#include "support/stored_screen.h"

static const struct stored_screen screens[] = {
    SCREEN("compare/orders", "odd-pipeline.dot --order odd-pipeline.order", "4"),
    SCREEN("compare/orders-120x40", "odd-pipeline.dot --order odd-pipeline.order", "4"),
    SCREEN("compare/orders-ascii", "--ascii odd-pipeline.dot --order odd-pipeline.order", "4"),
    SCREEN("compare/steps", "odd-pipeline.dot --order odd-pipeline.order", "4 Tab d"),
    SCREEN("compare/steps-120x40", "odd-pipeline.dot --order odd-pipeline.order", "4 Tab d"),
    SCREEN("compare/steps-ascii", "--ascii odd-pipeline.dot --order odd-pipeline.order", "4 Tab d"),
    SCREEN("compare/items", "odd-pipeline.dot --order odd-pipeline.order", "4 Tab Tab j"),
    SCREEN("compare/pinned", "three-chains.dot", "4 j A j"),
    SCREEN("compare/two-files", "three-chains.dot --order monday.order", "O tuesday.order Enter 4",
           "echo s a1 a2 a3 b1 b2 c1 c2 c3 >monday.order; echo s b1 b2 c1 a1 c2 a2 c3 a3 "
           ">tuesday.order"),
    SCREEN(
        "compare/files-outlast-edits", "three-chains.dot --order a/run --order b/run",
        "T 2 Enter 4",
        "mkdir a b; echo s a1 a2 a3 b1 b2 c1 c2 c3 >a/run; echo s b1 b2 c1 a1 c2 a2 c3 a3 >b/run"),
    SCREEN("compare/capped", "shared-memory.dot --max-peak 12", "4"),
    SCREEN("compare/pumpkin", "pumpkin-wla.dot", "4"),
    SCREEN("compare/ties", "pumpkin-wla.dot", "4 k"),
    SCREEN("compare/ties-listed", "pumpkin-wla.dot", "4 :ties Enter"),
    SCREEN("compare/taken", "three-chains.dot", "4 jj Enter"),
};

int main(void)
{
    return stored_screens_run(screens, COUNT_OF(screens));
}
