"""Steers dask's local schedulers, which all end in dask.local.get_async.

dask starts the last task of the list state["ready"]. To keep dask's order, that list is left alone.
To follow a plan, a callback leaves in it only the tasks that are to start now. The others are put
back among state["waiting"], where a progress bar still counts them and dask does not look at them.
"""

from __future__ import annotations

import heapq
import importlib
import os
import queue
import sys
import threading
from concurrent.futures import Future, ThreadPoolExecutor
from time import perf_counter
from typing import Any, Callable, Mapping, Sequence

import dask
from dask.callbacks import local_callbacks
from dask.core import flatten
from dask.sizeof import sizeof

from ..dask_names import Key
from ..patches import Patches
from .advice import LEAST_TASKS, SMALL, Runtime, advise
from .banker import Banker
from .chunks import chunks
from .job import Job, is_alias
from .orderer import FAILED, Orderer, unknown_dask
from .probe import LEAST_WAIT, Probe

# Under a cap, so many ready tasks may be turned down before the workers are left idle.
_MOST_REFUSED = 32
# A kind whose results are this many times larger or smaller than the plan took them to be, and
# which is off by this share of all the bytes, gets the job its one second plan.
_SURPRISING_FACTOR = 2
_SURPRISING_SHARE = 0.2
# Under a cap, a plan that the real sizes outgrow is made anew, so often at most.
_MOST_NEW_PLANS = 4
_SHELL = 1024  # dask gives an object of a class that it does not know less than this.
_NO_TASKS: frozenset[Key] = frozenset()
_FIRST = -1  # the priority of an alias, and of a probe

_thread = threading.local()  # `run`: the computation that it schedules; `in_task`: it is a worker


def _size_of(value: Any) -> int:
    try:
        size = int(sizeof(value))
        if size < _SHELL and type(value).__module__.startswith("xarray."):
            return max(size, int(value.nbytes))
        if size < _SHELL and hasattr(value, "__dict__"):
            return size + int(sizeof(vars(value)))
        return size
    except Exception:
        return 0


