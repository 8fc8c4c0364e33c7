/* Whole screens of the diagnosis and the lifetimes. */
#include "support/stored_screen.h"

static const struct stored_screen screens[] = {
    SCREEN("diagnosis/explain", "odd-pipeline.dot --order odd-pipeline.order", "x"),
    SCREEN("diagnosis/explain-120x40", "odd-pipeline.dot --order odd-pipeline.order", "x"),
    SCREEN("diagnosis/explain-ascii", "--ascii odd-pipeline.dot --order odd-pipeline.order", "x"),
    SCREEN("diagnosis/second-row", "odd-pipeline.dot --order odd-pipeline.order", "x j"),
    SCREEN("diagnosis/enter", "odd-pipeline.dot --order odd-pipeline.order", "x Enter"),
    SCREEN("diagnosis/optimal", "three-chains.dot", "x"),
    SCREEN("diagnosis/multiple-data", "pumpkin-wla.dot -a file", "x"),
    SCREEN("diagnosis/over-cap", "odd-pipeline.dot --order odd-pipeline.order --max-peak 1GB", "x"),
    SCREEN("diagnosis/peak-moves", "odd-pipeline.dot --order odd-pipeline.order --goal peak",
           "x F"),
    SCREEN("diagnosis/least-peak-ascii", "--ascii named-items.dot --goal peak", "x"),
    SCREEN("diagnosis/peak-120x40", "late-stores.dot --goal peak", "x End"),
    SCREEN("diagnosis/peak-50x14", "late-stores.dot --goal peak", "x"),
    SCREEN("diagnosis/peak-items", "late-stores.dot --goal peak", "x Enter"),
    SCREEN("diagnosis/blocks", "in-tree.dot -a tree", "x j j"),
    SCREEN("diagnosis/sp-ization", "cholesky.dot -a avg-sp", "x"),
    SCREEN("diagnosis/bounds", "cholesky.dot -a greedy-mem", ":bounds Enter"),
    SCREEN("diagnosis/difference", "odd-pipeline.dot --order odd-pipeline.order", "d"),
    SCREEN("diagnosis/lifetimes", "odd-pipeline.dot --order odd-pipeline.order", "L"),
    SCREEN("diagnosis/lifetimes-120x40", "odd-pipeline.dot --order odd-pipeline.order", "L"),
    SCREEN("diagnosis/lifetimes-ascii", "--ascii odd-pipeline.dot --order odd-pipeline.order", "L"),
    SCREEN("diagnosis/lifetimes-selected", "odd-pipeline.dot --order odd-pipeline.order", "L jj"),
};

int main(void)
{
    return stored_screens_run(screens, COUNT_OF(screens));
}
