/* Whole screens on several workers. */
#include "support/stored_screen.h"

#define AHEAD "read-ahead.dot --workers 3 -a exact"
#define LOG                                                                                        \
    "echo 'digraph { a [size=10]; b [size=10]; a -> c; b -> c }' >g.dot; "                         \
    "printf 'task,start,end,worker\\na,10,16,left\\nb,11,13,right\\nc,17,18,right\\n' >log.csv"
#define MANY "cutwalk generate reduction -n 260 -o g.dot"

static const struct stored_screen screens[] = {
    SCREEN("workers/reading-ahead", AHEAD, "lllllllll"),
    SCREEN("workers/reading-ahead-120x40", AHEAD, "lllllllll"),
    SCREEN("workers/ascii", AHEAD " --ascii", "llll"),
    SCREEN("workers/explain", AHEAD, "x"),
    SCREEN("workers/cap-taken", AHEAD, "x Enter lll"),
    SCREEN("workers/cap-undone", AHEAD, "x Enter u"),
    SCREEN("workers/waits-for-memory", AHEAD " --max-peak 22", "lll Shift-Tab jj z"),
    SCREEN("workers/waits-for-a-task", "cholesky.dot --workers 3 -a file", ""),
    SCREEN("workers/by-name", "read-ahead.dot", ":workers Space 2 Enter :slack Space 0 Enter"),
    SCREEN("workers/number-first", "read-ahead.dot -a exact", ":3 Space workers Enter"),
    SCREEN("workers/cap-refused", AHEAD " --max-peak 22", ":cap Space 5 Enter"),
    SCREEN("workers/lower-priority", AHEAD, "ll >"),
    SCREEN("workers/written-and-read", "read-ahead.dot --workers 3",
           "l > w run.json Enter u O run.json Enter"),
    SCREEN("workers/compare", AHEAD, "4 Tab k"),
    SCREEN("workers/point-taken", AHEAD, "4 Tab Enter"),
    SCREEN("workers/lesson", "three-chains.dot --workers 2", "2"),
    SCREEN("workers/after-a-lesson", "three-chains.dot --workers 2", "2 1"),
    SCREEN("workers/graph-changed", AHEAD, "T 9 Enter"),
    SCREEN("workers/log", "g.dot --order log.csv --workers log", "l", LOG),
    SCREEN("workers/log-reloaded", "g.dot --order log.csv --workers log", "l r", LOG),
    SCREEN("workers/log-by-name", "g.dot --order log.csv", ":workers Space log Enter", LOG),
    SCREEN("workers/plan-reloaded", "read-ahead.dot --order run.json", "lll r",
           "cutwalk schedule $SOURCE_DIR/samples/read-ahead.dot --workers 3 --json -o run.json"),
    SCREEN("workers/folded", "g.dot --workers 64 -a depth-first", ":100 Enter", MANY),
};

int main(void)
{
    return stored_screens_run(screens, COUNT_OF(screens));
}
