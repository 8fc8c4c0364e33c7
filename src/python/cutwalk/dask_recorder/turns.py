"""Lets computations on several threads take turns, since tracemalloc sees only their sum."""

from __future__ import annotations

import threading
import time
from typing import Callable

# A task may be waiting for the very computation that waits for its turn. So the turn is taken from
# it once the process has been nearly idle for a moment, or the task has lasted long.
_MOMENT_SECONDS = 0.25
_IDLE_SHARE = 0.05
_MOST_MOMENTS = 40


class Turn:
    """A computation's turn. It lasts to the computation's end, unless one of its tasks is stuck.

    As a context manager it waits for the turn, and inside the block nobody takes it away.
    """

    _changed = threading.Condition()
    _holder: Turn | None = None

    def __init__(self, on_loss: Callable[[], None]) -> None:
        self.shared = False  # Whether tasks of another computation may have run at the same time.
        self._on_loss = on_loss
        self._firm = False
        self._blocks = 0

    def __enter__(self) -> None:
        with Turn._changed:
            while Turn._holder and Turn._holder is not self:
                self._wait_for(Turn._holder)
            Turn._holder, self._firm = self, True
            self._blocks += 1

    def __exit__(self, *error: object) -> None:
        self._firm = False

    def _wait_for(self, holder: Turn) -> None:
        blocks = holder._blocks
        for _ in range(_MOST_MOMENTS):
            began = time.process_time()
            Turn._changed.wait(_MOMENT_SECONDS)
            if Turn._holder is not holder or holder._blocks != blocks or holder._firm:
                return
            if time.process_time() - began < _IDLE_SHARE * _MOMENT_SECONDS:
                break
        holder._on_loss()
        self.shared = holder.shared = True
        Turn._holder = None

    def end(self) -> None:
        with Turn._changed:
            if Turn._holder is self:
                Turn._holder = None
                Turn._changed.notify_all()
