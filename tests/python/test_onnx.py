import io
import os
import random
import sys
from pathlib import Path

import numpy as np
import pytest
from onnx import TensorProto, helper, numpy_helper
from onnx.helper import make_node as node

from cutwalk import CutwalkError
from cutwalk.onnx_graph import model_lines
from support import Dot, run, totals, write


def tensor(name, shape=None, sort=TensorProto.FLOAT):
    return helper.make_tensor_value_info(name, sort, shape)


def constant(name, value):
    return numpy_helper.from_array(np.asarray(value), name)


def model(nodes, inputs, outputs, weights=(), **more):
    graph = helper.make_graph(nodes, "g", inputs, [tensor(name) for name in outputs], weights,
                              **more)
    opsets = [helper.make_opsetid("", 14), helper.make_opsetid("own", 1)]
    return helper.make_model(graph, opset_imports=opsets).SerializeToString()


def read(data, **dims):
    text = "\n".join(model_lines(io.BytesIO(data), dims))
    return Dot(text), text


def sizes(dot):
    return {name: item.size for name, item in dot.items.items()}


def layer(rows=2):
    """Its weight is also listed as an input, and passes through a constant node."""
    return model([node("Transpose", ["w"], ["wt"]),
                  node("MatMul", ["x", "wt"], ["y"], "/fc/MatMul"),
                  node("Split", ["y"], ["left", "unread"], "twin", axis=1),
                  node("Clip", ["left", "", "top"], ["z"], "twin")],
                 [tensor("x", [rows, 100]), tensor("w", [60, 100])], ["z"],
                 [constant("w", np.ones((60, 100), "f4")), constant("top", np.float32(1))])


def test_tensors_are_items_and_weights_and_constant_nodes_are_left_out():
    dot, _ = read(layer())
    assert [(task.name, task.kind, task.where, task.scratch) for task in dot.tasks.values()] == [
        ("/fc/MatMul", "MatMul", "fc", 0), ("twin", "Split", None, 240),
        ("twin-2", "Clip", None, 0)]
    assert sizes(dot) == {"x": 800, "y": 480, "left": 240, "z": 240}
    assert [item.name for item in dot.items.values() if item.keep] == ["z"]


def test_the_program_reads_a_model_by_content_and_takes_its_sizes():
    Path("model").write_bytes(layer("batch"))
    assert "--dim batch=1" in run("schedule", "model", status=1).stderr
    result = totals("model", "--dim", "batch=2")
    assert (result["cost"], result["peak"]) == ((800 + 480) + (480 + 240 + 240) + 480, 1280)
    with open("model", "rb") as piped:
        done = run("bound", "-", "--dim=batch=2", "--dim", "bach=3", stdin=piped)
    assert "ONNX model of 3 tasks" in done.stderr and "--dim bach has no effect" in done.stderr
    for wrong in ("batch", "=1", "batch=-1", "batch=1.5", "a=1,b=2"):
        assert "--dim" in run("schedule", "model", "--dim", wrong, status=2).stderr


def test_a_random_node_is_no_constant():
    dot, _ = read(model([node("RandomNormal", [], ["r"], shape=[5]), node("Neg", ["r"], ["y"])],
                        [], ["y"]))
    assert sizes(dot) == {"r": 20, "y": 20}


def test_shapes_that_the_model_computes_are_evaluated():
    data = model([node("Shape", ["x"], ["shape"]),
                  node("Slice", ["shape", "zero", "two"], ["front"]),
                  node("Gather", ["shape", "two"], ["width"]),
                  node("Div", ["width", "two"], ["half"]),
                  node("Concat", ["front", "two", "half"], ["heads"], axis=0),
                  node("Reshape", ["x", "heads"], ["split"]),
                  node("ConstantOfShape", ["front"], ["mask"]),
                  node("ReduceProd", ["front"], ["count"], keepdims=0),
                  node("Range", ["start", "count", "step"], ["places"]),
                  node("Identity", ["longer"], ["copy"])],
                 [tensor("x", ["batch", "sequence", 8]), tensor("longer", ["sequence + 1", None])],
                 ["split", "mask", "places", "copy"],
                 [constant("zero", [0]), constant("two", [2]), constant("start", 0),
                  constant("step", 1)])
    dot, text = read(data, **{"batch": 3, "sequence": 5, "longer.1": 2})
    assert [sizes(dot)[name] for name in ("split", "mask", "places", "copy")] == [480, 60, 120, 48]
    assert "every size is known" in text
    with pytest.raises(CutwalkError, match="--dim sequence=1 .*--dim longer.1=1; .* has no seq"):
        read(data, batch=3, seq=5)


