import random

import pytest

from cutwalk.twins import ranks_by_shape


def ranked_edges(vertices, pairs):
    edges = {vertex: [] for vertex in vertices}
    for tail, head in pairs:
        edges[tail].append((head, 0))
        edges[head].append((tail, 1))
    ranks = ranks_by_shape({vertex: vertex[1] % 3 for vertex in vertices}, edges)
    assert sorted(ranks.values()) == list(range(len(vertices)))
    return {(ranks[tail], ranks[head]) for tail, head in pairs}


@pytest.mark.parametrize("copies", [1, 2, 3])
def test_a_graph_gets_the_same_ranks_however_it_is_listed(copies):
    for seed in range(60):
        draw = random.Random(seed)
        part = [(tail, head) for head in range(7) for tail in range(head) if draw.random() < 0.3]
        # The copies share two of the vertices.
        vertex = {(copy, place): (copy * (place not in (0, 4)), place)
                  for copy in range(copies) for place in range(7)}
        pairs = sorted({(vertex[copy, tail], vertex[copy, head])
                        for copy in range(copies) for tail, head in part})
        vertices = sorted(set(vertex.values()))
        first = ranked_edges(vertices, pairs)
        draw.shuffle(vertices)
        draw.shuffle(pairs)
        assert ranked_edges(vertices, pairs) == first, seed


def test_twins_keep_their_order():
    ranks = ranks_by_shape(dict.fromkeys("cabd", 0), dict.fromkeys("abcd", ()))
    assert sorted(ranks, key=ranks.get) == list("cabd")
