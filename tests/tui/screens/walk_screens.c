/* Whole screens of the walk view. */
#include "support/stored_screen.h"

static const struct stored_screen screens[] = {
    SCREEN("walk/reason-at-the-split", "greedy-trap.dot", "p"),
    SCREEN("walk/first", "three-chains.dot", ""),
    SCREEN("walk/chains", "three-chains.dot", "lll"),
    SCREEN("walk/chains-120x40", "three-chains.dot", "lll"),
    SCREEN("walk/chains-ascii", "--ascii three-chains.dot", "lll"),
    SCREEN("drawing/rails", "cholesky.dot", "p"),
    SCREEN("drawing/rails-120x40", "cholesky.dot", "p"),
    SCREEN("drawing/rails-ascii", "--ascii cholesky.dot", "p"),
    SCREEN("walk/last", "three-chains.dot", "G"),
    SCREEN("walk/pumpkin", "pumpkin-wla.dot", "c"),
    SCREEN("walk/pumpkin-120x40", "pumpkin-wla.dot", "c"),
    SCREEN("walk/tree", "in-tree.dot", "p"),
    SCREEN("walk/units", "training-step.dot", "p"),
    SCREEN("drawing/some-layers", "odd-pipeline.dot", "lll v"),
    SCREEN("drawing/whole-screen", "cholesky.dot", "p v"),
    SCREEN("drawing/whole-160x50", "series-parallel.dot", "p"),
    SCREEN("drawing/chains-as-rails", "three-chains.dot", "lll v"),
    SCREEN("drawing/costliest", "odd-pipeline.dot --order odd-pipeline.order",
           "p :costliest Enter"),
    SCREEN("drawing/costliest-ascii", "--ascii odd-pipeline.dot --order odd-pipeline.order",
           "p :costliest Enter"),
    SCREEN("drawing/no-data", "g.dot", "l",
           "echo 'digraph { a -> {b c} -> d; b -> c [size=-1] }' >g.dot"),
    SCREEN("walk/along-steps", "three-chains.dot", "lll t"),
    SCREEN("walk/other-model", "three-chains.dot", "lll m"),
    SCREEN("walk/second-pane", "three-chains.dot", "lll Tab j"),
    SCREEN("walk/third-pane", "three-chains.dot", "lll Tab Tab j"),
    SCREEN("walk/fourth-pane", "three-chains.dot", "lll Tab Tab Tab j"),
    SCREEN("walk/zoomed", "three-chains.dot", "lll z"),
    SCREEN("walk/edited", "three-chains.dot", "l Enter j Enter"),
    SCREEN("walk/finished", "three-chains.dot -a file", "ll f"),
    SCREEN("walk/loaded-order", "odd-pipeline.dot --order odd-pipeline.order", "p"),
    SCREEN("walk/capped", "shared-memory.dot --max-peak 12", "p"),
    SCREEN("walk/clicked", "three-chains.dot", "Click:60,5"),
    SCREEN("walk/small-50x14", "three-chains.dot", "lll"),
    SCREEN("walk/too-small-20x5", "three-chains.dot", ""),
    SCREEN("walk/wide-names", "g.dot", "l",
           "echo 'digraph { \"読む\" -> \"résumé\" -> \"書く\" }' >g.dot"),
};

int main(void)
{
    return stored_screens_run(screens, COUNT_OF(screens));
}
