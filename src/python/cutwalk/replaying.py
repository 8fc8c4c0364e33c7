"""Runs the recorded dask computation of a script or a block in a given order, and measures it."""

from __future__ import annotations

import contextlib
import hashlib
import os
import sys
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Iterator

from .files import Output, Path
from .messages import CutwalkError, say
from .meter import Memory
from .patches import Patches
from .plan import Plan, make_plan
from .report import Report

if TYPE_CHECKING:
    from .dask_watch import Computation


@dataclass
class Measurement:
    memory: Memory
    inputs: int
    digest: str | None  # of the result; None if it cannot be compared between processes


def _pieces(value: Any) -> Iterator[Any]:
    """The bytes of a result. Raises TypeError for what has no certain ones."""
    numpy, pandas = sys.modules.get("numpy"), sys.modules.get("pandas")
    if isinstance(value, (list, tuple, dict)):
        yield b"%d(" % len(value)
        for member in value.items() if isinstance(value, dict) else value:
            yield from _pieces(member)
    elif numpy and isinstance(value, (numpy.ndarray, numpy.generic)) and not value.dtype.hasobject:
        yield repr((value.shape, value.dtype)).encode()
        yield value.tobytes()
    elif pandas and isinstance(value, (pandas.DataFrame, pandas.Series, pandas.Index)):
        yield from _pieces(pandas.util.hash_pandas_object(value).to_numpy())
    elif isinstance(value, (str, bytes, int, float, complex)):
        yield ascii(value).encode()
    else:
        raise TypeError  # None too: the result of a store is in its target.


def _digest(result: object) -> str | None:
    digest = hashlib.sha256()
    try:
        for piece in _pieces(result):
            digest.update(piece)
    except (TypeError, ValueError, RecursionError):
        return None
    return digest.hexdigest()


class Replayer:
    """Lets every other computation of the script run in dask's own order."""

    def __init__(self, plan: Plan, order: list[str]) -> None:
        self._plan = plan
        self._order = order
        self._matches = 0
        self._running = False
        self._measurement: Measurement | None = None
        self._difference = ""
        self._likeness = -1.0  # of the computation that the difference is about

    @contextlib.contextmanager
    def watching(self) -> Iterator[None]:
        with contextlib.ExitStack() as stack:
            def watch_dask() -> None:
                from .dask_watch import watch
                watch.add(self)
                stack.callback(watch.remove, self)

            patches = Patches()
            stack.callback(patches.undo)
            patches.when_imported("dask", watch_dask)
            yield

    def order_for(self, shape: dict[str, set[str]]) -> list[str] | None:
        difference = self._plan.shape_difference(shape)
        recorded = self._plan.needs.keys()
        likeness = len(recorded & shape.keys()) / len(recorded | shape.keys())
        if difference and likeness > self._likeness:
            self._difference, self._likeness = difference, likeness
        self._matches += not difference
        self._running = (not difference and not self._measurement
                         and self._matches >= self._plan.header.occurrence)
        return self._order if self._running else None

    def computed(self, computation: Computation, result: object) -> None:
        if not self._running:
            return
        difference = self._plan.run_difference(computation.graph)
        if not difference:
            self._measurement = Measurement(computation.measured, computation.inputs,
                                            _digest(result))
        elif self._likeness <= 1:
            self._difference, self._likeness = difference, 2

    def measurement(self, source: str) -> Measurement:
        if self._measurement:
            return self._measurement
        if 0 < self._matches < self._plan.header.occurrence:
            self._difference = (f"the recording is of run {self._plan.header.occurrence} of this "
                                f"computation, and the script now has only {self._matches}")
        if not self._difference:
            raise CutwalkError(f"{source} computed nothing with dask, and only dask can be "
                               "replayed: there is no replay for PyTorch, whose gain is modelled")
        raise CutwalkError(f"{source} no longer matches {self._plan.path}: {self._difference}\n"
                           "record it again, or give it the arguments and data that it had")


def report_on(plan: Plan, recorded: Memory) -> Report:
    return Report(recorded, plan.predicted, None, plan.modelled, plan.algorithm, len(plan.order))


@contextlib.contextmanager
def replay(path: Path, order: Path | None = None, *,
           output: Path | None = None) -> Iterator[Report]:
    """Runs the block's dask computation in cutwalk's best order, or in that of the file `order`.

    `path` is the block's recording. A block runs only once, so the figures of the recorded order
    are those that were measured while it was recorded. The report is complete after the block;
    it is printed on standard error, and written as JSON to `output` if that is given.
    """
    destination = Output(output) if output else None
    plan = make_plan(os.fspath(path), os.fspath(order) if order else None)
    if plan.header.average is None or plan.header.peak is None:
        raise CutwalkError(f"{plan.path} has lost the measurement in its first lines: record the "
                           "block again")
    report = report_on(plan, Memory(plan.header.average, plan.header.peak))
    replayer = Replayer(plan, plan.order)
    with replayer.watching():
        yield report
    measurement = replayer.measurement("the block")
    report.measured, report.inputs = measurement.memory, measurement.inputs
    say("\n".join(report.lines()))
    if destination:
        destination.write([report.json()])
