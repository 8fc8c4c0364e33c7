"""Turns the results of dask's tasks into items: one for each buffer, however many keys share it."""

from __future__ import annotations

import tracemalloc
from collections import defaultdict
from dataclasses import dataclass, field
from typing import Any, Hashable, Mapping

from ..buffers import Buffer, contents_of
from ..dask_names import Key, Shape, word_of
from ..graph import Graph, Item, Task
from ..meter import Meter, Reading
from .origins import Origin

_SMALL = 1024  # Less than this is not worth an item beside others.
_LEAST_INPUT = 16 * 1024
_NOISE = 64 * 1024  # The books and the meter may differ by this much after a task.
_LEAST_FREED = 4 * _NOISE  # Less is not worth an item that lasts from one task to another.


@dataclass(eq=False)
class _Block:
    """An item that is still held."""

    item: Item
    identity: Hashable = None  # None for small objects, which are only counted
    owner: object = None
    holders: int = 0


@dataclass
class _Result:
    """What a key in dask's cache keeps alive."""

    blocks: list[_Block] = field(default_factory=list)
    borrowed: int = 0  # Small objects in it that another task made.
    is_store: bool = False


@dataclass(order=True)
class _Sample:
    """What a task did, from which to guess at others of its kind."""

    made: int
    scratch: int
    passes_on: bool  # Its result is a view of its inputs.


def _is_store(value: object) -> bool:
    """A shuffle appends its rows to a partd, so the order of its writers shows in the result."""
    return type(value).__module__.startswith("partd.")


