"""One computation: dask's callbacks, which measure each task and say which one comes next."""

from __future__ import annotations

import gc
from dataclasses import dataclass
from typing import Any, Iterator, Mapping, Protocol, Sequence

from dask.order import order as dask_order

from ..dask_names import Key, Shape, shape_of
from ..graph import Graph
from ..messages import CutwalkError
from ..meter import Meter
from ..script import current_line
from ..stores import Writes, names_a_store
from ..times import steady_times
from .ledger import Ledger
from .origins import Lines
from .turns import Turn


@dataclass
class Failure:
    task: str
    error: str  # the name of its class
    for_memory: bool
    done: int  # tasks that had ended


@dataclass
class Computation:
    graph: Graph
    shape: dict[str, set[str]]  # the tasks that each task needs, by name
    held: dict[str, int]  # the most that was held during each task
    made: dict[str, int]  # bytes, by the word of the tasks' keys
    inputs: int  # bytes that were there before it began
    where: str
    ordered_by: Listener | None
    stores: bool
    shared: bool  # Tasks of another thread's computation ran beside its own.
    failure: Failure | None
    in_processes: bool = False


class Listener(Protocol):
    def order_for(self, shape: Shape) -> tuple[Shape, list[str]] | None:
        """The names by which to know a computation's tasks, and their order. None leaves both."""

    def computed(self, computation: Computation, result: object) -> None:
        ...


def _lacks_memory(error: BaseException | None) -> bool:
    """A worker that the system has killed most likely did."""
    while error and not isinstance(error, MemoryError):
        if type(error).__name__ == "BrokenProcessPool":
            return True
        error = error.__cause__
    return error is not None


class Run:
    def __init__(self, listeners: Sequence[Listener], lines: Lines, results: list[Key]) -> None:
        self.turn = Turn(self._look_away)
        self._listeners = listeners
        self._lines = lines
        self._results = results
        self._where = current_line()
        self._order: list[Key] = []  # what is left of it, last task first
        self._ordered_by: Listener | None = None
        self._running: list[Key] = []  # at most one
        self._inputs: list[object] = []
        self._meter: Meter | None = None

    def meter(self) -> Meter:
        assert self._meter
        return self._meter

    def _look_away(self) -> None:
        if self._meter:
            self._meter.look_away()

    def start(self, graph: Mapping[Key, Any], state: dict[str, Any]) -> None:
        with self.turn:
            self._graph, self._state = graph, state
            tasks = {*state["waiting"], *state["ready"]}
            shape = shape_of(graph, {key: tasks.intersection(state["dependencies"][key])
                                     for key in tasks}, self._results)
            for listener in self._listeners:
                wish = listener.order_for(shape)
                if wish:
                    shape, self._ordered_by = wish[0], listener
                    keys = {name: key for key, name in shape.names.items()}
                    self._order = [keys[name] for name in reversed(wish[1])]
            self._shape = shape
            self._ledger = Ledger(shape, self._lines.origins(graph, shape, self._where))
            self._input_size = self._ledger.add_inputs(graph, state["cache"])
            self._choose_next()
            self._writes = Writes()
            self._meter = Meter(self._input_size)

    def _choose_next(self) -> None:
        # dask takes the last of its ready tasks. Of the rest of that list it needs only the length.
        if self._order:
            self._state["ready"][-1] = self._order[-1]

    def before_task(self, key: Key, graph: object, state: dict[str, Any]) -> None:
        if self._order and (self._order.pop() != key or key in state["waiting"]):
            raise CutwalkError("this version of dask does not follow the order that it is given: "
                               "use one of those that cutwalk-record(1) names")
        # dask drops the inputs before it calls back, and they belong to the task until its end.
        self._inputs = [state["cache"][source] for source in state["dependencies"][key]]
        self._running = [key]
        with self.turn:
            self.meter().begin_task()

    def after_task(self, key: Key, value: object, graph: object, state: dict[str, Any],
                   worker: object) -> None:
        with self.turn:
            meter = self.meter()
            reading = meter.end_task(lambda: self._ledger.size_of_new(value))
            collecting = gc.isenabled()
            gc.disable()  # The meter would miss what is collected here.
            try:
                sources = state["dependencies"][key]
                self._ledger.add_task(key, sources, value, reading, meter.held - reading.growth)
                self._ledger.release([source for source in sources if source not in state["cache"]],
                                     state["dependents"], self._inputs, meter)
                self._running = []
                self._choose_next()
            finally:
                if collecting:
                    gc.enable()

    def _unrun(self, failed: Key) -> Iterator[Key]:
        """The failed task and those after it, in the order that dask would have gone on in."""
        priority = dask_order(self._graph)
        waiting = {key: len(needs) for key, needs in self._state["waiting"].items()}
        ready = [*self._state["ready"], failed]
        while ready:
            key = ready.pop()
            yield key
            for user in sorted(self._state["dependents"][key], key=priority.__getitem__,
                               reverse=True):
                waiting[user] -= 1
                if not waiting[user]:
                    ready.append(user)

    def _failure(self, error: BaseException, failed: Key, seconds: float) -> Failure:
        """Completes the graph with guesses."""
        done = len(self._ledger.graph.tasks)
        for key in self._unrun(failed):
            is_alias = type(self._graph[key]).__name__ == "Alias"
            self._ledger.guess_task(key, self._state["dependencies"][key], is_alias)
        self._ledger.forget_all_but(self._results)
        if not done:
            self._ledger.graph.tasks[0].measured = seconds
        return Failure(self._shape.names[failed], type(error).__name__, _lacks_memory(error), done)

    def finish(self, error: BaseException | None) -> Computation | None:
        """None if nothing ran, or if the run was interrupted or refused."""
        if not self._meter:
            return None
        failed = (isinstance(error, Exception) and not isinstance(error, CutwalkError)
                  and bool(self._running) and self._running[0] not in self._state["finished"])
        try:
            seconds = self._meter.end_task(int).seconds if failed else 0
            if not error:
                self._ledger.settle(self._meter)
        finally:
            self._meter.stop()
            wrote = self._writes.close()
        if not self._shape.names or (error and not failed):
            return None
        failure = self._failure(error, self._running[0], seconds) if error else None
        graph = self._ledger.finish()
        steady_times(graph)
        return Computation(graph, self._shape.by_name(), self._ledger.held_during,
                           self._ledger.made_by_word(), self._input_size, self._where,
                           self._ordered_by,
                           wrote or names_a_store({task.kind for task in graph.tasks}),
                           self.turn.shared, failure)
