"""Turns a stretch of PyTorch's operators into a graph whose orders all give the same result."""

from __future__ import annotations

from dataclasses import dataclass

from ..graph import Graph, Item, Task
from .storages import Storage
from .trace import Operator

_LASTING = ("parameter", "buffer", "optimizer state")


@dataclass
class Stretch:
    """A training step, or a pass of inference."""

    operators: list[Operator]
    census: int  # It tells which storages were still there at the end.
    counted: int  # The operators before this one ran before that census.
    trains: bool
    where: str = ""
    compiled: bool = False  # The script asked for PyTorch's compiler.

    def bytes_made(self) -> int:
        return sum(storage.size for operator in self.operators for storage in operator.makes)


def _task_of(operator: Operator, trains: bool, modules: dict[Storage, str]) -> Task:
    where = operator.place.module
    if operator.phase not in ("forward", "backward"):
        # An update belongs to the module whose weights it serves, and so do its temporaries.
        served = {storage.module or modules.get(storage, "") for storage in operator.reads} - {""}
        where = served.pop() if len(served) == 1 else where
        modules.update(dict.fromkeys(operator.makes, where))
    kind = operator.phase if trains else f"forward {operator.place.module_type or operator.name}"
    name = f"{where}/{operator.name}" if where and ":" not in where else operator.name
    return Task(name, kind, where, operator.seconds)


def _add_dependencies(operators: list[Operator], tasks: list[Task]) -> None:
    writer: dict[Storage, int] = {}
    readers: dict[Storage, list[int]] = {}  # since the last write
    last_random = last_seen = last_opaque = -1
    for step, (operator, task) in enumerate(zip(operators, tasks)):
        touched = operator.reads + [other for storage in operator.reads + operator.makes
                                    for other in storage.overlaps]
        task.after.update(writer[storage] for storage in touched if storage in writer)
        for storage in operator.writes:
            for each in [storage, *storage.overlaps]:
                task.after.update(readers.get(each, ()))
        if operator.opaque:
            task.after.update(range(last_opaque, step))
            last_opaque = step
        if operator.random:
            task.after.add(last_random)
            last_random = step
        # Whatever follows a later task follows the value that Python saw, too.
        if max(task.after, default=-1) < last_seen:
            task.after.add(last_seen)
        task.after.discard(-1)
        for storage in operator.reads:
            readers.setdefault(storage, []).append(step)
        for storage in operator.writes + operator.makes:
            writer[storage] = step
            readers.pop(storage, None)
        if operator.seen_by_python:
            last_seen = step


def _is_kept(storage: Storage, item: Item, stretch: Stretch) -> bool:
    if storage.role in _LASTING:
        return True
    if item.producer is not None and item.readers and (
            item.producer >= stretch.counted or storage.role == "gradient"):
        return False  # A new gradient lingers until zero_grad, but nothing needs it so long.
    return storage.was_alive_at(stretch.census)


def graph_of(stretch: Stretch) -> tuple[Graph, dict[Storage, Item]]:
    """Also returns the item of each storage, even of those that the graph counts as scratch."""
    modules: dict[Storage, str] = {}
    tasks = [_task_of(operator, stretch.trains, modules) for operator in stretch.operators]
    _add_dependencies(stretch.operators, tasks)
    items: dict[Storage, Item] = {}
    for step, (operator, task) in enumerate(zip(stretch.operators, tasks)):
        for storage in operator.reads:
            if storage not in items:
                items[storage] = Item(storage.name or "input", storage.size,
                                      kind=storage.role or "input", where=storage.module)
            items[storage].readers.add(step)
        for storage in operator.makes:
            kind = storage.role or ("activation" if operator.phase == "forward" else "temporary")
            items[storage] = Item(storage.name or task.name, storage.size, step, kind=kind,
                                  where=storage.module or task.where)
    graph = Graph(tasks)
    for storage, item in items.items():
        item.keep = _is_kept(storage, item, stretch)
        if item.keep or item.readers:
            graph.items.append(item)
        elif item.producer is not None:
            tasks[item.producer].scratch += item.size
    return graph, items
