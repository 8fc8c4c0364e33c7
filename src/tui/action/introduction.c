#include "tui/action/introduction.h"

#include "explore/reason/introduction.h"
#include "explore/walk/lifetimes.h"
#include "explore/walk/narrative.h"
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
    reason_draw_boxed(app, &reason,
                      page + 1 < INTRODUCTION_PAGES ? "Enter next  ←→ page  Esc close"
                      : app->session                ? "Enter close  ←→ page"
                                     : "Enter open a first graph  ←→ page  Esc list of graphs");
    reason_free(&reason);
}

static void press(struct app *app, struct dialog *dialog, int key)
{
    size_t *page = &((struct introduction *)dialog)->page;
    const bool last = *page + 1 == INTRODUCTION_PAGES;
    if (key == PRESS_ESCAPE || key == 'q' || (key == PRESS_ENTER && last)) {
        app_close_dialog(app);
        if (key == PRESS_ENTER && !app->session)
            documents_open_sample(app, FIRST_SAMPLE);
    } else if (key == PRESS_LEFT || key == 'h' || key == PRESS_BACK_TAB || key == PRESS_PAGE_UP) {
        *page -= *page > 0;
    } else if (key == PRESS_RIGHT || key == 'l' || key == ' ' || key == PRESS_TAB ||
               key == PRESS_ENTER || key == PRESS_PAGE_DOWN) {
        *page += !last;
    }
}

void introduction_open(struct app *app)
{
    struct introduction *own = NEW(struct introduction, 1);
    own->dialog = (struct dialog){.draw = draw, .press = press};
    app_open_dialog(app, &own->dialog);
}

static void add_basic_words(struct text *page, const struct graph *graph)
{
    text_printf(page,
                "profile\tthe memory in use, drawn over time\n"
                "item\ta task's data, held until its last consumer %s\n"
                "cut\tthe items in memory while a task runs\n"
                "WSC\t%s: the area under the profile, if a task's consumers share one item (single "
                "data)\n"
                "WLA\t%s: that area, if each edge has an item of its own (multiple data)\n",
                freeing_verb(graph), say_model(MODEL_WSC), say_model(MODEL_WLA));
}

void introduction_add_problem(struct text *page, const struct graph *graph)
{
    text_add(page, "#Order the tasks so that the area under the profile is least\n");
    add_basic_words(page, graph);
    text_add(page, "algo\tthe algorithm that made the order; a lists them\n");
    narrate_shape(page, graph);
    text_printf(page, "\t%s\n", say_shape(graph->shape));
}

void introduction_open_words(struct app *app)
{
    struct text page = {0};
    text_add(&page, "#Memory\n");
    add_basic_words(&page, app->session->graph);
    text_add(&page, "average\tthat area, divided by the total time\n"
                    "age\tfor how long an item has been held so far\n"
                    "peak\tthe highest point of the profile\n"
                    "56 / 111\tso far, the current task included / the whole order\n"
                    "algo\tthe algorithm that made the order; the key a lists them\n"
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
                    "\n#Shapes\n");
    for (enum shape shape = SHAPE_CHAIN; shape <= SHAPE_DAG; shape++)
        text_printf(&page, "%s\t%s\n", shape == SHAPE_DAG ? "DAG" : shape_name(shape),
                    say_shape(shape));
    pager_open(app, "Words", page.data);
    text_free(&page);
}
