#include "io/dot/dot_parse.h"

#include "base/alloc.h"
#include "base/words.h"
#include "io/dot/dot_precheck.h"

#include <cgraph.h>
#include <string.h>

struct source {
    const struct text *text;
    size_t at;
    void (*progress)(double fraction);
};

/* cgraph's error callback takes no context. */
static struct text complaints;

static int note_complaint(char *message)
{
    text_add(&complaints, message);
    return 0;
}

static int read_some(void *channel, char *buffer, int room)
{
    struct source *source = channel;
    const size_t count = min_size((size_t)room, source->text->length - source->at);
    const size_t report_every = 65536;
    if (source->at / report_every != (source->at + count) / report_every)
        source->progress((double)source->at / (double)source->text->length);
    memcpy(buffer, source->text->data + source->at, count);
    source->at += count;
    return (int)count;
}

static Agraph_t *read_graph(struct source *source, struct error *error)
{
    static Agiodisc_t input;
    static Agdisc_t discipline;
    discipline = AgDefaultDisc;
    input = *discipline.io;
    input.afread = read_some;
    discipline.io = &input;
    agseterr(AGERR);
    agseterrf(note_complaint);
    Agraph_t *graph = agread(source, &discipline);
    /* A graph comes back even after an error, with parts missing. */
    if (graph && complaints.length == 0)
        return graph;
    const char *complaint = text_string(&complaints);
    if (strstr(complaint, "memory exhausted"))
        error_set(error, "subgraphs and edges are nested too deeply for Graphviz: flatten them");
    else if (strstr(complaint, "memory"))
        error_set(error, "out of memory: free some, raise `ulimit -v`, or use a smaller graph");
    else
        error_set(error, "Graphviz cannot read it: %s",
                  excerpt_of(complaint, strcspn(complaint, "\n")).text);
    return NULL;
}

static Agsym_t *find_symbol(Agraph_t *graph, enum element element, const char *name)
{
    const int kind = element == ELEMENT_NODE ? AGNODE : AGEDGE;
    struct text known = {0};
    Agsym_t *symbol = NULL;
    while ((symbol = agnxtattr(graph, kind, symbol))) {
        dot_unmask(symbol->name, &known);
        if (word_is(known.data, name))
            break;
    }
    text_free(&known);
    return symbol;
}

static bool is_invisible(void *object, Agsym_t *style)
{
    for (const char *at = style ? agxget(object, style) : ""; *at; at++) {
        size_t matched = 0;
        while (matched < strlen("invis") && lower_case(at[matched]) == "invis"[matched])
            matched++;
        if (matched == strlen("invis"))
            return true;
    }
    return false;
}

/* Returns the number of each visible node by its place in cgraph's sequence, else NONE. */
static size_t *list_nodes(struct drawing *drawing)
{
    Agraph_t *graph = drawing->graph;
    Agsym_t *style = find_symbol(graph, ELEMENT_NODE, "style");
    Agnode_t *last = aglstnode(graph);
    size_t *number = alloc_indices(last ? (size_t)AGSEQ(last) + 1 : 0, NONE);
    void **nodes = drawing->objects[ELEMENT_NODE] = NEW(void *, (size_t)agnnodes(graph));
    for (Agnode_t *node = agfstnode(graph); node; node = agnxtnode(graph, node)) {
        if (is_invisible(node, style))
            continue;
        number[AGSEQ(node)] = drawing->count[ELEMENT_NODE];
        nodes[drawing->count[ELEMENT_NODE]++] = node;
    }
    return number;
}

/* cgraph lists edges by their tail; their sequence numbers give the order of the file. Returns
 * how many there are, visible or not. */
static size_t list_edges(struct drawing *drawing, const size_t *number)
{
    Agraph_t *graph = drawing->graph;
    Agsym_t *style = find_symbol(graph, ELEMENT_EDGE, "style");
    void **edges = NULL;
    size_t capacity = 0;
    size_t end = 0;
    size_t all = 0;
    for (Agnode_t *node = agfstnode(graph); node; node = agnxtnode(graph, node)) {
        for (Agedge_t *edge = agfstout(graph, node); edge; edge = agnxtout(graph, edge), all++) {
            RESERVE(edges, capacity, (size_t)AGSEQ(edge) + 1);
            while (end <= AGSEQ(edge))
                edges[end++] = NULL;
            edges[AGSEQ(edge)] = edge;
        }
    }
    drawing->objects[ELEMENT_EDGE] = edges;
    drawing->tail = NEW(size_t, all);
    drawing->head = NEW(size_t, all);
    size_t kept = 0;
    for (size_t at = 0; at < end; at++) {
        Agedge_t *edge = edges[at];
        if (!edge || is_invisible(edge, style))
            continue;
        drawing->tail[kept] = number[AGSEQ(agtail(edge))];
        drawing->head[kept] = number[AGSEQ(aghead(edge))];
        if (drawing->tail[kept] != NONE && drawing->head[kept] != NONE)
            edges[kept++] = edge;
    }
    drawing->count[ELEMENT_EDGE] = kept;
    return all;
}

bool dot_parse(const struct text *screened, void (*progress)(double fraction),
               struct drawing *drawing, struct text *notices, struct error *error)
{
    struct source source = {screened, 0, progress};
    *drawing = (struct drawing){.graph = read_graph(&source, error)};
    if (!drawing->graph)
        return false;
    size_t *number = list_nodes(drawing);
    const size_t all_edges = list_edges(drawing, number);
    free(number);
    const size_t edges = all_edges - drawing->count[ELEMENT_EDGE];
    const size_t nodes = (size_t)agnnodes(drawing->graph) - drawing->count[ELEMENT_NODE];
    if (nodes > 0 && drawing->count[ELEMENT_NODE] == 0)
        return FAIL(error, "the graph is empty: every node has style=invis, which marks layout");
    if (nodes > 0)
        text_printf(notices, "skipped %zu invisible node%s and %zu edge%s (style=invis)\n", nodes,
                    plural(nodes), edges, plural(edges));
    else if (edges > 0)
        text_printf(notices, "skipped %zu invisible edge%s (style=invis)\n", edges, plural(edges));
    return true;
}

void drawing_name(const struct drawing *drawing, size_t node, struct text *name)
{
    dot_unmask(agnameof(drawing->objects[ELEMENT_NODE][node]), name);
}

struct column drawing_column(const struct drawing *drawing, enum element element, const char *name)
{
    return (struct column){drawing->objects[element], find_symbol(drawing->graph, element, name)};
}

bool column_value(struct column column, size_t index, struct text *value)
{
    return dot_unmask(column.symbol ? agxget(column.objects[index], column.symbol) : "", value);
}
