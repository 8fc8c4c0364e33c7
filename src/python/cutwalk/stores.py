"""Tells whether a computation stores data. Running it again is then not harmless, and what it
returns is not its whole result."""

from __future__ import annotations

import os
import re
import sys
from typing import Any, Iterable

# Native code and mapped files write past Python, so the words of tasks count too.
_STORING = re.compile(r"(?:^|[-_])(?:store|save|write|dump|to[-_]?(?:avro|csv|hdf|json|netcdf|npy|"
                      r"orc|parquet|sql|textfiles|tiledb|zarr))(?:$|[-_])", re.IGNORECASE)
# Devices, compiled modules, and the files of a shuffle.
_NO_OUTPUT = re.compile(r"^/(?:dev|proc)/(?!shm/)|__pycache__/|\.partd/")
_MOST_PATHS = 256


def names_a_store(names: Iterable[str]) -> bool:
    return any(map(_STORING.search, names))


class Writes:
    """The files that any thread opens for writing, from now until it is closed."""

    watching: list[Writes] = []
    _hooked = False

    def __init__(self) -> None:
        self._paths: list[str] = []
        Writes.watching.append(self)
        if not Writes._hooked:  # Python cannot take a hook back, so one serves for good.
            Writes._hooked = True
            sys.addaudithook(_audit)

    def note(self, path: str) -> None:
        if len(self._paths) >= _MOST_PATHS:
            self._paths = list(filter(os.path.isfile, self._paths))[:_MOST_PATHS // 8]
        self._paths.append(path)

    def close(self) -> bool:
        """Whether any is still there: a temporary file is no output."""
        Writes.watching.remove(self)
        return any(map(os.path.isfile, self._paths))


def _audit(event: str, details: tuple[Any, ...]) -> None:
    if event == "open" and details[2] & (os.O_WRONLY | os.O_RDWR):
        path = details[0]
    elif event in ("os.rename", "os.link"):
        path = details[1]
    else:
        return
    if not isinstance(path, int) and not _NO_OUTPUT.search(os.fsdecode(path)):
        for writes in Writes.watching:
            writes.note(os.fsdecode(path))
