"""Runs an ONNX model in onnxruntime, one node at a time.

Given a whole model, onnxruntime fuses, inlines, casts and reorders, and its profile no longer
speaks of the nodes of the file. Here each node is a model of its own.
"""

from __future__ import annotations

import math
import re
from dataclasses import replace
from typing import Any

import numpy
import onnxruntime
from onnx import (ModelProto, TensorProto, TypeProto, ValueInfoProto, external_data_helper, helper,
                  numpy_helper)

from ..clock import Clock
from ..messages import CutwalkError
from .layout import LEAST_TIME, Effect
from .nodes import bodies_of, inputs_of, standard_name
from .tensors import NUMPY_TYPES, Scope, Tensor, scalar, stored_tensor
from .values import MOST_ELEMENTS
from .walk import Walker

# onnxruntime refuses a version of the format that it does not know, though one node needs none.
_NEWEST_FORMAT = 10
# A session's first run also sets it up. Below this many seconds that shows, and it runs again.
_SHORT = 0.05


def _type_named(name: str) -> Any:
    """Reads a type as onnxruntime spells it, such as seq(tensor(float))."""
    sort, _, inner = name[:-1].partition("(")
    found = TypeProto()
    if sort == "tensor":
        found.tensor_type.elem_type = TensorProto.DataType.Value(inner.upper())
    elif sort == "seq":
        found.sequence_type.elem_type.CopyFrom(_type_named(inner))
    elif sort == "optional":
        found.optional_type.elem_type.CopyFrom(_type_named(inner))
    elif sort == "map":
        key, _, value = inner.partition(",")
        found.map_type.key_type = TensorProto.DataType.Value(key.upper())
        found.map_type.value_type.CopyFrom(_type_named(value))
    return found


def _bytes_in(value: Any) -> int:
    if isinstance(value, numpy.ndarray):
        return sum(map(_bytes_in, value.flat)) if value.dtype.kind in "OU" else int(value.nbytes)
    if isinstance(value, (list, tuple, dict)):
        return sum(map(_bytes_in, value.items() if isinstance(value, dict) else value))
    if isinstance(value, str):
        return len(value.encode())
    return 0 if value is None else 8


def input_tensor(array: Any) -> Tensor:
    """An array that the model is given."""
    if array.dtype.kind in "OU":
        # onnxruntime makes no value of strings, but takes them as it takes a weight.
        return replace(stored_tensor(numpy_helper.from_array(array.astype(object))), value=None,
                       constant=False, measured=_bytes_in(array))
    sort = numpy_helper.from_array(numpy.zeros(0, array.dtype)).data_type
    return Tensor(helper.make_tensor_type_proto(sort, array.shape),
                  array if array.size <= MOST_ELEMENTS else None,
                  data=onnxruntime.OrtValue.ortvalue_from_numpy(array.copy()))


def _cause(error: Exception) -> str:
    """The last sentence of onnxruntime's message, without its codes and its own source lines."""
    words = " ".join(str(error).split())
    words = re.sub(r"ONNX Runtime only .*?(Opset \d+).*", r"it does not know \1", words)
    words = re.sub(r"^.*(Status Message:|\[ONNXRuntimeError\] : \d+ : \w+ :) ", "", words)
    return re.sub(r"\S+\.(cc|h):\d+ .*?\) (const )?(\[with .*?\] )?", "", words)[:300].rstrip(". ")


