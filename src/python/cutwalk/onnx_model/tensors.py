"""What is known of a tensor of an ONNX model."""

from __future__ import annotations

import math
from dataclasses import dataclass, field
from typing import Any, MutableMapping

import numpy
import onnx
from onnx import helper, numpy_helper

from .values import value_of

# By number, since an older onnx does not know the names of the newer types.
_BITS = {1: 32, 2: 8, 3: 8, 4: 16, 5: 16, 6: 32, 7: 64, 9: 8, 10: 16, 11: 64, 12: 32, 13: 64,
         14: 64, 15: 128, 16: 16, 17: 8, 18: 8, 19: 8, 20: 8, 21: 4, 22: 4, 23: 4, 24: 8, 25: 2,
         26: 2, 27: 6, 28: 6}
NUMPY_TYPES = {1: "float32", 2: "uint8", 3: "int8", 4: "uint16", 5: "int16", 6: "int32",
               7: "int64", 9: "bool", 10: "float16", 11: "float64", 12: "uint32", 13: "uint64"}


@dataclass(eq=False)
class Tensor:
    type: Any = field(default_factory=onnx.TypeProto)  # It may be empty, or lack a shape.
    value: Any = None  # of a small tensor, as an array
    constant: bool = False
    stale: bool = False  # The file states a wrong shape for it, or for one that it comes from.
    stored: Any = None  # of a weight: its TensorProto or SparseTensorProto
    data: Any = None  # in a run: onnxruntime's value
    measured: int | None = None  # in a run: the bytes of a sequence, a map or strings

    def shape(self) -> list[int] | None:
        dims = self.type.tensor_type.shape.dim
        if self.type.tensor_type.HasField("shape") and all(map(is_fixed, dims)):
            return [dim.dim_value for dim in dims]
        return None

    def size(self) -> int | None:
        shape, bits = self.shape(), _BITS.get(self.type.tensor_type.elem_type)
        return self.measured if shape is None or not bits else (math.prod(shape) * bits + 7) // 8

    def with_shape(self, shape: list[int] | None) -> Tensor:
        """Another tensor, of the same type of element."""
        sort = self.type.tensor_type.elem_type
        return Tensor(helper.make_tensor_type_proto(sort, shape)) if sort else Tensor()

    def contradicts(self, other: Tensor) -> bool:
        ours, theirs = self.type.tensor_type, other.type.tensor_type
        if ours.elem_type and theirs.elem_type and ours.elem_type != theirs.elem_type:
            return True
        return bool(ours.HasField("shape") and theirs.HasField("shape")) and (
            len(ours.shape.dim) != len(theirs.shape.dim)
            or any(is_fixed(one) and is_fixed(two) and one.dim_value != two.dim_value
                   for one, two in zip(ours.shape.dim, theirs.shape.dim)))


Scope = MutableMapping[str, Tensor]


def is_fixed(dim: Any) -> bool:
    return bool(dim.HasField("dim_value") and dim.dim_value >= 0)


def stored_tensor(stored: Any) -> Tensor:
    return Tensor(helper.make_tensor_type_proto(stored.data_type, stored.dims), value_of(stored),
                  constant=True, stored=stored)


def scalar(value: int | bool) -> Tensor:
    array = numpy.array(value, "bool" if isinstance(value, bool) else "int64")
    return Tensor(helper.make_tensor_type_proto(numpy_helper.from_array(array).data_type, []),
                  array)


def weights_of(graph: Any) -> dict[str, Tensor]:
    weights = {each.name: stored_tensor(each) for each in graph.initializer}
    for each in graph.sparse_initializer:
        weights[each.values.name] = Tensor(
            helper.make_tensor_type_proto(each.values.data_type, each.dims), constant=True,
            stored=each)
    return weights
