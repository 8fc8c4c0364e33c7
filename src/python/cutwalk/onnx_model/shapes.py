"""Works out the size of each tensor of an ONNX model.

Inference on a whole model stops at every shape that the model computes. So this goes node by
node, and hands each inference the values of the small tensors before it.
"""

from __future__ import annotations

import ast
import contextlib
import math
import operator
import re
from collections import ChainMap
from dataclasses import dataclass
from typing import Any, Callable, Iterator, MutableMapping

import numpy
import onnx
from onnx import TensorProto, helper, numpy_helper, shape_inference

from ..messages import CutwalkError
from .values import MOST_ELEMENTS, attributes_of, evaluate, value_of

_ARITHMETIC: dict[type, Callable[[int, int], int]] = {
    ast.Add: operator.add, ast.Sub: operator.sub, ast.Mult: operator.mul,
    ast.FloorDiv: operator.floordiv}
# By number, since an older onnx does not know the names of the newer types.
_BITS = {1: 32, 2: 8, 3: 8, 4: 16, 5: 16, 6: 32, 7: 64, 9: 8, 10: 16, 11: 64, 12: 32, 13: 64,
         14: 64, 15: 128, 16: 16, 17: 8, 18: 8, 19: 8, 20: 8, 21: 4, 22: 4, 23: 4, 24: 8, 25: 2,
         26: 2}
_NUMPY_TYPES = {TensorProto.FLOAT: "float32", TensorProto.DOUBLE: "float64",
                TensorProto.INT32: "int32", TensorProto.INT64: "int64", TensorProto.BOOL: "bool"}


@dataclass
class Tensor:
    type: Any  # a TypeProto, which may be empty
    value: Any = None

    def shape(self) -> list[int] | None:
        dims = self.type.tensor_type.shape.dim
        if self.type.tensor_type.HasField("shape") and all(map(_is_fixed, dims)):
            return [dim.dim_value for dim in dims]
        return None

    def size(self) -> int | None:
        shape, bits = self.shape(), _BITS.get(self.type.tensor_type.elem_type)
        return None if shape is None or not bits else (math.prod(shape) * bits + 7) // 8


Scope = MutableMapping[str, Tensor]


def _is_fixed(dim: Any) -> bool:
    return bool(dim.HasField("dim_value") and dim.dim_value >= 0)


def is_random(node: Any) -> bool:
    return bool(node.op_type.startswith("Random") or node.op_type in ("Bernoulli", "Multinomial"))


def weights_of(graph: Any) -> dict[str, Tensor]:
    weights = {each.name: Tensor(helper.make_tensor_type_proto(each.data_type, each.dims),
                                 value_of(each)) for each in graph.initializer}
    for each in graph.sparse_initializer:
        weights[each.values.name] = Tensor(
            helper.make_tensor_type_proto(each.values.data_type, each.dims))
    return weights


def inputs_of(node: Any) -> list[str]:
    """With the outer names that the bodies of an If, a Loop or a Scan read."""
    names = list(node.input)
    for body in (body for each in node.attribute for body in [each.g, *each.graphs]):
        if body.node or body.output:
            own = {*(each.name for each in [*body.input, *body.initializer]),
                   *(each.values.name for each in body.sparse_initializer),
                   *(name for inner in body.node for name in inner.output)}
            read = [name for inner in body.node for name in inputs_of(inner)]
            names += [name for name in read + [each.name for each in body.output]
                      if name not in own]
    return [name for name in dict.fromkeys(names) if name]


def _calculate(formula: ast.AST, dims: dict[str, int]) -> int:
    if isinstance(formula, ast.BinOp):
        return _ARITHMETIC[type(formula.op)](_calculate(formula.left, dims),
                                             _calculate(formula.right, dims))
    if isinstance(formula, ast.Constant) and isinstance(formula.value, int):
        return formula.value
    return dims[formula.id if isinstance(formula, ast.Name) else ""]


def _length_of(symbol: str, dims: dict[str, int]) -> int | None:
    """Exporters also write formulas, such as `past + 1`."""
    if symbol not in dims:
        with contextlib.suppress(SyntaxError, ValueError, KeyError, ZeroDivisionError):
            return _calculate(ast.parse(symbol.strip(), mode="eval").body, dims)
    return dims.get(symbol)


def _open_dims(info: Any) -> Iterator[tuple[str, Any]]:
    """A dimension without a symbol is called after its tensor and its axis."""
    for axis, dim in enumerate(info.type.tensor_type.shape.dim):
        if not _is_fixed(dim):
            named = dim.dim_param not in ("", "?", "-1", "None")
            yield dim.dim_param if named else f"{info.name}.{axis}", dim


