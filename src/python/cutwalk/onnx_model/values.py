"""Evaluates the small computations on which the shapes of an ONNX model depend.

The usual ones are a line of numpy each. That is quick, and also serves onnx 1.12, which has no
reference evaluator; where there is one, it does the others.
"""

from __future__ import annotations

import contextlib
import functools
import importlib
import warnings
from typing import Any, Callable

import numpy
import onnx
from onnx import numpy_helper

MOST_ELEMENTS = 1024


def value_of(tensor: Any) -> Any:
    """None for a large tensor, and for one whose data is in another file or was removed."""
    if tensor.data_location == onnx.TensorProto.EXTERNAL or numpy.prod(tensor.dims) > MOST_ELEMENTS:
        return None
    try:
        return numpy_helper.to_array(tensor)
    except (ValueError, TypeError, KeyError):
        return None


def attributes_of(node: Any) -> dict[str, Any]:
    return {each.name: onnx.helper.get_attribute_value(each) for each in node.attribute}


def _constant(value: Any = None, **others: Any) -> Any:
    return numpy.array(*others.values()) if value is None else value_of(value)


def _slice(data: Any, starts: Any, ends: Any, axes: Any = None, steps: Any = None) -> Any:
    index = [slice(None)] * data.ndim
    for place, axis in enumerate(range(len(starts)) if axes is None else axes):
        index[axis] = slice(int(starts[place]), int(ends[place]),
                            None if steps is None else int(steps[place]))
    return data[tuple(index)]


def _divide(left: Any, right: Any) -> Any:
    """ONNX rounds a quotient of integers towards zero."""
    if left.dtype.kind == "f":
        return left / right
    return numpy.sign(left) * numpy.sign(right) * (abs(left) // abs(right))


def _reduction(function: Callable[..., Any]) -> Callable[..., Any]:
    def reduce(data: Any, axes: Any = None, keepdims: int = 1,
               noop_with_empty_axes: int = 0) -> Any:
        chosen = () if axes is None else tuple(axes)
        return function(data, axis=chosen if chosen or noop_with_empty_axes else None)

    return reduce


def _clip(data: Any, min: Any = None, max: Any = None) -> Any:
    return data if min is None and max is None else numpy.clip(data, min, max)


def _same(data: Any, *others: Any, **attributes: Any) -> Any:
    return data


# Each takes a node's inputs and attributes. Its result is then given the inferred shape and type.
_OPERATORS: dict[str, Callable[..., Any]] = {
    **dict.fromkeys(["Identity", "Cast", "CastLike", "Reshape", "Squeeze", "Unsqueeze", "Flatten"],
                    _same),
    "Constant": _constant,
    "ConstantOfShape": lambda shape, value=None: numpy.full(
        shape, 0 if value is None else value_of(value).item()),
    "Concat": lambda *parts, axis: numpy.concatenate(parts, axis),
    "Gather": lambda data, indices, axis=0: numpy.take(data, indices, axis),
    "Slice": _slice,
    "Expand": lambda data, shape: data * numpy.ones(shape, data.dtype),
    "Transpose": lambda data, perm=None: numpy.transpose(data, perm),
    "Mod": lambda left, right, fmod=0: (numpy.fmod if fmod else numpy.mod)(left, right),
    "Min": lambda *parts: functools.reduce(numpy.minimum, parts),
    "Max": lambda *parts: functools.reduce(numpy.maximum, parts),
    "ReduceProd": _reduction(numpy.prod), "ReduceSum": _reduction(numpy.sum),
    "ReduceMin": _reduction(numpy.min), "ReduceMax": _reduction(numpy.max),
    "Add": numpy.add, "Sub": numpy.subtract, "Mul": numpy.multiply, "Div": _divide,
    "Neg": numpy.negative, "Abs": numpy.abs, "Floor": numpy.floor, "Ceil": numpy.ceil,
    "Sqrt": numpy.sqrt, "Pow": numpy.power, "Range": numpy.arange, "Where": numpy.where,
    "Equal": numpy.equal, "Less": numpy.less, "Greater": numpy.greater,
    "LessOrEqual": numpy.less_equal, "GreaterOrEqual": numpy.greater_equal,
    "Round": numpy.rint, "Reciprocal": numpy.reciprocal, "Clip": _clip, "Tile": numpy.tile,
    "Not": numpy.logical_not, "And": numpy.logical_and, "Or": numpy.logical_or,
}


def evaluate(node: Any, inputs: list[Any], opsets: dict[str, int]) -> list[Any]:
    """The values of a node's outputs, or none at all. An omitted input is None."""
    # Each operator fails in its own way. What depends on it is then counted as unknown.
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        with contextlib.suppress(Exception):
            return [_OPERATORS[node.op_type](*inputs, **attributes_of(node))]
        with contextlib.suppress(Exception):
            evaluator = importlib.import_module("onnx.reference").ReferenceEvaluator
            return list(evaluator(node, opsets=opsets).run(None, dict(zip(node.input, inputs))))
    return []
