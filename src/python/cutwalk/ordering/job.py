"""One computation of dask's as numbers, and what its tasks did."""

from __future__ import annotations

from array import array
from dataclasses import dataclass
from typing import Any, Callable, Hashable, Iterable, Mapping

from ..dask_names import Key, word_of
from .chunks import chunks, split_key


@dataclass
class Kind:
    """Tasks that are taken to be alike: a layer, or the calls of a function on like arguments."""

    tasks: list[int]
    finished: int = 0
    made: float = 0  # bytes, by those that have finished
    seconds: float = 0
    # Of the finished tasks whose chunks told a size: what they were to make, and what they made.
    promised: float = 0
    delivered: float = 0


def is_alias(task: Any, need: Key) -> bool:
    """Whether a task with this one dependency only passes it on."""
    if isinstance(task, (str, tuple)):
        return type(task) is type(need) and not callable(task[0]) and task == need
    return type(task).__name__ == "Alias"


def _after_their_needs(keys: list[Key], needs_of: Callable[[Key], Iterable[Key]]) -> list[Key]:
    """The same order, but a key that is needed earlier is moved up."""
    pending = set(keys)
    order = []
    for first in keys:
        stack = [(first, iter(needs_of(first)))] if first in pending else []
        pending.discard(first)
        while stack:
            for need in stack[-1][1]:
                if need in pending:
                    pending.remove(need)
                    stack.append((need, iter(needs_of(need))))
                    break
            else:
                order.append(stack.pop()[0])
    return order


class Job:
    """Tasks are numbered in dask's order, each after those that it needs.

    An alias makes nothing and takes no time. So it is no task of the plan: its readers read its
    target, and its number is `count` or more.
    """

    def __init__(self, keys: list[Key], needs_of: Callable[[Key], Iterable[Key]],
                 targets: Mapping[Key, Key], results: Iterable[Key]) -> None:
        """`keys` are sorted by dask's priorities. `targets` has the aliases among them."""
        ordered = _after_their_needs(keys, needs_of)
        self.keys = [key for key in ordered if key not in targets]
        self.count = len(self.keys)
        self.keys += [key for key in ordered if key in targets]
        self.number = number = {key: task for task, key in enumerate(self.keys)}
        self.ranks = array("d", [0]) * len(keys)  # dask's priorities
        for rank, key in enumerate(keys):
            self.ranks[number[key]] = rank
        self.tiers: list[int] = []  # the user's priorities, the least first; empty without any
        # What each key waits for, and whose results it reads. Data in the graph is left out.
        self.after = [tuple([number[need] for need in needs_of(key) if need in number])
                      for key in self.keys]
        source = self._sources()
        self.needs = [after if max(after, default=0) < self.count
                      else tuple({source[need] for need in after} - {-1}) for after in self.after]
        self.kept = {source[number[key]] for key in results if key in number} - {-1}
        self.kinds: list[Kind] = []
        self.kind_of: list[Kind] = []
        self.promised: list[float | None] = []  # the size that the chunks tell
        self._classify(source)

        self.broke_off = False  # by an error or an interruption
        self.started = bytearray(len(keys))
        self.finished = bytearray(len(keys))
        self.ended = array("l")  # in the order in which dask heard of it
        self.start = array("d", [0]) * len(keys)
        self.end = array("d", [0]) * len(keys)
        self.turnaround = array("d", [0]) * len(keys)  # for how long it kept a worker from others
        self.size = array("d", [0]) * len(keys)
        self.worker: list[Hashable] = [None] * len(keys)

    def _sources(self) -> list[int]:
        """The task that makes each key's value, or -1 for an alias of data."""
        source = list(range(self.count))
        for after in self.after[self.count:]:
            source.append(source[after[0]] if after else -1)
        return source

    def _classify(self, source: list[int]) -> None:
        kinds: dict[Hashable, Kind] = {}
        words: list[Hashable] = []
        for task, key in enumerate(self.keys):
            name, indices = split_key(key)
            size = chunks.size_of(name, indices)
            if task >= self.count:
                # A fused task has a new name, and leaves its old one to an alias.
                if size is not None and source[task] >= 0:
                    self.promised[source[task]] = size
                continue
            words.append(word_of(name) if indices is None else name)
            mark = name if indices is not None else (
                words[task], frozenset([words[need] for need in self.needs[task]]))
            if mark not in kinds:
                kinds[mark] = Kind([])
            kinds[mark].tasks.append(task)
            self.kind_of.append(kinds[mark])
            self.promised.append(size)
        self.kinds = list(kinds.values())

    def finish(self, task: int, size: float, worker: Hashable) -> None:
        """Its start and end are already entered."""
        self.started[task] = self.finished[task] = True
        self.worker[task] = worker
        self.ended.append(task)
        if task >= self.count:
            return
        self.size[task] = size
        kind = self.kind_of[task]
        kind.finished += 1
        kind.made += size
        kind.seconds += self.end[task] - self.start[task]
        promised = self.promised[task]
        if promised is not None:
            kind.promised += promised
            kind.delivered += size
