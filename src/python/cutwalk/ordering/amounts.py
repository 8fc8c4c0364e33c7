"""Checks the numbers that users give, and reads sizes and times with their units."""

from __future__ import annotations

import math
import numbers
import re

_BYTES = {"": 1.0, "b": 1.0, "byte": 1.0, "bytes": 1.0,
          **{f"{letter}b": 1e3 ** power for power, letter in enumerate("kmgtp", 1)},
          **{f"{letter}{rest}": 1024.0 ** power for power, letter in enumerate("kmgtp", 1)
             for rest in ("i", "ib")}}
_SECONDS = {"": 1.0, "ns": 1e-9, "us": 1e-6, "ms": 1e-3, "s": 1.0, "m": 60.0, "min": 60.0,
            "h": 3600.0}
_WITH_UNIT = re.compile(r"\s*([-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?)\s*([a-z]*)\s*")


def _amount(value: object, what: str, units: dict[str, float], example: str) -> float:
    if isinstance(value, str):
        match = _WITH_UNIT.fullmatch(value.lower())
        if not match or match[2] not in units:
            raise ValueError(f"{what} is {value!r}: write it as in {example}")
        # Fifteen digits make 1.1 kB exactly 1100.
        amount = float(f"{float(match[1]) * units[match[2]]:.15g}")
    elif isinstance(value, numbers.Real) and not isinstance(value, bool):
        amount = float(value)
    else:
        raise TypeError(f"{what} is {value!r}: give a number, or a text as in {example}")
    if not 0 <= amount < math.inf:
        raise ValueError(f"{what} is {value!r}: it must be finite and not negative")
    return amount


def size_of(value: object, what: str) -> float:
    return _amount(value, what, _BYTES, "20MB or 1.5GiB")


def seconds_of(value: object, what: str) -> float:
    return _amount(value, what, _SECONDS, "2.5s or 250ms")


def limit_of(value: object, what: str) -> float | None:
    seconds = None if value is None else seconds_of(value, what)
    if seconds is not None and not 0 < seconds <= 7 * 86400:
        raise ValueError(f"{what} is {value!r}: it must be above 0, and at most a week")
    return seconds
