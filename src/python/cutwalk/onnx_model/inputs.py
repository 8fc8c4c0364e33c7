"""The arrays on which a model is run: those of the user's file, and plausible ones for the rest."""

from __future__ import annotations

import math
import re
import zipfile
from typing import Any

import numpy
from onnx import TensorProto

from ..messages import CutwalkError
from .dims import as_flag, length_of, open_dims
from .tensors import NUMPY_TYPES, is_fixed

# The length of a symbol that the user left open, by the first of these words that it contains.
_USUAL_LENGTHS = (("batch|^n$|^b$|\\.0$", 1), ("channel", 3), ("height|width", 224))
_OTHER_LENGTH = 32
_FEW = 4  # An input with no more numbers is taken for settings, such as a speed, and gets ones.


def _read(path: str) -> dict[str, Any]:
    try:
        with open(path, "rb") as file:
            if not zipfile.is_zipfile(file):
                raise ValueError("it is no .npz file")
        with numpy.load(path, allow_pickle=False) as arrays:
            return {name: numpy.asarray(arrays[name]) for name in arrays.files}
    except (OSError, ValueError, EOFError, zipfile.BadZipFile) as error:
        raise CutwalkError(f"cannot read {path}: {getattr(error, 'strerror', None) or error}; "
                           "write it with numpy.savez(file, name=array, ...)") from None


def _numpy_type(info: Any) -> str:
    sort = info.type.tensor_type.elem_type
    if sort not in (*NUMPY_TYPES, TensorProto.STRING):
        raise CutwalkError(f"the input {info.name} is of a type that numpy lacks, so the model "
                           "cannot be run: read it without `record`")
    return NUMPY_TYPES.get(sort, "str")


def _fitted(info: Any, array: Any, path: str, dims: dict[str, int]) -> Any:
    """In the type that the model takes. Its lengths are noted in `dims`."""
    axes = info.type.tensor_type.shape.dim
    if info.type.tensor_type.HasField("shape") and (len(axes) != array.ndim or any(
            is_fixed(dim) and dim.dim_value != length for dim, length in zip(axes, array.shape))):
        wanted = ", ".join(str(dim.dim_value) if is_fixed(dim) else dim.dim_param or "?"
                           for dim in axes)
        raise CutwalkError(f"{info.name} has the shape {list(array.shape)} in {path}, and the "
                           f"model takes [{wanted}]: save it in that shape")
    lengths = [length for dim, length in zip(axes, array.shape) if not is_fixed(dim)]
    for (symbol, _), length in zip(open_dims(info), lengths):
        dims.setdefault(symbol, length)
    sort = _numpy_type(info)
    if array.dtype.kind in ("US" if sort == "str" else "biuf"):
        with numpy.errstate(all="ignore"):
            fitted = array.astype(sort)
        if fitted.dtype.kind in "fU" or numpy.array_equal(fitted, array):
            return fitted
    raise CutwalkError(f"{info.name} holds {array.dtype} in {path}, and the model takes {sort}: "
                       "save it in that type")


def _shape_of(info: Any, dims: dict[str, int], guessed: dict[str, int]) -> list[int]:
    if not info.type.tensor_type.HasField("shape"):
        raise CutwalkError(f"the model does not tell the shape of {info.name}: give it in "
                           "--inputs FILE.npz")
    lengths = []
    for symbol, _ in open_dims(info):
        words = re.findall(r"[A-Za-z_]\w*", symbol) if re.search(r"[+*]| - |//", symbol) else []
        for word in [*words, symbol]:
            if length_of(word, dims) is None:
                usual = [length for pattern, length in _USUAL_LENGTHS
                         if re.search(pattern, word.lower())]
                dims[word] = guessed[word] = usual[0] if usual else _OTHER_LENGTH
        lengths.append(length_of(symbol, dims) or 0)
    return [dim.dim_value if is_fixed(dim) else lengths.pop(0)
            for dim in info.type.tensor_type.shape.dim]


def _plausible(info: Any, shape: list[int], longest: int, draw: Any) -> Any:
    """The name tells most: a length covers the sequence, a mask hides nothing, and so on."""
    name, sort = info.name.lower(), _numpy_type(info)
    count = math.prod(shape)
    if sort == "str":
        return numpy.full(shape, "word")
    if sort == "bool":
        return numpy.full(shape, "cache" not in name)
    if "mask" in name:
        return numpy.ones(shape, sort)
    if sort.startswith("float"):
        return numpy.ones(shape, sort) if count <= _FEW else draw.normal(0, 0.1, shape).astype(sort)
    if re.search(r"len(gth)?s?\b|len(gth)?s?_", name):
        return numpy.full(shape, longest, sort)
    if "position" in name and shape:
        return numpy.broadcast_to(numpy.arange(shape[-1], dtype=sort), shape)
    if re.search("type|segment", name) or (count == 1 and "id" in name):
        return numpy.zeros(shape, sort)
    # Tokens, from the start of the vocabulary, which even a small one has.
    return numpy.ones(shape, sort) if count <= _FEW else draw.integers(1, 10, shape).astype(sort)


def arrays_for(graph: Any, path: str | None,
               dims: dict[str, int]) -> tuple[dict[str, Any], list[str]]:
    """By the names of the graph's inputs. Also returns what to say about them."""
    given = _read(path) if path else {}
    infos = {info.name: info for info in graph.input}
    defaults = {each.name for each in graph.initializer}
    for name in [name for name in given if name not in infos]:
        names = ", ".join(name for name in infos if name not in defaults)
        raise CutwalkError(f"{path} has an array {name}, and the model has no such input: name "
                           f"the arrays {names}")
    lengths: dict[str, int] = {}
    arrays = {name: _fitted(infos[name], given[name], path or "", lengths) for name in given}
    notices = [f"{as_flag(symbol, dims[symbol])} has no effect: {path} makes it {length}"
               for symbol, length in lengths.items() if dims.get(symbol, length) != length]
    lengths = {**dims, **lengths}
    guessed: dict[str, int] = {}
    shapes = {name: _shape_of(info, lengths, guessed) for name, info in infos.items()
              if name not in given and name not in defaults}
    longest = max((length_of(symbol, lengths) or 0 for info in infos.values()
                   for symbol, _ in open_dims(info)), default=0)
    longest = longest or max((shape[1] for shape in shapes.values() if len(shape) > 1), default=1)
    draw = numpy.random.default_rng(0)
    arrays.update({name: _plausible(infos[name], shape, longest, draw)
                   for name, shape in shapes.items()})
    if shapes:
        listed = [f"{name} {shape}" for name, shape in shapes.items()]
        notices.append(f"these inputs are made up: {', '.join(listed[:6])}"
                       f"{', ...' if listed[6:] else ''}; where sizes depend on the data, give "
                       "real ones with --inputs FILE.npz")
    if guessed:
        notices.append("these lengths are guessed: "
                       + " ".join(as_flag(*each) for each in guessed.items()))
    return arrays, notices
