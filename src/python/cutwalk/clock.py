"""Times tasks as if the machine had nothing else to do."""

from __future__ import annotations

import os
import time


class Clock:
    """The wall clock, less the time that this thread has waited for a processor.

    On a busy machine one such wait makes a short task a hundred times as long, and its moment
    would then decide the average. Sleep and waits for a disk do count. Where the system does not
    tell, this is the wall clock.
    """

    def __init__(self) -> None:
        try:
            self._statistics = os.open("/proc/thread-self/schedstat", os.O_RDONLY)
        except OSError:
            self._statistics = -1

    def _waited(self) -> int:
        try:
            return int(os.pread(self._statistics, 128, 0).split()[1])
        except (OSError, IndexError, ValueError):
            return 0

    def now(self) -> float:
        waited = self._waited()
        while True:
            wall = time.perf_counter()
            before, waited = waited, self._waited()
            if waited == before:
                return wall - waited / 1e9

    def since(self, began: float) -> float:
        return max(self.now() - began, 0)

    def close(self) -> None:
        if self._statistics >= 0:
            os.close(self._statistics)
        self._statistics = -1
