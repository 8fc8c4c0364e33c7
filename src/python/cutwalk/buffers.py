"""Finds the blocks of memory that a Python value keeps alive."""

from __future__ import annotations

import gc
import mmap
import sys
import types
from collections import deque
from dataclasses import dataclass, field
from typing import Any, Hashable, Sequence

from dask.sizeof import sizeof

# Behind these lies the program, not its data.
_CODE = (type, types.ModuleType, types.FunctionType, types.BuiltinFunctionType, types.CodeType,
         types.FrameType)
_SCALARS = frozenset({int, float, complex, bool, str, type(None), slice})
_LEAST_BUFFER = 1024  # for what is no array
_FRAME_SIZE = 1000  # about, for a frame of pandas without its arrays
_SAMPLE = 32
_MOST_OBJECTS = 20_000


class _NoArray:
    """Stands for numpy's array in a script that has not imported numpy."""


@dataclass
class Buffer:
    owner: object  # While it is held, no other buffer can have the same identity.
    size: int


@dataclass
class Contents:
    buffers: dict[Hashable, Buffer] = field(default_factory=dict)
    loose: int = 0  # An estimate of the small objects, which may be shared with other values.


def _add_array(array: Any, array_type: type, contents: Contents) -> None:
    """A view stands for the whole of the array that owns its memory."""
    base = array
    while base is not None:
        if isinstance(base, mmap.mmap):
            return  # The pages of a file are the system's to drop.
        if isinstance(base, (bytes, bytearray)):
            contents.buffers[id(base)] = Buffer(base, len(base))
            return
        if isinstance(base, array_type):
            array = base
        base = base.obj if isinstance(base, memoryview) else getattr(base, "base", None)
    spanned = array.itemsize + sum(abs(stride) * (length - 1)
                                   for stride, length in zip(array.strides, array.shape))
    contents.buffers[id(array)] = Buffer(array, min(array.nbytes, max(spanned, 0)))


def _add_arrow(array: Any, contents: Contents) -> None:
    for chunk in getattr(array, "chunks", [array]):
        for buffer in [buffer for buffer in chunk.buffers() if buffer is not None]:
            while buffer.parent is not None:
                buffer = buffer.parent
            contents.buffers["arrow", buffer.address] = Buffer(buffer, buffer.size)


def _worth_visiting(members: Sequence[Any], array_type: type) -> Sequence[Any]:
    """All the members, or an even sample of a long run of small ones."""
    if len(members) <= 4 * _SAMPLE:
        return members
    sample = members[::len(members) // _SAMPLE | 1]
    if len(members) < _MOST_OBJECTS and any(
            isinstance(member, array_type) or sizeof(member) > 16 * _LEAST_BUFFER
            for member in sample):
        return members
    return sample


def contents_of(value: object, seen: set[int] | None = None) -> Contents:
    """Looks inside containers and objects of any class, but not at those in `seen`."""
    array_type: Any = getattr(sys.modules.get("numpy"), "ndarray", _NoArray)
    arrow = sys.modules.get("pyarrow")
    arrow_types = (arrow.Array, arrow.ChunkedArray) if arrow else ()
    contents = Contents()
    seen = set() if seen is None else seen
    limit = len(seen) + _MOST_OBJECTS
    pending: list[tuple[Any, float]] = [(value, 1.0)]  # each with the number that it stands for
    while pending and len(seen) < limit:
        member, weight = pending.pop()
        sort = type(member)
        if id(member) in seen or issubclass(sort, _CODE):
            continue
        seen.add(id(member))
        inner: Sequence[Any] = ()
        if issubclass(sort, array_type):
            _add_array(member, array_type, contents)
            if member.dtype == object:
                inner = array_type.view(member, array_type).flat
            if sort is not array_type:
                pending.append((getattr(member, "__dict__", None), weight))  # such as a mask
        elif issubclass(sort, arrow_types):
            _add_arrow(member, contents)
        elif arrow and issubclass(sort, (arrow.Table, arrow.RecordBatch)):
            inner = member.columns
        else:
            inner, size = _look_into(member)
            if size >= _LEAST_BUFFER and weight == 1:
                contents.buffers[id(member)] = Buffer(member, size)
            else:
                contents.loose += int(size * weight)
        if len(inner):
            chosen = _worth_visiting(inner, array_type)
            share = weight * len(inner) / len(chosen)
            pending.extend((each, share) for each in reversed(chosen[:]))
    return contents


def _look_into(value: Any) -> tuple[Sequence[Any], int]:
    """The members of a value, and its size without them. What shows none is left to dask."""
    sort = type(value)
    if sort in _SCALARS:
        return (), sys.getsizeof(value)
    if sort in (list, tuple):
        return value, sys.getsizeof(value)
    pandas = sys.modules.get("pandas")
    if pandas and sort in (pandas.DataFrame, pandas.Series) and hasattr(value._mgr, "blocks"):
        # A short cut past the many small objects of a frame, which take longer than its task.
        return [*(block.values for block in value._mgr.blocks), *value._mgr.axes], _FRAME_SIZE
    members = gc.get_referents(value)
    if issubclass(sort, dict):
        # The collector skips keys that are strings.
        return [*dict.keys(value), *members], dict.__sizeof__(value)
    if issubclass(sort, (list, tuple, set, frozenset, deque)):
        return members, sys.getsizeof(value)
    return members, object.__sizeof__(value) if members else int(sizeof(value))
