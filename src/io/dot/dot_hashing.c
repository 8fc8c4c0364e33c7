#include "io/dot/dot_hashing.h"

#include <cgraph.h>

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

void dot_hash_lookups(Agdisc_t *discipline)
{
    static Agiddisc_t numbering;
    numbering = AgIdDisc;
    numbering.idregister = note_object;
    discipline->id = &numbering;
}

#else

void dot_hash_lookups(Agdisc_t *discipline)
{
    (void)discipline;
}

#endif
