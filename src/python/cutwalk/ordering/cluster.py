"""The plugin for the scheduler of dask.distributed.

It plans in a thread, so the scheduler's loop only waits while a new graph is numbered. A cluster
hands out all first tasks at once, and a late plan gains little. So until the plan is there, those
tasks are restricted to a worker that does not exist; the rest of the cluster's work goes on.
"""

from __future__ import annotations

import asyncio
import contextlib
import operator
import pickle
import threading
import time
import uuid
import weakref
from concurrent.futures import Future, ThreadPoolExecutor
from typing import Any, Callable, Iterable

from distributed.diagnostics.plugin import SchedulerPlugin

from ..dask_names import Key
from ..messages import CutwalkError
from .account import Run, RunReport
from .advice import LEAST_TASKS, SMALL, Advice, Runtime, advise
from .amounts import limit_of
from .chunks import chunks, split_key
from .job import Job, is_alias
from .orderer import FAILED, Orderer
from .probe import LEAST_WAIT, Probe

NO_CAP = ("a cap cannot be kept on a distributed cluster, whose workers start tasks and copy "
          "results on their own: leave max_peak (--max-peak) out and set the workers' "
          "memory_limit, or compute with a local scheduler")
_NOBODY = "cutwalk-is-planning"
_PRIORITY = operator.attrgetter("priority")
_ENDS = ("memory", "erred", "forgotten")
# A client that leaves waits for its graphs to be planned, for so many polls of so many seconds.
_MOST_POLLS = 500
_POLL = 0.01

# A scheduler has a copy of the plugin that it was sent. If it is in the client's process, the copy
# enters itself here, under the name that the client awaits: its report outlives the cluster.
awaited: dict[str, Plugin | None] = {}


def _new_tasks(scheduler: Any, keys: Iterable[Key]) -> list[Any]:
    """The tasks that must now run for these keys, by priority."""
    found, pending = set(), [scheduler.tasks[key] for key in keys if key in scheduler.tasks]
    while pending:
        state = pending.pop()
        if state not in found and state.state == "released" and state.run_spec and state.priority:
            found.add(state)
            pending.extend(state.dependencies)
    return sorted(found, key=_PRIORITY)


def _passes_on(state: Any, need: Key) -> bool:
    """An older scheduler has its tasks only as bytes, but a fused key ends in that of its alias."""
    (name, indices), (fused_name, fused_indices) = split_key(state.key), split_key(need)
    return is_alias(state.run_spec, need) or (indices is not None and indices == fused_indices
                                              and str(fused_name).endswith(f"-{name}"))


def _job_of(states: list[Any], results: Iterable[Key]) -> Job:
    needs = {state.key: [need.key for need in state.dependencies] for state in states}
    targets = {state.key: needs[state.key][0] for state in states
               if len(needs[state.key]) == 1 and _passes_on(state, needs[state.key][0])}
    job = Job(list(needs), needs.__getitem__, targets, results)
    if states[0].priority[:-1] != states[-1].priority[:-1]:
        fronts = {state.key: state.priority[:-1] for state in states}
        tiers = {front: tier for tier, front in enumerate(sorted(set(fronts.values())))}
        job.tiers = [tiers[fronts[key]] for key in job.keys]
    return job


class _Submission:
    """One graph, from its arrival until its last task ends. It lives on the scheduler's loop."""

    def __init__(self, scheduler: Any, job: Job, time_limit: float | None) -> None:
        self._scheduler = scheduler
        self.job = job
        self.runtime = Runtime(max(scheduler.total_nthreads, 1), False, None, time_limit)
        self.pending = len(job.keys)
        self.reason = SMALL
        self.probe: Probe | None = None
        self.is_planning = False
        self.pauses: list[tuple[float, float]] = []
        self.preparing = 0.0
        self._held: list[Any] = []

    def hold(self) -> None:
        """Keeps back the first tasks, but for the probe's and those that the user has placed."""
        job, probed = self.job, self.probe.tasks if self.probe else ()
        for task in range(job.count):
            if not job.needs[task] and task not in probed:
                state = self._scheduler.tasks[job.keys[task]]
                if not (state.worker_restrictions or state.host_restrictions or state.actor
                        or state.resource_restrictions or state.loose_restrictions):
                    self._held.append(state)
                    state.worker_restrictions = {_NOBODY}

    def release(self) -> None:
        scheduler, held, self._held = self._scheduler, self._held, []
        for state in held:
            if state.worker_restrictions:
                state.worker_restrictions.discard(_NOBODY)
        for state in sorted(held, key=_PRIORITY):
            if state.state == "no-worker":
                # By way of "waiting" a task is queued or placed just as if it had never been held.
                if isinstance(scheduler.unrunnable, dict):
                    del scheduler.unrunnable[state]
                else:
                    scheduler.unrunnable.remove(state)
                state.state = "waiting"
                scheduler.transitions({state.key: "processing"}, f"cutwalk-{time.time()}")

    def follow(self, order: list[int]) -> None:
        """The user's priority and the generation stay in front."""
        job, scheduler = self.job, self._scheduler
        steps = [*enumerate(order), *((-1, alias) for alias in range(job.count, len(job.keys)))]
        must_sort = False
        for step, task in steps:
            state = scheduler.tasks.get(job.keys[task])
            if state and state.state in ("waiting", "no-worker", "queued"):
                state.priority = (*state.priority[:-1], step)
                must_sort |= state.state == "queued"
        if must_sort:
            queued = list(scheduler.queued)
            scheduler.queued.clear()
            for state in queued:
                scheduler.queued.add(state)

    def finish(self, task: int, details: dict[str, Any]) -> None:
        job = self.job
        span = next((span for span in details.get("startstops", ()) if span["action"] == "compute"),
                    {"start": time.time(), "stop": time.time()})
        job.start[task], job.end[task] = span["start"], span["stop"]
        job.turnaround[task] = span["stop"] - span["start"]
        job.finish(task, max(self._scheduler.tasks[job.keys[task]].nbytes, 0),
                   (details.get("worker"), details.get("thread")))


