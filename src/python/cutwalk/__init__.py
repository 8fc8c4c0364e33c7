"""Records the task graph of a dask or PyTorch program, and replays dask in another order.

    with cutwalk.record("run.dot"):
        result = x.compute()

    with cutwalk.replay("run.dot") as report:
        result = x.compute()

cutwalk-record(1) is the manual. Importing this package imports neither dask nor PyTorch.
"""

from .messages import CutwalkError
from .recording import record
from .replaying import replay
from .report import Report

__all__ = ["CutwalkError", "Report", "record", "replay"]
