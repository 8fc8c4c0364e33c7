#include "io/dot/dot_print.h"

#include "base/alloc.h"
#include "base/sort.h"
#include "base/words.h"
#include "io/dot/dot_precheck.h"
#include "io/dot/dot_token.h"

#include <cgraph.h>
#include <string.h>

struct printer {
    Agraph_t *root;
    struct text *text;
    struct text word;
    bool *printed; /* of a node, by its AGSEQ */
};

static void print_word(struct printer *printer, const char *masked)
{
    if (dot_unmask(masked, &printer->word))
        text_printf(printer->text, "<%s>", printer->word.data);
    else
        dot_add_name(printer->text, printer->word.data);
}

/* cgraph calls what has no name "%" and a number, and a name from the file has its % masked. */
static bool is_named(void *object)
{
    const char *name = agnameof(object);
    return name && *name != '%' && !dot_unmask(name, &(struct text){0});
}

static void print_assignment(struct printer *printer, size_t *count, const char *name,
                             const char *value)
{
    text_add(printer->text, (*count)++ ? ", " : " [");
    print_word(printer, name);
    text_add(printer->text, "=");
    print_word(printer, value);
}

/* What an object would have if the statement did not set the attribute. */
static const char *inherited(void *object, Agsym_t *symbol)
{
    if (!object || (agobjkind(object) == AGRAPH && !agparent(object)))
        return "";
    if (agobjkind(object) != AGRAPH)
        return symbol->defval;
    const bool of_root = word_is(symbol->name, "free") || word_is(symbol->name, "order");
    return agxget(of_root ? object : agparent(object), symbol);
}

/* Ends a statement with the attributes of an object or, for NULL, the defaults of its kind. Returns
 * how many there were. */
static size_t print_attributes(struct printer *printer, int kind, void *object)
{
    size_t count = 0;
    if (kind == AGEDGE && object && is_named(object))
        print_assignment(printer, &count, "key", agnameof(object));
    for (Agsym_t *symbol = NULL; (symbol = agnxtattr(printer->root, kind, symbol));) {
        const char *value = object ? agxget(object, symbol) : symbol->defval;
        if (strcmp(value, inherited(object, symbol)) != 0)
            print_assignment(printer, &count, symbol->name, value);
    }
    text_add(printer->text, count > 0 ? "];\n" : ";\n");
    return count;
}

static void indent(struct printer *printer, int depth)
{
    const int deepest = 10;
    text_printf(printer->text, "%*s", 4 * (depth < deepest ? depth : deepest), "");
}

static void take_back(struct printer *printer, size_t length)
{
    printer->text->data[printer->text->length = length] = '\0';
}

static bool print_settings(struct printer *printer, int depth, const char *keyword, int kind,
                           void *object)
{
    const size_t start = printer->text->length;
    indent(printer, depth);
    text_add(printer->text, keyword);
    const bool any = print_attributes(printer, kind, object) > 0;
    if (!any)
        take_back(printer, start);
    return any;
}

static bool by_sequence(const void *subgraphs, size_t a, size_t b)
{
    return AGSEQ(((Agraph_t *const *)subgraphs)[a]) < AGSEQ(((Agraph_t *const *)subgraphs)[b]);
}

static bool print_subgraph(struct printer *printer, Agraph_t *graph, int depth);

static bool print_subgraphs(struct printer *printer, Agraph_t *graph, int depth)
{
    void **subgraphs = NEW(void *, (size_t)agnsubg(graph));
    size_t count = 0;
    for (Agraph_t *inner = agfstsubg(graph); inner; inner = agnxtsubg(inner))
        subgraphs[count++] = inner;
    size_t *order = indices_up_to(count);
    sort_indices(order, count, by_sequence, subgraphs);
    bool any = false;
    for (size_t i = 0; i < count; i++)
        any |= print_subgraph(printer, subgraphs[order[i]], depth);
    free(order);
    free(subgraphs);
    return any;
}

/* Braces that only listed the ends of edges, or held defaults, have nothing left to say. */
static bool print_subgraph(struct printer *printer, Agraph_t *graph, int depth)
{
    const size_t start = printer->text->length;
    indent(printer, depth);
    bool needed = is_named(graph);
    if (needed) {
        text_add(printer->text, "subgraph ");
        print_word(printer, agnameof(graph));
    }
    text_add(printer->text, needed ? " {\n" : "{\n");
    needed |= print_settings(printer, depth + 1, "graph", AGRAPH, graph);
    needed |= print_subgraphs(printer, graph, depth + 1);
    for (Agnode_t *node = agfstnode(graph); needed && node; node = agnxtnode(graph, node)) {
        if (!printer->printed[AGSEQ(node)])
            continue;
        indent(printer, depth + 1);
        print_word(printer, agnameof(node));
        text_add(printer->text, ";\n");
    }
    indent(printer, depth);
    text_add(printer->text, "}\n");
    if (!needed)
        take_back(printer, start);
    return needed;
}

void dot_print(const struct printout *printout, struct text *text)
{
    Agraph_t *root = printout->graph;
    struct printer printer = {root, text, .printed = NEW(bool, (size_t)AGSEQ(aglstnode(root)) + 1)};
    text_add(text, agisstrict(root) ? "strict digraph " : "digraph ");
    if (is_named(root))
        print_word(&printer, agnameof(root));
    text_add(text, is_named(root) ? " {\n" : "{\n");
    print_settings(&printer, 1, "graph", AGRAPH, root);
    print_settings(&printer, 1, "node", AGNODE, NULL);
    print_settings(&printer, 1, "edge", AGEDGE, NULL);
    for (void **node = printout->nodes; node < printout->nodes + printout->node_count; node++) {
        printer.printed[AGSEQ(*node)] = true;
        indent(&printer, 1);
        print_word(&printer, agnameof(*node));
        print_attributes(&printer, AGNODE, *node);
    }
    print_subgraphs(&printer, root, 1);
    for (size_t e = 0; e < printout->edge_count; e++) {
        const struct printed_edge *edge = &printout->edges[e];
        if (!printer.printed[AGSEQ(edge->tail)] || !printer.printed[AGSEQ(edge->head)])
            continue;
        indent(&printer, 1);
        print_word(&printer, agnameof(edge->tail));
        text_add(text, " -> ");
        print_word(&printer, agnameof(edge->head));
        print_attributes(&printer, AGEDGE, edge->edge);
    }
    text_add(text, "}\n");
}