def test_stored_shapes_serve_unknown_operators_and_give_way_to_the_given_sizes():
    nodes = [node("Relu", ["x"], ["y"]), node("Magic", ["y"], ["z"], domain="own"),
             node("NonZero", ["z"], ["where"]), node("Neg", ["where"], ["out"])]
    dot, text = read(model(nodes, [tensor("x", ["n"])], ["out"],
                           value_info=[tensor("y", [1]), tensor("z", ["n", 2])]), n=10)
    assert sizes(dot) == {"x": 40, "y": 40, "z": 80, "where": 0, "out": 0}
    assert "the size of 2 tensors is unknown" in text and "lost at NonZero," in text


def test_a_body_reads_outer_names():
    def branch(operator):
        return helper.make_graph([node(operator, ["y"], [operator])], "b", [], [tensor(operator)])

    dot, _ = read(model([node("Relu", ["x"], ["y"]),
                         node("If", ["flag"], ["z"], "if", then_branch=branch("Neg"),
                              else_branch=branch("Abs"))],
                        [tensor("x", [6])], ["z"], [constant("flag", True)]))
    assert dot.items["y"].readers == ["if"] and sizes(dot)["z"] == 24


def test_weights_are_never_loaded():
    elsewhere = TensorProto(name="w", data_type=TensorProto.FLOAT, dims=[4, 3],
                            data_location=TensorProto.EXTERNAL)
    elsewhere.external_data.add(key="location", value="missing.bin")
    data = model([node("MatMul", ["x", "w"], ["y"])], [tensor("x", [1, 4])], ["y"], [elsewhere])

    def length(tag, size):
        return bytes([tag, *(size >> shift & 0x7f | 0x80 for shift in range(0, 28, 7)), size >> 28])

    # One more weight, in a hole of the file that is larger than the limit for other formats.
    size = 600 << 20
    weight = TensorProto(name="big", data_type=TensorProto.UINT8, dims=[size]).SerializeToString()
    inner = length(0x2a, len(weight) + 6 + size) + weight + length(0x4a, size)
    Path("big.onnx").write_bytes(data + length(0x3a, len(inner) + size) + inner)
    os.truncate("big.onnx", os.path.getsize("big.onnx") + size)
    assert totals("big.onnx")["peak"] == 16 + 12


@pytest.mark.parametrize("nodes, message", [
    ([node("Neg", ["ghost"], ["y"], "a")], "a reads ghost, which nothing makes"),
    ([node("Neg", ["x"], ["y"]), node("Abs", ["x"], ["y"], "b")], "b makes y, which is there"),
    ([node("Neg", ["z"], ["y"], "a"), node("Abs", ["y"], ["z"], "b")], "cycle: . -> . -> ."),
    ([], "nothing to order"),
])
def test_a_model_that_makes_no_sense_is_refused_with_the_names(nodes, message):
    with pytest.raises(CutwalkError, match=message):
        read(model(nodes, [tensor("x", [1])], ["y"]))


def test_a_model_that_is_cut_short_or_garbled_is_read_or_refused_with_a_message():
    data = model([node("Shape", ["x"], ["s"]), node("Concat", ["s", "one"], ["t"], axis=0),
                  node("Reshape", ["x", "t"], ["y"])], [tensor("x", [2, 3])], ["y"],
                 [constant("one", [1])])
    for length in range(len(data) - 16):
        with pytest.raises(CutwalkError, match="damaged"):
            read(data[:length])
    draw, refused = random.Random(1), 0
    for _ in range(300):
        garbled = bytearray(data)
        garbled[draw.randrange(len(data))] = draw.randrange(256)
        try:
            read(bytes(garbled))
        except CutwalkError:
            refused += 1
    assert 50 < refused < 300


def test_the_program_names_the_cure_for_a_damaged_model_and_for_a_missing_python_or_package():
    Path("cut.onnx").write_bytes(layer()[:5000])
    assert "cut short" in run("schedule", "cut.onnx", status=1).stderr
    write("pointer.onnx", "version https://git-lfs.github.com/spec/v1\n")
    assert "git lfs pull" in run("schedule", "pointer.onnx", status=1).stderr
    bare = write("bare", f'#!/bin/sh\nexec "{sys.executable}" -I -S "$@"\n')
    os.chmod(bare, 0o755)
    for python, message in [("./bare", "has no package onnx"), ("./none", "does not start")]:
        done = run("schedule", "cut.onnx", status=1, environment={"CUTWALK_PYTHON": python})
        assert message in done.stderr and "CUTWALK_PYTHON" in done.stderr
