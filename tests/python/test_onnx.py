import json
import os
import random
import sys
from pathlib import Path

import numpy as np
import pytest
from onnx import AttributeProto, TensorProto, helper
from onnx.helper import make_node as node

from cutwalk import CutwalkError
from onnx_models import body, constant, doubling, loop_body, model, read, sizes, tensor
from support import run, totals, write


def layer(rows=2, ir_version=3):
    """Its weight is also an input, as version 3 required, and passes through a constant node."""
    return model([node("Transpose", ["w"], ["wt"]),
                  node("MatMul", ["x", "wt"], ["y"], "/fc/MatMul"),
                  node("Split", ["y"], ["left", "unread"], "twin", axis=1),
                  node("Clip", ["left", "", "top"], ["z"], "twin")],
                 [tensor("x", [rows, 100]), tensor("w", [60, 100])], ["z"],
                 [constant("w", np.ones((60, 100), "f4")), constant("top", np.float32(1))],
                 ir_version)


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
    assert "unknown_sizes=2" in text and "cutwalk record -o run.dot" in text
    assert "the size of 2 tensors is unknown" in text and "lost at NonZero," in text


def test_with_unknown_sizes_nothing_is_optimal_even_in_a_graph_that_was_exported():
    Path("m.onnx").write_bytes(model([node("NonZero", ["x"], ["at"]), node("Neg", ["at"], ["y"])],
                                     [tensor("x", [4])], ["y"]))
    assert run("export", "m.onnx", "-o", "m.dot").stderr.count("called optimal") == 1
    for path in ("m.onnx", "m.dot"):
        result = json.loads(run("schedule", path, "--json").stdout)
        assert (result["unknown_sizes"], result["optimal"], result["lower_bound"]) == (
            2, False, None)


def test_a_body_reads_outer_names():
    def branch(operator):
        return helper.make_graph([node(operator, ["y"], [operator])], "b", [], [tensor(operator)])

    dot, _ = read(model([node("Relu", ["x"], ["y"]),
                         node("If", ["flag"], ["z"], "if", then_branch=branch("Neg"),
                              else_branch=branch("Abs"))],
                        [tensor("x", [6])], ["z"], [constant("flag", True)]))
    assert dot.items["y"].readers == ["if"] and sizes(dot)["z"] == 24


def test_an_input_with_a_default_is_an_input_unless_all_the_weights_are_listed():
    dot, text = read(layer(ir_version=8))
    assert sizes(dot)["w"] == sizes(dot)["wt"] == 24_000 and "1 input with a default" in text
    names = [f"w{number}" for number in range(8)]
    dot, text = read(model([node("Sum", ["x", *names], ["y"])],
                           [tensor(name, [3]) for name in ["x", *names]], ["y"],
                           [constant(name, np.ones(3, "f4")) for name in names]))
    assert sizes(dot) == {"x": 12, "y": 12} and "count as weights" in text


def test_an_input_that_is_an_output_is_kept():
    dot, _ = read(model([node("Neg", ["x"], ["y"])], [tensor("x", [2]), tensor("past", [50])],
                        ["y", "past"]))
    assert dot.items["past"].size == 200 and dot.items["past"].keep


@pytest.mark.parametrize("trains", [True, False])
def test_dropout_is_random_only_in_training_and_so_is_a_body_that_has_it(trains):
    drop = node("Dropout", ["w", "", "trains"], ["thin"])
    branch = body([drop], [], ["thin"])
    for nodes in ([drop], [node("If", ["yes"], ["thin"], then_branch=branch, else_branch=branch)]):
        dot, _ = read(model([*nodes, node("Add", ["x", "thin"], ["y"])], [tensor("x", [7])], ["y"],
                            [constant("w", np.ones(7, "f4")), constant("trains", trains),
                             constant("yes", True)]))
        assert sizes(dot).get("thin") == (28 if trains else None)


@pytest.mark.parametrize("sort, size", [(21, 5), (25, 3), (27, 7), (28, 7), (99, 0)])
def test_narrow_types_are_packed_and_a_strange_one_is_unknown(sort, size):
    dot, text = read(model([node("Magic", ["x"], ["y"], domain="own")], [tensor("x", [9], sort)],
                           ["y"]))
    assert sizes(dot)["x"] == size and f"unknown_sizes={1 if size else 2}" in text


@pytest.mark.parametrize("inputs, skips, count", [(["dims"], 0, 7), (["dims", "none"], 0, 7),
                                                  (["dims"], 1, 12)])
def test_a_reduction_of_a_shape_takes_all_its_attributes(inputs, skips, count):
    dot, _ = read(model([node("Shape", ["x"], ["dims"]),
                         node("ReduceSum", inputs, ["sum"], noop_with_empty_axes=skips),
                         node("ConstantOfShape", ["sum"], ["y"])],
                        [tensor("x", [3, 4])], ["y"], [constant("none", np.zeros(0, "i8"))]))
    assert sizes(dot)["y"] == 4 * count


