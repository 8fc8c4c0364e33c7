"""cutwalk's own words. They go to standard error, since standard output is the script's."""

from __future__ import annotations

import os
import sys


class CutwalkError(Exception):
    """Something cannot be recorded, replayed or read. The message gives the cause and the cure."""


def say(lines: str) -> None:
    for line in lines.splitlines():
        print("cutwalk:", line, file=sys.stderr, flush=True)


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def in_bytes(size: float) -> str:
    """Three digits and a unit, as the program prints sizes."""
    for unit in ("B", "kB", "MB", "GB"):
        if abs(size) < 999.5:
            return f"{size:.3g} {unit}"
        size /= 1000
    return f"{size:.3g} TB"


def missing_package(name: str) -> str:
    # Debian's packages belong to its own Python, which need not be the first on the PATH.
    debian = os.path.isdir(f"/usr/lib/python3/dist-packages/{name}")
    return (f"{sys.executable} has no package {name}: install it there, or set CUTWALK_PYTHON to "
            f"a Python that has it{', such as /usr/bin/python3' if debian else ''}")
