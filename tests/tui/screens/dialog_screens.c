/* Whole screens of the menus, prompts, questions and pages. */
#include "support/stored_screen.h"

static const struct stored_screen screens[] = {
    SCREEN("menus/files", "three-chains.dot", "o"),
    SCREEN("menus/files-120x40", "three-chains.dot", "o"),
    SCREEN("menus/files-ascii", "--ascii three-chains.dot", "o"),
    SCREEN("menus/no-graph", "", ""),
    SCREEN("menus/files-filtered", "three-chains.dot", "o pump"),
    SCREEN("menus/files-no-match", "three-chains.dot", "o zzz"),
    SCREEN("menus/algorithms", "three-chains.dot", "a"),
    SCREEN("menus/algorithms-120x40", "three-chains.dot", "a"),
    SCREEN("menus/algorithms-ascii", "--ascii three-chains.dot", "a"),
    SCREEN("menus/parts", "series-parallel.dot", "3 v"),
    SCREEN("dialogs/help", "three-chains.dot", "?"),
    SCREEN("dialogs/help-120x40", "three-chains.dot", "?"),
    SCREEN("dialogs/help-ascii", "--ascii three-chains.dot", "?"),
    SCREEN("dialogs/help-end", "three-chains.dot", "? End"),
    SCREEN("dialogs/help-phases", "three-chains.dot", "2 ?"),
    SCREEN("dialogs/help-min-cut", "pumpkin-wla.dot", "3 ?"),
    SCREEN("dialogs/help-compare", "three-chains.dot", "4 ?"),
    SCREEN("dialogs/help-jobs", "shared-memory.dot", "5 ?"),
    SCREEN("dialogs/about", "training-step.dot", "i"),
    SCREEN("dialogs/dependency", "three-chains.dot -a depth-first", "/ b2 Enter <"),
    SCREEN("dialogs/unsaved", "three-chains.dot", "l Enter j Enter q"),
    SCREEN("dialogs/file-exists", "three-chains.dot", "w Enter", "touch three-chains.order"),
    SCREEN("dialogs/recovered", "three-chains.dot", "l Enter j Enter Hang-up"),
    SCREEN("dialogs/faulty-order", "odd-pipeline.dot --order bad.order", "",
           "echo unpack fetch >bad.order"),
    SCREEN("dialogs/faulty-order-read", "odd-pipeline.dot", "O bad.order Enter",
           "echo unpack fetch >bad.order"),
    SCREEN("dialogs/undirected", "three-chains.dot", "o g.dot Enter",
           "echo 'graph { a -- b }' >g.dot"),
    SCREEN("dialogs/cannot-open", "three-chains.dot", "o loop.dot Enter",
           "echo 'digraph { a -> b -> a }' >loop.dot"),
    SCREEN("dialogs/cannot-generate", "three-chains.dot",
           "o generate Enter Ctrl-U many Enter Enter"),
    SCREEN("dialogs/cannot-reload", "three-chains.dot", "w Ctrl-U three-chains.dot Enter y r"),
    SCREEN("prompts/task", "three-chains.dot", "/ b2"),
    SCREEN("prompts/step", "three-chains.dot", ": 4"),
    SCREEN("prompts/write", "three-chains.dot", "w"),
    SCREEN("prompts/export", "three-chains.dot", "e"),
    SCREEN("prompts/read-order", "three-chains.dot", "O"),
    SCREEN("prompts/generate", "three-chains.dot", "o generate Enter"),
    SCREEN("prompts/chains", "three-chains.dot", "o generate Enter Enter"),
    SCREEN("prompts/write-loaded", "odd-pipeline.dot --order odd-pipeline.order", "w"),
    SCREEN("prompts/time", "shared-memory.dot", "5 :"),
    SCREEN("prompts/export-jobs", "shared-memory.dot", "5 e"),
};

int main(void)
{
    return stored_screens_run(screens, COUNT_OF(screens));
}