class _Run:
    """One computation. Nothing that goes wrong in here may reach the job."""

    def __init__(self, orderer: Orderer, workers: int, batch: int, results: list[Key]) -> None:
        self._orderer, self._workers, self._batch, self._results = orderer, workers, batch, results
        self._runtime = Runtime(workers * max(batch, 1), True, orderer.max_peak, orderer.time_limit)
        self.priorities: Mapping[Key, Any] | None = None  # dask's
        self._state: dict[str, Any] = {}
        self._job: Job | None = None
        self._is_timed = False  # by the workers themselves
        self._reason = SMALL
        self._pauses: list[tuple[float, float]] = []
        self._paused = 0.0  # their sum
        self._preparing = 0.0
        self._probe: Probe | None = None
        self._others_wait = True  # for the probe
        self._planned_sizes: Sequence[float] | None = None  # while a second plan may still be made
        self._planned_bytes = 0.0
        self._new_plans = 0
        self._steps: dict[int, int] | None = None  # of the plan that is being followed
        self._banker: Banker | None = None
        self._steering = False
        self._heap: list[tuple[int, int]] = []  # the ready tasks that dask does not see
        self._arrivals = 0
        self._released: set[Key] = set()  # those that it does see
        self._has_steered = False

    def _guarded(self, action: Callable[..., None]) -> Callable[..., None]:
        def call(*args: Any) -> None:
            try:
                action(*args)
            except Exception as error:
                self._give_up(error)
        return call

    def _give_up(self, error: Exception) -> None:
        self._reason = FAILED
        self._probe = self._planned_sizes = None
        self._stop_steering()
        self._orderer.give_up(error)

    def callbacks(self) -> tuple[Callable[..., None] | None, ...]:
        return (None, self._guarded(self._start), self._guarded(self._before_task),
                self._guarded(self._after_task), None)

    def timed(self, submit: Callable[..., Any]) -> Callable[..., Any]:
        """A worker of this process times its tasks, and what they compute is left alone."""
        executor = getattr(submit, "__self__", None)
        if not (isinstance(executor, ThreadPoolExecutor)
                or type(executor).__name__ == "SynchronousExecutor"):
            return submit
        self._is_timed = True
        enter = self._guarded(self._enter_times)

        def execute(function: Callable[..., Any], *args: Any) -> Any:
            _thread.in_task = True
            start = perf_counter()
            try:
                return function(*args)
            finally:
                enter(args, start, perf_counter())
                _thread.in_task = False

        return lambda function, *args: submit(execute, function, *args)

    def _enter_times(self, args: Any, start: float, end: float) -> None:
        job, batch = self._job, args[0]
        if job:
            share = (end - start) / len(batch)
            for entry in batch:
                task = job.number[entry[0]]
                job.start[task] = start
                job.end[task] = start = start + share

    def _start(self, graph: Mapping[Key, Any], state: dict[str, Any]) -> None:
        began = perf_counter()
        if self.priorities is None or type(state["ready"]) is not list:
            raise unknown_dask("its scheduler keeps its ready tasks in another way")
        self._state = state
        needs = state["dependencies"]
        keys = sorted([*state["waiting"], *state["ready"]], key=self.priorities.__getitem__)
        targets = {key: need for key in keys if len(needs[key]) == 1
                   for need in needs[key] if is_alias(graph[key], need)}
        job = self._job = Job(keys, needs.__getitem__, targets, self._results)
        capped = self._runtime.max_peak is not None
        if self._orderer.has_given_up:
            self._reason = FAILED
        elif self._batch < 1:
            self._reason = "chunksize=-1 starts every ready task at once"
        elif job.count >= (1 if capped else LEAST_TASKS):
            self._probe = Probe(job, self._workers, perf_counter())
            self._steering = True
        self._preparing = perf_counter() - began
        if self._steering:
            self._steer()

    def _before_task(self, key: Key, graph: object, state: object) -> None:
        job = self._job
        if job:
            task = job.number[key]
            job.started[task] = True
            job.start[task] = perf_counter()
            job.turnaround[task] = self._paused - job.start[task]
            if self._steering and key not in self._released:
                raise unknown_dask("its scheduler does not start the tasks that it is given")
            self._released.discard(key)

    def _after_task(self, key: Key, value: object, graph: object, state: object,
                    worker: Any) -> None:
        job = self._job
        if not job:
            return
        task, now = job.number[key], perf_counter()
        job.turnaround[task] += now - self._paused
        if not self._is_timed:
            job.end[task] = now
        job.finish(task, _size_of(value) if task < job.count else 0, worker)
        if self._probe:
            self._probe.pending.discard(task)
        elif task < job.count:
            if self._banker:
                self._banker.finish(task)
            if self._is_surprise(job, task):
                self._plan(job)
                self._planned_sizes = None
            elif self._banker and self._new_plans < _MOST_NEW_PLANS and self._banker.is_outgrown():
                self._new_plans += 1
                self._plan(job)
        if self._steering:
            self._steer()

    def _is_surprise(self, job: Job, task: int) -> bool:
        if not self._planned_sizes:
            return False
        kind, size, planned = job.kind_of[task], job.size[task], self._planned_sizes[task]
        return (max(size, planned) > _SURPRISING_FACTOR * min(size, planned)
                and abs(size - planned) * (len(kind.tasks) - kind.finished)
                > _SURPRISING_SHARE * self._planned_bytes)

    def _plan(self, job: Job) -> None:
        began = perf_counter()
        try:
            advice = advise(job, self._runtime)
            self._planned_sizes, self._planned_bytes = advice.sizes, sum(advice.sizes)
            if self._reason:  # Once any part has followed a plan, the job counts as ordered.
                self._reason = advice.reason
            self._stop_steering()
            if advice.order is not None:
                if self._runtime.max_peak is not None:
                    self._banker = Banker(job, advice.order, advice.sizes, self._runtime.max_peak)
                self._steering = True
                if not advice.reason:
                    self._follow(job, advice.order)
        finally:
            self._pauses.append((began, perf_counter()))
            self._paused += self._pauses[-1][1] - began

    def _follow(self, job: Job, order: list[int]) -> None:
        self._steps = {task: step for step, task in enumerate(order)}
        self._heap[:] = sorted((self._priority(job, task), task) for _, task in self._heap)
        self._has_steered = True

    def _priority(self, job: Job, task: int) -> int:
        """Until a plan is followed, the tasks beside the probe keep the order of dask's stack."""
        is_early_alias = task >= job.count and (self._probe or self._steps is not None)
        if is_early_alias or (self._probe and task in self._probe.tasks):
            return _FIRST - bool(job.needs[task])  # What can free a result goes before a load.
        if self._steps is not None:
            return self._steps[task]
        self._arrivals += 1
        return len(job.keys) - self._arrivals

    def _stop_steering(self) -> None:
        """Gives the ready tasks back to dask."""
        state, job = self._state, self._job
        if self._steering and job:
            # After a probe the heap is in the order of dask's stack; a plan has lost that.
            heap = self._heap if self._steps is None else [(int(job.ranks[task]), task)
                                                           for _, task in self._heap]
            for _, task in heap:
                state["waiting"].pop(job.keys[task], None)
            listed = set(state["ready"])  # A fault may have come between two steps of _steer.
            state["ready"][:0] = [job.keys[task] for _, task in sorted(heap, reverse=True)
                                  if not job.started[task] and job.keys[task] not in listed]
        self._heap = []
        self._steering = False
        self._steps = self._banker = None

    def _steer(self) -> None:
        job, ready, waiting = self._job, self._state["ready"], self._state["waiting"]
        assert job
        if self._probe and not self._probe.pending:
            self._probe = None
            self._plan(job)
            if not self._steering:
                return
        heap, released = self._heap, self._released
        if len(ready) > len(released):
            for key in ready:
                if key not in released:
                    task = job.number[key]
                    heapq.heappush(heap, (self._priority(job, task), task))
                    waiting[key] = _NO_TASKS
            ready[:] = [key for key in ready if key in released] if released else ()
        running = len(self._state["running"])
        slots = self._batch * (self._workers + running // -self._batch)
        if self._probe or self._banker:
            self._release_some(job, slots, running)
            return
        while heap and len(ready) < slots:
            self._release(job, heapq.heappop(heap)[1])

    def _release_some(self, job: Job, slots: int, running: int) -> None:
        heap, ready = self._heap, self._state["ready"]
        refused: list[tuple[int, int]] = []
        try:
            while heap and len(ready) < slots and len(refused) < _MOST_REFUSED:
                priority, task = heap[0]
                if (self._banker and self._steps is None and task < job.count
                        and not self._banker.allows(task)):
                    # dask's own stack has reached the cap, and only the banker's order is safe.
                    self._follow(job, self._banker.order)
                elif self._may_start(job, task, priority, alone=not running and not ready):
                    self._release(job, task)
                    heapq.heappop(heap)
                else:
                    refused.append(heapq.heappop(heap))
        finally:
            for entry in refused:
                heapq.heappush(heap, entry)

    def _may_start(self, job: Job, task: int, priority: int, alone: bool) -> bool:
        if alone or task >= job.count:
            return True
        if self._probe:
            # Under a cap, tasks of unknown size run one at a time.
            return self._runtime.max_peak is None and (priority <= _FIRST or not self._others_wait)
        return not self._banker or self._banker.allows(task)

    def _release(self, job: Job, task: int) -> None:
        key = job.keys[task]
        if self._banker and task < job.count:
            self._banker.start(task)
        job.started[task] = True
        self._released.add(key)
        del self._state["waiting"][key]
        self._state["ready"].insert(0, key)

    def next_result(self, get: Callable[[Any], Any], results: Any) -> Any:
        """Waits as dask does, but wakes it with an empty batch if the probe takes too long."""
        while self._probe and self._others_wait and self._runtime.max_peak is None:
            try:
                return results.get(timeout=LEAST_WAIT / 4)
            except queue.Empty:
                self._guarded(self._watch_probe)()
            if self._state["ready"]:
                nothing: Future[list[Any]] = Future()
                nothing.set_result([])
                return nothing
        return get(results)

    def _watch_probe(self) -> None:
        if self._probe and self._probe.is_too_slow(perf_counter()):
            self._others_wait = False
            self._steer()

    def close(self, succeeded: bool) -> None:
        if self._job:
            self._job.broke_off = not succeeded
            self._orderer.account(self._job, self._runtime, self._workers, self._reason,
                                  self._has_steered and succeeded, self._pauses, self._preparing)
        elif succeeded and self._reason != FAILED:
            self._orderer.give_up(unknown_dask("its scheduler does not call back"))


class LocalWatch:
    def __init__(self, current: Callable[[], Orderer | None]) -> None:
        self._current = current
        self._process = os.getpid()

    def install(self, patches: Patches) -> None:
        local = importlib.import_module("dask.local")
        patches.wrap(local, "order", self._order)
        if hasattr(local, "queue_get"):
            patches.wrap(local, "queue_get", self._queue_get)
        for name in ("local", "threaded", "multiprocessing"):
            patches.wrap(importlib.import_module(f"dask.{name}"), "get_async", self._compute)

    @staticmethod
    def _own_run() -> _Run | None:
        return None if getattr(_thread, "in_task", False) else getattr(_thread, "run", None)

    def _order(self, order: Callable[..., Any], *args: Any, **kwargs: Any) -> Any:
        priorities, run = order(*args, **kwargs), self._own_run()
        if run:
            run.priorities = priorities
        return priorities

    def _queue_get(self, get: Callable[[Any], Any], results: Any) -> Any:
        run = self._own_run()
        return run.next_result(get, results) if run else get(results)

    def _is_for_us(self) -> bool:
        """Not a computation inside a task, nor one that is being recorded or replayed."""
        recorder = sys.modules.get("cutwalk.dask_recorder.watch")
        worker = sys.modules.get("distributed.worker")
        return not (os.getpid() != self._process or getattr(_thread, "in_task", False)
                    or (recorder and recorder.watch.is_on())
                    or (worker and getattr(getattr(worker, "thread_state", None), "key", None)))

    def _compute(self, get_async: Callable[..., Any], *args: Any, **options: Any) -> Any:
        orderer = self._current()
        if not orderer or not self._is_for_us():
            return get_async(*args, **options)
        try:
            submit, workers, graph, result = args
            batch = options.get("chunksize") or dask.config.get("chunksize", 1)
            run = _Run(orderer, int(workers), int(batch),
                       list(flatten(result)) if isinstance(result, list) else [result])
        except Exception:
            orderer.give_up(unknown_dask("its scheduler takes other arguments"))
            run = None
        if run is None:
            return get_async(*args, **options)
        chunks.note(graph)
        outer, _thread.run = getattr(_thread, "run", None), run
        succeeded = False
        try:
            with local_callbacks(options.pop("callbacks", None)) as theirs:
                value = get_async(run.timed(submit), workers, graph, result,
                                  callbacks=[*theirs, run.callbacks()], **options)
            succeeded = True
            return value
        finally:
            _thread.run = outer
            run.close(succeeded)
