"""`cutwalk.Graph`: the task graph of any runtime, to be ordered or written for the explorer."""

from __future__ import annotations

import graphlib
import numbers
import re
from dataclasses import dataclass
from types import SimpleNamespace
from typing import Iterable, Iterator

from ..files import Output, Path
from ..messages import CutwalkError
from . import planner
from .amounts import limit_of, seconds_of, size_of

# DOT has no way to quote a backslash before a quote, a new line or the end of a name.
_UNQUOTABLE = re.compile(r'[\x00-\x1f\x7f\ud800-\udfff]|\\("|$)')
_MOST_WORKERS = 1_000_000
_MOST_SHOWN = 8  # tasks of a cycle


class Schedule(SimpleNamespace):
    """Has the keys of `cutwalk schedule --json` as attributes: `order`, `average`, `peak`, ..."""


@dataclass
class _Item:
    size: float
    producer: int | None
    readers: list[int]
    keep: bool


def _choice(value: object, what: str, choices: tuple[str, str]) -> str:
    if value not in choices:
        raise ValueError(f"{what} is {value!r}: choose {choices[0]!r} or {choices[1]!r}")
    return str(value)


def _worker_count(workers: object) -> int:
    if isinstance(workers, bool) or not isinstance(workers, numbers.Integral):
        raise TypeError(f"workers is {workers!r}: give a whole number")
    if not 1 <= int(workers) <= _MOST_WORKERS:
        raise ValueError(f"workers is {workers}: give from 1 to {_MOST_WORKERS:,}")
    return int(workers)


def _quoted(name: str) -> str:
    return '"' + name.replace('"', '\\"') + '"'


def _number(value: float) -> str:
    return '"' + repr(value).removesuffix(".0") + '"'


class Graph:
    """Tasks, and the items of data that they make and read.

    An item is held from its producer's start until its last reader ends, or with free="start" until
    that reader starts. Bad arguments raise TypeError or ValueError, and leave the graph as it was.
    """

    def __init__(self, free: str = "end") -> None:
        self._free = _choice(free, "free", ("start", "end"))
        self._tasks: dict[str, int] = {}
        self._times: list[float] = []
        self._scratches: list[float] = []
        self._items: list[_Item] = []
        self._dependencies: list[tuple[int, int]] = []

    def _task(self, name: object, what: str) -> int:
        if not isinstance(name, str):
            raise TypeError(f"{what} is {name!r}: give the name of a task")
        if name not in self._tasks:
            raise ValueError(f"{what} is {name!r}, which is no task: call add_task first")
        return self._tasks[name]

    def add_task(self, name: str, time: float | str = 1, scratch: float | str = 0) -> str:
        """`scratch` is the room that it needs while it runs. Returns the name."""
        if not isinstance(name, str):
            raise TypeError(f"a task's name is {name!r}: give a string")
        if not name or _UNQUOTABLE.search(name):
            raise ValueError(f"{name!r} cannot name a task: it is empty, or has a control "
                             "character, or a backslash at its end or before a quote")
        if name in self._tasks:
            raise ValueError(f"there is already a task {name!r}: give each its own name")
        seconds, room = seconds_of(time, "time"), size_of(scratch, "scratch")
        self._tasks[name] = len(self._tasks)
        self._times.append(seconds)
        self._scratches.append(room)
        return name

    def add_item(self, size: float | str, producer: str | None = None, readers: Iterable[str] = (),
                 keep: bool = False) -> None:
        """Without a producer it is there from the start. If kept or unread, it stays to the end.

        An item with neither producer nor reader is left out, as it is in a file.
        """
        if isinstance(readers, str):
            raise TypeError(f"readers is {readers!r}: give a list of names, as in [{readers!r}]")
        if keep not in (True, False):
            raise TypeError(f"keep is {keep!r}: give True or False")
        item = _Item(size_of(size, "size"),
                     None if producer is None else self._task(producer, "producer"),
                     list(dict.fromkeys(self._task(name, "a reader") for name in readers)),
                     bool(keep))
        if item.producer in item.readers:
            raise ValueError(f"{producer!r} cannot read the item that it makes: give it scratch")
        if item.producer is not None or item.readers:
            self._items.append(item)

    def add_dependency(self, before: str, after: str) -> None:
        """`after` waits for `before`, and reads nothing from it."""
        pair = self._task(before, "before"), self._task(after, "after")
        if before == after:
            raise ValueError(f"{before!r} cannot wait for itself")
        self._dependencies.append(pair)

    def _check(self) -> None:
        if not self._tasks:
            raise ValueError("the graph has no task: call add_task first")
        sorter: graphlib.TopologicalSorter[int] = graphlib.TopologicalSorter()
        for before, after in self._dependencies:
            sorter.add(after, before)
        for item in self._items:
            if item.producer is not None:
                for reader in item.readers:
                    sorter.add(reader, item.producer)
        try:
            sorter.prepare()
        except graphlib.CycleError as error:
            names = list(self._tasks)
            cycle = " -> ".join(names[task] for task in error.args[1][:_MOST_SHOWN])
            raise ValueError(f"the graph has a cycle, through {cycle}: break it") from None

    def _lines(self) -> Iterator[str]:
        tasks = [_quoted(name) for name in self._tasks]
        yield "digraph {"
        yield f"  free={self._free}"
        for task, time, scratch in zip(tasks, self._times, self._scratches):
            yield f"  {task} [time={_number(time)}" + (f", scratch={_number(scratch)}]" if scratch
                                                       else ("]" if self._items else ", size=0]"))
        for number, item in enumerate(self._items):
            name = f"d{number}"
            while name in self._tasks:
                name += "'"
            keep = ", keep=true" if item.keep else ""
            yield f'  "{name}" [role=data, size={_number(item.size)}{keep}]'
            if item.producer is not None:
                yield f'  {tasks[item.producer]} -> "{name}"'
            for reader in item.readers:
                yield f'  "{name}" -> {tasks[reader]}'
        for before, after in self._dependencies:
            yield f"  {tasks[before]} -> {tasks[after]}"
        yield "}"

    def write(self, path: Path) -> None:
        """Writes the graph in DOT, for the explorer and the commands."""
        self._check()
        Output(path).write(self._lines())

    def schedule(self, workers: int | None = None, max_peak: float | str | None = None,
                 goal: str = "average", time_limit: float | str | None = None) -> Schedule:
        """The order that `cutwalk schedule` would give, with the same options.

        Raises ValueError for a cycle, and CutwalkError if no order that it finds fits `max_peak`.
        Ctrl-C ends the search, and raises KeyboardInterrupt.
        """
        self._check()
        items = self._items
        answer = planner.ask("schedule", {
            "free_at_end": self._free == "end",
            "workers": [] if workers is None else _worker_count(workers),
            "max_peak": [] if max_peak is None else size_of(max_peak, "max_peak"),
            "least_peak": _choice(goal, "goal", ("average", "peak")) == "peak",
            "time_limit": limit_of(time_limit, "time_limit") or 0,
            "names": "".join(name + "\0" for name in self._tasks).encode(),
            "time": self._times, "scratch": self._scratches,
            "size": (item.size for item in items), "keep": (item.keep for item in items),
            "producer": (-1 if item.producer is None else item.producer for item in items),
            "read": (number for number, item in enumerate(items) for _ in item.readers),
            "reader": (reader for item in items for reader in item.readers),
            "before": (before for before, _ in self._dependencies),
            "after": (after for _, after in self._dependencies)})
        if "order" not in answer:
            raise CutwalkError("the planner's answer cannot be read")
        return Schedule(**answer)
