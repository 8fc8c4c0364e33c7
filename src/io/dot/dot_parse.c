#include "io/dot/dot_parse.h"

#include "base/alloc.h"
#include "io/dot/dot_precheck.h"
#include "io/dot/dot_token.h"
#include "io/file/child.h"

#include <cgraph.h>
#include <string.h>

struct dot_input {
    const struct text *text;
    size_t at;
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
    struct dot_input *source = channel;
    const size_t count = min_size((size_t)room, source->text->length - source->at);
    const size_t report_every = 65536;
    if (source->at / report_every != (source->at + count) / report_every)
        child_progress(0.1 + 0.8 * (double)source->at / (double)source->text->length);
    memcpy(buffer, source->text->data + source->at, count);
    source->at += count;
    return (int)count;
}

#ifdef CGRAPH_BEFORE_2_46

/* Both hashes send neighbours to neighbouring slots, or a file in a regular order, which suits a
 * splay tree, would load more slowly. A node's id is the address of its name, and a node
 * takes about 256 bytes. */
static unsigned int hash_of_node(Dt_t *dictionary, void *entry, Dtdisc_t *rules)
{
    (void)dictionary;
    (void)rules;
    const Agsubnode_t *subnode = entry;
    return (unsigned int)(AGID(subnode->node) / 256);
}

/* Scatters all but a number at the end, which is added. */
static unsigned int hash_of_string(Dt_t *dictionary, void *string, Dtdisc_t *rules)
{
    (void)dictionary;
    (void)rules;
    uint64_t stem = 0;
    uint64_t number = 0;
    for (const unsigned char *at = string; *at; at++) {
        if (*at >= '0' && *at <= '9' && number < 100000) {
            number = 10 * number + *at - '0' + 1;
        } else {
            stem = (stem + (number << 8) + *at) * 0x9e3779b97f4a7c15U;
            stem ^= stem >> 32;
            number = 0;
        }
    }
    return (unsigned int)(stem + number);
}

/* The rules are a copy that outlives the dictionary. Setting them also brings back cdt's own
 * allocator, which a growing table needs: that of cgraph cannot resize. */
static void turn_into_table(Dt_t *dictionary, Dtdisc_t *rules, Dthash_f hash)
{
    *rules = *dtdisc(dictionary, NULL, 0);
    rules->hashf = hash;
    rules->memoryf = NULL;
    dtdisc(dictionary, rules, DT_SAMECMP);
    dtmethod(dictionary, Dtset);
}

/* cgraph calls this for each new object, and for a graph as soon as its dictionaries exist. */
static void note_object(void *state, int kind, void *object)
{
    static Dtdisc_t for_nodes;
    static Dtdisc_t for_strings;
    AgIdDisc.idregister(state, kind, object);
    Agraph_t *graph = object;
    if (kind != AGRAPH || agroot(graph) != graph)
        return;
    turn_into_table(graph->n_id, &for_nodes, hash_of_node);
    /* The dictionary of strings comes with the first string. */
    char empty[] = "";
    agstrdup(graph, empty);
    turn_into_table(graph->clos->strdict, &for_strings, hash_of_string);
}

/* Makes an old cgraph find names and nodes by hashing. Graphviz 2.42 keeps them in splay trees,
 * which take most of the time on a large file whose lines come in no order. This changes the
 * discipline so that each graph that is opened with it has hash tables instead. Later versions are
 * left alone, since their structures differ. */
static void hash_lookups(Agdisc_t *discipline)
{
    static Agiddisc_t numbering;
    numbering = AgIdDisc;
    numbering.idregister = note_object;
    discipline->id = &numbering;
}

#endif

/* Later versions of Graphviz change the fields of Agdisc_t, so it is copied from the default. They
 * also change agsetfile, agreadline, agstrfree, agconcat and agcanon*, which must not be used. */
