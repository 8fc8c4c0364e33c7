"""Smooths a large image with dask, chunk by chunk, and prints how rough it still is.

    cutwalk record -o run.dot smooth.py
    cutwalk run.dot
    cutwalk replay run.dot smooth.py
"""

from typing import Any

import dask.array as da
import numpy as np


def blur(block: Any) -> Any:
    """Each pixel becomes the mean of itself and its four neighbours."""
    total = block.copy()
    for axis in (0, 1):
        total += np.roll(block, 1, axis)
        total += np.roll(block, -1, axis)
    total /= 5
    return total


image = da.random.RandomState(1).random_sample((6000, 6000), chunks=500)
smooth = image.map_overlap(blur, depth=1, boundary="none", dtype=float)
print(f"standard deviation after smoothing: {smooth.std().compute():.6f}")
