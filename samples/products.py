"""Three fields and their products, each summed on its own: `cutwalk run products.py`."""

import dask
import dask.array as da

u, v, heat = (da.random.RandomState(seed).random_sample((480, 100, 100), chunks=(10, 100, 100))
              for seed in range(3))
sums = [(u * heat).sum(), (v * heat).sum(), (u * v).sum(), u.max(), v.max(), heat.max()]
print(*(f"{total:.6g}" for total in dask.compute(*sums, num_workers=4)))
