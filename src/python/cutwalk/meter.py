"""Measures the memory of a computation, task by task. Recordings and replays both use it."""

from __future__ import annotations

import sys
import tracemalloc
from dataclasses import dataclass

from .clock import Clock


@dataclass(frozen=True)
class Memory:
    """In bytes. The average is over time."""

    average: float
    peak: float


@dataclass
class Reading:
    seconds: float
    rise: int  # the most that was held during the task, above what was held before it
    growth: int  # the same at its end


def _traced() -> tuple[int, int]:
    """What is held now, and the most since the last reset. Arrow allocates past tracemalloc."""
    held, peak = tracemalloc.get_traced_memory()
    arrow = getattr(sys.modules.get("pyarrow"), "total_allocated_bytes", int)()
    return held + arrow, peak + arrow


class Meter:
    """Adds up what tasks allocate and what is released, so its caller's own notes do not count."""

    def __init__(self, inputs: int) -> None:
        self.held = inputs
        self._peak = inputs
        self._byte_seconds = 0.0
        self._seconds = 0.0
        self._before = 0
        self._began = 0.0
        self._clock = Clock()
        self._owns_tracing = not tracemalloc.is_tracing()
        if self._owns_tracing:
            tracemalloc.start()

    def begin_task(self) -> None:
        self._began = self._clock.now()
        self._before = _traced()[0]
        tracemalloc.reset_peak()

    def end_task(self) -> Reading:
        held, peak = _traced()
        seconds = self._clock.since(self._began)
        reading = Reading(seconds, max(peak - self._before, 0), held - self._before)
        self._peak = max(self._peak, self.held + reading.rise)
        self._byte_seconds += (self.held + reading.rise) * seconds
        self._seconds += seconds
        self.held += reading.growth
        return reading

    def release(self, values: list[object]) -> int:
        """Drops the values of the list. Returns the bytes that came back."""
        before = _traced()[0]
        for place in range(len(values)):
            values[place] = None
        freed = before - _traced()[0]
        self.held -= freed
        return freed

    def stop(self) -> Memory:
        self._clock.close()
        if self._owns_tracing:
            tracemalloc.stop()
        return Memory(self._byte_seconds / self._seconds if self._seconds else 0, self._peak)
