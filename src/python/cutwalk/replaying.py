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
from .meter import Memory, weigh
from .patches import Patches
from .plan import Plan, make_plan
from .recording import SHARED_NOTE
from .report import Report

if TYPE_CHECKING:
    from .dask_names import Shape
    from .dask_recorder.run import Computation


@dataclass
class Measurement:
    memory: Memory
    inputs: int
    digest: str | None  # of the result; None if it cannot be compared between processes
    stores: bool
    shared: bool  # Tasks of another computation ran beside its own.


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
        yield getattr(value, "mask", numpy.False_).tobytes()
    elif pandas and isinstance(value, (pandas.DataFrame, pandas.Series, pandas.Index)):
        yield ascii(list(getattr(value, "columns", ()))).encode()
        yield from _pieces(pandas.util.hash_pandas_object(value).to_numpy())
    elif isinstance(value, (str, bytes, int, float, complex)):
        yield ascii(value).encode()
    else:
        raise TypeError  # None too: such a task works by its side effects.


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
        self._measurement: Measurement | None = None
        self._difference = ""
        self._likeness = -1.0  # of the computation that the difference is about

    @contextlib.contextmanager
    def watching(self) -> Iterator[None]:
        with contextlib.ExitStack() as stack:
            def watch_dask() -> None:
                from .dask_recorder.watch import watch
                watch.add(self)
                stack.callback(watch.remove, self)

            patches = Patches()
            stack.callback(patches.undo)
            patches.when_imported("dask", watch_dask)
            yield

    def _fits(self, shape: Shape) -> bool:
        needs = shape.by_name()
        difference = self._plan.shape_difference(needs)
        recorded = self._plan.needs.keys()
        likeness = len(recorded & needs.keys()) / max(len(recorded | needs.keys()), 1)
        if difference and likeness > self._likeness:
            self._difference, self._likeness = difference, likeness
        return not difference

    def order_for(self, shape: Shape) -> tuple[Shape, list[str]] | None:
        # A recording that has lost its header may be of either format.
        namings = [shape] if self._plan.header.format > 1 else [shape.as_written(), shape]
        named = next(filter(self._fits, namings), None)
        self._matches += named is not None
        if not named or self._measurement or self._matches < self._plan.header.occurrence:
            return None
        return named, self._order

    def computed(self, computation: Computation, result: object) -> None:
        if computation.ordered_by is not self:
            return
        failure = computation.failure
        difference = (f"{failure.task} now fails with {failure.error}" if failure
                      else self._plan.run_difference(computation))
        if not difference:
            # By the times of the recording, so that two runs differ only by what they held.
            self._measurement = Measurement(weigh(computation.held, self._plan.times),
                                            computation.inputs, _digest(result), computation.stores,
                                            computation.shared)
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


def complete(report: Report, measurement: Measurement) -> None:
    """Enters the run in the new order, and says what came of it."""
    report.measured, report.inputs = measurement.memory, measurement.inputs
    report.stores = measurement.stores
    if report.stores and report.results_equal:
        report.results_equal = None
    say("\n".join([*report.lines(), *[SHARED_NOTE] * measurement.shared]))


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
    complete(report, replayer.measurement("the block"))
    if destination:
        destination.write([report.json()])
