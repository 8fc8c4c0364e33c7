#include "support/stored_screen.h"

#define CHAINS "three-chains.dot"

int main(void)
{
    static const struct stored_screen screens[] = {
        SCREEN("reshape/size-asked", CHAINS, "S"),
        SCREEN("reshape/size", CHAINS, "S 24 Enter"),
        SCREEN("reshape/time-in-phases", CHAINS, "llll 2 Tab Tab Tab Tab T 0.5 Enter"),
        SCREEN("reshape/edge-asked", "pumpkin-wla.dot", "S"),
        SCREEN("reshape/min-cut-moves", "pumpkin-wla.dot", "3 S a1=1 Enter"),
        SCREEN("reshape/bad-number", CHAINS, "T 1,500 Enter"),
        SCREEN("reshape/cycle", CHAINS, "ll J s Enter"),
        SCREEN("reshape/own-order-repaired", CHAINS, "lll > J a3->b1 Enter"),
        SCREEN("reshape/undone", CHAINS, "l X > u u"),
        SCREEN("reshape/from-nothing", CHAINS, "B C Enter C 4:1 Enter N Enter"),
        SCREEN("reshape/unsaved", CHAINS, "l D q"),
        SCREEN("reshape/overwrite", CHAINS, "S 24 Enter W three-chains.dot Enter"),
        SCREEN("reshape/written", CHAINS, "S 24 Enter W Enter r"),
        SCREEN("reshape/recovered", CHAINS, "lll > N Enter Hang-up y"),
        SCREEN("reshape/recovered-new", "", "new Enter C Enter S 9 Enter Hang-up Enter"),
    };
    return stored_screens_run(screens, COUNT_OF(screens));
}
