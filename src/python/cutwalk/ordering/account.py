"""What was ordered and what was held: the report of `ordered`, and a run as a graph."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Hashable, Iterator

from ..dask_names import shape_of, word_of
from ..graph import Names, plain
from ..messages import counted, in_bytes
from ..meter import Memory
from .chunks import split_key
from .job import Job


def _both(memory: Memory) -> str:
    return f"{in_bytes(memory.average)} on average and {in_bytes(memory.peak)} at the peak"


def _joined(first: Memory, first_seconds: float, second: Memory, second_seconds: float) -> Memory:
    cost = first.average * first_seconds + second.average * second_seconds
    seconds = first_seconds + second_seconds
    return Memory(cost / seconds if seconds else 0, max(first.peak, second.peak))


@dataclass
class RunReport:
    """Sizes are in bytes, and count the results of tasks. It is complete after the block."""

    computations: int = 0
    ordered: int = 0  # of the computations; the others kept dask's order
    tasks: int = 0
    workers: int = 0
    held: Memory = Memory(0, 0)  # as measured
    modelled: Memory | None = Memory(0, 0)  # dask's order; None if the planner failed to say
    seconds: float = 0  # from the first task to the last, without planning
    modelled_seconds: float = 0  # the same in dask's order, without a cap
    planning_seconds: float = 0
    max_peak: float | None = None
    cap_met: bool | None = None  # None without a cap
    reasons: list[str] = field(default_factory=list)  # why dask's order was kept
    warning: str | None = None
    broken_off: int = 0  # of the computations; they count as far as they ran

    def add(self, other: RunReport) -> None:
        self.held = _joined(self.held, self.seconds, other.held, other.seconds)
        self.modelled = (_joined(self.modelled, self.seconds, other.modelled, other.seconds)
                         if self.modelled and other.modelled else None)
        self.computations += other.computations
        self.ordered += other.ordered
        self.broken_off += other.broken_off
        self.tasks += other.tasks
        self.workers = max(self.workers, other.workers)
        self.seconds += other.seconds
        self.modelled_seconds += other.modelled_seconds
        self.planning_seconds += other.planning_seconds
        self.reasons += [reason for reason in other.reasons if reason not in self.reasons]
        if self.max_peak is not None:
            self.cap_met = self.held.peak <= self.max_peak

    def _deed(self) -> str:
        size = f"{counted(self.tasks, 'task')} on {counted(self.workers, 'worker')}"
        if self.ordered:
            share = "" if self.ordered == self.computations else f"{self.ordered:,} of "
            return f"ordered {share}{counted(self.computations, 'computation')} ({size})"
        return (f"kept dask's order in {counted(self.computations, 'computation')} ({size}; "
                f"{', or '.join(self.reasons)})")

    def line(self) -> str:
        if not self.computations:
            return "ordered nothing: " + ("see the warning above" if self.warning
                                          else "dask computed no graph")
        parts = [f"{self._deed()}: held {_both(self.held)}"]
        if self.broken_off:
            parts.append(f"{counted(self.broken_off, 'computation')} broke off, and only the tasks "
                         "that ran are counted")
        changed = self.modelled not in (None, self.held)
        if self.modelled and changed:
            parts.append(f"dask's order would have held {in_bytes(self.modelled.average)} and "
                         f"{in_bytes(self.modelled.peak)}, by the model")
        if self.max_peak is not None:
            outcome = ("held" if self.cap_met else "could not be met, and was exceeded by "
                       + in_bytes(self.held.peak - self.max_peak))
            price = (f", in {self.seconds:.3g} s against {self.modelled_seconds:.3g} s without it, "
                     "by the model" if changed else "")
            parts.append(f"the cap of {in_bytes(self.max_peak)} {outcome}{price}")
        return "; ".join(parts)

    def __str__(self) -> str:
        return self.line()


def _origins(job: Job, pauses: list[tuple[float, float]]) -> dict[int, float]:
    """What to take from each task's clock: the first start, and the waits for the planner."""
    tasks = sorted(job.ended, key=job.start.__getitem__)
    origin = busy_until = job.start[tasks[0]] if tasks else 0
    pending = sorted(pauses, reverse=True)
    origins = {}
    for task in tasks:
        while pending and pending[-1][1] <= job.start[task]:
            began, ended = pending.pop()
            origin += max(ended - max(began, busy_until), 0)
        busy_until = max(busy_until, job.end[task])
        origins[task] = origin
    return origins


