"""What runs in a worker process, under dask's process scheduler: one task, measured."""

from __future__ import annotations

import contextlib
from typing import Any, Callable

import cloudpickle

from .meter import Meter, Reading
from .stores import Writes


def _as_it_is(value: object) -> object:
    return value


def run_measured(execute: Callable[..., Any], task: tuple[Any, ...]) -> tuple[bytes, Reading, bool]:
    """Returns what dask's `execute` does, pickled; the reading; and whether it stored data."""
    key, work, dumps, loads, *rest = task
    inputs = len(work) if isinstance(work, bytes) else 0
    # Unpickling imports modules, which is no part of the task. If it fails, dask reports that.
    with contextlib.suppress(Exception):
        work, loads = loads(work), _as_it_is
    writes, meter = Writes(), Meter(0)
    try:
        meter.begin_task()
        outcome = execute([(key, work, dumps, loads, *rest)])
        reading = meter.end_task(int)
    finally:
        meter.stop()
        stored = writes.close()
    reading.rise += inputs
    return cloudpickle.dumps(outcome), reading, stored
