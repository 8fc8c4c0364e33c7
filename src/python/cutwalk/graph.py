"""Tasks and data items as cutwalk-dot(5) defines them, and their text in DOT."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from typing import Iterator

_UNPRINTABLE = re.compile("[\x00-\x1f\x7f\ud800-\udfff]")
_LONGEST_NAME = 300


@dataclass(eq=False)
class Task:
    name: str
    kind: str
    where: str = ""
    seconds: float | None = None  # None stands for a time of 1, without a unit.
    scratch: int = 0
    after: set[int] = field(default_factory=set)  # Tasks that it needs, with or without data.
    measured: float | None = None  # the seconds that it took, where `seconds` is that of its likes


@dataclass(eq=False)
class Item:
    name: str
    size: int
    producer: int | None = None
    readers: set[int] = field(default_factory=set)
    keep: bool = False
    kind: str = ""
    where: str = ""


@dataclass
class Graph:
    """Tasks are known by their place in `tasks`."""

    tasks: list[Task] = field(default_factory=list)
    items: list[Item] = field(default_factory=list)
    unknown_sizes: int = 0  # of items and of scratch, which count as 0

    def bytes_made(self) -> int:
        return sum(item.size for item in self.items if item.producer is not None)

    def producers(self) -> list[set[int]]:
        """For each task, those whose items it reads."""
        producers: list[set[int]] = [set() for _ in self.tasks]
        for item in self.items:
            if item.producer is not None:
                for reader in item.readers:
                    producers[reader].add(item.producer)
        return producers

    def not_before(self, step: int, wanted: set[int]) -> set[int]:
        """Those of the wanted tasks from which no path of `after` leads to this one."""
        missing = wanted - self.tasks[step].after
        earliest = min(missing, default=step)
        pending, seen = [step], {step}
        while pending and missing:
            for earlier in self.tasks[pending.pop()].after - seen:
                seen.add(earlier)
                missing.discard(earlier)
                if earlier > earliest:
                    pending.append(earlier)
        return missing


def plain(text: str) -> str:
    """The text without what DOT cannot quote or a screen cannot show."""
    return _UNPRINTABLE.sub(" ", text[:_LONGEST_NAME]).replace("\\", "/").replace('"', "'")


class Names:
    """Hands out plain names, each once: a repeat gets a number."""

    def __init__(self) -> None:
        self._uses: dict[str, int] = {}

    def claim(self, wish: str) -> str:
        name = wish = plain(wish)
        while name in self._uses:
            self._uses[wish] += 1
            name = f"{wish}-{self._uses[wish]}"
        self._uses[name] = 1
        return name

    def __contains__(self, name: str) -> bool:
        return name in self._uses


def _attributes(**values: str) -> str:
    return ", ".join(f'{name}="{plain(value)}"' for name, value in values.items() if value)


def _time_text(seconds: float) -> str:
    return f"{max(seconds * 1e6, 0.1):.1f} us"


def dot_lines(graph: Graph, recorded: bool) -> Iterator[str]:
    names = Names()
    tasks = [f'"{names.claim(task.name)}"' for task in graph.tasks]
    yield "digraph {"
    yield "  free=end"
    if recorded:
        yield "  order=recorded"
    if graph.unknown_sizes:
        yield f"  unknown_sizes={graph.unknown_sizes}"
    for name, task in zip(tasks, graph.tasks):
        time = "1" if task.seconds is None else _time_text(task.seconds)
        scratch = f"{task.scratch} B" if task.scratch else ""
        words = _attributes(time=time, scratch=scratch, kind=task.kind, where=task.where,
                            measured="" if task.measured is None else _time_text(task.measured))
        yield f"  {name} [{words}]"
    for item in graph.items:
        # Tasks and items share the names of DOT.
        name = f'"{names.claim(item.name + ".out" if item.name in names else item.name)}"'
        words = _attributes(size=f"{item.size} B", kind=item.kind, where=item.where)
        yield f"  {name} [role=data, {words}{', keep=true' if item.keep else ''}]"
        if item.producer is not None:
            yield f"  {tasks[item.producer]} -> {name}"
        for reader in sorted(item.readers):
            yield f"  {name} -> {tasks[reader]}"
    for name, task, producers in zip(tasks, graph.tasks, graph.producers()):
        for earlier in sorted(task.after - producers):
            yield f"  {tasks[earlier]} -> {name}"
    yield "}"
