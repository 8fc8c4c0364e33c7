"""The dask jobs of run.py. Each builds its graph and computes it."""

import time

import dask
import dask.array as da
import numpy as np


def _fields(count):
    return [da.random.RandomState(seed).random_sample((48 * 10, 100, 100), chunks=(10, 100, 100))
            .map_blocks(np.sqrt) for seed in range(count)]


def covariances():
    """Products of fields that share factors, each summed on its own."""
    a, b, c = _fields(3)
    return dask.compute((a * b).sum(), (b * c).sum(), (a * c).sum(), a.sum(), b.max(), c.min())


def staggered():
    """Two grids, half a cell apart."""
    a, b = (da.random.RandomState(seed).random_sample((3600, 3600), chunks=300) for seed in (1, 2))
    return (a[2:, :-2] * b[:-2, 2:]).mean().compute()


def anomaly():
    """No order helps: every chunk waits for the mean of its column."""
    x = da.random.RandomState(0).random_sample((4000, 4000), chunks=(250, 1000))
    return abs(x - x.mean(axis=0)).max(axis=1).compute()


def _timed(seconds, function):
    def task(*inputs):
        time.sleep(seconds)
        return function(*inputs)
    return task


def _task(name, seconds, function):
    task = _timed(seconds, function)
    task.__name__ = name
    return dask.delayed(task)


def spectra():
    """delayed, so sizes are learned: neighbouring windows are compared, and each has a summary."""
    read = _task("read", 0.004, lambda seed: np.full(200_000, seed, dtype=float))
    transform = _task("transform", 0.004, np.cumsum)
    compare = _task("compare", 0.002, lambda a, b: float(a @ b))
    loudness = _task("loudness", 0.002, lambda a: float(a.max()))
    windows = [read(seed) for seed in range(64)]
    spectrum = [transform(window) for window in windows]
    return dask.compute(dask.delayed(sum)([compare(*pair) for pair in zip(spectrum, spectrum[1:])]),
                        dask.delayed(max)([loudness(window) for window in windows]))


def slow_chain():
    """The order with the least memory would run the chain last, and alone."""
    advance = _task("advance", 0.008, lambda state: state + np.ones(80_000))
    fetch = _task("fetch", 0.008, lambda seed: np.full(300_000, seed, dtype=float))
    total = _task("total", 0.008, lambda block: float(block.sum()))
    state = 0
    for _ in range(50):
        state = advance(state)
    return dask.compute(state.sum(), [total(fetch(seed)) for seed in range(70)])


def filter_bank():
    """Free workers read far ahead of a serial filter: it needs a cap, not an order."""
    fetch = _task("fetch", 0.003, lambda seed: np.full(200_000, seed, dtype=float))
    absorb = _task("absorb", 0.010, lambda state, block: state + block[0])
    check = _task("check", 0.003, lambda block: bool(block.any()))
    state, checks = 0, []
    for seed in range(70):
        block = fetch(seed)
        state = absorb(state, block)
        checks.append(check(block))
    return dask.compute(state, checks)


def table():
    """A dataframe with two reductions and a shuffle."""
    frame = dask.datasets.timeseries(end="2000-01-25", freq="2s", dtypes={"id": int, "x": float,
                                                                          "y": float}, seed=1)
    frame = frame.assign(z=frame.x * frame.y)
    return dask.compute(frame.z.std(), frame.groupby("id").x.mean(),
                        frame.shuffle("id").x.map_partitions(lambda part: part.head(1)))


def stencil(tasks):
    """A graph of about so many tasks, for the cost of planning."""
    side = round((tasks / 26) ** 0.5)
    a, b = (da.ones((side * 100, side * 100), chunks=100) * value for value in (2, 3))
    return (a[1:, 1:] - b[:-1, :-1]).sum()
