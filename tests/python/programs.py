"""dask programs of different shapes, as a user would write them: programs.py NAME [CHUNK]."""

import collections
import sys
import time

import dask
import dask.array as da
import numpy as np

chunk = 500
random = da.random.RandomState(0)


def square(chunks):
    return random.random_sample((chunks * chunk, chunks * chunk), chunks=chunk)


def overlap(chunks=14):
    def slope(block):
        return np.hypot(*np.gradient(block))

    return square(chunks).map_overlap(slope, depth=2, boundary="reflect", dtype=float).mean()


def overlap_8():
    """On a small grid the two rows that a sweep must hold are much of the whole."""
    return overlap(8)


def rechunk():
    rows = random.random_sample((12 * chunk, 12 * chunk), chunks=(chunk // 2, 4 * chunk))
    return rows.rechunk((2 * chunk, chunk)).std(axis=0)


def product():
    return (square(5) @ square(5)).sum()


def symmetric():
    matrix = square(10)
    return (matrix + matrix.T).max(axis=0)


def anomaly():
    import xarray
    values = random.random_sample((48, chunk, chunk), chunks=(2, chunk, chunk // 2))
    field = xarray.DataArray(values, dims=("time", "y", "x"))
    return abs(field - field.mean("time")).max("time").data


def svd():
    return da.linalg.svd(random.random_sample((320 * chunk, 40), chunks=(10 * chunk, 40)))[0].sum()


def in_memory():
    pixels = np.random.RandomState(0).random_sample((6 * chunk, 6 * chunk))
    return np.sqrt(da.from_array(pixels, chunks=chunk, name=False)).cumsum(axis=0).sum(axis=1)


def frames(parts, strings):
    import dask.dataframe as dd
    import pandas as pd

    def part(seed):
        numbers = np.random.RandomState(seed)
        keys = numbers.randint(0, 1000, 100 * chunk)
        return pd.DataFrame({"key": [f"k{key}" for key in keys] if strings else keys,
                             "x": numbers.rand(len(keys)), "y": numbers.rand(len(keys))})

    return dd.from_delayed([dask.delayed(part)(seed) for seed in range(parts)], meta=part(0)[:0])


def groupby():
    frame = frames(24, strings=False)
    return frame[frame.x > frame.x.mean()].groupby("key").y.sum()


def strings():
    frame = frames(8, strings=True)
    return frame[frame.x > frame.x.mean()].key.nunique()


def shuffle():
    return frames(12, strings=False).shuffle("key").x.cumsum().max()


def pipeline():
    @dask.delayed
    def load(seed):
        numbers = np.random.RandomState(seed)
        return {"raw": numbers.rand((1 + seed % 4) * chunk, chunk), "dark": numbers.rand(chunk)}

    # dask breaks ties by key: with random ones it would choose another order on each run.
    scans = [load(seed, dask_key_name=f"load-{seed}") for seed in range(24)]
    with dask.config.set(delayed_pure=True):
        darks = dask.delayed(np.mean)([scan["dark"] for scan in scans[:6]], axis=0)
        spectra = [dask.delayed(np.fft.rfft)(scan["raw"] - darks) for scan in scans]
        return dask.delayed(sum)([abs(spectrum).sum() for spectrum in spectra])


def words():
    @dask.delayed
    def text(seed):
        return [f"w{(seed + 7 * place) % 5000}" for place in range(100 * chunk)]

    counts = [dask.delayed(collections.Counter)(text(seed)) for seed in range(32)]
    return dask.delayed(len)(dask.delayed(sum)(counts, collections.Counter()))


if __name__ == "__main__":
    chunk = int(sys.argv[2]) if len(sys.argv) > 2 else chunk
    collection = globals()[sys.argv[1]]()
    began = time.process_time()
    print(f"{np.sum(collection.compute()):.12g}")
    print("seconds:", time.process_time() - began, file=sys.stderr)
