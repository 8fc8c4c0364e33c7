"""Where sizes are unknown, one task of each kind runs first, while other work waits."""

from __future__ import annotations

from .job import Job

# The probe's results stay until the plan or dask comes to their readers, so it must be small: this
# share of the graph, though a small graph gets _MOST_FOR_A_KIND.
_MOST_OF_GRAPH = 0.08
_MOST_FOR_A_KIND = 12  # with the tasks that it needs
_LEAST_OF_A_KIND = 3  # For fewer tasks than this, a guess must do.
_TRIES = 3
# Other work stops waiting once workers have idled for this share of the job's estimated work.
_MOST_IDLE = 0.05
LEAST_WAIT = 0.1  # in seconds; also the time between two looks at the clock


def _with_needs(job: Job, task: int, chosen: set[int]) -> set[int] | None:
    found, pending = {task}, [task]
    while pending:
        for need in job.needs[pending.pop()]:
            if need not in chosen and need not in found:
                found.add(need)
                pending.append(need)
                if len(found) > _MOST_FOR_A_KIND:
                    return None
    return found


def _last_readers(job: Job, chosen: set[int]) -> set[int]:
    """The tasks that could run at once, and are all that a result of the probe would wait for."""
    others: dict[int, list[int]] = {task: [] for task in chosen}
    for task, needs in enumerate(job.needs):
        if task not in chosen:
            for need in chosen.intersection(needs):
                others[need].append(task)
    return {readers[0] for readers in others.values()
            if len(readers) == 1 and chosen.issuperset(job.needs[readers[0]])}


def _choose(job: Job) -> set[int]:
    """It takes tasks that read what it has, or else those that dask would run first."""
    chosen: set[int] = set()
    if 2 * job.promised.count(None) < job.count:
        return chosen
    most = max(_MOST_OF_GRAPH * job.count, _MOST_FOR_A_KIND)
    for kind in job.kinds:
        unknown = [task for task in kind.tasks if job.promised[task] is None]
        if len(unknown) < _LEAST_OF_A_KIND or not chosen.isdisjoint(unknown):
            continue
        near = [task for task in unknown if not chosen.isdisjoint(job.needs[task])]
        tries = [_with_needs(job, task, chosen) for task in near[:_TRIES] + unknown[:_TRIES]]
        more: set[int] = min(filter(None, tries), key=len, default=set())
        if len(chosen) + len(more) <= most:
            chosen |= more
    return chosen


class Probe:
    def __init__(self, job: Job, workers: int, now: float) -> None:
        self.pending = _choose(job)
        # Those readers run with the probe, but tell nothing new, so no other work waits for them.
        self.tasks = self.pending | _last_readers(job, self.pending) if self.pending else set()
        self._job = job
        self._workers = workers
        self._began = now

    def is_too_slow(self, now: float) -> bool:
        """Whether other work has waited long enough. The job has the starts of running tasks."""
        job = self._job
        if now - self._began < LEAST_WAIT:
            return False
        busy = 0.0
        seconds: dict[int, tuple[int, float]] = {}  # by kind: its number of tasks, and one's time
        for task in self.tasks:
            if job.started[task]:
                took = (job.end[task] if job.finished[task] else now) - job.start[task]
                busy += took
                seconds[id(job.kind_of[task])] = len(job.kind_of[task].tasks), took
        tasks = sum(count for count, _ in seconds.values())
        if not tasks:
            return True
        work = sum(count * took for count, took in seconds.values()) * job.count / tasks
        return (now - self._began) * self._workers - busy > _MOST_IDLE * work
