"""Gives like tasks of a sequential run one time.

A page fault, a collection of garbage or a busy machine makes one task in fifty several times as
long as its likes. A search would put just those tasks where little is held, and promise a gain that
no second run has.
"""

from __future__ import annotations

from collections import defaultdict
from statistics import median_low
from typing import Iterator, Mapping

from .graph import Graph, Task

_LIKE_SIZE = 1.25  # Sizes within this factor are alike,
_SIZE_SLACK = 4096  # and so are those within this many bytes.
# Like tasks from another line, or with other scratch, keep a time of their own if there are enough
# of them for a median, and it differs by more than noise would.
_LEAST_PARTY = 3
_OTHER_TIME = 2


def _by_size(tasks: list[Task], sizes: Mapping[Task, int]) -> Iterator[list[Task]]:
    alike: list[Task] = []
    for task in sorted(tasks, key=sizes.__getitem__):
        if alike and sizes[task] > _LIKE_SIZE * sizes[alike[0]] + _SIZE_SLACK:
            yield alike
            alike = []
        alike.append(task)
    yield alike


def _usual_time(tasks: list[Task]) -> float:
    return median_low(task.measured or 0.0 for task in tasks)


def _share_time(alike: list[Task]) -> None:
    usual = _usual_time(alike)
    by_line = defaultdict(list)
    for task in alike:
        by_line[task.where].append(task)
    scratch = {task: task.scratch for task in alike}
    for tasks in by_line.values():
        for party in _by_size(tasks, scratch):
            own = _usual_time(party)
            differs = len(party) >= _LEAST_PARTY and max(own, usual) > _OTHER_TIME * min(own, usual)
            for task in party:
                task.seconds = own if differs else usual


def steady_times(graph: Graph) -> None:
    """Sets each task's time from the measured times of its kind that read and make about as much.

    A task that never ran takes the usual time of its kind, or else that of all.
    """
    read, made = dict.fromkeys(graph.tasks, 0), dict.fromkeys(graph.tasks, 0)
    for item in graph.items:
        for reader in item.readers:
            read[graph.tasks[reader]] += item.size
        if item.producer is not None and not item.kind:
            made[graph.tasks[item.producer]] += item.size
    measured = [task for task in graph.tasks if task.measured is not None]
    kinds = defaultdict(list)
    for task in measured:
        kinds[task.kind].append(task)
    for tasks in kinds.values():
        for readers in _by_size(tasks, read):
            for alike in _by_size(readers, made):
                _share_time(alike)
    usual = {kind: _usual_time(tasks) for kind, tasks in kinds.items()}
    of_all = _usual_time(measured) if measured else 0.0
    for task in graph.tasks:
        if task.measured is None:
            task.seconds = usual.get(task.kind, of_all)
