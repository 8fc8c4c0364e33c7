"""Measures the memory of a computation, task by task. Recordings and replays both use it."""

from __future__ import annotations

import contextlib
import gc
import sys
import threading
import time
import tracemalloc
from dataclasses import dataclass
from typing import Callable, Iterator, Mapping

from .clock import Clock

# Between tasks the notes on them grow, so only a fall counts there, and one of more than this.
_LEAST_FALL = 16 * 1024
# A library's own thread may hold a task's buffers for a moment after the task, and on a busy
# machine for long. The meter waits in naps: briefly, unless it has seen that happen. In seconds:
_NAP = 0.0005
_BRIEF_WAIT = 0.02
_LONG_WAIT = 0.5
_VAIN_WAITS = 1.5  # in all, after which it waits no more


@dataclass(frozen=True)
class Memory:
    """In bytes. The average is over time."""

    average: float
    peak: float


def weigh(held: Mapping[str, int], times: Mapping[str, float]) -> Memory:
    """The memory of a run in which each task held that much, for that time."""
    whole = sum(times[name] for name in held)
    area = sum(size * times[name] for name, size in held.items())
    return Memory(area / whole if whole else 0, max(held.values(), default=0))


@dataclass
class Reading:
    seconds: float
    rise: int  # the most that was held during the task, above what was held before it
    growth: int  # the same at its end


def _in_arrow() -> int:
    size: int = getattr(sys.modules.get("pyarrow"), "total_allocated_bytes", int)()
    return size


def _traced() -> tuple[int, int]:
    """What is held now, and the most since the last reset. Arrow allocates past tracemalloc."""
    held, peak = tracemalloc.get_traced_memory()
    arrow = _in_arrow()
    return held + arrow, peak + arrow


class _Tracing:
    """Shares tracemalloc among the meters of all threads, and with a script that uses it."""

    _meters = 0
    _ours = False

    def __init__(self) -> None:
        if not tracemalloc.is_tracing():
            _Tracing._ours = True
            tracemalloc.start()
        _Tracing._meters += 1
        held, self._scripts_peak = tracemalloc.get_traced_memory()
        self._base = held + _in_arrow()

    def note_rise(self, rise: int) -> None:
        self._scripts_peak = max(self._scripts_peak, self._base + rise - _in_arrow())

    def close(self) -> None:
        _Tracing._meters -= 1
        if not _Tracing._ours:
            # A peak cannot be set. But zeroed bytes that nothing touches are traced, and take no
            # pages.
            tracemalloc.reset_peak()
            with contextlib.suppress(MemoryError):
                bytes(max(self._scripts_peak - tracemalloc.get_traced_memory()[0], 0))
        elif not _Tracing._meters:
            _Tracing._ours = False
            tracemalloc.stop()


class Meter:
    """Adds up what tasks allocate and what is released, so its caller's own notes do not count."""

    def __init__(self, inputs: int) -> None:
        self.held = inputs
        self.swept = 0  # What the collector or another thread has freed, in all.
        self._inputs = inputs
        self._began = 0.0
        self._rise = 0  # of the running task, as far as it is known from elsewhere
        self._seconds: float | None = None  # likewise
        self._blind = False
        self._wait = _BRIEF_WAIT
        self._patience = _VAIN_WAITS
        self._uncollected = 0
        self._clock = Clock()
        self._tracing = _Tracing()
        self._mark = _traced()[0]  # at the last look
        gc.callbacks.append(self._on_collection)

    def _on_collection(self, phase: str, details: object) -> None:
        held = tracemalloc.get_traced_memory()[0]
        if phase == "stop":
            self.swept += max(self._uncollected - held, 0)
        self._uncollected = held

    def _look(self) -> None:
        """Counts what has been freed since the last look, while no task ran."""
        before, self._mark = self._mark, _traced()[0]
        fall = before - self._mark
        if fall >= _LEAST_FALL and not self._blind:
            self.held -= fall
            self.swept += fall
            self._wait = _LONG_WAIT
        self._blind = False

    def begin_task(self) -> None:
        self._rise, self._seconds = 0, None
        self._began = self._clock.now()
        self._look()
        tracemalloc.reset_peak()

    def look_away(self) -> None:
        """Until the next look, another computation allocates, and nothing can be measured."""
        if not self._blind:
            self._rise = max(self._rise, _traced()[1] - self._mark)
        self._blind = True

    @contextlib.contextmanager
    def elsewhere(self) -> Iterator[Callable[[Reading], None]]:
        """Around the part of a task that another process does. Yields what takes its reading."""
        def take(reading: Reading) -> None:
            self._rise, self._seconds = reading.rise, reading.seconds

        before = _traced()[0]
        yield take
        self._mark += _traced()[0] - before
        if not self._blind:
            tracemalloc.reset_peak()

    def end_task(self, size_of_result: Callable[[], int]) -> Reading:
        """The size is asked for only if the task could not be measured to its end."""
        held, peak = _traced()
        seconds = self._clock.since(self._began) if self._seconds is None else self._seconds
        if self._blind or not tracemalloc.is_tracing():
            tracemalloc.start()
            growth = rise = size_of_result()
            held = _traced()[0]
        else:
            growth, rise = held - self._mark, peak - self._mark
            self._tracing.note_rise(self.held - self._inputs + rise)
        self._mark, self._blind = held, False
        self.held += growth
        return Reading(seconds, max(rise, self._rise, 0), growth)

    def release(self, values: list[object]) -> int:
        """Drops the values of the list. Returns the bytes that came back."""
        self._look()
        for place in range(len(values)):
            values[place] = None
        before, self._mark = self._mark, _traced()[0]
        self.held -= before - self._mark
        return before - self._mark

    def wait_for_threads(self, unexplained: int) -> None:
        """Gives them a moment to let go of what they hold for a task that has ended."""
        if threading.active_count() == 1 or self._patience <= 0:
            return
        enough = self.held - unexplained // 2
        began = time.monotonic()
        while self.held > enough and time.monotonic() < began + self._wait:
            time.sleep(_NAP)
            self._look()
        if self.held > enough:
            self._patience -= time.monotonic() - began
            self._wait = _BRIEF_WAIT

    def collect(self) -> None:
        self._look()
        if gc.isenabled():
            gc.collect()
        self._look()

    def stop(self) -> None:
        gc.callbacks.remove(self._on_collection)
        self._clock.close()
        self._tracing.close()
