"""`ordered`: watches dask and distributed from their import to the end of a block."""

from __future__ import annotations

import contextlib
import os
import threading
from typing import TYPE_CHECKING, Callable, Iterator

from ..files import Output, Path
from ..messages import CutwalkError, say
from ..patches import Patches
from .account import RunReport
from .amounts import limit_of, size_of
from .chunks import chunks
from .orderer import Orderer

if TYPE_CHECKING:
    from .clients import ClientWatch


class _Session:
    """The hooks are in place while any block is open. They serve the whole process."""

    def __init__(self) -> None:
        self._orderers: list[Orderer] = []
        self._lock = threading.RLock()
        self._hooks = contextlib.ExitStack()
        self._patches = Patches()
        self._clients: ClientWatch | None = None

    def _current(self) -> Orderer | None:
        return next(reversed(self._orderers), None)

    def _when_imported(self, module: str, install: Callable[[], None]) -> None:
        def attempt() -> None:
            try:
                install()
            except Exception as error:
                self._orderers[-1].give_up(error)

        self._patches.when_imported(module, attempt)

    def _watch_dask(self) -> None:
        from .local import LocalWatch
        LocalWatch(self._current).install(self._patches)

    def _watch_distributed(self) -> None:
        from .clients import ClientWatch
        self._clients = ClientWatch(self._current)
        self._clients.install(self._patches)

    @contextlib.contextmanager
    def opened(self, max_peak: float | None, time_limit: float | None,
               keeps_run: bool) -> Iterator[Orderer]:
        process = os.getpid()
        with self._lock:
            orderer = Orderer(max_peak, time_limit, keeps_run, self._current())
            self._orderers.append(orderer)
            if len(self._orderers) == 1:
                self._hooks.callback(self._patches.undo)
                self._hooks.enter_context(chunks.watching())
                self._when_imported("dask", self._watch_dask)
                self._when_imported("distributed", self._watch_distributed)
        try:
            yield orderer
        finally:
            try:
                # The clients of a forked copy are still its parent's.
                if self._clients and os.getpid() == process:
                    self._clients.leave(orderer)
            finally:
                with self._lock:
                    self._orderers.remove(orderer)
                    if not self._orderers:
                        self._hooks.close()
                        self._clients = None


session = _Session()


def conclude(orderer: Orderer, output: Output | None) -> bool:
    """Writes the run and says the closing line. False if the file could not be written."""
    note, is_written = "", True
    if output and orderer.largest:
        try:
            output.write(orderer.largest.lines())
            which = "the largest to " if orderer.report.computations > 1 else ""
            note = f"; wrote {which}{output.name}"
        except CutwalkError as error:
            note, is_written = f"; {error}", False
    elif output:
        note = f"; {output.untouched()}"
    say(orderer.report.line() + note)
    return is_written


@contextlib.contextmanager
def ordered(max_peak: float | str | None = None, *, output: Path | None = None,
            time_limit: float | str | None = None) -> Iterator[RunReport]:
    """Runs the block's dask computations in an order that holds less memory, where there is one.

    `max_peak`, in bytes or as in "2GB", holds tasks back so that their results stay under it.
    `output` gets the largest computation as it ran, for the explorer. `time_limit` is the longest
    wait for a plan, in seconds. The report is complete after the block, and is then printed as one
    line on standard error.
    """
    cap = None if max_peak is None else size_of(max_peak, "max_peak")
    limit = limit_of(time_limit, "time_limit")
    destination = None if output is None else Output(output)
    with session.opened(cap, limit, destination is not None) as orderer:
        yield orderer.report
    conclude(orderer, destination)
