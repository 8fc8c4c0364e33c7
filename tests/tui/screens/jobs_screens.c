/* Whole screens of the jobs view. */
#include "support/stored_screen.h"

static const struct stored_screen screens[] = {
    SCREEN("jobs/peak", "shared-memory.dot", "5 p"),
    SCREEN("jobs/peak-120x40", "shared-memory.dot", "5 p"),
    SCREEN("jobs/peak-ascii", "--ascii shared-memory.dot", "5 p"),
    SCREEN("jobs/first", "shared-memory.dot", "5"),
    SCREEN("jobs/other-policy", "shared-memory.dot", "5 Tab p"),
    SCREEN("jobs/zoomed", "shared-memory.dot", "5 z"),
    SCREEN("jobs/more", "shared-memory.dot", "5 + ] j ll"),
    SCREEN("jobs/visit", "shared-memory.dot", "5 lll Enter"),
};

int main(void)
{
    return stored_screens_run(screens, COUNT_OF(screens));
}