def fix_dims(graph: Any, dims: dict[str, int]) -> list[str]:
    """Puts the given lengths in place of their symbols. Returns the symbols that the model has."""
    weights = {each.name for each in graph.initializer}
    inputs = [info for info in graph.input if info.name not in weights]
    symbols: dict[str, None] = {}
    for info in [*inputs, *graph.value_info, *graph.output]:
        for symbol, dim in _open_dims(info):
            symbols.update(dict.fromkeys([symbol, *re.findall(r"\w+", symbol)]))
            length = _length_of(symbol, dims)
            if length is not None:
                dim.dim_value = length
    missing = list(dict.fromkeys(symbol for info in inputs for symbol, _ in _open_dims(info)))
    if missing:
        flags = " ".join(f"--dim {symbol}=1" if re.fullmatch(r"[\w.:/-]+", symbol)
                         else f"--dim '{symbol}=1'" for symbol in missing)
        strangers = [name for name in dims if name not in symbols]
        raise CutwalkError(
            f"the inputs have symbolic sizes: give each its length, as in {flags}"
            + (f"; the model has no {', '.join(strangers)}" if strangers else ""))
    return list(symbols)


class Inference:
    def __init__(self, model: Any, trust_file: bool) -> None:
        """The shapes in a file may be for other inputs: without `trust_file` they come last."""
        self._trust_file = trust_file
        self._opsets = {each.domain: each.version for each in model.opset_import} or {"": 1}
        self._plain = onnx.ModelProto(ir_version=max(model.ir_version, 4), opset_import=[
            helper.make_opsetid(*opset) for opset in self._opsets.items()])
        self._functions = model.functions

    def run(self, graph: Any, nodes: list[Any], outer: Scope) -> Scope:
        """Each of the nodes must come after those that it reads."""
        scope = ChainMap(weights_of(graph), outer)
        for info in graph.input:
            scope.maps[0].setdefault(info.name, Tensor(info.type))
        declared = {info.name: Tensor(info.type) for info in [*graph.value_info, *graph.output]}
        for node in nodes:
            stated = [declared.get(name, Tensor(onnx.TypeProto())) for name in node.output]
            trusted = self._trust_file and all(each.size() is not None for each in stated)
            outputs = stated if trusted else self._infer(node, scope)
            outputs = [given if found.size() is None and (given.size() is not None
                                                          or not found.type.ByteSize()) else found
                       for found, given in zip(outputs, stated)]
            self._evaluate(node, scope, outputs)
            scope.update(zip(node.output, outputs))
        return scope

    def _infer(self, node: Any, scope: Scope) -> list[Tensor]:
        known = {name: scope[name] for name in inputs_of(node) if name in scope}
        condition = known.get(node.input[0]) if node.op_type == "If" and node.input else None
        if condition and condition.value is not None:
            body = attributes_of(node)["then_branch" if condition.value.all() else "else_branch"]
            inner = self.run(body, body.node, scope)
            return [inner[info.name] for info in body.output]
        model = onnx.ModelProto()
        model.CopyFrom(self._plain)
        if node.domain not in ("", "ai.onnx") or len(known) > len(node.input):
            model.functions.extend(self._functions)
        model.graph.node.append(node)
        for name, tensor in known.items():
            if tensor.value is not None:
                model.graph.initializer.append(numpy_helper.from_array(tensor.value, name))
            elif tensor.type.ByteSize():
                model.graph.input.append(onnx.ValueInfoProto(name=name, type=tensor.type))
            else:
                return [Tensor(onnx.TypeProto()) for _ in node.output]
        try:
            found = shape_inference.infer_shapes(model).graph.value_info
        except Exception:
            found = []  # Its errors have no common class. The outputs count as unknown.
        types = {info.name: info.type for info in found}
        return [Tensor(types.get(name, onnx.TypeProto())) for name in node.output]

    def _evaluate(self, node: Any, scope: Scope, outputs: list[Tensor]) -> None:
        if node.domain not in ("", "ai.onnx") or is_random(node) or node.op_type in ("If", "Loop"):
            return
        inputs = [scope[name] if name else None for name in node.input]
        shapes = [each.shape() for each in outputs]
        if any(shape is not None and math.prod(shape) > MOST_ELEMENTS for shape in shapes):
            return
        values = []
        if node.op_type in ("Shape", "Size"):
            shape = inputs[0].shape() if inputs and inputs[0] else None
            if shape is not None:
                limits = attributes_of(node)
                values = [math.prod(shape) if node.op_type == "Size"
                          else shape[limits.get("start"):limits.get("end")]]
        elif None not in shapes and all(not each or each.value is not None for each in inputs):
            values = evaluate(node, [each and each.value for each in inputs], self._opsets)
        for tensor, shape, value in zip(outputs, shapes, values):
            sort = _NUMPY_TYPES.get(tensor.type.tensor_type.elem_type)
            if sort and value is not None and shape is not None \
                    and numpy.size(value) == math.prod(shape):
                with numpy.errstate(all="ignore"):
                    tensor.value = numpy.asarray(value).astype(sort).reshape(shape)
