"""The operators that PyTorch ran, and the storages that each of them read, wrote and made."""

from __future__ import annotations

import functools
from dataclasses import dataclass, field
from typing import Any

import torch

from .storages import Storage, Storages, is_sparse, tensors_in

# An operator with one of these tags hands a value or a size to Python, so that whatever follows
# may depend on it unseen. The names are of those that do so without a tag, in some version.
_TELLING_TAGS = {"dynamic_output_shape", "data_dependent_output"}
_TELLING_NAMES = {"_local_scalar_dense", "item", "is_nonzero", "equal", "allclose", "nonzero",
                  "masked_select", "_unique", "_unique2", "unique_dim", "unique_consecutive",
                  "unique_dim_consecutive", "bincount", "repeat_interleave",
                  "_pack_padded_sequence", "_nested_tensor_from_mask"}
# torch.tensor() fills its storage out of sight, and then shows it through one of these.
_LIFTS = {"lift_fresh", "lift"}
# A census visits every storage. With more than this many, one is taken only when the operators
# since the last have made a share of the most that any made, which bounds the peak's error.
_FEW_STORAGES = 200
_CENSUS_SHARE = 0.1


@dataclass(frozen=True)
class Place:
    module: str = ""  # its path in the model, or else a line of the script
    module_type: str = ""


@dataclass(eq=False)
class Operator:
    name: str
    phase: str  # forward, backward, clipping, gradients or optimizer
    place: Place
    seconds: float = 0
    reads: list[Storage] = field(default_factory=list)
    writes: list[Storage] = field(default_factory=list)
    makes: list[Storage] = field(default_factory=list)
    random: bool = False
    seen_by_python: bool = False
    opaque: bool = False  # It runs functions of the script, which may touch any tensor.
    packed: bool = False  # It reads weights that are no tensors.
    accumulates: bool = False  # It is autograd's own sum of two gradients.
    differentiable: bool = False  # It reads a parameter, and autograd notes it.
    line: str = ""
    census: int = 0  # one taken as it ended, or 0


@dataclass(frozen=True)
class _Schema:
    name: str
    arguments: tuple[str, ...] = ()
    written: frozenset[str] = frozenset()
    may_draw: bool = True
    tells: bool = True


@functools.lru_cache(maxsize=None)
def _schema_of(function: Any) -> _Schema:
    if not hasattr(function, "_schema"):
        return _Schema(function.__name__)
    arguments = function._schema.arguments
    library, _, name = function._schema.name.rpartition("::")
    tags = {str(tag).rpartition(".")[2] for tag in getattr(function, "tags", ())}
    names = tuple(argument.name for argument in arguments)
    return _Schema(name, names,
                   frozenset(argument.name for argument in arguments
                             if argument.alias_info and argument.alias_info.is_write),
                   library != "aten" or "generator" in names or "nondeterministic_seeded" in tags,
                   bool(tags & _TELLING_TAGS) or name in _TELLING_NAMES)


def is_noise(function: Any) -> bool:
    schema = getattr(function, "_schema", None)
    return schema is not None and schema.name.startswith(("profiler::", "prim::"))


def _tells(schema: _Schema, given: dict[str, Any]) -> bool:
    """The tag says that it may. Its arguments can rule that out."""
    if schema.name == "index":
        return any(index.dtype in (torch.bool, torch.uint8)
                   for index in tensors_in(given["indices"]))
    return schema.tells and given.get("output_size") is None


class Trace:
    def __init__(self) -> None:
        self.operators: list[Operator] = []
        self.storages = Storages()
        self._generator_before: Any = None
        self._most_made = self._made_since_census = 0

    def begin(self, function: Any, args: tuple[Any, ...], kwargs: dict[str, Any], phase: str,
              place: Place) -> Operator:
        schema = _schema_of(function)
        given = {**dict(zip(schema.arguments, args)), **kwargs}
        written = set(schema.written)
        # Batch normalisation updates its statistics, although its schema does not say so.
        trains = given.get("training") or given.get("use_input_stats")
        if trains and "backward" not in schema.name:
            written |= {"running_mean", "running_var"}
        operator = Operator(schema.name, phase, place, random=given.get("generator") is not None,
                            seen_by_python=_tells(schema, given),
                            opaque=not hasattr(function, "_schema"),
                            packed=any(isinstance(each, torch.ScriptObject) for each in args))
        if schema.name not in _LIFTS:
            operator.reads = self.storages.behind([args, kwargs])
            operator.writes = self.storages.behind([given.get(name) for name in sorted(written)])
        self._generator_before = torch.get_rng_state() if schema.may_draw else None
        return operator

    def end(self, operator: Operator, arguments: object, result: object) -> bool:
        """Returns whether it is a task. A view is none: its readers read its storage."""
        if self._generator_before is not None:
            operator.random |= not torch.equal(self._generator_before, torch.get_rng_state())
        self.storages.behind(result, operator.makes, operator.name in _LIFTS)
        if not (operator.makes or operator.writes or operator.seen_by_python):
            if operator.phase == "forward":
                self._follow_sparse_view(operator, arguments, result)
            return False
        self.operators.append(operator)
        made = sum(storage.size for storage in operator.makes)
        self._most_made = max(self._most_made, made)
        self._made_since_census += made
        if made and (len(self.storages) <= _FEW_STORAGES
                     or self._made_since_census >= _CENSUS_SHARE * self._most_made):
            operator.census, self._made_since_census = self.storages.census(), 0
        return True

    def _follow_sparse_view(self, view: Operator, arguments: object, result: object) -> None:
        """The length of a sparse tensor's values is known only once they have been made."""
        if any(map(is_sparse, tensors_in(arguments))) and not any(map(is_sparse,
                                                                      tensors_in(result))):
            for operator in reversed(self.operators):
                if not set(view.reads).isdisjoint(operator.makes + operator.writes):
                    operator.seen_by_python = True
                    return

    def hand_to_python(self, name: str, tensor: object, phase: str, place: Place) -> None:
        """Python takes a tensor's values by a way that passes no operator."""
        reads = self.storages.behind(tensor)
        if reads:
            self.operators.append(Operator(name, phase, place, reads=reads, seen_by_python=True))
