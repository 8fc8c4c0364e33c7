"""Takes over dask's local schedulers: each computation runs on one thread, and is measured.

Threads, processes and the synchronous scheduler all end in dask.local.get_async. It still runs
the tasks and drops the results; callbacks observe it, and tell it which task comes next.
"""

from __future__ import annotations

import gc
import importlib
import threading
from dataclasses import dataclass
from typing import Any, Callable, Mapping, Protocol

from dask.callbacks import local_callbacks
from dask.core import flatten
from dask.highlevelgraph import HighLevelGraph
from dask.local import synchronous_executor

from .dask_ledger import Ledger
from .dask_names import TOKEN, Key, Shape, layer_of, shape_of
from .graph import Graph
from .messages import CutwalkError
from .meter import Memory, Meter
from .patches import Patches
from .script import current_line

_DISTRIBUTED = ("the script gives work to a distributed Client, whose workers cutwalk cannot see: "
                "leave the Client out for this run, or compute with scheduler=\"synchronous\"")
# What the threaded and the multiprocessing scheduler add for their workers.
_WORKER_OPTIONS = ("get_id", "pack_exception", "raise_exception", "dumps", "loads", "chunksize")


@dataclass
class Computation:
    graph: Graph
    shape: dict[str, set[str]]  # the tasks that each task needs, by name
    measured: Memory
    inputs: int  # bytes that were there before it began
    where: str


class Listener(Protocol):
    def order_for(self, shape: dict[str, set[str]]) -> list[str] | None:
        """The order in which to run a computation; None leaves it to dask."""

    def computed(self, computation: Computation, result: object) -> None:
        ...


class _Run:
    """One computation. Its methods are dask's callbacks."""

    def __init__(self, watch: _Watch, results: list[Key]) -> None:
        self._watch = watch
        self._results = results
        self._where = current_line()
        self._order: list[Key] = []  # what is left of it, last task first
        self._inputs: list[object] = []
        self.meter: Meter | None = None

    def start(self, graph: Mapping[Key, Any], state: dict[str, Any]) -> None:
        tasks = {*state["waiting"], *state["ready"]}
        shape = shape_of(graph, {key: tasks.intersection(state["dependencies"][key])
                                 for key in tasks}, self._results)
        self._shape = shape.by_name()
        for listener in self._watch.listeners:
            order = listener.order_for(self._shape)
            if order is not None:
                keys = {name: key for key, name in shape.names.items()}
                self._order = [keys[name] for name in reversed(order)]
        self._ledger = Ledger(shape, self._watch.places(shape, self._where))
        self._input_size = self._ledger.add_inputs(graph, state["cache"])
        self._choose_next(state)
        self.meter = Meter(self._input_size)

    def _choose_next(self, state: dict[str, Any]) -> None:
        # dask takes the last of its ready tasks. Of the rest of that list it needs only the length.
        if self._order:
            state["ready"][-1] = self._order[-1]

    def before_task(self, key: Key, graph: object, state: dict[str, Any]) -> None:
        if self._order and (self._order.pop() != key or key in state["waiting"]):
            raise CutwalkError("this version of dask does not follow the order that it is given: "
                               "use one of those that cutwalk-record(1) names")
        # dask drops the inputs before it calls back, and they belong to the task until its end.
        self._inputs = [state["cache"][source] for source in state["dependencies"][key]]
        assert self.meter
        self.meter.begin_task()

    def after_task(self, key: Key, value: object, graph: object, state: dict[str, Any],
                   worker: object) -> None:
        assert self.meter
        reading = self.meter.end_task()
        collecting = gc.isenabled()
        gc.disable()  # The meter would miss what is collected here.
        try:
            sources = state["dependencies"][key]
            self._ledger.add_task(key, sources, value, reading)
            self._ledger.release([source for source in sources if source not in state["cache"]],
                                 state["dependents"], self._inputs, self.meter)
            self._choose_next(state)
        finally:
            if collecting:
                gc.enable()

    def finish(self, measured: Memory) -> Computation:
        return Computation(self._ledger.finish(), self._shape, measured, self._input_size,
                           self._where)


class _Watch:
    def __init__(self) -> None:
        self.listeners: list[Listener] = []
        self._patches = Patches()
        self._busy = threading.Lock()
        self._lines: dict[Key, str] = {}  # where each layer was made, by its name and its token

    def add(self, listener: Listener) -> None:
        self.listeners.append(listener)
        if len(self.listeners) > 1:
            return
        modules = [importlib.import_module(f"dask.{name}")
                   for name in ("local", "threaded", "multiprocessing")]
        for module in modules:
            self._patches.wrap(module, "get_async", self._compute)
        self._patches.wrap(HighLevelGraph, "__init__", self._note_layers)
        self._patches.when_imported("distributed", self._refuse_clients)

    def remove(self, listener: Listener) -> None:
        self.listeners.remove(listener)
        if not self.listeners:
            self._patches.undo()
            self._lines.clear()

    def _refuse_clients(self) -> None:
        def refuse(*args: object, **kwargs: object) -> None:
            raise CutwalkError(_DISTRIBUTED)

        for method in ("get", "compute", "persist", "submit", "map"):
            self._patches.wrap(importlib.import_module("distributed").Client, method, refuse)

    def _note_layers(self, initialise: Callable[..., None], graph: Any, *args: Any,
                     **kwargs: Any) -> None:
        initialise(graph, *args, **kwargs)
        line = current_line()
        for name in [name for name in graph.layers if name not in self._lines]:
            for mark in [name, *TOKEN.findall(str(name))]:
                self._lines.setdefault(mark, line)

    def places(self, shape: Shape, default: str) -> dict[Key, str]:
        """A task that dask added on its own takes the line of a task that it serves."""
        places: dict[Key, str] = {}
        for key in reversed(shape.names):
            layer = layer_of(key)
            marks = [layer] if layer in self._lines else TOKEN.findall(str(layer))
            known = (self._lines[mark] for mark in marks if mark in self._lines)
            places[key] = next(known, places.get(key, default))
            for need in shape.needs[key]:
                places.setdefault(need, places[key])
        return places

    def _compute(self, get_async: Callable[..., Any], submit: object, num_workers: int,
                 dsk: object, result: Any, **options: Any) -> Any:
        for name in _WORKER_OPTIONS:
            options.pop(name, None)

        def compute(**more: Any) -> Any:
            return get_async(synchronous_executor.submit, 1, dsk, result, chunksize=1,
                             **{**options, **more})

        # A computation inside a task is part of that task.
        if not self.listeners or not self._busy.acquire(blocking=False):
            return compute()
        run = _Run(self, list(flatten(result)) if isinstance(result, list) else [result])
        try:
            with local_callbacks(options.get("callbacks")) as theirs:
                value = compute(callbacks=[(None, None, None, run.after_task, None), *theirs,
                                           (None, run.start, run.before_task, None, None)])
        finally:
            measured = run.meter.stop() if run.meter else Memory(0, 0)
            self._busy.release()
        computation = run.finish(measured)
        if computation.graph.tasks:
            for listener in self.listeners:
                listener.computed(computation, value)
        return value


watch = _Watch()