static Agraph_t *read_graph(struct dot_input *source, struct error *error)
{
    static Agiodisc_t input;
    static Agdisc_t discipline;
    discipline = AgDefaultDisc;
    input = *discipline.io;
    input.afread = read_some;
    discipline.io = &input;
#ifdef CGRAPH_BEFORE_2_46
    hash_lookups(&discipline);
#endif
    agseterr(AGERR);
    agseterrf(note_complaint);
    Agraph_t *graph = agread(source, &discipline);
    /* A graph comes back even after an error, with parts missing, so only silence is success. */
    if (graph && complaints.length == 0)
        return graph;
    const char *complaint = text_string(&complaints);
    if (strstr(complaint, "memory exhausted"))
        error_set(error, "subgraphs and edges are nested too deeply for Graphviz: flatten them");
    else if (strstr(complaint, "memory"))
        error_set(error, OUT_OF_MEMORY);
    else
        error_set(error, "Graphviz cannot read it: %s",
                  excerpt_of(complaint, strcspn(complaint, "\n")).text);
    return NULL;
}

static Agsym_t *find_symbol(Agraph_t *graph, enum element element, const char *name)
{
    const int kind = element == ELEMENT_EDGE ? AGEDGE : AGNODE;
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

/* Numbers the visible nodes. Returns their numbers, indexed by AGSEQ; NONE for an invisible one. */
static size_t *list_nodes(struct dot_graph *dot)
{
    Agraph_t *graph = dot->graph;
    Agsym_t *style = find_symbol(graph, ELEMENT_TASK, "style");
    Agnode_t *last = aglstnode(graph);
    size_t *number = alloc_indices(last ? (size_t)AGSEQ(last) + 1 : 0, NONE);
    void **nodes = dot->objects[ELEMENT_TASK] = NEW(void *, (size_t)agnnodes(graph));
    for (Agnode_t *node = agfstnode(graph); node; node = agnxtnode(graph, node)) {
        if (is_invisible(node, style))
            continue;
        number[AGSEQ(node)] = dot->count[ELEMENT_TASK];
        nodes[dot->count[ELEMENT_TASK]++] = node;
    }
    return number;
}

/* cgraph lists edges by their tail; their sequence numbers give the order of the file. Returns
 * how many there are, visible or not. */
static size_t list_edges(struct dot_graph *dot, const size_t *number)
{
    Agraph_t *graph = dot->graph;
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
    dot->objects[ELEMENT_EDGE] = edges;
    dot->tail = NEW(size_t, all);
    dot->head = NEW(size_t, all);
    size_t kept = 0;
    for (size_t at = 0; at < end; at++) {
        Agedge_t *edge = edges[at];
        if (!edge || is_invisible(edge, style))
            continue;
        dot->tail[kept] = number[AGSEQ(agtail(edge))];
        dot->head[kept] = number[AGSEQ(aghead(edge))];
        if (dot->tail[kept] != NONE && dot->head[kept] != NONE)
            edges[kept++] = edge;
    }
    dot->count[ELEMENT_EDGE] = kept;
    return all;
}

bool dot_parse(const struct text *checked, struct dot_graph *dot, struct text *notices,
               struct error *error)
{
    struct dot_input source = {checked, 0};
    *dot = (struct dot_graph){.graph = read_graph(&source, error)};
    if (!dot->graph)
        return false;
    size_t *number = list_nodes(dot);
    const size_t all_edges = list_edges(dot, number);
    free(number);
    const size_t edges = all_edges - dot->count[ELEMENT_EDGE];
    const size_t nodes = (size_t)agnnodes(dot->graph) - dot->count[ELEMENT_TASK];
    if (nodes > 0 && dot->count[ELEMENT_TASK] == 0)
        return FAIL(error, "the graph is empty: every node has style=invis, which marks layout");
    if (nodes > 0)
        text_printf(notices, "skipped %zu invisible node%s and %zu edge%s (style=invis)\n", nodes,
                    plural(nodes), edges, plural(edges));
    else if (edges > 0)
        text_printf(notices, "skipped %zu invisible edge%s (style=invis)\n", edges, plural(edges));
    return true;
}

void dot_make_data(struct dot_graph *dot, const bool *is_data, struct text *notices)
{
    const size_t count = dot->count[ELEMENT_TASK];
    bool *joined = NEW(bool, count);
    for (size_t edge = 0; edge < dot->count[ELEMENT_EDGE]; edge++)
        joined[dot->tail[edge]] = joined[dot->head[edge]] = true;
    size_t *number = NEW(size_t, count);
    void **nodes = NEW(void *, count);
    size_t kept = 0;
    size_t dropped = NONE;
    for (size_t node = 0; node < count; node++)
        if (!is_data[node])
            nodes[number[node] = kept++] = dot->objects[ELEMENT_TASK][node];
    dot->count[ELEMENT_TASK] = kept;
    for (size_t node = 0; node < count; node++) {
        if (is_data[node] && joined[node])
            nodes[number[node] = kept++] = dot->objects[ELEMENT_TASK][node];
        else if (is_data[node])
            dropped = min_size(dropped, node);
    }
    if (kept < count)
        text_printf(notices, "skipped %zu item%s with neither producer nor reader: %s%s\n",
                    count - kept, plural(count - kept), dot_node_excerpt(dot, dropped).text,
                    count - kept > 1 ? ", ..." : "");
    for (size_t edge = 0; edge < dot->count[ELEMENT_EDGE]; edge++) {
        dot->tail[edge] = number[dot->tail[edge]];
        dot->head[edge] = number[dot->head[edge]];
    }
    dot->count[ELEMENT_DATA] = kept - dot->count[ELEMENT_TASK];
    dot->objects[ELEMENT_TASK] = nodes;
    dot->objects[ELEMENT_DATA] = nodes + dot->count[ELEMENT_TASK];
    dot->has_data_nodes = true;
    free(joined);
    free(number);
}

static void mark_legends_in(Agraph_t *graph, bool *by_sequence)
{
    static char label[] = "label";
    for (Agraph_t *part = agfstsubg(graph); part; part = agnxtsubg(part)) {
        const char *title = agget(part, label);
        if (!dot_says_legend(agnameof(part)) && !(title && dot_says_legend(title))) {
            mark_legends_in(part, by_sequence);
            continue;
        }
        for (Agnode_t *node = agfstnode(part); node; node = agnxtnode(part, node))
            by_sequence[AGSEQ(node)] = true;
    }
}

void dot_mark_legends(const struct dot_graph *dot, bool *is_legend)
{
    Agnode_t *last = aglstnode(dot->graph);
    bool *by_sequence = NEW(bool, last ? (size_t)AGSEQ(last) + 1 : 0);
    mark_legends_in(dot->graph, by_sequence);
    for (size_t node = 0; node < dot->count[ELEMENT_TASK] + dot->count[ELEMENT_DATA]; node++)
        is_legend[node] = by_sequence[AGSEQ(dot->objects[ELEMENT_TASK][node])];
    free(by_sequence);
}

struct excerpt dot_node_excerpt(const struct dot_graph *dot, size_t node)
{
    struct text name = {0};
    dot_node_name(dot, node, &name);
    const struct excerpt shown = excerpt(name.data);
    text_free(&name);
    return shown;
}

void dot_node_name(const struct dot_graph *dot, size_t node, struct text *name)
{
    static char attribute[] = EXACT_NAME;
    void *object = dot->objects[ELEMENT_TASK][node];
    char *written = agnameof(object);
    char *exact = *written == '_' ? agget(object, attribute) : NULL;
    const bool escaped = exact && strcmp(exact, written + 1) == 0 && !agnode(dot->graph, exact, 0);
    dot_unmask(escaped ? exact : written, name);
    if (escaped && *name->data != '%')
        dot_unmask(written, name);
}

struct dot_column dot_column(const struct dot_graph *dot, enum element element, const char *name)
{
    return (struct dot_column){dot->objects[element], find_symbol(dot->graph, element, name)};
}

bool column_value(struct dot_column column, size_t index, struct text *value)
{
    return dot_unmask(column.symbol ? agxget(column.objects[index], column.symbol) : "", value);
}
