"""What the computations under one `ordered` or one plugin share: wishes, report and one warning."""

from __future__ import annotations

import sys
import threading
import time

from ..messages import CutwalkError, say
from .account import Run, RunReport
from .advice import Runtime, in_dasks_order
from .job import Job

FAILED = "after a warning"


def unknown_dask(difference: str) -> CutwalkError:
    version = getattr(sys.modules.get("dask"), "__version__", "")
    return CutwalkError(f"dask {version} is not as cutwalk knows it: {difference}")


class Orderer:
    def __init__(self, max_peak: float | None, time_limit: float | None, keeps_run: bool,
                 outer: Orderer | None = None) -> None:
        """`outer` belongs to an enclosing `ordered` or `run`, whose wishes still count."""
        self.report = RunReport(max_peak=max_peak)
        self.outer = outer
        caps = [cap for cap in (max_peak, outer.max_peak if outer else None) if cap is not None]
        self.max_peak: float | None = min(caps, default=None)
        self.time_limit: float | None = time_limit or (outer.time_limit if outer else None)
        self.keeps_run: bool = keeps_run or bool(outer and outer.keeps_run)
        self.largest: Run | None = None  # by the bytes that it made
        self.has_given_up: bool = bool(outer and outer.has_given_up)
        self.is_quiet = False  # It leaves the warning to whoever fetches its report.
        self._lock = threading.Lock()

    def give_up(self, error: Exception) -> None:
        """From now on every computation keeps dask's order, and so none waits in vain again."""
        if isinstance(error, CutwalkError):
            cause = str(error)
        elif isinstance(error, MemoryError):
            cause = "there is not enough memory to plan"
        else:
            cause = str(unknown_dask(f"{type(error).__name__}: {error}"))
        loss = "" if self.max_peak is None else ", without the cap"
        self.warn(f"{' '.join(cause.split())}; the job goes on in dask's order{loss}")
        orderer: Orderer | None = self
        while orderer:
            orderer.has_given_up, orderer = True, orderer.outer

    def warn(self, warning: str) -> None:
        """Not through `warnings`, whose filters could turn it into an exception."""
        with self._lock:
            is_first = self.report.warning is None
            self.report.warning = self.report.warning or warning
        if self.outer:
            self.outer.warn(warning)
        elif is_first and not self.is_quiet:
            say(f"warning: {warning}")

    def add(self, report: RunReport, run: Run | None) -> None:
        with self._lock:
            self.report.add(report)
            if run and self.keeps_run and (not self.largest
                                           or run.bytes_made > self.largest.bytes_made):
                self.largest = run
        if self.outer:
            self.outer.add(report, run)

    def account(self, job: Job, runtime: Runtime, workers: int, reason: str, compare: bool,
                pauses: list[tuple[float, float]], preparing: float) -> RunReport | None:
        """Enters a computation that has ended. `compare` asks what dask's order would have held."""
        try:
            began = time.perf_counter()
            run = Run(job, workers, pauses)
            report = run.report(reason, preparing + sum(end - start for start, end in pauses))
            if compare or not reason:
                report.modelled = None
            try:
                if compare and not self.has_given_up:
                    report.modelled, report.modelled_seconds = in_dasks_order(job, runtime)
            finally:
                report.planning_seconds += time.perf_counter() - began
                self.add(report, run)
            return report
        except Exception as error:
            self.give_up(error)
            return None
