"""cutwalk's own words. They go to standard error, since standard output is the script's."""

from __future__ import annotations

import contextlib
import os
import sys


class CutwalkError(Exception):
    """Something cannot be recorded, replayed or read. The message gives the cause and the cure."""


_past_the_script = False


def keep_standard_error() -> None:
    """From now on the words go to the process's own standard error, whatever sys.stderr is."""
    global _past_the_script
    _past_the_script = True


def say(lines: str) -> None:
    """Words that cannot be written are lost, and the work goes on."""
    text = "".join(f"cutwalk: {line}\n" for line in lines.splitlines())
    with contextlib.suppress(AttributeError, OSError, ValueError):
        if not _past_the_script:
            sys.stderr.write(text)
        sys.stderr.flush()
    if _past_the_script:
        # Not through a buffer: Python changes the exit status if it cannot flush one.
        with contextlib.suppress(OSError):
            os.write(2, os.fsencode(text))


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
