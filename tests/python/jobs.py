"""Small dask jobs for the tests of `ordered`, and a gauge that owes nothing to cutwalk."""

import contextlib
import time

import dask
import dask.array as da
import numpy as np
from dask.callbacks import Callback

BLOCK = 200_000  # bytes


def products(blocks=24, fused=False):
    """dask finishes one sum before the next, and so holds whole fields."""
    u, v, w = (da.random.RandomState(seed).random_sample((blocks, BLOCK // 8), chunks=(1, -1))
               for seed in range(3))
    if fused:  # Each load then gets a new key, and an alias.
        u, v, w = map(da.sqrt, (u, v, w))
    return [(u * w).sum(), (v * w).sum(), (u * v).sum(), u.max(), v.max(), w.max()]


def load(seed):
    return np.full(BLOCK // 8, seed, dtype=float)


def absorb(state, block, seconds=0.002):
    time.sleep(seconds)
    return state + block[0]


def two_passes(blocks=40):
    """Sizes must be learned. Two reductions read every block, and dask runs them in turn."""
    loaded = [dask.delayed(load)(seed) for seed in range(blocks)]
    doubled = [dask.delayed(np.negative)(block) for block in loaded]
    pairs = [dask.delayed(np.dot)(*pair) for pair in zip(doubled, doubled[1:])]
    return [dask.delayed(sum)(pairs), dask.delayed(max)([dask.delayed(np.max)(b) for b in loaded])]


def read_ahead(blocks=30):
    state, checks = 0, []
    for seed in range(blocks):
        block = dask.delayed(load)(seed)
        state = dask.delayed(absorb)(state, block)
        checks.append(dask.delayed(np.max)(block))
    return [state, *checks]


class Gauge(Callback):
    """The most bytes of arrays in dask's cache, and the keys as they start."""

    def __init__(self):
        super().__init__()
        self.peak, self.started, self.counts = 0, [], set()

    def _pretask(self, key, graph, state):
        self.started.append(key)

    def _posttask(self, key, value, graph, state, worker):
        arrays = {id(value): getattr(value, "nbytes", 0) for value in state["cache"].values()}
        self.peak = max(self.peak, sum(arrays.values()))
        parts = ("ready", "waiting", "running", "finished")
        self.counts.add(sum(len(state[part]) for part in parts))


def compute(collections, ordering=None, **options):
    with Gauge() as gauge, ordering or contextlib.nullcontext() as report:
        gauge.result = dask.compute(*collections, **{"num_workers": 2, **options})
    gauge.report = report
    return gauge
