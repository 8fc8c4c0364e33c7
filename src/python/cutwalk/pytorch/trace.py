"""The operators that PyTorch ran, and the storages that each of them read, wrote and made."""

from __future__ import annotations

import functools
from dataclasses import dataclass, field
from typing import Any, Iterator

import torch
from torch.multiprocessing.reductions import StorageWeakRef

# These hand a value or a size to Python, so that whatever follows may depend on it unseen.
_SEEN_BY_PYTHON = {"_local_scalar_dense", "item", "is_nonzero", "equal", "allclose", "nonzero",
                   "masked_select", "_unique2", "unique_dim", "unique_consecutive"}
# torch.tensor() fills its storage out of sight, and then shows it through one of these.
_LIFTS = {"lift_fresh", "lift"}


@dataclass(eq=False)
class Storage:
    size: int
    alive: Any  # A weak reference. It also keeps the storage's address from being used again.
    role: str = ""  # parameter, buffer, gradient or optimizer state
    name: str = ""
    module: str = ""
    died: int | None = None  # the number of the first census that missed it


@dataclass(frozen=True)
class Place:
    module: str = ""  # its path in the model, or else a line of the script
    module_type: str = ""


@dataclass(eq=False)
class Operator:
    name: str
    phase: str  # forward, backward or optimizer
    place: Place
    seconds: float
    reads: list[Storage]
    writes: list[Storage]
    makes: list[Storage] = field(default_factory=list)
    random: bool = False
    seen_by_python: bool = False


@dataclass(frozen=True)
class _Schema:
    name: str
    arguments: tuple[str, ...]
    written: frozenset[str]
    random: bool


@functools.lru_cache(maxsize=None)
def _schema_of(function: Any) -> _Schema:
    arguments = function._schema.arguments
    names = tuple(argument.name for argument in arguments)
    random = "generator" in names or any("nondeterministic_seeded" in str(tag)
                                         for tag in getattr(function, "tags", ()))
    return _Schema(function._schema.name.rpartition("::")[2], names,
                   frozenset(argument.name for argument in arguments
                             if argument.alias_info and argument.alias_info.is_write), random)


def is_noise(function: Any) -> bool:
    schema = getattr(function, "_schema", None)
    return schema is None or schema.name.startswith(("profiler::", "prim::"))


def tensors_in(value: object) -> Iterator[Any]:
    if isinstance(value, torch.Tensor):
        yield value
    elif isinstance(value, (list, tuple, dict)):
        for member in value.values() if isinstance(value, dict) else value:
            yield from tensors_in(member)


def _raw_storages(tensor: Any) -> list[Any]:
    try:
        parts = [tensor._indices(), tensor._values()] if tensor.is_sparse else [tensor]
        return [part.untyped_storage() if hasattr(part, "untyped_storage") else part._storage()
                for part in parts]
    except (RuntimeError, NotImplementedError):
        return []  # Some layouts, such as oneDNN's, show no storage.


class Trace:
    def __init__(self) -> None:
        self.operators: list[Operator] = []
        self.other_devices: set[str] = set()
        self._storages: dict[int, Storage] = {}
        self._censuses = 0

    def storages_of(self, value: object, new: list[Storage] | None = None) -> list[Storage]:
        """Those behind the tensors in a value. The ones not met before are added to `new`."""
        found = []
        for tensor in tensors_in(value):
            if tensor.device.type != "cpu":
                self.other_devices.add(tensor.device.type)
                continue
            for raw in _raw_storages(tensor):
                storage = self._storages.get(raw._cdata)
                if not storage:
                    storage = self._storages[raw._cdata] = Storage(0, StorageWeakRef(raw))
                    if new is not None:
                        new.append(storage)
                storage.size = max(storage.size, raw.nbytes())
                found.append(storage)
        return found

    def census(self) -> int:
        """Notes which storages have gone since the last census. Returns the number of this one."""
        self._censuses += 1
        for address, storage in list(self._storages.items()):
            if storage.alive.expired():
                storage.died, storage.alive = self._censuses, None
                del self._storages[address]
        return self._censuses

    def begin(self, function: Any, args: tuple[Any, ...], kwargs: dict[str, Any], phase: str,
              place: Place) -> Operator:
        schema = _schema_of(function)
        given = {**dict(zip(schema.arguments, args)), **kwargs}
        written = set(schema.written)
        # Batch normalisation updates its statistics, although its schema does not say so.
        trains = given.get("training") or given.get("use_input_stats")
        if trains and "backward" not in schema.name:
            written |= {"running_mean", "running_var"}
        operator = Operator(schema.name, phase, place, 0, [], [], random=schema.random,
                            seen_by_python=schema.name in _SEEN_BY_PYTHON)
        if schema.name not in _LIFTS:
            operator.reads = self.storages_of([args, kwargs])
            operator.writes = self.storages_of([given.get(name) for name in sorted(written)])
        return operator

    def end(self, operator: Operator, result: object) -> bool:
        """Returns whether it is a task. A view is none: its readers read its storage."""
        self.storages_of(result, operator.makes)
        is_task = bool(operator.makes or operator.writes or operator.seen_by_python)
        if is_task:
            self.operators.append(operator)
        return is_task
