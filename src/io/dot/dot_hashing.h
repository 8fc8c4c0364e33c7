/* Makes an old cgraph find names and nodes by hashing. */
#ifndef CUTWALK_IO_DOT_DOT_HASHING_H
#define CUTWALK_IO_DOT_DOT_HASHING_H

struct Agdisc_s;

/* Graphviz 2.42 keeps them in splay trees, which take most of the time on a large file whose lines
 * come in no order. This changes the discipline so that each graph that is opened with it has hash
 * tables instead. Later versions are left alone, since their structures differ. */
void dot_hash_lookups(struct Agdisc_s *discipline);

#endif
