"""Records what a script or a block computes, and chooses the one computation to be written."""

from __future__ import annotations

import contextlib
import itertools
import sys
from collections import Counter
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Callable, Iterator

from .files import Output, Path
from .graph import Graph, dot_lines
from .header import Header
from .messages import CutwalkError, counted, in_bytes, say
from .meter import weigh
from .patches import Patches

if TYPE_CHECKING:
    from .dask_names import Shape
    from .dask_recorder.run import Computation, Failure
    from .pytorch.stretch import Stretch

LIBRARIES = ("dask", "torch")
_USUAL_STEP = 2  # The first step makes the optimizer's state, and is slow.
_MOST_LISTED = 6
SHARED_NOTE = ("a task was still running when another thread's computation began, so the scratch "
               "of such tasks is uncertain")


@dataclass
class _Candidate:
    graph: Graph
    header: Header
    where: str
    notes: list[str] = field(default_factory=list)
    number: int = 0


def _dask_candidate(computation: Computation, occurrence: int) -> _Candidate:
    graph, failure = computation.graph, computation.failure
    header = Header("dask", occurrence, made=computation.made, format=2,
                    in_processes=computation.in_processes, failed=bool(failure))
    if failure:
        note = (f"only {failure.done:,} of its tasks ran; each other one is guessed from its kind, "
                "or else makes nothing, so the figures are no measurement")
    else:
        measured = weigh(computation.held, {task.name: task.seconds or 0 for task in graph.tasks})
        header.average, header.peak = measured.average, measured.peak
        note = (f"in dask's order on one thread it held {in_bytes(measured.average)} on average "
                f"and {in_bytes(measured.peak)} at its peak, as measured")
    return _Candidate(graph, header, computation.where, [note, *[SHARED_NOTE] * computation.shared])


class _Series:
    """Computations of one sort, in the order in which they ran. It keeps only the chosen one."""

    def __init__(self, noun: str, wanted: int | None) -> None:
        self.noun = noun
        self.wanted = wanted  # None stands for the largest.
        self.seen: list[str] = []
        self.size = -1
        self.chosen: _Candidate | None = None

    def _is_larger(self, tasks: int, size: int, failed: bool) -> bool:
        """What a computation that failed would have made is unknown, so then the tasks count."""
        if not self.chosen or not (failed or self.chosen.header.failed):
            return size > self.size
        return (tasks, not failed) > (len(self.chosen.graph.tasks), not self.chosen.header.failed)

    def offer(self, tasks: int, size: int, where: str, build: Callable[[], _Candidate],
              failed: bool = False) -> None:
        outcome = "that failed" if failed else f"that make {in_bytes(size)}"
        self.seen.append(f"{counted(tasks, 'task')} {outcome}" + (f", at {where}" if where else ""))
        if len(self.seen) <= self.wanted if self.wanted else self._is_larger(tasks, size, failed):
            self.chosen, self.size = build(), size
            self.chosen.number = len(self.seen)

    def is_complete(self) -> bool:
        return self.wanted is not None and len(self.seen) >= self.wanted

    def listing(self) -> list[str]:
        lines = [f"  {number}: {line}" for number, line in enumerate(self.seen[:_MOST_LISTED], 1)]
        more = len(self.seen) - _MOST_LISTED
        return lines + ([f"  and {more:,} more"] if more > 0 else [])


