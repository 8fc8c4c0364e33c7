"""Ranks the vertices of a graph by its shape alone, so that alike graphs get alike ranks.

This is colour refinement: vertices start in cells by their labels, and a cell splits whenever its
members differ in their edges to some other cell. Of twins that nothing tells apart, the first is
singled out, and refinement carries that choice to all that hangs on it. About O(m log n).
It takes a few regular graphs for more symmetric than they are, such as two triangles and a hexagon.
"""

from __future__ import annotations

from collections import defaultdict
from typing import Hashable, Iterable, Mapping

Vertex = Hashable
Edges = Mapping[Vertex, Iterable[tuple[Vertex, int]]]  # from both ends, each with its label


class _Cells:
    def __init__(self, labels: Mapping[Vertex, int], edges: Edges) -> None:
        self._edges = edges
        self._place = {vertex: place for place, vertex in enumerate(labels)}
        self._cell_of: dict[Vertex, int] = {}
        self._pending: list[int] = []  # cells that may yet split others
        self.members: list[dict[Vertex, None]] = []  # The first comes last, for popitem.
        self.ranks: dict[Vertex, int] = {}
        alike = defaultdict(list)
        for vertex, label in labels.items():
            alike[label].append(vertex)
        for label in sorted(alike):
            self.add(alike[label])

    def add(self, vertices: list[Vertex]) -> None:
        cell = len(self.members)
        self.members.append(dict.fromkeys(sorted(vertices, key=self._place.__getitem__)[::-1]))
        self._cell_of.update(dict.fromkeys(vertices, cell))
        self._pending.append(cell)
        self.rank_if_alone(cell)

    def rank_if_alone(self, cell: int) -> None:
        if len(self.members[cell]) == 1:
            self.ranks.setdefault(next(iter(self.members[cell])), len(self.ranks))

    def _split(self, cell: int, pieces: list[list[Vertex]]) -> None:
        """What stays in the cell need not split others: the pieces that leave it do as well."""
        if sum(map(len, pieces)) == len(self.members[cell]):
            pieces.remove(max(pieces, key=len))
        for piece in pieces:
            for vertex in piece:
                del self.members[cell][vertex]
            self.add(piece)
        self.rank_if_alone(cell)

    def refine(self) -> None:
        while self._pending:
            reached = defaultdict(list)
            for vertex in self.members[self._pending.pop()]:
                for neighbour, label in self._edges[vertex]:
                    if neighbour not in self.ranks:
                        reached[neighbour].append(label)
            pieces: dict[int, dict[tuple[int, ...], list[Vertex]]] = defaultdict(dict)
            for vertex, labels in reached.items():
                pieces[self._cell_of[vertex]].setdefault(tuple(sorted(labels)), []).append(vertex)
            for cell, by_labels in sorted(pieces.items()):
                self._split(cell, [by_labels[labels] for labels in sorted(by_labels)])


def ranks_by_shape(labels: Mapping[Vertex, int], edges: Edges) -> dict[Vertex, int]:
    """Twins are ranked in the order of `labels`."""
    cells = _Cells(labels, edges)
    cells.refine()
    for cell, members in enumerate(cells.members):  # The list grows meanwhile.
        while len(members) > 1:
            cells.add([members.popitem()[0]])
            cells.rank_if_alone(cell)
            cells.refine()
    return cells.ranks
