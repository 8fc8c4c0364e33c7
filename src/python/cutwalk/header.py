"""What a recording says about itself, in comments at its top. Only a replay reads them."""

from __future__ import annotations

import json
import os
from collections import Counter
from dataclasses import asdict, dataclass, field

from .graph import Graph, plain

_MARK = "// cutwalk record: "


@dataclass
class Header:
    library: str = "dask"
    occurrence: int = 1  # among the script's computations of the very same shape
    average: float | None = None  # as measured while it was recorded
    peak: float | None = None
    made: dict[str, int] = field(default_factory=dict)  # bytes, by the kind of task

    def lines(self, description: str) -> list[str]:
        return [f"// {plain(description)}", _MARK + json.dumps(asdict(self))]


def bytes_by_kind(graph: Graph) -> dict[str, int]:
    made: Counter[str] = Counter()
    for item in graph.items:
        if item.producer is not None and not item.kind:
            made[graph.tasks[item.producer].kind] += item.size
    return dict(made)


def read_header(path: str) -> Header:
    """A graph that was exported or edited may have none, and can be replayed all the same."""
    if os.path.isfile(path):
        with open(path, encoding="utf-8", errors="replace") as file:
            for _, line in zip(range(8), file):
                if line.startswith(_MARK):
                    try:
                        return Header(**json.loads(line[len(_MARK):]))
                    except (ValueError, TypeError):
                        break
    return Header()
