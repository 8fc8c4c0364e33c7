"""Measures a script's dask computation without cutwalk: apart.py SCRIPT [ARGS].

Its last line is JSON about the longest computation, under dask's synchronous scheduler: the
average and the peak of what it allocated. A step counts with the most that it held.
"""

import json
import sys
import time
import tracemalloc
import types

import dask
from dask.callbacks import Callback

runs = []


def arrow():
    return sys.modules["pyarrow"].total_allocated_bytes() if "pyarrow" in sys.modules else 0


class Probe(Callback):
    def _start_state(self, graph, state):
        self.area = self.seconds = self.peak = 0
        self.arrow_before = arrow()
        tracemalloc.start()

    def _pretask(self, key, graph, state):
        self.arrow = arrow()
        tracemalloc.reset_peak()
        self.began = time.perf_counter()

    def _posttask(self, key, result, graph, state, worker):
        seconds = time.perf_counter() - self.began
        held = tracemalloc.get_traced_memory()[1] + max(self.arrow, arrow()) - self.arrow_before
        self.area += held * seconds
        self.seconds += seconds
        self.peak = max(self.peak, held)

    def _finish(self, graph, state, failed):
        tracemalloc.stop()
        if self.seconds:
            runs.append({"seconds": self.seconds, "average": self.area / self.seconds,
                         "peak": self.peak})


sys.argv = sys.argv[1:]
# Not with runpy: its globals give the script's functions other tokens, and dask then another order.
script = sys.modules["__main__"] = types.ModuleType("__main__")
script.__file__ = sys.argv[0]
with dask.config.set(scheduler="synchronous"), Probe(), open(sys.argv[0]) as file:
    exec(compile(file.read(), sys.argv[0], "exec"), vars(script))
print(json.dumps(max(runs, key=lambda run: run["seconds"])))
