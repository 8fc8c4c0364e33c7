#include "explore/reason/errata.h"

const struct erratum errata[] = {
    {"Theorem 2",
     {MODEL_WSC, false, {{"s", 1, 2, 0}, {"a", 1, 0, 0}, {"b", 3, 0, 0}}},
     "s b a",
     "s a b",
     "says that the split alone fixes the best order. Both of these orders have the same split, "
     "and as neither head adds memory, its rule cannot tell them apart. Yet the last head frees "
     "the root's data, so the long b should be last. Right: a split and a last head together fix "
     "the order, so each head must be tried."},
    {"Lemma 7",
     {MODEL_WSC,
      false,
      {{"s", 1, 4, 0},
       {"a1", 1, 5, 0},
       {"a2", 1, 0, 0},
       {"b1", 1, 2, 0},
       {"b2", 2, 0, 0},
       {"c1", 3, 0, 0}}},
     "s b1 a1 a2 c1 b2",
     "s a1 a2 b1 c1 b2",
     "orders phase 1 by time over the sum of a chain's sizes, highest first: 1/2 for b1 before 2/5 "
     "for a1 a2. But the 5 between a1 and a2 is gone before any other chain runs. Right: only the "
     "size that a chain leaves behind counts. That is rise/time, lowest first: 0/2 for a1 a2 "
     "before 2/1 for b1."},
    {"Lemma 6",
     {MODEL_WSC,
      true,
      {{"s", 1, 1, 0},
       {"a1", 1, 9, 0},
       {"a2", 1, 8, 0},
       {"b1", 5, 6, 0},
       {"b2", 5, 4, 0},
       {"c1", 7, 1, 0},
       {"c2", 6, 6, 0},
       {"t", 1, 0, 0}}},
     "s b1 b2 c1 c2 a1 a2 t",
     "s c1 b1 b2 c2 a1 a2 t",
     "says that each chain runs its part of phase 1 in one piece. That is so on a k-chain, but the "
     "paper goes on to use it on pumpkins. Here the chain of c1 does best to wait at its light "
     "edge while b1 and b2 run. Right: phase 1 is sorted block by block too, whatever the chain."},
    {"Lemma 5",
     {MODEL_WSC,
      true,
      {{"s", 1, 1, 0}, {"a1", 2, 2, 0}, {"b1", 3, 2, 0}, {"b2", 1, 3, 0}, {"t", 1, 0, 0}}},
     "s b1 b2 a1 t",
     "s b1 a1 b2 t",
     "also joins tasks wherever an edge is not the lightest of its chain so far, which keeps b1 "
     "and b2 in one piece. On a k-chain that loses nothing, as each chain ends by holding nothing. "
     "On a pumpkin a chain may end heavy, and b2 should wait. Right: join only where the later "
     "task has no higher rise/time."},
    {"Lemma 9",
     {MODEL_WSC,
      true,
      {{"s", 1, 9, 0},
       {"a1", 1, 6, 0},
       {"a2", 1, 3, 0},
       {"b1", 1, 1, 0},
       {"b2", 1, 2, 0},
       {"t", 1, 0, 0}}},
     "s b1 a1 b2 a2 t",
     "s b1 a1 a2 b2 t",
     "is followed by the advice to order phase 2 as an in-tree, branches that only merge. That "
     "sees outputs alone, 2 for b2 and 3 for a2, and forgets the data held at the split: a2 frees "
     "6. Right: phase 2 is a pumpkin of its own, where a2 has the rise -3 and b2 has +1."},
    {"Theorem 1",
     {MODEL_WLA, true, {{"s", 1, 0, 0}, {"a", 1, 9, 10}, {"b", 1, 0, 3}, {"t", 1, 0, 0}}},
     "s a b t",
     "s b a t",
     "orders the tasks before the min-cut as a tree of their own, without the edges that are cut. "
     "There a seems to free 10 and b only 3. But a leaves 9 behind, so it frees just 1. Right: "
     "first take each chain's lightest size off all its edges, or go by rise/time, which counts "
     "the outputs."},
};

const size_t erratum_count = COUNT_OF(errata);

void reason_erratum(struct reason *reason, const struct erratum *erratum)
{
    reason->question = "Where is the source paper wrong?";
    reason_add_graph(reason, &erratum->graph);
    reason_add_profile(reason, &erratum->graph, "As printed", erratum->printed);
    reason_add_profile(reason, &erratum->graph, "Optimal", erratum->right);
    reason->panels[0].loses = true;
    text_printf(&reason->words, "%s %s", erratum->place, erratum->words);
    text_add(&reason->footnote,
             "A graph of its own. The lessons follow Benoit, Marchal and Obrecht 2026.");
}
