/* Whole screens of a run that goes by kind. */
#include "support/stored_screen.h"

#define RUN "late-stores.dot"

static const struct stored_screen screens[] = {
    SCREEN("kinds/walk", RUN, "p"),
    SCREEN("kinds/walk-120x40", RUN, "p"),
    SCREEN("kinds/walk-ascii", "--ascii " RUN, "p"),
    SCREEN("kinds/unfolded", RUN, "p F"),
    SCREEN("kinds/cut-kind", RUN, "p Tab"),
    SCREEN("kinds/cut-items", RUN, "p Tab Enter"),
    SCREEN("kinds/graph", RUN, "p v"),
    SCREEN("kinds/zoomed", RUN, "+ +"),
    SCREEN("kinds/causes", RUN, "x"),
    SCREEN("kinds/causes-120x40", RUN, "x"),
    SCREEN("kinds/causes-50x14", RUN, "x"),
    SCREEN("kinds/items", RUN, "x Enter"),
    SCREEN("kinds/rule", RUN, "x End"),
    SCREEN("kinds/applied", RUN, "x 1"),
    SCREEN("kinds/moves", RUN, "x F"),
    SCREEN("kinds/lifetimes", RUN, "p L"),
    SCREEN("kinds/lifetimes-items", RUN, "p L Enter"),
};

int main(void)
{
    return stored_screens_run(screens, COUNT_OF(screens));
}
