"""Takes over dask's local schedulers: each computation runs one task at a time, and is measured.

Threads, processes and the synchronous scheduler all end in dask.local.get_async. It still runs
the tasks and drops the results; callbacks observe it, and tell it which task comes next.
"""

from __future__ import annotations

import importlib
import os
import threading
from typing import Any, Callable

from dask.callbacks import local_callbacks
from dask.core import flatten
from dask.highlevelgraph import HighLevelGraph

from ..messages import CutwalkError
from ..patches import Patches
from .origins import Lines
from .run import Listener, Run
from .workers import Processes, Submit, on_one_thread, uses_processes

_DISTRIBUTED = ("the script gives work to a distributed Client, whose workers record cannot see: "
                "`cutwalk run -o run.dot script.py` writes what runs there; or leave the Client "
                "out for this run")
# What the threaded scheduler adds for its workers.
_THREAD_OPTIONS = ("get_id", "pack_exception", "raise_exception")


class _Watch:
    def __init__(self) -> None:
        self._listeners: list[Listener] = []
        self._patches = Patches()
        self._lines = Lines()
        self._process = 0
        self._computing: set[int] = set()  # threads

    def is_on(self) -> bool:
        return bool(self._listeners)

    def add(self, listener: Listener) -> None:
        self._listeners.append(listener)
        if len(self._listeners) > 1:
            return
        self._process = os.getpid()
        modules = [importlib.import_module(f"dask.{name}")
                   for name in ("local", "threaded", "multiprocessing")]
        for module in modules:
            self._patches.wrap(module, "get_async", self._compute)
        self._patches.wrap(HighLevelGraph, "__init__", self._note_layers)
        self._patches.when_imported("distributed", self._refuse_clients)

    def remove(self, listener: Listener) -> None:
        self._listeners.remove(listener)
        if not self._listeners:
            self._patches.undo()
            self._lines = Lines()

    def _refuse_clients(self) -> None:
        def refuse(*args: object, **kwargs: object) -> None:
            raise CutwalkError(_DISTRIBUTED)

        for method in ("get", "compute", "persist", "submit", "map"):
            self._patches.wrap(importlib.import_module("distributed").Client, method, refuse)

    def _note_layers(self, initialise: Callable[..., None], graph: Any, *args: Any,
                     **kwargs: Any) -> None:
        initialise(graph, *args, **kwargs)
        self._lines.note(graph.dependencies)

    def _compute(self, get_async: Callable[..., Any], submit: Submit, num_workers: int,
                 dsk: object, result: Any, **options: Any) -> Any:
        if not self._listeners or os.getpid() != self._process:
            return get_async(submit, num_workers, dsk, result, **options)
        options["chunksize"] = 1
        if not uses_processes(submit):
            submit = on_one_thread(submit)
            options = {name: options[name] for name in options if name not in _THREAD_OPTIONS}
        thread = threading.get_ident()
        if thread in self._computing:  # A computation inside a task is part of that task.
            return get_async(submit, 1, dsk, result, **options)
        self._computing.add(thread)
        try:
            return self._observe(get_async, submit, dsk, result, options)
        finally:
            self._computing.remove(thread)

    def _observe(self, get_async: Callable[..., Any], submit: Submit, dsk: object, result: Any,
                 options: dict[str, Any]) -> Any:
        run = Run(self._listeners, self._lines,
                  list(flatten(result)) if isinstance(result, list) else [result])
        pool = Processes(submit, options, run.meter) if uses_processes(submit) else None

        def conclude(value: object, error: BaseException | None) -> None:
            try:
                with run.turn:
                    computation = run.finish(error)
                    if computation and pool:
                        computation.in_processes = True
                        computation.stores |= pool.stored
                    for listener in self._listeners:
                        if computation:
                            listener.computed(computation, value)
            finally:
                run.turn.end()

        try:
            with local_callbacks(options.pop("callbacks", None)) as theirs:
                callbacks = [(None, None, None, run.after_task, None), *theirs,
                             (None, run.start, run.before_task, None, None)]
                value = get_async(pool.submit if pool else submit, 1, dsk, result,
                                  callbacks=callbacks, **options)
        except BaseException as error:
            conclude(None, error)
            raise
        conclude(value, None)
        return value


watch = _Watch()
