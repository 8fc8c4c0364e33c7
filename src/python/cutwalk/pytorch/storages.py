"""Finds the memory behind PyTorch's tensors, and follows how long each piece of it lives."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any, Iterator

import torch
from torch.multiprocessing.reductions import StorageWeakRef

# By the name of a sparse layout: the methods that give its dense parts.
_BY_ROWS = ["crow_indices", "col_indices", "values"]
_BY_COLUMNS = ["ccol_indices", "row_indices", "values"]
_PARTS = {"torch.sparse_coo": ["_indices", "_values"],
          "torch.sparse_csr": _BY_ROWS, "torch.sparse_bsr": _BY_ROWS,
          "torch.sparse_csc": _BY_COLUMNS, "torch.sparse_bsc": _BY_COLUMNS}
# So many borrowed arrays are remembered after their tensors have gone, in case they come back.
_MOST_REMEMBERED = 64


@dataclass(eq=False)
class Storage:
    size: int = 0
    role: str = ""  # parameter, buffer, gradient or optimizer state
    name: str = ""
    module: str = ""
    died: int | None = None  # the number of the first census that missed it
    start: int = 0  # its address
    borrowed: bool = False  # It is somebody else's memory, such as a numpy array's.
    overlaps: list[Storage] = field(default_factory=list)  # others with some of the same bytes
    # Weak references, by the address of what they refer to, which they keep from being used again.
    holders: dict[int, Any] = field(default_factory=dict)

    def is_alive(self) -> bool:
        return not all(holder.expired() for holder in self.holders.values())

    def was_alive_at(self, census: int) -> bool:
        return self.died is None or self.died > census


def tensors_in(value: object) -> Iterator[Any]:
    if isinstance(value, torch.Tensor):
        yield value
    elif isinstance(value, (list, tuple, dict)):
        for member in value.values() if isinstance(value, dict) else value:
            yield from tensors_in(member)


def is_sparse(tensor: Any) -> bool:
    return str(tensor.layout) in _PARTS


def _dense_parts(tensor: Any) -> list[Any]:
    """A subclass that dispatches by itself, as a jagged tensor does, may only wrap others."""
    if type(tensor).__torch_dispatch__ is not torch.Tensor.__torch_dispatch__:
        inner = ([getattr(tensor, name) for name in tensor.__tensor_flatten__()[0]]
                 if hasattr(tensor, "__tensor_flatten__") else vars(tensor))
        parts = [part for each in tensors_in(inner) if each is not tensor
                 for part in _dense_parts(each)]
        if parts:
            return parts
    if tensor.layout is torch.strided or not is_sparse(tensor):
        return [tensor]
    with torch.no_grad():
        return [getattr(tensor, name)() for name in _PARTS[str(tensor.layout)]]


class Storages:
    def __init__(self) -> None:
        self.other_devices: set[str] = set()
        self.searching = False  # The operators that run now are ours, not the script's.
        self.censuses = 0
        self._known: dict[int, Storage] = {}  # by the addresses of their holders
        self._returned: list[Storage] = []  # borrowed, and gone

    def __len__(self) -> int:
        return len(self._known)

    def behind(self, value: object, new: list[Storage] | None = None,
               lifted: bool = False) -> list[Storage]:
        """Those of the tensors in a value. The ones not met before are added to `new`.

        A `lifted` tensor was made from Python's own data, such as a list or an array.
        """
        found = []
        self.searching = True
        try:
            for tensor in tensors_in(value):
                for part in _dense_parts(tensor):
                    if part.device.type == "cpu":
                        found.append(self._of_dense(part, [] if new is None else new, lifted))
                    else:
                        self.other_devices.add(part.device.type)
        finally:
            self.searching = False
        return found

    def _of_dense(self, tensor: Any, new: list[Storage], lifted: bool) -> Storage:
        try:
            raw = (tensor.untyped_storage() if hasattr(tensor, "untyped_storage")
                   else tensor._storage())
            start, size = raw.data_ptr() if raw.device.type == "cpu" else 0, raw.nbytes()
        except (RuntimeError, NotImplementedError):
            # Some layouts, such as oneDNN's, show no storage. The tensor stands for it.
            raw, start, size = None, 0, tensor.numel() * tensor.element_size()
        address = tensor._cdata if raw is None else raw._cdata
        storage = self._known.get(address)
        if not storage:
            storage = Storage(size, start=start)
            # Before PyTorch 2 nothing tells who owns the memory.
            storage.borrowed = bool(start) and (not raw.resizable() if hasattr(raw, "resizable")
                                                else lifted and tensor.dim() > 0)
            if storage.borrowed:
                storage = self._shared_with(storage)
            if not storage.holders:
                new.append(storage)
            storage.holders[address] = (torch._C._WeakTensorRef(tensor) if raw is None
                                        else StorageWeakRef(raw))
            self._known[address] = storage
        elif len(storage.holders) == 1:
            storage.start, storage.size = start, max(storage.size, size)
        return storage

    def _shared_with(self, newcomer: Storage) -> Storage:
        """The storage that already stands for some of its bytes, or else the newcomer itself."""
        start, end = newcomer.start, newcomer.start + newcomer.size
        met = [other for other in dict.fromkeys([*self._known.values(), *self._returned])
               if other.start < end and start < other.start + other.size]
        alive = [other for other in met if other.is_alive()]
        storage = alive[0] if alive else newcomer
        end = max(end, storage.start + storage.size)
        storage.start = min(start, storage.start)
        storage.size = end - storage.start
        # An array outlives its tensors. If this is another at the same address, no harm is done.
        for other in met:
            if other is not storage and (other in alive or (other.borrowed and newcomer.borrowed)):
                storage.overlaps.append(other)
                other.overlaps.append(storage)
        return storage

    def census(self) -> int:
        """Notes which storages have gone since the last census. Returns the number of this one."""
        self.censuses += 1
        for storage in [storage for address, storage in self._known.items()
                        if storage.holders[address].expired()]:
            if storage.died is None and not storage.is_alive():
                for address in storage.holders:
                    del self._known[address]
                storage.died, storage.holders = self.censuses, {}
                if storage.borrowed:
                    self._returned = [*self._returned[-_MOST_REMEMBERED:], storage]
        return self.censuses
