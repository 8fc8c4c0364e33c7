"""Builds small ONNX models, and reads them."""

import io

import numpy as np
from onnx import TensorProto, ValueInfoProto, helper, numpy_helper
from onnx.helper import make_node as node

from cutwalk.onnx_graph import model_lines
from support import Dot


def tensor(name, shape=None, sort=TensorProto.FLOAT):
    return helper.make_tensor_value_info(name, sort, shape)


def constant(name, value):
    return numpy_helper.from_array(np.asarray(value), name)


def model(nodes, inputs, outputs, weights=(), ir_version=8, functions=(), stated=None,
          **more):
    results = [tensor(name, stated[name]) if name in (stated or {}) else ValueInfoProto(name=name)
               for name in outputs]
    graph = helper.make_graph(nodes, "g", inputs, results, weights, **more)
    opsets = [helper.make_opsetid("", 14), helper.make_opsetid("own", 1)]
    return helper.make_model(graph, opset_imports=opsets, ir_version=ir_version,
                             functions=functions).SerializeToString()


def read(data, **dims):
    text = "\n".join(model_lines(io.BytesIO(data), dims))
    return Dot(text), text


def sizes(dot):
    return {name: item.size for name, item in dot.items.items()}


def body(nodes, inputs, outputs):
    return helper.make_graph(nodes, "body", inputs, [
        tensor(each) if isinstance(each, str) else each for each in outputs])


def doubling(source, name):
    """It holds 2 and then 4 times its source, and gives one number."""
    return [node("Concat", [source, source], [name + "2"], axis=0),
            node("Concat", [name + "2", name + "2"], [name + "4"], axis=0),
            node("ReduceSum", [name + "4"], [name])]


def loop_body(nodes, outputs):
    flags = [tensor(name, [], TensorProto.BOOL) for name in ("on", "still")]
    return body([node("Identity", ["on"], ["still"]), *nodes],
                [tensor("i", [], TensorProto.INT64), flags[0], tensor("state")],
                [flags[1], *outputs])
