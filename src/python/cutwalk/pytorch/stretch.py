"""Turns a stretch of PyTorch's operators into a graph whose orders all give the same result."""

from __future__ import annotations

from dataclasses import dataclass

from ..graph import Graph, Item, Task
from ..messages import counted
from .trace import Operator, Storage

_LASTING = ("parameter", "buffer", "optimizer state")
_FAST_PATHS = ("_transformer_encoder_layer_fwd", "_native_multi_head_attention")


@dataclass
class Stretch:
    """A training step, or a pass of inference."""

    operators: list[Operator]
    census: int  # It tells which storages were still there at the end.
    counted: int  # The operators before this one ran before that census.
    trains: bool
    where: str = ""

    def bytes_made(self) -> int:
        return sum(storage.size for operator in self.operators for storage in operator.makes)


def _task_of(operator: Operator, trains: bool, modules: dict[Storage, str]) -> Task:
    where = operator.place.module
    if operator.phase == "optimizer":
        # An update belongs to the module whose weights it serves, and so do its temporaries.
        served = {storage.module or modules.get(storage, "") for storage in operator.reads} - {""}
        where = served.pop() if len(served) == 1 else ""
        modules.update(dict.fromkeys(operator.makes, where))
    kind = operator.phase if trains else f"forward {operator.place.module_type or operator.name}"
    name = f"{where}/{operator.name}" if where and ":" not in where else operator.name
    return Task(name, kind, where, operator.seconds)


def _add_dependencies(operators: list[Operator], tasks: list[Task]) -> None:
    writer: dict[Storage, int] = {}
    readers: dict[Storage, list[int]] = {}  # since the last write
    last_random = last_seen = -1
    for step, (operator, task) in enumerate(zip(operators, tasks)):
        task.after.update(writer[storage] for storage in operator.reads if storage in writer)
        for storage in operator.writes:
            task.after.update(readers.pop(storage, ()))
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
    return storage.died is None or storage.died > stretch.census


def graph_of(stretch: Stretch) -> Graph:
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
    return graph


def notes_on(stretch: Stretch, graph: Graph) -> list[str]:
    """What limits the gain that an order can show."""
    names = [operator.name for operator in stretch.operators]
    notes = []
    if any(name.startswith(("_foreach_", "_fused_adam", "_fused_sgd", "_fused_adagrad"))
           for name in names):
        notes.append("a foreach or fused operator updates all its tensors at once, and no order "
                     "helps inside it: give the optimizer foreach=False and no fused=True")
    if any(name in _FAST_PATHS for name in names):
        notes.append("a transformer's fast path is one operator, and no order helps inside it: "
                     "torch.backends.mha.set_fastpath_enabled(False) shows its parts")
    if any(item.kind == "gradient" and item.producer is None for item in graph.items):
        notes.append("the gradients stay from step to step, so no order frees them: "
                     "zero_grad(set_to_none=True) lets them go")
    seen = sum(operator.seen_by_python for operator in stretch.operators)
    if seen:
        notes.append(f"Python reads a value, as .item() does, at {counted(seen, 'task')}: what "
                     "ran after such a task stays after it")
    return notes
