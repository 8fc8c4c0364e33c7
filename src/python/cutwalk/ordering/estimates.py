"""Guesses at the sizes and times of a job's tasks, from its chunks and from what has run."""

from __future__ import annotations

from array import array
from typing import Callable, NamedTuple, Sequence

from .job import Job

# What dask's scheduler spends on a task, about, in seconds. No task takes less.
LEAST_TIME = 1e-4
# A plain pass over an array, in bytes a second. Only the proportions between tasks matter.
_BYTES_A_SECOND = 1e9


class Guess(NamedTuple):
    sizes: Sequence[float]
    times: Sequence[float]


def known_size(job: Job, task: int) -> float | None:
    if job.finished[task]:
        return job.size[task]
    kind, promised = job.kind_of[task], job.promised[task]
    if promised is not None:
        return promised * kind.delivered / kind.promised if kind.promised else promised
    return kind.made / kind.finished if kind.finished else None


def _filled(job: Job, known: list[float | None],
            rule: Callable[[list[float]], float]) -> Sequence[float]:
    """`rule` gives an unknown size from those of the task's inputs."""
    sizes = array("d")
    for size, needs in zip(known, job.needs):
        sizes.append(rule([sizes[need] for need in needs]) if size is None else size)
    return sizes


def _measured_times(job: Job) -> Sequence[float] | None:
    """Each task takes the mean of its kind. None unless most tasks are of kinds that have run."""
    seen = [kind for kind in job.kinds if kind.finished]
    tasks = sum(len(kind.tasks) for kind in seen)
    if 2 * tasks <= job.count:
        return None
    usual = sum(len(kind.tasks) * kind.seconds / kind.finished for kind in seen) / tasks
    return array("d", [LEAST_TIME + (kind.seconds / kind.finished if kind.finished else usual)
                       for kind in job.kind_of])


def _times_by_bytes(job: Job, sizes: Sequence[float]) -> Sequence[float]:
    return array("d", [LEAST_TIME + (size + sum([sizes[need] for need in needs])) / _BYTES_A_SECOND
                       for size, needs in zip(sizes, job.needs)])


def guesses(job: Job) -> list[Guess]:
    """The plan is made for the first, and must be better under all.

    A task of unknown size makes as much as its largest input, nothing, as much as all its inputs,
    or as much as the largest known result: the last is what follows a shuffle's barrier.
    """
    known = [known_size(job, task) for task in range(job.count)]
    total = sum(filter(None, known))
    largest = max(filter(None, known), default=0.0)
    likely = _filled(job, known, lambda inputs: max(inputs, default=0.0))
    equal = array("d", [1]) * job.count
    measured = _measured_times(job)
    times = measured or equal
    made = [Guess(likely, times),
            Guess(likely, equal if measured else _times_by_bytes(job, likely))]
    rules: list[Callable[[list[float]], float]] = [
        lambda inputs: 0.0, lambda inputs: min(sum(inputs), total), lambda inputs: largest]
    for rule in rules if None in known else ():
        sizes = _filled(job, known, rule)
        if all(sizes != guess.sizes for guess in made):
            made.append(Guess(sizes, times))
    return made
