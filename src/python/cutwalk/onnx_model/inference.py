"""Works out the size of each tensor of an ONNX model, without running it.

Inference on a whole model stops at every shape that the model computes. So this goes node by
node, and hands each inference the values of the small tensors before it.
"""

from __future__ import annotations

import math
from dataclasses import replace
from typing import Any

import numpy
from onnx import ModelProto, ValueInfoProto, helper, numpy_helper, shape_inference

from .layout import Effect
from .nodes import bodies_of, inputs_of, is_random, standard_name
from .tensors import NUMPY_TYPES, Scope, Tensor
from .values import MOST_ELEMENTS, attributes_of, evaluate
from .walk import Walker


class Inference(Walker):
    def __init__(self, model: Any, symbolic: set[str]) -> None:
        """The shapes that the file states for `symbolic` follow the lengths that the user gave."""
        super().__init__(model)
        self.overruled: dict[str, None] = {}  # tensors whose stated shape is wrong
        self._symbolic = symbolic

    def plain_effect(self, node: Any, scope: Scope) -> Effect:
        model = ModelProto(ir_version=max(self.model.ir_version, 4), opset_import=[
            helper.make_opsetid(*opset) for opset in self.opsets.items()])
        model.graph.node.append(node)
        for name in inputs_of(node):
            tensor = scope[name]
            if tensor.value is not None:
                model.graph.initializer.append(numpy_helper.from_array(tensor.value, name))
            elif tensor.type.ByteSize():
                model.graph.input.append(ValueInfoProto(name=name, type=tensor.type))
            else:
                return Effect([Tensor() for _ in node.output])
        try:
            found = shape_inference.infer_shapes(model).graph.value_info
        except Exception:
            found = []  # Its errors have no common class. The outputs count as unknown.
        tensors = {info.name: Tensor(info.type) for info in found}
        return Effect([tensors.get(name, Tensor()) for name in node.output])

    def settle(self, node: Any, stated: dict[str, Tensor], scope: Scope,
               outputs: list[Tensor]) -> list[Tensor]:
        """A stated shape serves where inference fails, unless one before it has proved wrong."""
        after_stale = any(scope[name].stale for name in inputs_of(node))
        settled = []
        for name, found in zip(node.output, outputs):
            given, stale = stated.get(name, Tensor()), after_stale
            if found.contradicts(given):
                self.overruled[name] = None
                stale = stale or name not in self._symbolic
            elif found.size() is None:
                if stale and name not in self._symbolic:
                    given = given.with_shape(None)
                if given.size() is not None or not found.type.ByteSize():
                    found = given
            settled.append(replace(found, stale=stale))
        if standard_name(node) and not bodies_of(node) and not is_random(node, scope):
            self._evaluate(node, scope, settled)
        return settled

    def _evaluate(self, node: Any, scope: Scope, outputs: list[Tensor]) -> None:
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
            values = evaluate(node, [each and each.value for each in inputs], self.opsets)
        for tensor, shape, value in zip(outputs, shapes, values):
            sort = NUMPY_TYPES.get(tensor.type.tensor_type.elem_type)
            if sort and value is not None and shape is not None \
                    and numpy.size(value) == math.prod(shape):
                with numpy.errstate(all="ignore"):
                    tensor.value = numpy.asarray(value).astype(sort).reshape(shape)