class Plugin(SchedulerPlugin):  # type: ignore[misc]
    """Orders the graphs that a scheduler is given: `client.register_plugin(cutwalk.Plugin())`.

    `time_limit` is the longest wait for a plan, in seconds. What it did with each graph is in
    `client.get_events("cutwalk")`. The scheduler's Python must have cutwalk.
    """

    name = "cutwalk"
    idempotent = True

    def __init__(self, *, time_limit: float | str | None = None, max_peak: object = None) -> None:
        if max_peak is not None:
            raise CutwalkError(NO_CAP)
        self._time_limit = limit_of(time_limit, "time_limit")
        self._client: str | None = None  # None serves all.
        self._keeps_run = False
        self._scheduler: Any = None

    @classmethod
    def for_client(cls, client: str, time_limit: float | None, keeps_run: bool) -> Plugin:
        """On a cluster that is shared, it leaves the graphs of others alone."""
        plugin = cls(time_limit=time_limit)
        plugin.name = f"cutwalk-{uuid.uuid4().hex}"
        plugin._client, plugin._keeps_run = client, keeps_run
        return plugin

    def _attach(self, scheduler: Any) -> None:
        if self._scheduler is not None:
            return
        self._scheduler = scheduler
        self._orderer = Orderer(None, self._time_limit, self._keeps_run)
        self._owners: dict[Key, _Submission] = {}  # of the tasks that have not ended
        self._unaccounted: set[_Submission] = set()
        self._steered: weakref.WeakSet[_Submission] = weakref.WeakSet()
        self._planners = ThreadPoolExecutor(2, "cutwalk-plan")
        self._accountant = ThreadPoolExecutor(1, "cutwalk-account")
        self._lock = threading.Lock()
        self._graphs_seen = 0
        self._is_leaving = False
        self._hooks = contextlib.ExitStack()
        self._hooks.enter_context(chunks.watching())
        if self._client:
            self._orderer.is_quiet = True  # The client says it.
            scheduler.handlers[self.name] = self._leave
            if self.name in awaited:
                awaited[self.name] = self

    async def start(self, scheduler: Any) -> None:
        self._attach(scheduler)

    async def close(self) -> None:
        if self._scheduler is not None:
            self._hooks.close()

    def remove_client(self, scheduler: Any, client: str, **details: Any) -> None:
        """A client that vanishes leaves nothing behind."""
        if client == self._client and not self._is_leaving:
            scheduler.loop.add_callback(self._leave)

    def _guarded(self, submission: _Submission, action: Callable[..., None], *args: Any) -> None:
        try:
            action(submission, *args)
        except Exception as error:
            self._orderer.give_up(error)
            submission.reason, submission.probe, submission.is_planning = FAILED, None, False
            submission.release()

    def _serves(self, client: str) -> bool:
        if self._client:
            return client == self._client
        return not any(isinstance(other, Plugin) and other._client == client
                       for other in self._scheduler.plugins.values())

    def update_graph(self, scheduler: Any, *args: Any, **details: Any) -> None:
        self._attach(scheduler)
        began = time.time()
        try:
            if self._is_leaving or not self._serves(details["client"]):
                return
            self._graphs_seen += 1
            states = [state for state in _new_tasks(scheduler, details["keys"])
                      if state.key not in self._owners]
            if len(states) < 2:
                return
            submission = _Submission(scheduler, _job_of(states, details["keys"]), self._time_limit)
        except Exception as error:
            self._orderer.give_up(error)
            return
        self._owners.update(dict.fromkeys(submission.job.keys, submission))
        self._unaccounted.add(submission)
        if self._orderer.has_given_up:
            submission.reason = FAILED
        elif submission.job.count >= LEAST_TASKS and any(submission.job.needs):
            self._guarded(submission, self._begin)
        submission.preparing = time.time() - began

    def _begin(self, submission: _Submission) -> None:
        if not isinstance(self._scheduler.unrunnable, (dict, set)):
            raise TypeError("its scheduler keeps the tasks without a worker in another way")
        submission.probe = Probe(submission.job, submission.runtime.workers, time.time())
        self._steered.add(submission)
        submission.hold()
        if submission.probe.pending:
            self._later(submission)
        else:
            self._plan(submission)

    def _later(self, submission: _Submission) -> None:
        self._scheduler.loop.call_later(LEAST_WAIT, self._guarded, submission, self._watch_probe)

    def _watch_probe(self, submission: _Submission) -> None:
        if submission.probe and submission.probe.is_too_slow(time.time()):
            submission.release()
        elif submission.probe:
            self._later(submission)

    def _plan(self, submission: _Submission) -> None:
        submission.probe, submission.is_planning = None, True
        loop, began = self._scheduler.loop, time.time()
        self._planners.submit(advise, submission.job, submission.runtime).add_done_callback(
            lambda advice: loop.add_callback(self._guarded, submission, self._take, advice, began))

    def _take(self, submission: _Submission, answer: Future[Advice], began: float) -> None:
        submission.is_planning = False
        submission.pauses.append((began, time.time()))
        advice = answer.result()
        submission.reason = advice.reason
        if advice.order is not None:
            submission.follow(advice.order)
        submission.release()

    def transition(self, key: Key, start: str, finish: str, *args: Any, **details: Any) -> None:
        submission = self._owners.get(key) if self._scheduler is not None else None
        if submission:
            self._guarded(submission, self._note, key, start, finish, details)

    def _note(self, submission: _Submission, key: Key, start: str, finish: str,
              details: dict[str, Any]) -> None:
        job = submission.job
        task = job.number[key]
        if finish == "processing" and submission.probe and task in submission.probe.tasks:
            job.started[task], job.start[task] = True, time.time()
        if finish == "released":
            # A task that is to run again, because its worker died, is still wanted.
            state = self._scheduler.tasks[key]
            if state.waiters or state.who_wants:
                return
        elif finish not in _ENDS:
            return
        del self._owners[key]
        submission.pending -= 1
        if finish == "memory":
            submission.finish(task, details)
        if submission.probe and submission.pending:
            submission.probe.pending.discard(task)
            if not submission.probe.pending:
                self._plan(submission)
        if not submission.pending:
            submission.probe = None
            self._scheduler.loop.add_callback(submission.release)
            self._close(submission)

    def _close(self, submission: _Submission) -> None:
        # Once Python is ending it starts no more threads, and `outcome` does the work.
        with contextlib.suppress(RuntimeError):
            self._accountant.submit(self._account, submission)

    def _account(self, submission: _Submission) -> None:
        if submission not in self._unaccounted:
            return
        self._unaccounted.remove(submission)
        job, runtime = submission.job, submission.runtime
        if not any(job.finished[:job.count]):
            return
        report = self._orderer.account(job, runtime, runtime.workers, submission.reason,
                                       not submission.reason, submission.pauses,
                                       submission.preparing)
        if report and not self._client:
            self._scheduler.loop.add_callback(self._scheduler.log_event, "cutwalk", report.line())

    def outcome(self) -> tuple[RunReport, Run | None]:
        """Waits for the accounts, so not on the loop. A graph that still runs counts so far."""
        with self._lock:
            self._is_leaving = True
            self._accountant.shutdown()
            while self._unaccounted:
                self._account(next(iter(self._unaccounted)))
            self._hooks.close()
        return self._orderer.report, self._orderer.largest

    def _is_holding(self) -> bool:
        return any(each.probe or each.is_planning for each in self._steered)

    async def _withdraw(self) -> None:
        while self._is_holding():
            await asyncio.sleep(_POLL)
        self._scheduler.plugins.pop(self.name, None)
        self._scheduler.handlers.pop(self.name, None)

    async def _leave(self, graphs: int = 0) -> bytes:
        """Sees the `graphs` that the client has sent to their plans, then takes itself away.

        It returns the outcome, unless the client can take that from `awaited`. A slow probe does
        not keep the client waiting.
        """
        for _ in range(_MOST_POLLS):
            if self._graphs_seen >= graphs and not self._is_holding():
                break
            await asyncio.sleep(_POLL)
        self._is_leaving = True
        if self._is_holding():
            self._scheduler.loop.add_callback(self._withdraw)
        else:
            await self._withdraw()
        if self.name in awaited:
            return b""
        return pickle.dumps(await asyncio.get_running_loop().run_in_executor(None, self.outcome))
