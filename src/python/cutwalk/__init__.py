"""Runs dask in an order that holds less memory, and records the graphs of dask and PyTorch.

    with cutwalk.ordered() as report:
        result = x.compute()

    with cutwalk.record("run.dot"):
        result = x.compute()

    with cutwalk.replay("run.dot") as report:
        result = x.compute()

cutwalk-run(1) is the manual of `ordered`, `Plugin` and `Graph`, and cutwalk-record(1) that of the
rest. Importing this package imports neither dask nor PyTorch.
"""

from typing import TYPE_CHECKING, Any

from .messages import CutwalkError
from .ordering.account import RunReport
from .ordering.own_graph import Graph, Schedule
from .ordering.session import ordered
from .recording import record
from .replaying import replay
from .report import Report

if TYPE_CHECKING:
    from .ordering.cluster import Plugin as Plugin  # noqa: F401

# Without Plugin, so that `from cutwalk import *` does not need distributed.
__all__ = ["CutwalkError", "Graph", "Report", "RunReport", "Schedule", "ordered", "record",
           "replay"]


def __getattr__(name: str) -> Any:
    if name != "Plugin":
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    from .ordering import cluster
    return cluster.Plugin
