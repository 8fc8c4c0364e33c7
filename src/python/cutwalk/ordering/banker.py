"""Holds tasks back so that the results in memory stay under a cap.

The banker's rule: a task may start if its result fits now, and if the tasks that have not started,
run one by one in the plan's order after the running ones end, would still fit. When nothing runs,
the plan's first task starts whether it fits or not. So no job stalls, and a cap that cannot be met
is exceeded by one task at a time, in the order with the least peak that the planner found.
"""

from __future__ import annotations

import math
from typing import Sequence

from .estimates import known_size
from .job import Job, Kind

# A kind that outgrows its estimate again gets this much room, which bounds the corrections.
_HEADROOM = 1.1
_NEGLIGIBLE = 1024  # bytes
# A plan that missed the cap from the start is worth another once its peak has grown so much.
_OUTGROWN = 1.05


class Profile:
    """The memory at each step: a tree over the changes from one step to the next.

    A node has the sum of its changes and the highest of their running sums, so adding to a range of
    steps and finding the highest step both take O(log n).
    """

    def __init__(self, changes: Sequence[int]) -> None:
        self._leaves = leaves = 1 << len(changes).bit_length()
        padding = leaves - len(changes)
        self._sum = [0] * leaves + [*changes] + [0] * padding
        self._top: list[float] = [*self._sum[:len(self._sum) - padding], *[-math.inf] * padding]
        for node in range(leaves - 1, 0, -1):
            left = 2 * node
            self._sum[node] = self._sum[left] + self._sum[left + 1]
            self._top[node] = max(self._top[left], self._sum[left] + self._top[left + 1])

    def _mend_above(self, node: int) -> None:
        sums, top = self._sum, self._top
        while node > 1:
            left = node & ~1
            node >>= 1
            sums[node] = sums[left] + sums[left + 1]
            top[node] = max(top[left], sums[left] + top[left + 1])

    def add_from(self, step: int, size: int) -> None:
        if size:
            self._sum[self._leaves + step] += size
            self._top[self._leaves + step] += size
            self._mend_above(self._leaves + step)

    def drop(self, step: int) -> None:
        self._top[self._leaves + step] = -math.inf
        self._mend_above(self._leaves + step)

    def highest(self) -> float:
        return self._top[1]

    def highest_before(self, step: int) -> float:
        highest, node = -math.inf, self._leaves + step
        while node > 1:
            if node & 1:
                highest = max(self._top[node - 1], self._sum[node - 1] + highest)
            node >>= 1
        return highest


class Banker:
    def __init__(self, job: Job, order: list[int], sizes: Sequence[float], cap: float) -> None:
        """`order` has the tasks that have not started."""
        self._job, self.order, self._cap = job, order, cap
        self._size = [int(size) for size in sizes]
        self._step = [0] * job.count
        self._readers: list[list[int]] = [[] for _ in range(job.count)]  # in the plan's order
        for step, task in enumerate(order):
            self._step[task] = step
            for need in job.needs[task]:
                self._readers[need].append(task)
        # What keeps a result in memory now: its task and its readers until they end, and the user.
        self._holders = [int(task in job.kept) for task in range(job.count)]
        for task in range(job.count):
            for item in () if job.finished[task] else (task, *job.needs[task]):
                self._holders[item] += 1
        self._held = sum(size for size, started, holders
                         in zip(self._size, job.started, self._holders) if started and holders)
        self._largest = max((known_size(job, task) or 0 for task in range(job.count)), default=0)
        self._strangers: set[int] = set()  # running tasks of unknown size
        self._learned = {id(kind) for kind in job.kinds if kind.finished}
        changes = [0] * (len(order) + 1)
        for task, size in enumerate(self._size):
            changes[self._first(task)] += size
            changes[self._stop(task)] -= size
        self._profile = Profile(changes)
        highest = self._profile.highest()
        self._tolerated = cap if highest <= cap else _OUTGROWN * highest

    def is_outgrown(self) -> bool:
        """Whether sizes that were learned since the plan make its rest miss the cap, or by more."""
        return self._profile.highest() > self._tolerated

    def _first(self, item: int) -> int:
        return 0 if self._job.started[item] else self._step[item]

    def _stop(self, item: int, without: int = -1) -> int:
        """The first step that no longer holds an item, were `without` to start now."""
        started, readers = self._job.started, self._readers[item]
        if item in self._job.kept:
            return len(self.order)
        while readers and started[readers[-1]]:
            readers.pop()
        for reader in reversed(readers):
            if reader != without and not started[reader]:
                return self._step[reader] + 1
        return 0 if started[item] or item == without else self._step[item] + 1

    def _changes(self, task: int) -> list[tuple[int, int]]:
        """What starting a task now does to the profile, as sizes to add from a step on."""
        changes = [(0, self._size[task]), (self._step[task], -self._size[task])]
        for item in (task, *self._job.needs[task]):
            old, new = self._stop(item), self._stop(item, task)
            if new != old:
                changes += [(new, -self._size[item]), (old, self._size[item])]
        return changes

    def allows(self, task: int) -> bool:
        job, size = self._job, self._size[task]
        room = float(size)
        if known_size(job, task) is None:
            # It may be as large as any so far, and the first of its kind will tell.
            if not self._largest or any(job.kind_of[other] is job.kind_of[task]
                                        for other in self._strangers):
                return False
            room = max(room, self._largest)
        if self._held + room + self._largest * len(self._strangers) > self._cap:
            return False
        # The steps after its own can only gain.
        step = self._step[task]
        if self._profile.highest_before(step) + size <= self._cap:
            return True
        changes = self._changes(task)
        for at, change in changes:
            self._profile.add_from(at, change)
        fits = self._profile.highest_before(step) <= self._cap
        for at, change in changes:
            self._profile.add_from(at, -change)
        return fits

    def start(self, task: int) -> None:
        """To be called before the job marks the task as started."""
        for at, change in self._changes(task):
            self._profile.add_from(at, change)
        self._profile.drop(self._step[task])
        self._held += self._size[task]
        if known_size(self._job, task) is None:
            self._strangers.add(task)

    def finish(self, task: int) -> None:
        """To be called once the job has the task's size."""
        job, size = self._job, int(self._job.size[task])
        self._strangers.discard(task)
        self._largest = max(self._largest, size)
        self._learn(job.kind_of[task], task)
        self._resize(task, size)
        for item in (task, *job.needs[task]):
            self._holders[item] -= 1
            if not self._holders[item]:
                self._held -= self._size[item]

    def _learn(self, kind: Kind, example: int) -> None:
        job = self._job
        size, expected = job.size[example], self._size[example]
        if id(kind) in self._learned:
            if size <= expected + _NEGLIGIBLE:
                return
            size *= _HEADROOM
        self._learned.add(id(kind))
        example_promised = job.promised[example]
        for task in kind.tasks:
            promised = job.promised[task]
            if not job.finished[task]:
                self._resize(task, int(size * promised / example_promised
                                       if promised is not None and example_promised else size))

    def _resize(self, item: int, size: int) -> None:
        change = size - self._size[item]
        self._size[item] = size
        self._profile.add_from(self._first(item), change)
        self._profile.add_from(self._stop(item), -change)
        if self._job.started[item]:
            self._held += change
