"""What a recording says about itself, in comments at its top. Only a replay reads them."""

from __future__ import annotations

import json
import os
from dataclasses import asdict, dataclass, field, fields

from .graph import plain

_MARK = "// cutwalk record: "


@dataclass
class Header:
    library: str = "dask"
    occurrence: int = 1  # among the script's computations of the very same shape
    average: float | None = None  # as measured while it was recorded
    peak: float | None = None
    made: dict[str, int] = field(default_factory=dict)  # bytes, by the word of the tasks' keys
    format: int = 1  # From 2 on, the names of dask's tasks do not depend on the hash seed.
    in_processes: bool = False  # where no result is a view of another
    stores: bool = False  # Some computation of the script does.
    failed: bool = False

    def lines(self, description: str) -> list[str]:
        return [f"// {plain(description)}", _MARK + json.dumps(asdict(self))]


def read_header(path: str) -> Header:
    """A graph that was exported or edited may have none, and can be replayed all the same."""
    if os.path.isfile(path):
        with open(path, encoding="utf-8", errors="replace") as file:
            for _, line in zip(range(8), file):
                if line.startswith(_MARK):
                    try:
                        values = json.loads(line[len(_MARK):])
                        return Header(**{known.name: values[known.name] for known in fields(Header)
                                         if known.name in values})
                    except (ValueError, TypeError):
                        break
    return Header()
