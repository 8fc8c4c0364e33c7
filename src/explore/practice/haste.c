#include "explore/practice/haste.h"

#include "explore/reason/exchange.h"

bool haste_find(const struct min_cut *min_cut, struct haste *haste)
{
    const struct lanes *lanes = &min_cut->lanes;
    const size_t *length = min_cut->cut.length;
    *haste = (struct haste){0};
    for (size_t chain = 0; chain < lanes->chains.count; chain++) {
        for (size_t late = 0; late < lanes->chains.count; late++) {
            if (late == chain || length[late] == 0 || length[chain] == lanes_length(lanes, chain))
                continue;
            struct haste pair = {chain, late,
                                 lanes_block(lanes, chain, length[chain], length[chain] + 1),
                                 lanes_block(lanes, late, length[late] - 1, length[late]), 0};
            pair.cost = exchange_loss(&pair.due, &pair.early);
            *haste = pair.cost > haste->cost ? pair : *haste;
        }
    }
    return haste->cost > 0;
}

void haste_explain(const struct haste *haste, const struct graph *graph, struct text *text)
{
    const struct phrase early = say_block(graph, &haste->early);
    const struct phrase due = say_block(graph, &haste->due);
    text_printf(
        text,
        "%s before %s costs %s more: %s × %s for what %s adds, and %s × %s for what %s frees late.",
        early.text, due.text, say_cost(graph, haste->cost).text,
        say_size(graph, haste->early.rise).text, say_time(graph, haste->due.time).text, early.text,
        say_size(graph, -haste->due.rise).text, say_time(graph, haste->early.time).text, due.text);
}
