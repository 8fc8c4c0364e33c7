"""Undoes what watching does to PyTorch.

Under any dispatch mode PyTorch takes each tensor for a subclass, which it may not write into. In a
few places it then makes a copy where a plain run works in place.
"""

from __future__ import annotations

from dataclasses import replace

import torch

from .storages import Storage
from .trace import Operator

# The gradient of gather, indexing, max, sort and their like is zeros with a part filled in.
_ZEROS = {"zeros", "new_zeros", "zeros_like"}
_FILLS = {"scatter", "scatter_add", "index_put", "index_add", "index_fill", "masked_scatter", "put"}
_PRODUCTS = {"mm", "bmm"}
_SUMS_IN_PLACE = not torch.__version__.startswith("1.")


def _alone_in_place(operator: Operator, maker: Operator) -> bool:
    """`maker` made its first argument."""
    if operator.phase == "backward":
        return ((operator.accumulates and _SUMS_IN_PLACE)
                or (operator.name in _FILLS and maker.name in _ZEROS))
    # A linear layer adds its bias so, if its input cannot be folded into a matrix.
    return (operator.name == "add" and maker.name in _PRODUCTS and maker.place == operator.place
            and operator.place.module_type == "Linear")


def as_alone(operators: list[Operator]) -> list[Operator]:
    """The operators as a plain run has them: each such copy and its source become one storage."""
    makers = {storage: operator for operator in operators for storage in operator.makes}
    becomes: dict[Storage, Storage] = {}
    read_later: set[Storage] = set()
    changed = []
    for operator in reversed(operators):
        source = operator.reads[0] if operator.reads else None
        reads = operator.reads
        if (source in makers and source is not None and source not in read_later
                and not source.role and reads.count(source) == 1 and len(operator.makes) == 1
                and operator.makes[0].size == source.size
                and _alone_in_place(operator, makers[source])):
            becomes[source] = becomes.get(operator.makes[0], operator.makes[0])
            operator = replace(operator, name=operator.name + "_", makes=[], writes=[source])
        read_later.update(reads)
        changed.append(replace(operator, reads=[becomes.get(each, each) for each in reads],
                               writes=[becomes.get(each, each) for each in operator.writes],
                               makes=[becomes.get(each, each) for each in operator.makes]))
    return changed[::-1]
