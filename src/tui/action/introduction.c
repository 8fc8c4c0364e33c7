#include "tui/action/introduction.h"

#include "explore/reason/introduction.h"
#include "explore/reason/symbols.h"
#include "explore/reason/wording.h"
#include "explore/walk/lifetimes.h"
#include "graph/shape.h"
#include "io/file/samples.h"
#include "tui/action/documents.h"
#include "tui/widget/dialogs.h"
#include "tui/widget/reason_view.h"

struct introduction {
    struct dialog dialog;
    size_t page;
};

static void draw(struct app *app, struct dialog *dialog)
{
    const size_t page = ((struct introduction *)dialog)->page;
    struct reason reason = {0};
    reason_introduction(&reason, page);
    const char *last = app->session ? "Enter close  ←→ page"
                                    : "Enter open a first graph  ←→ page  Esc list of graphs";
    reason_draw_boxed(app, &reason,
                      page + 1 < INTRODUCTION_PAGES ? "Enter next  ←→ page  Esc close" : last);
    reason_free(&reason);
}

static void turn(struct app *app, int direction)
{
    size_t *page = &((struct introduction *)app->dialog)->page;
    *page = direction > 0 ? min_size(*page + 1, INTRODUCTION_PAGES - 1) : max_size(*page, 1) - 1;
}

static bool on_last_page(struct app *app)
{
    return ((struct introduction *)app->dialog)->page + 1 == INTRODUCTION_PAGES;
}

static void finish(struct app *app)
{
    app_close_dialog(app);
    if (!app->session)
        documents_open_sample(app, FIRST_SAMPLE);
}

static const struct action actions[] = {
    NAMED("finish", {PRESS_ENTER}, NULL, "go on to a graph", finish, .when = on_last_page),
    NAMED("next", {PRESS_RIGHT, 'l', ' ', PRESS_ENTER}, NULL, "show the next page",
          .run_with = turn, 1),
    ACTION({PRESS_TAB, PRESS_PAGE_DOWN}, NULL, NULL, .run_with = turn, 1),
    NAMED("previous", {PRESS_LEFT, 'h', PRESS_BACK_TAB, PRESS_PAGE_UP}, NULL,
          "show the previous page", .run_with = turn, -1),
    NAMED("close", {PRESS_ESCAPE, 'q'}, NULL, "close the introduction", app_close_dialog),
};

static const struct action_table keys = {NULL, actions, COUNT_OF(actions), NULL};

void introduction_open(struct app *app)
{
    struct introduction *own = NEW(struct introduction, 1);
    own->dialog = (struct dialog){.draw = draw, .keys = &keys};
    app_open_dialog(app, &own->dialog);
}

void introduction_open_words(struct app *app)
{
    struct text page =
        text_of("#Memory\n"
                "profile\tthe memory in use, drawn over time\n"
                "item\ta task's data, held until its last consumer %s\n"
                "cut\tthe items in memory while a task runs\n"
                "WSC\t%s: the area under the profile, if a task's consumers share one item (single "
                "data)\n"
                "WLA\t%s: that area, if each edge has an item of its own (multiple data)\n",
                app->session ? freeing_verb(app->session->graph) : "starts", say_model(MODEL_WSC),
                say_model(MODEL_WLA));
    text_add(&page,
             "average\tthat area, divided by the total time\n"
             "age\tfor how long an item has been held so far\n"
             "peak\tthe highest point of the profile\n"
             "56 / 111\tso far, the current task included / the whole order\n"
             "consumer\ta task that reads an item\n"
             "scratch\troom that a task needs only while it runs\n"
             "(kept)\tan output that stays to the end\n"
             "(fixed)\twhat no order can change: scratch, and inputs that stay to the end\n"
             "\n#Reasons\n"
             "rise\tthe memory that a task adds: its output less what it frees. The lower "
             "rise/time goes first.\n"
             "block\ttasks that run as one, since nothing gains by running between them\n"
             "root\tthe task at which all chains start\n"
             "head\tthe first task of a chain\n"
             "last head\tthe one that starts last, and so frees the root's data\n"
             "phase 1\tthe order up to and including the last head; phase 2 is the rest\n"
             "split\thow far each chain gets in phase 1\n"
             "min-cut\tthe lightest cut that an order can have\n"
             "floor\tthe memory that every order holds\n"
             "\n#Symbols\n" SYMBOL_CUT
             "\ton an edge: its data is in memory now, so it is in the cut\n" SYMBOL_SPLIT
             "\tthe split\n" SYMBOL_MIN_CUT "\tthe min-cut, or a cut that you try in its place\n"
             "✓ ▶ ○\ta task that is done, running, or ready to run\n"
             "k M G T P E Z\teach is 1000 times the one before: 96.9G is 96,900,000,000\n"
             "m u n p\teach is a thousandth of the one before\n"
             "B-s\tbytes × seconds, the unit of an area under the profile\n"
             "\n#Shapes\n");
    for (enum shape shape = SHAPE_CHAIN; shape <= SHAPE_DAG; shape++)
        text_printf(&page, "%s\t%s\n", shape == SHAPE_DAG ? "DAG" : shape_name(shape),
                    say_shape(shape));
    pager_open(app, "Glossary", page.data);
    text_free(&page);
}