def test_inference_overrules_a_stale_shape_and_those_after_it_are_not_believed():
    nodes = [node("Neg", ["x"], ["y"]), node("Magic", ["y"], ["z"], domain="own")]
    for rows, expected in [(8, 96), (1, 0)]:
        dot, text = read(model(nodes, [tensor("x", [8, 3])], ["z"], value_info=[
            tensor("y", [rows, 3])], stated={"z": [rows, 3]}))
        assert sizes(dot) == {"x": 96, "y": 96, "z": expected}
        assert ("states for 1 tensor, first y" in text) == (rows == 1)


def test_a_view_allocates_nothing_and_its_readers_hold_what_it_looks_at():
    dot, _ = read(model([node("Neg", ["x"], ["y"]), node("Flatten", ["y"], ["flat"], "flatten"),
                         node("Unsqueeze", ["flat", "zero"], ["deep"], "unsqueeze"),
                         node("ReduceMax", ["deep"], ["z"], "max")],
                        [tensor("x", [5, 5])], ["z"], [constant("zero", [0])]))
    assert sizes(dot) == {"x": 100, "y": 100, "z": 4}
    assert dot.items["y"].readers == ["flatten", "unsqueeze", "max"]
    assert {"flatten", "unsqueeze"} <= dot.ancestors("max")


def test_the_peak_of_the_larger_branch_is_scratch():
    choice = node("If", ["flag"], ["y"], "if", then_branch=body(doubling("x", "big"), [], ["big"]),
                  else_branch=body([node("ReduceSum", ["x"], ["small"])], [], ["small"]))
    inputs = [tensor("x", [100]), tensor("flag", [], TensorProto.BOOL)]
    dot, text = read(model([choice], inputs, ["y"]))
    assert dot.tasks["if"].scratch == 800 + 1600 - 4 and "every size is known" in text
    dot, _ = read(model([choice], inputs[:1], ["y"], [constant("flag", False)]))
    assert dot.tasks["if"].scratch == 0


def test_a_function_is_followed_with_the_attributes_of_its_call():
    join = node("Concat", ["a", "a"], ["twice"])
    join.attribute.add(name="axis", type=AttributeProto.INT, ref_attr_name="along")
    opsets = [helper.make_opsetid("", 14), helper.make_opsetid("own", 1)]
    inner = helper.make_function("own", "Inner", ["a"], ["b"], doubling("a", "b"), opsets)
    outer = helper.make_function("own", "Outer", ["a"], ["b", "twice"], [
        join, node("Inner", ["twice"], ["b"], domain="own")], opsets, ["along"])
    dot, _ = read(model([node("Outer", ["x"], ["y", "wide"], "call", domain="own", along=1)],
                        [tensor("x", [5, 5])], ["y", "wide"], functions=[inner, outer]))
    assert sizes(dot)["wide"] == 200 and dot.tasks["call"].scratch == 400 + 800 - 4
    endless = helper.make_function("own", "F", ["a"], ["b"],
                                   [node("F", ["a"], ["b"], domain="own")], opsets)
    with pytest.raises(CutwalkError, match="F calls itself"):
        read(model([node("F", ["x"], ["y"], domain="own")], [tensor("x", [1])], ["y"],
                   functions=[endless]))


def test_a_loop_is_followed_as_far_as_its_rounds_are_known():
    steady = loop_body([*doubling("state", "sum"), node("Neg", ["state"], ["next"])],
                       ["next", "sum"])
    growing = loop_body([node("Concat", ["state", "x"], ["next"], axis=0)], ["next"])
    nodes = [node("Loop", ["rounds", "", "x"], ["last", "sums"], "steady", body=steady),
             node("Loop", ["rounds", "", "x"], ["long"], "growing", body=growing)]
    results = ["last", "sums", "long"]
    dot, text = read(model(nodes, [tensor("x", [10])], results, [constant("rounds", 3)]))
    assert [sizes(dot)[name] for name in results] == [40, 12, 160] and "every size" in text
    assert dot.tasks["steady"].scratch == 80 + 160 and dot.tasks["growing"].scratch == 120
    dot, text = read(model(nodes, [tensor("x", [10]), tensor("rounds", [], TensorProto.INT64)],
                           results))
    assert [sizes(dot)[name] for name in results] == [40, 0, 0] and "lost at Loop" in text


def test_a_scan_holds_the_peak_of_one_round():
    step = body(doubling("row", "sum"), [tensor("row")], ["sum"])
    dot, _ = read(model([node("Scan", ["x"], ["y"], "scan", body=step, num_scan_inputs=1,
                              scan_input_axes=[1])], [tensor("x", [10, 6])], ["y"]))
    assert sizes(dot)["y"] == 24 and dot.tasks["scan"].scratch == 80 + 160


def test_a_size_that_is_lost_inside_a_body_is_counted():
    branch = body([node("NonZero", ["x"], ["at"]), node("Size", ["at"], ["n"])], [],
                  [tensor("n", [], TensorProto.INT64)])
    _, text = read(model([node("If", ["yes"], ["y"], "if", then_branch=branch, else_branch=branch)],
                         [tensor("x", [4])], ["y"], [constant("yes", True)]))
    assert "unknown_sizes=1" in text and "the body of if" in text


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
