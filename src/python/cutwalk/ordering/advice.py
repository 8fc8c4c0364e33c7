"""Decides whether a computation is worth a plan, and asks the planner for it."""

from __future__ import annotations

import itertools
import math
import os
from array import array
from dataclasses import dataclass
from typing import Any, Sequence

from ..messages import CutwalkError
from ..meter import Memory
from . import planner
from .estimates import LEAST_TIME, Guess, guesses
from .job import Job

# Below either of these no order saves what starting the planner costs.
LEAST_TASKS = 16
_LEAST_BYTES = 1e6
# Unless the user sets a limit, the planner has hung after some ten times what it should take.
_PATIENCE = 10.0
_PATIENCE_A_TASK = 1e-3

SMALL = "too small to gain"


@dataclass(frozen=True)
class Runtime:
    """What the planner must know of the scheduler, and of the user's wishes."""

    workers: int
    stack: bool  # dask's local schedulers take the task that became ready last.
    max_peak: float | None = None
    time_limit: float | None = None


@dataclass
class Advice:
    sizes: Sequence[float]  # the guess that it rests on
    order: list[int] | None = None  # of the tasks that have not started; None keeps dask's
    reason: str = ""  # why the order is still dask's, though a cap needs it written out


def _ask(command: str, job: Job, tasks: Sequence[int], cases: list[Guess],
         runtime: Runtime) -> dict[str, Any]:
    """Of the results of other tasks, those that are still needed are there from the start."""
    place = dict(zip(tasks, itertools.count()))
    items = list(tasks)
    read, readers = array("d"), array("d")
    for reader, task in enumerate(tasks):
        for need in job.needs[task]:
            if need not in place:
                place[need] = len(items)
                items.append(need)
            read.append(place[need])
            readers.append(reader)
    items += [task for task in sorted(job.kept) if task not in place]
    sections: dict[str, planner.Section] = {
        "free_at_end": 1, "workers": runtime.workers, "stack": runtime.stack,
        "max_peak": math.inf if runtime.max_peak is None else runtime.max_peak,
        "threads": max(1, min(runtime.workers, (os.cpu_count() or 1) // 2)),
        "rank": (job.ranks[task] for task in tasks),
        "tier": [job.tiers[task] for task in tasks] if job.tiers else [],
        "producer": itertools.chain(range(len(tasks)), [-1] * (len(items) - len(tasks))),
        "keep": (item in job.kept for item in items),
        "read": read, "reader": readers, "guesses": len(cases),
        "time": (case.times[task] for case in cases for task in tasks),
        "size": (case.sizes[item] for case in cases for item in items)}
    return planner.ask(command, sections,
                       runtime.time_limit or _PATIENCE + _PATIENCE_A_TASK * len(tasks))


def _checked(job: Job, tasks: list[int], places: Any) -> list[int]:
    """A wrong order could stall the job under a cap, so the planner is not taken at its word."""
    if (isinstance(places, list) and all(type(place) is int for place in places)
            and sorted(places) == list(range(len(tasks)))):
        order = [tasks[place] for place in places]
        later = set(order)
        for task in order:
            if not later.isdisjoint(job.needs[task]):
                break
            later.remove(task)
        else:
            return order
    raise CutwalkError("the planner's answer is no order of the tasks")


def advise(job: Job, runtime: Runtime) -> Advice:
    """Raises CutwalkError if the planner fails."""
    cases = guesses(job)
    sizes = cases[0].sizes
    tasks = [task for task in range(job.count) if not job.started[task]]
    if not tasks or (runtime.max_peak is None and sum(sizes) < _LEAST_BYTES):
        return Advice(sizes, reason=SMALL)
    answer = _ask("advise", job, tasks, cases, runtime)
    if "planned" not in answer:
        raise CutwalkError("the planner's answer cannot be read")
    reason = "" if answer["planned"] else str(answer.get("reason") or "no plan is better")
    if reason and runtime.max_peak is None:
        return Advice(sizes, reason=reason)
    return Advice(sizes, _checked(job, tasks, answer.get("order")), reason)


def in_dasks_order(job: Job, runtime: Runtime) -> tuple[Memory, float]:
    """What the tasks that ran would have held and taken, with their measured sizes and times."""
    tasks = [task for task in range(job.count) if job.finished[task]]
    times = array("d", [max(seconds, LEAST_TIME) for seconds in job.turnaround])
    answer = _ask("model", job, tasks, [Guess(job.size, times)], runtime)
    try:
        return Memory(float(answer["average"]), float(answer["peak"])), float(answer["makespan"])
    except (KeyError, TypeError, ValueError):
        raise CutwalkError("the planner's answer cannot be read") from None
