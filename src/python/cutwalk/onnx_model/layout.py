"""Lays the nodes of one ONNX graph out as tasks, and their tensors as items."""

from __future__ import annotations

import itertools
from dataclasses import dataclass, field
from typing import Any

from ..graph import Graph, Item, Task
from .nodes import is_view
from .tensors import Scope, Tensor

LEAST_TIME = 1e-6  # seconds


@dataclass
class Effect:
    """What a node does, or a whole body."""

    outputs: list[Tensor]
    scratch: int = 0
    unknown: int = 0  # the sizes inside it that count as 0
    random: bool = False
    seconds: float | None = None


@dataclass
class Layout:
    results: set[str]  # the graph's outputs
    graph: Graph = field(default_factory=Graph)
    lost_at: list[tuple[str, str]] = field(default_factory=list)  # (operator, tensor or node)
    unknown: int = 0
    constant_nodes: int = 0
    random: bool = False
    _items: dict[str, Item] = field(default_factory=dict)  # A view goes by the item it looks at.
    _viewers: dict[str, int] = field(default_factory=dict)  # of a view: the task that makes it
    _unsized: set[Item] = field(default_factory=set)

    def _add_item(self, name: str, tensor: Tensor, producer: int | None) -> None:
        size = tensor.size()
        item = self._items[name] = Item(name, size or 0, producer, keep=name in self.results,
                                        kind="input" if producer is None else "")
        if size is None:
            self._unsized.add(item)

    def add_input(self, name: str, tensor: Tensor) -> None:
        self._add_item(name, tensor, None)

    def add_node(self, node: Any, name: str, reads: list[str], effect: Effect,
                 scope: Scope) -> None:
        step = len(self.graph.tasks)
        self.graph.tasks.append(Task(
            name, node.op_type, node.name.rpartition("/")[0].strip("/"), effect.seconds,
            effect.scratch, {self._viewers[each] for each in reads if each in self._viewers}))
        for each in reads:
            if each in self._items:
                self._items[each].readers.add(step)
        self.random |= effect.random
        self.unknown += effect.unknown
        # A result is handed to the caller, so a runtime gives it memory of its own.
        if is_view(node) and node.output[0] not in self.results:
            self._viewers[node.output[0]] = step
            if effect.seconds is not None:
                self.graph.tasks[step].seconds = LEAST_TIME  # By itself it had to copy.
            if node.input[0] in self._items:
                self._items[node.output[0]] = self._items[node.input[0]]
            return
        for each in filter(None, node.output):
            self._add_item(each, scope[each], step)
        if all(scope[each].size() is not None for each in reads):
            lost = [each for each in node.output if each and scope[each].size() is None]
            if lost or effect.unknown:
                self.lost_at.append((node.op_type, lost[0] if lost else f"the body of {name}"))

    def finish(self) -> None:
        for item in dict.fromkeys(self._items.values()):
            if item.readers or item.keep:
                self.graph.items.append(item)
            elif item.producer is not None:
                self.graph.tasks[item.producer].scratch += item.size
            else:
                continue
            self.unknown += item in self._unsized
            if item in self._unsized and item.producer is None:
                self.lost_at.insert(0, ("an input", item.name))

    def peak(self) -> int:
        """Of the tasks in their order, with items freed as their last reader ends."""
        count = len(self.graph.tasks)
        changes = [0] * (count + 1)
        for item in self.graph.items:
            changes[item.producer or 0] += item.size
            changes[count if item.keep else max(item.readers) + 1] -= item.size
        return max((held + task.scratch for held, task
                    in zip(itertools.accumulate(changes), self.graph.tasks)), default=0)
