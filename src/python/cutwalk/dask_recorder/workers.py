"""Runs tasks in the script's own pool, where another place would change what they do.

In another process a task works on copies, and a pool may prepare its workers with an initializer.
"""

from __future__ import annotations

import operator
import os
import pickle
from concurrent.futures import Future, ThreadPoolExecutor
from multiprocessing.pool import ThreadPool
from typing import Any, Callable

from dask.local import identity, synchronous_executor

from .. import dask_worker
from ..meter import Meter

Submit = Callable[..., "Future[Any]"]
_FOLDER = os.path.dirname(os.path.dirname(dask_worker.__file__))
_IMPORT = f"""
import sys
sys.path.insert(0, {_FOLDER!r})
import {dask_worker.__name__}
del sys.path[0]
"""


def _pool_of(submit: Submit) -> object:
    executor = getattr(submit, "__self__", None)
    return getattr(executor, "pool", executor)


def uses_processes(submit: Submit) -> bool:
    return not isinstance(_pool_of(submit),
                          (type(synchronous_executor), ThreadPoolExecutor, ThreadPool))


def on_one_thread(submit: Submit) -> Submit:
    """This very thread, unless those of the pool are prepared."""
    here: Submit = synchronous_executor.submit
    return submit if getattr(_pool_of(submit), "_initializer", None) else here


class _Import:
    def __reduce__(self) -> tuple[Any, ...]:
        return exec, (_IMPORT, {})


class _RunMeasured:
    """As a worker unpickles this function, it first imports the package, which is on no path."""

    __call__ = staticmethod(dask_worker.run_measured)

    def __reduce__(self) -> tuple[Any, ...]:
        return operator.getitem, ((_Import(), dask_worker.run_measured), 1)


class Processes:
    """Takes the place of a pool's submit, and of dask's pickling around it."""

    def __init__(self, submit: Submit, options: dict[str, Any],
                 meter: Callable[[], Meter]) -> None:
        """It takes its own out of the options of get_async."""
        self.stored = False
        self._submit = submit
        self._dumps = options.pop("dumps", identity)
        self._loads = options.pop("loads", identity)
        self._meter = meter
        # The pool's threads let go of the last answer at some later time. It is kept until the
        # next task, so that it is freed while nothing is counted.
        self._answer = b""

    def submit(self, execute: Callable[..., Any], batch: list[tuple[Any, ...]]) -> Future[Any]:
        [(key, work, _, _, *rest)] = batch
        with self._meter().elsewhere() as take:
            task = (key, self._dumps(work), self._dumps, self._loads, *rest)
            self._answer, reading, stored = self._submit(_RunMeasured(), execute, task).result()
            take(reading)
            del task
        self.stored |= stored
        done: Future[Any] = Future()
        done.set_result([(key, self._loads(outcome), failed)
                         for key, outcome, failed in pickle.loads(self._answer)])
        return done
