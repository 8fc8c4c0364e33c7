#include "support/stored_screen.h"

#define FIVE_STEPS "Enter Enter Enter Enter Enter"

int main(void)
{
    static const struct stored_screen screens[] = {
        SCREEN("practice/order", "practice order", "Enter Enter Enter"),
        SCREEN("practice/order-hint", "practice order", "Enter Enter Enter Enter hhh"),
        SCREEN("practice/order-wrong", "practice order",
               "Enter jj Enter jj Enter Enter " FIVE_STEPS),
        SCREEN("practice/order-right", "practice order", "Enter Enter Enter j Enter " FIVE_STEPS),
        SCREEN("practice/order-on-a-dag", "practice order cholesky.dot", "Enter Enter"),
        SCREEN("practice/small-50x14", "practice order", "Enter"),
        SCREEN("practice/split", "practice split", "H j ]"),
        SCREEN("practice/split-ascii", "practice split --ascii", "Enter"),
        SCREEN("practice/split-wrong", "practice split", "j H Enter"),
        SCREEN("practice/split-right", "practice split", "H j ]] Enter"),
        SCREEN("practice/min-cut", "practice min-cut", "j ]]"),
        SCREEN("practice/min-cut-wrong", "practice min-cut", "Enter Enter"),
        SCREEN("practice/min-cut-haste", "practice min-cut", "j ]] j ]] Enter 12"),
        SCREEN("practice/min-cut-haste-wrong", "practice min-cut", "j ]] j ]] Enter 1 Enter"),
        SCREEN("practice/min-cut-right", "practice min-cut", "j ]] j ]] Enter Enter"),
        SCREEN("practice/mend", "practice mend", "jj >"),
        SCREEN("practice/mend-wrong", "practice mend", "jj > Enter"),
        SCREEN("practice/mend-right", "practice mend", "jjjjjj <<<<< jjjjjj <<<<< Enter"),
        SCREEN("practice/next", "practice mend", "Enter n"),
        SCREEN("practice/help", "practice split three-chains.dot", "?"),
        SCREEN("practice/explored", "practice min-cut", "Enter Esc v"),
        SCREEN("practice/from-the-explorer", "pumpkin-wla.dot", "Q"),
        SCREEN("practice/this-graph-120x40", "pumpkin-wla.dot", "Q End Enter"),
    };
    return stored_screens_run(screens, COUNT_OF(screens));
}