class Execution(Walker):
    has_data = True

    def __init__(self, model: Any, folder: str, cure: str) -> None:
        """`folder` holds the external data. `cure` is what to tell a user if a node fails."""
        super().__init__(model)
        self._folder, self._cure = folder, cure
        self._clock = Clock()
        self._loops = 0
        self._sessions: dict[object, tuple[Any, list[Any]]] = {}  # of the loop that is running
        self._options = onnxruntime.SessionOptions()
        self._options.graph_optimization_level = onnxruntime.GraphOptimizationLevel.ORT_DISABLE_ALL
        self._options.intra_op_num_threads = 1
        self._options.enable_cpu_mem_arena = self._options.enable_mem_pattern = False
        self._options.log_severity_level = 4
        # What a call of onnxruntime takes by itself is no part of a node's time.
        self._overhead = 0.0
        idle = helper.make_node("Identity", ["in"], ["out"])
        opsets, self.opsets = self.opsets, {"": 13}
        self._overhead = min(self.plain_effect(idle, {"in": scalar(0)}).seconds or 0
                             for _ in range(5))
        self.opsets = opsets

    def close(self) -> None:
        self._clock.close()

    def _load_external(self, graph: Any) -> None:
        for stored in [*graph.initializer,
                       *(each.t for node in graph.node for each in node.attribute)]:
            if external_data_helper.uses_external_data(stored):
                try:
                    external_data_helper.load_external_data_for_tensor(stored, self._folder)
                except Exception as error:
                    raise CutwalkError(f"cannot read the weight {stored.name} ({error}): put the "
                                       "model's data files beside it") from None
                stored.data_location = TensorProto.DEFAULT
                del stored.external_data[:]
        for body in (body for node in graph.node for body in bodies_of(node)):
            self._load_external(body)

    def _alone(self, node: Any, inputs: dict[str, Tensor]) -> bytes:
        model = ModelProto(ir_version=min(max(self.model.ir_version, 4), _NEWEST_FORMAT),
                           functions=self.model.functions if bodies_of(node) else [])
        model.opset_import.extend(helper.make_opsetid(*each) for each in self.opsets.items())
        graph = model.graph
        graph.name = "node"
        graph.node.append(node)
        graph.output.extend(ValueInfoProto(name=name) for name in node.output if name)
        for name, tensor in inputs.items():
            if isinstance(tensor.stored, TensorProto):
                graph.initializer.append(tensor.stored)
                graph.initializer[-1].name = name
            elif tensor.stored is not None:
                graph.sparse_initializer.append(tensor.stored)
                graph.sparse_initializer[-1].values.name = name
            else:
                graph.input.append(ValueInfoProto(name=name, type=tensor.type))
                # Without its shape it serves each round of a loop. A body may need the shape.
                if tensor.shape() is not None and not bodies_of(node):
                    graph.input[-1].type.tensor_type.ClearField("shape")
        self._load_external(graph)
        return bytes(model.SerializeToString())

    def _session(self, node: Any, inputs: dict[str, Tensor]) -> Any:
        key = self._loops and not bodies_of(node) and (node.SerializeToString(), *(
            (id(each.stored), each.type.tensor_type.elem_type) for each in inputs.values()))
        if key in self._sessions:
            return self._sessions[key][0]
        session = onnxruntime.InferenceSession(self._alone(node, inputs), self._options,
                                               providers=["CPUExecutionProvider"])
        if key:
            # Holding the weights keeps their ids from being used again.
            self._sessions[key] = session, [each.stored for each in inputs.values()]
        return session

    def _run(self, node: Any, inputs: dict[str, Tensor]) -> Effect:
        session = self._session(node, inputs)
        feeds = {name: input_tensor(each.value).data if each.data is None else each.data
                 for name, each in inputs.items() if each.stored is None}
        names = [name for name in node.output if name]
        for _ in range(2):
            results = []  # The second run may then use the memory of the first.
            began = self._clock.now()
            results = session.run_with_ort_values(names, feeds)
            seconds = self._clock.since(began)
            if seconds > _SHORT:
                break
        tensors = {}
        for name, info, data in zip(names, session.get_outputs(), results):
            tensor = tensors[name] = Tensor(_type_named(info.type), data=data)
            if tensor.type.HasField("tensor_type"):
                tensor.type = tensor.with_shape(data.shape()).type
            if tensor.size() is None:
                tensor.measured = _bytes_in(session.run([name], feeds)[0])
            elif (tensor.type.tensor_type.elem_type in NUMPY_TYPES
                  and math.prod(data.shape()) <= MOST_ELEMENTS):
                tensor.value = data.numpy().copy()
        return Effect([tensors.get(name, Tensor()) for name in node.output],
                      seconds=max(seconds - self._overhead, LEAST_TIME))

    def plain_effect(self, node: Any, scope: Scope) -> Effect:
        if standard_name(node) == "Constant" and node.attribute[0].name == "value":
            return Effect([stored_tensor(node.attribute[0].t)])
        inputs = {name: scope[name] for name in inputs_of(node)}
        try:
            return self._run(node, inputs)
        except CutwalkError:
            raise
        except Exception as error:  # onnxruntime's errors have no common class.
            lacks = re.search("NOT_IMPLEMENTED|not a registered|No Op registered|[Oo]pset",
                              str(error))
            cure = "try a newer onnxruntime, or read the model without `record`"
            raise CutwalkError(f"onnxruntime cannot run {node.name or 'a node'} ({node.op_type}): "
                               f"{_cause(error)}; {cure if lacks else self._cure}") from None

    def loop(self, node: Any, scope: Scope) -> Effect:
        self._loops += 1
        effect = super().loop(node, scope)
        self._loops -= 1
        if not self._loops:
            self._sessions.clear()
        return effect

    def after_rounds(self, node: Any, scope: Scope, effect: Effect) -> Effect:
        whole = self.plain_effect(node, scope)
        return replace(effect, outputs=whole.outputs, seconds=whole.seconds)
