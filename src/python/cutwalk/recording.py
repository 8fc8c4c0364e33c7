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
from .header import Header, bytes_by_kind
from .messages import CutwalkError, counted, in_bytes, say
from .patches import Patches

if TYPE_CHECKING:
    from .dask_watch import Computation
    from .pytorch.stretch import Stretch

LIBRARIES = ("dask", "torch")
_USUAL_STEP = 2  # The first step makes the optimizer's state, and is slow.
_MOST_LISTED = 6


@dataclass
class _Candidate:
    graph: Graph
    header: Header
    where: str
    notes: list[str] = field(default_factory=list)
    number: int = 0


class _Series:
    """Computations of one sort, in the order in which they ran. It keeps only the chosen one."""

    def __init__(self, noun: str, wanted: int | None) -> None:
        self.noun = noun
        self.wanted = wanted  # None stands for the largest.
        self.seen: list[str] = []
        self.size = -1
        self.chosen: _Candidate | None = None

    def offer(self, tasks: int, size: int, where: str, build: Callable[[], _Candidate]) -> None:
        self.seen.append(f"{counted(tasks, 'task')} that make {in_bytes(size)}"
                         + (f", at {where}" if where else ""))
        if len(self.seen) <= self.wanted if self.wanted else size > self.size:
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
        self._devices: set[str] = set()

    @contextlib.contextmanager
    def watching(self) -> Iterator[None]:
        """Follows each library from the moment that it is imported."""
        with contextlib.ExitStack() as stack:
            def watch_dask() -> None:
                from .dask_watch import watch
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

    def order_for(self, shape: dict[str, set[str]]) -> None:
        """A recording leaves the order to dask."""

    def computed(self, computation: Computation, result: object) -> None:
        shape = hash(frozenset((name, frozenset(needs))
                               for name, needs in computation.shape.items()))
        self._shapes[shape] += 1
        graph, measured = computation.graph, computation.measured
        header = Header("dask", self._shapes[shape], measured.average, measured.peak,
                        bytes_by_kind(graph))
        note = (f"in dask's order on one thread it held {in_bytes(measured.average)} on average "
                f"and {in_bytes(measured.peak)} at its peak, as measured")
        self._dask.offer(len(graph.tasks), graph.bytes_made(), computation.where,
                         lambda: _Candidate(graph, header, computation.where, [note]))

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
        series, chosen, lines = self._choose(source)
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
    both. If the block raises an exception, nothing is written.
    """
    recorder = Recorder(path, pick, library, "{}={}")
    with recorder.watching():
        yield
    recorder.write("the block")