class Recorder:
    def __init__(self, path: Path, pick: int | None, library: str | None, flag: str) -> None:
        """`flag` spells an option for messages, as in `--{} {}`."""
        if pick is not None and pick < 1:
            raise CutwalkError(f"{flag.format('pick', pick)}: computations count from 1")
        if library not in (None, *LIBRARIES):
            raise CutwalkError(f"{flag.format('library', library)}: choose dask or torch")
        self.output = Output(path)
        self._pick = pick
        self._libraries = (library,) if library else LIBRARIES
        self._flag = flag
        self._dask = _Series("dask computation", pick)
        self._steps = _Series("PyTorch training step", pick or _USUAL_STEP)
        self._passes = _Series("PyTorch forward pass", pick)
        self._shapes: Counter[int] = Counter()
        self._stores = False
        self._failures: list[str] = []
        self._last_failed: tuple[_Candidate, Failure] | None = None  # if none has ended since
        self._devices: set[str] = set()

    @contextlib.contextmanager
    def watching(self) -> Iterator[None]:
        """Follows each library from the moment that it is imported."""
        with contextlib.ExitStack() as stack:
            def watch_dask() -> None:
                from .dask_recorder.watch import watch
                watch.add(self)
                stack.callback(watch.remove, self)

            def watch_torch() -> None:
                from .pytorch.watch import TorchWatch
                watch = TorchWatch(self._take_stretch)
                self._devices = watch.trace.storages.other_devices
                stack.callback(watch.close)

            patches = Patches()
            stack.callback(patches.undo)
            for library in self._libraries:
                patches.when_imported(library, watch_dask if library == "dask" else watch_torch)
            yield

    def order_for(self, shape: Shape) -> None:
        """A recording leaves the order to dask."""

    def computed(self, computation: Computation, result: object) -> None:
        shape = hash(frozenset((name, frozenset(needs))
                               for name, needs in computation.shape.items()))
        self._shapes[shape] += 1
        self._stores |= computation.stores
        graph, failure = computation.graph, computation.failure
        candidate = _dask_candidate(computation, self._shapes[shape])
        self._dask.offer(len(graph.tasks), graph.bytes_made(), computation.where, lambda: candidate,
                         bool(failure))
        candidate.number = len(self._dask.seen)
        self._last_failed = (candidate, failure) if failure else None
        if failure:
            self._failures.append(f"dask computation {candidate.number} failed with {failure.error}"
                                  f" in {failure.task}")

    def _take_stretch(self, stretch: Stretch) -> bool:
        from .pytorch.account import account_of

        def build() -> _Candidate:
            account = account_of(stretch)
            return _Candidate(account.graph, Header("torch", peak=account.peak), stretch.where,
                              account.notes)

        series = self._steps if stretch.trains else self._passes
        series.offer(len(stretch.operators), stretch.bytes_made(), stretch.where, build)
        return not self._steps.is_complete()

    def _nothing(self, source: str) -> str:
        if self._devices - {"meta"}:
            return (f"{source} computes on {', '.join(sorted(self._devices))}, and cutwalk records "
                    "PyTorch on the CPU: run it there")
        if self._devices:
            return (f"{source} computes on the meta device, whose tensors hold no data: give it "
                    "real ones on the CPU")
        if "dask" in self._libraries and "dask" in sys.modules:
            return (f"{source} computed nothing with dask: call .compute() or .persist() on what "
                    "it builds, or .load() in xarray")
        if "torch" in self._libraries and "torch" in sys.modules:
            return f"{source} ran no operator of PyTorch on its main thread: call the model there"
        return (f"{source} computed nothing with {' or '.join(self._libraries)}: for other "
                "programs, write a graph as cutwalk-dot(5) shows")

    def _choose(self, source: str) -> tuple[_Series, _Candidate, list[str]]:
        """Also returns what to say about the choice."""
        torch = self._steps if self._steps.chosen else self._passes
        series = torch if self._steps.chosen or torch.size > self._dask.size else self._dask
        if not series.chosen:
            raise CutwalkError(f"{self._nothing(source)}; {self.output.untouched()}")
        count, pick = len(series.seen), self._flag.format("pick", "N")
        if self._pick and not series.is_complete():
            raise CutwalkError("\n".join([
                f"there is no {series.noun} {self._pick}, and {self.output.untouched()}; "
                f"{pick} takes one of these:", *series.listing()]))
        lines = []
        if series is self._steps and not self._pick:
            lines = [f"that is the first whole step after the first; {pick} takes another"
                     if count > 1 else "that is the only step: a later one may differ, since the "
                     "first makes the optimizer's state"]
        elif count > 1 and not self._pick:
            lines = [f"that is the largest of {count:,}; {pick} takes another:", *series.listing()]
        if torch.chosen and self._dask.chosen:
            other = "dask" if series is torch else "torch"
            lines.append(f"{source} also uses {other}: {self._flag.format('library', other)} "
                         "records that")
        return series, series.chosen, lines

    def write(self, source: str) -> None:
        self._write(*self._choose(source))

    def write_after_failure(self) -> str:
        """Writes the computation that the script failed in, if any. Returns what to do about it.

        It takes the place of an older file only if it lacked memory: a slip is soon mended.
        """
        if not self._last_failed:
            return ""
        candidate, failure = self._last_failed
        if self._pick not in (None, candidate.number) or (self.output.exists()
                                                          and not failure.for_memory):
            return ""
        self._write(self._dask, candidate, [])
        return ("`cutwalk run` needs no recording, and may fit it in memory" if failure.for_memory
                else "mend that, and record it again")

    def _write(self, series: _Series, chosen: _Candidate, lines: list[str]) -> None:
        chosen.header.stores = self._stores
        lines.extend(self._failures[:_MOST_LISTED])
        graph = chosen.graph
        title = f"{series.noun} {chosen.number}" + (f" at {chosen.where}" if chosen.where else "")
        self.output.write(itertools.chain(chosen.header.lines(f"A recording of {title}."),
                                          dot_lines(graph, recorded=True)))
        if self._devices - {"meta"}:
            lines.append(f"tensors on {', '.join(sorted(self._devices))} are left out")
        counts = f"{counted(len(graph.tasks), 'task')} and {counted(len(graph.items), 'item')}"
        say("\n".join([f"wrote {self.output.name}: {title}, with {counts}", *lines, *chosen.notes]))


@contextlib.contextmanager
def record(path: Path, *, pick: int | None = None, library: str | None = None) -> Iterator[None]:
    """Writes the task graph of what the block computes with dask or PyTorch to `path`.

    Of several computations it takes the largest, and of several training steps the second;
    `pick` names another, counting from 1. `library` is "dask" or "torch", for a block that uses
    both. If the block raises an exception, nothing is written but a computation that failed.
    """
    recorder = Recorder(path, pick, library, "{}={}")
    try:
        with recorder.watching():
            yield
    except Exception:
        with contextlib.suppress(CutwalkError):
            say(recorder.write_after_failure())
        raise
    recorder.write("the block")