class Ledger:
    def __init__(self, shape: Shape, origins: Mapping[Key, Origin]) -> None:
        self.graph = Graph()
        self.held_during: dict[str, int] = {}  # the most, as measured, by the name of the task
        self._shape = shape
        self._origins = origins
        self._samples: dict[str, list[_Sample]] = defaultdict(list)  # by kind
        self._usual: dict[str, _Sample] = {}
        self._steps: dict[Key, int] = {}
        self._blocks: dict[Hashable, _Block] = {}
        self._results: dict[Key, _Result] = {}
        self._last_user: dict[Key, int] = {}  # of each store
        self._store_users: set[int] = set()
        self._unseen: list[Item] = []  # Memory that tasks left behind outside their results.
        self._gap = 0  # between the meter and the books, when it was last explained
        self._swept = 0  # by the meter, at that time
        self._held = 0

    def add_inputs(self, graph: Mapping[Key, Any], data: Mapping[Key, Any]) -> int:
        """Enters the arrays that the graph itself holds, and returns their size."""
        seen: set[int] = set()
        for key in [*data, *self._shape.names]:
            contents = contents_of(data[key]) if key in data else contents_of(graph[key], seen)
            result = self._results[key] = _Result()
            for identity, buffer in contents.buffers.items():
                if identity not in self._blocks and buffer.size >= _LEAST_INPUT:
                    item = Item(f"{word_of(key)}.input", buffer.size, keep=True, kind="input",
                                where=self._origins[key].where if key in self._origins else "")
                    self._blocks[identity] = self._enter(item, identity, buffer.owner)
                    self._blocks[identity].holders = 1
                if identity in self._blocks:
                    self._hold(result, self._blocks[identity])
        return self._held

    def _enter(self, item: Item, identity: Hashable = None, owner: object = None) -> _Block:
        self.graph.items.append(item)
        self._held += item.size
        return _Block(item, identity, owner)

    @staticmethod
    def _hold(result: _Result, block: _Block) -> None:
        block.holders += 1
        result.blocks.append(block)

    def _begin_task(self, key: Key, inputs: set[Key]) -> tuple[int, set[_Block]]:
        """Returns its step, and what it reads."""
        step = self._steps[key] = len(self.graph.tasks)
        origin = self._origins[key]
        task = Task(self._shape.names[key], origin.kind, origin.where,
                    after={self._steps[need] for need in self._shape.needs[key]})
        self.graph.tasks.append(task)
        read: set[_Block] = set()
        for source in [key, *inputs]:
            read.update(self._results[source].blocks)
            if self._results[source].is_store:
                task.after.add(self._last_user.get(source, self._steps[source]))
                self._last_user[source] = step
                self._store_users.add(step)
        for block in read:
            block.item.readers.add(step)
        return step, read

    def add_task(self, key: Key, inputs: set[Key], value: object, reading: Reading,
                 held_before: int) -> None:
        step, read = self._begin_task(key, inputs)
        task, held, items = self.graph.tasks[step], self._held, len(self.graph.items)
        result = self._results[key] = self._add_result(step, value, read, reading)
        task.measured, task.scratch = reading.seconds, max(reading.rise - (self._held - held), 0)
        if self._origins[key].makes_at != task.where:
            for item in self.graph.items[items:]:
                item.where = self._origins[key].makes_at
        self.held_during[task.name] = held_before + reading.rise
        self._samples[task.kind].append(_Sample(self._held - held, task.scratch,
                                                not read.isdisjoint(result.blocks)))

    def guess_task(self, key: Key, inputs: set[Key], is_alias: bool) -> None:
        """Enters a task that never ran, as the median of its kind, or else as nothing."""
        step, read = self._begin_task(key, inputs)
        task = self.graph.tasks[step]
        samples = self._samples.pop(task.kind, None)
        if samples:
            self._usual[task.kind] = sorted(samples)[len(samples) // 2]
        usual = _Sample(0, 0, True) if is_alias else self._usual.get(task.kind)
        result = self._results[key] = _Result(list(read) if usual and usual.passes_on else [])
        if usual:
            task.scratch = usual.scratch
        if not is_alias:
            result.blocks.append(self._enter(Item(task.name, usual.made if usual else 0, step)))
            self.graph.unknown_sizes += 1

    def forget_all_but(self, keys: list[Key]) -> None:
        self._results = {key: self._results[key] for key in keys if key in self._results}

    def size_of_new(self, value: object) -> int:
        contents = contents_of(value)
        return contents.loose + sum(buffer.size for identity, buffer in contents.buffers.items()
                                    if identity not in self._blocks)

    def _add_result(self, step: int, value: object, read: set[_Block], reading: Reading) -> _Result:
        name = self.graph.tasks[step].name
        contents = contents_of(value)
        result = _Result(is_store=_is_store(value))
        made = 0
        for identity, buffer in contents.buffers.items():
            block = self._blocks.get(identity)
            if not block and not self._is_older(buffer, reading):
                self._blocks[identity] = self._enter(Item(name, buffer.size, step), identity,
                                                     buffer.owner)
                self._hold(result, self._blocks[identity])
                made += buffer.size
            # What an unrelated task made first, in some cache, is no dependency on that task.
            elif block and (block in read or block.item.producer is None):
                self._hold(result, block)
        loose = min(contents.loose, max(reading.growth - made, 0))
        result.borrowed = contents.loose - loose
        if loose >= _SMALL or not result.blocks:
            self._hold(result, self._enter(Item(name, loose, step)))
        return result

    @staticmethod
    def _is_older(buffer: Buffer, reading: Reading) -> bool:
        """Whether a task returned something that the script already had, such as a global."""
        return (buffer.size > reading.rise
                and tracemalloc.get_object_traceback(buffer.owner) is None)

    def release(self, keys: list[Key], users: Mapping[Key, set[Key]], values: list[object],
                meter: Meter) -> None:
        """Forgets the keys that dask dropped after a task. `values` has their last references."""
        expected = 0
        loose: list[tuple[Key, Item]] = []
        for key in keys:
            for block in self._results.pop(key).blocks:
                block.holders -= 1
                if block.holders == 0:
                    expected += block.item.size
                    self._blocks.pop(block.identity, None)
                    values.append(block.owner)
                    block.owner = None
                    if block.identity is None:
                        loose.append((key, block.item))
        self._held -= expected
        surviving = expected - meter.release(values)
        for key, item in loose:
            for user in users[key]:
                surviving -= self._pass_on(item, user, surviving)
        unexplained = meter.held - self._held - self._gap
        if unexplained >= _NOISE:
            meter.wait_for_threads(unexplained)
        self._explain_gap(meter)

    def _pass_on(self, item: Item, user: Key, surviving: int) -> int:
        """Small objects, such as the strings of a column, live on in a result that took them."""
        heir = self._results.get(user)
        size = min(surviving, item.size, heir.borrowed) if heir else 0
        if not heir or size < 4 * _SMALL:
            return 0
        item.size -= size
        heir.borrowed -= size
        self._hold(heir, self._enter(Item(item.name, size, item.producer, set(item.readers))))
        return size

    def _explain_gap(self, meter: Meter) -> None:
        """Books what a task left in a cache, a store or a module that it imported."""
        step = len(self.graph.tasks) - 1
        task = self.graph.tasks[step]
        change = meter.held - self._held - self._gap
        by_the_task = -change - (meter.swept - self._swept) >= _LEAST_FREED
        self._gap, self._swept = self._gap + change, meter.swept
        if change >= (_SMALL if step in self._store_users else _NOISE):
            size = min(change, task.scratch)
            task.scratch -= size
            self._unseen.append(Item(f"{task.name}.left", size, step, keep=True,
                                     kind="left behind"))
        while change <= -_NOISE and self._unseen:
            item = self._unseen.pop()
            assert item.producer is not None
            if item.size > _NOISE - change:
                self._unseen.append(Item(item.name, item.size + change, item.producer, keep=True,
                                         kind=item.kind))
                item.size = -change
            change += item.size
            if ({step, item.producer} <= self._store_users
                    or (by_the_task and not self.graph.not_before(step, {item.producer}))):
                item.keep, item.readers = False, {step}
                self.graph.items.append(item)
            else:
                # It was garbage. When that is collected is no property of the graph.
                self.graph.tasks[item.producer].scratch += item.size

    def settle(self, meter: Meter) -> None:
        """After the last task: what seemed to be left behind may only wait to be collected."""
        if self._unseen:
            meter.collect()
            latest = self._unseen[-1].size
            if latest >= _LEAST_FREED and meter.held > self._held + self._gap - _NOISE:
                meter.wait_for_threads(latest)
            self._store_users.clear()
            self._explain_gap(meter)

    def made_by_word(self) -> dict[str, int]:
        words = [word_of(key) for key in self._steps]
        made = dict.fromkeys(words, 0)
        for item in self.graph.items:
            if item.producer is not None and not item.kind:
                made[words[item.producer]] += item.size
        return made

    def finish(self) -> Graph:
        for key, result in self._results.items():
            for block in result.blocks:
                block.item.keep = True
        self._results.clear()
        self._blocks.clear()
        self.graph.items = _merged([item for item in self.graph.items + self._unseen
                                    if item.producer is not None or item.readers])
        return self.graph


def _merged(items: list[Item]) -> list[Item]:
    """Folds each minor item, such as an index, into a larger one with the very same lifetime."""
    largest: dict[Hashable, Item] = {}
    folded = set()
    for item in sorted(items, key=lambda item: -item.size):
        lifetime = (item.producer, frozenset(item.readers), item.keep, item.kind)
        host = largest.setdefault(lifetime, item)
        if host is not item and item.size < max(_SMALL, host.size // 16):
            host.size += item.size
            folded.add(item)
    return [item for item in items if item not in folded]