def _spans(job: Job, pauses: list[tuple[float, float]]) -> dict[int, tuple[int, int]]:
    """The start and end of each finished task, in microseconds.

    Workers' clocks drift, and a batch is timed as a whole. So a task that seems to start before its
    input was made, or before its worker was free, is made to start then.
    """
    origins = _origins(job, pauses)
    spans: dict[int, tuple[int, int]] = {}
    free_at: dict[Hashable, int] = {}
    for task in job.ended:
        origin, worker = origins[task], job.worker[task]
        start = max(round((job.start[task] - origin) * 1e6), free_at.get(worker, 0),
                    *[spans[need][1] for need in job.after[task] if need in spans])
        free_at[worker] = max(round((job.end[task] - origin) * 1e6), start + 1)
        spans[task] = start, free_at[worker]
    return spans


class Run:
    """A computation as it ran. A result counts from its task's start to its last reader's end."""

    def __init__(self, job: Job, workers: int, pauses: list[tuple[float, float]]) -> None:
        self._job, self._workers = job, workers
        self._spans = _spans(job, pauses)
        self._last = max((end for _, end in self._spans.values()), default=0)
        self.bytes_made = sum(job.size)

    def _held(self) -> Memory:
        job, spans = self._job, self._spans
        freed = {task: self._last if task in job.kept else span[1]
                 for task, span in spans.items() if task < job.count}
        for task, (_, end) in spans.items():
            for need in job.needs[task]:
                if freed.get(need, end) < end:
                    freed[need] = end
        changes = [(end, -job.size[task]) for task, end in freed.items()]
        changes += [(spans[task][0], job.size[task]) for task in freed]
        held = peak = cost = 0.0
        for moment, change in sorted(changes):
            held += change
            peak = max(peak, held)
            cost -= change * moment
        return Memory(cost / self._last if self._last else 0, peak)

    def report(self, reason: str, planning_seconds: float) -> RunReport:
        """As if the order had been dask's; `reason` is empty if it was not."""
        held, seconds = self._held(), self._last / 1e6
        return RunReport(1, int(not reason), len(self._spans), self._workers, held, held, seconds,
                         seconds, planning_seconds, reasons=[reason] if reason else [],
                         broken_off=int(self._job.broke_off))

    def lines(self) -> Iterator[str]:
        job, spans = self._job, self._spans
        tasks = sorted(spans, key=spans.__getitem__)
        keys = {}
        for task in tasks:
            name, indices = split_key(job.keys[task])
            keys[task] = name if indices is None else (name, *indices)
        needs = {keys[task]: {keys[need] for need in job.after[task] if need in keys}
                 for task in tasks}
        names = shape_of(dict.fromkeys(needs), needs, []).names
        lanes = {worker: lane
                 for lane, worker in enumerate(dict.fromkeys(job.worker[task] for task in tasks))}
        workers = max(len(lanes), self._workers)  # A worker that died has a successor.
        yield f"// A dask computation as it ran, on {counted(self._workers, 'worker')}."
        if job.broke_off:
            yield "// It broke off; these are the tasks that had ended."
        yield from ("digraph {", "  free=end", "  order=recorded", f"  workers={workers}")
        for task in tasks:
            start, end = spans[task]
            yield (f'  "{names[keys[task]]}" [start="{start} us", time="{end - start} us", '
                   f'worker={lanes[job.worker[task]]}, kind="{plain(word_of(keys[task]))}"]')
        taken = Names()
        for name in names.values():
            taken.claim(name)
        items: dict[int, str] = {}
        for task in tasks:
            name = names[keys[task]]
            if task < job.count:
                items[task] = taken.claim(f"{name}.out")
                keep = ", keep=true" if task in job.kept else ""
                yield f'  "{items[task]}" [role=data, size="{job.size[task]:.0f} B"{keep}]'
                yield f'  "{name}" -> "{items[task]}"'
            yield from (f'  "{items[need]}" -> "{name}"' for need in job.needs[task]
                        if need in items)
            yield from (f'  "{names[keys[alias]]}" -> "{name}"' for alias in job.after[task]
                        if alias >= job.count and alias in keys)
        yield "}"
