#include "algo/registry/algorithms.h"
#include "tui/action/ordering.h"
#include "tui/action/pickers.h"
#include "tui/widget/menu.h"

static void pick(struct app *app, const struct menu_entry *entry, const char *typed)
{
    (void)typed;
    if (!entry)
        return;
    app_close_dialog(app);
    if (entry->kind == FIT_NONE)
        app_warn(app, "%s", entry->detail);
    else
        ordering_run(app, algorithm_find(entry->name));
}

void pickers_algorithm(struct app *app)
{
    static const struct {
        const char *tag;
        enum style style;
        const char *promise;
    } fits[] = {
        [FIT_NONE] = {"n/a", STYLE_DIM, ""},
        [FIT_HEURISTIC] = {"heuristic", STYLE_PLAIN, "Here it is a heuristic."},
        [FIT_LEAST_PEAK] = {"least peak", STYLE_READY,
                            "Here it gives the least peak, not the least average."},
        [FIT_EXACT_IF_DONE] = {"exact*", STYLE_GOOD,
                               "Here it is exact if its search ends in time."},
        [FIT_EXACT] = {"exact", STYLE_GOOD, "Here it is exact: its order is optimal."},
    };
    const struct session *session = app->session;
    struct text text = text_of("Algorithm for %s (%s)", model_name(session->model),
                               model_description(session->model));
    struct menu *menu = menu_open(app, text.data, "No algorithm has such a name.", pick);
    for (size_t i = 0; i < algorithm_count; i++) {
        const struct algorithm *algorithm = algorithms[i];
        struct error why_not;
        const enum fit fit = algorithm->fit(session->graph, session->model, &why_not);
        text_clear(&text);
        if (fit == FIT_NONE)
            text_printf(&text, "Does not apply: %s.", why_not.message);
        else
            text_printf(&text, "%s: %s. For %s. %s", algorithm->name, algorithm->summary,
                        algorithm->needs,
                        session->graph->unknown_sizes > 0 ? "" : fits[fit].promise);
        const struct menu_entry entry = {.name = algorithm->name,
                                         .tag = fits[fit].tag,
                                         .tag_style = fits[fit].style,
                                         .summary = algorithm->summary,
                                         .detail = text.data,
                                         .kind = (int)fit};
        menu_add(menu, entry, algorithm == session->origin.algorithm);
    }
    text_free(&text);
}
